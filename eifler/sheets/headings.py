"""Find a table's header, and split each heading into a name and a unit."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.declare import MM, STRAIN, specs
from eifler.inputs.hints import hint_for_a_column
from eifler.inputs.units import factor_to, is_unit, states_no_unit
from eifler.sheets.cells import GARBLED_MARK, MOST_COLUMNS, Sheet, SheetRow, is_empty, is_number
from eifler.sheets.measured import Measured

HEADER_WITHIN = 100  # rows
SEVERAL = 3  # so many names make a header, and so many numbers a row of numbers
NEARLY_COMPLETE = 1  # a sheet that lacks no more of the required columns is meant to hold beams
NUMBERS = {name: specs(Beam)[name] for name in SCALARS} | specs(Measured)
OUR_NAMES = {*NUMBERS, "name"}
# A heading that ends in brackets, such as "b [mm]", "b, (mm)" or "b / [mm]".
_BRACKETS = re.compile(r"(.*?)[ ,/]*(?:\[(.*)\]|\((.*)\))")
_WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")  # of Chinese and Japanese keyboards


class Candidate(NamedTuple):
    """A row that may be the header. The greatest is the best."""

    has_numbers_below: bool
    our_names: int
    place: int  # among the rows


def find_header(rows: Sequence[SheetRow]) -> Candidate | None:
    """The row with most of our own names; of equals, the lowest.

    Today's names, such as fck, also make a row a candidate, so that they can get their hints.
    """
    top = rows[: HEADER_WITHIN + 1]
    numbered = [place for place, row in enumerate(top) if _has_numbers(row)]
    candidates = []
    for place, row in enumerate(top[:HEADER_WITHIN]):
        names = names_in(row)
        if sum(name in NUMBERS or bool(hint_for_a_column(name)) for name in names) >= SEVERAL:
            has_numbers_below = bool(numbered) and place < numbered[-1]
            candidates.append(Candidate(has_numbers_below, len(names & OUR_NAMES), place))
    return max(candidates, default=None)


def _has_numbers(row: SheetRow) -> bool:
    return sum(map(is_number, row.cells[:MOST_COLUMNS])) >= SEVERAL


def names_in(row: SheetRow) -> set[str]:
    return {name_and_unit(cell)[0] for cell in row.cells[:MOST_COLUMNS] if not is_empty(cell)}


def names_by_place(header: SheetRow) -> dict[int, str]:
    return {place: name_and_unit(text)[0] for place, text in header.texts().items()}


def named_places(row: SheetRow) -> dict[int, str]:
    """The places at which the row names one of our columns of numbers, each with that name."""
    names = (name_and_unit(cell)[0] for cell in row.cells[:MOST_COLUMNS])
    return {place: name for place, name in enumerate(names) if name in NUMBERS}


def lacking(names: set[str]) -> list[str]:
    """The required inputs that are not among these names. EPSU stands for EPSU or M."""
    missing = [name for name in SCALARS if NUMBERS[name].required and name not in names]
    return missing if names & {"epsu", "m"} else [*missing, "epsu"]


def lacked_by(sheet: Sheet) -> int:
    """How many of the required columns the sheet's header lacks."""
    header = find_header(sheet.rows)
    return len(lacking(names_in(sheet.rows[header.place]) if header else set()))


def unit_of(name: str) -> str:
    """Our unit for a column of numbers. DELMUE may be in per cent, like a strain."""
    return STRAIN if name == "delmue" else NUMBERS[name].unit


def fits(unit: str, name: str) -> bool:
    """Whether this is a unit that a column of this name may have."""
    ours = unit_of(name) if name in NUMBERS else MM  # any other column may be a depth
    return not states_no_unit(unit) and factor_to(ours, unit) is not None


def label_and_brackets(text: str) -> tuple[str, str]:
    """Split a text at its last brackets, as in Länge (L) [cm]. Without any, all of it is label."""
    plain = text.translate(_WIDE_BRACKETS)
    start = max(plain.rfind("["), plain.rfind("("))
    if start < 0 or not plain.endswith(("]", ")")):
        return text, ""
    return text[:start].rstrip(), text[start + 1 : -1]


def name_and_unit(heading: object) -> tuple[str, str]:
    """Split b [mm], b (mm), b in mm, b/mm or b_mm. The name is in lower case."""
    return _split(str(heading)[:100])


@lru_cache(maxsize=4096)
def _split(heading: str) -> tuple[str, str]:
    text = " ".join(heading.removeprefix(GARBLED_MARK).lstrip("#").split())
    if bracketed := _BRACKETS.fullmatch(text):
        return _name(bracketed[1]), bracketed[2] or bracketed[3] or ""
    # In the other forms, a unit that does not fit makes it another column, such as M kNm.
    label, unit = label_and_brackets(text)
    if unit and _suits(unit, _name(label)):
        return _name(label), unit
    for gap in re.finditer(r"(?i) in | ?[/,] ?|[ _]", text):
        name, unit = _name(text[: gap.start()]), text[gap.end() :]
        if gap[0].lower() == " in " and (name in NUMBERS or name == "h"):
            return name, unit
        if (is_unit(unit) or unit == "-") and _suits(unit, name):
            return name, unit
    return _name(text), ""


def _suits(unit: str, name: str) -> bool:
    """Whether this is one of our columns of numbers, or the depth h, and may have this unit."""
    if name not in NUMBERS and name != "h":
        return False
    return states_no_unit(unit) or fits(unit, name)


def _name(text: str) -> str:
    name = re.sub(r"\.\d+$", "", text.lower())  # pandas writes a second b as b.1
    name = name.replace(" ", "_").replace("-", "_")
    return "measured_rotation" if name == "measured" else name
