"""The picture of --what-if: how far each open input moves the capacity of each beam."""

from collections.abc import Sequence
from textwrap import fill
from typing import NamedTuple

from eifler.charts.chart import Chart, Line, Panel
from eifler.inputs.doubts import AS_GIVEN, DOUBTS, NO_INTERVAL
from eifler.pictures.study import CAPACITY, Mark, capacity_line

MOST_NAMES = 14
LABELS = (AS_GIVEN, *(doubt.label for doubt in DOUBTS))


class Spread(NamedTuple):
    """One beam, with those of its seven that are computed."""

    name: str
    marks: dict[str, Mark]  # by label


def spread_chart(spreads: Sequence[Spread]) -> Chart:
    """The chart of the capacities, each beam's on a pale bar from the lowest to the highest."""
    panels = [_one_beam(spreads[0])] if len(spreads) == 1 else _many_beams(spreads)
    rows = [(4.4, (place, place)) for place in range(len(panels))]
    return Chart("", panels, NO_INTERVAL, rows=rows)


def _one_beam(spread: Spread) -> Panel:
    places = [LABELS.index(label) for label in spread.marks]
    marks = [
        mark._replace(eurocode=None, eurocode_class=None, name="") for mark in spread.marks.values()
    ]
    lines, span = [capacity_line("", places, marks, "points")], (-0.5, len(LABELS) - 0.5)
    if marks:
        lines.append(_range(spread, *span))
    if given := spread.marks.get(AS_GIVEN):
        lines.append(Line(AS_GIVEN, span, (given.capacity,) * 2, "guide"))
    title, names = spread.name.replace("\n", ", "), [fill(label, 15) for label in LABELS]
    return Panel("", CAPACITY, lines, title, y_range=(0, None), x_names=names, legend="beside")


def _many_beams(spreads: Sequence[Spread]) -> list[Panel]:
    """Two panels: the capacities, and each of them over that of its beam as given."""
    named = len(spreads) <= MOST_NAMES
    drawn = [(x, spread) for x, spread in enumerate(spreads) if spread.marks]
    upper = [_range(spread, x - 0.4, x + 0.4) for x, spread in drawn] if named else []
    lower = [Line(AS_GIVEN, (-0.5, len(spreads) - 0.5), (1, 1), "guide", colour=0)]
    for colour, label in enumerate(LABELS):
        having = [(x + 0.11 * (colour - 3), s.marks) for x, s in drawn if label in s.marks]
        places, values = [x for x, _ in having], [marks[label].capacity for _, marks in having]
        upper.append(Line(label, places, values, "points", colour=colour))
        shares = {
            x: marks[label].capacity / marks[AS_GIVEN].capacity
            for x, marks in having
            if label != AS_GIVEN and AS_GIVEN in marks and marks[AS_GIVEN].capacity
        }
        lower.append(Line("", list(shares), list(shares.values()), "points", colour=colour))
    x_label, names = ("", [s.name for s in spreads]) if named else ("beam, counted from 0", [])
    return [
        Panel(x_label, CAPACITY, upper, y_range=(0, None), x_names=names, legend="beside"),
        Panel(x_label, "capacity / that as given [-]", lower, x_names=names, legend="none"),
    ]


def _range(spread: Spread, left: float, right: float) -> Line:
    capacities = [mark.capacity for mark in spread.marks.values()]
    low, high = min(capacities), max(capacities)
    x, y = (left, right, right, left), (low, low, high, high)
    return Line("lowest to highest", x, y, "range", colour=6)
