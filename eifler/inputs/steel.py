"""The steel law of eq. 3, given by its exponent M or by its strain at rupture."""

from math import exp, log


def steel_exponent(bet02: float, betz: float, es: float, epsu: float) -> float:
    """M of eq. 3 for a steel whose total strain at betz is epsu."""
    return log((epsu - betz / es) / 0.002) / log(betz / bet02)


def rupture_strain(
    bet02: float, betz: float, es: float, m: float | None, epsu: float | None
) -> float:
    """The total strain at betz (eq. 3), held below overflow."""
    return epsu or betz / es + 0.002 * exp(min((m or 0.0) * log(betz / bet02), 700.0))
