"""Tell by its content whether a file is input: a deck, a card file or a table.

It need not be sound. A deck with a mistake in it is still somebody's work.
"""

import re
from contextlib import suppress

from eifler.decks.cards import CARDS, looks_like_cards
from eifler.decks.deck import parse_deck
from eifler.decks.groups import GROUPS
from eifler.decks.text import MOST_BYTES, other_kind
from eifler.inputs.errors import DeckError
from eifler.sheets.cells import SheetRow
from eifler.sheets.headings import find_header, lacking, names_in
from eifler.sheets.opening import top_of_text
from eifler.sheets.results import has_the_bars_of_results
from eifler.sheets.workbook import (
    OUR_SHEETS,
    RESULTS_SHEET,
    SUMMARY_SHEET,
    is_workbook,
    sheet_names,
    tops_of,
)

DECK, CARD_FILE, TABLE = "a deck", "a card file", "a table"
UNKNOWN_WORKBOOK = "a workbook that cannot be opened"
FOREIGN_WORKBOOK = "a workbook with a sheet that we did not write"
_RESULTS = "our own results"
# A line that opens a group, as in &BALKEN B = 320, $BALKEN ... $END or &AUSZIEH /.
_GROUP = re.compile(rf"(?im)^[^\w\n]{{0,80}}[&$](?:{'|'.join(GROUPS)})\b[^=/&$]{{0,2000}}[=/&$]")
_SUMMARY = re.compile(r"(REFINED|AS IN 1982)\n\n")


def kind_of_input(data: bytes) -> str | None:
    """What kind of input these bytes are. None for our own results, and for any other file.

    Only of a workbook does it need more than the first megabyte.
    """
    start = data[:MOST_BYTES]
    if is_workbook(start):
        return _kind_of_workbook(data)
    with suppress(DeckError):  # whatever it opens with
        parse_deck(start)
        return DECK
    # Names and numbers are ASCII, so this does for any encoding, even a damaged one.
    text = start.replace(b"\0", b"").decode("ascii", "ignore")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    table = None if other_kind(start) else _kind_of_table(top_of_text(text))
    if table == _RESULTS or _SUMMARY.match(text):
        return None
    if _GROUP.search(text):
        return DECK
    if _has_cards(text):
        return CARD_FILE
    return table


def _has_cards(text: str) -> bool:
    """Whether the text is a sound card file, or has about as many lines and opens like one."""
    with suppress(DeckError):
        parse_deck(text, cards=True)
        return True
    lines = text.strip().split("\n")
    opens_like_one = any(looks_like_cards("\n".join(lines[i : i + 4])) for i in range(3))
    return opens_like_one and abs(len(lines) - len(CARDS)) <= 10


def _kind_of_workbook(data: bytes) -> str | None:
    try:
        tops = tops_of(data)
    except DeckError:  # our own results can be over the limits
        return None if sheet_names(data) == OUR_SHEETS else UNKNOWN_WORKBOOK
    others = [rows for name, rows in tops.items() if not _is_our_sheet(name, rows)]
    if not others:
        return None
    return TABLE if TABLE in map(_kind_of_table, others) else FOREIGN_WORKBOOK


def _is_our_sheet(name: str, rows: list[SheetRow]) -> bool:
    """Whether the sheet has the name and the first row of our results, or of their summary."""
    first = rows[0].cells if rows else []
    if name == SUMMARY_SHEET:
        return first in (["REFINED"], ["AS IN 1982"])
    return name == RESULTS_SHEET and "format_version" in first


def _kind_of_table(rows: list[SheetRow]) -> str | None:
    """Our results; or a table, if it has a header with numbers below it, or a complete one."""
    header = find_header(rows)
    if header is None:
        return None
    names = names_in(rows[header.place])
    if has_the_bars_of_results(names):
        return _RESULTS
    return TABLE if header.has_numbers_below or not lacking(names) else None
