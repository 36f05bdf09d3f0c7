"""What a picture of many beams needs of each, and the lines through them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from eifler.charts.chart import Line, Style
from eifler.hinge.eurocode import steel_class
from eifler.hinge.results import Result, shown_name

RATIO = "reinforcement ratio μ [%]"
CAPACITY = "rotation capacity θ [rad]"
SPACING = "crack spacing [mm]"


class Mark(NamedTuple):
    """One computed beam."""

    ratio: float  # %
    failure: str
    capacity: float
    other_capacity: float | None
    eurocode: float | None
    spacing: float  # 0 with only one crack
    other_spacing: float | None
    steel_class: str | None
    name: str
    effective_depth: float


def mark_of(result: Result) -> Mark:
    hardening = result.inputs.betz / result.inputs.bet02
    return Mark(
        100 * result.reinforcement_ratio,
        str(result.failure),
        result.rotation_capacity or 0.0,
        result.other_rotation_capacity,
        result.eurocode_rotation,
        0.0 if result.crack_pattern == 1 else result.crack_spacing or 0.0,
        result.other_crack_spacing,
        steel_class(hardening, result.rupture_strain or 0.0),
        shown_name(result),
        result.effective_depth,
    )


def capacity_line(
    label: str, x: Sequence[float], marks: Sequence[Mark], style: Style = "curve"
) -> Line:
    return Line(
        label,
        x,
        [mark.capacity for mark in marks],
        style,
        failures=[mark.failure for mark in marks],
        others=[mark.other_capacity for mark in marks],
        yardstick=[mark.eurocode for mark in marks],
        classes=[mark.steel_class if mark.eurocode else None for mark in marks],
        names=[mark.name for mark in marks],
    )


def spacing_line(
    label: str, x: Sequence[float], marks: Sequence[Mark], style: Style = "curve"
) -> Line:
    """The line of the spacings. A beam with only one crack has none."""
    cracked = [pair for pair in zip(x, marks, strict=True) if pair[1].spacing]
    return Line(
        label,
        [place for place, _ in cracked],
        [mark.spacing for _, mark in cracked],
        style,
        failures=[mark.failure for _, mark in cracked],
        others=[mark.other_spacing for _, mark in cracked],
        names=[mark.name for _, mark in cracked],
    )


def by_ratio(marks: Iterable[Mark]) -> tuple[list[float], list[Mark]]:
    """The reinforcement ratios in rising order, and their marks."""
    rising = sorted(marks, key=lambda mark: mark.ratio)
    return [mark.ratio for mark in rising], rising
