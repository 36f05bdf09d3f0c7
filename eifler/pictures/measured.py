"""Computed against measured, for a user's tests as for those of docs/outside.md."""

from collections.abc import Sequence
from math import floor, log10
from typing import Any, NamedTuple

from eifler.charts.chart import Line, Panel
from eifler.hinge.ratios import MOMENT, ROTATION, Quantity

_EUROCODE: dict[str, Any] = {
    "marker": "_",
    "markersize": 10,
    "markeredgewidth": 1.5,
    "color": "0.45",
}


class Specimen(NamedTuple):
    """One test, in the quantity's unit."""

    measured: float
    computed: float
    eurocode: float | None  # rad
    failure: str


def measured_panel(quantity: Quantity, series: Sequence[tuple[str, Sequence[Specimen]]]) -> Panel:
    """Computed against measured. Each series keeps its colour in every panel."""
    lines = []
    for colour, (label, points) in enumerate(series):
        if not points:
            continue
        measured, computed, _, failures = zip(*points, strict=True)
        lines.append(Line(label, measured, computed, "points", failures=failures, colour=colour))
        allowed = [
            (each.measured, ROTATION.factor * each.eurocode) for each in points if each.eurocode
        ]
        if quantity == ROTATION and allowed:
            x, y = zip(*allowed, strict=True)
            lines.append(Line("Eurocode 2 design value", x, y, "points", look=_EUROCODE))
    values = [value for line in lines for value in (*line.x, *line.y)]
    logarithmic = quantity == MOMENT and max(values) > 20 * min(values) > 0
    span = (_rounded_down(min(values) / 1.1) if logarithmic else 0.0, 1.3 * max(values))
    return Panel(
        f"measured [{quantity.unit}]",
        f"computed [{quantity.unit}]",
        [*lines, Line("computed = measured", span, span, "guide", colour=0)],
        quantity.title.capitalize(),
        log_x=logarithmic,
        log_y=logarithmic,
        x_range=span,
        y_range=span,
    )


def _rounded_down(value: float) -> float:
    """The value rounded down to one digit."""
    unit = 10.0 ** floor(log10(value))
    return floor(value / unit) * unit
