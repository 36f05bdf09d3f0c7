"""Compute one beam, as in 1982 or refined."""

from dataclasses import replace

from eifler.hinge import notes
from eifler.hinge.results import CurvePoint, FailureMode, Result
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import Beam
from eifler.port import eiar, eiff1
from eifler.port.common import Common, NotComputed
from eifler.port.trace import Trace
from eifler.refined.patterns import refine_beam
from eifler.refined.transfer import bisect_transfer

# With these the search for A1 has just failed, slowly, and need not fail again.
NO_TRANSFER = (eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK)


def solve(
    beam: Beam, cards: eiff1.Cards, ds: float, n: int, refined: bool, trace: bool = False
) -> Solved:
    """The result for n bars of diameter ds. cards is the same beam as the port takes it."""
    common = eiff1.common(cards, ds, n)
    blank = Result(
        inputs=beam,
        method="refined" if refined else "1982",
        ds=ds,
        n=n,
        effective_depth=common.h,
        reinforcement_ratio=common.mue,
        notes=tuple(notes.on_the_bars(cards, common)),
    )
    listing = _as_in_1982(common, blank, Trace() if trace else None)
    if not refined or listing.result.reason == eiff1.BARS_TOO_HIGH:
        return listing
    try:
        return _refined(common, blank, listing)
    except NotComputed as stop:
        return Solved(replace(blank, reason=str(stop)), None, listing.trace)
    except ArithmeticError:
        return Solved(replace(blank, reason=eiff1.ARITHMETIC_FAILS), None, listing.trace)


def _as_in_1982(common: Common, blank: Result, trace: Trace | None) -> Solved:
    try:
        hinge = eiff1.eiff1(common, trace)
    except NotComputed as stop:
        return Solved(replace(blank, reason=str(stop)), None, trace)
    rotation = hinge.rotation
    working = Working(hinge.zone, hinge.spacing, rotation.section, rotation.points)
    result = _filled(blank, common, working, rotation.sigmax, *notes.on_1982(common, hinge))
    return Solved(result, working, trace)


def _refined(common: Common, blank: Result, listing: Solved) -> Solved:
    zone = eiar.tension_zone(common)
    transfer = _transfer_of_1982(common, zone, listing)
    refined = refine_beam(common, zone, transfer or bisect_transfer(common, zone))
    solution = refined.solution
    working = Working(zone, solution.spacing, solution.section, tuple(refined.points))
    remarks = [notes.BISECTED] * (transfer is None) + [*notes.on_refined(refined)]
    result = replace(
        _filled(blank, common, working, solution.failure_stress, *remarks),
        numerical_error=refined.error,
        rotation_capacity_1982=listing.result.rotation_capacity,
        third_crack_margin=refined.margin if solution.spacing.ia > 1 else None,
        other_crack_spacing=refined.other_spacing or None,
        other_rotation_capacity=refined.other_capacity if refined.other_spacing else None,
    )
    return Solved(result, working, listing.trace)


def _transfer_of_1982(common: Common, zone: eiar.Zone, listing: Solved) -> eiar.Transfer | None:
    """EIAR's length A1, with which the bond tables are calibrated; None if it finds none."""
    if listing.working:
        return listing.working.spacing.transfer
    try:
        return None if listing.result.reason in NO_TRANSFER else eiar.transfer_length(common, zone)
    except NotComputed:
        return None


def _filled(
    blank: Result, common: Common, working: Working, failure_stress: float, *remarks: str
) -> Result:
    curve = tuple(
        CurvePoint(p.mm, p.bezm, p.tetag, p.bkruem, p.sigm, max(2 * p.elements - 1, 0))
        for p in working.points
    )
    failure: FailureMode = (
        "no yield" if not curve else "steel" if failure_stress >= common.betz else "concrete"
    )
    return replace(
        blank,
        crack_spacing=working.spacing.ar,
        crack_pattern=working.spacing.ia,
        failure=failure,
        compression_depth=working.section.xu,
        rotation_capacity=curve[-1].rotation if curve else 0.0,
        curve=curve,
        notes=(*blank.notes, *remarks),
    )
