"""Merged cells: a heading may be merged downwards, a unit sideways, and a value either way."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence

from eifler.sheets.cells import MOST_COLUMNS, Merged, SheetRow, is_empty, is_number


def merged_down(row: SheetRow, rows: Sequence[SheetRow], merged: Sequence[Merged]) -> SheetRow:
    """The row with the values of the merged cells that reach into it from above."""
    by_number = {each.number: each for each in rows}
    for area in merged:
        if row.number in area.rows and area.rows[0] in by_number:
            value = by_number[area.rows[0]].at(area.places[0])
            row = _filled_with(row, area.places[:1], value)
    return row


def merged_across(row: SheetRow, merged: Iterable[Merged]) -> SheetRow:
    """The row with the value of each of its merged ranges in all the columns that it spans."""
    for area in merged:
        row = _filled_with(row, area.places[:MOST_COLUMNS], row.at(area.places[0]))
    return row


def as_shown(rows: list[SheetRow], merged: list[Merged], ours: Collection[int]) -> list[SheetRow]:
    """The rows below a header, with each merged value in the cells that it covers.

    Only a number spreads sideways, and only among the places of our columns. A row that has
    nothing of its own there takes no value: it is the second line of the beam above.
    """
    numbers = [row.number for row in rows]
    by_number = dict(zip(numbers, rows, strict=True))
    shown: dict[int, dict[int, object]] = {}  # by row and place
    for area in merged:
        if area.rows[0] not in by_number:
            continue
        first, value = area.places[0], by_number[area.rows[0]].at(area.places[0])
        beside = value if is_number(value) and first in ours else ""
        cells = dict.fromkeys(area.places[:MOST_COLUMNS], beside) | {first: value}
        start, end = bisect_right(numbers, area.rows[0]), bisect_right(numbers, area.rows[-1])
        for number in numbers[start - 1 : end]:
            shown.setdefault(number, {}).update(cells)
    tops = {(area.rows[0], area.places[0]) for area in merged}

    def filled(row: SheetRow) -> SheetRow:
        covered = shown[row.number]
        own = (at for at in row.texts() if at not in covered or (row.number, at) in tops)
        if not any(place in ours for place in own):
            covered = {at: "" for at in covered if (row.number, at) not in tops}
        return row.with_cells(covered)

    result = (filled(row) if row.number in shown else row for row in rows)
    return [row for row in result if not all(map(is_empty, row.cells))] if shown else rows


def by_first_row(merged: Iterable[Merged]) -> dict[int, list[Merged]]:
    """The merged ranges, by the row in which they begin."""
    found: dict[int, list[Merged]] = {}
    for area in merged:
        found.setdefault(area.rows[0], []).append(area)
    return found


def _filled_with(row: SheetRow, places: range, value: object) -> SheetRow:
    return row.with_cells({place: value for place in places if is_empty(row.at(place))})
