"""A crack spacing that is given as AREIN, and so takes the place of EIAR's search."""

from eifler.port.common import Common, NotComputed
from eifler.port.eiar import Spacing, Transfer, tension_zone
from eifler.port.eiff1 import ARITHMETIC_FAILS, BARS_TOO_HIGH, Hinge
from eifler.port.eitet import eitet
from eifler.port.trace import Trace

NO_PATTERN = 0  # in place of IA, which is 1, 2 or 3 after a search
SPACING_TOO_LONG = "AREIN is so long that the steel breaks at the first stress level (F7)"


def no_search(one_crack: bool) -> Transfer:
    """In place of EIAR's transfer length. Of that, EITET reads only whether one crack is all."""
    return Transfer(0.0, 0.0, 0.0, 0.0, one_crack)


def given_spacing(ar: float, one_crack: bool) -> Spacing:
    """Cracks that are ar apart, in the form in which EIAR hands them to EITET."""
    return Spacing(no_search(one_crack), 0.0, ar, NO_PATTERN, 0.0, 0.0, 0.0, False)


def is_given(spacing: Spacing) -> bool:
    return spacing.ia == NO_PATTERN


def eiff1_with_spacing(beam: Common, arein: float, trace: Trace | None) -> Hinge:
    """Compute one beam as the port's eiff1 does, but without EIAR's search."""
    if beam.h <= beam.d / 2.0:
        raise NotComputed(BARS_TOO_HIGH)
    try:
        zone, spacing = tension_zone(beam), given_spacing(arein, False)
        rotation = eitet(beam, zone, spacing, trace)
    except ArithmeticError as error:
        raise NotComputed(ARITHMETIC_FAILS) from error
    if rotation.table[0].s > beam.betz:  # the straight line up to it could give any rotation
        raise NotComputed(SPACING_TOO_LONG)
    return Hinge(zone, spacing, rotation)
