"""Turn a sheet into checked beams, by one rule.

Every filled cell is used, or is covered by a note, or makes the table be refused. The one
exception is a title: text above the header with no unit over an input, no row of numbers and no
second header. A cell below the header is lost only with its column or with its row, so columns.py
accounts for the title and for every column, and rows.py for every row. No note is ever cut off.
"""

import re
from collections.abc import Iterator

from eifler.decks.files import file_of
from eifler.inputs.checks import advice_on
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError, Finding, letters, listed, quoted
from eifler.inputs.source import values_of, varying
from eifler.inputs.study import MOST_BEAMS, count_beams
from eifler.port.eiff1 import effective_depth
from eifler.sheets.cells import MOST_ROWS, TOO_LARGE, Sheet, rows_text
from eifler.sheets.columns import Header, read_header
from eifler.sheets.rows import BeamRow, RowReader


def checked_rows(sheet: Sheet, name: str) -> tuple[tuple[BeamRow, ...], int, tuple[str, ...]]:
    """The beams, how many single ones they stand for, and the notes. Raises DeckError."""
    header = read_header(sheet)
    problems = header.problems
    if len(header.body) > MOST_ROWS:
        problems.append(TOO_LARGE)
    entries = [] if problems else RowReader(header, sheet.separator).entries()
    if not (entries or problems):
        problems.append("the table has a header, but no beam below it")
    count = 0
    for beam, _ in entries:
        count += 1 if beam.dsn is None and beam.ne is None else count_beams(beam, Choices())
        if count > MOST_BEAMS:
            problems.append(f"DSN and NE ask for more than the limit of {MOST_BEAMS:,} beams")
            break
    if problems:
        place = f"{name}: sheet {quoted(sheet.name)}" if sheet.name else name
        raise DeckError(*listed((Finding(_without_groups(each)) for each in problems), place))

    notes = [*header.notes, *_on_the_sheet(sheet, header, entries), *sheet.notes]
    notes += [*_on_unread_columns(header, entries), *_advice(entries)]
    file, varied = file_of(name), varying(values_of([beam for beam, _ in entries]))
    rows = tuple((beam, origin._replace(file=file, varied=varied)) for beam, origin in entries)
    return rows, count, tuple(Finding(_without_groups(note)).located(name) for note in notes)


def _on_the_sheet(sheet: Sheet, header: Header, entries: list[BeamRow]) -> Iterator[str]:
    """Notes on cells that do not count as a spreadsheet shows them: hidden and merged ones."""
    rows = [origin.row or 0 for _, origin in entries]
    places = [each.place for each in header.columns.values()]
    if hidden := [row for row in rows if row in sheet.hidden_rows]:
        yield f"hidden beams are computed like the others: {rows_text(hidden)}"
    if unseen := [letters(p) for p in places if any(p in each for each in sheet.hidden_columns)]:
        yield f"hidden columns are read like the others: {', '.join(unseen)}"
    beams = set(rows)
    merged = [
        area.name
        for area in sheet.merged
        if (area.rows[1:] or area.rows[0] in beams) and area.rows[-1] >= rows[0]
        if any(place in area.places for place in places)
    ]
    if merged:
        cause = "only the first of them has the value, and the others count as empty"
        yield f"the cells {', '.join(merged)} are merged; {cause}"


def _on_unread_columns(header: Header, entries: list[BeamRow]) -> Iterator[str]:
    beam, origin = entries[0]
    depth = effective_depth(beam.d, beam.heiga, beam.ds)
    whence = "HEIGA" if beam.heiga else "D and the cover of DIN 1045"
    for column in header.depths:
        used = f"row {origin.row} is computed with {depth:g} mm, from {whence}"
        yield f"{column.title} is not used; the effective depth is the column HEIGA, and {used}"
    if len(header.unused) == 1:
        [(place, _, title)] = header.unused
        yield f"{title or f'column {letters(place)} has no heading, and'} is not used"
    elif header.unused:
        names = (title or f"column {letters(place)}," for place, _, title in header.unused)
        listing = "; ".join(name.removeprefix("column ").removesuffix(",") for name in names)
        yield f"these columns are not used: {listing}"


def _advice(entries: list[BeamRow]) -> Iterator[str]:
    """Each note on doubtful input, at the first row that it concerns."""
    first: dict[str, str] = {}
    for beam, origin in entries:
        for note in advice_on(beam):
            named = f" ({quoted(origin.name)})" if origin.name else ""
            first.setdefault(re.sub(r"[\d.]+ %", "", note), f"row {origin.row}{named}: {note}")
    yield from first.values()


def _without_groups(text: str) -> str:
    """The text without the names of a deck's groups, which a table does not have."""
    return re.sub(r" (in|from) &[A-Z]+\b", "", text)
