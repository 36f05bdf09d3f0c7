"""Draw the moment-rotation curves of results."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from eifler.charts.chart import Line, Panel
from eifler.hinge.legends import beam_label, labels_of
from eifler.hinge.results import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_curve(
    result: Result, ax: "Axes | None", label: str | None, style: dict[str, Any]
) -> "Axes":
    """Do the work of Result.plot."""
    from eifler.charts.drawing import draw, relabel, require_same_quantities

    panel = curve_panel([(beam_label(result) if label is None else str(label), result)])
    if ax is not None:
        require_same_quantities(panel, ax)
    ax = draw(replace(panel, lines=[replace(line, look=style) for line in panel.lines]), ax)
    if label is None:
        vars(ax.lines[-1])["eifler_result"] = result
        ours = [line for line in ax.lines if "eifler_result" in vars(line)]
        results = [vars(line)["eifler_result"] for line in ours]
        relabel(ax, ours, list(map(_curve_label, labels_of(results), results)))
    return ax


def _curve_label(label: str, result: Result) -> str:
    """The label in the legend, which says why a beam has no curve."""
    return label if result.curve else f"{label}: {result.failure or result.status}"


def curve_panel(labelled: Sequence[tuple[str, Result]], title: str = "") -> Panel:
    """Moment against rotation, or against curvature if the first beam has KRM = 1."""
    curvature = bool(labelled and labelled[0][1].inputs.krm)
    lines = [
        Line(
            _curve_label(label, result),
            [p.curvature * 1e3 if curvature else p.rotation for p in result.curve],
            [p.moment / 1e6 for p in result.curve],
            "dots",
        )
        for label, result in labelled
    ]
    x_label = "plastic curvature κ [1/m]" if curvature else "plastic rotation θ [rad]"
    return Panel(x_label, "moment M [kNm]", lines, title if lines else "no beam has a curve")
