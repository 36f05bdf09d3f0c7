"""Sort a sheet's rows: the title, the header with its units, the beams and the prose."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile

from eifler.inputs.beam import SCALARS
from eifler.inputs.units import states_no_unit
from eifler.sheets import remarks
from eifler.sheets.cells import Sheet, SheetRow, is_formula, is_number
from eifler.sheets.head import Head, StatedUnit
from eifler.sheets.headings import (
    HEADER_WITHIN,
    OUR_NAMES,
    SEVERAL,
    find_header,
    named_places,
    names_by_place,
)
from eifler.sheets.merged import as_shown, merged_down
from eifler.sheets.remarks import Remark, verbatim
from eifler.sheets.unit_rows import ONE, Names, units_in


@dataclass
class Layout:
    """What a sheet holds. Each filled cell stands in just one of these."""

    header: SheetRow
    beams: list[SheetRow] = field(default_factory=list)
    title: list[SheetRow] = field(default_factory=list)  # the remarks above the header
    prose: list[SheetRow] = field(default_factory=list)  # below it, the rows with no beam or unit
    units: dict[int, list[StatedUnit]] = field(default_factory=dict)  # by place
    beside_units: list[SheetRow] = field(default_factory=list)  # the words of rows that give units
    is_of_results: bool = False  # our own, in which each sound row is a beam
    texts: list[SheetRow] = field(default_factory=list)  # all but header and beams, once more


def header_of(sheet: Sheet) -> SheetRow | None:
    """The sheet's header, with any headings that are merged into it from above."""
    top = sheet.rows[: HEADER_WITHIN + 1]
    merged = [area for area in sheet.merged if top and area.rows[0] <= top[-1].number]
    filled = [merged_down(row, top, merged) for row in top]
    found = find_header(filled)
    return filled[found.place] if found else None


def layout_of(sheet: Sheet, header: SheetRow) -> Layout:
    """Sort the rows around this header, and take the units from those before the first beam."""
    layout, names = Layout(header), names_by_place(header)
    inputs = [place for place, name in names.items() if name in SCALARS]
    before_the_beams = [row for row in sheet.rows if row.number < header.number]
    below = [row for row in sheet.rows if row.number > header.number]
    under_the_header = list(
        takewhile(lambda row: not _is_the_first_beam(row, inputs, names), below)
    )
    before_the_beams += under_the_header
    ours = {place for place, name in names.items() if name in OUR_NAMES}
    for row in as_shown(below[len(under_the_header) :], sheet.merged, ours):
        if _is_a_beam(row, inputs):
            layout.beams.append(row)
        else:
            layout.prose.append(row)
    _sort_the_head(layout, Head(header, before_the_beams, sheet.merged))
    layout.prose.sort(key=lambda row: row.number)
    of_the_beams = {row.number for row in (header, *layout.beams)}
    layout.texts = [row for row in sheet.rows if row.number not in of_the_beams]
    return layout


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


def _sort_the_head(layout: Layout, head: Head) -> None:
    """Add the rows before the first beam to the layout: their units, and then their words."""
    units = head.units()
    for of_one_row in units.values():
        for place, unit in of_one_row.items():
            layout.units.setdefault(place, []).append(unit)

    for row in head.rows:
        if all(map(states_no_unit, row.texts().values())):  # only dashes
            continue
        if units[row.number]:
            words = head.words_beside(row, units[row.number])
            if words.texts():
                layout.beside_units.append(words)
        elif row.number < layout.header.number:
            layout.title.append(row)
        else:
            layout.prose.append(row)


def two_headers(layout: Layout) -> Iterator[Remark]:
    """Refuse a second header, which is one with rows of numbers of its own."""
    header = layout.header
    words = sorted([*layout.title, *layout.beside_units], key=lambda row: row.number)
    above = [row for row in words if row.number < header.number]
    if upper := _header_of_numbers(above, above):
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
    """The notes on all words outside the header and the beams. Each remark is quoted whole."""
    for row in layout.title:
        yield remarks.TITLE(row.number, text=verbatim(row.cells))
    for row in layout.beside_units:
        kind = remarks.UNITS_ABOVE if row.number < layout.header.number else remarks.ROW_OF_UNITS
        yield kind(row.number, text=verbatim(row.cells))
    first_beam = layout.beams[0].number
    for row in layout.prose:
        if row.number < first_beam:
            yield remarks.UNDER_THE_HEADER(row.number, text=verbatim(row.cells))
    if later := [row for row in layout.prose if row.number > first_beam]:
        yield remarks.NO_INPUT(*(row.number for row in later), text=verbatim(later[0].cells))
