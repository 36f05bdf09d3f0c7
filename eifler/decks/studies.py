"""The lists of values in &STUDIE, &REIHE and &FAELLE."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from math import inf, isclose, isfinite
from typing import NamedTuple

from eifler.decks import assign
from eifler.decks.commas import Count, refuse_decimal_commas
from eifler.decks.groups import CASES, RANGE, STUDY
from eifler.decks.scanner import Assignment
from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.choices import Choices
from eifler.inputs.declare import specs
from eifler.inputs.errors import Finding, Refused
from eifler.inputs.study import MOST_BEAMS, range_length, range_values


class Listed(NamedTuple):
    """One name's list. It is not expanded until the size of the whole study is known."""

    group: str
    line: int
    runs: list[tuple[float, int]]  # each value with its repeat count
    length: int

    def values(self) -> list[float]:
        spread = [value for value, repeat in self.runs for _ in range(repeat)]
        return range_values(*spread) if self.group == RANGE else spread


def read_list(group: str, assignments: list[Assignment]) -> tuple[Listed, str | None]:
    """One name's list, whole or entry by entry, and a note if one is due. Raises Refused."""
    first = assignments[0]
    name = first.name.upper()
    if first.name not in SCALARS:
        raise Refused(f"{name}: &{group} takes scalars, and cannot vary a table")
    runs: list[tuple[float, int]] = []
    length = 0
    # The same list may be typed again.
    distinct = {
        (it.subscript, *(value[:2] for value in assign.filled(it))): it for it in assignments
    }
    for assignment in sorted(distinct.values(), key=_first_entry):
        values, start = assign.filled(assignment), _first_entry(assignment)
        if start > length + 1:
            raise Refused(f"{name}({length + 1}) is missing, though later entries are given")
        if start <= length:
            entry = f"{name}({start})" if assignment.subscript else name
            raise Refused(f"{entry} is given twice; keep one of the two")
        if not values or any(value.number is None for value in values):
            raise Refused(f"{name}: a value in its list is missing")
        if not (spec := specs(Beam)[first.name]).whole:
            is_a_range = group == RANGE and [each.glued for each in values[1:]] == [True, True]
            count = Count.RIGHT if is_a_range else Count.OPEN
            refuse_decimal_commas(name, spec, values, count)
        runs += [(value.number, value.repeat) for value in values if value.number is not None]
        length += sum(value.repeat for value in values)
    if group != RANGE:
        return Listed(group, first.line, runs, length), _doubt_on_a_list(group, name, runs)
    if length != 3:
        mend = "a list goes in &STUDIE, and decimals take a point"
        raise Refused(f"{name}: &{RANGE} takes first, last and step, not {length} values; {mend}")
    return Listed(group, first.line, runs, _range_length(name, runs)), None


def doubts_on_a_study(beam: Beam, study: Choices) -> Iterator[Finding]:
    """Notes on inputs that stay fixed, though they have to follow one that varies."""
    varied = [name for name, values in study.values.items() if min(values) < max(values)]
    for first, last, unit in (("ds", "dsn", "diameter"), ("na", "ne", "number of bars")):
        end = getattr(beam, last)
        if first in varied and last not in varied and end and end > min(study.values[first]):
            cause = f"{last.upper()} = {end:g} makes each {unit} of the study a series of its own"
            yield Finding(f"{cause}, so beams repeat; leave it out", names=(first,))
    if "d" in varied and "heiga" not in varied and beam.heiga:
        cause = f"HEIGA stays at {beam.heiga:g} while D varies, so only the cover changes"
        yield Finding(f"{cause}; leave it out, or vary both in &{CASES}", names=("d",))


def uneven_cases(
    lists: Mapping[str, Listed], cases: list[tuple[str, ...]]
) -> tuple[str, str] | None:
    """The first list of a &FAELLE that is not as long as the one before, and the complaint."""
    for first, second in (pair for names in cases for pair in pairwise(names)):
        count, other = lists[first].length, lists[second].length
        if count != other:
            lengths = f"{first.upper()} has {count} values and {second.upper()} has {other}"
            mend = f"to combine them, give each a &{CASES} of its own"
            return second, f"&{CASES} needs lists of the same length, but {lengths}; {mend}"
    return None


def _first_entry(assignment: Assignment) -> int:
    """The 3 of D(3) or D(3:5), and 1 without a subscript."""
    if assignment.subscript is None:
        return 1
    name = assignment.name.upper()
    [places] = assign.cells(name, assignment.subscript, (MOST_BEAMS,))
    count = sum(value.repeat for value in assign.filled(assignment))
    if count > len(places):
        raise Refused(f"{name}: {count} values for {len(places)} places")
    return places.start + 1


def _doubt_on_a_list(group: str, name: str, runs: list[tuple[float, int]]) -> str | None:
    values = [value for value, _ in runs]
    if group == CASES:
        return None
    if len(set(values)) < len(values):
        return f"{name}: a value is listed more than once, so beams repeat; &{CASES} pairs lists"
    if len(values) == 3 and 0 < values[2] < values[0] < values[1] < inf:
        steps = (values[1] - values[0]) / values[2]
        if 2 <= steps < 1e6 and isclose(steps, round(steps)):
            doubt = f"{name}: these are three values; for first, last and step use &{RANGE}"
            spec = specs(Beam)[name.lower()]
            if values[2] < spec.low:
                raise Refused(f"{doubt}. As a value, {values[2]:g} is too small")
            return doubt
    return None


def _range_length(name: str, runs: list[tuple[float, int]]) -> int:
    """The number of values. Raises Refused."""
    first, last, step = (value for value, repeat in runs for _ in range(repeat))
    if not all(map(isfinite, (first, last, step))):
        raise Refused(f"{name}: first, last and step must be finite numbers")
    order = f"&{RANGE} takes first, last and step, and &{STUDY} takes lists"
    if step == 0 or not (length := range_length(first, last, step)):
        way = f"a step of {step:g} does not lead from {first:g} to {last:g}"
        raise Refused(f"{name}: {way}; the order is first, last, step, and lists go in &{STUDY}")
    if length == 1 and first != last:
        cause = f"a step of {step:g} passes the last value, {last:g}, so only {first:g} would run"
        raise Refused(f"{name}: {cause}; {order}")
    return length
