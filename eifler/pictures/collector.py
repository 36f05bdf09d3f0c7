"""The picture of a run: that of one beam, of a series of bars, or of a study."""

from dataclasses import replace

from eifler.hinge.results import Result, bar_label, curve_panel
from eifler.hinge.working import Solved
from eifler.inputs.choices import Choices
from eifler.pictures.beam import beam_chart
from eifler.pictures.study import (
    CAPACITY,
    RATIO,
    SPACING,
    Mark,
    Values,
    Variable,
    capacity_line,
    mark_of,
    spacing_line,
    study_chart,
)
from eifler.plots.charts import Chart, Panel

MOST_CURVES = 12  # more cannot be told apart


class Collector:
    """Keeps the little that the picture needs, while the results stream past."""

    def __init__(self, study: Choices, beam_count: int) -> None:
        varied = [name for name, values in study.values.items() if len(set(values)) > 1]
        self._axes = study.axes(varied)
        self._total, self._stride = beam_count, max((beam_count - 1) / (MOST_CURVES - 1), 1)
        self._first: Solved | None = None
        self._curves: list[Result] = []
        # A beam's key has its values on each axis of the study, then its diameter and bar count.
        self._keys: dict[tuple[Values, ...], None] = {}
        self._marks: dict[tuple[Values, ...], Mark] = {}
        self._seen = self._left_out = 0

    def add(self, solved: Solved) -> None:
        result, self._first = solved.result, self._first or solved
        values = (tuple(getattr(result.inputs, name) for name in axis) for axis in self._axes)
        key = (*values, (result.ds,), (result.n,))
        self._keys[key] = None
        if result.failure:
            self._marks[key] = mark_of(result)
        if result.curve and self._seen >= round(len(self._curves) * self._stride):
            self._curves.append(result)
        self._seen += 1
        self._left_out += not result.failure

    def chart(self) -> Chart:
        """Without a title of its own, unless it is one beam's."""
        if not self._first:
            return Chart("", [])
        if len(self._keys) == 1:
            return beam_chart(self._first.result, self._first.working)
        chart = study_chart(self._variables(), self._marks) if self._axes else self._series_chart()
        if not self._left_out:
            return chart
        missing = f"Not computed: {self._left_out} of {self._total} beams."
        return replace(chart, caption=f"{chart.caption} {missing}".strip())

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
        """As Bild 59 and 60. If both diameter and number change, each diameter has its line."""
        sizes = {size for size, _ in self._keys}
        both = len(self._keys) > len(sizes) > 1
        line_for_each_size = both and len(sizes) <= MOST_CURVES
        series: dict[Values, list[Mark]] = {}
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
            curve_panel([(bar_label(result), result) for result in self._curves], sample),
            Panel(RATIO, CAPACITY, capacities, y_range=(0, None), legend="beside"),
            Panel(RATIO, SPACING, spacings, y_range=(0, None), legend="none"),
        ]
        return Chart("", panels, rows=[(3.9, (0, 1)), (2.8, (0, 2))])
