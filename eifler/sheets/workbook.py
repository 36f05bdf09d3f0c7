"""The filled cells of one sheet of an .xlsx workbook, through openpyxl."""

import io
import re
import warnings
import zipfile
from contextlib import closing
from decimal import Decimal
from functools import lru_cache
from importlib.util import find_spec
from typing import Any

from eifler.inputs.errors import NO_OPENPYXL, DeckError, quoted
from eifler.inputs.units import is_unit
from eifler.sheets.cells import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_TABLE_BYTES,
    TOO_LARGE,
    TOO_WIDE,
    Merged,
    Sheet,
    WithUnit,
    is_empty,
    row_of,
)
from eifler.sheets.headings import HEADER_WITHIN, find_header, missing_from

MOST_SHEETS = 100
MOST_PACKED = 100  # unpacked size / packed size; real workbooks stay below 30
SUMMARY_SHEET = "summary"  # of our own results
NOT_CALCULATED = "=(no stored value)"
STRICT = "this is Strict Open XML, which cannot be read; save it as a plain Excel workbook"


def is_workbook(start: bytes) -> bool:
    return start.startswith(b"PK\x03\x04") and bool(re.search(rb"xl/(work|styles|_rels)", start))


def sheet_of_workbook(data: bytes, name: str) -> Sheet:
    """The first visible sheet with every required column, or else the one that lacks fewest."""
    if not find_spec("openpyxl"):
        raise DeckError(f"{name}: {NO_OPENPYXL}")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on styles and other features that it leaves out
            return _best_sheet(data, _never_calculated(data))
    except DeckError as error:
        raise DeckError(f"{name}: {error}") from None
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        cause = f"the workbook is damaged ({type(error).__name__}); save it again, or as CSV"
        raise DeckError(f"{name}: {cause}") from None


def _never_calculated(data: bytes) -> bool:
    """Whether the workbook asks to be calculated on opening. Refuses one that is unsafe to open."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(part.file_size for part in archive.infolist())
        if size > min(MOST_TABLE_BYTES, max(MOST_PACKED * len(data), 2_000_000)):
            limit = f"the limit of 100 MB, or {MOST_PACKED} times its own size"
            raise DeckError(f"the workbook unpacks to {size / 1e6:,.0f} MB, which is over {limit}")
        xml = b"".join(archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml"))
    if b"//purl.oclc.org/ooxml/spreadsheetml" in xml:
        raise DeckError(STRICT)
    return bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", xml))


def _best_sheet(data: bytes, never_calculated: bool) -> Sheet:
    from openpyxl import load_workbook

    with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
        if len(book.worksheets) > MOST_SHEETS:
            raise DeckError(f"the workbook is over the limit of {MOST_SHEETS} sheets")
        lacking = {}
        visible = [each for each in book.worksheets if each.sheet_state == "visible"]
        for worksheet in visible:
            top = _cells_of(worksheet, never_calculated, only_top=True).rows
            index, score = find_header(top)
            if score:
                lacking[worksheet.title] = len(missing_from(top[index]))
        if not lacking:
            return Sheet([], name=visible[0].title if len(visible) == 1 else "")
        sheet = _cells_of(
            book[min(lacking, key=lacking.__getitem__)], never_calculated, only_top=False
        )
    ours = (SUMMARY_SHEET,) if sheet.name == "results" else ()
    if others := ", ".join(quoted(title) for title in lacking if title not in (sheet.name, *ours)):
        sheet.notes.append(f"only the sheet {quoted(sheet.name)} is read, and not {others}")
    return sheet


def _cells_of(worksheet: Any, never_calculated: bool, only_top: bool) -> Sheet:
    """Read the sheet with openpyxl's own parser.

    Its public iter_rows drops rows that are stored out of order, fills in every empty cell, and
    knows nothing of hidden rows and merged cells.
    """
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell = super().parse_cell(element)
            if never_calculated:  # such a program stores 0 or nothing
                unknown = cell["value"] in (None, 0)
            else:  # an empty text is a value
                unknown = cell["value"] is None and cell["data_type"] != "str"
            if unknown and element.find(FORMULA_TAG) is not None:
                cell["value"] = NOT_CALCULATED
            return cell

    book, filled, where = worksheet.parent, 0, f"sheet {quoted(worksheet.title)}"
    rows: dict[int, list[object]] = {}
    with worksheet._get_source() as source:
        dates = book.epoch, book._date_formats, book._timedelta_formats
        parser = Parser(source, worksheet._shared_strings, True, *dates)
        for _, cells in parser.parse():
            for cell in (
                ReadOnlyCell(worksheet, **each) for each in cells if each["value"] is not None
            ):
                if cell.column <= MOST_COLUMNS:
                    row = rows.setdefault(cell.row, [])
                    row += [""] * (cell.column - len(row))
                    row[cell.column - 1], filled = _value(cell), filled + 1
                elif not only_top and str(cell.value).strip():
                    raise DeckError(f"{where}: {TOO_WIDE}, since {cell.coordinate} is filled")
            if only_top and len(rows) >= HEADER_WITHIN:
                break
            if len(rows) > MOST_ROWS + HEADER_WITHIN or filled > MOST_CELLS:
                raise DeckError(f"{where}: {TOO_LARGE}")
    ordered = (row_of(number, rows.pop(number)) for number in sorted(rows))
    sheet = Sheet(
        [row for row in ordered if not all(map(is_empty, row.cells))], name=worksheet.title
    )
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        numbers, places = (
            range(area.min_row, area.max_row + 1),
            range(area.min_col - 1, area.max_col),
        )
        sheet.merged.append(Merged(area.ref, numbers, places))
    sheet.hidden_rows = {int(float(n)) for n, row in parser.row_dimensions.items() if _hidden(row)}
    columns = filter(_hidden, parser.column_dimensions.values())
    sheet.hidden_columns = [range(int(each["min"]) - 1, int(each["max"])) for each in columns]
    return sheet


def _hidden(attributes: Any) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _value(cell: Any) -> object:
    """The cell as it is shown: a number keeps the unit that its format puts behind it."""
    if isinstance(cell.value, str):
        return cell.value.replace("_x000D_", "")  # how a carriage return is stored
    if cell.data_type == "n" and cell.value and (shown := _shown_unit(cell.number_format)):
        return WithUnit(shown[0] * Decimal(repr(cell.value)), shown[1])
    return cell.value


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[int, str] | None:
    """The factor and the unit of a format. Only a % outside quotation marks multiplies by 100."""
    positive, literal = number_format.partition(";")[0], r'"([^"]*)"|\\(.)'
    if "%" in re.sub(literal, "", positive):
        return 100, "%"
    unit = "".join(map("".join, re.findall(literal, positive))).strip()
    return (1, unit) if is_unit(unit) else None
