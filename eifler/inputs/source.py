"""Checked input that stands for many beams, such as a deck."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

from eifler.inputs.beam import Beam


class Origin(NamedTuple):
    """What a source says of a beam besides its inputs."""

    reading_notes: tuple[str, ...] = ()


class Source(ABC):
    """Iterating gives its Beams, each of which may stand for a series of bars."""

    beam_count: int  # with every member of a series

    @abstractmethod
    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        """`wanted` gives a flag for each Beam. One that is not wanted need not be built."""

    @abstractmethod
    def __len__(self) -> int:
        """The number of Beams that iterating gives."""

    def __iter__(self) -> Iterator[Beam]:
        return (beam for beam, _ in self.entries(repeat(True)))

    def __bool__(self) -> bool:
        """Also without a Beam: a deck may hold only further groups."""
        return True
