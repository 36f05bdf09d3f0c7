"""Run the two methods for one beam. assembly.py makes the Result."""

from eifler.hinge import notes
from eifler.hinge.assembly import converged_fields, shared_fields, solved_of
from eifler.hinge.given_spacing import no_search
from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.tasks import Task
from eifler.hinge.working import Answer, Solved
from eifler.inputs.advice import mild_steel
from eifler.inputs.beam import Beam
from eifler.inputs.method import Method
from eifler.port import eiar, eiff1
from eifler.port.common import Common, NotComputed
from eifler.port.trace import Trace
from eifler.refined.transfer import bisect_transfer

# With these the search for A1 has just failed, slowly, and need not fail again.
NO_TRANSFER = (eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK)


def solve(task: Task, method: Method, trace: bool = False, kernels: Kernels = PLAIN) -> Solved:
    """Compute one beam, with its working. A converged one is computed as in 1982 first."""
    printed = task.with_bars_for(Method.OF_1982)
    printed_beam = printed.common(Method.OF_1982)
    of_1982 = _answer_of_1982(task.inputs, printed_beam, trace, kernels)
    if method is Method.OF_1982:
        return solved_of(printed, method, printed_beam, of_1982, of_1982)
    typed = task.with_bars_for(method)
    typed_beam = typed.common(method)
    # 1982 may have changed the bars or ATC (F8). Then its A1 is that of another beam.
    reusable = of_1982 if typed_beam == printed_beam else None
    answer = _converged_answer(task.inputs, typed_beam, reusable, kernels)
    return solved_of(typed, method, typed_beam, answer, of_1982)


def as_in_1982(solved: Solved) -> Solved:
    """What the 1982 method has given for this input. Nothing is computed again."""
    method, answer = Method.OF_1982, solved.of_1982
    if solved.result.method is method:
        return solved
    printed = solved.task.with_bars_for(method)
    old = solved_of(printed, method, printed.common(method), answer, answer)
    return old._replace(converged=solved.result)


def _answer_of_1982(beam: Beam, common: Common, traced: bool, kernels: Kernels) -> Answer:
    if beam.abst:
        return Answer({"reason": notes.TWO_LOADS})
    trace = Trace() if traced else None
    try:
        if trace:
            found = PLAIN.of_1982(common, beam.arein, trace)
        else:
            found = kernels.of_1982(common, beam.arein)
    except NotComputed as stop:
        return Answer({"reason": str(stop)}, trace=trace)
    return Answer(shared_fields(common, found), found.working, tuple(notes.on_1982(found)), trace)


def _converged_answer(
    beam: Beam, common: Common, of_1982: Answer | None, kernels: Kernels
) -> Answer:
    """The converged answer. Given that of 1982 for the same beam, it reuses its search for A1."""
    if unsuited := mild_steel(beam.bet02):
        return Answer({"reason": unsuited})
    if common.h <= common.d / 2.0:
        return Answer({"reason": eiff1.BARS_TOO_HIGH})
    try:
        zone = eiar.tension_zone(common)
        if beam.arein:
            searched: eiar.Transfer | None = no_search(one_crack=False)
        else:
            searched = _searched_transfer(common, zone, of_1982, kernels)
        transfer = searched or bisect_transfer(common, zone, kernels.march)
        found = kernels.converged(common, beam.arein, zone, transfer, beam.abst)
    except NotComputed as stop:
        return Answer({"reason": str(stop)})
    except (ArithmeticError, ValueError):  # the latter from a logarithm or a root
        return Answer({"reason": eiff1.ARITHMETIC_FAILS})
    bisected = [notes.BISECTED] if searched is None else []
    own_notes = (*bisected, *notes.on_converged(found))
    return Answer(converged_fields(common, found), found.working, own_notes)


def _searched_transfer(
    common: Common, zone: eiar.Zone, of_1982: Answer | None, kernels: Kernels
) -> eiar.Transfer | None:
    """EIAR's length A1, with which the bond tables are calibrated; None if it finds none."""
    if of_1982 and of_1982.working:
        return of_1982.working.spacing.transfer
    if of_1982 and of_1982.fields["reason"] in NO_TRANSFER:
        return None
    try:
        return kernels.transfer_length(common, zone)
    except NotComputed:
        return None
