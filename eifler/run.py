"""Compute beams, one after another or on an executor, always in the deck's order."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from eifler.beam import Beam, as_cards
from eifler.errors import DeckError
from eifler.hinge import compute_beam
from eifler.port.eiff1 import Cards, bars
from eifler.results import Result
from eifler.study import MOST_BEAMS, count_beams, too_many_beams

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Task = tuple[Beam, Cards, float, int]


def compute(beam: Beam, *, refined: bool = False) -> Result:
    """One beam, as in 1982 or refined. Raises DeckError if it stands for a series of beams."""
    if not isinstance(beam, Beam):
        raise DeckError(f"compute takes a Beam, not {type(beam).__name__}; see compute_all")
    first, *more = islice(_tasks([beam]), 2)
    if more:
        raise DeckError("DSN or NE makes this a series of beams; use compute_all")
    return compute_beam(*first, refined)


def compute_all(
    beams: Beam | Iterable[Beam],
    *,
    refined: bool = False,
    executor: "Executor | None" = None,
    ahead: int = 32,
) -> Iterator[Result]:
    """Every beam of a Deck, a Beam or several Beams, in order and as it is asked for.

    Any concurrent.futures.Executor will do. It is given small batches, at most `ahead` at a
    time, so memory stays flat; raise that for a pool of more than about 16 workers.
    """
    if isinstance(beams, Beam) and count_beams(beams, {}) > MOST_BEAMS:
        raise DeckError(too_many_beams())
    return stream([beams] if isinstance(beams, Beam) else beams, refined, False, executor, ahead)


def stream(
    beams: Iterable[Beam], refined: bool, trace: bool, executor: "Executor | None", ahead: int
) -> Iterator[Result]:
    """compute_all, with the port's working kept if trace is set."""
    tasks = _tasks(beams)
    if executor is None:
        yield from (compute_beam(*task, refined, trace) for task in tasks)
        return
    size = 2 if refined else 8  # some 50 ms of work
    pending: deque[Future[list[Result]]] = deque()
    try:
        while batch := list(islice(tasks, size)):
            pending.append(executor.submit(_compute_batch, batch, refined, trace))
            if len(pending) >= ahead:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _tasks(beams: Iterable[Beam]) -> Iterator[Task]:
    for beam in beams:
        if not isinstance(beam, Beam):
            raise DeckError(f"expected a Deck or Beams, not {type(beams).__name__}; see read_deck")
        cards = as_cards(beam)
        for ds, n in bars(cards):
            yield beam, cards, ds, n


def _compute_batch(batch: list[Task], refined: bool, trace: bool) -> list[Result]:
    return [compute_beam(*task, refined, trace) for task in batch]
