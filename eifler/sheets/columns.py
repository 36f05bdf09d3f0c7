"""Account for the cells down to the header, and for each column below it.

A column is read, or gets a note, or makes the table be refused. See checking.py for the whole rule.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from eifler.decks.groups import FURTHER_GROUPS
from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.inputs.beam import TABLES, Beam
from eifler.inputs.checks import hint_for
from eifler.inputs.declare import NUMBER, STRAIN
from eifler.inputs.errors import letters, quoted
from eifler.inputs.hints import OTHER_MEANINGS
from eifler.inputs.spelling import nearest
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets.cells import (
    MOST_COLUMNS,
    TOO_WIDE,
    Merged,
    Sheet,
    SheetRow,
    is_empty,
    is_number,
    rows_text,
)
from eifler.sheets.headings import (
    HEADER_WITHIN,
    NUMBERS,
    find_header,
    is_header,
    missing_from,
    name_and_unit,
    names_in,
    unit_of,
    with_merged,
)

NO_HEADER = "no header with columns such as B, D and BL is found; --template TABLE prints one"
TWO_HEADERS = "rows {} and {} are both headers; keep one table on a sheet, under one header"
# In our own results DS and N are the beam's bars, and DS_FIRST and NA those that began its series.
_OF_RESULTS = ("ds_first", "n", "own_tables", "steel_stress", "what_if", "format_version")
_COMPUTED_AGAIN = {*BEAM_UNITS, *CURVE_UNITS, "notes", "method", *map(str.lower, FURTHER_GROUPS)}
_OVERALL_DEPTH = re.compile(r"(h|height|h(oe|ö)he|depth)(_?(tot|total|ges))?|(overall|total)_depth")
_ANY_DEPTH = re.compile(r"[dh]_?(eff?|[eptu0])?|.*(depth|height|h(oe|ö)he|d_?eff|h_?eff).*")


class Column(NamedTuple):
    """A column of the table."""

    place: int
    factor: float | None = None  # from its unit to ours, if it states one
    title: str = ""  # for messages


@dataclass
class Header:
    """What the columns hold, the rows below them, and what there is to say so far."""

    row: SheetRow
    body: list[SheetRow]
    width: int = 0  # with the empty cells at its end
    columns: dict[str, Column] = field(default_factory=dict)  # those that are read, by name
    depths: list[Column] = field(default_factory=list)  # not read, but may be the effective depth
    overall: list[Column] = field(default_factory=list)  # those of them that may be the overall one
    unused: list[Column] = field(default_factory=list)  # and those that look like no input
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_header(sheet: Sheet) -> Header:
    """Find the header, and sort every column."""
    first = sheet.rows[: HEADER_WITHIN + 1]
    merged = [area for area in sheet.merged if first and area.rows[0] <= first[-1].number]
    candidates = [with_merged(row, first, merged, across=False) for row in first]
    index, score = find_header(candidates)
    if not score or any(cell != "" for row in sheet.rows for cell in row.cells[MOST_COLUMNS:]):
        return Header(SheetRow(0, []), [], problems=[TOO_WIDE if score else NO_HEADER])
    header = Header(candidates[index], sheet.rows[index + 1 :], len(candidates[index].cells))
    reach_down = [area for area in merged if header.row.number in area.rows]
    title = [_without(row, reach_down) for row in first[:index]]
    _sort_columns(title, header)
    _check_title(title, header)
    units = _take_row_of_units(header)
    if header.problems:
        return header
    spread = [with_merged(row, [row], merged, across=True) for row in (*title, units)]
    for name in [each for each in header.columns if each in NUMBERS]:
        factor = _factor(name, spread[:-1], spread[-1], header)
        header.columns[name] = header.columns[name]._replace(factor=factor)
    return header


def _without(row: SheetRow, merged: list[Merged]) -> SheetRow:
    """The row without the cells at which these merged ranges begin."""
    taken = {area.places[0] for area in merged if area.rows[0] == row.number}
    return row._replace(cells=["" if i in taken else cell for i, cell in enumerate(row.cells)])


def _check_title(title: list[SheetRow], header: Header) -> None:
    """Refuse a second header above the header, and note any row of numbers there."""
    numbered = []
    for row in title:
        if is_header(row):
            header.problems.append(TWO_HEADERS.format(row.number, header.row.number))
        filled = [cell for cell in row.cells if not is_empty(cell)]
        numbers = sum(map(is_number, filled))
        named = any(name in NUMBERS or hint_for(name, Beam) for name in names_in(row))
        if numbers > 1 or (numbers and (named or len(filled) == 1)):  # unlike "Year, 2026"
            numbered.append(row.number)
    if numbered:
        header.notes.append(f"the numbers above the header, in {rows_text(numbered)}, are not used")


def _sort_columns(title: list[SheetRow], header: Header) -> None:
    names = names_in(header.row)
    ours = {"ds_first", "n"} <= names
    known, missing = {*NUMBERS, "name", *(_OF_RESULTS if ours else ())}, missing_from(header.row)
    twice: dict[str, tuple[int, int]] = {}
    for name in missing:
        what = "EPSU (strain at BETZ) or M" if name == "epsu" else _meaning(name)
        header.problems.append(f"the column {what} is missing")
    for place in range(
        min(max(len(row.cells) for row in (header.row, *header.body)), MOST_COLUMNS)
    ):
        heading = header.row.at(place)
        name = name_and_unit(heading)[0]
        column = Column(place, title=f"column {letters(place)}, {quoted(str(heading))},")
        if name in header.columns:
            twice.setdefault(name.upper(), (header.columns[name].place, place))
        elif name in known:
            header.columns[name] = column
        elif is_empty(heading) or name.startswith("unnamed:"):
            _without_heading(place, title, header)
        elif not (ours and name.partition(".")[0] in _COMPUTED_AGAIN):
            _unknown(name, column, known - names, missing, header)
    if twice:
        first, *others = twice
        where = f"in columns {' and '.join(map(letters, twice[first]))}"
        more = f"; likewise {', '.join(others)}" if others else ""
        header.problems.append(f"{first} is given twice, {where}{more}")


def _without_heading(place: int, title: list[SheetRow], header: Header) -> None:
    cells = [str(row.at(place)) for row in header.body if not is_empty(row.at(place))]
    counts = ([str(start + i) for i in range(len(header.body))] for start in (0, 1))
    if not cells or (place == 0 and cells in counts):  # pandas numbers its rows
        return
    if above := [r for r in title if name_and_unit(r.at(place))[0] in NUMBERS and not is_header(r)]:
        heading = f"its heading {quoted(str(above[-1].at(place)))} in row {above[-1].number}"
        header.problems.append(f"column {letters(place)} has {heading}; move it into the header")
    header.unused.append(Column(place))


def _unknown(
    name: str, column: Column, absent: set[str], missing: list[str], header: Header
) -> None:
    """Refuse a column that is probably meant as an input. Note any other."""
    hint = hint_for(name, Beam) if name not in ("mu", "m_u") else None  # that may be a moment
    if name in TABLES and name in OTHER_MEANINGS:
        header.notes.append(f"{column.title} is not used. If it is {OTHER_MEANINGS[name]}")
    elif name in TABLES:
        header.problems.append(f"{column.title} names a table of Eifler's, which only a deck gives")
    elif hint and hint.instead in (*missing, "eb") and hint.instead in absent:
        _refuse(hint.instead, f"{column.title} is no input; {hint.text}", header)
    elif not hint and (meant := _misspelt(name, absent)):
        _refuse(meant, f"{column.title} is no input; did you mean {meant.upper()}?", header)
    elif _ANY_DEPTH.fullmatch(name) or (hint and hint.instead in ("d", "heiga")):
        unit = name_and_unit(header.row.at(column.place))[1]
        header.depths.append(column._replace(factor=factor_to("mm", unit)))
        header.overall += header.depths[-1:] if _OVERALL_DEPTH.fullmatch(name) else []
    elif hint and hint.instead in ("", *absent):
        header.notes.append(f"{column.title} is not used: {hint.text}")
    else:
        header.unused.append(column)


def _refuse(meant: str, cause: str, header: Header) -> None:
    """Add the cause to the message that this input is missing, or else make it one of its own."""
    for index, problem in enumerate(header.problems):
        if problem.startswith(f"the column {meant.upper()} "):
            header.problems[index] = f"{problem}, and {cause}"
            return
    header.problems.append(cause)


def _misspelt(word: str, absent: set[str]) -> str | None:
    """The input that the table lacks, and that this word is very like."""
    first_word = re.split(r"[\W_]", word)[0]
    if len(first_word) > 1 and first_word in absent - {"name"}:
        return first_word
    if "measured_rotation" in absent and len(word) < 10 and nearest(word, ["measured"]):
        return "measured_rotation"
    return nearest(word, sorted(absent - {"name"}))


def _take_row_of_units(header: Header) -> SheetRow:
    """Remove the row below the header from the body, if it has text but no number except 1."""
    nothing = SheetRow(0, [])
    row = header.body[0] if header.body else nothing
    cells = (row.at(each.place) for name, each in header.columns.items() if name in NUMBERS)
    words = [cell for cell in cells if str(cell) not in ("", "1")]
    if not words or any(map(is_number, words)) or is_header(row) or str(words[0])[0] == "=":
        return nothing
    unknown = [str(word) for word in words if not (is_unit(str(word)) or states_no_unit(str(word)))]
    if len(unknown) > 1 and 2 * len(unknown) > len(words):
        kind = f"a row of words such as {quoted(unknown[0])}, neither units nor numbers"
        header.problems.append(f"row {row.number} is {kind}; move it above the header")
    name = str(row.at(header.columns["name"].place)) if "name" in header.columns else ""
    if not states_no_unit(name):
        header.notes.append(f"row {row.number}, {quoted(name)}, is read as units, not as a beam")
    return header.body.pop(0)


def _factor(name: str, title: list[SheetRow], below: SheetRow, header: Header) -> float | None:
    """The factor of the column's unit, which may stand in its heading, below it or above it."""
    place, _, column = header.columns[name]
    ours = unit_of(name)
    above = [str(row.at(place)) for row in title]
    units = [name_and_unit(header.row.at(place))[1], str(below.at(place))]
    if above and (is_unit(above[-1]) or re.fullmatch(r"\[\D*\]", above[-1])):
        units.append(above.pop())
    factors = {unit: factor_to(ours, unit) for unit in units if not states_no_unit(unit)}
    factor = next(iter(factors.values()), None)
    if foreign := [unit for unit in factors if factors[unit] is None]:
        mend = "as a pure number" if ours in (NUMBER, STRAIN) else f"in {ours}"
        cause = f"has the unit {quoted(foreign[0])}; give {_meaning(name)} {mend}"
        header.problems.append(f"{column} {cause}")
    elif len(set(factors.values())) > 1:
        header.problems.append(f"{column} has two units, {' and '.join(map(quoted, factors))}")
    for text in above:
        if any(factor_to(ours, word) not in (None, factor or 1.0) for word in _words(text)):
            if factor:
                header.notes.append(f"{column} keeps its own unit, not that of {quoted(text)}")
            else:
                cause = f"{quoted(text)} stands over an input, and may give its unit"
                header.problems.append(f"{cause}; write the unit into each heading, as in B [cm]")
    return factor


def _words(text: str) -> list[str]:
    """The words that may be a unit. Those in "6 m", "cast in May" and "M. Smith" are none."""
    words = re.findall(r"\[in\]|\(in\)|\d ?[^\s\[\](),;:]*|[^\s\[\](),;:]+", text[:200])
    return [word for word in words if not re.fullmatch(r"(?i:in)|M\.?|\d.*", word)]


def _meaning(name: str) -> str:
    return f"{name.upper()} ({NUMBERS[name].meaning})"
