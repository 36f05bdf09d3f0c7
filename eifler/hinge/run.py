"""Compute beams, one after another or on an executor, always in the deck's order."""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from eifler.hinge.batches import Batches, cores, solve_batch
from eifler.hinge.results import Result
from eifler.hinge.solve import solve
from eifler.hinge.tasks import Beams, not_beams, tasks_of
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Source

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future


def compute(beam: Beam | Result, *, refined: bool = False) -> Result:
    """One beam, as in 1982 or refined. A Result stands for its beam.

    Raises DeckError if it stands for a series of beams.
    """
    if not isinstance(beam, Beam | Result):
        if isinstance(beam, Source | list | tuple):
            raise DeckError(f"compute takes a Beam, not {type(beam).__name__}; see compute_all")
        raise not_beams(beam)
    first, *more = islice(tasks_of(beam), 2)
    if more:
        raise DeckError("DSN or NE makes this a series of beams; use compute_all")
    return solve(first, refined).result


def compute_all(
    beams: Beams,
    *,
    refined: bool = False,
    executor: "Executor | None" = None,
    ahead: int = 32,
    fast: bool = True,
) -> Iterator[Result]:
    """Every beam of a Deck, a Table, a Beam or several of them, in order and as it is asked for.

    Any concurrent.futures.Executor will do. It is given small batches, at most `ahead` at a
    time, so memory stays flat; raise that for a pool of more than about 16 workers.

    A large run is compiled if numba is installed, with the same results. fast=False forbids that.
    """
    if executor is not None and not hasattr(executor, "submit"):
        kind = type(executor).__name__
        raise DeckError(f"executor must be a concurrent.futures.Executor, not {kind}")
    batches = Batches(beams, refined, fast=fast)
    return (solved.result for solved in _in_order(batches, executor, ahead))


def solve_all(beams: Beams, refined: bool = False, trace: bool = False) -> Iterator[Solved]:
    """Each beam with its working, and with the port's trace if that is set. Never compiled."""
    return _in_order(Batches(beams, refined, trace), None, 0)


def _in_order(batches: Batches, executor: "Executor | None", ahead: int) -> Iterator[Solved]:
    batches.prepare(cores() if executor else 1)
    if executor is None:
        for batch in batches.share(size=1):
            yield from solve_batch(batch)
    else:
        pending: deque[Future[list[Solved]]] = deque()
        try:
            for batch in batches.share():
                pending.append(executor.submit(solve_batch, batch))
                if len(pending) >= ahead:
                    yield from pending.popleft().result()
            while pending:
                yield from pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()
    batches.finish()
