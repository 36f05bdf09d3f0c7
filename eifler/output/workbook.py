"""--format xlsx: the CSV's table on one sheet, and the summary on a second."""

import errno
import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Font

from eifler.hinge.working import Solved
from eifler.inputs.declare import NUMBER
from eifler.inputs.errors import DeckError, letters
from eifler.inputs.method import Method
from eifler.inputs.source import Source
from eifler.output.records import about_the_columns
from eifler.output.rows import OPENS_A_FORMULA, Csv, Record
from eifler.output.summary import Summary, SummaryLine
from eifler.output.writers import Renderings
from eifler.sheets.cells import LAST_ROW
from eifler.sheets.workbook import RESULTS_SHEET, SUMMARY_SHEET

WIDTHS = {"name": 24, "source": 24, "what_if": 26, "notes": 60, "reason": 30, "eurocode_reason": 30}


class Workbook(Csv):
    """The results as a workbook, with numbers as numbers and text as text."""

    def __init__(
        self, sources: Sequence[Source], method: Method, curves: bool, what_if: bool
    ) -> None:
        super().__init__(sources, method, curves)
        self._summary = Summary(sources, method, what_if)
        self._about = about_the_columns(chain(*self.outcomes))
        for_each = 12 if curves else 1
        if what_if:
            for_each = max(7 * for_each, 9)  # the summary has two more lines for each beam
        rows = for_each * sum(source.beam_count for source in sources)
        if rows + sum(map(len, self._points)) >= LAST_ROW:
            raise DeckError(f"a sheet ends at row {LAST_ROW:,}; use --format csv")

    def render(self, solved: Solved) -> Any:
        rows, _ = super().render(solved)
        return rows, self._summary.render(solved)

    def _render_records(self, records: list[Record], place: int) -> Any:
        return self._rows(records, place), None

    def output(self, batches: Iterable[Renderings]) -> Iterator[bytes]:
        book = openpyxl.Workbook(write_only=True)
        widths = [WIDTHS.get(name, max(len(name) + 3, 12)) for name in self.columns]
        results = _sheet(book, RESULTS_SHEET, widths, frozen="A2")
        widths = [max(column.width + 4, 8) for column in self._summary.columns]
        summary = _sheet(book, SUMMARY_SHEET, widths, frozen="A5")
        with _closed_at_the_end(results, summary):
            results.append([self._heading(results, name) for name in self.columns])
            self._write(summary, self._summary.head(), bold=True)
            for outputs in self._with_groups(batches):
                for rows, line in outputs:
                    for row in rows:
                        results.append([_cell(results, value) for value in row])
                    self._write(summary, self._summary.entries(line) if line else ())
            self._write(summary, self._summary.foot())
        book.save(file := io.BytesIO())
        yield file.getvalue()

    def _heading(self, sheet: Any, name: str) -> Any:
        """A column's name, with its meaning and unit as a comment."""
        cell, (meaning, unit) = _cell(sheet, name, bold=True), self._about[name]
        text = meaning if unit in ("", NUMBER) else f"{meaning}\nUnit: {unit}"
        cell.comment = Comment(text, "eifler", height=90, width=280)
        return cell

    def _write(self, sheet: Any, entries: Iterable[SummaryLine], bold: bool = False) -> None:
        """Add entries of the summary, with its figures as numbers that show the same digits."""
        are_text = [*(column.text for column in self._summary.columns), True]
        for entry in entries:
            cells = []
            for text, is_text in zip(
                [entry] if isinstance(entry, str) else entry, are_text, strict=False
            ):
                if number := not (is_text or bold) and re.fullmatch(r"-?\d+(\.\d+)?", text):
                    cells.append(
                        _cell(sheet, float(text), digits=re.sub(r"\d", "0", number[1] or ""))
                    )
                else:
                    cells.append(_cell(sheet, text, bold))
            sheet.append(cells)


@contextmanager
def _closed_at_the_end(*sheets: Any) -> Iterator[None]:
    """Close the sheets, which openpyxl keeps in temporary files. A full disk raises OSError."""
    try:
        yield
        for sheet in sheets:
            sheet.close()
    except BaseException as error:
        for sheet in sheets:  # or Python would close them at exit, and print each failure
            with suppress(Exception):
                sheet.close()
            with suppress(Exception):
                sheet._writer.close()  # noqa: SLF001
        if type(error).__name__ == "SerialisationError":  # from lxml, as in IO_ENOSPC
            number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
            raise OSError(number, os.strerror(number)) from None
        raise


def _sheet(book: Any, title: str, widths: list[int], frozen: str) -> Any:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = frozen
    for place, width in enumerate(widths):
        sheet.column_dimensions[letters(place)].width = width
    return sheet


def _cell(sheet: Any, value: Any, bold: bool = False, digits: str = "") -> Any:
    """A cell whose text stays text. openpyxl takes =A1 for a formula, and #N/A for an error."""
    if value == "":
        return None
    if not (digits or isinstance(value, str)):
        return value
    cell = WriteOnlyCell(sheet, value)
    if digits:
        cell.number_format = f"0{digits}"
    else:
        cell.data_type, cell.quotePrefix = "s", bool(OPENS_A_FORMULA.match(value))
    if bold:
        cell.font = Font(name="Calibri", size=11, bold=True)
    return cell
