"""The picture of a study: capacity and crack spacing against what was varied."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from textwrap import fill
from typing import TypeVar

from eifler.charts.chart import Chart, Line, Panel, Style
from eifler.inputs.beam import Beam
from eifler.inputs.declare import NUMBER, specs
from eifler.pictures.marks import (
    CAPACITY,
    RATIO,
    SPACING,
    Mark,
    by_ratio,
    capacity_line,
    spacing_line,
)
from eifler.pictures.variables import COMPUTED_FOR_ZERO, Key, Values, Variable

MOST_LINES, MOST_COLUMNS = 7, 4
MOST_NAMED, MOST_NUMBERED = 6, 12  # cases, across the whole picture
WIDTH = 9.0  # inches; its text can still be read on a page

Beams = list[tuple[Key, Mark]]
Item = TypeVar("Item")


def study_chart(variables: Sequence[Variable], beams: Beams, by_the_bars: bool) -> Chart:
    """Capacity and spacing against the reinforcement ratio, or else the variable with most values.

    The next variable gives lines, and a third columns. Any other is held at its middle value.
    """
    rest = list(variables)
    along = None
    if not by_the_bars:
        along, *rest = sorted(rest, key=lambda each: (not each.is_a_number, -len(each.values)))
    by_line, by_column = (rest[i] if i < len(rest) else None for i in (0, 1))
    remarks = []
    for held in rest[2:]:
        values = held.values[len(held.values) // 2]
        remarks.append(f"Held at {held.label(values)}.")
        beams = _having(held, values, beams)
    for variable, most in ((by_line, MOST_LINES), (by_column, MOST_COLUMNS)):
        if variable and len(variable.values) > most:
            names = "/".join(variable.names).upper()
            remarks.append(f"{most} of the {len(variable.values)} values of {names} are drawn.")
    if along and along.is_a_number and along.names[0] in COMPUTED_FOR_ZERO and (0,) in along.values:
        remarks.append(f"A beam with {along.names[0].upper()} = 0 stands at its computed value.")

    columns, upper, lower = _parts(by_column, MOST_COLUMNS, beams), [], []
    panel = _empty_panel(along, len(columns), beams)
    for title, of_the_column in columns:
        parts = _parts(by_line, MOST_LINES, of_the_column, among=beams)
        lines = [each for label, part in parts for each in _lines(label, along, part)]
        capacities, spacings = zip(*lines, strict=True)
        title = fill(title, 90 // len(columns))
        upper.append(replace(panel, y_label=CAPACITY, lines=capacities, title=title))
        lower.append(replace(panel, y_label=SPACING, lines=spacings))
    panels = [*_on_one_scale(upper), *_on_one_scale(lower)]
    drawn = [line for panel in upper for line in panel.lines]
    rows = [(3.3, range(len(upper))), (2.2, range(len(upper), len(panels)))]
    width = WIDTH if len(columns) < MOST_COLUMNS else None
    return Chart("", panels, " ".join(remarks), rows=rows, width=width, legend_of=drawn)


def _having(variable: Variable, values: Values, beams: Beams) -> Beams:
    return [(key, mark) for key, mark in beams if variable.of(key) == values]


def _parts(
    variable: Variable | None, most: int, beams: Beams, among: Beams | None = None
) -> list[tuple[str, Beams]]:
    """The beams for each value that is drawn, with its label."""
    if not variable:
        return [("", beams)]
    return [
        (_label(variable, values, among or beams), _having(variable, values, beams))
        for values in evenly(variable.values, most)
    ]


def _label(variable: Variable, values: Values, beams: Beams) -> str:
    """The values. Those of a steel also get its class, if it is the same for all its beams."""
    classes = {mark.steel_class for _, mark in _having(variable, values, beams)}
    if "betz" in variable.names and len(classes) == 1 and None not in classes:
        return f"class {classes.pop()}: {variable.label(values)}"
    return variable.label(values)


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """At most so many items, with the first and the last among them."""
    if len(items) <= most:
        return list(items)
    return [items[round(i * (len(items) - 1) / (most - 1))] for i in range(most)]


def _lines(label: str, along: Variable | None, beams: Beams) -> list[tuple[Line, Line]]:
    """The line of the capacities and that of the spacings; and any beams that stand apart."""

    def both(x: Sequence[float], marks: list[Mark], style: Style = "curve") -> tuple[Line, Line]:
        return capacity_line(label, x, marks, style), spacing_line(label, x, marks, style)

    if not along:
        return [both(*by_ratio(mark for _, mark in beams))]
    if not along.is_a_number:
        places = {values: place for place, values in enumerate(along.values)}
        x, marks = [places[along.of(key)] for key, _ in beams], [mark for _, mark in beams]
        return [both(x, marks, "points")]

    field = COMPUTED_FOR_ZERO.get(along.names[0], "")
    rising = sorted(((along.of(key)[0], mark) for key, mark in beams), key=lambda pair: pair[0])
    given = [(value, mark) for value, mark in rising if value or not field]
    lines = [both([value for value, _ in given], [mark for _, mark in given])]
    computed = [mark for value, mark in rising if field and not value and getattr(mark, field)]
    if marks := [mark._replace(name="computed") for mark in computed]:
        lines.append(both([getattr(mark, field) for mark in marks], marks, "points"))
    return lines


def _empty_panel(along: Variable | None, columns: int, beams: Beams) -> Panel:
    """A panel with only its x axis."""
    if not along:
        most = max((mark.ratio for _, mark in beams), default=1)
        return Panel(RATIO, "", [], x_range=(0, 1.05 * most), legend="none")
    if along.is_a_number:
        spec = specs(Beam)[along.names[0]]
        meaning = spec.meaning.partition(";")[0].removesuffix(", or the first of a series")
        unit = "" if spec.unit == NUMBER else f" [{spec.unit.replace('mm2', 'mm²')}]"
        x_label = fill(f"{along.names[0].upper()}: {meaning}{unit}", 90 // columns)
        return Panel(x_label, "", [], legend="none")
    if len(along.values) * columns <= MOST_NAMED:
        names = [along.label(values, "\n") for values in along.values]
        return Panel("", "", [], x_names=names, legend="none")
    step = ceil(len(along.values) * columns / MOST_NUMBERED)
    names = [
        "\n".join(map(_short, values)) if place % step == 0 else ""
        for place, values in enumerate(along.values)
    ]
    x_label = fill(f"from the top: {', '.join(along.names).upper()}", 90 // columns)
    return Panel(x_label, "", [], x_names=names, legend="none")


def _short(value: object) -> str:
    return f"{value:g}" if isinstance(value, int | float) else str(value or "-")


def _on_one_scale(panels: list[Panel]) -> list[Panel]:
    lines = [line for panel in panels for line in panel.lines]
    values = (y for line in lines for y in (*line.y, *line.others, *line.yardstick) if y)
    top = max(values, default=1)
    return [replace(panel, y_range=(0, 1.08 * top)) for panel in panels]
