"""What a calculation leaves besides its Result, for the printout and the trace."""

from typing import NamedTuple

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


class Solved(NamedTuple):
    """One beam, with how its result came about."""

    task: Task
    result: Result
    working: Working | None = None  # None if it is not computed
    trace: Trace | None = None  # only if asked for
    own_notes: tuple[str, ...] = ()  # the result's notes, without those on the input
    # The trace is that of 1982, also beside a refined result. With it comes one of these.
    working_1982: Working | None = None
    reason_1982: str | None = None
