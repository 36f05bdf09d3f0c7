"""Sort the rows of numbers into beams, statistics, a footer, and faults.

No row is refused for its name, and a sound one is left out only if it sums up other tests.
"""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.sheets import remarks
from eifler.sheets.cells import SheetRow, is_number
from eifler.sheets.headings import NEARLY_COMPLETE, OUR_NAMES, names_by_place
from eifler.sheets.layout import Layout
from eifler.sheets.remarks import Remark, verbatim
from eifler.sheets.rows import BeamRow, RowReader
from eifler.sheets.statistics import EXTREMES, Label, Others, label_of


class _ReadRow(NamedTuple):
    row: SheetRow
    entry: BeamRow | None  # None if it is no sound beam
    remarks: list[Remark]
    label: Label | None  # if it names a statistic


class SortedRows(NamedTuple):
    entries: list[BeamRow]
    left_out: list[SheetRow]
    faulty: list[SheetRow]
    remarks: list[Remark]  # on all of these


def sorted_rows(layout: Layout, reader: RowReader, elsewhere: list[BeamRow]) -> SortedRows:
    """Read and sort the rows of a sheet. A statistic may also sum up the beams of other sheets."""
    rows = [_ReadRow(row, *reader.read(row), label_of(row, reader)) for row in layout.beams]
    others = Others(elsewhere)
    found = SortedRows([], [], [], [])
    beams = _sound_beams(rows, others, reader, layout.is_of_results)
    footer = set(_footer(layout, beams[max(beams)], reader)) if beams else set()
    for row, entry, of_the_row, label in rows:
        if entry and row.number in beams:
            found.entries.append(entry)
            found.remarks.extend(of_the_row)
        elif label and entry:
            found.left_out.append(row)
            found.remarks.append(remarks.SUM(row.number, text=verbatim([label.text])))
        elif label and (beams or elsewhere) and not _is_a_name(label, row, others, reader):
            found.left_out.append(row)
            found.remarks.append(remarks.LABELLED(row.number, text=verbatim([label.text])))
        elif row.number in footer:
            found.left_out.append(row)
            found.remarks.append(remarks.FOOTER(row.number, text=verbatim(row.cells)))
        else:
            found.faulty.append(row)
            found.remarks.extend(of_the_row)
    return found


def _sound_beams(
    rows: list[_ReadRow], others: Others, reader: RowReader, keep_all: bool
) -> dict[int, _ReadRow]:
    """The sound rows that sum up no others, by their numbers."""
    if keep_all or not any(each.label for each in rows):
        return {each.row.number: each for each in rows if each.entry}
    for each in rows:
        if each.entry and not each.label:
            others.add_to_the_sheet(each.entry)
    beams: dict[int, _ReadRow] = {}
    for each in rows:
        row, entry, of_the_row, label = each
        if entry and label and not others.are_numbered_like(label):
            if others.are_summed_up_by(label, entry, reader):
                entry = None
            elif beams and entry[1].measured and label.statistic == "mean":
                of_the_row.append(remarks.NO_SUM(row.number, text=verbatim([label.text])))
        if entry:
            beams[row.number] = each
            others.add_to_the_series(entry)
        if label and entry:
            others.add_to_the_sheet(entry)
        elif label:
            others.end_the_series()
    return beams


def _is_a_name(label: Label, unsound: SheetRow, others: Others, reader: RowReader) -> bool:
    """Whether the label is the name of a beam with a slip, and names no statistic.

    Such are MW 2 beside a beam MW 1, and Max steel on a full row. A true maximum would be sound.
    """
    is_full = reader.lacks(unsound) <= NEARLY_COMPLETE
    is_a_variant = label.statistic in EXTREMES and bool(label.further_words) and is_full
    return is_a_variant or others.are_numbered_like(label)


def _footer(layout: Layout, last_beam: _ReadRow, reader: RowReader) -> Iterator[int]:
    """The numbers of the rows below the last beam that cannot be meant as beams."""
    prose = {row.number for row in layout.prose}
    below = [row for row in (*layout.beams, *layout.prose) if row.number > last_beam.row.number]
    ours = {at for at, name in names_by_place(layout.header).items() if name in OUR_NAMES}
    after_a_statistic, after_a_break = last_beam.label is not None, False
    previous = last_beam.row.number
    for row in sorted(below, key=lambda row: row.number):
        after_a_break |= row.number > previous + 1 or row.number in prose
        is_a_scatter = after_a_statistic and reader.is_plainly_no_beam(row)
        if is_a_scatter or (after_a_break and _is_short(row, ours)):
            yield row.number
        after_a_statistic |= label_of(row, reader) is not None
        previous = row.number


def _is_short(row: SheetRow, ours: set[int]) -> bool:
    """Whether the row covers at most half of our columns and has no gap, as in: As, 804, mm².

    Empty cells before a first number are a gap too.
    """
    texts = row.texts()
    first = min(texts)
    start = min(first, *ours) if is_number(row.at(first)) else first
    return len(texts) == max(texts) - start + 1 and len(ours & set(texts)) <= len(ours) / 2
