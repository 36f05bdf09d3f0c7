"""Turn a table of our own results into a plain one, with a row for each beam.

In our results, DS and N are the beam's own bars. DS_FIRST, DSN, NA and NE describe the series
that it came from.
"""

import re
from collections.abc import Iterator
from itertools import groupby, islice
from typing import NamedTuple

from eifler.decks.groups import FURTHER_GROUPS
from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.inputs.beam import SCALARS, Beam, as_cards
from eifler.inputs.checks import built
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import Refused
from eifler.port.eiff1 import bars
from eifler.sheets import findings
from eifler.sheets.cells import SheetRow, decimal_mark, is_empty, number_of
from eifler.sheets.columns import Column
from eifler.sheets.findings import Finding
from eifler.sheets.headings import OUR_NAMES
from eifler.sheets.layout import Layout

POINTS = 12  # of a curve
_OF_THE_SERIES = ("ds_first", "dsn", "na", "ne")
_COMPUTED = {*BEAM_UNITS, *CURVE_UNITS, "notes", "method", "format_version"} - OUR_NAMES
_COMPUTED |= set(map(str.lower, FURTHER_GROUPS))
OWN_TABLES = "this beam had tables of its own, which only its deck holds"

ByName = dict[str, Column]


class PlainTable(NamedTuple):
    layout: Layout
    columns: list[Column]
    findings: list[Finding]


def is_of_results(names: set[str]) -> bool:
    """Whether a header with these names is that of our own results."""
    return {"ds_first", "n"} <= names


def as_plain_table(layout: Layout, columns: list[Column], separator: str) -> PlainTable:
    """The table without what we have computed. Any other table is returned as it is."""
    named = {column.name: column for column in columns}
    if not is_of_results(set(named)):
        return PlainTable(layout, columns, [])
    given, changed = list[SheetRow](), list[SheetRow]()
    for row in _one_row_for_each_beam(layout.beams, named):
        (given if _cell(row, named, "what_if") in ("", AS_GIVEN) else changed).append(row)

    found = [*_on_changes(given, changed), *_on_tables(given, named)]
    found += _on_the_bars(given, named, separator)
    if separator and "name" in named:
        given = [_unguarded(row, named["name"].place) for row in given]
    # A further group's row has no input, and needs no note.
    prose = [row for row in layout.prose if is_empty(_cell(row, named, "format_version"))]
    kept = [
        column
        for column in columns
        if column.name not in _OF_THE_SERIES and column.name.partition(".")[0] not in _COMPUTED
    ]
    count = named["n"]._replace(name="na", units={}, meaning=None)
    return PlainTable(layout._replace(beams=given, prose=prose), [*kept, count], found)


def _cell(row: SheetRow, named: ByName, name: str) -> object:
    return row.at(named[name].place) if name in named else ""


def _one_row_for_each_beam(rows: list[SheetRow], named: ByName) -> Iterator[SheetRow]:
    """Each row; but of a table of curves, only the first of each beam's twelve."""
    if "steel_stress" not in named:
        yield from rows
        return
    of_the_beam = [name for name in named if name in (*OUR_NAMES, "ds_first", "n", "what_if")]
    for _, alike in groupby(rows, lambda row: [_cell(row, named, name) for name in of_the_beam]):
        yield from list(alike)[::POINTS]  # a beam may be given twice


def _on_changes(given: list[SheetRow], changed: list[SheetRow]) -> Iterator[Finding]:
    if changed and not given:
        yield Finding(findings.ONLY_CHANGES)
    elif changed:
        yield Finding(findings.CHANGED_ROWS, tuple(row.number for row in changed))


def _on_tables(rows: list[SheetRow], named: ByName) -> Iterator[Finding]:
    if "own_tables" not in named:
        yield Finding(findings.TABLES_UNKNOWN)
    for row in rows:
        if str(_cell(row, named, "own_tables")).lower()[:1] not in ("", "f", "0"):  # also FALSCH
            yield Finding(findings.BAD_ROW, (row.number,), detail=OWN_TABLES)


def _on_the_bars(rows: list[SheetRow], named: ByName, separator: str) -> Iterator[Finding]:
    """Note the rows whose series does not give their bars, as after an edit of NA."""
    numeric = [name for name in named if name in (*SCALARS, "ds_first", "n")]
    mark = decimal_mark((_cell(row, named, name) for row in rows for name in numeric), separator)
    members: dict[Beam, dict[int, tuple[object, object]]] = {}  # of each series, by row
    for row in rows:
        ds, n = _cell(row, named, "ds"), _cell(row, named, "n")
        if [_cell(row, named, name) for name in _OF_THE_SERIES] == [ds, ds, n, n]:
            continue
        values = _numbers(row, {name: named[name] for name in numeric}, mark)
        own_bars = values.get("ds"), values.pop("n", None)
        values["ds"] = values.pop("ds_first", None)
        series, problems = built(Beam, values)
        if problems:
            yield Finding(findings.OWN_BARS, (row.number,))
        else:
            members.setdefault(series, {})[row.number] = own_bars
    for series, found in members.items():
        if set(found.values()) != set(islice(bars(as_cards(series)), len(found) + 1)):
            yield Finding(findings.OWN_BARS, tuple(found))


def _numbers(row: SheetRow, columns: ByName, mark: str) -> dict[str, object]:
    """The row's filled cells in these columns; none if any is no number."""
    try:
        return {
            name: number_of(row.at(column.place), mark, column.factor or 1.0)
            for name, column in columns.items()
            if not is_empty(row.at(column.place))
        }
    except Refused:
        return {}


def _unguarded(row: SheetRow, place: int) -> SheetRow:
    """The row without the apostrophe that our CSV puts before a name such as =A1."""
    if not re.match(r"'+[-+=@]", str(row.at(place))):
        return row
    cells = list(row.cells)
    cells[place] = str(cells[place])[1:]
    return SheetRow(row.number, cells)
