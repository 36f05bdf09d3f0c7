"""Tell the rows that belong to the header from the remarks, among those before the first beam.

A remark is a title, a legend or a line of a project's data. It gives no unit.
"""

import re
from typing import NamedTuple

from eifler.inputs.errors import letters
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets.cells import Merged, SheetRow, is_number
from eifler.sheets.headings import NUMBERS, OUR_NAMES, name_and_unit, names_by_place, unit_of
from eifler.sheets.merged import by_first_row, merged_across
from eifler.sheets.unit_rows import ONE, Names, Units, units_in, unknown_units, words_in

_ANNOUNCES_UNITS = re.compile(r"(?i)\W*(units?|einheit(en)?)\b")
_ONE = re.compile(r"1([.,]0*)?")  # also as a column's number format shows it


class StatedUnit(NamedTuple):
    """A column's unit, and where it stands."""

    text: str  # as it is written
    cell: str  # such as B1
    yields: bool = False  # to a unit of the column's own


Stated = dict[int, StatedUnit]  # by place


class Head:
    """A header, and the other rows before the first beam."""

    def __init__(self, header: SheetRow, rows: list[SheetRow], merged: list[Merged]) -> None:
        self._header, self._names = header, names_by_place(header)
        self._merged = by_first_row(merged)
        self.rows = [self._without_headings(row) for row in rows]
        above = [row.number for row in rows if row.number < header.number]
        below = [row.number for row in rows if row.number > header.number]
        self._next_to_the_header = (*above[-1:], *below[:1])
        self._parted = _parted_from(header.number, above)

    def units(self) -> dict[int, Stated]:
        """The units that the header and each other row give, by the row's number."""
        offered = {self._header.number: self._units_of_the_header()}
        offered |= {row.number: self._units_offered_by(row) for row in self.rows}
        have_their_own = {
            place for units in offered.values() for place, unit in units.items() if not unit.yields
        }
        for units in offered.values():
            for place in have_their_own.intersection(units):
                if units[place].yields:
                    del units[place]
        return offered

    def words_beside(self, row: SheetRow, units: Stated) -> SheetRow:
        """What is left of a row without the units that it gives."""
        return words_in(row, self._names, {place: unit.text for place, unit in units.items()})

    def _without_headings(self, row: SheetRow) -> SheetRow:
        """The row without its cells that are merged down into the header."""
        areas = self._merged.get(row.number, [])
        headings = [area.places[0] for area in areas if self._header.number in area.rows]
        return row.with_cells(dict.fromkeys(headings, ""))

    def _units_of_the_header(self) -> Stated:
        units = {}
        for place, heading in self._header.texts().items():
            if not states_no_unit(unit := name_and_unit(heading)[1]):
                units[place] = StatedUnit(unit, f"{letters(place)}{self._header.number}")
        return units

    def _units_offered_by(self, row: SheetRow) -> Stated:
        """The row's units, or none if it is a remark."""
        areas = self._merged.get(row.number, [])
        spread = merged_across(row, areas)
        units = units_in(spread, self._names)
        if row.number in self._next_to_the_header:
            is_below = row.number > self._header.number
            units |= unknown_units(spread, self._names, under_the_header=is_below)
        if self._is_a_remark(row, spread, units):
            return {}

        is_a_lone_label = len(row.texts()) == 1 and _has_words(row, self._names, units)
        stated = {}
        for place, unit in units.items():
            places = next((area.places for area in areas if place in area.places), [place])
            cell = f"{letters(places[0])}{row.number}"
            stated[place] = StatedUnit(unit, cell, yields=is_a_lone_label or len(places) > 1)
        return stated

    def _is_a_remark(self, row: SheetRow, spread: SheetRow, units: Units) -> bool:
        names = self._names
        return (
            _has_a_number(row, names)
            or _is_a_title(row, names)
            or (row.number in self._parted and _is_a_legend(row, names))
            or _is_a_short_line(spread, names, units)
        )


def _parted_from(header: int, above: list[int]) -> set[int]:
    """The numbers of the rows above the header that an empty row parts from it."""
    parted, number = set(above), header - 1
    while number in parted:
        parted.remove(number)
        number -= 1
    return parted


def _has_words(row: SheetRow, names: Names, units: Units) -> bool:
    return bool(words_in(row, names, units).texts())


def _has_a_number(row: SheetRow, names: Names) -> bool:
    """Whether the row has a number in one of our columns of numbers, as in: Cover, 2.5, cm."""
    for place, text in row.texts().items():
        if names.get(place) in NUMBERS and is_number(row.at(place)):
            is_the_unit = _ONE.fullmatch(text) and factor_to(unit_of(names[place]), ONE)
            if not is_the_unit:
                return True
    return False


def _is_a_title(row: SheetRow, names: Names) -> bool:
    """Whether the row has one label in the table's first cell, and at most numbers beside it."""
    labels = {place: text for place, text in row.texts().items() if not is_number(text)}
    if len(labels) != 1:
        return False
    [(place, text)] = labels.items()
    return place <= min(names) and not is_unit(text)


def _is_a_legend(row: SheetRow, names: Names) -> bool:
    """Whether the row has words and just one unit, as in: L, span, m."""
    units = units_in(row, names)
    return len(units) == 1 and _has_words(row, names, units)


def _is_a_short_line(row: SheetRow, names: Names, units: Units) -> bool:
    """Whether the row is a short, unbroken run with a word first and one unit, as in: Series, M."""
    if len(units) != 1:
        return False
    texts = row.texts()
    first, last = min(texts), max(texts)
    ours = {place for place, name in names.items() if name in OUR_NAMES}
    is_unbroken = len(texts) == last - first + 1
    is_short = len(ours.intersection(texts)) <= len(ours) / 2
    return is_unbroken and is_short and first not in units and _is_a_plain_word(texts[first])


def _is_a_plain_word(text: str) -> bool:
    """Whether the text is no unit, no dash, and no word that announces a row of units."""
    return not (is_unit(text) or states_no_unit(text) or _ANNOUNCES_UNITS.match(text))
