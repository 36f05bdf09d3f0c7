"""The picture of a run: that of one beam, a series of bars, a study, or tests."""

import os
from collections.abc import Sequence
from dataclasses import replace

from eifler.charts.chart import Chart, Panel
from eifler.charts.names import MOST_NAMES
from eifler.hinge.curves import curve_panel
from eifler.hinge.legends import Tag, labels_of
from eifler.hinge.ratios import QUANTITIES, Quantity, compared
from eifler.hinge.results import Result, curve_of, tag_of
from eifler.hinge.solve import solve
from eifler.hinge.tasks import task_of
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.further import Outcome
from eifler.inputs.method import Method
from eifler.pictures.beam import beam_chart, empty_chart
from eifler.pictures.marks import (
    CAPACITY,
    RATIO,
    SPACING,
    Mark,
    by_ratio,
    capacity_line,
    mark_of,
    spacing_line,
)
from eifler.pictures.measured import Specimen, measured_panel, specimen
from eifler.pictures.spread import MOST_NAMED, Spread, spread_chart
from eifler.pictures.study import MOST_LINES, Beams, study_chart
from eifler.pictures.variables import BARS, Key, Keys, variables_of

MOST_CURVES = 12  # more cannot be told apart


class Collector:
    """Keeps the little that the picture needs, while the results stream past."""

    def __init__(self, beam_count: int, what_if: bool = False) -> None:
        self._total, self._stride = beam_count, max((beam_count - 1) / (MOST_CURVES - 1), 1)
        self._first: Result | None = None
        self._curves: list[Result] = []
        self._methods: set[Method] = set()
        self._key_maker = Keys()
        self._keys: dict[Key, None] = {}  # of all beams, computed or not
        self._beams: Beams = []
        self._tags: list[Tag] = []  # of those, if they are few enough to be named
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
        key = self._key_maker.of(result)
        self._keys[key] = None
        if result.failure:
            self._beams.append((key, mark_of(result)))
        if result.failure and self._total <= MOST_NAMES:
            self._tags.append(tag_of(result))
        if result.curve and self._seen >= round(len(self._curves) * self._stride):
            self._curves.append(result)
        for quantity in QUANTITIES:
            if not isinstance(pair := compared(result, quantity), str):
                measured = quantity.factor * pair[0]
                of_file = self._tests.setdefault(result.source or "", {})
                of_file.setdefault(quantity, []).append(specimen(measured, quantity, result))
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
        else:
            chart = self._many_beams_chart()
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
        labels = [_file_name(file) if len(self._tests) > 1 else "" for file in self._tests]
        panels, rows = list[Panel](), []
        for files in filter(None, samples):
            start = len(panels)
            for quantity in QUANTITIES:
                # Each file keeps its place among the series, and thereby its colour.
                tests = [
                    self._tests[file].get(quantity, []) if file in files else []
                    for file in self._tests
                ]
                if any(tests):
                    panels.append(measured_panel(quantity, list(zip(labels, tests, strict=True))))
            rows.append((5.2 if len(panels) == start + 1 else 4.4, range(start, len(panels))))
        caption = "Each dot is a test. Above the line, the method gives more than the test."
        drawn = [line for panel in panels for line in panel.lines]
        return Chart("", panels, caption, rows=rows, legend_of=drawn)

    def _many_beams_chart(self) -> Chart:
        """Beams that differ only in their bars form one line, against the reinforcement ratio."""
        keys = list(self._keys)
        lines = list(dict.fromkeys(key[:-BARS] for key in keys))
        if len(lines) == 1:
            return self._series_chart()
        by_the_bars = len(lines) < len(keys)
        with_their_size = list(dict.fromkeys(key[:-1] for key in keys))
        if len(with_their_size) == len(lines):  # each line has one diameter, which its label names
            lines = with_their_size
        variables = variables_of(lines if by_the_bars else keys)
        if len(variables) == 1 and not variables[0].is_a_number:
            has_other_bars = len({key[-BARS:] for key in keys}) > 1
            if has_other_bars and not (by_the_bars and len(lines) <= MOST_LINES):
                return self._unrelated_chart()
        return study_chart(variables, self._beams, by_the_bars)

    def _unrelated_chart(self) -> Chart:
        """Capacity and spacing of beams that form no study. Only their names tell them apart."""
        marks = [mark for _, mark in self._beams]
        if len({mark.name for mark in marks} - {""}) < len(self._tags):  # their own will not do
            labels = labels_of(self._tags)
            marks = [mark._replace(name=label) for mark, label in zip(marks, labels, strict=True)]
        alike: dict[Key, list[Mark]] = {}
        for (key, _), mark in zip(self._beams, marks, strict=True):
            alike.setdefault(key[:-BARS], []).append(mark)
        alone = by_ratio(each[0] for each in alike.values() if len(each) == 1)
        series = [by_ratio(each) for each in alike.values() if len(each) > 1]
        panels = []
        for y_label, line_of in ((CAPACITY, capacity_line), (SPACING, spacing_line)):
            lines = [line_of("", *alone, "points"), *(line_of("", *each) for each in series)]
            lines = [replace(line, yardstick=(), classes=()) for line in lines]
            panels.append(Panel(RATIO, y_label, lines, y_range=(0, None), legend="none"))
        return Chart("", panels, legend_of=panels[0].lines)

    def _series_chart(self) -> Chart:
        """Beams that differ only in their bars, as in Bild 59 and 60."""
        x, marks = by_ratio(mark for _, mark in self._beams)
        capacities = [capacity_line("", x, marks)]
        sample = f"{len(self._curves)} of the {self._total} beams" if self._stride > 1 else ""
        curves = [(tag_of(result).label, curve_of(result)) for result in self._curves]
        span = 0, 1.05 * x[-1]
        panels = [
            curve_panel(curves, sample),
            Panel(RATIO, CAPACITY, capacities, x_range=span, y_range=(0, None), legend="none"),
            Panel(
                RATIO,
                SPACING,
                [spacing_line("", x, marks)],
                x_range=span,
                y_range=(0, None),
                legend="none",
            ),
        ]
        return Chart("", panels, rows=[(3.9, (0, 1)), (2.8, (0, 2))], legend_of=capacities)


def _file_name(path: str) -> str:
    return _printable(os.path.basename(path))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text)
