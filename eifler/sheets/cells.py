"""The cells of a table, and the numbers in them as people and spreadsheets write them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.errors import Refused, quoted
from eifler.inputs.hints import for_a_word
from eifler.inputs.wrapped import unwrapped, what_else_it_carries

LAST_ROW = 1_048_576  # of any sheet
MOST_TABLE_BYTES, MOST_ROWS, MOST_CELLS, MOST_COLUMNS = 100_000_000, 100_000, 10_000_000, 1000
TOO_WIDE = f"the table is over the limit of {MOST_COLUMNS:,} columns"
TOO_LARGE = f"the table is over the limit of {MOST_ROWS:,} rows or {MOST_CELLS:,} cells; split it"
GARBLED_MARK = "ï»¿"  # a byte-order mark that a program has taken for text, and saved again
RECALCULATE = (
    "recalculate it in a spreadsheet, and save. That needs a hard recalculation: Ctrl-Shift-F9 in"
    " LibreOffice, or Ctrl-Alt-F9 in Excel"
)

_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_NUMBER = re.compile(
    r"""(?P<whole>[+-]?(?: [1-9]\d{0,2} (?P<group>[., '’]) \d{3} (?:(?P=group)\d{3})* | \d*))
    (?: (?!(?P=group)) (?P<mark>[.,]) (?P<fraction>\d*))? (?:[ED](?P<exponent>[+-]?\d{1,3}))?""",
    re.ASCII | re.VERBOSE | re.IGNORECASE,
)
_DECIMAL = re.compile(r"([+-]?\d*)([.,])(\d*(?:[ED][+-]?\d{1,3})?)", re.ASCII | re.IGNORECASE)
_FORMULA = re.compile(r"=[\w($+-]|#[A-Z/0]+[!?]$|#N/A$")  # or its error, such as #DIV/0!
_NO_VALUE = re.compile(r"(?i)#?n[/.]? ?a\.?|nan|none|null|k\.? ?a\.?|[-–—?/x.]+")
# As a spreadsheet shows a number that it took for a date: 22. Mai, 22-May, May-22 or 22.05.2025.
_DATE = re.compile(r"\d\d?(\. ?|-)[^\W\d]{3,9}\.?|[^\W\d]{3}[ -]\d\d|\d{1,4}([./-])\d\d?\2\d{1,4}")
_A_DATE = "a date or a time; format the cell as a number, and type it again"
_MARKS = {".": "point", ",": "comma"}


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[object]  # text without outer blanks, or values; an empty cell is ""
    spans_lines: bool = False  # of a text file, by quotation marks

    def at(self, place: int) -> object:
        return self.cells[place] if place < len(self.cells) else ""

    def texts(self) -> dict[int, str]:
        """The filled cells as text, by place."""
        return {place: str(cell) for place, cell in enumerate(self.cells) if not is_empty(cell)}

    def with_cells(self, changed: Mapping[int, object]) -> "SheetRow":
        """A copy of the row, with other cells at these places."""
        width = max(len(self.cells), max(changed, default=-1) + 1)
        cells = [changed.get(place, self.at(place)) for place in range(width)]
        return self._replace(cells=cells)


class Merged(NamedTuple):
    """A range of merged cells. Its value stands in the first."""

    rows: range
    places: range


class WithUnit(NamedTuple):
    """A number that a workbook's format shows with a unit, such as 5 %."""

    value: Decimal
    unit: str

    def __str__(self) -> str:
        return f"{self.value} {self.unit}"


@dataclass
class Sheet:
    """A table's rows that are not empty, and what else its file says of them."""

    rows: list[SheetRow]
    separator: str = ""  # of a text file
    name: str = ""  # in a workbook
    merged: list[Merged] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    # By column, the rows with a formula whose stored value may be out of date.
    stale_rows: dict[int, list[int]] = field(default_factory=dict)
    # By column, the rows with a formula that shows 0 and may never have been calculated.
    zero_rows: dict[int, list[int]] = field(default_factory=dict)
    by_a_spreadsheet: bool = False  # saved by a program that can calculate
    # By column and number format, the rows whose format adds words that are no unit.
    wordy_formats: dict[tuple[int, str], list[int]] = field(default_factory=dict)


def row_of(number: int, values: Iterable[object], spans_lines: bool = False) -> SheetRow:
    """A row whose cells are text without outer blanks, or single values."""
    return SheetRow(number, [_cell(value) for value in values], spans_lines)


def _cell(value: Any) -> object:
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if isinstance(value, WithUnit | date | time | timedelta):
        return value
    if more := what_else_it_carries(value):
        return f"{value} with {more}"  # which is no number
    value = unwrapped(value)
    return value if isinstance(value, Real | Decimal) else str(value)  # such as an array


def is_empty(cell: object) -> bool:
    return isinstance(cell, str) and not cell


def decimal_mark(cells: Iterable[object], separator: str) -> str:
    """The mark that these cells use for decimals; "" if they use both, or nothing tells."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and not _AMBIGUOUS.fullmatch(cell):
            marks.add(_parts(cell.rstrip("% "))[1])
    marks.discard("")
    if marks:
        return marks.pop() if len(marks) == 1 else ""
    return {";": ",", ",": "."}.get(separator, "")


def is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_parts(cell)[0])
    return isinstance(cell, Real | Decimal | WithUnit)


def is_formula(cell: object) -> bool:
    return isinstance(cell, str) and bool(_FORMULA.match(cell))


def says_no_value(cell: object) -> bool:
    """Whether the cell has a dash, n/a or the like."""
    return isinstance(cell, str) and bool(_NO_VALUE.fullmatch(cell))


def number_of(cell: object, mark: str, factor: float) -> object:
    """The cell's number times the factor of its unit. Raises Refused for text that is none."""
    if isinstance(cell, date | time | timedelta):
        raise Refused(f"this is {_A_DATE}")
    if isinstance(cell, str):
        if (doubt := _AMBIGUOUS.fullmatch(cell)) and doubt[1] != mark:
            whole, other = cell.replace(doubt[1], ""), "," if doubt[1] == "." else "."
            meanings = f"its {_MARKS[doubt[1]]} may mark thousands or decimals"
            mend = f"write {whole} or {cell.replace(doubt[1], mark or other)}{'' if mark else '0'}"
            raise Refused(f"{quoted(cell)} is ambiguous, since {meanings}; {mend}")
        if not (spelling := _parts(cell)[0]):
            raise Refused(_not_a_number(cell))
        cell = Decimal(spelling)
    if isinstance(cell, Decimal) or (factor != 1 and is_number(cell) and type(cell) is not bool):
        # In decimals, so that 0.29 m is exactly the 290 mm that one would have typed.
        return float(Decimal(str(cell)) * Decimal(repr(factor)))
    return cell


@lru_cache(maxsize=1024)  # most columns repeat their values
def _parts(text: str) -> tuple[str, str]:
    """The number as Python spells it, or "" if it is none; and its decimal mark."""
    text = " ".join(MINUS_SIGNS.sub("-", text[:101]).split())
    if len(text) > 100 or not re.match(r"[+-]?[.,]?[0-9]", text):
        return "", ""
    if simple := _DECIMAL.fullmatch(text):
        return f"{simple[1]}.{simple[3].lower().replace('d', 'e')}", simple[2]
    if not (found := _NUMBER.fullmatch(text)):
        return "", ""
    whole = found["whole"].replace(found["group"] or " ", "")
    mark = found["mark"] or {".": ",", ",": "."}.get(found["group"], "")
    return f"{whole}.{found['fraction'] or ''}e{found['exponent'] or 0}", mark


def _not_a_number(text: str) -> str:
    if text.startswith("="):
        return f"its formula has no stored value; {RECALCULATE}"
    if _DATE.fullmatch(text):
        return f"{quoted(text)} is {_A_DATE}"
    if hint := for_a_word(text[:100]):
        mend = hint.for_a_table if hint.instead else "a cell holds one value"
    elif re.fullmatch(r"(?i)(#|no\.?) ?\d+", text):  # an American bar size
        mend = "give the diameter in mm"
    elif text.startswith("#"):
        mend = "mend the formula in the spreadsheet, or widen the column"
    elif says_no_value(text):
        mend = "leave the cell empty if there is no value"
    elif re.fullmatch(r"[-+.,\d ]+[^\W\d][\w/]*|.*\d ?[%‰°]", text[:100]):
        mend = "a unit goes into the column's heading, in square brackets"
    else:
        mend = "write one plain number, such as 320 or 0.05"
    return f"{quoted(text)} is not a number; {mend}"
