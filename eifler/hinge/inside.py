"""The inside of one hinge under one load: its cracks, and the bar in its middle element."""

from functools import lru_cache
from typing import NamedTuple

from eifler.port import eitet
from eifler.port.common import Common, plastic_strain
from eifler.port.eiar import Spacing, tension_zone
from eifler.port.trace import ElementStep, Share, Trace
from eifler.refined import bar, element, loading, rotation
from eifler.refined.search import root

TOLERANCE = 1e-4
SAMPLES = 60  # in each length of the element that has its own bond law


class CrackedBeam(NamedTuple):
    """A beam whose crack spacing is known, and the method for it."""

    beam: Common
    spacing: Spacing
    between_loads: float
    refined: bool


class Crack(NamedTuple):
    """One crack of the hinge. The names are released, by Result.cracks."""

    x: float  # from midspan
    steel_stress: float
    rotation: float  # the plastic part, which it adds to that of the hinge


class Sample(NamedTuple):
    """The bar at one place of the middle element. The names are released, by Result.profile."""

    x: float  # from the crack
    slip: float
    bond_stress: float
    steel_stress: float
    plastic_strain: float


def cracks(hinge: CrackedBeam, stress: float) -> list[Crack]:
    """The cracks that add to the rotation, with this stress in the middle one."""
    if hinge.refined:
        shares = rotation.shares(_solution(hinge), stress)
    else:
        shares = _shares_of_1982(hinge, stress)
    right = [Crack(share.x, share.sigx, share.dtet) for share in shares]
    left = [crack._replace(x=-crack.x) for crack in reversed(right[1:])]
    return left + right


def profile(hinge: CrackedBeam, stress: float) -> list[Sample]:
    """The bar from the middle crack, which has this stress, to the edge of its element."""
    if hinge.refined:
        return _refined_samples(_solution(hinge), stress)[::-1]
    return _samples_of_1982(hinge.beam, hinge.spacing.ar, stress)[::-1]


@lru_cache(maxsize=8)
def _solution(hinge: CrackedBeam) -> rotation.Solution:
    return rotation.refine(hinge.beam, hinge.spacing, hinge.between_loads)[0]


def _shares_of_1982(hinge: CrackedBeam, stress: float) -> list[Share]:
    beam, spacing, trace = hinge.beam, hinge.spacing, Trace()
    found = eitet.eitet(beam, tension_zone(beam), spacing)
    eitet.hinge_point(beam, spacing, found.section, found.table, stress, trace)
    return trace.shares


def _samples_of_1982(beam: Common, spacing: float, stress: float) -> list[Sample]:
    """The start of each of the ten intervals, from the edge inwards, and then the crack."""
    steps = march_of_1982(beam, spacing, min(stress, beam.betz))
    length = spacing / 20
    # An interval's stress follows from the slip and bond at its start, and holds up to its end.
    samples = [
        Sample((10 - i) * length, step.vt, step.tvb, step.sig, step.epsp)
        for i, step in enumerate(steps)
    ]
    last = samples[-1]
    slip = last.slip + (last.plastic_strain + last.steel_stress / beam.es) * length
    return [*samples, last._replace(x=0.0, slip=slip)]


def march_of_1982(beam: Common, spacing: float, crack_stress: float) -> list[ElementStep]:
    """The port's march along half an element that ends at the given stress in the crack."""

    def excess(edge_stress: float, lost: set[int]) -> float:
        march = eitet.march_along_element(beam, spacing, edge_stress, lost.copy(), None)
        return march.sigris - crack_stress

    edge, lost, trace = 0.0, set[int](), Trace()
    while excess(edge + 1.0, lost) < 0:  # bond is lost as the load rises
        edge += 1.0
        eitet.march_along_element(beam, spacing, edge, lost, None)
    below, above = ((each, excess(each, lost)) for each in (edge, edge + 1.0))
    edge = root(excess, lost, below, above, 1e-9) if below[1] < 0 else edge
    eitet.march_along_element(beam, spacing, edge, lost, trace)
    return trace.element_marches[0]


def _refined_samples(solution: rotation.Solution, stress: float) -> list[Sample]:
    """The bar from the edge inwards. Where the bond law changes, a place comes twice."""
    beam, crack = solution.beam, solution.spacing.ar / 2
    before, after = loading.bracket(solution.response.states, stress)
    half = element.Element(beam, crack, before.bond_ends, TOLERANCE)
    load = after.load
    if before.stress < stress < after.stress:
        below, above = ((each.load, each.stress - stress) for each in (before, after))
        load = root(
            lambda x, e: element.state_under(e, x).stress - stress, half, below, above, 0.01
        )
    bond_ends, at = element.state_under(half, load).bond_ends, element.edge(half, load)
    samples = [Sample(crack, 0.0, 0.0, at.stress, 0.0)] if at.x > 0 else []  # the idle length
    for end, near in ((element.weak_bond_starts(half), False), (bond_ends, True), (crack, None)):
        start = at.x
        if end <= start:
            continue
        for steps_left in range(SAMPLES, -1, -1):
            x = end - (end - start) * steps_left / SAMPLES
            if near is None:
                at = element.without_bond(beam, at, x)
            else:
                at = bar.march(beam, None, near, at, x, bar.NO_LIMIT, TOLERANCE)
            plastic = plastic_strain(at.stress, beam.bet02, beam.m)
            bond = 0.0 if near is None else bar.bond_stress(beam, near, at.slip, plastic)
            samples.append(Sample(crack - x, at.slip, bond, at.stress, plastic))
    return samples
