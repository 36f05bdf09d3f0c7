"""Roots and peaks of function(x, given), where one evaluation is a whole march."""

from collections.abc import Callable
from typing import TypeVar

Given = TypeVar("Given")

MOST_TRIALS = 60
GOLDEN = 0.381966


def root(
    function: Callable[[float, Given], float],
    given: Given,
    below: tuple[float, float],
    above: tuple[float, float],
    tolerance: float,
) -> float:
    """Where the function is within the tolerance of zero, or jumps across it.

    below and above are points (x, value) on either side. This is the Illinois method: the chord
    through them, with an end's value halved whenever that end stays twice running.
    """
    (low, at_low), (high, at_high) = below, above
    x, moved = high, 0
    for _ in range(MOST_TRIALS):
        x = low + (high - low) * at_low / (at_low - at_high)
        value = function(x, given)
        if abs(value) <= tolerance or abs(high - low) <= 1e-9 * abs(high):
            break
        if value < 0.0:
            at_high = at_high / 2.0 if moved < 0 else at_high
            low, at_low, moved = x, value, -1
        else:
            at_low = at_low / 2.0 if moved > 0 else at_low
            high, at_high, moved = x, value, 1
    return x


def peak(
    function: Callable[[float, Given], float],
    given: Given,
    low: float,
    best: tuple[float, float],
    high: float,
    width: float,
) -> tuple[float, float]:
    """The highest point (x, value) between low and high, by golden section from the best so far."""
    x, top = best
    while high - low > width:
        trial = x + GOLDEN * (high - x if high - x > x - low else low - x)
        value = function(trial, given)
        if value > top:
            x, top, trial = trial, value, x
        if trial < x:
            low = trial
        else:
            high = trial
    return x, top
