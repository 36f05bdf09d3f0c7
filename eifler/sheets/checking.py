"""Turn a sheet into checked beams.

We read names, numbers and units. We quote prose, and never interpret it. Every filled cell is
used, or is covered by a note, or is a reason to refuse. Each column's unit is decided once,
before any number is read.

The steps are: layout.py sorts the rows, columns.py sorts the columns, results.py makes a plain
table of our own results, and rows.py reads the beams. Each says what it finds as data, and
remarks.py makes the sentences.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from eifler.decks.files import file_of
from eifler.inputs.checks import advice_by_rule
from eifler.inputs.choices import Choices
from eifler.inputs.errors import MOST_PROBLEMS, DeckError, Finding, letters, listed, quoted
from eifler.inputs.source import values_of, varying
from eifler.inputs.study import MOST_BEAMS, count_beams
from eifler.port.eiff1 import effective_depth
from eifler.sheets import remarks
from eifler.sheets.cells import MOST_COLUMNS, MOST_ROWS, TOO_LARGE, TOO_WIDE, Sheet, is_empty
from eifler.sheets.columns import Column, columns_of, faults_of, note_on_units, notes_on_unused
from eifler.sheets.layout import Layout, header_of, layout_of, notes_on_text, two_headers
from eifler.sheets.meanings import Role
from eifler.sheets.remarks import Remark, runs_of, sentences, verbatim
from eifler.sheets.results import as_plain_table
from eifler.sheets.rows import BeamRow, RowReader

NO_HEADER = "no header with columns such as B, D and BL is found; --template TABLE prints one"
NO_BEAM = "the table has a header, but no beam below it"
TOO_MANY = f"DSN and NE ask for more than the limit of {MOST_BEAMS:,} beams"


class Checked(NamedTuple):
    rows: tuple[BeamRow, ...]
    beam_count: int  # with every member of a series
    notes: tuple[str, ...]


def checked_rows(sheet: Sheet, name: str) -> Checked:
    """The sheet's beams, and its notes. Raises DeckError."""
    place = f"{name}: sheet {quoted(sheet.name)}" if sheet.name else name
    if (header := header_of(sheet)) is None:
        raise DeckError(f"{place}: {NO_HEADER}")
    if sum(row.number > header.number for row in sheet.rows) > MOST_ROWS:
        raise DeckError(f"{place}: {TOO_LARGE}")
    if not all(is_empty(cell) for row in sheet.rows for cell in row.cells[MOST_COLUMNS:]):
        raise DeckError(f"{place}: {TOO_WIDE}")
    layout = layout_of(sheet, header)
    _refuse(two_headers(layout), place)
    layout, columns, found = as_plain_table(layout, columns_of(layout), sheet.separator)
    _refuse([*faults_of(columns), *found], place)

    entries, of_the_rows = _read_rows(layout, columns, sheet.separator)
    _refuse(of_the_rows, place)
    if not entries:
        raise DeckError(f"{place}: {NO_BEAM}")
    if (count := _count(entries)) > MOST_BEAMS:
        raise DeckError(f"{place}: {TOO_MANY}")

    notes = [
        *of_the_rows,
        *notes_on_text(layout),
        *note_on_units(columns, layout),
        *found,
        *_on_the_workbook(sheet, columns, entries),
        *_on_other_depths(columns, entries[0]),
        *notes_on_unused(columns),
        *_advice(entries),
    ]
    file, varied = file_of(name), varying(values_of([beam for beam, _ in entries]))
    for index, (beam, origin) in enumerate(entries):  # in place, since a table may be large
        entries[index] = beam, origin._replace(file=file, varied=varied)
    return Checked(tuple(entries), count, tuple(f"{name}: {note}" for note in sentences(notes)))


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
    for row in layout.beams:
        entry, of_the_row = reader.read(row)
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
    if merged := list(_merged_among(sheet, rows, places)):
        yield remarks.MERGED(cells=", ".join(merged))
    if stale := list(_ranges_among(sheet.stale_rows, rows, places)):
        yield remarks.STALE(cells=", ".join(stale))
    elif zeros := list(_ranges_among(sheet.zero_rows, rows, places)):
        yield remarks.ZERO_FORMULA(cells=", ".join(zeros))
    for (place, number_format), at in sheet.wordy_formats.items():
        if place in places and not rows.isdisjoint(at):
            quote = verbatim([number_format])
            yield remarks.WORDY_FORMAT(letter=letters(place), number_format=quote)
    if sheet.other_sheets:
        others = ", ".join(map(quoted, sheet.other_sheets))
        yield remarks.ONE_SHEET(sheet=quoted(sheet.name), sheets=others)


def _merged_among(sheet: Sheet, rows: set[int], places: list[int]) -> Iterator[str]:
    first = min(rows)
    for area in sheet.merged:
        reaches_a_beam = area.rows[0] in rows or (len(area.rows) > 1 and area.rows[-1] >= first)
        if reaches_a_beam and any(place in area.places for place in places):
            yield area.name


def _ranges_among(marked: dict[int, list[int]], rows: set[int], places: list[int]) -> Iterator[str]:
    """The marked cells within these rows and columns, as in D2 or D2:D9."""
    for place in places:
        letter = letters(place)
        for first, last in runs_of(sorted(rows.intersection(marked.get(place, ())))):
            yield f"{letter}{first}" if first == last else f"{letter}{first}:{letter}{last}"


def _on_other_depths(columns: list[Column], entry: BeamRow) -> Iterator[Remark]:
    """For each column that may be the effective depth, the depth that is used instead."""
    beam, origin = entry
    whence = "HEIGA" if beam.heiga else "D and the cover of DIN 1045"
    depth = effective_depth(beam.d, beam.heiga, beam.ds)
    for column in columns:
        if column.is_a(Role.OVERALL_DEPTH, Role.OTHER_DEPTH):
            yield remarks.OTHER_DEPTH(
                origin.row or 0, column=column.title, depth=depth, origin=whence
            )


def _advice(entries: list[BeamRow]) -> Iterator[Remark]:
    """Each kind of note on doubtful input, at the first row that it concerns."""
    told = set()
    for beam, origin in entries:
        for rule, note in advice_by_rule(beam).items():
            if rule not in told:
                told.add(rule)
                name = f" ({quoted(origin.name)})" if origin.name else ""
                yield remarks.ADVICE(origin.row or 0, text=name, note=note)
