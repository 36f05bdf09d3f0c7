"""The filled cells of the sheets of an .xlsx workbook, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from decimal import Decimal
from importlib.util import find_spec
from math import inf
from typing import Any, Literal

from eifler.inputs.errors import NO_OPENPYXL, DeckError, quoted
from eifler.sheets.cells import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_TABLE_BYTES,
    TOO_LARGE,
    TOO_WIDE,
    Merged,
    Sheet,
    SheetRow,
    WithUnit,
    is_empty,
    row_of,
)
from eifler.sheets.formats import display_of
from eifler.sheets.headings import HEADER_WITHIN, NEARLY_COMPLETE, find_header, lacked_by

MOST_SHEETS = 100
MOST_PACKED = 100  # unpacked size / packed size; real workbooks stay below 30
RESULTS_SHEET, SUMMARY_SHEET = OUR_SHEETS = ("results", "summary")  # of our own results
NOT_CALCULATED = "=(no stored value)"
STRICT = "this is Strict Open XML, which cannot be read; save it as a plain Excel workbook"

Calculation = Literal["always", "on opening", "not always"]


def is_workbook(start: bytes) -> bool:
    return start.startswith(b"PK\x03\x04") and bool(re.search(rb"xl/(work|styles|_rels)", start))


def sheets_of_workbook(data: bytes, name: str) -> list[Sheet]:
    """Each visible sheet that is not empty. Of one that is no table of beams, only the top."""
    with _opened(data, name) as (book, calculation):
        visible = [each for each in book.worksheets if each.sheet_state == "visible"]
        tops = [_cells_of(each, calculation, only_top=True) for each in visible]
        missing = {top.name: lacked_by(top) for top in tops if find_header(top.rows)}
        if not any(count <= NEARLY_COMPLETE for count in missing.values()):
            _refuse_a_hidden_table(book, calculation)
        if not missing:
            return [Sheet([], name=visible[0].title if len(visible) == 1 else "")]
        wanted = max(NEARLY_COMPLETE, min(missing.values()))
        sheets, by_a_spreadsheet = [], _is_saved_by_a_spreadsheet(data)
        for top in tops:
            if top.name == SUMMARY_SHEET and missing.get(RESULTS_SHEET) == 0:
                continue
            if missing.get(top.name, inf) <= wanted:
                sheets.append(_whole(book[top.name], calculation))
                sheets[-1].by_a_spreadsheet = by_a_spreadsheet
            elif top.rows:
                sheets.append(top)
        return sheets


def _refuse_a_hidden_table(book: Any, calculation: Calculation) -> None:
    for hidden in (each for each in book.worksheets if each.sheet_state != "visible"):
        if lacked_by(_cells_of(hidden, calculation, only_top=True)) <= NEARLY_COMPLETE:
            raise DeckError(f"the table is on the hidden sheet {quoted(hidden.title)}; unhide it")


def tops_of(data: bytes) -> dict[str, list[SheetRow]]:
    """The first rows of every sheet, hidden or not, by its name. A chart's sheet has none."""
    with _opened(data, "") as (book, calculation):
        sheets = (_cells_of(each, calculation, only_top=True) for each in book.worksheets)
        return {name: [] for name in book.sheetnames} | {each.name: each.rows for each in sheets}


def sheet_names(data: bytes) -> tuple[str, ...]:
    """The names of the sheets, without opening any; none if the file is damaged."""
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive:
        start = archive.open("xl/workbook.xml").read(100_000).decode()
        return tuple(re.findall(r'<sheet [^>]*name="([^"]*)"', start))
    return ()


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[tuple[Any, Calculation]]:
    """The workbook. Whatever goes wrong in reading it becomes a DeckError."""
    if not find_spec("openpyxl"):
        raise DeckError(f"{name}: {NO_OPENPYXL}")
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on styles and other features that it leaves out
            calculation = _calculation(data)
            with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
                if len(book.worksheets) > MOST_SHEETS:
                    raise DeckError(f"the workbook is over the limit of {MOST_SHEETS} sheets")
                yield book, calculation
    except DeckError as error:
        raise DeckError(f"{name}: {error}") from None
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        cause = f"the workbook is damaged ({type(error).__name__}); save it again, or as CSV"
        raise DeckError(f"{name}: {cause}") from None


def _calculation(data: bytes) -> Calculation:
    """When the workbook's formulas are calculated. Refuses one that is unsafe to open."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(part.file_size for part in archive.infolist())
        if size > min(MOST_TABLE_BYTES, max(MOST_PACKED * len(data), 2_000_000)):
            limit = f"the limit of 100 MB, or {MOST_PACKED} times its own size"
            raise DeckError(f"the workbook unpacks to {size / 1e6:,.0f} MB, which is over {limit}")
        xml = b"".join(archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml"))
    if b"//purl.oclc.org/ooxml/spreadsheetml" in xml:
        raise DeckError(STRICT)
    if re.search(rb"""fullCalcOnLoad=["'](1|true)""", xml):
        return "on opening"
    unfinished = re.search(rb"""calcMode=["']manual|calcCompleted=["'](0|false)""", xml)
    return "not always" if unfinished else "always"


def _is_saved_by_a_spreadsheet(data: bytes) -> bool:
    """Excel stores the order in which it has calculated, and LibreOffice its own name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.namelist()
        about = archive.read("docProps/app.xml") if "docProps/app.xml" in parts else b""
    return "xl/calcChain.xml" in parts or b"LibreOffice" in about


def _whole(worksheet: Any, calculation: Calculation) -> Sheet:
    with worksheet._get_source() as source:
        asks = re.search(rb"""sheetCalcPr fullCalcOnLoad=["'](1|true)""", source.read())
    if calculation == "always" and asks:
        calculation = "not always"
    return _cells_of(worksheet, calculation, only_top=False)


def _cells_of(worksheet: Any, calculation: Calculation, only_top: bool) -> Sheet:
    """Read the sheet with openpyxl's own parser.

    Its public iter_rows drops rows that are stored out of order, fills in every empty cell, and
    knows nothing of hidden rows and merged cells.
    """
    from openpyxl.cell.read_only import ReadOnlyCell

    sheet, where = Sheet([], name=worksheet.title), f"sheet {quoted(worksheet.title)}"
    rows: dict[int, list[object]] = {}
    filled = 0
    with worksheet._get_source() as source:
        parser = _parser(worksheet, source, calculation, sheet)
        for _, parsed in parser.parse():
            cells = [
                ReadOnlyCell(worksheet, **each) for each in parsed if each["value"] is not None
            ]
            for cell in cells:
                if cell.column <= MOST_COLUMNS:
                    row = rows.setdefault(cell.row, [])
                    row += [""] * (cell.column - len(row))
                    row[cell.column - 1] = _value(cell, sheet.wordy_formats)
                    filled += 1
                elif not only_top and str(cell.value).strip():
                    raise DeckError(f"{where}: {TOO_WIDE}, since {cell.coordinate} is filled")
            if only_top and len(rows) > HEADER_WITHIN:
                break
            if len(rows) > MOST_ROWS + HEADER_WITHIN or filled > MOST_CELLS:
                raise DeckError(f"{where}: {TOO_LARGE}")
    if parser.has_calculated:
        sheet.zero_rows.clear()
    ordered = (row_of(number, rows.pop(number)) for number in sorted(rows))
    sheet.rows = [row for row in ordered if not all(map(is_empty, row.cells))]
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        numbers = range(area.min_row, area.max_row + 1)
        sheet.merged.append(Merged(numbers, range(area.min_col - 1, area.max_col)))
    sheet.hidden_rows = {int(float(n)) for n, row in parser.row_dimensions.items() if _hidden(row)}
    columns = filter(_hidden, parser.column_dimensions.values())
    sheet.hidden_columns = [range(int(each["min"]) - 1, int(each["max"])) for each in columns]
    return sheet


def _parser(worksheet: Any, source: Any, calculation: Calculation, sheet: Sheet) -> Any:
    """A parser that marks formulas without a value, and records doubtful ones in the sheet."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        has_calculated = False  # any formula. A program that cannot stores 0 for them all

        def parse_cell(self, element: Any) -> Any:
            cell = super().parse_cell(element)
            if element.find(FORMULA_TAG) is None:
                return cell
            if calculation == "on opening":  # such a program stores 0 or nothing
                unknown = cell["value"] in (None, 0)
            else:  # an empty text is a value
                unknown = cell["value"] is None and cell["data_type"] != "str"
            if unknown:
                cell["value"] = NOT_CALCULATED
                return cell
            if calculation != "always":
                sheet.stale_rows.setdefault(cell["column"] - 1, []).append(cell["row"])
            if cell["value"] == 0:
                sheet.zero_rows.setdefault(cell["column"] - 1, []).append(cell["row"])
            elif cell["value"]:
                self.has_calculated = True
            return cell

    book = worksheet.parent
    dates = book.epoch, book._date_formats, book._timedelta_formats
    return Parser(source, worksheet._shared_strings, True, *dates)


def _hidden(attributes: Any) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _value(cell: Any, wordy_formats: dict[tuple[int, str], list[int]]) -> object:
    """The cell as it is shown: a number keeps the unit that its format puts beside it."""
    if isinstance(cell.value, str):
        return cell.value.replace("_x000D_", "")  # how a carriage return is stored
    if cell.data_type == "n" and cell.value:
        display = display_of(cell.number_format)
        if display.unit:
            return WithUnit(display.factor * Decimal(repr(cell.value)), display.unit)
        if display.has_words:
            wordy_formats.setdefault((cell.column - 1, cell.number_format), []).append(cell.row)
    return cell.value
