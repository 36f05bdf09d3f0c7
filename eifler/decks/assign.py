"""Put an assignment's values where its name and subscripts say, or refuse it."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import pairwise, product
from math import prod
from typing import Any, NamedTuple

from eifler.decks.scanner import Assignment, Value
from eifler.inputs.declare import Spec, with_bounds
from eifler.inputs.errors import Refused, quoted
from eifler.inputs.hints import MIXED_BARS

Index = tuple[int, ...]
_SUBSCRIPT = re.compile(r"([+-]?[0-9]+)|([+-]?[0-9]+)?[ \t]*:[ \t]*([+-]?[0-9]+)?")


class Entry(NamedTuple):
    number: float
    line: int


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


def place(assignment: Assignment, spec: Spec, table: list[Entry | None]) -> str | None:
    """Write the values into the name's table, and return a note if one is due.

    A repeated value goes in as one slice, so that the time follows the length of the deck.
    """
    name, values = assignment.name.upper(), filled(assignment)
    targets = cells(name, assignment.subscript, spec.shape)[::-1]
    count, room = sum(value.repeat for value in values), sum(map(len, targets))
    note = decimal_commas(name, values, refuse=not count == room > 1)
    if count > room:  # before any repeat count is expanded
        if not spec.shape:
            mend = "no repeat count or thousands separator; for several values use &STUDIE"
            if name in ("DS", "NA"):
                mend += f"; {MIXED_BARS}"
            raise Refused(f"{name} takes one value, not {count} ({mend})")
        raise Refused(f"{name}: {count} values for {room} places; {_bounds(name, spec.shape)}")
    for value in values:
        left = value.repeat
        while left:
            run, rest = targets[-1][:left], targets.pop()[left:]
            if rest:
                targets.append(rest)
            left -= len(run)
            if value.number is not None:
                if any(table[run.start : run.stop]):
                    note = f"{name} is given twice; the last value counts"
                table[run.start : run.stop] = [Entry(value.number, value.line)] * len(run)
    return note


def by_index(table: list[Entry | None], shape: Index) -> dict[Index, Entry]:
    """The entries that are given, by their subscripts."""
    indices = (index[::-1] for index in product(*(range(1, size + 1) for size in reversed(shape))))
    return {index: entry for index, entry in zip(indices, table, strict=True) if entry}


def decimal_commas(name: str, values: list[Value], refuse: bool) -> str | None:
    """Look for 0,702. Refuse what must or may well be one; otherwise return a note."""
    note = None
    for chain in _chains(values):
        plain = [word.isdigit() or bool(re.fullmatch(r"[+-]\d+", word)) for word in chain]
        all_pairs = len(chain) % 2 == 0 and all(plain[:-1])
        for i, (left, right) in enumerate(pairwise(chain)):
            pair_with_exponent = len(chain) == 2 and re.fullmatch(r"\d+[EeDd][+-]?\d+", right)
            if not (plain[i] and (right.isdigit() or pair_with_exponent)):
                continue
            leading_zero = right[0] == "0" and right[1:2].isdigit()
            if leading_zero or (refuse and all_pairs):
                mend = f"write {left}.{right}, or put a blank after the comma for two values"
                raise Refused(f"{name}: {left},{right} looks like a decimal comma; {mend}")
            note = note or f"{name}: {left},{right} is read as two values, not as {left}.{right}"
    return note


def whole_value(name: str, spec: Spec, entries: Mapping[Index, float]) -> Any:
    """The scalar, or the table with these entries laid over its default."""
    if not spec.shape:
        return entries[()]
    if spec.default is None:  # a list, as long as the deck makes it
        gaps = [i for i in range(1, max(entries)[0]) if (i,) not in entries]
        if gaps:
            raise Refused(f"{name.upper()}({gaps[0]}) is missing, though later entries are given")
        return [entries[at] for at in sorted(entries)]
    if len(spec.shape) == 1:
        return [entries.get((i,), old) for i, old in enumerate(spec.default, 1)]
    return [
        [entries.get((j, i), old) for i, old in enumerate(row, 1)]
        for j, row in enumerate(spec.default, 1)
    ]


def _bounds(name: str, shape: Index) -> str:
    return f"the bounds are {with_bounds(name, shape)}"


def _chains(values: list[Value]) -> Iterator[list[str]]:
    """The runs of values that nothing but single commas join."""
    chain: list[str] = []
    for value in values:
        if not value.glued:
            yield chain
            chain = []
        chain.append(value.word)
    yield chain
