"""Turn a sheet into checked beams.

We read names, numbers and units. Where a sheet has two meanings, we refuse it and name the cell.
A note is only for a result that is right as typed.

The steps are: layout.py sorts the rows, columns.py sorts the columns, results.py makes a plain
table of our own results, rows.py reads the beams, and prose.py holds all other text against them.
Each says what it finds as data, and remarks.py makes the sentences.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from eifler.decks.files import file_of
from eifler.inputs.checks import advice_by_rule
from eifler.inputs.choices import Choices
from eifler.inputs.errors import (
    MOST_PROBLEMS,
    DeckError,
    Finding,
    letters,
    listed,
    one_line,
    quoted,
)
from eifler.inputs.source import values_of, varying
from eifler.inputs.study import MOST_BEAMS, count_beams
from eifler.sheets import remarks
from eifler.sheets.cells import (
    MOST_COLUMNS,
    MOST_ROWS,
    TOO_LARGE,
    TOO_WIDE,
    Sheet,
    is_empty,
    is_formula,
    is_number,
)
from eifler.sheets.columns import Column, columns_of, faults_of, note_on_units, notes_on_unused
from eifler.sheets.headings import NEARLY_COMPLETE, NUMBERS, lacked_by
from eifler.sheets.layout import Layout, header_of, layout_of, notes_on_text, two_headers
from eifler.sheets.prose import contradictions
from eifler.sheets.remarks import Remark, runs_of, sentences, verbatim
from eifler.sheets.results import as_plain_table
from eifler.sheets.rows import BeamRow, RowReader
from eifler.sheets.statistics import rows_that_sum_up

NO_HEADER = (
    "no header with columns such as B, D and BL is found, each in a cell of its own;"
    " --template TABLE prints one"
)
NO_BEAM = "the table has a header, but no beam below it"
TOO_MANY = f"DSN and NE ask for more than the limit of {MOST_BEAMS:,} beams"


class Checked(NamedTuple):
    rows: tuple[BeamRow, ...]
    beam_count: int  # with every member of a series
    notes: tuple[str, ...]


def checked_sheets(sheets: list[Sheet], name: str) -> Checked:
    """The beams of all sheets that hold a table, as if each were a file. Raises DeckError."""
    tables = [each for each in sheets if lacked_by(each) <= NEARLY_COMPLETE and _has_numbers(each)]
    tables = tables or [min(sheets, key=lacked_by)]
    rows: list[BeamRow] = []
    count, notes = 0, list[str]()
    for sheet in tables:
        label = f"{name} [{one_line(sheet.name)}]" if len(tables) > 1 else name
        checked = _checked_sheet(sheet, name, label)
        rows += checked.rows
        count += checked.beam_count
        notes += checked.notes
    if count > MOST_BEAMS:
        raise DeckError(f"{name}: {TOO_MANY}")
    unread = [each.name for each in sheets if not any(each is table for table in tables)]
    skipped = sentences(remarks.NO_BEAMS_HERE(sheet=quoted(each)) for each in unread)
    return Checked(tuple(rows), count, (*(f"{name}: {note}" for note in skipped), *notes))


def _has_numbers(sheet: Sheet) -> bool:
    """Whether any row below the header is meant as a beam. A template has none."""
    header = header_of(sheet)
    below = (row for row in sheet.rows if header and row.number > header.number)
    return any(is_number(cell) or is_formula(cell) for row in below for cell in row.cells)


def _checked_sheet(sheet: Sheet, name: str, label: str) -> Checked:
    """One sheet's beams, and its notes. The label stands for it in those, and in the results."""
    place = f"{name}: sheet {quoted(sheet.name)}" if sheet.name else name
    if (header := header_of(sheet)) is None:
        raise DeckError(f"{place}: {NO_HEADER}")
    if sum(row.number > header.number for row in sheet.rows) > MOST_ROWS:
        raise DeckError(f"{place}: {TOO_LARGE}")
    if not all(is_empty(cell) for row in sheet.rows for cell in row.cells[MOST_COLUMNS:]):
        raise DeckError(f"{place}: {TOO_WIDE}")
    layout = layout_of(sheet, header)
    _refuse(two_headers(layout), place)
    of_the_beams = {row.number for row in (header, *layout.beams)}
    others = [row for row in sheet.rows if row.number not in of_the_beams]
    layout, columns, found = as_plain_table(layout, columns_of(layout), sheet.separator)
    _refuse([*faults_of(columns), *found], place)

    entries, of_the_rows = _read_rows(layout, columns, sheet.separator)
    _refuse(of_the_rows, place)
    if not entries:
        raise DeckError(f"{place}: {NO_BEAM}")
    doubtful_zeros = _never_calculated(sheet, columns, entries)
    _refuse([*doubtful_zeros, *contradictions(others, layout, columns, entries)], place)

    notes = [
        *of_the_rows,
        *notes_on_text(layout),
        *note_on_units(columns, layout),
        *found,
        *_on_the_workbook(sheet, columns, entries),
        *notes_on_unused(columns),
        *_advice(entries),
    ]
    file, varied = file_of(label), varying(values_of([beam for beam, _ in entries]))
    for index, (beam, origin) in enumerate(entries):  # in place, since a table may be large
        entries[index] = beam, origin._replace(file=file, varied=varied)
    return Checked(
        tuple(entries), _count(entries), tuple(f"{label}: {note}" for note in sentences(notes))
    )


def _refuse(found: Iterable[Remark], place: str) -> None:
    """Raise DeckError if any of these remarks is a reason to refuse."""
    if faults := [remark for remark in found if remark.kind.refuses]:
        raise DeckError(*listed(map(Finding, sentences(faults)), place))


def _read_rows(
    layout: Layout, columns: list[Column], separator: str
) -> tuple[list[BeamRow], list[Remark]]:
    """The beams, and the remarks on their rows. It stops at more faults than can be listed."""
    reader = RowReader(layout, columns, separator)
    entries, found = [], list(filter(None, map(reader.stray_quote, layout.prose)))
    causes: set[object] = set()
    summaries = {} if layout.is_of_results else rows_that_sum_up(layout.beams, reader)
    for row in layout.beams:
        summary = summaries.get(row.number)
        entry, of_the_row = (None, [summary]) if summary else reader.read(row)
        if entry:
            entries.append(entry)
        found += of_the_row
        causes.update(remark.cause for remark in of_the_row if remark.kind.refuses)
        if len(causes) > MOST_PROBLEMS:
            break
    return entries, found


def _count(entries: list[BeamRow]) -> int:
    """The number of single beams. Counting stops above the limit."""
    count = 0
    for beam, _ in entries:
        count += 1 if beam.dsn is None and beam.ne is None else count_beams(beam, Choices())
        if count > MOST_BEAMS:
            break
    return count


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
