"""What a calculation leaves besides its Result, for the printout and the trace."""

from typing import Any, NamedTuple

from eifler.hinge.results import Result
from eifler.hinge.tasks import Task
from eifler.port.eiar import Spacing, Zone
from eifler.port.eitet import Point, Section
from eifler.port.trace import Trace


class Working(NamedTuple):
    """What the printout shows, in Eifler's names."""

    zone: Zone
    spacing: Spacing
    section: Section
    points: tuple[Point, ...]


class Answer(NamedTuple):
    """What one method has found."""

    fields: dict[str, Any]  # of the Result
    working: Working | None = None
    notes: tuple[str, ...] = ()
    trace: Trace | None = None  # only of 1982, and only if asked for


class Solved(NamedTuple):
    """One beam, with how its result came about."""

    task: Task
    result: Result
    working: Working | None  # None if it is not computed
    own_notes: tuple[str, ...]  # the result's notes, without those on the input
    of_1982: Answer  # what that method has found, also beside a converged result
    converged: Result | None = None  # beside a result of 1982, if both have been computed

    @property
    def trace(self) -> Trace | None:
        return self.of_1982.trace
