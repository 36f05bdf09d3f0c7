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
