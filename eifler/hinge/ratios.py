"""A result beside what was measured in its test."""

from typing import NamedTuple

from eifler.hinge.results import Result


class Quantity(NamedTuple):
    title: str
    measured: str  # the field of a Result,
    computed: str  # and the one that it is compared with
    unit: str  # in a picture
    factor: float  # to that unit


ROTATION, MOMENT, SPACING = QUANTITIES = (
    Quantity("plastic rotation", "measured_rotation", "rotation_capacity", "mrad", 1e3),
    Quantity("greatest moment", "measured_moment", "failure_moment", "kNm", 1e-6),
    Quantity("crack spacing", "measured_spacing", "crack_spacing", "mm", 1.0),
)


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
