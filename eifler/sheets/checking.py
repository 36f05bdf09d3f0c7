"""Turn a sheet into checked beams.

We read names, numbers and units. Where a sheet has two meanings, we refuse it and name the cell.
A note is only for a result that is right as typed.

The steps are: layout.py finds the rows of numbers, columns.py sorts the columns, results.py makes
a plain table of our own results, sorting.py finds the beams, and prose.py holds all other text
against them. Each says what it finds as data, and remarks.py makes the sentences.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from eifler.inputs.checks import advice_by_rule
from eifler.inputs.errors import DeckError, Finding, letters, listed, quoted
from eifler.sheets import remarks
from eifler.sheets.cells import MOST_COLUMNS, MOST_ROWS, TOO_LARGE, TOO_WIDE, Sheet, is_empty
from eifler.sheets.columns import Column, columns_of, faults_of, note_on_units, notes_on_unused
from eifler.sheets.headings import NUMBERS
from eifler.sheets.layout import Layout, header_of, layout_of, notes_on_text, two_headers
from eifler.sheets.prose import contradictions
from eifler.sheets.remarks import Remark, runs_of, sentences, verbatim
from eifler.sheets.results import as_plain_table
from eifler.sheets.rows import BeamRow, RowReader
from eifler.sheets.sorting import SortedRows, sorted_rows

NO_HEADER = (
    "no header with columns such as B, D and BL is found, each in a cell of its own;"
    " --template TABLE prints one"
)
NO_BEAM = "the table has a header, but no beam below it"


class LaidOut(NamedTuple):
    """A sheet whose header and columns are known. Its rows are not yet read."""

    sheet: Sheet
    place: str  # for errors: the file, and in a workbook the sheet
    layout: Layout
    columns: list[Column]
    reader: RowReader
    remarks: list[Remark]

    @property
    def is_sound(self) -> bool:
        return not any(remark.kind.refuses for remark in self.remarks)

    def rows(self, elsewhere: list[BeamRow]) -> SortedRows:
        """Its rows. Under a faulty header, none can be read."""
        if not self.is_sound:
            return SortedRows([], [], self.layout.beams, [])
        return sorted_rows(self.layout, self.reader, elsewhere)


def laid_out(sheet: Sheet, name: str) -> LaidOut:
    """Find the sheet's header and columns. Raises DeckError if it has none, or is too large."""
    place = f"{name}: sheet {quoted(sheet.name)}" if sheet.name else name
    if (header := header_of(sheet)) is None:
        raise DeckError(f"{place}: {NO_HEADER}")
    if sum(row.number > header.number for row in sheet.rows) > MOST_ROWS:
        raise DeckError(f"{place}: {TOO_LARGE}")
    if not all(is_empty(cell) for row in sheet.rows for cell in row.cells[MOST_COLUMNS:]):
        raise DeckError(f"{place}: {TOO_WIDE}")
    whole = layout_of(sheet, header)
    layout, columns, found = as_plain_table(whole, columns_of(whole), sheet.separator)
    found = list(two_headers(whole)) or [*faults_of(columns), *found]
    return LaidOut(
        sheet, place, layout, columns, RowReader(layout, columns, sheet.separator), found
    )


def notes_or_refusal(table: LaidOut, rows: SortedRows) -> list[str]:
    """The notes on a sheet with these rows. Raises DeckError if it has any fault."""
    sheet, place, layout, columns, reader, found = table
    _refuse(found, place)
    swallowed = filter(None, map(reader.stray_quote, [*layout.prose, *rows.left_out]))
    _refuse([*swallowed, *rows.remarks], place)
    if not (entries := rows.entries):
        raise DeckError(f"{place}: {NO_BEAM}")

    left_out = {row.number for row in rows.left_out}
    layout = replace(layout, beams=[row for row in layout.beams if row.number not in left_out])
    doubtful_zeros = _never_calculated(sheet, columns, entries)
    others = sorted([*layout.texts, *rows.left_out], key=lambda row: row.number)
    _refuse([*doubtful_zeros, *contradictions(others, layout, columns, entries)], place)

    notes = [
        *rows.remarks,
        *notes_on_text(layout),
        *note_on_units(columns, layout),
        *found,
        *_on_the_workbook(sheet, columns, entries),
        *notes_on_unused(columns),
        *_advice(entries),
    ]
    return list(sentences(notes))


def _refuse(found: Iterable[Remark], place: str) -> None:
    """Raise DeckError if any of these remarks is a reason to refuse."""
    if faults := [remark for remark in found if remark.kind.refuses]:
        raise DeckError(*listed(map(Finding, sentences(faults)), place))


def _on_the_workbook(
    sheet: Sheet, columns: list[Column], entries: list[BeamRow]
) -> Iterator[Remark]:
    """Notes on cells that are read, but perhaps not as a spreadsheet shows them."""
    rows = {origin.row or 0 for _, origin in entries}
    places = sorted(column.place for column in columns if column.meaning is None)
    if hidden := rows & sheet.hidden_rows:
        yield remarks.HIDDEN_ROWS(*hidden)
    if unseen := [letters(p) for p in places if any(p in each for each in sheet.hidden_columns)]:
        yield remarks.HIDDEN_COLUMNS(letters=", ".join(unseen))
    if stale := list(_ranges_among(sheet.stale_rows, rows, places)):
        yield remarks.STALE(cells=", ".join(stale))
    for (place, number_format), at in sheet.wordy_formats.items():
        if place in places and not rows.isdisjoint(at):
            quote = verbatim([number_format])
            yield remarks.WORDY_FORMAT(letter=letters(place), number_format=quote)


def _never_calculated(
    sheet: Sheet, columns: list[Column], entries: list[BeamRow]
) -> Iterator[Remark]:
    """Refuse formulas that may never have been calculated.

    A spreadsheet can pass on such a 0 too. There it is refused only if it means "not given".
    """
    rows = {origin.row or 0 for _, origin in entries}
    numeric = (column for column in columns if column.name in NUMBERS)
    places = [it.place for it in numeric if NUMBERS[it.name].or_zero or not sheet.by_a_spreadsheet]
    if zeros := list(_ranges_among(sheet.zero_rows, rows, places)):
        yield remarks.ZERO_FORMULA(cells=", ".join(zeros))


def _ranges_among(marked: dict[int, list[int]], rows: set[int], places: list[int]) -> Iterator[str]:
    """The marked cells within these rows and columns, as in D2 or D2:D9."""
    for place in places:
        letter = letters(place)
        for first, last in runs_of(sorted(rows.intersection(marked.get(place, ())))):
            yield f"{letter}{first}" if first == last else f"{letter}{first}:{letter}{last}"


def _advice(entries: list[BeamRow]) -> Iterator[Remark]:
    """Each kind of note on doubtful input, at the first row that it concerns."""
    told = set()
    for beam, origin in entries:
        for rule, note in advice_by_rule(beam).items():
            if rule not in told:
                told.add(rule)
                name = f" ({quoted(origin.name)})" if origin.name else ""
                yield remarks.ADVICE(origin.row or 0, text=name, note=note)
