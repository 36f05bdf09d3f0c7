"""Sort a sheet's rows: the title, the header with its rows of units, the beams and the prose."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile
from typing import NamedTuple

from eifler.inputs.beam import SCALARS
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets import findings
from eifler.sheets.cells import (
    MOST_COLUMNS,
    Merged,
    Sheet,
    SheetRow,
    is_empty,
    is_formula,
    is_number,
)
from eifler.sheets.findings import Finding, verbatim
from eifler.sheets.headings import (
    HEADER_WITHIN,
    SEVERAL,
    find_header,
    name_and_unit,
    named_places,
    unit_of,
)

NO_ROW = SheetRow(0, [])


class Layout(NamedTuple):
    """Each row of the sheet stands in just one of these. A row that is not there is NO_ROW."""

    title: list[SheetRow]
    above: SheetRow  # the units directly above the header
    header: SheetRow
    below: SheetRow  # and those directly below it
    beams: list[SheetRow]  # the rows with a number or a formula under an input
    prose: list[SheetRow]  # the others


def header_of(sheet: Sheet) -> SheetRow | None:
    """The sheet's header, with any headings that are merged into it from above."""
    top = sheet.rows[: HEADER_WITHIN + 1]
    merged = [area for area in sheet.merged if top and area.rows[0] <= top[-1].number]
    filled = [_merged_down(row, top, merged) for row in top]
    found = find_header(filled)
    return filled[found.place] if found else None


def layout_of(sheet: Sheet, header: SheetRow) -> Layout:
    """Sort the rows around this header."""
    columns, merged = named_places(header), sheet.merged
    into_header = [area for area in merged if header.number in area.rows]
    title = [_without_merged(row, into_header) for row in sheet.rows if row.number < header.number]
    body = [row for row in sheet.rows if row.number > header.number]

    above = NO_ROW
    if title:
        above = _units_above(_merged_across(title[-1], merged), header)
        title[-1] = _without(title[-1], _filled_places(above))

    below = NO_ROW
    if body and _is_row_of_units(body[0], columns):
        below, body = _merged_across(body[0], merged), body[1:]

    inputs = [place for place, name in columns.items() if name in SCALARS]
    beams: list[SheetRow] = []
    prose: list[SheetRow] = []
    for row in body:
        has_input = any(is_number(row.at(p)) or is_formula(row.at(p)) for p in inputs)
        (beams if has_input else prose).append(row)
    return Layout([row for row in title if _filled_places(row)], above, header, below, beams, prose)


def with_mixed_units(layout: Layout) -> Layout | None:
    """The layout in which the title's last row gives those of its units that fit their column."""
    if layout.above is not NO_ROW or not layout.title:
        return None
    *title, last = layout.title
    columns = named_places(layout.header)
    units = {place for place, name in columns.items() if _fits(str(last.at(place)), name)}
    if not units:
        return None
    above = _without(last, set(_filled_places(last)) - units)
    return layout._replace(title=[*title, _without(last, units)], above=above)


def two_headers(layout: Layout) -> Iterator[Finding]:
    """Refuse a second header, which is one with rows of numbers of its own."""
    header = layout.header
    if upper := _header_of_numbers(layout.title, layout.title):
        yield Finding(findings.TWO_HEADERS, detail=f"{upper.number} and {header.number}")
    elif layout.beams and layout.prose:
        rows = sorted([*layout.beams, *layout.prose], key=lambda row: row.number)
        after_a_beam = dropwhile(lambda row: row is not layout.beams[0], rows)
        if lower := _header_of_numbers(after_a_beam, layout.prose):
            yield Finding(findings.TWO_HEADERS, detail=f"{header.number} and {lower.number}")


def notes_on_text(layout: Layout) -> Iterator[Finding]:
    """The notes that cover the title, and the prose below the header."""
    for row in layout.title:
        yield Finding(findings.TITLE, (row.number,), text=verbatim(row.cells))
    units = named_places(layout.header)
    label = [str(layout.below.at(p)) for p in _filled_places(layout.below) if p not in units]
    if words := [text for text in label if not (states_no_unit(text) or is_unit(text))]:
        yield Finding(findings.UNITS, (layout.below.number,), text=verbatim(words))
    if layout.prose:
        numbers = tuple(row.number for row in layout.prose)
        yield Finding(findings.NO_INPUT, numbers, text=verbatim(layout.prose[0].cells))


def _header_of_numbers(rows: Iterable[SheetRow], suspects: list[SheetRow]) -> SheetRow | None:
    """The first of the suspects that has several of our names, and numbers under them."""
    suspected = {row.number for row in suspects}
    header, places = None, list[int]()
    for row in rows:
        if sum(is_number(row.at(place)) for place in places) >= SEVERAL:
            return header
        if row.number in suspected and len(named := named_places(row)) >= SEVERAL:
            header, places = row, list(named)
    return None


def _units_above(row: SheetRow, header: SheetRow) -> SheetRow:
    """The row's units, if all that it has over the inputs are units; or else NO_ROW."""
    texts = {place: str(row.at(place)) for place in _filled_places(row)}
    units = {
        place
        for place, text in texts.items()
        if _stands_for_a_unit(text, row) and _may_have_a_unit(header.at(place), text)
    }
    over_inputs = set(texts) & set(named_places(header))
    if over_inputs <= units and any(texts[place] != "1" for place in units):
        return _without(row, set(texts) - units)
    return NO_ROW


def _may_have_a_unit(heading: object, text: str) -> bool:
    """Whether this text can be a unit here. Over a name or over nothing, only a dash can."""
    return states_no_unit(text) or name_and_unit(heading)[0] not in ("", "name")


def _is_row_of_units(row: SheetRow, columns: dict[int, str]) -> bool:
    """Whether the row below the header gives units: only such, or at least one that fits."""
    texts = {p: str(row.at(p)) for p in columns if str(row.at(p)) not in ("", "1")}
    if not texts or any(is_number(row.at(p)) or is_formula(row.at(p)) for p in texts):
        return False
    only_units = all(_stands_for_a_unit(text, row) for text in texts.values())
    return only_units or any(_fits(text, columns[place]) for place, text in texts.items())


def _stands_for_a_unit(text: str, row: SheetRow) -> bool:
    """Whether the text is a unit alone. So is [furlong], but not a [draft] that opens its row."""
    unknown = text != row.at(0) and re.fullmatch(r"\[\D*\]", text)
    return is_unit(text) or states_no_unit(text) or text in ("1", "[1]") or bool(unknown)


def _fits(text: str, name: str) -> bool:
    """Whether the text is a unit that the column of this name can have."""
    return is_unit(text) and factor_to(unit_of(name), text) is not None


def _filled_places(row: SheetRow) -> list[int]:
    return [place for place, cell in enumerate(row.cells) if not is_empty(cell)]


def _without(row: SheetRow, places: Iterable[int]) -> SheetRow:
    cells = list(row.cells)
    for place in places:
        if place < len(cells):
            cells[place] = ""
    return SheetRow(row.number, cells)


def _without_merged(row: SheetRow, merged: Sequence[Merged]) -> SheetRow:
    """The row without the cells at which these merged ranges begin."""
    return _without(row, (area.places[0] for area in merged if area.rows[0] == row.number))


def _merged_down(row: SheetRow, rows: Sequence[SheetRow], merged: Sequence[Merged]) -> SheetRow:
    """The row with the values of the merged cells that reach into it from above."""
    by_number = {each.number: each for each in rows}
    for area in merged:
        if row.number in area.rows and area.rows[0] in by_number:
            row = _filled_with(row, area.places[:1], by_number[area.rows[0]].at(area.places[0]))
    return row


def _merged_across(row: SheetRow, merged: Sequence[Merged]) -> SheetRow:
    """The row with the value of each merged range in all the columns that it spans."""
    for area in merged:
        if area.rows[0] == row.number:
            row = _filled_with(row, area.places[:MOST_COLUMNS], row.at(area.places[0]))
    return row


def _filled_with(row: SheetRow, places: range, value: object) -> SheetRow:
    cells = row.cells + [""] * (places[-1] + 1 - len(row.cells))
    for place in places:
        if is_empty(cells[place]):
            cells[place] = value
    return SheetRow(row.number, cells)
