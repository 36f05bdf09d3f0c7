"""Find what was varied among some beams, whether they come from a deck, a table or a list."""

from collections.abc import Sequence
from math import prod
from operator import attrgetter
from typing import Any, NamedTuple

from eifler.hinge.results import Result
from eifler.inputs.beam import BESIDES_THE_BARS, TABLES

NAMES = (*BESIDES_THE_BARS, "method", "tables", "ds", "na")
BARS = 2  # of those, at the end
# For these inputs 0 is no length, but asks for the value that this field of a Mark holds.
COMPUTED_FOR_ZERO = {"arein": "spacing", "heiga": "effective_depth"}
_inputs_of, _tables_of = attrgetter(*BESIDES_THE_BARS), attrgetter(*TABLES)

Key = tuple[Any, ...]  # all in which a beam may differ from another, in the order of NAMES
Values = tuple[Any, ...]


class Keys:
    """Makes the key of each beam. It numbers the sets of tables that are the user's own."""

    def __init__(self) -> None:
        self._tables: dict[object, int] = {}

    def of(self, result: Result) -> Key:
        tables = "our tables"
        if result.own_tables:
            number = self._tables.setdefault(_tables_of(result.inputs), len(self._tables) + 1)
            tables = f"own tables {number}"
        return *_inputs_of(result.inputs), result.method.in_words, tables, result.ds, result.n


class Variable(NamedTuple):
    """One input that was varied, or several that vary together and so make cases."""

    places: tuple[int, ...]  # in a key
    values: list[Values]

    @property
    def names(self) -> list[str]:
        return [NAMES[place] for place in self.places]

    @property
    def is_a_number(self) -> bool:
        return len(self.places) == 1 and all(isinstance(v, int | float) for (v,) in self.values)

    def of(self, key: Key) -> Values:
        return tuple(key[place] for place in self.places)

    def label(self, values: Values, between: str = ", ") -> str:
        pairs = zip(self.names, values, strict=True)
        return between.join(_label(name, value) for name, value in pairs)


def _label(name: str, value: Any) -> str:
    if isinstance(value, str):
        return value
    if value is None:
        return f"no {name.upper()}"
    is_computed = name in COMPUTED_FOR_ZERO and value == 0
    return f"{name.upper()} computed" if is_computed else f"{name.upper()}={value:g}"


def variables_of(keys: Sequence[Key]) -> list[Variable]:
    """What varies among these distinct keys, the slowest first.

    Inputs that do not occur in all combinations form one variable, as those of &FAELLE do.
    """

    def variable(*places: int) -> Variable:
        values = dict.fromkeys(tuple(key[place] for place in places) for key in keys)
        return Variable(places, list(values))

    def combine_freely(a: Variable, b: Variable) -> bool:
        return len(variable(*a.places, *b.places).values) == len(a.values) * len(b.values)

    varied = [place for place in range(len(keys[0])) if len({key[place] for key in keys}) > 1]
    found: list[Variable] = []
    for place in varied:
        new = variable(place)
        tied = [each for each in found if not combine_freely(each, new)]
        found = [each for each in found if each not in tied]
        found.append(variable(*sorted(p for each in (*tied, new) for p in each.places)))
    if prod(len(each.values) for each in found) != len(keys):
        found = [variable(*varied)]

    def first_change(each: Variable) -> int:
        return next(index for index, key in enumerate(keys) if each.of(key) != each.values[0])

    found.sort(key=first_change, reverse=True)
    return [
        each._replace(values=sorted(each.values)) if each.is_a_number else each for each in found
    ]
