"""&GOSCHY: the shear-failure moment of a prestressed beam, after Goschy (1964).

Shear in the compression zone lowers its strength to φ σ_B. Stirrups carry the rest, and
the capacity presumes that the beam has those that the result lists.

Misprints: ε'_e in eq. 3 is ε_e - ε_es. ε_a in eq. 8 is ε_e, as in eq. 5. Q_0 in eq. 17 is Q_u,
which makes cases III and IV meet. σ_E in eq. 19 is σ_F, as in eq. 18. Q_n in eq. 20 is Q_a.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import atan, cos, hypot, pi, sin, sqrt
from typing import NamedTuple

from eifler.charts.chart import Line, Panel
from eifler.companions.shared import odd_steel_area, root, steel_fits
from eifler.inputs.checks import checked
from eifler.inputs.declare import AREA, MM, NUMBER, STRAIN, STRESS, input_field, result_field
from eifler.inputs.further import FurtherGroup, Outcome

KP_PER_CM2 = 0.0980665  # N/mm². The paper's square roots hold only in this unit.
TAFEL_I = {300: (1.48, 2.00, 0.35), 450: (1.72, 2.24, 0.40), 600: (1.87, 2.34, 0.45)}  # C1, C2, C3
NO_YIELD = "the tendon does not yield in pure bending, though the paper assumes that it does."
USUAL_NU = 1.75
MOST_TENDON_STRAIN = 0.05  # beyond the 3.5 % that prestressing steel must reach
MAY_BREAK = (
    "the tendon would stretch by {:.1f} %. Our law for it has no rupture, and a real tendon may"
    " break before this capacity is reached."
)
WEB_CRUSHES = (
    "the web would crush first, which the paper never checks, so this capacity is not reached."
    " With upright stirrups, Eurocode 2 (6.2.3) allows a shear stress of at most {:.1f} N/mm2,"
    " even without a safety factor. Stirrups at 45 degrees could at most double that."
)


def tensile_strength(grade: float) -> float:
    """β_z = √β_w (after eq. 1), N/mm², for a grade in kp/cm²."""
    return sqrt(grade) * KP_PER_CM2


def shear_strength(stress_ratio: float, grade: float) -> float:
    """τ that the concrete bears beside σ = stress_ratio β_w (eq. 1), N/mm²."""
    k = 1 / sqrt(grade)
    return tensile_strength(grade) * sqrt((1 - stress_ratio) * (1 + stress_ratio * (1 - k) / k))


def shear_limits(grade: int) -> tuple[float, float]:
    """τ_B1, borne without loss of strength, and τ_B2, the most (Tafel I), N/mm²."""
    first, second, _ = TAFEL_I[grade]
    return first * tensile_strength(grade), second * tensile_strength(grade)


def web_strength(grade: int) -> float:
    """The most τ = Q / (b h) that a web with upright stirrups bears, N/mm². Not in the paper.

    This is eq. 6.9 of EN 1992-1-1:2004 at its most favourable: struts at 45°, α_cw = 1.25,
    z = 0.9 h, and a cylinder strength of the cube strength / 1.2, with no safety factor.
    """
    strength = grade * KP_PER_CM2 / 1.2
    return 1.25 * 0.9 * 0.6 * (1 - strength / 250) * strength / 2


def strength_factor(shear_stress: float, grade: int) -> float:
    """φ, from 1 at τ_B1 down to 1 - C3 at τ_B2 (eq. 12, whose ≤ should be ≥); no unit."""
    first, second = shear_limits(grade)
    return 1 - TAFEL_I[grade][2] * min(max((shear_stress - first) / (second - first), 0), 1)


def tendon_stress(strain: float, e: float, sigy: float, eh: float) -> float:
    """f(ε) of eq. 4, which the paper leaves open: here two straight lines, N/mm²."""
    return min(e * strain, sigy + eh * (strain - sigy / e))


def depth_ratio(
    block_stress: float, edge_strain: float, ratio: float, tendon: Callable[[float], float]
) -> float:
    """k = x/h in equilibrium (eq. 4, 5, 13); no unit. tendon gives σ for a bending strain."""
    return root(lambda k: block_stress * k / ratio - tendon(edge_strain * (1 / k - 1)), 1e-12, 1.0)


def block_moment(block_stress: float, b: float, h: float, k: float) -> float:
    """The moment of the compression zone about the tendon (eq. 6, 10), N mm."""
    return block_stress * b * h**2 * k * (1 - k / 2)


def crack_slope(service_shear: float, prestress: float) -> float:
    """tan α, from the vertical, as Q_a over the principal tension (eq. 20); forces in N."""
    return (hypot(prestress / 2, service_shear) + prestress / 2) / service_shear


def stirrup_moment(stirrup_force: float, h: float, k: float, slope: float) -> float:
    """M_Bü (eq. 10), N mm."""
    return stirrup_force * h * (1 - k) * slope / 2


def stirrup_areas(stirrup_force: float, sigf: float, slope: float) -> tuple[float, float]:
    """The steel that must cross the crack, at 90° and at 45° (eq. 18, 19), mm²."""
    angle, upright = atan(slope), stirrup_force / sigf
    return upright, upright * sin(angle) / cos(angle - pi / 4)


class ShearState(NamedTuple):
    case: str
    phi: float
    k: float
    slope: float | None
    stirrup_force: float
    moment: float
    tendon_strain: float


@dataclass(frozen=True, kw_only=True)
class ShearFailure(Outcome):
    inputs: "Goschy"
    case: str = result_field("I to IV, with rising shear")
    shear_stress: float = result_field("tau = QU / (B H)", STRESS)
    first_shear_limit: float = result_field("tau_B1", STRESS)
    second_shear_limit: float = result_field("tau_B2", STRESS)
    bending_depth_ratio: float = result_field("k_s, without shear (eq. 4, 5)")
    bending_moment: float = result_field("M_su, failure in pure bending (eq. 6)", "N mm")
    strength_factor: float = result_field("phi (eq. 12)")
    depth_ratio: float = result_field("k_x, with shear (eq. 13)")
    tendon_stress: float = result_field("with shear", STRESS)
    crack_slope: float | None = result_field("tan alpha, from the vertical (eq. 20)")
    stirrup_force: float = result_field("Q_ue", "N")
    shear_moment: float = result_field("M_Qu (eq. 10, 14, 16, 17)", "N mm")
    moment: float = result_field("the capacity: the smaller of M_su and M_Qu", "N mm")
    stirrup_area_90: float = result_field("upright stirrups across the crack (eq. 18)", AREA)
    stirrup_area_45: float = result_field("or stirrups at 45 degrees (eq. 19)", AREA)

    def panels(self) -> list[Panel]:
        beam = self.inputs
        top = 1.2 * max(self.second_shear_limit * beam.b * beam.h, beam.qu)
        states = {top * i / 200: beam._state(top * i / 200) for i in range(201)}
        lines = []
        for case in ("I", "II", "III", "IV"):
            moments = {q / 1e3: s.moment / 1e6 for q, s in states.items() if s.case == case}
            lines.append(Line(f"M_Qu, case {case}", list(moments), list(moments.values())))
        lines += [
            Line("M_su, pure bending", (0, top / 1e3), (self.bending_moment / 1e6,) * 2, "guide"),
            Line("this beam", [beam.qu / 1e3], [self.shear_moment / 1e6], "points"),
        ]
        return [Panel("shear force Q_u [kN]", "moment [kNm]", lines, "Goschy (1964)")]


def _grade(grade: int) -> str | None:
    return None if grade in TAFEL_I else f"GRADE = {grade}: Tafel I has only 300, 450 and 600"


def _block_stress(sigb: float, grade: int) -> str | None:
    if grade in TAFEL_I and sigb > grade * KP_PER_CM2:
        return f"SIGB = {sigb:g} is above the cube strength, {grade * KP_PER_CM2:.1f} N/mm2"
    return None


def _tendon_law(eh: float, e: float) -> str | None:
    if eh > e:
        return f"EH = {eh:g} (modulus above SIGY) must not be above E = {e:g}"
    if 0 < eh < 1:
        return f"EH = {eh:g} is a modulus in N/mm2, not a fraction of E; did you mean {eh * e:g}?"
    return None


def _elastic_prestress(sig0: float, sigy: float, e: float, epss: float, epst: float) -> str | None:
    if sig0 > sigy:
        return f"SIG0 = {sig0:g} must not be above SIGY = {sigy:g}"
    if sig0 + e * (epst - epss) < 0:
        return "SIG0 is used up by EPSS and EPST, and eq. 20 needs a prestress that is not negative"
    return None


def _zone_within_section(
    fe: float,
    b: float,
    h: float,
    grade: int,
    sigb: float,
    qu: float,
    sig0: float,
    e: float,
    sigy: float,
    eh: float,
    epss: float,
    epst: float,
) -> str | None:
    if grade in TAFEL_I:
        concrete = strength_factor(qu / (b * h), grade) * sigb * b * h
        if fe * tendon_stress(sig0 / e + epst - epss, e, sigy, eh) >= concrete:
            return f"FE = {fe:g}: the prestress alone crushes the section, so eq. 13 has no root"
    return None


def _small_shear(qu: float, b: float, h: float) -> str | None:
    if 0 < qu / (b * h) < 0.05:
        return "QU gives a shear stress below 0.05 N/mm2. Is it in kN? It is taken in N"
    return None


def _no_safety(nu: float) -> str | None:
    if nu != USUAL_NU:
        return "NU only sets the slope of the crack (eq. 20); the capacity is not divided by it"
    return None


@checked
class Goschy(FurtherGroup):
    """A prestressed rectangle under moment and shear."""

    group = "GOSCHY"
    title = "Shear-failure moment of a prestressed beam (Goschy 1964)"

    b: float = input_field("width", MM, 10, 100_000, example=200.0)
    h: float = input_field("effective depth", MM, 10, 20_000, example=500.0)
    fe: float = input_field("tendon area", AREA, 1, 1e7, example=400.0)
    grade: int = input_field("300, 450 or 600", "kp/cm2", 1, 10_000, example=450, whole=True)
    sigb: float = input_field("mean stress of the block at failure", STRESS, 2, 100, example=29.42)
    epsb: float = input_field("crushing strain", STRAIN, 0.0005, 0.02, example=0.002)
    sig0: float = input_field("prestress in the bed", STRESS, 0, 2000, example=900.0)
    e: float = input_field("modulus of the tendon", STRESS, 30_000, 400_000, example=200000.0)
    sigy: float = input_field("yield stress of the tendon", STRESS, 100, 2500, example=1400.0)
    eh: float = input_field("modulus of the tendon above SIGY", STRESS, 0, 400_000, example=10000.0)
    qu: float = input_field(
        "shear force at failure", "N", 1000, 1e10, example=420000.0, or_zero=True
    )
    epss: float = input_field("shrinkage", STRAIN, 0, 0.005, default=0.0, example=0.0003)
    epst: float = input_field(
        "thermal strain, warming positive", STRAIN, -0.005, 0.005, default=0.0
    )
    nu: float = input_field("safety factor, QU / service shear", NUMBER, 1, 10, default=USUAL_NU)
    sigf: float = input_field("yield stress of the stirrups", STRESS, 100, 2000, example=400.0)

    rules = (
        _grade,
        _block_stress,
        steel_fits,
        _tendon_law,
        _elastic_prestress,
        _zone_within_section,
    )
    advice = (odd_steel_area, _small_shear, _no_safety)

    def compute(self) -> ShearFailure:
        bending, state = self._state(0.0), self._state(self.qu)
        upright, inclined = stirrup_areas(state.stirrup_force, self.sigf, state.slope or 1.0)
        first, second = shear_limits(self.grade)
        stress_per_depth = self.sigb * self.b * self.h / self.fe
        warnings = []
        if bending.k * stress_per_depth < self.sigy * (1 - 1e-9):
            warnings.append(NO_YIELD)
        decisive = min(bending, state, key=lambda each: each.moment)
        if decisive.tendon_strain > MOST_TENDON_STRAIN:
            warnings.append(MAY_BREAK.format(100 * decisive.tendon_strain))
        if self.qu / (self.b * self.h) > web_strength(self.grade):
            warnings.append(WEB_CRUSHES.format(web_strength(self.grade)))
        return ShearFailure(
            inputs=self,
            case=state.case,
            shear_stress=self.qu / (self.b * self.h),
            first_shear_limit=first,
            second_shear_limit=second,
            bending_depth_ratio=bending.k,
            bending_moment=bending.moment,
            strength_factor=state.phi,
            depth_ratio=state.k,
            tendon_stress=state.phi * state.k * stress_per_depth,
            crack_slope=state.slope,
            stirrup_force=state.stirrup_force,
            shear_moment=state.moment,
            moment=min(state.moment, bending.moment),
            stirrup_area_90=upright,
            stirrup_area_45=inclined,
            warnings=tuple(warnings),
        )

    def _state(self, shear: float) -> ShearState:
        """The four cases of section 5."""
        locked_in = self.sig0 / self.e + self.epst - self.epss
        stress, (first, second) = shear / (self.b * self.h), shear_limits(self.grade)
        phi = strength_factor(stress, self.grade)
        k = depth_ratio(
            phi * self.sigb,
            phi**2 * self.epsb,
            self.fe / (self.b * self.h),
            lambda strain: tendon_stress(locked_in + strain, self.e, self.sigy, self.eh),
        )
        if stress / k <= first:
            case, stirrups = "I", 0.0
        elif stress <= second:
            case, stirrups = "II" if stress <= first else "III", shear * (1 - k)  # eq. 15, 16
        else:
            case, stirrups = "IV", shear - second * self.b * self.h * k  # eq. 17, with Q_u
        slope = crack_slope(shear / self.nu, self.fe * self.e * locked_in) if shear else None
        moment = block_moment(phi * self.sigb, self.b, self.h, k)
        moment += stirrup_moment(stirrups, self.h, k, slope or 0.0)
        strain = locked_in + phi**2 * self.epsb * (1 - k) / k  # eq. 13
        return ShearState(case, phi, k, slope, stirrups, moment, strain)
