"""Find a table's header, and what each column holds in which unit."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.inputs.beam import SCALARS, TABLES, Beam
from eifler.inputs.checks import hint_for
from eifler.inputs.declare import NUMBER, STRAIN, specs
from eifler.inputs.errors import MOST_PROBLEMS, letters, quoted
from eifler.inputs.spelling import LOOSELY, nearest
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets.cells import Grid, Row, is_empty, is_number
from eifler.sheets.measured import Measured

HEADER_WITHIN = 100  # rows
MOST_COLUMNS = 1000
NUMBERS = {name: specs(Beam)[name] for name in SCALARS} | specs(Measured)
# In our own results DS and N are the beam's bars, and DS_FIRST and NA those that began its series.
_OF_RESULTS = {"ds_first": "mm", "n": NUMBER, "own_tables": "", "steel_stress": "", "what_if": ""}
_UNREAD_RESULTS = {*BEAM_UNITS, *CURVE_UNITS, "notes", "method", "format_version"}
_BRACKETS = re.compile(r"(.*?)[ ,/]*(?:\[(.*)\]|\((.*)\))")


class Column(NamedTuple):
    place: int
    factor: float = 1.0  # from its unit to ours


class Header(NamedTuple):
    columns: dict[str, Column]
    width: int
    body: list[Row]
    problems: list[str]
    notes: list[str]


def find_header(rows: Sequence[Row]) -> tuple[int, int]:
    """The row that names the most inputs, and how many; 0 unless it names at least three."""

    def score(row: Row) -> int:
        names = {_name_and_unit(cell)[0] for cell in row.cells[:MOST_COLUMNS] if cell != ""}
        return sum(name in NUMBERS or hint_for(name, Beam) is not None for name in names)

    scores = [score(row) for row in rows[:HEADER_WITHIN]]
    best = max(scores, default=0)
    return (scores.index(best), best) if best >= 3 else (0, 0)


def read_header(grid: Grid) -> Header:
    """Everything above the header is a title."""
    index, score = find_header(grid.rows)
    if not score:
        cause = "no header with columns such as B, D and BL is found; --template TABLE prints one"
        return Header({}, 0, [], [cause], [])
    top, body = grid.rows[index], grid.rows[index + 1 :]
    if any(not is_empty(cell) for cell in top.cells[MOST_COLUMNS:]):
        return Header({}, 0, [], [f"the table is over the limit of {MOST_COLUMNS:,} columns"], [])
    headings = [_name_and_unit(cell) for cell in top.cells[:MOST_COLUMNS]]
    names = {name for name, _ in headings}
    known = {*NUMBERS, "name", *(_OF_RESULTS if {"ds_first", "n"} <= names else ())}
    inputs = [place for place, (name, _) in enumerate(headings) if name in NUMBERS]
    above = grid.rows[index - 1] if index else Row(0, [])
    below = body.pop(0) if body and _states_units([body[0].at(i) for i in inputs]) else Row(0, [])

    header = Header({}, len(top.cells), body, [], [])
    for place, (name, unit) in enumerate(headings):
        column = f"column {letters(place)}, {quoted(str(top.at(place)))},"
        if name in header.columns:
            first = letters(header.columns[name].place)
            header.problems.append(
                f"{name.upper()} is given twice, in columns {first} and {letters(place)}"
            )
        elif name in NUMBERS:
            over = str(above.at(place))
            units = [unit, str(below.at(place)), over if is_unit(over) else ""]
            header.columns[name] = Column(place, _factor(name, units, column, header.problems))
        elif name in known:
            header.columns[name] = Column(place)
        elif not name or name.startswith("unnamed:"):
            if _holds_more_than_an_index(place, body):
                header.notes.append(f"column {letters(place)} has no heading, and is not used")
        elif "n" not in known or not (name in _UNREAD_RESULTS or "." in name):
            _unknown(name, column, known - names, header)
    for name in SCALARS:
        said = any(name.upper() in problem for problem in header.problems)
        if NUMBERS[name].required and name not in names and not said:
            header.problems.append(
                f"the column {name.upper()} ({NUMBERS[name].meaning}) is missing"
            )
    if not (names & {"epsu", "m"} or any("EPSU" in problem for problem in header.problems)):
        header.problems.append("the column EPSU (strain at BETZ) or M is missing")
    return header


def _name_and_unit(heading: object) -> tuple[str, str]:
    """From b, B [mm], b (mm), b in mm, b/mm or b_mm. pandas writes a second b as b.1."""
    text = " ".join(str(heading)[:100].lstrip("#").split())
    if bracketed := _BRACKETS.fullmatch(text):
        return _name(bracketed[1]), bracketed[2] or bracketed[3] or ""
    for gap in re.finditer(r"(?i) in | ?[/,] ?|[ _]", text):
        name, unit = _name(text[: gap.start()]), text[gap.end() :]
        if name in NUMBERS and (is_unit(unit) or gap[0].lower() == " in "):
            return name, unit
    return _name(text), ""


def _name(text: str) -> str:
    name = re.sub(r"\.\d+$", "", text.lower()).replace(" ", "_").replace("-", "_")
    return "measured_rotation" if name == "measured" else name


def _states_units(cells: list[object]) -> bool:
    """Whether this is no beam: it has text below the inputs, and no number but a 1."""
    others = [cell for cell in cells if str(cell) not in ("", "1")]
    return bool(others) and not any(map(is_number, others))


def _factor(name: str, units: list[str], column: str, problems: list[str]) -> float:
    ours = STRAIN if name == "delmue" else NUMBERS[name].unit  # both may be in per cent
    factors = {unit: factor_to(ours, unit) for unit in units if not states_no_unit(unit)}
    for unit, factor in factors.items():
        if factor is None:
            mend = "as a pure number" if ours in (NUMBER, STRAIN) else f"in {ours}"
            meaning = f"{name.upper()} ({NUMBERS[name].meaning})"
            problems.append(f"{column} has the unit {quoted(unit)}; give {meaning} {mend}")
            return 1.0
    if len(set(factors.values())) > 1:
        problems.append(f"{column} has two units, {' and '.join(map(quoted, factors))}")
    return next(iter(factors.values()), None) or 1.0


def _holds_more_than_an_index(place: int, body: list[Row]) -> bool:
    """pandas writes its index as a first column of whole numbers."""
    cells = (str(row.at(place)) for row in body)
    return any(cell and not (place == 0 and cell.isdigit()) for cell in cells)


def _unknown(name: str, column: str, absent: set[str], header: Header) -> None:
    """Refuse the column if it may be meant as an input, which would then be lost."""
    if len(header.problems) > MOST_PROBLEMS:
        return
    hint = hint_for(name, Beam)
    if name in TABLES:
        header.problems.append(f"{column} names one of Eifler's tables, which only a deck can give")
    elif hint and hint.instead in absent - {"betbz", "heiga"}:
        header.problems.append(f"{column} is no input; {hint.text}")
    elif not hint and (meant := _misspelt(name, absent)):
        header.problems.append(f"{column} is no input; did you mean {meant.upper()}?")
    elif hint and hint.instead in ("", *absent):
        header.notes.append(f"{column} is not used: {hint.text}")
    else:
        header.notes.append(f"{column} is not used")


def _misspelt(word: str, absent: set[str]) -> str | None:
    """Only an input that the table lacks can be meant."""
    first_word = re.split(r"[\W_]", word)[0]
    if len(first_word) > 1 and first_word in absent - {"name"}:
        return first_word
    if "measured_rotation" in absent and len(word) < 10 and nearest(word, ["measured"]):
        return "measured_rotation"
    required = [name for name in SCALARS if name in absent and NUMBERS[name].required]
    return nearest(word, sorted(absent - {"name"})) or nearest(word, required, LOOSELY)
