"""The inside of one hinge under one load: its cracks, and the bar in its middle element."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from eifler.inputs.method import Method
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
    method: Method


class Crack(NamedTuple):
    """One crack of the hinge. Its names are those of Result.cracks."""

    x: float  # from midspan
    steel_stress: float
    rotation: float  # the plastic part, which it adds to that of the hinge


class Sample(NamedTuple):
    """The bar at one place of the middle element. Its names are those of Result.profile."""

    x: float  # from the crack
    slip: float
    bond_stress: float
    steel_stress: float
    plastic_strain: float


def cracks(hinge: CrackedBeam, stress: float) -> list[Crack]:
    """The cracks that add to the rotation, with this stress in the middle one."""
    if hinge.method is Method.CONVERGED:
        shares = rotation.shares(_solution(hinge), stress)
    else:
        shares = _shares_of_1982(hinge, stress)
    right = [Crack(share.x, share.sigx, share.dtet) for share in shares]
    left = [crack._replace(x=-crack.x) for crack in reversed(right[1:])]
    return left + right


def profile(hinge: CrackedBeam, stress: float) -> list[Sample]:
    """The bar from the middle crack, which has this stress, to the edge of its element."""
    if hinge.method is Method.CONVERGED:
        return _refined_samples(_solution(hinge), stress)[::-1]
    return _samples_of_1982(hinge, stress)[::-1]


@lru_cache(maxsize=8)
def _solution(hinge: CrackedBeam) -> rotation.Solution:
    return rotation.refine(hinge.beam, hinge.spacing, hinge.between_loads)[0]


@lru_cache(maxsize=8)
def _loading_of_1982(hinge: CrackedBeam) -> tuple[eitet.Rotation, list[list[ElementStep]]]:
    """The port's result, and the march of each stress level of its last pass."""
    trace = Trace()
    found = eitet.eitet(hinge.beam, tension_zone(hinge.beam), hinge.spacing, trace)
    return found, trace.element_marches


def _shares_of_1982(hinge: CrackedBeam, stress: float) -> list[Share]:
    found, trace = _loading_of_1982(hinge)[0], Trace()
    eitet.hinge_point(hinge.beam, hinge.spacing, found.section, found.table, stress, trace)
    return trace.shares


def _samples_of_1982(hinge: CrackedBeam, stress: float) -> list[Sample]:
    """The start of each of the ten intervals, from the edge inwards, and then the crack."""
    length, slip, samples = hinge.spacing.ar / 20, 0.0, []
    # An interval's stress follows from the slip and bond at its start, and holds up to its end.
    for i, (bond, steel, plastic) in enumerate(_intervals_of_1982(hinge, stress)):
        samples.append(Sample((10 - i) * length, slip, bond, steel, plastic))
        slip += (plastic + steel / hinge.beam.es) * length  # eq. 9
    return [*samples, samples[-1]._replace(x=0.0, slip=slip)]


def _intervals_of_1982(hinge: CrackedBeam, stress: float) -> list[tuple[float, float, float]]:
    """Bond, stress and plastic strain of each interval, read off the port's marches.

    They are read as the port reads its rotations, so that the strains add up to those.
    """
    found, marches = _loading_of_1982(hinge)
    for lower, upper in pairwise(marches):
        if lower[-1].sig <= stress <= upper[-1].sig:
            share = (stress - lower[-1].sig) / (upper[-1].sig - lower[-1].sig)
            return [
                (
                    low.tvb + share * (high.tvb - low.tvb),
                    low.sig + share * (high.sig - low.sig),
                    low.epsp + share * (high.epsp - low.epsp),
                )
                for low, high in zip(lower, upper, strict=True)
            ]
    # Outside its marches the port has only straight lines (F7, F13), so the first is scaled.
    first, plastic_share = found.table[0], 0.0
    if stress > 0.9 * hinge.beam.bet02 and first.t > 0:
        plastic_share = eitet.element_rotation(hinge.beam, found.table, stress, 1.0) / first.t
    share = stress / first.s
    return [(share * each.tvb, share * each.sig, plastic_share * each.epsp) for each in marches[0]]


def _refined_samples(solution: rotation.Solution, stress: float) -> list[Sample]:
    """The bar from the edge inwards. Where the bond law changes, a place comes twice."""
    beam, crack = solution.beam, solution.spacing.ar / 2
    if stress <= solution.response.states[0].stress:  # so little that the bar counts as idle
        return [Sample(x, 0.0, 0.0, stress, 0.0) for x in (crack, 0.0)]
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
