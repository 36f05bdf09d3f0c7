"""Whether a third crack forms between two others: the converged test of section 13.2.

The cracking force is put midway, and bond has exactly half the length to take it over. The margin
is the greatest rise in steel stress that any load up to rupture gives, over the rise SIGSR that
the force needs. The listing's balancing of the force drops out: at a margin of 1 it balances.
"""

from typing import NamedTuple

from eifler.port.common import Common, plastic_strain
from eifler.port.eiar import Spacing, Transfer, Zone, cracking_stress, zone_depth
from eifler.port.eitau import beyond_table
from eifler.refined.bar import NO_LIMIT, Concrete, Place, march
from eifler.refined.search import peak, root

SCATTER = 0.1  # with a margin this close to 1, scatter of the concrete decides (section 13.3)
TOLERANCE = 1e-4
MOST_STEPS = 40  # between proof stress and rupture
HUMP = 0.97  # of the highest margin found: a hump that reaches this may hide a higher one


class Block(NamedTuple):
    """Half the concrete between two cracks. x starts midway."""

    beam: Common
    zone: Zone
    length: float  # that has bond
    cracking_rise: float  # SIGSR


class CrackTest(NamedTuple):
    margin: float
    stress: float  # in the first crack when the third forms, or else at the greatest rise
    slip: float  # there


def unbonded_length(beam: Common) -> float:
    """The length without bond beside a crack, which EIAR assumes if KBUNDR is 0.5 or less."""
    return beam.atc * beam.ds if beam.kbundr <= 0.5 else 0.0


def crack_test(beam: Common, zone: Zone, transfer: Transfer) -> CrackTest:
    """The test between two cracks A1 apart."""
    block = _block(beam, zone, transfer)
    if block.length <= 0.0:  # the unbonded lengths overlap
        return CrackTest(0.0, transfer.sigr1, transfer.vr1)
    points = _margins(block)
    load, margin = _greatest(block, points)
    if margin >= 1.0:
        load = _cracking_load(block, points, load, margin)
    at_crack = _at_crack(load, block)
    return CrackTest(margin, at_crack.stress, at_crack.slip)


def spacing_of(
    beam: Common, zone: Zone, transfer: Transfer, pattern: int, test: CrackTest
) -> Spacing:
    """The spacing if that generation of cracks is the last (EIAR 188-202)."""
    unbonded = unbonded_length(beam)
    a1, half = transfer.a1 + unbonded, (transfer.a1 - unbonded) / 2.0
    spacing = 2.0 * a1 if pattern == 1 else a1 if pattern == 2 else a1 / 2.0
    depth = zone_depth(beam, zone, max(half, 0.0)) if pattern > 1 else 0.0
    beyond = beyond_table(test.slip, plastic_strain(test.stress, beam.bet02, beam.m), beam.tb)
    return Spacing(transfer, a1, spacing, pattern, test.stress, test.slip, depth, beyond)


def _block(beam: Common, zone: Zone, transfer: Transfer) -> Block:
    length = (transfer.a1 - unbonded_length(beam)) / 2.0  # EIAR 112, 117
    return Block(beam, zone, length, cracking_stress(beam, zone, zone_depth(beam, zone, length)))


def _at_crack(load: float, block: Block) -> Place:
    """The bar in the first crack. The load is the steel stress midway."""
    beam, zone, length, cracking_rise = block
    concrete = Concrete(zone, length, load + cracking_rise)
    border = length - beam.atc * beam.ds if beam.kbundr > 0.5 else length  # EIAR 156-157
    at = march(beam, concrete, False, Place(0.0, load, 0.0, 0.0), border, NO_LIMIT, TOLERANCE)
    return march(beam, concrete, True, at, length, NO_LIMIT, TOLERANCE)


def _margin(load: float, block: Block) -> float:
    return (_at_crack(load, block).stress - load) / block.cracking_rise


def _surplus(load: float, block: Block) -> float:
    return _margin(load, block) - 1.0


def _overstress(load: float, block: Block) -> float:
    return _at_crack(load, block).stress - block.beam.betz


def _margins(block: Block) -> list[tuple[float, float]]:
    """Points (load, margin), from the load that cracks the beam to the one that breaks the bar.

    Bond changes quickly once the steel yields, so from there the plastic strain sets the steps.
    """
    beam, load = block.beam, block.zone.sig0r
    e_fold = beam.bet02 / max(beam.m, 8.0)  # the rise in stress that multiplies the strain by e
    least = max(0.3 * e_fold, (beam.betz - beam.bet02) / MOST_STEPS)
    points = [(load, _margin(load, block))]
    stress = load + points[0][1] * block.cracking_rise
    while stress < beam.betz:
        sound = (load, stress - beam.betz)
        load += max(least, (beam.bet02 - e_fold - stress) / 3.0)
        stress = _at_crack(load, block).stress
        if stress >= beam.betz:
            broken = (load, stress - beam.betz)
            load = root(_overstress, block, sound, broken, TOLERANCE * block.cracking_rise)
            stress = beam.betz
        points.append((load, (stress - load) / block.cracking_rise))
    return points


def _greatest(block: Block, points: list[tuple[float, float]]) -> tuple[float, float]:
    """The top of the curve, which can have several humps."""
    best = points[0]
    for point in points:
        best = point if point[1] > best[1] else best
    for i in range(1, len(points) - 1):
        before, point, after = points[i - 1], points[i], points[i + 1]
        if before[1] < point[1] > after[1] and point[1] > HUMP * best[1]:
            top = peak(_margin, block, before[0], point, after[0], (after[0] - before[0]) / 8.0)
            best = top if top[1] > best[1] else best
    return best


def _cracking_load(
    block: Block, points: list[tuple[float, float]], top: float, margin: float
) -> float:
    """The first load at which the margin is 1."""
    if points[0][1] >= 1.0:
        return points[0][0]
    below, above = (points[0][0], points[0][1] - 1.0), (top, margin - 1.0)
    for load, value in points:
        if load >= top or value >= 1.0:
            above = above if load >= top else (load, value - 1.0)
            break
        below = (load, value - 1.0)
    return root(_surplus, block, below, above, 10.0 * TOLERANCE)
