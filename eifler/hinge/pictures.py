"""The pictures of a run: moment against rotation, and capacity against reinforcement."""

from collections.abc import Iterable, Iterator
from math import ceil, prod

from eifler.hinge.results import Result, bar_label, curve_panel
from eifler.hinge.working import Solved
from eifler.inputs.study import Study
from eifler.plots.charts import Line, Panel, Style

Mark = tuple[float, float, str, float | None]  # x, y, failure, y with the other pattern

MOST_CURVES = 12  # more cannot be told apart
MOST_SERIES = 10
RATIO = "reinforcement ratio μ [%]"
CAPACITY = "rotation capacity θ [rad]"


def capacity_line(label: str, results: Iterable[Result]) -> Line:
    """Capacity against reinforcement ratio, with each failure marked."""
    return _line(label, [_point(result) for result in results if result.failure], "curve")


class Collector:
    """Keeps the little that the pictures need, while the results stream past."""

    def __init__(self, study: Study, beam_count: int) -> None:
        varied = [name for name, values in study.items() if len(set(values)) > 1]
        self._named = [name for name in varied if name not in ("ds", "na", "ne", "dsn")]
        self._few = prod(len(study[name]) for name in self._named) <= MOST_SERIES
        self._total, self._stride = beam_count, ceil(beam_count / MOST_CURVES)
        self._curves: list[Result] = []
        self._series: dict[str, list[Mark]] = {}
        self._sizes: set[float] = set()
        self._counts: set[int] = set()
        self._left_out = 0

    def watch(self, beams: Iterable[Solved]) -> Iterator[Solved]:
        for index, solved in enumerate(beams):
            result = solved.result
            if result.curve and index >= len(self._curves) * self._stride:
                self._curves.append(result)
            if result.failure:
                label = _combination(result, self._named) if self._few else ""
                self._series.setdefault(label, []).append(_point(result))
                self._sizes.add(result.ds)
                self._counts.add(result.n)
            else:
                self._left_out += 1
            yield solved

    def panels(self) -> list[Panel]:
        if not self._total:
            return []
        sample = f"{len(self._curves)} of the {self._total} beams" if self._stride > 1 else ""
        # A line means something only where one thing changes along it.
        joined = self._few and min(len(self._sizes), len(self._counts)) == 1
        lines = [
            _line(label, points, "curve" if joined else "points")
            for label, points in self._series.items()
        ]
        missing = f"not computed: {self._left_out} of {self._total}" if self._left_out else ""
        curves = [
            (", ".join(filter(None, [bar_label(each), _combination(each, self._named)])), each)
            for each in self._curves
        ]
        return [
            curve_panel(curves, sample),
            Panel(RATIO, CAPACITY, lines, missing),
        ]


def _combination(result: Result, names: Iterable[str]) -> str:
    return ", ".join(f"{name.upper()}={getattr(result.inputs, name):g}" for name in names)


def _point(result: Result) -> Mark:
    capacity, other = result.rotation_capacity or 0.0, result.other_rotation_capacity
    return result.reinforcement_ratio * 100, capacity, str(result.failure), other


def _line(label: str, points: list[Mark], style: Style) -> Line:
    x, y, failures, others = (
        zip(*sorted(points, key=lambda mark: mark[0]), strict=True) if points else [()] * 4
    )
    return Line(label, x, y, style, failures=failures, others=others)
