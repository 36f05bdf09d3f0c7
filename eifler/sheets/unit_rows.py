"""Find the units in a row that stands before the first beam.

A cell gives its column's unit if it holds one that fits: alone, or at the end of a label.
No number of any beam plays a part in this.
"""

import re

from eifler.inputs.declare import NUMBER
from eifler.inputs.units import is_unit, states_no_unit
from eifler.sheets.cells import SheetRow
from eifler.sheets.headings import NUMBERS, OUR_NAMES, SEVERAL, fits, label_and_brackets, unit_of

Names = dict[int, str]  # of the header, by place
Units = dict[int, str]  # as they are written, by place
ONE = "1"  # the unit of a pure number
_LABEL_IN_UNIT = re.compile(r"(?is).+ in (.+)")


def units_in(row: SheetRow, names: Names) -> Units:
    """The units of this row that fit their columns. A 1 counts only beside another unit."""
    texts = {at: text for at, text in row.texts().items() if names.get(at, "name") != "name"}
    units, after_in = Units(), Units()
    for place, text in texts.items():
        if unit := _fitting_unit(text, names[place]):
            units[place] = unit
        elif (label := _LABEL_IN_UNIT.fullmatch(text)) and fits(label[1], names[place]):
            after_in[place] = label[1]
    # "Sizes in cm" may be any sentence. Several different labels with units are a row of headings.
    labels = {texts[place] for place in units | after_in if not is_unit(texts[place])} - {ONE}
    if len(labels) >= SEVERAL:
        units |= after_in
    return {} if set(units.values()) == {ONE} else units


def _fitting_unit(text: str, name: str) -> str | None:
    """The unit that stands alone in this text, or in brackets at its end."""
    return next((unit for unit in (label_and_brackets(text)[1], text) if fits(unit, name)), None)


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
