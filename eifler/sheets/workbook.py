"""The cells of an .xlsx workbook, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from importlib.util import find_spec
from itertools import islice
from typing import Any

from eifler.inputs.errors import NO_OPENPYXL, DeckError, quoted
from eifler.sheets.cells import (
    LAST_ROW,
    MOST_CELLS,
    MOST_ROWS,
    MOST_TABLE_BYTES,
    TOO_LARGE,
    Grid,
    Row,
    is_empty,
    row_of,
)
from eifler.sheets.columns import HEADER_WITHIN, find_header

MOST_SHEETS = 100
MOST_PACKED = 100  # unpacked size / packed size; real workbooks stay below 30


def is_workbook(start: bytes) -> bool:
    return start.startswith(b"PK\x03\x04") and bool(re.search(rb"xl/(work|styles|_rels)", start))


def workbook_grid(data: bytes, name: str) -> Grid:
    """The first sheet that has a header."""
    if not find_spec("openpyxl"):
        raise DeckError(f"{name}: {NO_OPENPYXL}")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on styles and other features that it leaves out
            merged = _look_inside(data)
            grid = _first_table(data)
    except DeckError as error:
        raise DeckError(f"{name}: {error}") from None
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        cause = f"the workbook is damaged ({type(error).__name__}); save it again, or as CSV"
        raise DeckError(f"{name}: {cause}") from None
    if grid.rows:
        header = grid.rows[find_header(grid.rows)[0]].number
        if below := [cells for cells, first_row in merged if first_row > header]:
            cause = "only the first of them has the value, and the others count as empty"
            grid.notes.append(f"cells such as {below[0]} are merged; {cause}")
    return grid


def _look_inside(data: bytes) -> list[tuple[str, int]]:
    """Refuse what is too large, before any of it is parsed. Returns cells merged across rows."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(part.file_size for part in archive.infolist())
        if size > min(MOST_TABLE_BYTES, max(MOST_PACKED * len(data), 2_000_000)):
            limit = f"the limit of 100 MB, or {MOST_PACKED} times its own size"
            raise DeckError(f"the workbook unpacks to {size / 1e6:,.0f} MB, which is over {limit}")
        merged = []
        for sheet in (each for each in archive.namelist() if "worksheets/" in each):
            xml = archive.read(sheet)
            if xml.count(b"</v></c></row>") > MOST_ROWS + HEADER_WITHIN:
                raise DeckError(TOO_LARGE)
            for found in re.finditer(rb'mergeCell ref="([A-Z]+(\d{1,7}):[A-Z]+(\d{1,7}))"', xml):
                if found[2] != found[3]:
                    merged.append((found[1].decode(), int(found[2])))
    return merged


def _first_table(data: bytes) -> Grid:
    from openpyxl import load_workbook

    with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
        if len(book.worksheets) > MOST_SHEETS:
            raise DeckError(f"the workbook is over the limit of {MOST_SHEETS} sheets")
        tables = [
            sheet
            for sheet in book.worksheets
            if find_header(list(_rows(sheet, HEADER_WITHIN)))[1] and sheet.sheet_state == "visible"
        ]
        if not tables:
            return Grid([])
        title, rows = tables[0].title, list(_rows(tables[0], LAST_ROW))
    if any(str(cell).startswith("=") for row in rows for cell in row.cells):
        with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
            _put_in_values(rows, book[title])
    grid = Grid([row for row in rows if not all(map(is_empty, row.cells))])
    if tables[1:]:
        other = quoted(tables[1].title)
        grid.notes.append(f"only the sheet {quoted(title)} is read, though {other} has beams too")
    return grid


def _put_in_values(rows: list[Row], stored: Any) -> None:
    """A formula without a stored value stays as it is, so that it cannot pass for an empty cell."""
    by_number = {row.number: row for row in rows}
    stored.reset_dimensions()
    for number, cells in enumerate(islice(stored.iter_rows(), rows[-1].number), 1):
        for place, cell in enumerate(cells if number in by_number else ()):
            if cell.value is not None or cell.data_type == "str":  # the latter is ""
                by_number[number].cells[place] = row_of(number, [_value(cell)]).cells[0]


def _rows(sheet: Any, last: int) -> Iterator[Row]:
    sheet.reset_dimensions()  # which some programs state wrongly
    cells_seen = 0
    for number, cells in enumerate(islice(sheet.iter_rows(), last), 1):
        cells_seen += len(cells)
        if cells_seen > MOST_CELLS:
            raise DeckError(TOO_LARGE)
        if any(cell.value is not None for cell in cells):
            yield row_of(number, map(_value, cells))


def _value(cell: Any) -> object:
    """A percentage is given as it is shown, as in a CSV file."""
    if cell.data_type == "f":
        return "="
    if cell.data_type == "n" and cell.value and cell.number_format.endswith("%"):
        return f"{100 * Decimal(repr(cell.value))}%"
    return cell.value
