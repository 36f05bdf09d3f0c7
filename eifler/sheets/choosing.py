"""Choose the sheets whose beams count, and join them like several files."""

from collections.abc import Iterable
from math import isclose
from typing import NamedTuple

from eifler.decks.files import file_of
from eifler.inputs.beam import Beam, scalars
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError, one_line, quoted
from eifler.inputs.source import values_of, varying
from eifler.inputs.study import MOST_BEAMS, count_beams
from eifler.sheets import remarks
from eifler.sheets.cells import Sheet, SheetRow
from eifler.sheets.checking import LaidOut, laid_out, notes_or_refusal
from eifler.sheets.headings import NEARLY_COMPLETE, lacked_by, names_in
from eifler.sheets.layout import header_of
from eifler.sheets.remarks import Remark, sentences
from eifler.sheets.results import is_of_results
from eifler.sheets.rows import BeamRow, RowReader
from eifler.sheets.sorting import SortedRows
from eifler.sheets.statistics import label_of

TOO_MANY = f"DSN and NE ask for more than the limit of {MOST_BEAMS:,} beams"
HIDE_IT = "if this sheet holds no beams to compute, hide it"


class Checked(NamedTuple):
    rows: tuple[BeamRow, ...]
    beam_count: int  # with every member of a series
    notes: tuple[str, ...]


class _Read(NamedTuple):
    entries: list[BeamRow]
    notes: list[str]


def checked_sheets(sheets: list[Sheet], name: str) -> Checked:
    """The beams of all sheets that have some of their own. Raises DeckError."""
    tables = [each for each in sheets if lacked_by(each) <= NEARLY_COMPLETE]
    tables = tables or [min(sheets, key=lambda each: (not header_of(each), lacked_by(each)))]
    read, found = _chosen([laid_out(each, name) for each in tables])
    names_of_tables = {each.name for each in tables}
    others = (each.name for each in sheets if each.name not in names_of_tables)
    found += (remarks.NO_TABLE(text=quoted(each)) for each in others)
    read = {each.name: read[each.name] for each in tables if each.name in read}  # in their order

    recurring = _recurring_name(each.entries for each in read.values())
    if len(read) > 1:
        found += (remarks.SHEETS_READ(text=quoted(each)) for each in read)
    if recurring:
        found.append(remarks.NAME_RECURS(text=quoted(recurring)))
    rows: list[BeamRow] = []
    notes = [f"{name}: {note}" for note in sentences(found)]
    for sheet, (entries, of_the_sheet) in read.items():
        label = f"{name} [{one_line(sheet)}]" if len(read) > 1 else name
        rows += _with_their_source(entries, label, stands_apart=bool(recurring))
        notes += (f"{label}: {note}" for note in of_the_sheet)
    if (count := _count(rows)) > MOST_BEAMS:
        raise DeckError(f"{name}: {TOO_MANY}")
    return Checked(tuple(rows), count, tuple(notes))


def _chosen(tables: list[LaidOut]) -> tuple[dict[str, _Read], list[Remark]]:
    """The tables that count, by the name of their sheet, and the notes on all others."""
    read: dict[str, _Read] = {}
    passed_over, known, has_inputs = list[Remark](), list[BeamRow](), False
    for table in sorted(tables, key=_rank) if len(tables) > 1 else tables:
        sheet = table.sheet.name
        if has_inputs and _is_ours(table):
            passed_over.append(remarks.OUR_RESULTS(text=quoted(sheet)))
            continue
        rows = table.rows(elsewhere=known)
        if known and not _has_a_beam_of_its_own(rows, table.reader, known):
            passed_over.append(remarks.NO_BEAM_OF_ITS_OWN(text=quoted(sheet)))
            continue
        try:
            read[sheet] = _Read(rows.entries, notes_or_refusal(table, rows))
        except DeckError as error:
            advice = [f"{table.place}: {HIDE_IT}"] if len(tables) > 1 else []
            raise DeckError(*error.problems, *advice) from None
        known += rows.entries
        has_inputs |= not _is_ours(table)
    return read, passed_over


def _is_ours(table: LaidOut) -> bool:
    return is_of_results(names_in(table.layout.header))


def _rank(table: LaidOut) -> tuple[bool, bool, bool, int, int]:
    """Puts first the table that is most likely the input, since the others are held against it."""
    reader = table.reader
    rows = (row for row in table.layout.beams if not label_of(row, reader))
    cells = [len(reader.numbers_in(row)) for row in rows if not reader.is_plainly_no_beam(row)]
    return not cells, _is_ours(table), not table.is_sound, -len(cells), -sum(cells)


def _has_a_beam_of_its_own(rows: SortedRows, reader: RowReader, known: list[BeamRow]) -> bool:
    """Whether any sound row adds to the known beams, or any other may be meant as a new one."""
    copies = {(beam, origin.name, origin.measured) for beam, origin in known}
    copies |= {(beam, origin.name, ()) for beam, origin in known}
    if any((beam, origin.name, origin.measured) not in copies for beam, origin in rows.entries):
        return True
    by_name = {origin.name: beam for beam, origin in known if origin.name}
    doubtful = (row for row in rows.faulty if not reader.is_plainly_no_beam(row))
    return not all(_repeats(row, reader, by_name) for row in doubtful)


def _repeats(row: SheetRow, reader: RowReader, by_name: dict[str, Beam]) -> bool:
    """Whether the row only repeats the beam of its name, as an evaluation does, or sums up."""
    if (beam := by_name.get(reader.name(row) or "")) is None:
        return label_of(row, reader) is not None
    numbers, inputs = reader.numbers_in(row), scalars(beam)
    shared = set(reader.filled_cells(row)).intersection(inputs) - {"m", "q"}  # a moment, a load
    return all(isclose(numbers.get(name, -1), inputs[name] or 0, rel_tol=0.02) for name in shared)


def _recurring_name(sheets: Iterable[list[BeamRow]]) -> str | None:
    """The first name that stands on two of these sheets."""
    earlier: set[str | None] = set()
    for entries in sheets:
        names = [origin.name for _, origin in entries if origin.name]
        if recurring := next((name for name in names if name in earlier), None):
            return recurring
        earlier.update(names)
    return None


def _with_their_source(entries: list[BeamRow], label: str, stands_apart: bool) -> Iterable[BeamRow]:
    file, varied = file_of(label), varying(values_of([beam for beam, _ in entries]))
    for beam, origin in entries:
        yield beam, origin._replace(file=file, varied=varied, stands_apart=stands_apart)


def _count(entries: list[BeamRow]) -> int:
    """The number of single beams. Counting stops above the limit."""
    count = 0
    for beam, _ in entries:
        count += 1 if beam.dsn is None and beam.ne is None else count_beams(beam, Choices())
        if count > MOST_BEAMS:
            break
    return count
