"""The result for one beam, by either method. Its names are those of JSON and CSV."""

import os
import sys
from dataclasses import dataclass, field
from math import floor
from typing import TYPE_CHECKING, Any, Literal

from eifler.hinge import inside
from eifler.hinge.curves import Curve, CurvePoint, draw_curve
from eifler.hinge.given_spacing import given_spacing
from eifler.hinge.legends import Tag
from eifler.inputs.beam import BESIDES_THE_BARS, Beam, as_cards, as_common, scalars, single
from eifler.inputs.checks import Inputs, checked
from eifler.inputs.declare import (
    MM,
    MOMENT,
    NUMBER,
    RAD,
    STRAIN,
    STRESS,
    explained,
    input_field,
    result_field,
    result_fields,
)
from eifler.inputs.errors import DeckError, one_line
from eifler.inputs.method import Method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FailureMode = Literal["steel", "concrete", "no yield"]
TEXT = ""


def _computed(meaning: str, unit: str = "-") -> Any:
    return result_field(meaning, unit, default=None)


def _passed_on(meaning: str, unit: str) -> Any:
    """Declare a field that depends on the source, and is ignored when Results are compared."""
    return result_field(meaning, unit, default=None, compare=False)


@explained
@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """One beam's answer. A number is None if the beam is not computed, or if it does not apply."""

    inputs: Beam = result_field("the Beam that was given; it may stand for a series", TEXT)
    method: Method = result_field("'1982' or 'refined'", TEXT)
    ds: float = result_field("this beam's bar diameter", MM)
    n: int = result_field("this beam's number of bars")
    effective_depth: float = result_field("h, from the top to the bars", MM)
    reinforcement_ratio: float = result_field("steel area / (b h), as a fraction")
    reason: str | None = _computed("why the beam is not computed", TEXT)
    crack_spacing: float | None = _computed("mean; with one crack, its element's length", MM)
    failure: FailureMode | None = _computed("'steel', 'concrete' or 'no yield'", TEXT)
    compression_depth: float | None = _computed("h_x at failure, from mean strengths", MM)
    rotation_capacity: float | None = _computed("plastic rotation of the hinge at failure", RAD)
    numerical_error: float | None = _computed("converged: a bound for the capacity's error", RAD)
    rotation_capacity_1982: float | None = _computed("converged: that of 1982, if any", RAD)
    curve: tuple[CurvePoint, ...] = result_field(
        "twelve CurvePoints up to failure", TEXT, default=()
    )
    notes: tuple[str, ...] = result_field("on the input and on the result", TEXT, default=())
    crack_pattern: int | None = _computed("1, 2 or 3: the last generation of cracks")
    third_crack_margin: float | None = _computed("converged: third cracks form if 1 or more")
    other_crack_spacing: float | None = _computed("converged: if either pattern may occur", MM)
    other_rotation_capacity: float | None = _computed("converged: that pattern's capacity", RAD)
    failure_moment: float | None = _computed("moment at failure", MOMENT)
    proof_moment: float | None = _computed("moment with the steel at BET02", MOMENT)
    failure_steel_stress: float | None = _computed("in the middle crack, at failure", STRESS)
    hinge_cracks: int | None = _computed("cracks that add to the capacity")
    rupture_strain: float | None = _computed("total steel strain at BETZ", STRAIN)
    crack_opening: float | None = _computed("plastic, of the middle crack at failure", MM)
    rotation_with_elastic: float | None = _computed("only of elements at BET02 or more", RAD)
    own_tables: bool = result_field(
        "whether the input replaces any table entry", TEXT, default=False
    )
    eurocode_rotation: float | None = _computed("design value of EN 1992, for comparison", RAD)
    eurocode_reason: str | None = _computed("why Eurocode 2 gives none", TEXT)
    name: str | None = _passed_on("the beam's name in a table", TEXT)
    source: str | None = _passed_on("the file that it was read from", TEXT)
    measured_rotation: float | None = _passed_on("plastic, as a table gives it", RAD)
    measured_spacing: float | None = _passed_on("as a table gives it", MM)
    measured_moment: float | None = _passed_on("as a table gives it", MOMENT)
    rotation_ratio: float | None = _passed_on("rotation_capacity / measured_rotation", NUMBER)
    spacing_ratio: float | None = _passed_on("crack_spacing / measured_spacing", NUMBER)
    moment_ratio: float | None = _passed_on("failure_moment / measured_moment", NUMBER)
    what_if: str | None = _passed_on("from what_if: 'as given', or what is changed", TEXT)
    eurocode_depth_ratio: float | None = _computed("the x_u/d that Eurocode 2 limits; not h_x/h")
    eurocode_class: str | None = _computed("'B' or 'C': the steel's, for eurocode_rotation", TEXT)
    concrete_tensile_strength: float | None = _computed("BETBZ, as given or computed", STRESS)
    transfer_length: float | None = _computed("A1, from the first crack to the second", MM)
    factor_k: float | None = _computed("K of eq. 24, at failure")
    crushing_strain: float | None = _computed("of the concrete, from Tafel 7", STRAIN)
    crushing_rotation: float | None = _computed("of one element, if its concrete crushes", RAD)
    element_rotation: float | None = _computed("plastic, of the middle element at failure", RAD)
    stands_apart: bool = field(default=False, compare=False)  # internal; as in Origin

    @property
    def status(self) -> Literal["ok", "not computed"]:
        """'ok' or 'not computed'."""
        return "not computed" if self.reason else "ok"

    @property
    def beam(self) -> Beam:
        """The single Beam that gives this result again."""
        return single(self.inputs, self.ds, self.n)

    def as_dict(self) -> dict[str, Any]:
        """This beam as it stands in the JSON output."""
        return {
            "inputs": scalars(self.inputs),
            **{name: getattr(self, name) for name in BEAM_UNITS},
            "notes": list(self.notes),
            "curve": [{name: getattr(point, name) for name in CURVE_UNITS} for point in self.curve],
        }

    def profile(self, steel_stress: float | None = None) -> list[dict[str, float]]:
        """The bar along half the middle element, with x from the crack.

        steel_stress is that in the crack, from 0 to failure, the default.
        """
        stress = _stress_within(self, steel_stress)
        if not self.curve:
            return []
        return [sample._asdict() for sample in inside.profile(hinge_of(self), stress)]

    def cracks(self, steel_stress: float | None = None) -> list[dict[str, float]]:
        """Every crack of the hinge, with x from midspan."""
        stress = _stress_within(self, steel_stress)
        if not self.curve:
            return []
        return [crack._asdict() for crack in inside.cracks(hinge_of(self), stress)]

    def plot(self, ax: "Axes | None" = None, label: str | None = None, **style: Any) -> "Axes":
        """Draw moment against rotation, or against curvature if krm is 1, on a matplotlib Axes.

        Without one, it opens a figure. Without a label, the legend tells the beams apart.
        Further keywords go to Axes.plot. Raises ValueError if the axes hold another quantity.
        """
        return draw_curve(curve_of(self), ax, label, style)

    def __repr__(self) -> str:
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"  # cp437 has no Ø
        return str(self).replace(" dia ", " Ø ", 1) if "Ø".encode(encoding, "ignore") else str(self)

    def __str__(self) -> str:
        change = f", {self.what_if}" if self.what_if else ""
        head = f"Result({self.n} dia {self.ds:g}, {self.method}{change}: "
        if self.rotation_capacity is None:
            return f"{head}not computed, {self.reason})"
        return (
            f"{head}crack_spacing={self.crack_spacing:.0f} mm, failure={self.failure!r}, "
            f"rotation_capacity={self.rotation_capacity:.4f} rad)"
        )


CURVE_UNITS = {name: each.unit for name, each in result_fields(CurvePoint).items()}
BEAM_UNITS = {"ds": MM, "n": "-", "status": TEXT} | {
    name: each.unit
    for name, each in result_fields(Result).items()
    if name not in ("inputs", "method", "curve", "notes")
}


@checked
class _Load(Inputs):
    steel_stress: float | None = input_field("in the middle crack", STRESS, 0, 1e9, default=None)


def _stress_within(result: Result, steel_stress: float | None) -> float:
    """The stress that is asked for, checked; or else that at failure."""
    asked = _Load(steel_stress=steel_stress).steel_stress
    at_failure = result.failure_steel_stress
    if asked is None or at_failure is None:
        return at_failure or 0.0
    if asked > at_failure * (1 + 1e-9):  # the curve may end a rounding error below BETZ
        limit = floor(100 * at_failure + 1e-6) / 100
        raise DeckError(
            f"STEEL_STRESS = {asked:g} lies beyond failure; this beam reaches {limit:g} N/mm2"
        )
    return min(asked, at_failure)


def hinge_of(result: Result) -> inside.CrackedBeam:
    """What it takes to look inside a beam that has been computed."""
    beam = result.inputs
    return inside.CrackedBeam(
        as_common(beam, as_cards(beam), result.ds, result.n, result.method),
        given_spacing(result.crack_spacing or 0.0, one_crack=result.crack_pattern == 1),
        beam.abst,
        result.method,
    )


def shown_name(result: Result) -> str:
    """The beam's name in a table, on one line; empty if it has none."""
    return one_line(result.name or "")


def tag_of(result: Result) -> Tag:
    """The beam's name and bars, and all else in which it may differ from another."""
    inputs = {name: getattr(result.inputs, name) for name in BESIDES_THE_BARS}
    facts = (
        one_line(os.path.basename(result.source or "")),
        result.method.in_words,
        result.what_if or "",
        *(
            "" if value is None else f"{name.upper()}={value:.10g}"
            for name, value in inputs.items()
        ),
        "own tables" if result.own_tables else "",
    )
    return Tag(shown_name(result), f"{result.n} Ø {result.ds:g}", facts)


def curve_of(result: Result) -> Curve:
    return Curve(
        tag_of(result), result.curve, bool(result.inputs.krm), result.failure or result.status
    )
