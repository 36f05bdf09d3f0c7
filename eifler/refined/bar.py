"""Steel stress and slip along a bonded bar: the differential equations, and a march along them.

    d stress / dx = 4 bond(slip, plastic strain) / diameter      (eq. 5a, 45)
    d slip / dx   = steel strain - concrete strain               (eq. 6, 50)

x runs towards the crack. Units are N and mm.
"""

from bisect import bisect_left
from typing import NamedTuple

from eifler.port.common import Common, NotComputed, plastic_strain
from eifler.port.eiar import Zone, concrete_strain, zone_depth
from eifler.port.eitau import GREATEST_BOND

GREATEST_STRAIN = 1000.0  # keeps a trial far beyond failure finite
LEAST_STEP = 1e-5  # of the length; a step this short is always taken, even across a jump
MOST_STEPS = 1500  # of one march, which ordinarily takes a few dozen
NO_LIMIT = 1e30

TOO_ABRUPT = "the bond tables or the steel law change too abruptly to be followed"


class Place(NamedTuple):
    """The bar at one place."""

    x: float
    stress: float
    slip: float
    plastic_slip: float  # the part of the slip that plastic strain has made


class Concrete(NamedTuple):
    """Concrete that stretches under the force that bond hands to it (section 13.2)."""

    zone: Zone
    crack: float  # x of the crack
    full_stress: float  # the steel stress at which the steel alone carries the force


def bond_stress(beam: Common, near: bool, slip: float, plastic: float) -> float:
    """The bond law near a crack or away from it, N/mm² (eq. 10).

    A trial step may well leave the table's range, so where EITAU pauses, this holds the stress
    within its limits. It cannot share EITAU's interpolation either. That must keep the listing's
    order and form each slope first, which overflows if two slips of a table lie very close.
    """
    table, factor = (beam.tc, beam.kbundr) if near else (beam.tb, beam.kbund)
    slips, strains = table.va, table.e
    j, i = bisect_left(slips, slip, 1, 22), bisect_left(strains, plastic, 1, 4)
    along = (plastic - strains[i - 1]) * (1.0 / (strains[i] - strains[i - 1]))
    lower, upper = table.ta[j - 1], table.ta[j]
    before = lower[i - 1] + along * (lower[i] - lower[i - 1])
    after = upper[i - 1] + along * (upper[i] - upper[i - 1])
    stress = before + (slip - slips[j - 1]) / (slips[j] - slips[j - 1]) * (after - before)
    stress = GREATEST_BOND if stress > GREATEST_BOND else stress if stress > 0.0 else 0.0
    return stress * (factor * beam.betaw / 30.0)


def stress_limit(beam: Common) -> float:
    """Where the steel law is cut off: a little beyond rupture, so that it is smooth up to there."""
    beyond_rupture = beam.betz * (1.0 + 1.0 / beam.m)
    return min(beyond_rupture, float(beam.bet02 * (GREATEST_STRAIN / 0.002) ** (1.0 / beam.m)))


def _rates(
    beam: Common,
    concrete: Concrete | None,
    near: bool,
    limit: float,
    x: float,
    stress: float,
    slip: float,
) -> tuple[float, float, float]:
    """The change per mm of stress, slip and plastic slip."""
    plastic = plastic_strain(stress if stress < limit else limit, beam.bet02, beam.m)
    strain = plastic + stress / beam.es
    if concrete is not None:
        zone, crack, full_stress = concrete
        depth = zone_depth(beam, zone, crack - x)
        strain -= concrete_strain(beam, zone, zone.as_ * (full_stress - stress), depth)
    return 4.0 / beam.ds * bond_stress(beam, near, slip, plastic), strain, plastic


def march(
    beam: Common,
    concrete: Concrete | None,
    near: bool,
    start: Place,
    end: float,
    slip_limit: float,
    tolerance: float,
) -> Place:
    """March with one bond law up to x = end, or until the slip reaches its limit.

    Without concrete the blocks are rigid. The steps are those of Bogacki and Shampine (1989):
    three slopes give the step, and a fourth its error, which sets the length of the next.
    """
    if end <= start.x:
        return start
    x, stress, slip, plastic_slip = start
    limit, least = stress_limit(beam), LEAST_STEP * (end - x)
    step = (end - x) / 8.0
    s1, v1, p1 = _rates(beam, concrete, near, limit, x, stress, slip)
    for _ in range(MOST_STEPS):
        if x >= end or slip >= slip_limit * (1.0 - tolerance):
            return Place(x, stress, slip, plastic_slip)
        # Plain tests, since min and max would take a twentieth of a beam's time.
        if step < least:
            step = least
        if step > end - x:
            step = end - x
        half, most = 0.5 * step, 0.75 * step
        s2, v2, p2 = _rates(
            beam, concrete, near, limit, x + half, stress + half * s1, slip + half * v1
        )
        s3, v3, p3 = _rates(
            beam, concrete, near, limit, x + most, stress + most * s2, slip + most * v2
        )
        new_stress = stress + step * (2.0 * s1 + 3.0 * s2 + 4.0 * s3) / 9.0
        new_slip = slip + step * (2.0 * v1 + 3.0 * v2 + 4.0 * v3) / 9.0
        s4, v4, p4 = _rates(beam, concrete, near, limit, x + step, new_stress, new_slip)

        # Both errors are relative; that of the stress counts by what it does to the strain.
        elastic = new_stress / beam.es
        steepness = (elastic + beam.m * p4) / (elastic + p4)
        in_strain = abs(-5.0 * s1 + 6.0 * s2 + 8.0 * s3 - 9.0 * s4) * steepness / new_stress
        in_slip = abs(-5.0 * v1 + 6.0 * v2 + 8.0 * v3 - 9.0 * v4) / (abs(new_slip) + elastic * step)
        error = step / 72.0 * (in_strain + in_slip) / tolerance
        if step > least and error <= 1.0 and new_slip > slip_limit * (1.0 + tolerance):
            step *= (slip_limit - slip) / (new_slip - slip)
            continue
        if step <= least or error <= 1.0:
            x = end if step == end - x else x + step
            stress, slip = new_stress, new_slip
            plastic_slip += step * (2.0 * p1 + 3.0 * p2 + 4.0 * p3) / 9.0
            s1, v1, p1 = s4, v4, p4
        step *= 0.2 if not error < 64.0 else 3.0 if error < 0.02 else 0.8 / error ** (1.0 / 3.0)
    raise NotComputed(TOO_ABRUPT)
