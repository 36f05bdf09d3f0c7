"""Tell a row that sums up other rows, such as their mean, from a beam that only has such a name."""

from collections.abc import Callable, Iterator
from itertools import groupby
from statistics import fmean, median, pstdev, stdev

from eifler.inputs.declare import specs
from eifler.sheets import remarks
from eifler.sheets.cells import SheetRow
from eifler.sheets.headings import SEVERAL
from eifler.sheets.measured import Measured
from eifler.sheets.remarks import Kind, Remark, verbatim
from eifler.sheets.rows import Numbers, RowReader

_STATISTICS: tuple[Callable[[list[float]], float], ...] = (fmean, median, min, max, stdev, pstdev)


def rows_that_sum_up(rows: list[SheetRow], reader: RowReader) -> dict[int, Remark]:
    """By their numbers, the rows with a label such as Mean that are no beams, or may be none."""
    labels = {row.number: label for row in rows if (label := reader.statistic_in(row))}
    found = {}
    for row, groups in _with_their_beams(rows, set(labels), reader) if labels else ():
        entry, _ = reader.read(row)
        if kind := _verdict(reader.numbers_in(row), entry is not None, groups):
            found[row.number] = kind(row.number, text=verbatim([labels[row.number]]))
    return found


def _with_their_beams(
    rows: list[SheetRow], labelled: set[int], reader: RowReader
) -> Iterator[tuple[SheetRow, list[list[Numbers]]]]:
    """Each labelled row, with the series above it. At either end, it may sum up all beams."""
    beams = {row.number: reader.numbers_in(row) for row in rows if row.number not in labelled}
    within = range(min(beams, default=0), max(beams, default=0))
    series: list[Numbers] = []
    for is_labelled, run in groupby(rows, lambda row: row.number in labelled):
        if not is_labelled:
            series = [beams[row.number] for row in run]
            continue
        for row in run:
            yield row, [series] if row.number in within else [series, list(beams.values())]


def _verdict(row: Numbers, is_sound: bool, groups: list[list[Numbers]]) -> Kind | None:
    """The remark on a labelled row, or None if it is a beam. is_sound tells if it can be one."""
    is_tested = not row.keys().isdisjoint(specs(Measured))
    verdict = None
    for group in groups:
        columns = {name: [each[name] for each in group if name in each] for name in row}
        if any(len(column) < 2 for column in columns.values()):
            continue
        if any(_gives(statistic, columns, row) for statistic in _STATISTICS):
            # Of a few chosen beams, one may well lie midway between the others.
            varied = sum(len(set(column)) > 1 for column in columns.values())
            if not is_sound or is_tested or min(len(group), varied) >= SEVERAL:
                return remarks.SUM
            verdict = remarks.BEAM_OR_SUM
        elif is_tested and all(
            min(each) <= row[name] <= max(each) for name, each in columns.items()
        ):
            verdict = remarks.BEAM_OR_SUM
    return verdict


def _gives(
    statistic: Callable[[list[float]], float], columns: dict[str, list[float]], row: Numbers
) -> bool:
    """Whether each number of the row is that statistic of its column, as it may be rounded."""
    for name, column in columns.items():
        exact = statistic(column)
        if abs(row[name] - exact) > 0.02 * abs(exact) and row[name] != round(exact):
            return False
    return True
