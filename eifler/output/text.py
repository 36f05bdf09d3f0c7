"""The printout as one string, for Python programs."""

from collections.abc import Iterable, Iterator

from eifler.decks.deck import Deck
from eifler.hinge.results import Result
from eifler.hinge.run import solve_all
from eifler.hinge.solve import solve
from eifler.hinge.tasks import task_of
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError
from eifler.output.formats import Format


def printout(
    source: Deck | Beam | Result | Iterable[Beam | Result],
    *,
    refined: bool = False,
    trace: bool = False,
) -> str:
    """What the command prints for a Deck, a Beam, a Result, or several Beams or Results.

    A Result keeps its own method, whatever `refined` says.
    """

    def solved(each: object) -> Iterator[Solved]:
        if isinstance(each, Result):
            return iter([solve(task_of(each), each.method == "refined", trace)])
        if isinstance(each, Beam):
            return solve_all(each, refined, trace)
        raise DeckError(f"expected a Deck, Beams or Results, not {type(each).__name__}")

    items = source if isinstance(source, Iterable) else [source]
    layout = Format(
        [group.compute() for group in source.methods] if isinstance(source, Deck) else []
    )
    pieces: list[str] = []
    last: Result | None = None
    for one in (one for each in items for one in solved(each)):
        opens = last is None or not _same_series(last, one.result)
        pieces.append(layout.beam(one._replace(task=one.task._replace(opens=opens))))
        last = one.result
    return "".join(pieces) + layout.tail


def _same_series(last: Result, now: Result) -> bool:
    same_deck = (last.inputs, last.method) == (now.inputs, now.method)
    return same_deck and (last.ds, last.n) < (now.ds, now.n)
