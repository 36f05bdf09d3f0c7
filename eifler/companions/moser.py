"""&MOSER: bending capacity by magnification factors, after Moser (1965).

A stress σ is "linearised" to E ε = σ (1 + v), where the factor v grows with the strain. The
section can then be treated as an elastic one.

Misprints: σ_s in eq. 5.3 is σ_e, as in eq. 5.1. σ_e in eq. 4.23 is σ_z. b_x before eq. 3.4 is b x.
"""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

from eifler.charts.chart import Line, Panel
from eifler.companions.shared import odd_steel_area, root, steel_fits
from eifler.inputs.checks import checked
from eifler.inputs.declare import AREA, MM, NUMBER, STRESS, input_field, result_field
from eifler.inputs.further import FurtherGroup, Outcome


def force_factor(v: float) -> float:
    """φ of a rectangle, whose compression is b x σ_b φ / 6 (eq. 3.4, 3.5); no unit."""
    return 1 + 4 * (1 + v) / (2 + v)


def centroid_ratio(v: float) -> float:
    """λ of a rectangle: the depth of the compression force / x (eq. 3.6); no unit."""
    return 2 * (1 + v) / (6 + 5 * v)


def t_beam_factors(v: float, flange: float, web: float) -> tuple[float, float]:
    """φ and λ for flange = d/x up to 1 and web = b0/b (eq. 3.7-3.10); no unit.

    Δv is kept as printed, though it overstates φ by up to 2.2 %.
    """
    below = 1 - flange
    v_below, v_within = v * below, v * flange
    stress = (1 + v) * below / (1 + v_below)  # σ_d / σ_b
    parts = (  # force and depth of: the web, the flange's wedge, the flange's block
        (below * stress * web * force_factor(v_below), flange + centroid_ratio(v_below) * below),
        (flange * (1 - stress) * force_factor(v_within), flange * centroid_ratio(v_within)),
        (6 * flange * stress, flange / 2),
    )
    total = sum(force for force, _ in parts)
    return total, sum(force * depth for force, depth in parts) / total


def concrete_factor(stress: float, sigp: float, vp: float) -> float:
    """v_b at a concrete stress in N/mm² (eq. 4.21); no unit."""
    return stress * vp / ((1 + vp) * sigp - stress * vp)


def linearised_steel(stress: float, sigs: float, sigz: float, vz: float) -> float:
    """E_e ε at a steel stress (eq. 2.3, 4.13), N/mm²."""
    over = stress - sigs
    if over <= 0:
        return stress
    return stress + over * over * vz / ((1 + vz) * (sigz - sigs) - over * vz)


def plastic_steel_stress(big_n: float, c: float, sigs: float, sigz: float, vz: float) -> float:
    """σ_e when the concrete crushes, N/mm². N = n σ_p (1 + v_p) and C = N φ σ_p / (6 μ).

    Eq. 4.11-4.13 give this quadratic. The cubic printed as eq. 4.14 is wrong.
    """
    g = (1 + vz) * (sigz - sigs) / vz
    square, linear, constant = g - big_n - sigs, big_n * (g + sigs) + sigs**2 + c, -c * (g + sigs)
    return -2 * constant / (linear + sqrt(max(linear**2 - 4 * square * constant, 0.0)))


def elastic_steel_stress(big_n: float, c: float) -> float:
    """σ_e when the concrete crushes first (eq. 4.18), N/mm². N and C as above."""
    return big_n / 2 * (sqrt(1 + 4 * c / big_n**2) - 1)


def rupture_concrete_stress(
    ratio: float, n: float, sigp: float, vp: float, sigz: float, big_s: float
) -> float:
    """σ_b when the steel breaks: the root of eq. 4.22 below σ_p, N/mm². S is E_e ε at σ_z."""
    pull, limit = 6 * ratio * sigz, sigp * (1 + vp) / vp
    b0 = 2 * pull * limit * big_s / n
    b1 = pull * (2 * limit - 3 * big_s / n)
    b2 = pull * (big_s / (n * limit) - 1) - 6 * limit
    return root(lambda s: -(((s + b2) * s + b1) * s + b0), 0.0, sigp)


def depth_coefficient(phi: float, xi: float, lam: float, concrete_stress: float) -> float:
    """k_h in h = k_h √(M/b) (eq. 5.1), mm/√N."""
    return sqrt(6 / (phi * xi * (1 - lam * xi) * concrete_stress))


def pure_depth_coefficient(ratio: float, xi: float, lam: float, sigb: float, sige: float) -> float:
    """γ in h = γ √(M/(b σ_b)); no unit. Eq. 5.4 is printed without σ_b/σ_e."""
    return sqrt(sigb / (ratio * sige * (1 - lam * xi)))


class State(NamedTuple):
    """A section in equilibrium."""

    sigb: float
    sige: float
    xi: float
    phi: float
    lam: float

    @property
    def ratio(self) -> float:
        """μ (eq. 4.11)."""
        return self.xi * self.phi * self.sigb / (6 * self.sige)

    def moment(self, b: float, h: float) -> float:
        """M (eq. 4.16), N mm."""
        return b * h**2 * self.ratio * (1 - self.lam * self.xi) * self.sige


@dataclass(frozen=True, kw_only=True)
class BendingCapacity(Outcome):
    inputs: "Moser"
    case: str = result_field("steel breaks (rupture), or its state when the concrete fails")
    reinforcement_ratio: float = result_field("mu = FE / (B H)")
    rupture_limit: float = result_field("mu_gr: with less steel it breaks (eq. 4.4)")
    yield_limit: float = result_field("mu'_gr: with more steel it stays elastic (eq. 4.9)")
    concrete_stress: float = result_field("sigma_b at the edge", STRESS)
    steel_stress: float = result_field("sigma_e", STRESS)
    depth_ratio: float = result_field("xi = x / H")
    force_factor: float = result_field("phi")
    centroid_ratio: float = result_field("lambda")
    moment: float = result_field("at failure (eq. 4.16)", "N mm")
    k_h: float = result_field("design: H = k_h sqrt(M / B) (eq. 5.1)", "mm/N^.5")
    gamma: float = result_field("design: H = gamma sqrt(M / (B sigma_b)) (eq. 5.4)")
    design_depth: float | None = result_field("H that carries MD", MM)
    design_steel_area: float | None = result_field("FE that goes with it", AREA)

    def panels(self) -> list[Panel]:
        beam = self.inputs
        top = 1.5 * max(self.yield_limit, self.reinforcement_ratio)
        ratios = [top * (i / 80) ** 2 for i in range(1, 81)]
        moments = [beam._failure(ratio)[1].moment(beam.b, beam.h) / 1e6 for ratio in ratios]
        lines = [
            Line("capacity", [100 * ratio for ratio in ratios], moments),
            Line("this section", [100 * self.reinforcement_ratio], [self.moment / 1e6], "points"),
            Line("steel breaks below", [100 * self.rupture_limit] * 2, [0, moments[-1]], "guide"),
            Line("steel elastic above", [100 * self.yield_limit] * 2, [0, moments[-1]], "guide"),
        ]
        return [Panel("reinforcement ratio μ [%]", "moment M [kNm]", lines, "Moser (1965)")]


def _steel(sigz: float, sigs: float, vz: float) -> str | None:
    if sigz < sigs:
        return f"SIGZ = {sigz:g} must not be below SIGS = {sigs:g}"
    if vz == 0 and sigz > sigs:
        return "VZ must be above zero, unless SIGZ equals SIGS"
    return None


def _flange(b0: float | None, d: float | None, b: float, h: float) -> str | None:
    if b0 is None or d is None:
        return None if b0 is d else "a T-beam needs both B0 (web width) and D (flange depth)"
    if b0 > b:
        return f"B0 = {b0:g} (web width) must not be above B = {b:g}"
    return f"D = {d:g} (flange depth) must be below H = {h:g}" if d >= h else None


def _free_design(
    sigb: float | None, sige: float | None, sigp: float, sigz: float, b0: float | None
) -> str | None:
    if sigb is None or sige is None:
        return None if sigb is sige else "the design step needs both SIGB and SIGE, or neither"
    if b0 is not None:
        return "SIGB and SIGE are for a rectangle; section 5 does not design a T-beam with them"
    if sigb > sigp or sige > sigz:
        return "the design stresses SIGB and SIGE must not be above SIGP and SIGZ"
    return None


def _design_moment(md: float | None, b0: float | None) -> str | None:
    if md is not None and b0 is not None:
        return "MD is for a rectangle; with another H, a T-beam would be another shape"
    return None


def _mild_steel(sigz: float, sigs: float) -> str | None:
    if sigz == sigs:
        return "with SIGZ = SIGS the steel law ends at yield: 'rupture' then means first yield"
    return None


def _weak_concrete(sigp: float) -> str | None:
    return "SIGP is below 6. Is it in kN/cm2? It is taken in N/mm2" if sigp < 6 else None


def _small_moment(md: float | None) -> str | None:
    return "MD is under 1 kNm; it is taken in N mm, and 1 kNm is 1E6" if md and md < 1e6 else None


@checked
class Moser(FurtherGroup):
    """A rectangle, or with b0 and d a T-beam."""

    group = "MOSER"
    title = "Bending capacity by magnification factors (Moser 1965)"

    b: float = input_field("width; of the flange in a T-beam", MM, 10, 100_000, example=300.0)
    h: float = input_field("effective depth", MM, 10, 20_000, example=450.0)
    fe: float = input_field("steel area", AREA, 1, 1e7, example=1500.0)
    n: float = input_field(
        "ratio of the initial moduli, steel / concrete", NUMBER, 1, 100, example=7.0
    )
    sigp: float = input_field("prism strength", STRESS, 2, 150, example=25.0)
    vp: float = input_field("magnification factor at SIGP", NUMBER, 0.001, 100, example=3.0)
    sigs: float = input_field("proportional limit of the steel", STRESS, 100, 2000, example=430.0)
    sigz: float = input_field("tensile strength of the steel", STRESS, 100, 2500, example=530.0)
    vz: float = input_field(
        "magnification factor at SIGZ", NUMBER, 1e-6, 1e6, example=78.7, or_zero=True
    )
    b0: float | None = input_field(
        "T-beam: web width", MM, 10, 100_000, default=None, example=150.0
    )
    d: float | None = input_field(
        "T-beam: flange depth", MM, 5, 20_000, default=None, example=100.0
    )
    md: float | None = input_field("design: moment", "N mm", 1e4, 1e13, default=None, example=2e8)
    sigb: float | None = input_field(
        "design: edge stress; as at failure if not given",
        STRESS,
        0.1,
        150,
        default=None,
        example=20.0,
    )
    sige: float | None = input_field(
        "design: steel stress, with SIGB", STRESS, 10, 2500, default=None, example=450.0
    )

    rules = (_steel, _flange, steel_fits, _free_design, _design_moment)
    advice = (_mild_steel, odd_steel_area, _weak_concrete, _small_moment)

    def compute(self) -> BendingCapacity:
        ratio = self.fe / (self.b * self.h)
        case, state = self._failure(ratio)
        design = self._at(self.sigb, self.sige) if self.sigb and self.sige else state
        k_h = depth_coefficient(design.phi, design.xi, design.lam, design.sigb)
        depth = k_h * sqrt(self.md / self.b) if self.md else None
        return BendingCapacity(
            inputs=self,
            case=case,
            reinforcement_ratio=ratio,
            rupture_limit=self._at(self.sigp, self.sigz).ratio,
            yield_limit=self._at(self.sigp, self.sigs).ratio,
            concrete_stress=state.sigb,
            steel_stress=state.sige,
            depth_ratio=state.xi,
            force_factor=state.phi,
            centroid_ratio=state.lam,
            moment=state.moment(self.b, self.h),
            k_h=k_h,
            gamma=pure_depth_coefficient(design.ratio, design.xi, design.lam, *design[:2]),
            design_depth=depth,
            design_steel_area=depth and design.ratio * self.b * depth,
        )

    def _at(self, sigb: float, sige: float) -> State:
        """The section with these two stresses (eq. 4.12, with v_b in place of v_p)."""
        v = concrete_factor(sigb, self.sigp, self.vp)
        concrete = self.n * sigb * (1 + v)
        xi = concrete / (concrete + linearised_steel(sige, self.sigs, self.sigz, self.vz))
        if self.b0 is None or self.d is None or xi * self.h <= self.d:
            return State(sigb, sige, xi, force_factor(v), centroid_ratio(v))
        return State(sigb, sige, xi, *t_beam_factors(v, self.d / (xi * self.h), self.b0 / self.b))

    def _failure(self, ratio: float) -> tuple[str, State]:
        """The state at failure (section 4). For a T-beam it is a root, since φ depends on x."""
        sigp, sigs, sigz = self.sigp, self.sigs, self.sigz
        if ratio < self._at(sigp, sigz).ratio:
            if self.b0 is None:
                big_s = linearised_steel(sigz, sigs, sigz, self.vz)
                sigb = rupture_concrete_stress(ratio, self.n, sigp, self.vp, sigz, big_s)
            else:
                sigb = root(lambda s: self._at(s, sigz).ratio - ratio, 0.0, sigp)
            return "rupture", self._at(sigb, sigz)
        plastic = ratio <= self._at(sigp, sigs).ratio and sigz > sigs
        big_n = self.n * sigp * (1 + self.vp)
        c = big_n * force_factor(self.vp) * sigp / (6 * ratio)
        if self.b0 is not None:
            sige = root(lambda s: ratio - self._at(sigp, s).ratio, 1e-12, sigz)
        elif plastic:
            sige = min(plastic_steel_stress(big_n, c, sigs, sigz, self.vz), sigz)
        else:
            sige = min(elastic_steel_stress(big_n, c), sigs)
        return "plastic" if plastic else "elastic", self._at(sigp, sige)
