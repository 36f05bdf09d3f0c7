"""The beams of sections 13.3 and 15.3, shared by the figures and the comparison."""

from functools import cache
from typing import Any

from scipy.optimize import brentq

from eifler import Beam, Result, compute_all
from eifler.hinge.snapshot import march_of_1982
from eifler.inputs.beam import as_cards
from eifler.port import eiff1, eitet
from eifler.port.common import Common, plastic_strain
from eifler.port.trace import ElementStep, Trace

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
BOND_ASSUMPTIONS: dict[str, dict[str, float]] = {
    "bond as measured": {},
    "full bond beside the crack": {"atc": 0},
    "full bond, times 1.5 for more cover": {"atc": 0, "kbund": 1.5},
}
TENSILE_STRENGTHS = (1.5, 2.0, 2.5, 3.0)
DEPTHS = (200, 320, 500)
STEELS = ((405, 459), (430, 530), (436, 564), (398, 530))  # Tafel 6, and extremes of Tafel A4


def standard(**changes: Any) -> Beam:
    """The beam of Tafel 6 with two bars of 16 mm."""
    return Beam(**STANDARD | changes)


@cache
def by_size(refined: bool = False, **changes: Any) -> dict[float, Result]:
    """The standard beam with two bars of 8 to 28 mm. Beams without a result are left out."""
    results = compute_all(standard(**{"ds": 8, "dsn": 28} | changes), refined=refined)
    return {result.ds: result for result in results if result.status == "ok" and result.n == 2}


def by_steel(bet02: float, betz: float) -> dict[float, Result]:
    """With a strain of 0.04 at the tensile strength, as in Bild 67."""
    return by_size(bet02=bet02, betz=betz, m=None, epsu=0.04)


@cache
def by_count(betbz: float | None = None) -> dict[float, Result]:
    """The standard beam with two to seven bars of 16 mm."""
    return {result.n: result for result in compute_all(standard(ne=7, ndnein=1, betbz=betbz))}


def common(beam: Beam) -> Common:
    return eiff1.common(as_cards(beam), beam.ds, beam.na)


def traced(beam: Beam) -> tuple[eiff1.Hinge, Trace]:
    """The port's whole result, and its working."""
    trace = Trace()
    return eiff1.eiff1(common(beam), trace), trace


def profile(beam: Beam, spacing: float, crack_stress: float) -> tuple[ElementStep, ...]:
    """The port's march along half an element that ends at the given stress in the crack."""
    return march_of_1982(common(beam), spacing, crack_stress)


def rigid_bond_failure(result: Result, plane: bool = True) -> tuple[float, float]:
    """Plastic curvature in 1/mm and relative moment at failure, if the bar could not slip.

    With the whole tension zone cracked, the steel strain is the same everywhere. The report
    leaves open when the concrete crushes then. If plane, every section has the crushing strain;
    otherwise the element keeps its limit of eq. 29.
    """
    c = eiff1.common(as_cards(result.inputs), result.ds, result.n)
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
