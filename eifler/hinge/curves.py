"""A beam's moment-rotation curve, and drawing it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from eifler.charts.chart import Line, Panel
from eifler.hinge.legends import Tag, labels_of
from eifler.inputs.declare import MOMENT, RAD, STRESS, explained, result_field

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explained
@dataclass(frozen=True, slots=True)
class CurvePoint:
    """One point of the moment-rotation curve."""

    moment: float = result_field("at midspan", MOMENT)
    relative_moment: float = result_field("moment / (b h2 betaw)")
    rotation: float = result_field("of the hinge, the plastic part", RAD)
    curvature: float = result_field("the plastic part, mean over the middle element", "1/mm")
    steel_stress: float = result_field("in the middle crack", STRESS)
    cracks: int = result_field("that add to the rotation")


class Curve(NamedTuple):
    """What a picture needs of a result to draw its curve."""

    tag: Tag
    points: tuple[CurvePoint, ...]
    by_curvature: bool  # KRM = 1
    failure: str  # or else why the beam is not computed

    def in_the_legend(self, label: str) -> str:
        return label if self.points else f"{label}: {self.failure}"


def draw_curve(curve: Curve, ax: "Axes | None", label: str | None, style: dict[str, Any]) -> "Axes":
    """Do the work of Result.plot."""
    from eifler.charts.drawing import draw, relabel, require_same_quantities

    panel = curve_panel([(curve.tag.label if label is None else str(label), curve)])
    if ax is not None:
        require_same_quantities(panel, ax)
    ax = draw(
        replace(panel, lines=[replace(line, look={**line.look, **style}) for line in panel.lines]),
        ax,
    )
    if label is None:
        vars(ax.lines[-1])["eifler_curve"] = curve
        ours = [line for line in ax.lines if "eifler_curve" in vars(line)]
        curves = [vars(line)["eifler_curve"] for line in ours]
        labels = labels_of([each.tag for each in curves])
        relabel(ax, ours, list(map(Curve.in_the_legend, curves, labels)))
    return ax


def curve_panel(labelled: Sequence[tuple[str, Curve]], title: str = "") -> Panel:
    """Moment against rotation, or against curvature if the first beam has KRM = 1."""
    curvature = bool(labelled and labelled[0][1].by_curvature)
    lines = [
        Line(
            curve.in_the_legend(label),
            [p.curvature * 1e3 if curvature else p.rotation for p in curve.points],
            [p.moment / 1e6 for p in curve.points],
            "dots",
            look={"markerfacecolor": "white"} if curve.failure == "concrete" else {},
        )
        for label, curve in labelled
    ]
    x_label = "plastic curvature κ [1/m]" if curvature else "plastic rotation θ [rad]"
    return Panel(x_label, "moment M [kNm]", lines, title if lines else "no beam has a curve")
