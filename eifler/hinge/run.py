"""Compute beams, one after another or on an executor, always in the deck's order."""

from collections import deque
from collections.abc import Iterable, Iterator, Sized
from itertools import islice
from typing import TYPE_CHECKING

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.results import Result
from eifler.hinge.solve import Task, solve
from eifler.hinge.speed import WORK_THAT_PAYS, batch_size, fastest_kernels, work_of
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam, as_cards
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError
from eifler.inputs.study import MOST_BEAMS, count_beams, too_many_beams
from eifler.port.eiff1 import bars

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future


def compute(beam: Beam, *, refined: bool = False) -> Result:
    """One beam, as in 1982 or refined. Raises DeckError if it stands for a series of beams."""
    if not isinstance(beam, Beam):
        raise DeckError(f"compute takes a Beam, not {type(beam).__name__}; see compute_all")
    first, *more = islice(tasks_of([beam]), 2)
    if more:
        raise DeckError("DSN or NE makes this a series of beams; use compute_all")
    return solve(first, refined).result


def compute_all(
    beams: Beam | Iterable[Beam],
    *,
    refined: bool = False,
    executor: "Executor | None" = None,
    ahead: int = 32,
    fast: bool = True,
) -> Iterator[Result]:
    """Every beam of a Deck, a Beam or several Beams, in order and as it is asked for.

    Any concurrent.futures.Executor will do. It is given small batches, at most `ahead` at a
    time, so memory stays flat; raise that for a pool of more than about 16 workers.

    A large run is compiled if numba is installed, with the same results. fast=False forbids that.
    """
    return (solved.result for solved in solve_all(beams, refined, False, executor, ahead, fast))


def solve_all(
    beams: Beam | Iterable[Beam],
    refined: bool = False,
    trace: bool = False,
    executor: "Executor | None" = None,
    ahead: int = 32,
    fast: bool = False,
) -> Iterator[Solved]:
    """compute_all, with each beam's working, and with the port's trace if that is set."""
    if isinstance(beams, Beam):
        count = count_beams(beams, Choices())
        if count > MOST_BEAMS:
            raise DeckError(too_many_beams())
        beams = [beams]
    else:
        count = len(beams) if isinstance(beams, Sized) else getattr(beams, "beam_count", 0)
    batches = _batches(tasks_of(beams), count, refined, fast, one_by_one=executor is None)
    return _in_order(batches, refined, trace, executor, ahead)


def _batches(
    tasks: Iterator[Task], count: int, refined: bool, fast: bool, one_by_one: bool
) -> Iterator[tuple[list[Task], Kernels]]:
    """A run whose length is not known turns to the compiled kernels once it has proved long."""
    kernels, done = PLAIN, 0
    while batch := list(islice(tasks, 1 if one_by_one else batch_size(kernels, refined))):
        done += len(batch)
        if fast and work_of(max(count, done), refined) >= WORK_THAT_PAYS:
            kernels, fast = fastest_kernels(refined), False
        yield batch, kernels


def _in_order(
    batches: Iterator[tuple[list[Task], Kernels]],
    refined: bool,
    trace: bool,
    executor: "Executor | None",
    ahead: int,
) -> Iterator[Solved]:
    pending: deque[Future[list[Solved]]] = deque()
    try:
        for batch, kernels in batches:
            if executor is None:
                yield from solve_batch(batch, refined, trace, kernels)
                continue
            pending.append(executor.submit(solve_batch, batch, refined, trace, kernels))
            if len(pending) >= ahead:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def task_of(result: Result) -> Task:
    """A Result is plain data, so its working is found anew from this when it is needed."""
    return Task(result.inputs, as_cards(result.inputs), result.ds, result.n)


def tasks_of(beams: Iterable[Beam], reading_notes: tuple[str, ...] = ()) -> Iterator[Task]:
    reading_notes = getattr(beams, "reading_notes", reading_notes)  # a Deck has them
    for beam in beams:
        if not isinstance(beam, Beam):
            raise DeckError(f"expected a Deck or Beams, not {type(beams).__name__}; see read_deck")
        cards = as_cards(beam)
        for index, (ds, n) in enumerate(bars(cards)):
            yield Task(beam, cards, ds, n, reading_notes, index == 0)


def solve_batch(batch: list[Task], refined: bool, trace: bool, kernels: Kernels) -> list[Solved]:
    return [solve(task, refined, trace, kernels) for task in batch]
