"""The picture of a run: that of one beam, a series of bars, a study, or tests."""

import os
from collections.abc import Sequence
from dataclasses import replace

from eifler.charts.chart import Chart, Panel
from eifler.charts.names import MOST_NAMES
from eifler.hinge.curves import curve_panel
from eifler.hinge.legends import labels_of
from eifler.hinge.ratios import QUANTITIES, Quantity, compared
from eifler.hinge.results import Result, curve_of, tag_of
from eifler.hinge.solve import solve
from eifler.hinge.tasks import task_of
from eifler.inputs.choices import Choices
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.further import Outcome
from eifler.inputs.method import Method
from eifler.pictures.beam import beam_chart, empty_chart
from eifler.pictures.measured import Specimen, measured_panel, specimen
from eifler.pictures.spread import MOST_NAMED, Spread, spread_chart
from eifler.pictures.study import (
    CAPACITY,
    RATIO,
    SPACING,
    AxisValues,
    Mark,
    Variable,
    capacity_line,
    mark_of,
    spacing_line,
    study_chart,
)

MOST_CURVES = 12  # more cannot be told apart


class Collector:
    """Keeps the little that the picture needs, while the results stream past.

    The study is None for beams that are not the combinations of some values.
    """

    def __init__(self, study: Choices | None, beam_count: int, what_if: bool = False) -> None:
        varied = (
            [name for name, values in study.values.items() if len(set(values)) > 1] if study else []
        )
        self._axes, self._unrelated = study.axes(varied) if study else [], study is None
        self._total, self._stride = beam_count, max((beam_count - 1) / (MOST_CURVES - 1), 1)
        self._first: Result | None = None
        self._curves: list[Result] = []
        self._to_name: list[Result] = []  # unrelated beams, which no axis tells apart
        self._methods: set[Method] = set()
        # A beam's key has its values on each axis of the study, then its diameter and bar count.
        self._keys: dict[tuple[AxisValues, ...], None] = {}
        self._marks: dict[tuple[AxisValues, ...], Mark] = {}
        self._tests: dict[str, dict[Quantity, list[Specimen]]] = {}  # by file
        self._apart: set[str] = set()  # the sheets among those that get panels of their own
        self._what_if = what_if
        self._spreads: list[Spread] = []
        self._seen = self._left_out = 0
        self._names_left_out = False

    def add(self, result: Result) -> None:
        self._first = self._first or result
        self._left_out += not result.failure
        self._methods.add(result.method)
        if self._what_if:
            self._add_to_spread(result)
            return
        if result.name and self._total > MOST_NAMES:
            result, self._names_left_out = replace(result, name=None), True
        values = [tuple(getattr(result.inputs, name) for name in axis) for axis in self._axes]
        key = ((self._seen,),) if self._unrelated else (*values, (result.ds,), (result.n,))
        self._keys[key] = None
        if self._unrelated and self._total <= MOST_NAMES and result.failure:
            self._to_name.append(result)
        if result.failure:
            self._marks[key] = mark_of(result)
        if result.curve and self._seen >= round(len(self._curves) * self._stride):
            self._curves.append(result)
        for quantity in QUANTITIES:
            if not isinstance(pair := compared(result, quantity), str):
                measured, computed = (quantity.factor * value for value in pair)
                of_file = self._tests.setdefault(result.source or "", {})
                of_file.setdefault(quantity, []).append(specimen(measured, computed, result))
        if result.stands_apart:
            self._apart.add(result.source or "")
        self._seen += 1

    def _add_to_spread(self, result: Result) -> None:
        label = result.what_if or AS_GIVEN
        if label == AS_GIVEN or not self._spreads or label in self._spreads[-1].marks:
            tag = tag_of(result) if len(self._spreads) < MOST_NAMED else None
            self._spreads.append(Spread(tag, {}))
        if result.failure:
            self._spreads[-1].marks[label] = mark_of(result)

    def whole_chart(self, files: Sequence[str | None], outcomes: Sequence[Outcome]) -> Chart:
        """The chart with its title, and with the pictures of the further groups below."""
        hinge = self.chart()
        names = [_file_name(file) for file in files if file]
        heading = [f"{len(files)} files"] if len(files) > 1 else names
        if self._methods:
            heading.append(" and ".join(each.in_words for each in sorted(self._methods)))
        title = ". ".join(filter(None, [", ".join(heading), hinge.title]))
        panels = [*hinge.panels, *(panel for outcome in outcomes for panel in outcome.panels())]
        return replace(hinge, title=title, panels=panels)

    def chart(self) -> Chart:
        """The hinge's chart. It has a title only if it shows one beam."""
        if not (first := self._first):
            return Chart("", [])
        if self._left_out == self._total:
            chart = empty_chart(solve(task_of(first), first.method))
        elif self._what_if:
            chart = spread_chart(self._spreads)
        elif self._tests:
            chart = self._measured_chart()
        elif len(self._keys) == 1:
            return beam_chart(solve(task_of(first), first.method))
        elif self._axes:
            chart = study_chart(self._variables(), self._marks)
        else:
            chart = self._unrelated_chart() if self._unrelated else self._series_chart()
        remarks = [chart.caption]
        if self._left_out and self._total > 1:
            remarks.append(f"Not computed: {self._left_out} of {self._total} beams.")
        if self._names_left_out:
            remarks.append(f"Names are shown for up to {MOST_NAMES} beams.")
        return replace(chart, caption=" ".join(remarks).strip())

    def _measured_chart(self) -> Chart:
        """A row of panels for the tests, and another for each sheet that stands apart."""
        pooled = [file for file in self._tests if file not in self._apart]
        samples = [pooled, *([file] for file in self._tests if file in self._apart)]
        panels, rows = list[Panel](), []
        for files in filter(None, samples):
            labels = [_file_name(file) if len(self._tests) > 1 else "" for file in files]
            start = len(panels)
            for quantity in QUANTITIES:
                tests = [self._tests[file].get(quantity, []) for file in files]
                if any(tests):
                    panels.append(measured_panel(quantity, list(zip(labels, tests, strict=True))))
            rows.append((5.2 if len(panels) == start + 1 else 4.4, range(start, len(panels))))
        caption = "Each dot is a test. Above the line, the method gives more than the test."
        return Chart("", panels, caption, rows=rows)

    def _unrelated_chart(self) -> Chart:
        """Capacity and spacing as points, since no line leads from one beam to the next."""
        marks = list(self._marks.values())
        if len({mark.name for mark in marks} - {""}) < len(self._to_name):  # names will not do
            labels = labels_of(list(map(tag_of, self._to_name)))
            marks = [mark._replace(name=label) for mark, label in zip(marks, labels, strict=True)]
        x = [mark.ratio for mark in marks]
        capacities = replace(capacity_line("", x, marks, "points"), yardstick=(), classes=())
        spacings = spacing_line("", x, marks, "points")
        pairs = (CAPACITY, capacities), (SPACING, spacings)
        return Chart("", [Panel(RATIO, label, [line], y_range=(0, None)) for label, line in pairs])

    def _variables(self) -> list[Variable]:
        """The study's axes, and the bars' diameter and number if a series runs through them."""
        variables = []
        for place, names in enumerate([*self._axes, ("ds",), ("na",)]):
            before, with_it = ({key[:end] for key in self._keys} for end in (place, place + 1))
            if place < len(self._axes) or len(with_it) > len(before):
                values = list(dict.fromkeys(key[place] for key in self._keys))
                variables.append(Variable(place, names, values if names[1:] else sorted(values)))
        return variables

    def _series_chart(self) -> Chart:
        """A series of bars, as in Bild 59 and 60. If size and number vary, each size has a line."""
        sizes = {size for size, _ in self._keys}
        both = len(self._keys) > len(sizes) > 1
        line_for_each_size = both and len(sizes) <= MOST_CURVES
        series: dict[AxisValues, list[Mark]] = {}
        for (size, _), mark in sorted(self._marks.items(), key=lambda item: item[1].ratio):
            series.setdefault(size if line_for_each_size else (), []).append(mark)
        loose = both and len(series) == 1
        capacities, spacings = [], []
        for size, marks in sorted(series.items()):
            label, x = f"Ø {size[0]:g}" if size else "", [mark.ratio for mark in marks]
            capacities.append(capacity_line(label, x, marks, "points" if loose else "curve"))
            spacings.append(spacing_line(label, x, marks, "points" if loose else "dots"))
        sample = f"{len(self._curves)} of the {self._total} beams" if self._stride > 1 else ""
        panels = [
            curve_panel(
                [(tag_of(result).label, curve_of(result)) for result in self._curves], sample
            ),
            Panel(RATIO, CAPACITY, capacities, y_range=(0, None), legend="beside"),
            Panel(RATIO, SPACING, spacings, y_range=(0, None), legend="none"),
        ]
        return Chart("", panels, rows=[(3.9, (0, 1)), (2.8, (0, 2))])


def _file_name(path: str) -> str:
    return _printable(os.path.basename(path))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text)
