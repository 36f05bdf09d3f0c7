"""What a run is asked for, and the one place in which a beam's method is chosen."""

from typing import NamedTuple

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import as_in_1982, solve
from eifler.hinge.tasks import Task
from eifler.hinge.working import Solved
from eifler.inputs.errors import DeckError
from eifler.inputs.method import Method
from eifler.inputs.source import Origin
from eifler.inputs.wrapped import unwrapped


class Request(NamedTuple):
    method: Method | None = None  # if the user has named one
    is_a_printout: bool = False
    trace: bool = False
    corrections: bool = False  # a printout of 1982 gets the converged results beside it


def method_for(origin: Origin, request: Request) -> Method:
    """The method that is named, or else that of a Result, or else the usual one of this output."""
    if method := request.method or origin.method:
        return method
    is_of_a_deck = origin.row is None and origin.what_if is None
    if request.is_a_printout and (is_of_a_deck or request.trace):
        return Method.OF_1982
    return Method.CONVERGED


def solved_for(task: Task, request: Request, kernels: Kernels = PLAIN) -> Solved:
    """The beam by its method."""
    method = method_for(task.origin, request)
    if method is Method.OF_1982 and request.corrections and not request.method:
        return as_in_1982(solve(task, Method.CONVERGED, request.trace, kernels))
    return solve(task, method, request.trace, kernels)


def named_by(refined: object) -> Method | None:
    """The method that the keyword `refined` names. Raises DeckError."""
    if refined is None:
        return None
    if not isinstance(refined := unwrapped(refined), bool):
        raise DeckError(f"refined must be True, False or None, not {repr(refined)[:40]}")
    return Method.CONVERGED if refined else Method.OF_1982
