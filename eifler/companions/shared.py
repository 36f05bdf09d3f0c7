"""What more than one companion method needs."""

from collections.abc import Callable


def root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function passes zero; high if it has not by then."""
    from scipy.optimize import brentq

    return high if rising(high) <= 0 else float(brentq(rising, low, high, xtol=1e-14))


def steel_fits(fe: float, b: float, h: float) -> str | None:
    if not 1e-6 <= fe / (b * h) <= 0.2:
        return f"FE = {fe:g} is {fe / (b * h):.2g} of B H, outside 1e-06 to 0.2; give it in mm2"
    return None


def odd_steel_area(fe: float, b: float, h: float) -> str | None:
    return odd_steel_ratio(fe / (b * h), "B H")


def odd_steel_ratio(ratio: float, concrete: str) -> str | None:
    """A note on a share of steel that no member has. An area in cm² is off by a factor of 100."""
    if 0 < ratio < 0.0005:
        return f"FE is under 0.05 % of {concrete}. Is it in cm2? It is taken in mm2"
    if ratio > 0.07:
        return f"FE is over 7 % of {concrete}. Is the section in cm? It is taken in mm"
    return None
