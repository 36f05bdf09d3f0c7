"""The beams of sections 13.3 and 15.3, shared by the figures and the comparison."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from scipy.optimize import brentq

from eifler import Beam, Result, compute_all
from eifler.hinge import kernels
from eifler.inputs import tables
from eifler.inputs.beam import as_cards, as_common
from eifler.inputs.method import Method
from eifler.port import eiff1, eitet
from eifler.port.common import Common, plastic_strain
from eifler.port.eitet import march_along_element
from eifler.port.trace import ElementStep, Trace
from eifler.refined.search import root
from eifler.report.published import CLAIMS, DATA

STANDARD: dict[str, Any] = {
    "b": 320,
    "d": 320,
    "bl": 3750,
    "betaw": 31,
    "bet02": 430,
    "betz": 530,
    "m": 14,
    "ds": 16,
    "na": 2,
}

# Our choices, where the text leaves the inputs open. Each figure's caption repeats them.
OLDER_LAW: dict[str, Any] = {  # other authors measured bond without plastic strain, far from cracks
    "atc": 0,
    "tb": tuple((row[0],) * len(row) for row in tables.TB),
    "td": tuple((row[0],) * len(row) for row in tables.TD),
}
BOND_ASSUMPTIONS: dict[str, dict[str, Any]] = {
    "bond as measured": {},
    "no weak bond beside the crack": {"atc": 0},
    "older law: also no loss by plastic strain": OLDER_LAW,
}
TENSILE_STRENGTHS = (1.5, 2.0, 2.5, 3.0)
DEPTHS = (200, 320, 500)
_TESTED = [
    steel
    for table in (DATA["a3"], DATA["a4"])
    for steel in zip(table["proof_stress"], table["strength"], strict=True)
]
STEELS = {  # the four criteria of Bild 67
    "strongest": max(_TESTED, key=lambda steel: steel[1]),
    "most hardening": max(_TESTED, key=lambda steel: steel[1] - steel[0]),
    "lowest proof stress": min(_TESTED),
    "least hardening": min(_TESTED, key=lambda steel: steel[1] - steel[0]),
}
# The pull-out tests state stresses on the bar's nominal area, 2.01 cm², but Tafel A4 on its true
# one, 2.05. With m = 10 this steel has the 2.0 % that specimen 390 showed at 535 N/mm².
PULLED_STEEL: dict[str, Any] = {"bet02": 425, "betz": 544, "m": 10}


def standard(**changes: Any) -> Beam:
    """The beam of Tafel 6 with two bars of 16 mm."""
    return Beam(**STANDARD | changes)


@cache
def by_size(refined: bool = False, **changes: Any) -> dict[float, Result]:
    """The standard beam with two bars of 8 to 28 mm. Beams without a result are left out."""
    results = compute_all(standard(**{"ds": 8, "dsn": 28} | changes), refined=refined)
    return {result.ds: result for result in results if result.status == "ok" and result.n == 2}


def by_steel(criterion: str, **changes: Any) -> dict[float, Result]:
    """by_size for a steel of Bild 67, with a strain of 0.04 at the tensile strength."""
    bet02, betz = STEELS[criterion]
    return by_size(bet02=bet02, betz=betz, m=None, epsu=0.04, **changes)


@cache
def by_count(betbz: float | None = None) -> dict[float, Result]:
    """The standard beam with two to seven bars of 16 mm."""
    results = compute_all(standard(ne=7, ndnein=1, betbz=betbz), refined=False)
    return {result.n: result for result in results}


def common(beam: Beam) -> Common:
    return as_common(beam, as_cards(beam), beam.ds, beam.na, Method.OF_1982)


def traced(beam: Beam) -> tuple[eiff1.Hinge, Trace]:
    """The port's whole result, and its working."""
    trace = Trace()
    return eiff1.eiff1(common(beam), trace), trace


def profile(beam: Beam, crack_stress: float) -> list[ElementStep]:
    """The port's march along half an element of the length AREIN, to this stress in the crack.

    Result.profile would not do: Bild 64 compares bond laws at a stress beyond the beam's failure.
    """
    c = common(beam)

    def excess(edge_stress: float, lost: set[int]) -> float:
        march = march_along_element(c, beam.arein, edge_stress, lost.copy(), None)
        return march.sigris - crack_stress

    edge, lost, trace = 0.0, set[int](), Trace()
    while excess(edge + 1.0, lost) < 0:  # bond is lost as the load rises
        edge += 1.0
        march_along_element(c, beam.arein, edge, lost, None)
    below, above = ((each, excess(each, lost)) for each in (edge, edge + 1.0))
    edge = root(excess, lost, below, above, 1e-9) if below[1] < 0 else edge
    march_along_element(c, beam.arein, edge, lost, trace)
    return trace.element_marches[0]


class TestedBeam(NamedTuple):
    """A beam of Tafel 5. Its materials are not printed, so we take those of Tafel 6."""

    name: str
    ds: float
    spacing: float  # measured
    rotation: float  # measured, with the elastic part
    quotient: float  # h_x,u / a_R

    def rotation_with(self, k: float) -> float:
        """The port's rotation with its elastic part, if the factor K of section 12.2 is given."""
        beam = replace(common(standard(ds=self.ds)), bk=k)
        return kernels.of_1982(beam, arein=self.spacing).with_elastic

    def fitting_k(self) -> float:
        """The K that gives the measured rotation."""
        return float(brentq(lambda k: self.rotation_with(k) - self.rotation, 1e-3, 0.5, xtol=1e-5))


TAFEL_5 = [
    TestedBeam(*entry)
    for entry in zip(
        CLAIMS["tafel5_rotation"].at,
        DATA["tafel5"]["ds"],
        *(CLAIMS[f"tafel5_{name}"].published for name in ("spacing", "rotation", "quotient")),
        strict=True,
    )
]


def rigid_bond_failure(result: Result, plane: bool = True) -> tuple[float, float]:
    """Plastic curvature in 1/mm and relative moment at failure, if the bar could not slip.

    With the whole tension zone cracked, the steel strain is the same everywhere. The report
    leaves open when the concrete crushes then. If plane, every section has the crushing strain;
    otherwise the element keeps its limit of eq. 29.
    """
    c = common(result.beam)
    spacing = result.crack_spacing or 0.0

    def spare_strain(stress: float) -> float:
        section = eitet.cracked_section(c, stress)
        rotation = eitet.crushing_rotation(c, spacing, section, None)[0]
        curvature = section.epsb0 / section.xu if plane else rotation / spacing
        strain = stress / c.es + plastic_strain(stress, c.bet02, c.m)
        return curvature * (c.h - section.xu) - strain

    stress = c.betz if spare_strain(c.betz) >= 0 else brentq(spare_strain, 1.0, c.betz)
    section = eitet.cracked_section(c, stress)
    curvature = plastic_strain(stress, c.bet02, c.m) / (c.h - section.xu)
    return curvature, stress * c.mue * (1 - section.kxu * section.rka) / c.betaw
