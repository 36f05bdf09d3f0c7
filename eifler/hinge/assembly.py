"""Make a Result of what a method has found."""

from dataclasses import replace
from typing import Any

from eifler.hinge import notes
from eifler.hinge.curves import CurvePoint
from eifler.hinge.eurocode import allowable_rotation, depth_ratio
from eifler.hinge.given_spacing import is_given
from eifler.hinge.kernels import Converged, Of1982
from eifler.hinge.ratios import ratios_of
from eifler.hinge.results import Result
from eifler.hinge.tasks import Task
from eifler.hinge.working import Answer, Solved
from eifler.inputs.advice import own_bond_tables
from eifler.inputs.beam import has_own_tables
from eifler.inputs.checks import advice_by_rule
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.method import Method
from eifler.inputs.steel import rupture_strain
from eifler.port import eitet
from eifler.port.common import Common
from eifler.port.eiff1 import MUE_LEAST


def solved_of(
    task: Task, method: Method, common: Common, answer: Answer, of_1982: Answer
) -> Solved:
    """The Result of this method's answer, with all that is the same by either method."""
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
    # With fewer bars than 0.1 %, the answer of 1982 is that of another beam (F8).
    has_both = method is Method.CONVERGED and common.mue >= MUE_LEAST
    beside = of_1982.fields.get("rotation_capacity") if has_both else None
    result = Result(
        inputs=beam,
        method=method,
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
    return Solved(task, result, answer.working, own_notes, of_1982)


def _on_the_input(task: Task, answer: Answer) -> list[str]:
    """The notes on doubtful input, but for one that has become the reason to stop."""
    advice = advice_by_rule(task.inputs)
    if task.origin.what_if not in (None, AS_GIVEN):  # its tables are ours, not the user's
        advice.pop(own_bond_tables, None)
    return [note for note in advice.values() if note != answer.fields.get("reason")]


def _curve_point(point: eitet.Point) -> CurvePoint:
    mm, bezm, tetag, sigm, _, elements, bkruem = point
    return CurvePoint(mm, bezm, tetag, bkruem, sigm, 2 * elements - 1 if elements else 0)


def shared_fields(common: Common, found: Of1982 | Converged) -> dict[str, Any]:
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


def converged_fields(common: Common, found: Converged) -> dict[str, Any]:
    return shared_fields(common, found) | {
        "numerical_error": found.error,
        "third_crack_margin": found.margin if found.working.spacing.ia > 1 else None,
        "other_crack_spacing": found.other_spacing or None,
        "other_rotation_capacity": found.other_capacity if found.other_spacing else None,
    }
