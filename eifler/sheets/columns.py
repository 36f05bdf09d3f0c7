"""Account for each column: it is read in some unit, or gets a note, or is a reason to refuse."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.inputs.declare import MM, NUMBER, STRAIN
from eifler.inputs.errors import in_words, letters, one_line, quoted
from eifler.inputs.units import factor_to
from eifler.sheets import remarks
from eifler.sheets.cells import MOST_COLUMNS, WithUnit, is_empty
from eifler.sheets.head import StatedUnit
from eifler.sheets.headings import NUMBERS, OUR_NAMES, lacking, name_and_unit, names_in, unit_of
from eifler.sheets.layout import Layout
from eifler.sheets.meanings import Meaning, Role, meaning_of
from eifler.sheets.remarks import Remark


class Column(NamedTuple):
    """A column of the table."""

    place: int
    heading: str  # as it is written; empty if there is none
    name: str
    units: dict[StatedUnit, float | None]  # each with its factor, if that is known
    meaning: Meaning | None  # None if it has one of our names

    @property
    def factor(self) -> float | None:
        """From its unit to ours, if it states one."""
        return next(iter(self.units.values()), None)

    @property
    def shown_unit(self) -> str:
        """The unit that it states, and the cell that gave it."""
        unit = next(iter(self.units))
        return f"{quoted(unit.text)}, from cell {unit.cell}"

    @property
    def title(self) -> str:
        return f"column {letters(self.place)}, {quoted(self.heading)},"

    def is_a(self, *roles: Role) -> bool:
        return self.meaning is not None and self.meaning.role in roles


def columns_of(layout: Layout) -> list[Column]:
    """Every column that has a heading, or something of a beam."""
    names, columns = names_in(layout.header), []
    width = max(len(row.cells) for row in (layout.header, *layout.beams))
    for place in range(min(width, MOST_COLUMNS)):
        heading = str(layout.header.at(place))
        name = name_and_unit(heading)[0]
        if name in OUR_NAMES:
            units = units_of(place, unit_of(name), layout) if name in NUMBERS else {}
            columns.append(Column(place, heading, name, units, None))
        elif heading and not name.startswith("unnamed:"):  # as pandas calls an empty heading
            units = units_of(place, MM, layout)  # for a depth, which is compared
            columns.append(Column(place, heading, name, units, meaning_of(name, names)))
        elif _holds_more_than_an_index(place, layout):
            columns.append(Column(place, "", "", {}, Meaning(Role.UNUSED)))
    return columns


def units_of(place: int, ours: str, layout: Layout) -> dict[StatedUnit, float | None]:
    """The units in this column's heading and in other rows, each with its factor to ours."""
    return {unit: factor_to(ours, unit.text) for unit in layout.units.get(place, ())}


def _holds_more_than_an_index(place: int, layout: Layout) -> bool:
    """Whether a beam has a cell here. pandas numbers its rows in a first column."""
    cells = [str(row.at(place)) for row in layout.beams if not is_empty(row.at(place))]
    if place > 0 or not cells:
        return bool(cells)
    return all(cells != [str(start + i) for i in range(len(layout.beams))] for start in (0, 1))


def faults_of(columns: list[Column]) -> Iterator[Remark]:
    """The reasons to refuse a table with these columns."""
    missing = lacking({column.name for column in columns})
    mistakes = [
        (each, each.meaning) for each in columns if each.meaning and each.is_a(Role.MISTAKE)
    ]
    for name in missing:
        what = "EPSU (strain at BETZ) or M" if name == "epsu" else described(name)
        causes = [f"{each.title} {why.advice}" for each, why in mistakes if why.meant == name]
        if causes:
            yield remarks.MISNAMED(name=what, mistakes=", and ".join(causes))
        else:
            yield remarks.MISSING(name=what)
    for column, why in mistakes:
        if why.meant not in missing:
            yield remarks.BAD_COLUMN(column=column.title, fault=why.advice)
    yield from _given_twice(columns)
    for column in columns:
        if column.name in NUMBERS and (fault := _unit_fault(column)):
            yield remarks.BAD_COLUMN(column=column.title, fault=fault)


def _given_twice(columns: list[Column]) -> Iterator[Remark]:
    places: dict[str, list[str]] = {}
    for column in columns:
        if column.name in OUR_NAMES:
            places.setdefault(column.name.upper(), []).append(letters(column.place))
    if twice := [name for name, each in places.items() if len(each) > 1]:
        first, *others = twice
        likewise = f"; likewise {', '.join(others)}" if others else ""
        yield remarks.TWICE(name=first, letters=" and ".join(places[first][:2]), likewise=likewise)


def _unit_fault(column: Column) -> str | None:
    for unit, factor in column.units.items():
        if factor is None:
            ours = unit_of(column.name)
            form = "as a pure number" if ours in (NUMBER, STRAIN) else f"in {ours}"
            mend = f"give {described(column.name)} {form}"
            if not unit.text.isascii():
                mend = f"if a sign is garbled, save the file as CSV UTF-8, or else {mend}"
            return f"has the unit {quoted(unit.text)}; {mend}. That unit is from cell {unit.cell}"
    for unit, factor in column.units.items():
        if factor != column.factor:
            first = next(iter(column.units))
            units = f"{quoted(first.text)} and {quoted(unit.text)}"
            return f"has two units, {units}, from cells {first.cell} and {unit.cell}"
    return None


def note_on_units(columns: list[Column], layout: Layout) -> Iterator[Remark]:
    """Say which units are taken, if one stood among words, or if a length may lack its own."""
    numeric = [column for column in columns if column.name in NUMBERS]
    lengths = [column for column in numeric if unit_of(column.name) == MM]
    bare = [each for each in lengths if not each.units and not _has_unit_formats(each, layout)]
    foreign = [column for column in lengths if column.factor not in (None, 1.0)]
    if not (layout.beside_units or (bare and foreign)):
        return
    by_unit: dict[str, list[str]] = {}
    for column in numeric:
        if column in bare or (column.units and unit_of(column.name) != NUMBER):
            unit = one_line(next((each.text for each in column.units), MM))
            by_unit.setdefault(unit, []).append(column.name.upper())
    if parts := [f"{in_words(names)} in {unit}" for unit, names in by_unit.items()]:
        yield remarks.UNITS_TAKEN(columns="; ".join(parts))


def _has_unit_formats(column: Column, layout: Layout) -> bool:
    return any(isinstance(row.at(column.place), WithUnit) for row in layout.beams)


def notes_on_unused(columns: list[Column]) -> Iterator[Remark]:
    """The notes on columns that are not used, and are no depth. The plain ones share a note."""
    for column in columns:
        if column.meaning and column.is_a(Role.EXPLAINED):
            yield remarks.UNUSED(column=column.title, reason=column.meaning.advice)
    unused = [column for column in columns if column.is_a(Role.UNUSED)]
    if len(unused) > 1:
        yield remarks.SEVERAL_UNUSED(columns="; ".join(map(_short_title, unused)))
    elif unused and unused[0].heading:
        yield remarks.UNUSED(column=unused[0].title, reason="")
    elif unused:
        yield remarks.NO_HEADING(letter=letters(unused[0].place))


def _short_title(column: Column) -> str:
    letter = letters(column.place)
    return f"{letter}, {quoted(column.heading)}" if column.heading else letter


def described(name: str) -> str:
    return f"{name.upper()} ({NUMBERS[name].meaning})"
