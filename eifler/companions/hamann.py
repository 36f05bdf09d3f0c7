"""&HAMANN: the concrete's stress-strain curve from a beam test, after Hamann (1952).

With φ = edge strain / crushing strain e, the steel strain is fitted as Φ = a1 φ + a2 φ².
Differentiating the equilibrium gives the stress. The steel must stay elastic.

Misprints: φ' ≤ 1, though his curve reaches 1.34. "The function φ" is Φ, and σ_bR is σ_bB.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

from eifler.charts.chart import Line, Panel
from eifler.inputs.checks import checked
from eifler.inputs.declare import MM, NUMBER, STRAIN, STRESS, input_field, result_field
from eifler.inputs.further import FurtherGroup, Outcome
from eifler.port.common import Row

Cubic = tuple[float, float, float]  # the factors of φ, φ² and φ³
YIELD_STRAIN = 0.0025  # of the strongest ordinary bars


def fit_steel_strain(
    edge: Sequence[float], steel: Sequence[float], e: float
) -> tuple[float, float]:
    """a1 and a2 of the parabola before eq. 4, by least squares; pure numbers."""
    import numpy as np

    phi = np.array(edge) / e
    a1, a2 = np.linalg.lstsq(np.column_stack([phi, phi**2]), np.array(steel), rcond=None)[0]
    return float(a1), float(a2)


def stress_cubic(a1: float, a2: float, e: float) -> Cubic:
    """σ / (μ E_e) as a cubic in φ (eq. 4); pure numbers. Their sum gives σ_bB (eq. 5)."""
    return 2 * a1**2 / e + 2 * a1, 6 * a1 * a2 / e + 3 * a2, 4 * a2**2 / e


def relative_stress(c: Cubic, phi: float) -> float:
    """φ' = σ / σ_bB, if c is scaled to a sum of 1 (eq. 4); no unit."""
    return ((c[2] * phi + c[1]) * phi + c[0]) * phi


def peak_position(a1: float, a2: float, e: float) -> float:
    """φ at the greatest stress (eq. 6, with the minus sign), or 1 if that lies beyond."""
    if a2 >= 0:
        return 1.0
    middle = a1 + e / 2
    return min(-middle / (2 * a2) * (1 - sqrt(1 - 2 * a1 * (a1 + e) / (3 * middle**2))), 1.0)


def fullness(c: Cubic, phi: float) -> float:
    """k, the mean stress of the zone / σ_bB (before eq. 2); no unit."""
    return c[2] * phi**3 / 4 + c[1] * phi**2 / 3 + c[0] * phi / 2


def centroid_ratio(c: Cubic, phi: float) -> float:
    """λ, the depth of the force / x (before eq. 2, printed without its integral); no unit."""
    return 1 - (c[2] * phi**3 / 5 + c[1] * phi**2 / 4 + c[0] * phi / 3) / fullness(c, phi)


def depth_ratio(a1: float, a2: float, e: float, phi: float) -> float:
    """ξ = x / h (eq. 1); no unit."""
    return e / (e + a1 + a2 * phi)


def moment(mean_stress: float, xi: float, lam: float, b: float, h: float) -> float:
    """M for a mean stress k σ_bB in N/mm² (after eq. 2), N mm."""
    return mean_stress * xi * (1 - lam * xi) * b * h**2


@dataclass(frozen=True)
class StressPoint:
    strain: float = result_field("of the concrete", STRAIN)
    stress: float = result_field("of the concrete", STRESS)


@dataclass(frozen=True, kw_only=True)
class StressCurve(Outcome):
    a1: float = result_field("as given or fitted", STRAIN)
    a2: float = result_field("as given or fitted", STRAIN)
    crushing_strain: float = result_field("eps_bB", STRAIN)
    edge_stress: float = result_field("sigma_bB, at failure (eq. 5)", STRESS)
    c1: float = result_field("sigma / sigma_bB = c1 phi + c2 phi^2 + c3 phi^3 (eq. 4)")
    c2: float = result_field("likewise")
    c3: float = result_field("likewise")
    peak_position: float = result_field("phi at the greatest stress (eq. 6)")
    peak_stress: float = result_field("sigma_max", STRESS)
    fullness: float = result_field("k at PHI, referred to sigma_bB")
    centroid_ratio: float = result_field("lambda at PHI")
    depth_ratio: float = result_field("xi = x / H at PHI (eq. 1)")
    moment: float = result_field("at PHI", "N mm")
    sensitivity: float = result_field("change of sigma_bB for 1 % in A2", "%")

    def panels(self) -> list[Panel]:
        strains, stresses = zip(*((p.strain * 1e3, p.stress) for p in self.curve), strict=True)
        peak = self.peak_position * self.crushing_strain * 1e3
        lines = [
            Line("eq. 4", strains, stresses),
            Line("peak", [peak], [self.peak_stress], "points"),
        ]
        return [Panel("concrete strain [‰]", "concrete stress [N/mm²]", lines, "Hamann (1952)")]


def _parabola(
    a1: float | None, a2: float | None, epsbb: float | None, epsb: Row | None, epse: Row | None
) -> tuple[float, float, float] | str:
    """a1, a2 and e from either kind of input, or what is wrong with it."""
    if epsb is None and epse is None:
        if a1 is None or a2 is None or epsbb is None:
            return "&HAMANN needs A1, A2 and EPSBB, or the measured strains EPSB and EPSE"
        return a1, a2, epsbb
    if a1 is not None or a2 is not None:
        return "give A1 and A2, or the measured EPSB and EPSE, but not both"
    if epsb is None or epse is None or len(epsb) != len(epse):
        return f"EPSB and EPSE go in pairs, but have {len(epsb or ())} and {len(epse or ())} values"
    if len({round(strain, 7) for strain in epsb} - {0}) < 2:
        return "the fit needs at least two different values of EPSB above zero"
    e = epsbb or max(epsb)
    if max(epsb) > e:
        return f"EPSB reaches {max(epsb):g}, beyond the crushing strain EPSBB = {e:g}"
    return *fit_steel_strain(epsb, epse, e), e


def _usable_curve(
    a1: float | None, a2: float | None, epsbb: float | None, epsb: Row | None, epse: Row | None
) -> str | None:
    found = _parabola(a1, a2, epsbb, epsb, epse)
    if isinstance(found, str):
        return found
    a1, a2, e = found
    given = f"A1 = {a1:.4g} and A2 = {a2:.4g}"
    if a1 <= 1e-9 or a1 + a2 <= 0:
        return f"{given} give a steel strain that is not tension all the way"
    c = stress_cubic(a1, a2, e)
    if min(relative_stress(c, i / 100) for i in range(1, 101)) <= 0:
        return f"{given} give a concrete stress that falls to zero before crushing"
    return None


def _odd_stiffness(muee: float) -> str | None:
    if not 1000 <= muee <= 30_000:
        return (
            "MUEE is outside 1000 to 30000, and every stress is in proportion to it. It is taken in"
            " N/mm2: 4 % of steel with a modulus of 210000 gives 8400"
        )
    return None


@checked
class Hamann(FurtherGroup):
    """A bent section, given by a1 and a2 or by the measured strains epsb and epse."""

    group = "HAMANN"
    title = "Stress-strain curve from a beam test (Hamann 1952)"

    a1: float | None = input_field(
        "steel strain = A1 phi + A2 phi^2", STRAIN, 1e-6, 0.05, default=None, example=0.0024
    )
    a2: float | None = input_field("see A1", STRAIN, -0.05, 0.05, default=None, example=-0.0008)
    epsb: Row | None = input_field(
        "measured edge strains, in place of A1, A2", STRAIN, 0, 0.02, default=None, shape=(1000,)
    )
    epse: Row | None = input_field(
        "measured steel strains, one for each", STRAIN, 0, 0.05, default=None, shape=(1000,)
    )
    epsbb: float | None = input_field(
        "crushing strain; the greatest EPSB if not given",
        STRAIN,
        0.0002,
        0.02,
        default=None,
        example=0.0035,
    )
    muee: float = input_field("steel ratio times its modulus", STRESS, 100, 100_000, example=8400.0)
    phi: float = input_field(
        "edge strain / EPSBB, for k, lambda and M", NUMBER, 1e-6, 1, default=1.0
    )
    b: float = input_field("width", MM, 10, 100_000, example=200.0)
    h: float = input_field("effective depth", MM, 10, 20_000, example=300.0)

    one_of = ("a1", "a2", "epsbb")
    rules = (_usable_curve,)
    advice = (_odd_stiffness,)

    def compute(self) -> StressCurve:
        found = _parabola(self.a1, self.a2, self.epsbb, self.epsb, self.epse)
        assert not isinstance(found, str)  # _usable_curve has seen to that
        a1, a2, e = found
        first, second, third = stress_cubic(a1, a2, e)
        total = first + second + third
        c, edge = (first / total, second / total, third / total), self.muee * total
        peak = max(peak_position(a1, a2, e), 1.0, key=lambda phi: relative_stress(c, phi))
        k, lam = fullness(c, self.phi), centroid_ratio(c, self.phi)
        xi = depth_ratio(a1, a2, e, self.phi)
        sensitivity = 100 * abs(sum(stress_cubic(a1, 1.01 * a2, e)) / total - 1)
        warnings = [
            f"the fit is sensitive, since the method differentiates it: 1 % in A2 moves the edge"
            f" stress at failure by {sensitivity:.1f} %. Trust the fullness more than the curve."
        ]
        if (steel := max(a1 * i / 100 + a2 * (i / 100) ** 2 for i in range(101))) > YIELD_STRAIN:
            warnings.append(f"the steel strain reaches {steel:.2g}, but the steel must not yield.")
        return StressCurve(
            inputs=self,
            a1=a1,
            a2=a2,
            crushing_strain=e,
            edge_stress=edge,
            c1=c[0],
            c2=c[1],
            c3=c[2],
            peak_position=peak,
            peak_stress=edge * relative_stress(c, peak),
            fullness=k,
            centroid_ratio=lam,
            depth_ratio=xi,
            moment=moment(k * edge, xi, lam, self.b, self.h),
            sensitivity=sensitivity,
            curve=tuple(
                StressPoint(e * i / 20, edge * relative_stress(c, i / 20)) for i in range(21)
            ),
            warnings=tuple(warnings),
        )
