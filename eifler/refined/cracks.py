"""EIAR's crack spacing, with a way out where its searches do not end."""

from dataclasses import replace

from eifler.port import eiar
from eifler.port.common import Common, NotComputed
from eifler.port.eiar import Spacing, Transfer, Zone
from eifler.port.trace import Trace

RESOLUTION = 0.01  # mm
LONGEST_TRANSFER = 50_000.0  # mm

BISECTED = "EIAR's search for the crack spacing does not end (F2, F12); it is bisected instead"
UNBALANCED = "EIAR's test for a third crack does not end (F12); it is made at the cracking force"


def crack_spacing(beam: Common, zone: Zone) -> tuple[Spacing, list[str]]:
    """The listing's spacing wherever it finds one, and notes on what was done otherwise."""
    notes = []
    try:
        transfer = eiar.transfer_length(beam, zone)
    except NotComputed:
        transfer = _bisect_transfer(beam, zone)
        notes.append(BISECTED)
    try:
        return eiar.crack_spacing(beam, zone, transfer), notes
    except NotComputed:
        return eiar.crack_spacing(beam, zone, transfer, None, _at_cracking), [*notes, UNBALANCED]


def _bisect_transfer(beam: Common, zone: Zone) -> Transfer:
    """The shortest length within which the march builds up the cracking force."""

    def within(length: float) -> Transfer | None:
        depth = eiar.zone_depth(beam, zone, length)
        steps = int(length / eiar.DELSR0) + 1
        try:
            found, _ = eiar.march_to_first_crack(beam, zone, length, depth, steps)
        except NotComputed:  # out of steps, so the length is too short
            return None
        return replace(found, a1=length) if found and found.a1 <= length else None

    first_guess, _ = eiar.march_to_first_crack(beam, zone, 0.0, zone.eu, eiar.MOST_STEPS)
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


def _at_cracking(
    beam: Common,
    zone: Zone,
    length: float,
    stress: float,
    force: float,
    lost: set[int],
    trace: Trace | None,
) -> tuple[float, float]:
    """One march with the cracking force midway: a crack forms if bond can deliver that force."""
    try:
        if length > 0:
            return eiar.march_between_cracks(beam, zone, length, stress, force, lost, trace)[:2]
    except NotComputed:  # the slip reverses: this load is too low to crack the concrete
        pass
    return stress, 0.0
