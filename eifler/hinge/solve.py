"""Compute one beam, as in 1982 or refined."""

from dataclasses import replace
from typing import Any

from eifler.hinge import notes
from eifler.hinge.eurocode import allowable_rotation, depth_ratio
from eifler.hinge.given_spacing import is_given, no_search
from eifler.hinge.kernels import PLAIN, Converged, Kernels, Listing
from eifler.hinge.ratios import ratios_of
from eifler.hinge.results import CurvePoint, Result
from eifler.hinge.tasks import Task
from eifler.hinge.working import Answer, Solved
from eifler.inputs.advice import mild_steel, own_bond_tables
from eifler.inputs.beam import Beam, has_own_tables
from eifler.inputs.checks import advice_by_rule
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.steel import rupture_strain
from eifler.port import eiar, eiff1, eitet
from eifler.port.common import Common, NotComputed
from eifler.port.trace import Trace
from eifler.refined.transfer import bisect_transfer

TWO_LOADS = "two loads (ABST) are our extension, which the 1982 program lacks; use --refined"
# With these the search for A1 has just failed, slowly, and need not fail again.
NO_TRANSFER = (eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK)


def solve(task: Task, refined: bool, trace: bool = False, kernels: Kernels = PLAIN) -> Solved:
    """Compute one beam, with its working. A refined one is computed as in 1982 first."""
    listed = task.with_bars_for(refined=False)
    common = listed.common()
    listing = _listing(task.inputs, common, trace, kernels)
    if not refined:
        return _solved(listed, common, listing, listing)
    typed = task.with_bars_for(refined=True)
    if typed.n == listed.n:
        return _solved(typed, common, _refined(task.inputs, common, listing, kernels), listing)
    common = typed.common()
    return _solved(typed, common, _refined(task.inputs, common, None, kernels), listing)


def as_in_1982(solved: Solved) -> Solved:
    """The same beam by the 1982 method, without computing it again."""
    if solved.result.method == "1982":
        return solved
    listed = solved.task.with_bars_for(refined=False)
    return _solved(listed, listed.common(), solved.listing, solved.listing)


def _solved(task: Task, common: Common, answer: Answer, listing: Answer) -> Solved:
    """The Result of this answer, with all that is the same by either method."""
    beam = task.inputs
    strain = rupture_strain(beam.bet02, beam.betz, beam.es, beam.m, beam.epsu)
    allowed = allowable_rotation(common, strain)
    own_tables = has_own_tables(beam)
    own_notes = (
        *notes.on_the_bars(task.cards, common),
        *answer.notes,
        *(notes.on_own_bond(beam, task.ds) if own_tables else ()),
        *notes.on_the_load(common),
        *notes.on_eurocode(common, allowed.rotation),
    )
    points = answer.working.points if answer.working else ()
    beside = None if answer is listing else listing.fields.get("rotation_capacity")
    result = Result(
        inputs=beam,
        method="1982" if answer is listing else "refined",
        ds=task.ds,
        n=task.n,
        effective_depth=common.h,
        reinforcement_ratio=common.mue,
        curve=tuple(map(_curve_point, points)),
        notes=(*_on_the_input(task, answer), *own_notes),
        rotation_capacity_1982=beside,
        concrete_tensile_strength=common.betbz,
        rupture_strain=strain,
        own_tables=own_tables,
        eurocode_rotation=allowed.rotation,
        eurocode_class=allowed.steel_class,
        eurocode_reason=allowed.reason,
        eurocode_depth_ratio=depth_ratio(common),
        what_if=task.origin.what_if,
        name=task.origin.name,
        source=task.origin.file,
        stands_apart=task.origin.stands_apart,
        **dict(task.origin.measured),
        **answer.fields,
    )
    if task.origin.measured:
        result = replace(result, **ratios_of(result))
    return Solved(task, result, answer.working, own_notes, listing)


def _on_the_input(task: Task, answer: Answer) -> list[str]:
    """The notes on doubtful input, but for one that has become the reason to stop."""
    advice = advice_by_rule(task.inputs)
    if task.origin.what_if not in (None, AS_GIVEN):  # its tables are ours, not the user's
        advice.pop(own_bond_tables, None)
    return [note for note in advice.values() if note != answer.fields.get("reason")]


def _listing(beam: Beam, common: Common, traced: bool, kernels: Kernels) -> Answer:
    if beam.abst:
        return Answer({"reason": TWO_LOADS})
    trace = Trace() if traced else None
    try:
        if trace:
            found = PLAIN.listing(common, beam.arein, trace)
        else:
            found = kernels.listing(common, beam.arein)
    except NotComputed as stop:
        return Answer({"reason": str(stop)}, trace=trace)
    return Answer(_fields(common, found), found.working, tuple(notes.on_1982(found)), trace)


def _refined(beam: Beam, common: Common, listing: Answer | None, kernels: Kernels) -> Answer:
    """The converged answer. If 1982 has computed these same bars, its search for A1 is reused."""
    if unsuited := mild_steel(beam.bet02):
        return Answer({"reason": unsuited})
    if common.h <= common.d / 2.0:
        return Answer({"reason": eiff1.BARS_TOO_HIGH})
    try:
        zone = eiar.tension_zone(common)
        if beam.arein:
            of_1982: eiar.Transfer | None = no_search(one_crack=False)
        else:
            of_1982 = _transfer_of_1982(common, zone, listing, kernels)
        transfer = of_1982 or bisect_transfer(common, zone, kernels.march)
        refined = kernels.converged(common, beam.arein, zone, transfer, beam.abst)
    except NotComputed as stop:
        return Answer({"reason": str(stop)})
    except (ArithmeticError, ValueError):  # the latter from a logarithm or a root
        return Answer({"reason": eiff1.ARITHMETIC_FAILS})
    fields = _fields(common, refined) | {
        "numerical_error": refined.error,
        "third_crack_margin": refined.margin if refined.working.spacing.ia > 1 else None,
        "other_crack_spacing": refined.other_spacing or None,
        "other_rotation_capacity": refined.other_capacity if refined.other_spacing else None,
    }
    bisected = [notes.BISECTED] if of_1982 is None else []
    return Answer(fields, refined.working, (*bisected, *notes.on_refined(refined)))


def _transfer_of_1982(
    common: Common, zone: eiar.Zone, listing: Answer | None, kernels: Kernels
) -> eiar.Transfer | None:
    """EIAR's length A1, with which the bond tables are calibrated; None if it finds none."""
    if listing and listing.working:
        return listing.working.spacing.transfer
    if listing and listing.fields["reason"] in NO_TRANSFER:
        return None
    try:
        return kernels.transfer_length(common, zone)
    except NotComputed:
        return None


def _curve_point(point: eitet.Point) -> CurvePoint:
    mm, bezm, tetag, sigm, _, elements, bkruem = point
    return CurvePoint(mm, bezm, tetag, bkruem, sigm, 2 * elements - 1 if elements else 0)


def _fields(common: Common, found: Listing | Converged) -> dict[str, Any]:
    """What both methods give."""
    working, failure_stress = found.working, found.failure_stress
    section, spacing = working.section, working.spacing
    if working.points:
        last = _curve_point(working.points[-1])
    else:  # the concrete crushes first, and nothing is plastic
        moment = section.mp * failure_stress / common.bet02
        last = CurvePoint(moment, 0.0, 0.0, 0.0, failure_stress, 0)
    breaks = "steel" if failure_stress >= common.betz else "concrete"
    element_rotation = last.curvature * spacing.ar
    return {
        "crack_spacing": spacing.ar,
        "crack_pattern": None if is_given(spacing) else spacing.ia,
        "transfer_length": None if is_given(spacing) else spacing.a1,
        "factor_k": eitet.factor_k(section.xu, spacing.ar),
        "crushing_strain": section.epsb0,
        "crushing_rotation": found.crushing_rotation,
        "element_rotation": element_rotation,
        "failure": breaks if working.points else "no yield",
        "compression_depth": section.xu,
        "rotation_capacity": last.rotation,
        "failure_moment": last.moment,
        "proof_moment": section.mp,
        "failure_steel_stress": last.steel_stress,
        "hinge_cracks": last.cracks,
        "rotation_with_elastic": found.with_elastic,
        "crack_opening": element_rotation * (common.h - section.xu),  # EITET 191-192
    }
