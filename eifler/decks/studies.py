"""The lists of values in &STUDIE, &REIHE and &FAELLE."""

from collections.abc import Mapping
from itertools import pairwise
from math import isfinite
from typing import NamedTuple

from eifler.decks import assign
from eifler.decks.groups import CASES, RANGE
from eifler.decks.scanner import Assignment, Value
from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.declare import specs
from eifler.inputs.study import range_length, range_values


class Listed(NamedTuple):
    """One name's list. It is not expanded until the size of the whole study is known."""

    group: str
    line: int
    runs: list[tuple[float, int]]  # each value with its repeat count
    length: int

    def values(self) -> list[float]:
        spread = [value for value, repeat in self.runs for _ in range(repeat)]
        return range_values(*spread) if self.group == RANGE else spread


def read_list(group: str, assignment: Assignment) -> tuple[Listed, str | None]:
    """The list, and a note if one is due. Raises assign.Refused."""
    name, given = assignment.name.upper(), assign.filled(assignment)
    if assignment.name not in SCALARS or assignment.subscript is not None:
        raise assign.Refused(f"{name}: &{group} takes scalars, with no subscript")
    runs = [(value.number, value.repeat) for value in given if value.number is not None]
    if not given or len(runs) < len(given):
        raise assign.Refused(f"{name}: a value in its list is missing")
    note = None if specs(Beam)[assignment.name].whole else _decimal_commas(name, given)
    length = sum(repeat for _, repeat in runs)
    if group != RANGE:
        return Listed(group, assignment.line, runs, length), note
    if length != 3:
        mend = "a list goes in &STUDIE, and decimals take a point"
        raise assign.Refused(
            f"{name}: &{RANGE} takes first, last and step, not {length} values; {mend}"
        )
    return Listed(group, assignment.line, runs, _range_length(name, runs)), None


def uneven_cases(lists: Mapping[str, Listed]) -> tuple[str, str] | None:
    """The first list of &FAELLE that is not as long as the one before, and the complaint."""
    cases = [(name, each.length) for name, each in lists.items() if each.group == CASES]
    for (first, count), (second, other) in pairwise(cases):
        if count != other:
            lengths = f"{first.upper()} has {count} values and {second.upper()} has {other}"
            return second, f"&{CASES} needs lists of the same length, but {lengths}"
    return None


def _range_length(name: str, runs: list[tuple[float, int]]) -> int:
    first, last, step = (value for value, repeat in runs for _ in range(repeat))
    if not all(map(isfinite, (first, last, step))):
        raise assign.Refused(f"{name}: first, last and step must be finite numbers")
    if step == 0 or not (length := range_length(first, last, step)):
        way = f"a step of {step:g} does not lead from {first:g} to {last:g}"
        raise assign.Refused(f"{name}: {way}; the order is first, last, step")
    return length


def _decimal_commas(name: str, given: list[Value]) -> str | None:
    """A list has no count to check, so 200,320 must pass. 0,5 and 31,5 do not."""
    for i, (left, right) in enumerate(pairwise(given)):
        alone = not left.glued and not any(value.glued for value in given[i + 2 : i + 3])
        if right.glued and alone and (left.word == "0" or len(right.word) < len(left.word)):
            assign.decimal_commas(name, [left, right], refuse=True)
    return assign.decimal_commas(name, given, refuse=False)
