"""The pictures of a run: moment against rotation, and capacity against reinforcement."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, prod

from eifler.charts import Line, Panel, Style
from eifler.deck import Deck
from eifler.results import Result

MOST_CURVES = 12  # more cannot be told apart
MOST_SERIES = 10
RATIO = "reinforcement ratio μ [%]"
CAPACITY = "rotation capacity θ [rad]"


def bar_label(result: Result) -> str:
    return f"{result.n} Ø {result.ds:g}"


def curve_panel(results: Sequence[Result], varied: Iterable[str] = (), title: str = "") -> Panel:
    """Moment against rotation, or against curvature if the first beam has KRM = 1."""
    curvature = bool(results and results[0].inputs.krm)
    lines = [
        Line(
            ", ".join(filter(None, [bar_label(result), _combination(result, varied)])),
            [p.curvature * 1e3 if curvature else p.rotation for p in result.curve],
            [p.moment / 1e6 for p in result.curve],
            "dots",
        )
        for result in results
        if result.curve
    ]
    x_label = "plastic curvature κ [1/m]" if curvature else "plastic rotation θ [rad]"
    return Panel(x_label, "moment M [kNm]", lines, title if lines else "no beam has a curve")


def capacity_line(label: str, results: Iterable[Result]) -> Line:
    """Capacity against reinforcement ratio, with each failure marked."""
    return _line(label, [_point(result) for result in results if result.failure], "curve")


class Collector:
    """Keeps the little that the pictures need, while the results stream past."""

    def __init__(self, deck: Deck) -> None:
        varied = [name for name, values in deck.study.items() if len(set(values)) > 1]
        self._named = [name for name in varied if name not in ("ds", "na", "ne", "dsn")]
        self._few = prod(len(deck.study[name]) for name in self._named) <= MOST_SERIES
        self._total, self._stride = deck.beam_count, ceil(deck.beam_count / MOST_CURVES)
        self._curves: list[Result] = []
        self._series: dict[str, list[tuple[float, float, str]]] = {}
        self._sizes: set[float] = set()
        self._counts: set[int] = set()
        self._left_out = 0

    def watch(self, results: Iterable[Result]) -> Iterator[Result]:
        for index, result in enumerate(results):
            if result.curve and index >= len(self._curves) * self._stride:
                self._curves.append(result)
            if result.failure:
                label = _combination(result, self._named) if self._few else ""
                self._series.setdefault(label, []).append(_point(result))
                self._sizes.add(result.ds)
                self._counts.add(result.n)
            else:
                self._left_out += 1
            yield result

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
        return [
            curve_panel(self._curves, self._named, sample),
            Panel(RATIO, CAPACITY, lines, missing),
        ]


def _combination(result: Result, names: Iterable[str]) -> str:
    return ", ".join(f"{name.upper()}={getattr(result.inputs, name):g}" for name in names)


def _point(result: Result) -> tuple[float, float, str]:
    return result.reinforcement_ratio * 100, result.rotation_capacity or 0.0, str(result.failure)


def _line(label: str, points: list[tuple[float, float, str]], style: Style) -> Line:
    ratios, capacities, failures = zip(*sorted(points), strict=True) if points else ((), (), ())
    return Line(label, ratios, capacities, style, failures=failures)
