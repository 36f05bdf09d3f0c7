"""Account for each row below the header: it is a checked beam, or gets a note, or is refused."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice
from typing import Any

from eifler.inputs.beam import SCALARS, Beam, as_cards
from eifler.inputs.checks import built
from eifler.inputs.declare import MM, STRAIN, specs
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import MOST_PROBLEMS, Refused, quoted
from eifler.inputs.source import Origin
from eifler.inputs.units import factor_to
from eifler.port.eiff1 import bars
from eifler.sheets.cells import SheetRow, WithUnit, decimal_mark, is_empty, number_of, rows_text
from eifler.sheets.columns import TWO_HEADERS, Header
from eifler.sheets.headings import NUMBERS, is_header, unit_of
from eifler.sheets.measured import Measured

BeamRow = tuple[Beam, Origin]
POINTS = 12  # of a curve
LONGEST_NAME = 1000
OWN_BARS = "in a table of results the bars are those of DS and N, not DS_FIRST, DSN, NA and NE"
_TOTAL = re.compile(r"(?i)((grand |sub)?totals?|sum(me)?|gesamt(summe|ergebnis)?|Σ):?")
_STATISTIC = re.compile(
    r"(?i)\b(means?|averages?|avg|median|mittel\w*|mw|durchschnitt\w*|m(in|ax)(imum)?"
    r"|st[ad]\w*\.? ?(dev|abw)\w*|sd|std|cov|totals?|sum(me)?)\b"
)


class RowReader:
    """Reads the rows, and adds its problems and notes to those of the header."""

    def __init__(self, header: Header, separator: str) -> None:
        self._header, self._separator, self._columns = header, separator, header.columns
        self._ours = "ds_first" in header.columns  # a table of our own results
        self._numeric = [name for name in header.columns if name in (*NUMBERS, "ds_first", "n")]
        cells = (self._cell(row, name) for row in header.body for name in self._numeric)
        self._mark = decimal_mark(cells, separator)
        # One cause gets one message: its first wording, and all the rows that it concerns.
        self._problems: dict[tuple[str, str], tuple[str, list[int]]] = {}
        self._notes: dict[str, list[int]] = {}
        self._series: dict[Beam, dict[int, tuple[float, int]]] = {}  # the bars of each row

    def entries(self) -> list[BeamRow]:
        """The beams, each with its row, its name and what was measured."""
        entries: list[BeamRow] = []
        for row in self._beam_rows():
            if len(self._problems) <= MOST_PROBLEMS and self._is_a_beam(row):
                entries += self._entry(row)
            if self._header.problems:
                return []
        for series, members in self._series.items():
            if set(members.values()) != set(islice(bars(as_cards(series)), len(members) + 1)):
                self._notes.setdefault(f": {OWN_BARS}", []).extend(members)
        if self._ours and "own_tables" not in self._columns:
            self._header.notes.append("these results do not say if they had tables of their own")
        self._header.notes[:0] = [_on_rows(at, text) for text, at in self._notes.items()]
        for text, (first, *more) in self._problems.values():
            also = f" [also in {rows_text(more)}]" if set(more) - {first} else ""
            self._header.problems.append(f"row {first}{text}{also}")
        return entries

    def _beam_rows(self) -> Iterator[SheetRow]:
        """Each row; but of our own table of curves, only the first of each beam's twelve."""
        if "steel_stress" not in self._columns:
            yield from self._header.body
            return
        names = (*self._numeric, "name", "what_if")
        for _, rows in groupby(self._header.body, lambda row: [self._cell(row, n) for n in names]):
            yield from list(rows)[::POINTS]

    def _is_a_beam(self, row: SheetRow) -> bool:
        """Whether to read the row. If not, it has got its note or its refusal."""
        title = str(self._name(row) or row.at(0))
        if _TOTAL.fullmatch(title) and not self._ours:
            self._note(row, f", {quoted(title)}, is left out as a sum")
        elif self._cell(row, "what_if") not in ("", AS_GIVEN):
            self._note(row, " is left out; --what-if makes the other rows from those 'as given'")
        elif fault := self._layout_fault(row):
            self._refuse(row, "", fault)
        elif not all(is_empty(self._cell(row, n)) for n in self._numeric if n in SCALARS):
            if _STATISTIC.search(title):
                self._note(row, f", {quoted(title)}, runs as a beam")
            return True
        elif is_empty(self._cell(row, "format_version")):  # or it is one of our further groups
            self._note(row, " has no input, and is left out")
        return False

    def _layout_fault(self, row: SheetRow) -> str | None:
        width, separator = self._header.width, self._separator
        if separator and not all(map(is_empty, row.cells[width:])):
            mend = "a decimal comma" if separator == "," else f"a {separator!r} in a text"
            return f"it has more cells than the header; {mend} needs quotation marks round it"
        texts = (cell for cell in row.cells if isinstance(cell, str) and separator)
        rows = (text for text in texts if text.count(separator) >= width - 1)
        if any(len(re.findall(rf"{re.escape(separator)} *\d", text)) >= 8 for text in rows):
            return 'a quotation mark (") makes one cell of several rows'
        if str(self._cell(row, "own_tables")).lower()[:1] not in ("", "f", "0"):
            return "this beam had tables of its own, which only its deck holds"
        return None

    def _entry(self, row: SheetRow) -> list[BeamRow]:
        """The row's beam, or nothing if it is refused."""
        values, spoilt = {}, []
        for name in self._numeric:
            cell = self._cell(row, name)
            try:
                if not is_empty(cell) and not (name in specs(Measured) and cell == "NA"):  # R's
                    values[name] = self._number(name, cell)
            except Refused as refusal:
                self._refuse(row, name, str(refusal))
                spoilt.append("na" if name == "n" else name)
        if spoilt and is_header(row):
            self._header.problems.append(TWO_HEADERS.format(self._header.row.number, row.number))
        tested = {name: values.pop(name) for name in specs(Measured) if name in values}
        if self._ours:
            values = self._own_bars(row, values)
        beam, problems = built(Beam, values, spoilt)
        measured, more = built(Measured, tested)
        for problem in problems + more:
            named = (name for name in problem.names if name in self._columns)
            self._refuse(row, next(named, ""), problem.text)
        if spoilt or problems or more:
            return []
        self._check_depths(row, beam)
        found = tuple((name, getattr(measured, name)) for name in tested)
        return [(beam, Origin(row=row.number, name=self._name(row), measured=found))]

    def _number(self, name: str, cell: object) -> object:
        factor = self._columns[name].factor
        if isinstance(cell, str) and cell.endswith("%") and unit_of(name) == STRAIN:
            return number_of(cell[:-1].strip(), self._mark, 0.01)
        if isinstance(cell, WithUnit):
            own = factor_to(unit_of(name), cell.unit)
            if not own or (factor not in (None, own) and cell.unit != "%"):
                raise Refused(f"its format shows {quoted(str(cell))}, not the column's unit")
            cell, factor = cell.value, own
        return number_of(cell, self._mark, factor or 1.0)

    def _check_depths(self, row: SheetRow, beam: Beam) -> None:
        """Refuse a row whose h is above D: today h is the overall depth, but here D is."""
        for place, factor, column in self._header.overall:
            cell, scale = row.at(place), factor or self._columns["d"].factor or 1.0
            if isinstance(cell, WithUnit):
                scale = factor_to(MM, cell.unit) or scale
                cell = cell.value
            with suppress(Refused):
                depth = number_of(cell, self._mark, scale)
                if isinstance(depth, int | float) and depth > beam.d:
                    mend = "give the overall depth as D and the effective depth as HEIGA"
                    self._refuse(
                        row, "", f"{column} has {depth:g}, more than D = {beam.d:g}; {mend}"
                    )

    def _own_bars(self, row: SheetRow, values: dict[str, Any]) -> dict[str, Any]:
        """The single beam of a row of our results, in place of the series that it came from."""
        first, count = values.pop("ds_first", None), values.pop("n", None)
        size, last = values.get("ds"), (values.get("dsn"), values.get("ne"))
        if (first, values.get("na"), *last) != (size, count, size, count):
            series, problems = built(Beam, values | {"ds": first})
            if problems:
                self._note(row, f": {OWN_BARS}")
            else:
                self._series.setdefault(series, {})[row.number] = (size or 0, count)
        return values | {"na": count, "dsn": None, "ne": None}

    def _name(self, row: SheetRow) -> str | None:
        cell = self._cell(row, "name")
        text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)[:LONGEST_NAME]
        if self._ours and self._separator:  # our CSV guards against formulas
            text = re.sub(r"^'(?='*[-+=@])", "", text)
        return re.sub(r"[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]", " ", text) or None

    def _cell(self, row: SheetRow, name: str) -> object:
        return row.at(self._columns[name].place) if name in self._columns else ""

    def _note(self, row: SheetRow, text: str) -> None:
        self._notes.setdefault(text, []).append(row.number)

    def _refuse(self, row: SheetRow, name: str, cause: str) -> None:
        kind = re.sub(r"""'.*?'|".*?"|-?\d[\d.e+-]*|\. If this is.*""", "", cause)
        if (slip := re.search(r"If this is ([^,]+),", cause)) and not self._columns[name].factor:
            cause += f", or head the column {name.upper()} [{slip[1]}]"
        text = f", column {name.upper()}: {cause}" if name else f": {cause}"
        self._problems.setdefault((name, kind), (text, []))[1].append(row.number)


def _on_rows(numbers: list[int], text: str) -> str:
    """A note that is worded for one row, for all of these."""
    for one, many in ((" is ", " are "), (" has ", " have "), (" runs ", " run ")):
        text = text.replace(one, many) if numbers[1:] else text
    return rows_text(sorted(numbers)) + text
