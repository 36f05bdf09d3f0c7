"""Find the units in a row that stands before the first beam.

A cell gives its column's unit if it holds one that fits: alone, or in brackets at the end of a
label. No number of any beam plays a part in this.
"""

import re

from eifler.inputs.declare import MM, NUMBER
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets.cells import SheetRow, is_number
from eifler.sheets.headings import NUMBERS, OUR_NAMES, label_and_brackets, unit_of

Names = dict[int, str]  # of the header, by place
Units = dict[int, str]  # as they are written, by place
ONE = "1"  # the unit of a pure number


def units_in(row: SheetRow, names: Names) -> Units:
    """The units of this row that fit their columns. A 1 counts only beside another unit."""
    units = {}
    for place, text in row.texts().items():
        name = names.get(place, "name")
        if name != "name" and (unit := _fitting_unit(text, name)):
            units[place] = unit
    return {} if set(units.values()) == {ONE} else units


def _fitting_unit(text: str, name: str) -> str | None:
    ours = unit_of(name) if name in NUMBERS else MM  # any other column may be a depth
    for unit in (label_and_brackets(text)[1], text):
        if not states_no_unit(unit) and factor_to(ours, unit) is not None:
            return unit
    return None


def words_in(row: SheetRow, names: Names, units: Units) -> SheetRow:
    """What is left of a row without these units, its dashes, and the units of unused columns."""
    left = {}
    for place, text in row.texts().items():
        is_unused = place in names and names[place] not in OUR_NAMES
        if text == units.get(place) or states_no_unit(text) or (is_unused and is_unit(text)):
            left[place] = ""
        elif place in units:
            left[place] = label_and_brackets(text)[0]
    return row.with_cells(left)


def is_a_title(row: SheetRow, names: Names) -> bool:
    """Whether the row has one label in the table's first cell, and at most numbers beside it."""
    labels = {place: text for place, text in row.texts().items() if not is_number(text)}
    if len(labels) != 1:
        return False
    [(place, text)] = labels.items()
    return place <= min(names) and not is_unit(text)


def is_a_legend(row: SheetRow, names: Names) -> bool:
    """Whether the row has words and just one unit, as in: L, span, m."""
    units = units_in(row, names)
    return len(units) == 1 and bool(words_in(row, names, units).texts())


def unknown_units(row: SheetRow, names: Names, under_the_header: bool) -> Units:
    """The cells of a row next to the header that are meant as units, but fit no column.

    They are known by their look, like [furlong], or MPa over a width. Under the header, any
    word counts as one if at least half of the row is units that stand alone.
    """
    texts = {place: text for place, text in row.texts().items() if names.get(place) in NUMBERS}
    others = {
        place: text
        for place, text in texts.items()
        if not (_fitting_unit(text, names[place]) or states_no_unit(text))
    }
    if all(is_unit(text) or re.fullmatch(r"\[\D*\]", text) for text in others.values()):
        return others
    alone = [text for text in texts.values() if is_unit(text) or states_no_unit(text)]
    if under_the_header and any(map(is_unit, alone)) and len(alone) >= len(texts) / 2:
        # Under a count or a factor, a word such as "bars" can change nothing.
        return {place: text for place, text in others.items() if unit_of(names[place]) != NUMBER}
    return {}
