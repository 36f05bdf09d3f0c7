"""Compute one beam, as in 1982 or refined."""

from dataclasses import replace
from typing import Any, NamedTuple

from eifler.hinge import notes
from eifler.hinge.elastic import with_elastic_1982, with_elastic_refined
from eifler.hinge.eurocode import allowable_rotation
from eifler.hinge.results import CurvePoint, Result
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import Beam, has_own_tables, rupture_strain
from eifler.inputs.checks import advice_on
from eifler.port import eiar, eiff1
from eifler.port.common import Common, NotComputed
from eifler.port.trace import Trace
from eifler.refined.patterns import refine_beam
from eifler.refined.transfer import bisect_transfer

TWO_LOADS = "two loads (ABST) are our extension, which the 1982 program lacks; use --refined"
# With these the search for A1 has just failed, slowly, and need not fail again.
NO_TRANSFER = (eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK)


class Task(NamedTuple):
    """One beam of a series: n bars of diameter ds."""

    inputs: Beam
    cards: eiff1.Cards  # the inputs as the port takes them
    ds: float
    n: int
    reading_notes: tuple[str, ...] = ()
    opens: bool = True  # it is the first of its series

    def common(self) -> Common:
        """With two loads, BL is what lies outside them: there it is the beam of a point load."""
        common = eiff1.common(self.cards, self.ds, self.n)
        return replace(common, bl=common.bl - self.inputs.abst) if self.inputs.abst else common


class Answer(NamedTuple):
    """What one method has found."""

    fields: dict[str, Any]  # of the Result
    working: Working | None = None
    notes: tuple[str, ...] = ()


def solve(task: Task, refined: bool, trace: bool = False) -> Solved:
    beam, common = task.inputs, task.common()
    record = Trace() if trace and not beam.abst else None
    answer = Answer({"reason": TWO_LOADS}) if beam.abst else _as_in_1982(common, record)
    if refined:
        answer = _refined(common, beam.abst, answer)
    strain = rupture_strain(beam.bet02, beam.betz, beam.es, beam.m, beam.epsu)
    allowed, why_not = allowable_rotation(common, strain)
    own_notes = (*notes.on_the_bars(task.cards, common), *answer.notes)
    result = Result(
        inputs=beam,
        method="refined" if refined else "1982",
        ds=task.ds,
        n=task.n,
        effective_depth=common.h,
        reinforcement_ratio=common.mue,
        notes=(*task.reading_notes, *advice_on(beam), *own_notes),
        rupture_strain=strain,
        own_tables=has_own_tables(beam),
        eurocode_rotation=allowed,
        eurocode_reason=why_not,
        **answer.fields,
    )
    return Solved(result, answer.working, record, own_notes)


def _as_in_1982(common: Common, trace: Trace | None) -> Answer:
    try:
        hinge = eiff1.eiff1(common, trace)
    except NotComputed as stop:
        return Answer({"reason": str(stop)})
    rotation = hinge.rotation
    working = Working(hinge.zone, hinge.spacing, rotation.section, rotation.points)
    fields = _fields(common, working, rotation.sigmax)
    fields["rotation_with_elastic"] = with_elastic_1982(common, hinge.spacing.ar, rotation)
    return Answer(fields, working, tuple(notes.on_1982(common, hinge)))


def _refined(common: Common, between_loads: float, listing: Answer) -> Answer:
    if common.h <= common.d / 2.0:
        return Answer({"reason": eiff1.BARS_TOO_HIGH})
    try:
        zone = eiar.tension_zone(common)
        transfer = _transfer_of_1982(common, zone, listing)
        refined = refine_beam(
            common, zone, transfer or bisect_transfer(common, zone), between_loads
        )
    except NotComputed as stop:
        return Answer({"reason": str(stop)})
    except ArithmeticError:
        return Answer({"reason": eiff1.ARITHMETIC_FAILS})
    solution = refined.solution
    working = Working(zone, solution.spacing, solution.section, tuple(refined.points))
    fields = _fields(common, working, solution.failure_stress) | {
        "rotation_with_elastic": with_elastic_refined(solution),
        "numerical_error": refined.error,
        "rotation_capacity_1982": listing.fields.get("rotation_capacity"),
        "third_crack_margin": refined.margin if solution.spacing.ia > 1 else None,
        "other_crack_spacing": refined.other_spacing or None,
        "other_rotation_capacity": refined.other_capacity if refined.other_spacing else None,
    }
    bisected = [notes.BISECTED] * (transfer is None)
    return Answer(fields, working, (*bisected, *notes.on_refined(refined)))


def _transfer_of_1982(common: Common, zone: eiar.Zone, listing: Answer) -> eiar.Transfer | None:
    """EIAR's length A1, with which the bond tables are calibrated; None if it finds none."""
    if listing.working:
        return listing.working.spacing.transfer
    try:
        return (
            None if listing.fields["reason"] in NO_TRANSFER else eiar.transfer_length(common, zone)
        )
    except NotComputed:
        return None


def _fields(common: Common, working: Working, failure_stress: float) -> dict[str, Any]:
    """What both methods give."""
    section, spacing = working.section, working.spacing
    curve = tuple(
        CurvePoint(p.mm, p.bezm, p.tetag, p.bkruem, p.sigm, max(2 * p.elements - 1, 0))
        for p in working.points
    )
    # Without yield the concrete crushes first, and nothing is plastic.
    crushed = CurvePoint(
        section.mp * failure_stress / common.bet02, 0.0, 0.0, 0.0, failure_stress, 0
    )
    last = curve[-1] if curve else crushed
    breaks = "steel" if failure_stress >= common.betz else "concrete"
    return {
        "crack_spacing": spacing.ar,
        "crack_pattern": spacing.ia,
        "failure": breaks if curve else "no yield",
        "compression_depth": section.xu,
        "rotation_capacity": last.rotation,
        "curve": curve,
        "failure_moment": last.moment,
        "proof_moment": section.mp,
        "failure_steel_stress": last.steel_stress,
        "hinge_cracks": last.cracks,
        "crack_opening": last.curvature * spacing.ar * (common.h - section.xu),  # EITET 191-192
    }
