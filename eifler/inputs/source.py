"""Checked input that stands for many beams: a deck, a table, or several of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.method import Method

Values = dict[str, list[float | None]]  # for each scalar input, those that occur


class Origin(NamedTuple):
    """What a source says of a beam besides its inputs."""

    file: str | None = None
    place: int = 0  # of that file among those of the run
    varied: tuple[str, ...] = ()  # the inputs that differ within it
    row: int | None = None  # in a table
    name: str | None = None
    measured: tuple[tuple[str, Any], ...] = ()  # by the names of a Result
    stands_apart: bool = False  # its sheet's ratios must not be pooled with those of others
    what_if: str | None = None  # which input is changed
    bars: tuple[float, int] | None = None  # DS and N, if only that member of a series is meant
    method: Method | None = None  # if it comes from a Result


class Source(ABC):
    """Input that gives Beams when it is iterated. Each may stand for a series of bars."""

    beam_count: int  # with every member of a series
    notes: tuple[str, ...]
    file: str | None

    @abstractmethod
    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        """The Beams with their origins. `wanted` has a flag for each, or it is skipped."""

    @abstractmethod
    def origins(self) -> Iterable[Origin]:
        """Every origin that its Beams have, at least once."""

    @abstractmethod
    def __len__(self) -> int:
        """The number of Beams that iterating gives."""

    def files(self) -> list["Source"]:
        """The decks and tables from which it comes."""
        return [self]

    def input_values(self) -> Values:
        return values_of(list(self))

    def __iter__(self) -> Iterator[Beam]:
        return (beam for beam, _ in self.entries(repeat(True)))

    def __bool__(self) -> bool:
        """Always true, since a deck without a Beam may still hold further groups."""
        return True


class Several(Source):
    """One source after another."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources, self.file = sources, None
        self.beam_count = sum(source.beam_count for source in sources)
        self.notes = tuple(note for source in sources for note in source.notes)

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        for place, source in enumerate(self.sources):
            for beam, origin in source.entries(wanted):
                yield beam, origin._replace(place=place) if place else origin

    def origins(self) -> Iterable[Origin]:
        return (origin for source in self.sources for origin in source.origins())

    def __len__(self) -> int:
        return sum(map(len, self.sources))

    def files(self) -> list[Source]:
        return files_of(self.sources)

    def input_values(self) -> Values:
        of_sources = [source.input_values() for source in self.sources]
        return {
            name: list(dict.fromkeys(value for each in of_sources for value in each[name]))
            for name in SCALARS
        }


def files_of(given: Iterable[object]) -> list[Source]:
    """The decks and tables behind these things. A lone Beam or Result has none."""
    return [file for each in given if isinstance(each, Source) for file in each.files()]


def values_of(beams: Sequence[Beam]) -> Values:
    return {name: list(dict.fromkeys(getattr(beam, name) for beam in beams)) for name in SCALARS}


def varying(values: Values) -> tuple[str, ...]:
    return tuple(name for name, each in values.items() if len(each) > 1)
