"""The result for one beam, by either method."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from eifler.beam import Beam
from eifler.port.eiar import Spacing, Zone
from eifler.port.eitet import Point, Section
from eifler.port.trace import Trace

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FailureMode = Literal["steel", "concrete", "no yield"]


@dataclass(frozen=True, slots=True)
class CurvePoint:
    """One point of the moment-rotation curve."""

    moment: float  # N mm
    relative_moment: float  # moment / (b h² β_w)
    rotation: float  # rad, the plastic part
    curvature: float  # 1/mm, the plastic part, mean over the middle element
    steel_stress: float  # N/mm², in the middle crack
    cracks: int  # that add to the rotation


@dataclass(frozen=True, slots=True)
class Working:
    """What the printout shows, in Eifler's names. Internal."""

    zone: Zone
    spacing: Spacing
    section: Section
    points: tuple[Point, ...]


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
    _working: Working | None = field(default=None, compare=False)
    _trace: Trace | None = field(default=None, compare=False)

    @property
    def status(self) -> Literal["ok", "not computed"]:
        return "not computed" if self.reason else "ok"

    def as_dict(self) -> dict[str, Any]:
        """This beam as it stands in the JSON output."""
        from eifler.output.records import beam_record

        return beam_record(self)

    def plot(self, ax: "Axes") -> "Axes":
        """Draw moment against rotation, or against curvature if krm is 1, on a matplotlib Axes."""
        from eifler.output.drawing import draw
        from eifler.output.hinge_charts import curve_panel

        return draw(curve_panel([self]), ax)

    def __repr__(self) -> str:
        head = f"Result({self.n} Ø {self.ds:g}, {self.method}: "
        if self.rotation_capacity is None:
            return f"{head}not computed, {self.reason})"
        return (
            f"{head}crack_spacing={self.crack_spacing:.0f} mm, failure={self.failure!r}, "
            f"rotation_capacity={self.rotation_capacity:.4f} rad)"
        )
