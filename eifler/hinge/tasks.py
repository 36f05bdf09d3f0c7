"""From Beams and decks to single beams, each ready to be computed."""

from collections.abc import Iterable, Iterator, Mapping, Sized
from dataclasses import replace
from io import IOBase
from itertools import compress, repeat
from typing import Any, NamedTuple

from eifler.hinge.results import Result
from eifler.inputs.beam import Beam, as_cards
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError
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

    def common(self) -> Common:
        """With two loads, BL is what lies outside them: there it is the beam of a point load."""
        common = eiff1.common(self.cards, self.ds, self.n)
        return replace(common, bl=common.bl - self.inputs.abst) if self.inputs.abst else common


def task_of(result: Result) -> Task:
    """A Result is plain data, so its working is found anew from this when it is needed."""
    measured = tuple(each for each in vars(result).items() if each[0].startswith("measured_"))
    origin = Origin(file=result.source, name=result.name, measured=measured, what_if=result.what_if)
    return Task(result.inputs, as_cards(result.inputs), result.ds, result.n, origin)


def tasks_of(beams: Beams, wanted: Iterator[bool] | None = None) -> Iterator[Task]:
    """Every single beam, in order; or, given a flag for each, only the wanted ones."""
    wanted = wanted or repeat(True)
    for part in parts_of(beams):
        if isinstance(part, Beam):
            yield from compress(_series(part, Origin()), wanted)
        elif isinstance(part, Result):
            yield from compress([task_of(part)], wanted)
        elif not isinstance(part, Source):
            raise not_beams(part)
        elif part.beam_count == len(part):  # no series, so the others need not even be built
            for entry in part.entries(wanted):
                yield from _series(*entry)
        else:
            every = (task for entry in part.entries(repeat(True)) for task in _series(*entry))
            yield from compress(every, wanted)


def count_of(beams: Beams) -> int | None:
    """How many single beams there are, or None if only running through them would tell."""
    parts = parts_of(beams)
    if not isinstance(parts, Sized):
        return None
    return sum(map(_count, parts))


def not_beams(thing: object) -> DeckError:
    """The error for something that was handed over in place of beams."""
    if isinstance(thing, dict) and not hasattr(thing, "todict"):
        mend = "Beam(**inputs) makes one from a dictionary"
    elif hasattr(thing, "itertuples"):
        mend = "read_table makes a Table of it"
    else:
        mend = "see read_deck, parse_deck and read_table"
    return DeckError(f"expected a Deck or Beams, not {type(thing).__name__}; {mend}")


def is_collection(thing: object) -> bool:
    """Text, files and DataFrames can be iterated too, but give no beams."""
    others = isinstance(thing, Source | str | bytes | Mapping | IOBase)
    return isinstance(thing, Iterable) and not others and not hasattr(thing, "itertuples")


def parts_of(beams: Any) -> Iterable[Any]:
    """The items of a collection, or else the one thing that was given."""
    return beams if is_collection(beams) else [beams]


def _count(part: object) -> int:
    if isinstance(part, Source):
        return part.beam_count
    if not isinstance(part, Beam) or (part.dsn is None and part.ne is None):
        return 1
    count = count_beams(part, Choices())
    if count > MOST_BEAMS:
        raise DeckError(too_many_beams())
    return count


def _series(beam: Beam, origin: Origin) -> Iterator[Task]:
    cards = as_cards(beam)
    for index, (ds, n) in enumerate([origin.bars] if origin.bars else eiff1.bars(cards)):
        yield Task(beam, cards, ds, n, origin, index == 0)
