"""From the bytes of a table, or from a DataFrame, to its sheet of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from eifler.decks.groups import GROUPS
from eifler.decks.text import decoded, other_kind
from eifler.inputs.errors import DeckError
from eifler.sheets.cells import (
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
from eifler.sheets.workbook import is_workbook, sheet_of_workbook

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_DECK = re.compile(rf"(?im)^[ \t]*[&$](?:{'|'.join(GROUPS)})\b[^=]{{0,400}}=")
SAMPLE = 100_000  # letters, within which the header must stand


def looks_like_a_table(start: bytes) -> bool:
    """Whether a file that has failed as a deck is a table, judged from its first megabyte."""
    if is_workbook(start):
        return True
    with suppress(DeckError):
        text = _text(start[: 4 * SAMPLE], "")
        return not (other_kind(start) or _DECK.search(text)) and _separator(text)[0] > 0
    return False


def sheet_of(data: Any, name: str) -> Sheet:
    if not isinstance(data, str | bytes):
        return _sheet_of_frame(data, name)
    if len(data) > MOST_TABLE_BYTES:
        raise DeckError(f"{name}: the table is over the limit of 100 MB; split it")
    if isinstance(data, bytes) and is_workbook(data):
        return sheet_of_workbook(data, name)
    if kind := other_kind(data):
        raise DeckError(f"{name}: this is no table but {kind}")
    text = _text(data, name)
    if _DECK.search(text[:SAMPLE]) and not _separator(text)[0]:
        raise DeckError(f"{name}: this is a deck, not a table; use read_deck")
    separator = _separator(text)[1]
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
    text = decoded(data, name).replace("\ufeff", "").rstrip("\x1a\r\n")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _separator(text: str) -> tuple[int, str]:
    """How many of our names the header has, and the separator that gives the most."""
    stated = _SEPARATOR_LINE.match(text)
    scores = []
    for separator in (stated[1] if stated and stated[1] != '"' else "") + ",;\t":
        rows = list(islice(_rows(text[:SAMPLE], separator, strict=False), HEADER_WITHIN))
        scores.append((find_header(rows)[1], separator))
    return max(scores, key=lambda each: each[0])


def _rows(text: str, separator: str, strict: bool) -> Iterator[SheetRow]:
    lines = io.StringIO(text)
    reader = csv.reader(
        lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict
    )
    for number, cells in enumerate(reader, 1):
        if "".join(cells).strip():
            yield row_of(number, cells)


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
