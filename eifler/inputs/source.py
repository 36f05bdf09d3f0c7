"""Checked input that stands for many beams: a deck, a table, or several of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import prod
from typing import Any, NamedTuple

from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.choices import Choices

Values = dict[str, list[float | None]]  # for each scalar input, those that occur


class Origin(NamedTuple):
    """What a source says of a beam besides its inputs."""

    reading_notes: tuple[str, ...] = ()
    file: str | None = None
    place: int = 0  # of that file among those of the run
    varied: tuple[str, ...] = ()  # the inputs that differ within it
    row: int | None = None  # in a table
    name: str | None = None
    measured: tuple[tuple[str, Any], ...] = ()  # by the names of a Result
    what_if: str | None = None  # which input is changed
    bars: tuple[float, int] | None = None  # DS and N, if only that member of a series is meant


class Source(ABC):
    """Iterating gives its Beams, each of which may stand for a series of bars."""

    beam_count: int  # with every member of a series
    notes: tuple[str, ...]
    file: str | None

    @abstractmethod
    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        """`wanted` gives a flag for each Beam. One that is not wanted need not be built."""

    @abstractmethod
    def origins(self) -> Iterable[Origin]:
        """Each that its Beams have, at least once."""

    @abstractmethod
    def __len__(self) -> int:
        """The number of Beams that iterating gives."""

    def input_values(self) -> Values:
        return values_of(list(self))

    def as_study(self) -> Choices | None:
        return study_of(self.input_values(), len(self))

    def __iter__(self) -> Iterator[Beam]:
        return (beam for beam, _ in self.entries(repeat(True)))

    def __bool__(self) -> bool:
        """Also without a Beam: a deck may hold only further groups."""
        return True


class Several(Source):
    """One source after another."""

    def __init__(self, parts: Sequence[Source]) -> None:
        self.parts, self.file = parts, None
        self.beam_count = sum(part.beam_count for part in parts)
        self.notes = tuple(note for part in parts for note in part.notes)

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        for place, part in enumerate(self.parts):
            for beam, origin in part.entries(wanted):
                yield beam, origin._replace(place=place) if place else origin

    def origins(self) -> Iterable[Origin]:
        return (origin for part in self.parts for origin in part.origins())

    def __len__(self) -> int:
        return sum(map(len, self.parts))

    def input_values(self) -> Values:
        of_parts = [part.input_values() for part in self.parts]
        return {
            name: list(dict.fromkeys(value for each in of_parts for value in each[name]))
            for name in SCALARS
        }

    def as_study(self) -> Choices | None:
        hinges = [part for part in self.parts if len(part)]
        return hinges[0].as_study() if len(hinges) == 1 else super().as_study()


def values_of(beams: Sequence[Beam]) -> Values:
    return {name: list(dict.fromkeys(getattr(beam, name) for beam in beams)) for name in SCALARS}


def varying(values: Values) -> tuple[str, ...]:
    return tuple(name for name, each in values.items() if len(each) > 1)


def study_of(values: Values, count: int) -> Choices | None:
    """So many Beams as a study, if there is one for each combination of their values."""
    varied = {name: values[name] for name in varying(values)}
    if prod(map(len, varied.values())) != count or any(None in each for each in varied.values()):
        return None
    return Choices(varied)
