"""A table of beams, read and checked. Its reader is imported only when there is one to read."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from typing import IO, Any

from eifler.decks.deck import Deck, parse_deck
from eifler.decks.files import File, file_of, opened
from eifler.decks.text import MOST_BYTES
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Origin, Source


@dataclass(frozen=True, repr=False)
class Table(Source):
    """A checked table, as read_table returns it. Iterating gives a Beam for each row."""

    rows: tuple[tuple[Beam, Origin], ...]  # internal
    beam_count: int  # a row with DSN or NE is a series of beams
    notes: tuple[str, ...]
    file: str | None  # internal

    def __repr__(self) -> str:
        return f"Table({len(self)} rows)"

    def __len__(self) -> int:
        return len(self.rows)

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        return compress(self.rows, wanted)

    def origins(self) -> Iterator[Origin]:
        return (origin for _, origin in self.rows)


def read_table(source: File | Any) -> Table:
    """Read beams from CSV or .xlsx, by path or open, or from a DataFrame. Raises DeckError."""
    from eifler.sheets.cells import MOST_TABLE_BYTES

    if hasattr(source, "itertuples") or hasattr(source, "rows_by_key"):  # pandas, polars
        return _table(source, "<table>")
    with opened(source, "<table>") as (file, name):
        data = file.read(MOST_TABLE_BYTES + 1)
    return _table(data, name)


def read_deck_or_table(source: str | IO[bytes], cards: bool) -> Deck | Table:
    """Read a file as a deck, or else as a table if it looks like one."""
    with opened(source, "<stdin>") as (file, name):
        data = file.read(MOST_BYTES + 1)
        try:
            return parse_deck(data, cards=cards, name=name)
        except DeckError:
            from eifler.sheets.cells import MOST_TABLE_BYTES
            from eifler.sheets.opening import looks_like_a_table

            if not looks_like_a_table(data):
                raise
        if len(data) > MOST_BYTES:
            data += file.read(MOST_TABLE_BYTES - MOST_BYTES)
    return _table(data, name)


def _table(data: Any, name: str) -> Table:
    from eifler.sheets.choosing import checked_sheets
    from eifler.sheets.opening import sheets_of

    return Table(*checked_sheets(sheets_of(data, name), name), file_of(name))
