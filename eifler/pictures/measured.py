"""Computed against measured, for a user's tests as for those of docs/outside.md."""

from collections.abc import Iterator, Sequence
from math import floor, log10
from typing import Any, NamedTuple

from eifler.charts.chart import YARDSTICK, Line, Panel
from eifler.hinge.labels import shown_name
from eifler.hinge.ratios import MOMENT, ROTATION, Quantity
from eifler.hinge.results import Result

_EUROCODE: dict[str, Any] = {"markersize": 10, "markeredgewidth": 1.5, "color": "0.45"}
_MARKERS = {"B": "_", "C": "+"}  # by class of steel


class Specimen(NamedTuple):
    """One test, in the quantity's unit."""

    measured: float
    computed: float
    eurocode: float | None  # rad
    eurocode_class: str | None
    failure: str
    name: str


def specimen(measured: float, computed: float, result: Result) -> Specimen:
    yardstick = result.eurocode_rotation, result.eurocode_class
    return Specimen(measured, computed, *yardstick, str(result.failure), shown_name(result))


def measured_panel(quantity: Quantity, series: Sequence[tuple[str, Sequence[Specimen]]]) -> Panel:
    """Computed against measured. Each series keeps its colour in every panel."""
    lines = []
    for colour, (label, points) in enumerate(series):
        if not points:
            continue
        measured, computed, _, _, failures, names = zip(*points, strict=True)
        lines.append(
            Line(label, measured, computed, "points", failures=failures, names=names, colour=colour)
        )
        if quantity == ROTATION:
            lines += _design_values(points)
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


def _design_values(points: Sequence[Specimen]) -> Iterator[Line]:
    """Eurocode 2's values, by class of steel. Each is labelled, and joined to its test."""
    for steel, marker in _MARKERS.items():
        if chosen := [each for each in points if each.eurocode_class == steel]:
            x = [each.measured for each in chosen]
            y = [ROTATION.factor * (each.eurocode or 0) for each in chosen]
            names = [f"EC2 for {each.name}" if each.name else "" for each in chosen]
            look = _EUROCODE | {"marker": marker}
            label, tests = f"{YARDSTICK}, class {steel}", [each.computed for each in chosen]
            yield Line(label, x, y, "points", names=names, joined=tests, look=look)


def _rounded_down(value: float) -> float:
    """The value rounded down to one digit."""
    unit = 10.0 ** floor(log10(value))
    return floor(value / unit) * unit
