"""The result for one beam, by either method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from eifler.inputs.beam import Beam, scalars
from eifler.plots.charts import Line, Panel
from eifler.plots.drawing import draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FailureMode = Literal["steel", "concrete", "no yield"]

# The names of JSON and CSV, which stay as they are.
BEAM_UNITS = {  # None: text
    "ds": "mm",
    "n": "-",
    "status": None,
    "reason": None,
    "crack_spacing": "mm",
    "failure": None,
    "rotation_capacity": "rad",
    "numerical_error": "rad",
    "rotation_capacity_1982": "rad",
    "reinforcement_ratio": "-",
    "effective_depth": "mm",
    "compression_depth": "mm",
    "crack_pattern": "-",
    "third_crack_margin": "-",
    "other_crack_spacing": "mm",
    "other_rotation_capacity": "rad",
}
CURVE_UNITS = {
    "moment": "N mm",
    "relative_moment": "-",
    "rotation": "rad",
    "curvature": "1/mm",
    "steel_stress": "N/mm2",
    "cracks": "-",
}


@dataclass(frozen=True, slots=True)
class CurvePoint:
    """One point of the moment-rotation curve."""

    moment: float  # N mm
    relative_moment: float  # moment / (b h² β_w)
    rotation: float  # rad, the plastic part
    curvature: float  # 1/mm, the plastic part, mean over the middle element
    steel_stress: float  # N/mm², in the middle crack
    cracks: int  # that add to the rotation


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """One beam's answer, in N, mm and rad. If it is not computed, the numbers are None."""

    inputs: Beam
    method: Literal["1982", "refined"]
    ds: float  # this beam's bar diameter
    n: int  # and number of bars
    effective_depth: float
    reinforcement_ratio: float
    reason: str | None = None  # why the beam is not computed
    crack_spacing: float | None = None
    failure: FailureMode | None = None
    compression_depth: float | None = None  # at failure
    rotation_capacity: float | None = None
    numerical_error: float | None = None  # of the capacity; refined only
    rotation_capacity_1982: float | None = None  # refined only; None if the listing finds none
    curve: tuple[CurvePoint, ...] = ()
    notes: tuple[str, ...] = ()
    crack_pattern: int | None = None  # 1, 2 or 3: the last generation of cracks
    third_crack_margin: float | None = None  # refined only; third cracks form from 1 up
    other_crack_spacing: float | None = None  # refined only, with a margin of 0.9 to 1.1
    other_rotation_capacity: float | None = None

    @property
    def status(self) -> Literal["ok", "not computed"]:
        return "not computed" if self.reason else "ok"

    def as_dict(self) -> dict[str, Any]:
        """This beam as it stands in the JSON output."""
        return {
            "inputs": scalars(self.inputs),
            **{name: getattr(self, name) for name in BEAM_UNITS},
            "notes": list(self.notes),
            "curve": [{name: getattr(point, name) for name in CURVE_UNITS} for point in self.curve],
        }

    def plot(self, ax: "Axes") -> "Axes":
        """Draw moment against rotation, or against curvature if krm is 1, on a matplotlib Axes."""
        return draw(curve_panel([(bar_label(self), self)]), ax)

    def __repr__(self) -> str:
        head = f"Result({self.n} Ø {self.ds:g}, {self.method}: "
        if self.rotation_capacity is None:
            return f"{head}not computed, {self.reason})"
        return (
            f"{head}crack_spacing={self.crack_spacing:.0f} mm, failure={self.failure!r}, "
            f"rotation_capacity={self.rotation_capacity:.4f} rad)"
        )


def bar_label(result: Result) -> str:
    return f"{result.n} Ø {result.ds:g}"


def curve_panel(labelled: Sequence[tuple[str, Result]], title: str = "") -> Panel:
    """Moment against rotation, or against curvature if the first beam has KRM = 1."""
    curvature = bool(labelled and labelled[0][1].inputs.krm)
    lines = [
        Line(
            label,
            [p.curvature * 1e3 if curvature else p.rotation for p in result.curve],
            [p.moment / 1e6 for p in result.curve],
            "dots",
        )
        for label, result in labelled
        if result.curve
    ]
    x_label = "plastic curvature κ [1/m]" if curvature else "plastic rotation θ [rad]"
    return Panel(x_label, "moment M [kNm]", lines, title if lines else "no beam has a curve")
