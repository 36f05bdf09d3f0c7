"""One element at one load: a crack, with half a concrete block on either side (section 12.1)."""

from typing import NamedTuple

from eifler.port.common import Common, plastic_strain
from eifler.port.eitet import CONE_STRAIN, slip_limit
from eifler.refined.bar import NO_LIMIT, Place, march, stress_limit

LEAST_STRESS = 0.005  # of the proof stress; a bar with less is taken as idle


class Element(NamedTuple):
    """An element, with the bond that earlier loads have left it. x starts at its edge."""

    beam: Common
    crack: float  # x of the crack: half the spacing
    bond_ends: float  # from here to the crack, a cone of concrete has broken out
    tolerance: float


class State(NamedTuple):
    """The element under one load. Elongations are those of both its halves, mm."""

    load: float
    stress: float  # in the crack
    elongation: float
    plastic_elongation: float
    cone: float  # x where the slip reaches its limit near the crack; else bond_ends
    cone_strain: float  # the plastic strain there
    bond_ends: float


def edge(element: Element, load: float) -> Place:
    """Where the march starts. The load is the stress at the edge, over the proof stress.

    In a long element even no stress at the edge gives a high one in the crack. So loads from 0
    down to -1 leave that fraction of the bar idle, and the levels really do start near zero.
    """
    stress = (LEAST_STRESS + max(load, 0.0)) * element.beam.bet02
    return Place(max(-load, 0.0) * element.crack, stress, 0.0, 0.0)


def weak_bond_starts(element: Element) -> float:
    """x from which the law for bond near a crack holds."""
    return max(element.crack - element.beam.atc * element.beam.ds, 0.0)


def state_under(element: Element, load: float) -> State:
    """March from the edge to the crack."""
    beam, crack, bond_ends, tolerance = element
    at = edge(element, load)
    at = march(beam, None, False, at, weak_bond_starts(element), NO_LIMIT, tolerance)
    at = march(beam, None, True, at, bond_ends, slip_limit(beam.ds), tolerance)
    cone, cone_strain = min(at.x, bond_ends), _plastic(beam, at.stress)
    if cone_strain < CONE_STRAIN:
        bond_ends = cone  # without bond the strain stays below the limit, right up to the crack
    else:
        at = march(beam, None, True, at, bond_ends, NO_LIMIT, tolerance)
    at = without_bond(beam, at, crack)
    return State(load, at.stress, 2 * at.slip, 2 * at.plastic_slip, cone, cone_strain, bond_ends)


def without_bond(beam: Common, start: Place, end: float) -> Place:
    """The bar at x = end, if it has no bond on the way."""
    plastic, length = _plastic(beam, start.stress), end - start.x
    slip = start.slip + (plastic + start.stress / beam.es) * length
    return Place(end, start.stress, slip, start.plastic_slip + plastic * length)


def _plastic(beam: Common, stress: float) -> float:
    return plastic_strain(min(stress, stress_limit(beam)), beam.bet02, beam.m)
