"""Several values for each input, and how they combine."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, product
from math import prod
from typing import Any


@dataclass(frozen=True)
class Choices:
    """Lists of values by name. All combine with each other, except those that run together."""

    values: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    together: Collection[tuple[str, ...]] = ()  # the names of each &FAELLE, which run side by side

    def axes(self, names: Collection[str]) -> list[tuple[str, ...]]:
        """The names in groups that vary independently, each group where its first name stands."""
        axis_of: dict[str, tuple[str, ...]] = {}
        for group in self.together:
            axis_of |= dict.fromkeys(group, tuple(name for name in names if name in group))
        return list(dict.fromkeys(axis_of.get(name, (name,)) for name in names))

    def combinations(self, names: Sequence[str]) -> Iterator[tuple[Any, ...]]:
        """The values of these names in each combination, the last axis varying fastest."""
        axes = self.axes(names)
        if len(axes) == len(names):
            return product(*(self.values[name] for name in names))
        places = [list(chain(*axes)).index(name) for name in names]
        rows = product(*(zip(*(self.values[name] for name in axis), strict=True) for axis in axes))
        return (tuple(flat[i] for i in places) for flat in (list(chain(*row)) for row in rows))

    def count(self, leaving_out: Collection[str] = ()) -> int:
        """The number of combinations, without the axes that hold any of these names."""
        axes = (axis for axis in self.axes(self.values) if set(axis).isdisjoint(leaving_out))
        return prod(len(self.values[axis[0]]) for axis in axes)
