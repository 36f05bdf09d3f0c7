"""The picture of --what-if: how far each open input moves the capacity of each beam."""

import re
from collections.abc import Sequence
from dataclasses import replace
from textwrap import wrap
from typing import NamedTuple

from eifler.charts.chart import OTHER_PATTERN, Chart, Line, Panel
from eifler.charts.lines import CROWD
from eifler.hinge.legends import Tag, told_apart
from eifler.inputs.doubts import AS_GIVEN, DOUBTS, NO_INTERVAL
from eifler.pictures.marks import CAPACITY, Mark, capacity_line

MOST_NAMED = CROWD  # beams; more get numbers
LABELS = (AS_GIVEN, *(doubt.label for doubt in DOUBTS))
NUMBERED = f"Up to {MOST_NAMED} beams are named. These count from 1, in the order of the results."
_OTHER_MARK = {"marker": "|", "markersize": 5, "color": "0.3"}


class Spread(NamedTuple):
    """One beam, with those of its seven that are computed."""

    tag: Tag | None  # None beyond MOST_NAMED
    marks: dict[str, Mark]  # by label

    def extremes(self) -> tuple[float, float]:
        """The lowest and the highest capacity, with either crack pattern."""
        both = ((mark.capacity, mark.other_capacity) for mark in self.marks.values())
        capacities = [each for pair in both for each in pair if each is not None]
        return min(capacities), max(capacities)


def spread_chart(spreads: Sequence[Spread]) -> Chart:
    """The chart of the capacities, each beam's on a pale bar from the lowest to the highest."""
    tags = [spread.tag for spread in spreads if spread.tag]
    if len(tags) < len(spreads):
        return Chart("", _many_beams(spreads, []), f"{NUMBERED} {NO_INTERVAL}", rows=[(9, (0, 1))])
    labels = told_apart(tags)
    if len(spreads) == 1:
        panel = _one_beam(spreads[0], _wrapped(labels[0], 100))
        return Chart("", [panel], NO_INTERVAL, rows=[(4.4, (0, 0))])
    names = [_wrapped(label, 45) for label in labels]
    lines = max(name.count("\n") + 1 for name in names)
    height = max(1.0 + len(names) * max(0.4, 0.14 * lines), 3.0)  # inches
    return Chart("", _many_beams(spreads, names), NO_INTERVAL, rows=[(height, (0, 1))])


def _wrapped(parts: list[str], width: int) -> str:
    """A label in lines of this width. Only a long name is broken, and never a number."""
    lines = wrap(parts[0], width, max_lines=6, placeholder=" ...") or [""]
    for part in parts[1:]:
        if len(lines[-1]) + 2 + len(part) <= width:
            lines[-1] += f", {part}"
        else:
            lines[-1] += ","
            lines.append(part)
    return "\n".join(lines)


def _one_beam(spread: Spread, title: str) -> Panel:
    places = [LABELS.index(label) for label in spread.marks]
    capacities = capacity_line("", places, list(spread.marks.values()), "points")
    lines = [replace(capacities, yardstick=(), classes=(), names=())]
    left, right = -0.5, len(LABELS) - 0.5
    if spread.marks:
        lines.append(_pale_bar((left, right), spread.extremes()))
    if given := spread.marks.get(AS_GIVEN):
        lines.append(Line(AS_GIVEN, (left, right), (given.capacity,) * 2, "guide"))
    names = [re.sub(r" (?=5 %|ATC|small)", "\n", label) for label in LABELS]  # in two lines
    return Panel("", CAPACITY, lines, title, y_range=(0, None), x_names=names, legend="beside")


def _many_beams(spreads: Sequence[Spread], names: list[str]) -> list[Panel]:
    """Two panels with a row for each beam: its capacities, and each over that as given."""
    rows = {y: spread for y, spread in enumerate(spreads, 0 if names else 1) if spread.marks}
    given = {y: each.marks[AS_GIVEN].capacity for y, each in rows.items() if AS_GIVEN in each.marks}
    span = (len(spreads) - 0.5, -0.5) if names else (len(spreads) + 0.5, 0.5)  # the first on top
    capacities = _lines(rows, dict.fromkeys(rows, 1.0), bars=bool(names))
    shares = _lines(rows, {y: each for y, each in given.items() if each}, bars=bool(names))
    left = Panel(
        CAPACITY,
        "" if names else "beam",
        capacities,
        x_range=(0, None),
        y_range=span,
        y_names=names,
        legend="none",
    )
    right = replace(
        left,
        x_label="capacity / that as given [-]",
        lines=[*shares, Line("", (1, 1), span, "guide", colour=0)],
        x_range=None,
        y_names=[""] * len(names),
        legend="beside",
        explains=capacities,
    )
    return [left, right]


def _lines(rows: dict[int, Spread], units: dict[int, float], bars: bool) -> list[Line]:
    """The marks of the rows that have a unit, each capacity divided by its row's unit."""
    lines, dashes = [], []
    for y, unit in units.items() if bars else ():
        low, high = rows[y].extremes()
        lines.append(_pale_bar((low / unit, high / unit), (y - 0.44, y + 0.44)))
    for colour, label in enumerate(LABELS):
        marks = {y: rows[y].marks[label] for y in units if label in rows[y].marks}
        offset = 0.11 * (colour - 3)
        x = [mark.capacity / units[y] for y, mark in marks.items()]
        failures = [mark.failure for mark in marks.values()]
        places = [y + offset for y in marks]
        lines.append(Line(label, x, places, "points", failures=failures, colour=colour))
        others = {y: mark.other_capacity for y, mark in marks.items() if mark.other_capacity}
        if others:
            x, places = [others[y] / units[y] for y in others], [y + offset for y in others]
            dashes.append(Line(OTHER_PATTERN, x, places, "points", look=_OTHER_MARK))
    return lines + dashes


def _pale_bar(x: tuple[float, float], y: tuple[float, float]) -> Line:
    corners = (x[0], x[1], x[1], x[0]), (y[0], y[0], y[1], y[1])
    return Line("lowest to highest", *corners, "range", colour=6)
