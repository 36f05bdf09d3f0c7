"""&BOGEN and &SCHWINDEN: the curved bar and shrinkage, after Beyer (1956), eq. 69 to 73.

z points towards the centre of curvature. Tension is positive, and a positive moment stretches
the inner edge.
"""

from dataclasses import dataclass
from math import atanh, sqrt

from eifler.charts.chart import Line, Panel
from eifler.companions.shared import odd_steel_ratio
from eifler.inputs.checks import checked
from eifler.inputs.declare import AREA, MM, STRAIN, STRESS, input_field, result_field
from eifler.inputs.further import FurtherGroup, Outcome


def curved_inertia(b: float, h: float, r: float) -> float:
    """Θ = ∫ z² r/(r - z) dF of a rectangle (before eq. 70), mm⁴."""
    u = h / (2 * r)
    if u < 0.1:  # the logarithm cancels against h, so take its series
        return b * h**3 / 4 * sum(u ** (2 * i) / (2 * i + 3) for i in range(9))
    return b * r**2 * (2 * r * atanh(u) - h)


def axial_strain(n: float, m: float, e: float, area: float, r: float) -> float:
    """ε_0 at the centroid (eq. 70); no unit."""
    return (n / area - m / (r * area)) / e


def curvature_change(n: float, m: float, e: float, area: float, r: float, theta: float) -> float:
    """dψ/ds (eq. 70), 1/mm."""
    return (m / theta - n / (r * area) + m / (r**2 * area)) / e


def curved_stress(n: float, m: float, area: float, r: float, theta: float, z: float) -> float:
    """σ at z (eq. 71), N/mm²."""
    return n / area - m / (r * area) + m * z / theta * r / (r - z)


def straight_stress(n: float, m: float, area: float, inertia: float, z: float) -> float:
    """σ at z in a straight bar (eq. 72), N/mm²."""
    return n / area + m * z / inertia


def restrained_shrinkage(free: float, modular_ratio: float, steel_ratio: float) -> float:
    """ε_s, the shortening of the steel (eq. 73); no unit."""
    return free / (1 + modular_ratio * steel_ratio)


def eccentric_ratio(steel_ratio: float, eccentricity: float, area: float, inertia: float) -> float:
    """ψ (1 + e² F_b/J_b), to take ψ's place in eq. 73; no unit. Our extension, not Beyer's."""
    return steel_ratio * (1 + eccentricity**2 * area / inertia)


@dataclass(frozen=True)
class Fibre:
    z: float = result_field("towards the centre of curvature", MM)
    stress: float = result_field("in the curved bar", STRESS)
    straight_stress: float = result_field("in a straight bar", STRESS)


@dataclass(frozen=True, kw_only=True)
class CurvedBar(Outcome):
    theta: float = result_field("takes the place of J in a curved bar", "mm4")
    inertia: float = result_field("J", "mm4")
    inner_stress: float = result_field("eq. 71", STRESS)
    outer_stress: float = result_field("eq. 71", STRESS)
    straight_inner_stress: float = result_field("eq. 72", STRESS)
    straight_outer_stress: float = result_field("eq. 72", STRESS)
    axial_strain: float = result_field("eps_0 (eq. 70)", STRAIN)
    curvature_change: float = result_field("d psi / ds (eq. 70)", "1/mm")

    def panels(self) -> list[Panel]:
        depths = [fibre.z for fibre in self.curve]
        lines = [
            Line("curved bar, eq. 71", [fibre.stress for fibre in self.curve], depths),
            Line("straight bar, eq. 72", [fibre.straight_stress for fibre in self.curve], depths),
        ]
        title = "Beyer (1956): curved bar"
        return [Panel("stress [N/mm²]", "z, towards the centre [mm]", lines, title)]


def _radius(r: float, h: float) -> str | None:
    if h / (2 * r) >= 1:
        return f"R = {r:g} must be above H/2 = {h / 2:g}, or the inner edge has no radius"
    return None


def _small_moment(m: float) -> str | None:
    return "M is very small; it is taken in N mm, and 1 kNm is 1E6" if 0 < abs(m) < 1e4 else None


def _small_force(n: float) -> str | None:
    return "N is very small; it is taken in N, and 1 kN is 1000" if 0 < abs(n) < 1e3 else None


def _not_elastic(n: float, m: float, b: float, h: float, e: float) -> str | None:
    at_the_edge = straight_stress(abs(n), abs(m), b * h, b * h**3 / 12, h / 2)
    if at_the_edge / e > 0.01:
        return "the bar is strained by over 1 %, and so is not elastic. Are B and H in mm?"
    return None


@checked
class Bogen(FurtherGroup):
    """An elastic rectangular bar, curved in the plane of bending."""

    group = "BOGEN"
    title = "Stresses in a curved bar (Beyer 1956)"

    b: float = input_field("width", MM, 2, 100_000, example=200.0)
    h: float = input_field("depth, along the radius", MM, 2, 20_000, example=400.0)
    r: float = input_field("radius of the centroid", MM, 1, 1e15, example=600.0)
    n: float = input_field("normal force, tension positive", "N", -1e12, 1e12, default=0.0)
    m: float = input_field(
        "moment; positive stretches the inner edge", "N mm", -1e15, 1e15, example=5e7
    )
    e: float = input_field("modulus", STRESS, 1000, 400_000, example=30000.0)

    rules = (_radius,)
    advice = (_small_moment, _small_force, _not_elastic)

    def compute(self) -> CurvedBar:
        n, m, r = self.n, self.m, self.r
        area, inertia = self.b * self.h, self.b * self.h**3 / 12
        theta = curved_inertia(self.b, self.h, r)
        fibres = tuple(
            Fibre(
                z, curved_stress(n, m, area, r, theta, z), straight_stress(n, m, area, inertia, z)
            )
            for z in (self.h * (i / 20) for i in range(-10, 11))
        )
        return CurvedBar(
            inputs=self,
            theta=theta,
            inertia=inertia,
            inner_stress=fibres[-1].stress,
            outer_stress=fibres[0].stress,
            straight_inner_stress=fibres[-1].straight_stress,
            straight_outer_stress=fibres[0].straight_stress,
            axial_strain=axial_strain(n, m, self.e, area, r),
            curvature_change=curvature_change(n, m, self.e, area, r, theta),
            curve=fibres,
        )


@dataclass(frozen=True, kw_only=True)
class Shrinkage(Outcome):
    inputs: "Schwinden"
    steel_ratio: float = result_field("psi = FE / FB")
    steel_strain: float = result_field("eps_s, shortening (eq. 73)", STRAIN)
    steel_stress: float = result_field("compression (eq. 73)", STRESS)
    concrete_stress: float = result_field("tension, at the centroid (eq. 73)", STRESS)
    stress_at_steel: float | None = result_field(
        "our extension: concrete tension at the steel", STRESS
    )
    edge_stress: float | None = result_field(
        "our extension: at the nearer edge, if a rectangle", STRESS
    )
    curvature: float | None = result_field("our extension: with the sign of EXZ", "1/mm")

    def panels(self) -> list[Panel]:
        inputs = self.inputs
        ratios = [max(2 * self.steel_ratio, 0.03) * i / 40 for i in range(41)]
        stresses = [inputs.ee * inputs._steel_strain(ratio) for ratio in ratios]
        lines = [
            Line("with more or less steel", [100 * ratio for ratio in ratios], stresses),
            Line("this section", [100 * self.steel_ratio], [self.steel_stress], "points"),
        ]
        title = "Beyer (1956): shrinkage"
        return [Panel("steel ratio ψ [%]", "compression in the steel [N/mm²]", lines, title)]


def _less_steel(fe: float, fb: float) -> str | None:
    return f"FE = {fe:g} (steel area) must be below FB = {fb:g}" if fe >= fb else None


def _eccentric(exz: float | None, jb: float | None, fb: float) -> str | None:
    if exz and jb is None:
        return "EXZ needs JB, the moment of inertia of the concrete"
    if exz and jb and exz**2 > 100 * jb / fb:
        return f"EXZ = {exz:g} lies far outside a section with JB = {jb:g}; give JB in mm4"
    return None


def _idle_inertia(jb: float | None, exz: float | None) -> str | None:
    return "JB has no effect without EXZ" if jb and exz is None else None


def _odd_areas(fe: float, fb: float) -> str | None:
    return odd_steel_ratio(fe / fb, "FB")


@checked
class Schwinden(FurtherGroup):
    """Concrete that shrinks against its steel, and neither cracks nor creeps."""

    group = "SCHWINDEN"
    title = "Shrinkage stresses (Beyer 1956)"

    fb: float = input_field("net area of the concrete", AREA, 100, 1e10, example=101998.0)
    fe: float = input_field("steel area", AREA, 1, 1e7, example=402.12, or_zero=True)
    ee: float = input_field("modulus of the steel", STRESS, 30_000, 400_000, example=210000.0)
    eb: float = input_field("modulus of the concrete", STRESS, 2000, 100_000, example=30000.0)
    eps0s: float = input_field("free shrinkage", STRAIN, 0, 0.005, default=0.00036)
    exz: float | None = input_field(
        "our extension: eccentricity of the steel", MM, -1e4, 1e4, default=None, example=137.0
    )
    jb: float | None = input_field(
        "our extension: inertia of the concrete", "mm4", 100, 1e20, default=None, example=8.738e8
    )

    rules = (_less_steel, _eccentric)
    advice = (_idle_inertia, _odd_areas)

    def compute(self) -> Shrinkage:
        strain = self._steel_strain(self.fe / self.fb)
        force = self.ee * strain * self.fe  # the steel's pull on the concrete
        at_steel = at_edge = curvature = None
        if self.exz is not None and self.jb is not None:
            offset, half_depth = abs(self.exz), sqrt(3 * self.jb / self.fb)
            at_steel = straight_stress(force, force * offset, self.fb, self.jb, offset)
            if offset <= half_depth:
                at_edge = straight_stress(force, force * offset, self.fb, self.jb, half_depth)
            curvature = force * self.exz / (self.eb * self.jb)
        return Shrinkage(
            inputs=self,
            steel_ratio=self.fe / self.fb,
            steel_strain=strain,
            steel_stress=self.ee * strain,
            concrete_stress=force / self.fb,
            stress_at_steel=at_steel,
            edge_stress=at_edge,
            curvature=curvature,
        )

    def _steel_strain(self, steel_ratio: float) -> float:
        if self.exz and self.jb:
            steel_ratio = eccentric_ratio(steel_ratio, self.exz, self.fb, self.jb)
        return restrained_shrinkage(self.eps0s, self.ee / self.eb, steel_ratio)
