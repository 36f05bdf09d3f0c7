"""Sort a sheet's rows: the title, the header with its units, the beams and the prose."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import dropwhile

from eifler.inputs.beam import SCALARS
from eifler.inputs.units import states_no_unit
from eifler.sheets import remarks
from eifler.sheets.cells import Sheet, SheetRow, is_formula, is_number
from eifler.sheets.headings import HEADER_WITHIN, SEVERAL, find_header, name_and_unit, named_places
from eifler.sheets.merged import by_first_row, merged_across, merged_down
from eifler.sheets.remarks import Remark, verbatim
from eifler.sheets.unit_rows import (
    ONE,
    Names,
    is_a_legend,
    is_a_title,
    units_in,
    unknown_units,
    words_in,
)


@dataclass
class Layout:
    """What a sheet holds. Each filled cell stands in just one of these."""

    header: SheetRow
    beams: list[SheetRow] = field(default_factory=list)
    title: list[SheetRow] = field(default_factory=list)  # the words above the header
    prose: list[SheetRow] = field(default_factory=list)  # below it, the rows with no beam or unit
    units: dict[int, list[str]] = field(default_factory=dict)  # by place, besides the heading's
    beside_units: list[SheetRow] = field(default_factory=list)  # the words of rows that give units


def header_of(sheet: Sheet) -> SheetRow | None:
    """The sheet's header, with any headings that are merged into it from above."""
    top = sheet.rows[: HEADER_WITHIN + 1]
    merged = [area for area in sheet.merged if top and area.rows[0] <= top[-1].number]
    filled = [merged_down(row, top, merged) for row in top]
    found = find_header(filled)
    return filled[found.place] if found else None


def layout_of(sheet: Sheet, header: SheetRow) -> Layout:
    """Sort the rows around this header, and take the units from those before the first beam."""
    layout, names = Layout(header), _names_by_place(header)
    inputs = [place for place, name in names.items() if name in SCALARS]
    above = [row for row in sheet.rows if row.number < header.number]
    below = []  # up to the first beam
    for row in sheet.rows:
        if row.number <= header.number:
            continue
        if not layout.beams and not _is_the_first_beam(row, inputs, names):
            below.append(row)
        elif _is_a_beam(row, inputs):
            layout.beams.append(row)
        else:
            layout.prose.append(row)
    _sort_the_head(layout, above, below, sheet)
    layout.prose.sort(key=lambda row: row.number)
    return layout


def _names_by_place(header: SheetRow) -> Names:
    return {place: name_and_unit(text)[0] for place, text in header.texts().items()}


def _is_a_beam(row: SheetRow, inputs: list[int]) -> bool:
    """Whether an input is a number or a formula, or several begin with a digit, like 300 mm."""
    if any(is_number(row.at(place)) or is_formula(row.at(place)) for place in inputs):
        return True
    return sum(bool(re.match(r"\d", str(row.at(place)))) for place in inputs) >= SEVERAL


def _is_the_first_beam(row: SheetRow, inputs: list[int], names: Names) -> bool:
    """As _is_a_beam, but in a row of units a 1 is no number."""
    if _is_a_beam(row, inputs) and units_in(row, names):
        inputs = [place for place in inputs if str(row.at(place)) != ONE]
    return _is_a_beam(row, inputs)


def _sort_the_head(
    layout: Layout, above: list[SheetRow], below: list[SheetRow], sheet: Sheet
) -> None:
    """Add the rows before the first beam to the layout: their units, and then their words."""
    header, merged = layout.header, by_first_row(sheet.merged)
    names = _names_by_place(header)
    neighbours = [row.number for row in (*above[-1:], *below[:1])]
    parted = _parted_from(header, above)
    for row in (*above, *below):
        areas = merged.get(row.number, [])
        in_the_header = [area.places[0] for area in areas if header.number in area.rows]
        row = row.with_cells(dict.fromkeys(in_the_header, ""))
        is_above = row.number < header.number

        units = {}
        if not (is_a_title(row, names) or (row.number in parted and is_a_legend(row, names))):
            spread = merged_across(row, areas)
            units = units_in(spread, names)
            if row.number in neighbours:
                units |= unknown_units(spread, names, under_the_header=not is_above)
        for place, unit in units.items():
            layout.units.setdefault(place, []).append(unit)

        only_dashes = all(map(states_no_unit, row.texts().values()))
        words = words_in(row, names, units) if units or only_dashes else row
        if not words.texts():
            continue
        if units:
            layout.beside_units.append(words)
        if is_above:
            layout.title.append(words)
        elif not units:
            layout.prose.append(words)


def _parted_from(header: SheetRow, above: list[SheetRow]) -> set[int]:
    """The numbers of the rows above the header that an empty row parts from it."""
    parted, number = {row.number for row in above}, header.number - 1
    while number in parted:
        parted.remove(number)
        number -= 1
    return parted


def two_headers(layout: Layout) -> Iterator[Remark]:
    """Refuse a second header, which is one with rows of numbers of its own."""
    header = layout.header
    if upper := _header_of_numbers(layout.title, layout.title):
        yield remarks.TWO_HEADERS(upper=upper.number, lower=header.number)
    elif layout.beams and layout.prose:
        rows = sorted([*layout.beams, *layout.prose], key=lambda row: row.number)
        after_a_beam = dropwhile(lambda row: row is not layout.beams[0], rows)
        if lower := _header_of_numbers(after_a_beam, layout.prose):
            yield remarks.TWO_HEADERS(upper=header.number, lower=lower.number)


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


def notes_on_text(layout: Layout) -> Iterator[Remark]:
    """The notes that cover the title, and the words below the header."""
    for row in layout.title:
        yield remarks.TITLE(row.number, text=verbatim(row.cells))
    for row in layout.beside_units:
        if row.number > layout.header.number:
            yield remarks.ROW_OF_UNITS(row.number, text=verbatim(row.cells))
    if layout.prose:
        numbers = (row.number for row in layout.prose)
        yield remarks.NO_INPUT(*numbers, text=verbatim(layout.prose[0].cells))
