"""A whole beam: its crack pattern and capacity, and those of the other pattern if it is close."""

from typing import NamedTuple

from eifler.port.common import Common, NotComputed, plastic_strain
from eifler.port.eiar import Spacing, Transfer, Zone
from eifler.port.eitau import beyond_table
from eifler.port.eitet import Point
from eifler.refined.rotation import Solution, capacity, curve, refine
from eifler.refined.third_crack import SCATTER, CrackTest, crack_test, spacing_of

STEEPEST_LAW = 1e5  # M; beyond it, all plastic strain falls within the rounding of a march
NO_HARDENING = "BETZ is too close to BET02: without any hardening, no length of bar yields"


class Refined(NamedTuple):
    solution: Solution
    points: list[Point]
    error: float  # of the capacity, rad
    extrapolated: bool  # the bond tables, before failure
    margin: float  # means nothing with one crack, or with a given spacing
    other_spacing: float  # 0 unless the other pattern may occur too
    other_capacity: float


def refine_beam(beam: Common, zone: Zone, transfer: Transfer, between_loads: float) -> Refined:
    """The converged answer, given EIAR's length A1."""
    _require_hardening(beam)
    if transfer.merk:
        pattern, test = 1, CrackTest(0.0, transfer.sigr1, transfer.vr1)
    else:
        test = crack_test(beam, zone, transfer)
        pattern = 3 if test.margin >= 1.0 else 2
    spacing = spacing_of(beam, zone, transfer, pattern, test)
    solution, points, error, beyond, _, _, _ = refine_with_spacing(beam, spacing, between_loads)
    other_spacing = other_capacity = 0.0
    if 1.0 - SCATTER <= test.margin <= 1.0 + SCATTER:
        other = spacing_of(beam, zone, transfer, 2 if pattern == 3 else 3, test)
        other_spacing, other_capacity = other.ar, capacity(refine(beam, other, between_loads)[0])
    return Refined(solution, points, error, beyond, test.margin, other_spacing, other_capacity)


def refine_with_spacing(beam: Common, spacing: Spacing, between_loads: float) -> Refined:
    """The converged answer for these cracks, with no regard to any other pattern."""
    _require_hardening(beam)
    solution, error = refine(beam, spacing, between_loads)
    slip = solution.response.failure.elongation / 2.0
    strain = plastic_strain(solution.failure_stress, beam.bet02, beam.m)
    beyond = spacing.extrapolated or beyond_table(slip, strain, beam.tb)
    return Refined(solution, curve(solution), error, beyond, 0.0, 0.0, 0.0)


def _require_hardening(beam: Common) -> None:
    if beam.m > STEEPEST_LAW:
        raise NotComputed(NO_HARDENING)
