"""Turn a table of our own results into a plain one, with a row for each beam.

In our results, DS and N are the beam's own bars. DS_FIRST, DSN, NA and NE describe the series
that it came from.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from math import isclose
from typing import Any, NamedTuple

from eifler.decks.groups import FURTHER_GROUPS
from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.inputs.beam import SCALARS
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import Refused, quoted
from eifler.port.eiff1 import MUE_LEAST, effective_depth, steel_ratio
from eifler.sheets import remarks
from eifler.sheets.cells import SheetRow, WithUnit, decimal_mark, is_empty, is_number, number_of
from eifler.sheets.columns import Column
from eifler.sheets.headings import OUR_NAMES
from eifler.sheets.layout import Layout
from eifler.sheets.remarks import Remark

POINTS = 12  # of a curve
_OF_THE_SERIES = ("ds_first", "dsn", "na", "ne")
_ONLY_IN_RESULTS = {"ds_first", "format_version", "own_tables", "rotation_capacity_1982"}
_ONLY_IN_CURVES = {"steel_stress", "relative_moment"}
_COMPUTED = {*BEAM_UNITS, *CURVE_UNITS, "notes", "method", "format_version"} - OUR_NAMES
_COMPUTED |= set(map(str.lower, FURTHER_GROUPS))
OWN_TABLES = "this beam had tables of its own, which only its deck holds"

ByName = dict[str, Column]


class PlainTable(NamedTuple):
    layout: Layout
    columns: list[Column]
    remarks: list[Remark]


def has_the_bars_of_results(names: set[str]) -> bool:
    """Whether a header has the columns by which our results tell a beam from its series."""
    return {"ds_first", "n"} <= names


def is_of_results(names: set[str]) -> bool:
    """Whether a header is that of our results, of which some columns may have been deleted."""
    return "n" in names and not names.isdisjoint({*_ONLY_IN_RESULTS, "rotation_capacity"})


def as_plain_table(layout: Layout, columns: list[Column], separator: str) -> PlainTable:
    """The table without what we have computed. Any other table is returned as it is."""
    named = {column.name: column for column in columns}
    if _ONLY_IN_RESULTS.isdisjoint(named) and not is_of_results(set(named)):
        return PlainTable(layout, columns, [])
    rows, changed = list[SheetRow](), list[SheetRow]()
    for row in _one_row_for_each_beam(layout.beams, named):
        row = _without_the_na_of_r(row, named)
        is_as_given = _cell(row, named, "what_if") in ("", AS_GIVEN)
        (rows if is_as_given else changed).append(row)

    numeric = [name for name in named if name in (*SCALARS, "ds_first", "n")]
    mark = decimal_mark((_cell(row, named, name) for row in rows for name in numeric), separator)
    found = [*_on_changes(rows, changed), *_on_tables(rows, named)]
    kept = [column for column in columns if column.name.partition(".")[0] not in _COMPUTED]
    if "n" in named:
        found += _edited_in_vain(rows, named, mark)
        kept = [column for column in kept if column.name not in _OF_THE_SERIES]
        kept.append(named["n"]._replace(name="na", units={}, meaning=None))
    else:
        found += _on_a_series_without_its_bars(rows, named, mark)

    if separator and "name" in named:
        rows = [_unguarded(row, named["name"].place) for row in rows]
    # A further group's row has no input, and needs no note.
    prose = [row for row in layout.prose if is_empty(_cell(row, named, "format_version"))]
    return PlainTable(replace(layout, beams=rows, prose=prose, is_of_results=True), kept, found)


def _cell(row: SheetRow, named: ByName, name: str) -> object:
    return row.at(named[name].place) if name in named else ""


def _one_row_for_each_beam(rows: list[SheetRow], named: ByName) -> Iterator[SheetRow]:
    """Each row; but of a table of curves, only the first of each beam's twelve."""
    if _ONLY_IN_CURVES.isdisjoint(named):
        yield from rows
        return
    of_the_beam = [name for name in named if name in (*OUR_NAMES, "ds_first", "n", "what_if")]
    for _, alike in groupby(rows, lambda row: [_cell(row, named, name) for name in of_the_beam]):
        yield from list(alike)[::POINTS]  # a beam may be given twice


def _without_the_na_of_r(row: SheetRow, named: ByName) -> SheetRow:
    """The row with empty cells where R has written NA. If only the name is NA, that is a name."""
    places = [place for place, cell in enumerate(row.cells) if cell == "NA"]
    if not places or ("name" in named and places == [named["name"].place]):
        return row
    return row.with_cells(dict.fromkeys(places, ""))


def _on_changes(as_given: list[SheetRow], changed: list[SheetRow]) -> Iterator[Remark]:
    if changed and not as_given:
        yield remarks.ONLY_CHANGES()
    elif changed:
        yield remarks.CHANGED_ROWS(*(row.number for row in changed))


def _on_tables(rows: list[SheetRow], named: ByName) -> Iterator[Remark]:
    """Refuse the rows whose beams may have had tables of their own."""
    if "own_tables" not in named:
        yield remarks.TABLES_UNKNOWN()
    for row in rows:
        text = str(_cell(row, named, "own_tables"))
        if text.lower() in ("true", "1", "1.0"):
            yield remarks.BAD_ROW(row.number, fault=OWN_TABLES)
        elif text.lower()[:1] not in ("", "f", "0"):  # also FALSCH and FAUX
            fault = f"{quoted(text)} is neither TRUE nor FALSE; write one of these"
            yield remarks.BAD_CELL(row.number, name="OWN_TABLES", fault=fault)


def _on_a_series_without_its_bars(
    rows: list[SheetRow], named: ByName, mark: str
) -> Iterator[Remark]:
    """Refuse the rows of a series. Each of them would be read as a series of its own."""
    for row in rows:
        values = _numbers(row, named, ["ds", "dsn", "na", "ne"], mark)
        ends = [(values.get(a, 0), values.get(b, 0)) for a, b in (("ds", "dsn"), ("na", "ne"))]
        if any(last > first for first, last in ends):
            yield remarks.SERIES_REPEATS(row.number)


def _edited_in_vain(rows: list[SheetRow], named: ByName, mark: str) -> Iterator[Remark]:
    """Refuse the rows that may have been changed in a column that does not count."""
    section = ("b", "d", "heiga", "effective_depth", "reinforcement_ratio")
    names = [*section, "ds", "n", "ndnein", *_OF_THE_SERIES]
    numbers = {row.number: _numbers(row, named, names, mark) for row in rows}
    members: dict[tuple[Any, Any], set[Any]] = {}  # each N, by NA and NE
    for row in numbers.values():
        members.setdefault((row.get("na"), row.get("ne")), set()).add(row.get("n"))
    for number, row in numbers.items():
        if min(row.get(name, 0) for name in ("b", "d", "ds", "n")) <= 0:
            continue  # the checks of the beam will say what is wrong
        ds, n = row["ds"], row["n"]
        depth = effective_depth(row["d"], row.get("heiga", 0), ds)
        if depth <= 0:
            continue
        ratio = steel_ratio(n, ds, row["b"], depth)
        is_a_series = bool(row.get("ndnein")) or len(members[row.get("na"), row.get("ne")]) > 1
        if _na_may_be_changed(row, ratio, is_a_series):
            yield remarks.EDITED_IN_VAIN(number, edited="NA", counts="N")
        if row.get("dsn") == ds < row.get("ds_first", ds):
            yield remarks.EDITED_IN_VAIN(number, edited="DS_FIRST", counts="DS")
        looks_unchanged = "reinforcement_ratio" in row and _has_its_old_bars(row, ratio)
        is_in_its_series = row.get("na", n) <= n <= row.get("ne", n)
        is_another_depth = abs(row.get("effective_depth", depth) - depth) > 0.5
        if looks_unchanged and row.get("na", n) == row.get("ne") != n and ratio > 2 * MUE_LEAST:
            yield remarks.N_COUNTS(number)
        if looks_unchanged and is_in_its_series and is_another_depth:
            yield remarks.DEPTH_EDITED(number)


def _na_may_be_changed(row: dict[str, Any], ratio: float, is_a_series: bool) -> bool:
    """Whether NA and N differ, and a change of NA explains that as well as one of N."""
    n = row["n"]
    na, ne = row.get("na", n), row.get("ne")
    if na in (n, ne):  # we wrote NA and NE alike, so it is N that differs
        return False
    was_raised = (n - 1) * ratio / n < MUE_LEAST  # F8
    if na < n and (was_raised or is_a_series or ne not in (None, n)):
        return False
    return n == ne or _has_its_old_bars(row, ratio)


def _has_its_old_bars(row: dict[str, Any], ratio: float) -> bool:
    """Whether nothing shows a change of the bars: neither DS, nor the ratio that we wrote."""
    ds = row["ds"]
    has_its_size = row.get("ds_first", ds) <= ds <= row.get("dsn", ds)
    return has_its_size and isclose(ratio, row.get("reinforcement_ratio", ratio), rel_tol=1e-4)


def _numbers(row: SheetRow, named: ByName, names: list[str], mark: str) -> dict[str, Any]:
    """The row's filled cells in the columns of these names; none if any is no number."""
    values = {}
    for name in names:
        if is_empty(cell := _cell(row, named, name)):
            continue
        if isinstance(cell, WithUnit) or not is_number(cell):
            return {}
        try:
            values[name] = number_of(cell, mark, named[name].factor or 1.0)
        except Refused:
            return {}
    return values


def _unguarded(row: SheetRow, place: int) -> SheetRow:
    """The row without the apostrophe that our CSV puts before a name such as =A1."""
    name = str(row.at(place))
    return row.with_cells({place: name[1:]}) if re.match(r"'+[-+=@]", name) else row
