"""Put an assignment's values where its name and subscripts say, or refuse it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any, NamedTuple

from eifler.decks.commas import Count, refuse_decimal_commas
from eifler.decks.scanner import Assignment, Value
from eifler.inputs.declare import Spec, with_bounds
from eifler.inputs.errors import Refused, quoted
from eifler.inputs.hints import MIXED_BARS
from eifler.inputs.tables import LEFT_OUT, VA, E

Index = tuple[int, ...]
_SUBSCRIPT = re.compile(r"([+-]?[0-9]+)|([+-]?[0-9]+)?[ \t]*:[ \t]*([+-]?[0-9]+)?")
PRINTED_ROWS = 20  # of a bond table, in Tafel A9 and A10
_IF_TWICE = {
    "D": "d is the same name as D, the overall depth. Give the effective depth as HEIGA",
    "DS": f"keep one; {MIXED_BARS}",
    "NA": f"keep one; {MIXED_BARS}",
}


class Entry(NamedTuple):
    number: float
    line: int
    among: int  # the number of values in its assignment


def filled(assignment: Assignment) -> list[Value]:
    """The values without the null ones that a trailing comma leaves."""
    values = list(assignment.values)
    while values and values[-1].word == "":
        values.pop()
    return values


@lru_cache(maxsize=256)
def cells(name: str, subscript: str | None, shape: Index) -> list[range]:
    """The entries that the values go to, counted in FORTRAN's order: down each column in turn."""
    if subscript is None:
        return [range(prod(shape))]
    if not shape:
        raise Refused(f"{name} is a single number and takes no subscript")
    target = quoted(f"{name}({subscript})")
    bounds = _bounds(name, shape)
    parts = [_SUBSCRIPT.fullmatch(part.strip()) for part in subscript.split(",")]
    chosen = []
    for part, size in zip(parts, shape, strict=False):
        if part is None:
            raise Refused(f"{target}: write a subscript as 3, 2:5 or :, with no stride; {bounds}")
        first, last = int(part[1] or part[2] or 1), int(part[1] or part[3] or size)
        if not 1 <= first <= last <= size:
            raise Refused(f"{target}: subscript out of bounds or running backwards; {bounds}")
        chosen.append(range(first, last + 1))
    if len(parts) != len(shape):
        raise Refused(f"{target}: wrong number of subscripts; {bounds}")
    rows, columns = chosen[0], chosen[1] if chosen[1:] else range(1, 2)
    starts = [(column - 1) * shape[0] + rows[0] - 1 for column in columns]
    if ":" in subscript:
        return [range(start, start + len(rows)) for start in starts]
    return [range(starts[0], prod(shape))]  # from one entry, further values run on


def place(assignment: Assignment, spec: Spec, table: list[Entry | None]) -> None:
    """Write the values into the name's table. Raises Refused.

    A repeated value goes in as one slice, so that the time follows the length of the deck.
    """
    name, values = assignment.name.upper(), filled(assignment)
    targets = cells(name, assignment.subscript, spec.shape)[::-1]
    count, room = sum(value.repeat for value in values), sum(map(len, targets))
    refuse_decimal_commas(name, spec, values, Count.RIGHT if count == room > 1 else Count.WRONG)
    if count > room:  # before any repeat count is expanded
        if not spec.shape:
            mend = "no repeat count or thousands separator; for several values use &STUDIE"
            if name in ("DS", "NA"):
                mend += f"; {MIXED_BARS}"
            raise Refused(f"{name} takes one value, not {count} ({mend})")
        raise Refused(f"{name}: {count} values for {room} places; {_bounds(name, spec.shape)}")
    _refuse_a_broken_column(assignment, spec, count)
    for value in values:
        left = value.repeat
        while left:
            run, rest = targets[-1][:left], targets.pop()[left:]
            if rest:
                targets.append(rest)
            left -= len(run)
            if value.number is not None:
                entry = Entry(value.number, value.line, count)
                _refuse_another_value(name, spec, table[run.start : run.stop], entry)
                table[run.start : run.stop] = [entry] * len(run)


def _refuse_a_broken_column(assignment: Assignment, spec: Spec, count: int) -> None:
    """Refuse a whole table that ends within a column, since its columns have probably shifted."""
    subscript = re.sub(r"\s", "", assignment.subscript or ":,:")
    if len(spec.shape) < 2 or count % spec.shape[0] == 0:
        return
    if subscript == ":,:" or (subscript == "1,1" and count > spec.shape[0]):
        name = assignment.name.upper()
        cause = f"{name}: its values end within a column, after {count}; {_rows_of(name, spec)}"
        raise Refused(f"{cause}. Give whole columns, or rows as in {name}(4,:) = ...")


def _rows_of(name: str, spec: Spec) -> str:
    rows = f"{name} has {spec.shape[0]} rows"
    if spec.shape[0] == len(VA):
        return f"{rows}, of which the report leaves out {LEFT_OUT['va']}"
    return rows


def _refuse_another_value(name: str, spec: Spec, earlier: list[Entry | None], entry: Entry) -> None:
    """Refuse a second value, unless it is plainly a correction.

    One may replace our own default, or correct a part of a table, as a column does to rows.
    """
    for old in filter(None, set(earlier)):
        is_our_default = old.number == spec.default != 0
        is_corrected = old.among not in (1, entry.among)
        if old.number != entry.number and not (is_our_default or is_corrected):
            values = f"as {old.number:g} in line {old.line} and as {entry.number:g}"
            raise Refused(f"{name} is given twice, {values}; {_IF_TWICE.get(name, 'keep one')}")


def by_index(table: list[Entry | None], shape: Index) -> dict[Index, Entry]:
    """The entries that are given, by their subscripts."""
    indices = (index[::-1] for index in product(*(range(1, size + 1) for size in reversed(shape))))
    return {index: entry for index, entry in zip(indices, table, strict=True) if entry}


def whole_value(name: str, spec: Spec, entries: Mapping[Index, float]) -> Any:
    """The scalar, or the table with these entries laid over its default."""
    if not spec.shape:
        return entries[()]
    if spec.default is None:  # a list, as long as the deck makes it
        gaps = [i for i in range(1, max(entries)[0]) if (i,) not in entries]
        if gaps:
            raise Refused(f"{name.upper()}({gaps[0]}) is missing, though later entries are given")
        return [entries[at] for at in sorted(entries)]
    rows = {at[0] for at in entries}
    if spec.shape == (len(VA), len(E)) and rows == set(range(1, PRINTED_ROWS + 1)):
        cause = f"{name.upper()} is given with {PRINTED_ROWS} rows, as the report prints it"
        raise Refused(f"{cause}; {_rows_of(name.upper(), spec)}. So its second row is row 4")
    if len(spec.shape) == 1:
        return [entries.get((i,), old) for i, old in enumerate(spec.default, 1)]
    return [
        [entries.get((j, i), old) for i, old in enumerate(row, 1)]
        for j, row in enumerate(spec.default, 1)
    ]


def _bounds(name: str, shape: Index) -> str:
    return f"the bounds are {with_bounds(name, shape)}"
