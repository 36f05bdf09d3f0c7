"""From the bytes of a table, or from a DataFrame, to its sheet of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from eifler.decks.groups import GROUPS
from eifler.decks.prose import APPENDED, is_garbled_input
from eifler.decks.text import decoded, other_kind
from eifler.inputs.errors import DeckError
from eifler.sheets.cells import (
    GARBLED_MARK,
    LAST_ROW,
    MOST_CELLS,
    MOST_ROWS,
    MOST_TABLE_BYTES,
    TOO_LARGE,
    Sheet,
    SheetRow,
    is_empty,
    row_of,
)
from eifler.sheets.headings import HEADER_WITHIN, find_header
from eifler.sheets.workbook import is_workbook, sheets_of_workbook

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_QUOTED_LINE = re.compile(r'(?m)^"((?:[^"\n]|"")*+)"[,;\t]*$')
_DECK = re.compile(rf"(?im)^[ \t]*[&$](?:{'|'.join(GROUPS)})\b[^=]{{0,400}}=")
SAMPLE = 100_000  # letters, within which the header must stand


def looks_like_a_table(start: bytes) -> bool:
    """Whether a file that has failed as a deck is a table, judged from its first megabyte."""
    if is_workbook(start):
        return True
    with suppress(DeckError):
        text = _text(start[: 4 * SAMPLE], "")
        return not (other_kind(start) or _DECK.search(text)) and _separator(text) is not None
    return False


def sheets_of(data: Any, name: str) -> list[Sheet]:
    """The one sheet of a text or a DataFrame, or those of a workbook that may hold beams."""
    if not isinstance(data, str | bytes):
        return [_sheet_of_frame(data, name)]
    if len(data) > MOST_TABLE_BYTES:
        raise DeckError(f"{name}: the table is over the limit of 100 MB; split it")
    if isinstance(data, bytes) and is_workbook(data):
        return sheets_of_workbook(data, name)
    return [_sheet_of_text(data, name)]


def _sheet_of_text(data: str | bytes, name: str) -> Sheet:
    if kind := other_kind(data):
        raise DeckError(f"{name}: this is no table but {kind}")
    text = _text(data, name)
    if is_garbled_input(text[-SAMPLE:]):
        raise DeckError(f"{name}: {APPENDED}")
    separator = _separator(text)
    if separator is None:
        if _DECK.search(text[:SAMPLE]):
            raise DeckError(f"{name}: this is a deck, not a table; use read_deck")
        return Sheet([])
    if text.count(separator) > MOST_CELLS or text.count("\n") > LAST_ROW:
        raise DeckError(f"{name}: {TOO_LARGE}")
    rows: list[SheetRow] = []
    try:
        rows.extend(islice(_rows(text, separator, strict=True), MOST_ROWS + HEADER_WITHIN + 2))
    except csv.Error as error:
        where = f"after row {rows[-1].number}" if rows else "in the first row"
        raise DeckError(f'{name}: {where}: {error}; is a quotation mark (") astray?') from None
    return Sheet(rows, separator)


def _text(data: bytes | str, name: str) -> str:
    text = decoded(data, name).replace("\ufeff", "").replace(GARBLED_MARK, "")
    text = text.rstrip("\x1a\r\n")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # A spreadsheet that expects another separator takes each line for one cell, and saves it so.
    if _QUOTED_LINE.search(text[:SAMPLE]) and _separator(text) is None:
        return _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)
    return text


def _separator(text: str) -> str | None:
    """The separator that gives the best header; None if none gives any."""
    stated = _SEPARATOR_LINE.match(text)
    merits = {}
    for separator in (stated[1] if stated and stated[1] != '"' else "") + ",;\t":
        if header := find_header(_top(text, separator)):
            merits[separator] = header.has_numbers_below, header.our_names
    return max(merits, key=merits.__getitem__, default=None)


def top_of_text(text: str) -> list[SheetRow]:
    """The first rows of a table; none if it has no header."""
    separator = _separator(text)
    return _top(text, separator) if separator else []


def _top(text: str, separator: str) -> list[SheetRow]:
    return list(islice(_rows(text[:SAMPLE], separator, strict=False), HEADER_WITHIN + 1))


def _rows(text: str, separator: str, strict: bool) -> Iterator[SheetRow]:
    """The rows that are not empty, without a first line that only states the separator."""
    first = 2 if _SEPARATOR_LINE.match(text) else 1
    for number, cells in enumerate(_records(text, separator, strict), 1):
        content = "".join(cells)
        if number >= first and content.strip():
            yield row_of(number, cells, spans_lines="\n" in content)


def _records(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    """The cells of each row. In a line such as `"Alpha" series`, the quotation marks are text."""
    lines = io.StringIO(text)
    reader = csv.reader(
        lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict
    )
    while (start := lines.tell()) < len(text):
        try:
            yield next(reader)
        except csv.Error:
            line = text[start : lines.tell()].removesuffix("\n")
            if "\n" in line or line.count('"') % 2 or len(line) > csv.field_size_limit():
                raise
            yield line.split(separator)


def _sheet_of_frame(frame: Any, name: str) -> Sheet:
    """The cells of a DataFrame of pandas or polars. Its rows count from 0, as in iloc."""
    if len(frame) > MOST_ROWS or len(frame) * len(frame.columns) > MOST_CELLS:
        raise DeckError(f"{name}: {TOO_LARGE}")
    head, values = (
        _of_pandas(frame) if hasattr(frame, "itertuples") else ([frame.columns], frame.rows())
    )
    rows = [row_of(number, cells) for number, cells in enumerate([*head, *values], -len(head))]
    return Sheet([row for row in rows if not all(map(is_empty, row.cells))])


def _of_pandas(frame: Any) -> tuple[list[list[str]], Iterable[Any]]:
    """The rows of headings, and those of values. An index is a column, unless it only counts."""
    counts = not any(frame.index.names) and frame.index.inferred_type in ("integer", "empty")
    if not counts and not set(frame.index.names) & set(frame.columns):
        frame = frame.reset_index(allow_duplicates=True)
    levels = map(frame.columns.get_level_values, range(frame.columns.nlevels))
    head = [[re.sub(r"^Unnamed: \d+.*|^nan$", "", str(each)) for each in level] for level in levels]
    gaps = frame.isna().itertuples(index=False, name=None)
    rows = zip(frame.itertuples(index=False, name=None), gaps, strict=True)
    return head, ([None if gap else x for x, gap in zip(*row, strict=True)] for row in rows)
