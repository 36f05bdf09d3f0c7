"""EIAR's length A1 from the first crack to the second, where its own search does not end."""

from collections.abc import Callable

from eifler.port import eiar
from eifler.port.common import Common, NotComputed
from eifler.port.eiar import Transfer, Zone

RESOLUTION = 0.01  # mm
LONGEST_TRANSFER = 50_000.0  # mm


MarchToFirstCrack = Callable[[Common, Zone, float, float, int], tuple[Transfer | None, int]]


def bisect_transfer(
    beam: Common, zone: Zone, march: MarchToFirstCrack = eiar.march_to_first_crack
) -> Transfer:
    """The shortest length within which EIAR's march builds up the cracking force."""

    def within(length: float) -> Transfer | None:
        depth = eiar.zone_depth(beam, zone, length)
        steps = int(length / eiar.DELSR0) + 1
        try:
            found, _ = march(beam, zone, length, depth, steps)
        except NotComputed:  # out of steps, so the length is too short
            return None
        return found._replace(a1=length) if found and found.a1 <= length else None

    first_guess, _ = march(beam, zone, 0.0, zone.eu, eiar.MOST_STEPS)
    short, long = 0.0, first_guess.a1 if first_guess else beam.ds
    while not (enough := within(long)):
        short, long = long, long * 1.25
        if long > LONGEST_TRANSFER:
            raise NotComputed(eiar.BOND_TOO_WEAK)
    while long - short > RESOLUTION:
        middle = (short + long) / 2
        if found := within(middle):
            long, enough = middle, found
        else:
            short = middle
    return enough
