"""Find a table's header, and split each heading into a name and a unit."""

import re
from collections.abc import Sequence

from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.checks import hint_for
from eifler.inputs.declare import MM, NUMBER, STRAIN, specs
from eifler.inputs.units import is_unit
from eifler.sheets.cells import MOST_COLUMNS, Merged, SheetRow, is_empty
from eifler.sheets.measured import Measured

HEADER_WITHIN = 100  # rows
NUMBERS = {name: specs(Beam)[name] for name in SCALARS} | specs(Measured)
_BRACKETS = re.compile(r"(.*?)[ ,/]*(?:\[(.*)\]|\((.*)\))")


def find_header(rows: Sequence[SheetRow]) -> tuple[int, int]:
    """The row that names the most inputs, and how many; 0 unless it names at least three."""
    scores = [
        sum(name in NUMBERS or hint_for(name, Beam) is not None for name in names_in(row))
        for row in rows[:HEADER_WITHIN]
    ]
    best = max(scores, default=0)
    return (scores.index(best), best) if best >= 3 else (0, 0)


def is_header(row: SheetRow) -> bool:
    """Whether the row has three or more of our own names."""
    return len(names_in(row) & set(NUMBERS)) >= 3


def names_in(row: SheetRow) -> set[str]:
    return {name_and_unit(cell)[0] for cell in row.cells[:MOST_COLUMNS] if not is_empty(cell)}


def missing_from(row: SheetRow) -> list[str]:
    """The required inputs that a header lacks."""
    names = names_in(row)
    missing = [name for name in SCALARS if NUMBERS[name].required and name not in names]
    return missing if names & {"epsu", "m"} else [*missing, "epsu"]


def unit_of(name: str) -> str:
    """Our unit for a column of numbers."""
    if name == "delmue":
        return STRAIN  # both may be in per cent
    return NUMBERS[name].unit if name in NUMBERS else MM if name == "ds_first" else NUMBER


def with_merged(
    row: SheetRow, rows: Sequence[SheetRow], merged: Sequence[Merged], across: bool
) -> SheetRow:
    """The row with the values of the merged cells that reach into it from above, or along it."""
    cells, by_number = list(row.cells), {each.number: each for each in rows}
    for area in merged:
        reaches = area.rows[0] == row.number if across else row.number in area.rows
        if reaches and area.rows[0] in by_number:
            for place in area.places[: MOST_COLUMNS if across else 1]:
                cells += [""] * (place + 1 - len(cells))
                if is_empty(cells[place]):
                    cells[place] = by_number[area.rows[0]].at(area.places[0])
    return SheetRow(row.number, cells)


def name_and_unit(heading: object) -> tuple[str, str]:
    """Split b [mm], b (mm), b in mm, b/mm or b_mm. The name is in lower case."""
    text = " ".join(str(heading)[:100].lstrip("#").split())
    if bracketed := _BRACKETS.fullmatch(text):
        return _name(bracketed[1]), bracketed[2] or bracketed[3] or ""
    for gap in re.finditer(r"(?i) in | ?[/,] ?|[ _]", text):
        name, unit = _name(text[: gap.start()]), text[gap.end() :]
        if (name in NUMBERS or name == "h") and (
            is_unit(unit) or unit == "-" or gap[0].lower() == " in "
        ):
            return name, unit
    return _name(text), ""


def _name(text: str) -> str:
    name = re.sub(r"\.\d+$", "", text.lower())  # pandas writes a second b as b.1
    name = name.replace(" ", "_").replace("-", "_")
    return "measured_rotation" if name == "measured" else name
