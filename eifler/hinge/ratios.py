"""A result beside what was measured in its test."""

from typing import Any, NamedTuple

from eifler.hinge.results import Result


class Quantity(NamedTuple):
    title: str
    measured: str  # the field of a Result,
    computed: str  # and the one that it is compared with
    ratio: str  # the field for computed / measured
    unit: str  # in a picture
    factor: float  # to that unit


ROTATION = Quantity(
    "plastic rotation", "measured_rotation", "rotation_capacity", "rotation_ratio", "mrad", 1e3
)
MOMENT = Quantity(
    "greatest moment", "measured_moment", "failure_moment", "moment_ratio", "kNm", 1e-6
)
SPACING = Quantity("crack spacing", "measured_spacing", "crack_spacing", "spacing_ratio", "mm", 1.0)
QUANTITIES = (ROTATION, MOMENT, SPACING)


def compared(result: Result, quantity: Quantity) -> tuple[float, float] | str:
    """The measured value and the computed one, or why they cannot be compared."""
    measured, computed = getattr(result, quantity.measured), getattr(result, quantity.computed)
    if measured is None:
        return "not measured"
    if computed is None:
        return "not computed"
    if measured == 0:
        return "measured as 0"
    if quantity == SPACING and result.inputs.arein:
        return "given as AREIN"
    if quantity == SPACING and result.crack_pattern == 1:
        return "computed with only one crack"
    return measured, computed


def ratio_of(result: Result, quantity: Quantity) -> float | str:
    """Computed over measured, or why they cannot be compared."""
    pair = compared(result, quantity)
    return pair if isinstance(pair, str) else pair[1] / pair[0]


def ratios_of(result: Result) -> dict[str, Any]:
    """The ratios that there are, by the names of their fields."""
    ratios = {quantity.ratio: ratio_of(result, quantity) for quantity in QUANTITIES}
    return {name: ratio for name, ratio in ratios.items() if not isinstance(ratio, str)}
