"""Computed against measured, for a user's tests as for those of docs/outside.md."""

from collections.abc import Sequence
from math import floor, log10
from typing import NamedTuple

from eifler.charts.chart import Line, Panel
from eifler.hinge.ratios import MOMENT, ROTATION, SPACING, Quantity
from eifler.hinge.results import Result, shown_name


class Specimen(NamedTuple):
    """One test, in the quantity's unit."""

    measured: float
    computed: float
    other: float | None  # with the other crack pattern
    eurocode: float | None
    eurocode_class: str | None
    failure: str
    name: str


def specimen(measured: float, quantity: Quantity, result: Result) -> Specimen:
    others = {ROTATION: result.other_rotation_capacity, SPACING: result.other_crack_spacing}
    other = others.get(quantity)
    allowed = result.eurocode_rotation if quantity == ROTATION else None
    return Specimen(
        measured,
        quantity.factor * getattr(result, quantity.computed),
        other and quantity.factor * other,
        allowed and quantity.factor * allowed,
        result.eurocode_class if allowed else None,
        str(result.failure),
        shown_name(result),
    )


def measured_panel(quantity: Quantity, series: Sequence[tuple[str, Sequence[Specimen]]]) -> Panel:
    """Computed against measured. Each series keeps its colour in every panel."""
    lines = [
        _line(label, points, colour) for colour, (label, points) in enumerate(series) if points
    ]
    every = (value for line in lines for value in (*line.x, *line.y, *line.others, *line.yardstick))
    values = [value for value in every if value is not None]
    logarithmic = quantity == MOMENT and max(values) > 20 * min(values) > 0
    span = (_rounded_down(min(values) / 1.1) if logarithmic else 0.0, 1.2 * max(values))
    return Panel(
        f"measured [{quantity.unit}]",
        f"computed [{quantity.unit}]",
        [*lines, Line("computed = measured", span, span, "guide", colour=0)],
        quantity.title.capitalize(),
        log_x=logarithmic,
        log_y=logarithmic,
        x_range=span,
        y_range=span,
        legend="none",
    )


def _line(label: str, points: Sequence[Specimen], colour: int) -> Line:
    measured, computed, others, allowed, classes, failures, names = zip(*points, strict=True)
    return Line(
        label,
        measured,
        computed,
        "points",
        failures=failures,
        others=others,
        yardstick=allowed,
        classes=classes,
        names=names,
        colour=colour,
    )


def _rounded_down(value: float) -> float:
    """The value rounded down to one digit."""
    unit = 10.0 ** floor(log10(value))
    return floor(value / unit) * unit
