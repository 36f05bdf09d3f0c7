"""From Beams and decks to single beams, each ready to be computed."""

from collections.abc import Iterable, Iterator, Mapping, Sized
from io import IOBase
from itertools import compress, repeat
from typing import Any, NamedTuple

from eifler.hinge.results import Result
from eifler.inputs.beam import Beam, as_cards, as_common
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError
from eifler.inputs.method import Method
from eifler.inputs.source import Origin, Source
from eifler.inputs.study import MOST_BEAMS, count_beams, too_many_beams
from eifler.port import eiff1
from eifler.port.common import Common

Beams = Beam | Source | Result | Iterable[Beam | Source | Result]


class Task(NamedTuple):
    """One beam of a series: n bars of diameter ds."""

    inputs: Beam
    cards: eiff1.Cards  # the inputs as the port takes them
    ds: float
    n: int
    origin: Origin = Origin()
    opens: bool = True  # it is the first of its series

    def common(self, method: Method) -> Common:
        """The beam as this method takes it."""
        return as_common(self.inputs, self.cards, self.ds, self.n, method)

    def with_bars_for(self, method: Method) -> "Task":
        """The task for this method. Without a loop over N, only 1982 raises NA to 0.1 % (F8)."""
        cards = self.cards
        if cards.ne > cards.na or cards.na == 0:  # Eifler's loop chooses them
            return self
        n = cards.na
        if method is Method.OF_1982:
            depth = eiff1.effective_depth(cards.d, cards.heiga, self.ds)
            n = eiff1.first_count(cards, self.ds, depth)
        return self if n == self.n else self._replace(n=n)


def task_of(result: Result) -> Task:
    """The task that gives this Result again, and with it the working."""
    measured = tuple(each for each in vars(result).items() if each[0].startswith("measured_"))
    origin = Origin(
        file=result.source,
        name=result.name,
        measured=measured,
        stands_apart=result.stands_apart,
        what_if=result.what_if,
        method=result.method,
    )
    return Task(result.inputs, as_cards(result.inputs), result.ds, result.n, origin)


def tasks_of(beams: Beams, wanted: Iterator[bool] | None = None) -> Iterator[Task]:
    """Every single beam, in order; or, given a flag for each, only the wanted ones."""
    wanted = wanted or repeat(True)
    for item in items_of(beams):
        if isinstance(item, Beam):
            yield from compress(_series(item, Origin()), wanted)
        elif isinstance(item, Result):
            yield from compress([task_of(item)], wanted)
        elif not isinstance(item, Source):
            raise not_beams(item)
        elif item.beam_count == len(item):  # no series, so the others need not even be built
            for entry in item.entries(wanted):
                yield from _series(*entry)
        else:
            every = (task for entry in item.entries(repeat(True)) for task in _series(*entry))
            yield from compress(every, wanted)


def count_of(beams: Beams) -> int | None:
    """How many single beams there are, or None if only running through them would tell."""
    items = items_of(beams)
    if not isinstance(items, Sized):
        return None
    return sum(map(_count, items))


def not_beams(thing: object) -> DeckError:
    """The error for something that was handed over in place of beams."""
    if isinstance(thing, dict) and not hasattr(thing, "todict"):
        mend = "Beam(**inputs) makes one from a dictionary"
    elif hasattr(thing, "itertuples"):
        mend = "read_table makes a Table of it"
    else:
        mend = "see read_deck, parse_deck and read_table"
    return DeckError(f"expected a Deck or Beams, not {type(thing).__name__}; {mend}")


def items_of(beams: Any) -> Iterable[Any]:
    """The items of a collection, or else the one thing that was given."""
    # Text, files and DataFrames can be iterated too, but give no beams.
    single = isinstance(beams, Source | str | bytes | Mapping | IOBase) or hasattr(beams, "columns")
    return beams if isinstance(beams, Iterable) and not single else [beams]


def _count(item: object) -> int:
    if isinstance(item, Source):
        return item.beam_count
    if not isinstance(item, Beam) or (item.dsn is None and item.ne is None):
        return 1
    count = count_beams(item, Choices())
    if count > MOST_BEAMS:
        raise DeckError(too_many_beams())
    return count


def _series(beam: Beam, origin: Origin) -> Iterator[Task]:
    cards = as_cards(beam)
    for index, (ds, n) in enumerate([origin.bars] if origin.bars else eiff1.bars(cards)):
        yield Task(beam, cards, ds, n, origin, index == 0)
