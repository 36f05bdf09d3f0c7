"""What was measured in the test of a beam."""

from eifler.inputs.checks import Inputs, checked
from eifler.inputs.declare import MM, MOMENT, RAD, input_field


@checked
class Measured(Inputs):
    measured_rotation: float | None = input_field(
        "plastic, of the whole hinge", RAD, 1e-6, 1, default=None, example=0.04, or_zero=True
    )
    measured_spacing: float | None = input_field(
        "mean crack spacing", MM, 5, 20_000, default=None, example=150.0
    )
    measured_moment: float | None = input_field(
        "moment at failure", MOMENT, 1e5, 1e13, default=None, example=1e8
    )
