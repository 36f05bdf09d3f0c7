"""Merged cells around the header: a heading may be merged downwards, and a unit sideways."""

from collections.abc import Iterable, Sequence

from eifler.sheets.cells import MOST_COLUMNS, Merged, SheetRow, is_empty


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


def by_first_row(merged: Iterable[Merged]) -> dict[int, list[Merged]]:
    """The merged ranges, by the row in which they begin."""
    found: dict[int, list[Merged]] = {}
    for area in merged:
        found.setdefault(area.rows[0], []).append(area)
    return found


def _filled_with(row: SheetRow, places: range, value: object) -> SheetRow:
    cells = row.cells + [""] * (places[-1] + 1 - len(row.cells))
    for place in places:
        if is_empty(cells[place]):
            cells[place] = value
    return SheetRow(row.number, cells)
