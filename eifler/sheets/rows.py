"""Check each row of a table as a beam, by the checks that decks have."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any

from eifler.decks.assign import Refused
from eifler.decks.files import file_of
from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.checks import advice_on, built
from eifler.inputs.choices import Choices
from eifler.inputs.declare import specs
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import MOST_PROBLEMS, DeckError, Finding, listed, quoted
from eifler.inputs.source import Origin, values_of, varying
from eifler.inputs.study import MOST_BEAMS, count_beams
from eifler.sheets.cells import MOST_ROWS, TOO_LARGE, Grid, Row, decimal_mark, is_empty, number_of
from eifler.sheets.columns import NUMBERS, Header, read_header
from eifler.sheets.measured import Measured

Entry = tuple[Beam, Origin]
POINTS = 12  # of a curve
LONGEST_NAME = 1000
CHANGED_ROWS = "only the beams 'as given' are read; --what-if makes the other rows again"
_TOTAL = re.compile(r"(?i)((grand |sub)?totals?|sum(me)?|gesamt(summe|ergebnis)?|Σ):?")
_STATISTIC = re.compile(r"(?i)(mean|average|median|mittel(wert)?|m(in|ax)(imum)?):?")


def checked_rows(grid: Grid, name: str) -> tuple[tuple[Entry, ...], int, tuple[str, ...]]:
    """The beams, how many single ones they stand for, and the notes. Raises DeckError."""
    header = read_header(grid)
    if len(header.body) > MOST_ROWS:
        header.problems.append(TOO_LARGE)
    entries = [] if header.problems else list(_Reader(header, grid.separator).entries())
    if not (entries or header.problems):
        header.problems.append("the table has a header, but no beam below it")
    count = 0
    for beam, _ in entries:
        count += 1 if beam.dsn is None and beam.ne is None else count_beams(beam, Choices())
        if count > MOST_BEAMS:
            header.problems.append(
                f"DSN and NE ask for more than the limit of {MOST_BEAMS:,} beams"
            )
            break
    if header.problems:
        raise DeckError(*_messages(header.problems, name))

    file, varied = file_of(name), varying(values_of([beam for beam, _ in entries]))
    advice: dict[str, str] = {}
    for beam, origin in entries:
        for note in advice_on(beam):
            named = f" ({quoted(origin.name)})" if origin.name else ""
            advice.setdefault(note, f"row {origin.row}{named}: {note}")
    rows = tuple((beam, origin._replace(file=file, varied=varied)) for beam, origin in entries)
    return rows, count, _messages([*grid.notes, *header.notes, *advice.values()], name)


def _messages(texts: list[str], name: str) -> tuple[str, ...]:
    """A table has no groups, so they are left out of what the checks say."""
    return listed((Finding(re.sub(r" (in|from) &[A-Z]+\b", "", text)) for text in texts), name)


class _Reader:
    """Adds its problems and notes to those of the header."""

    def __init__(self, header: Header, separator: str) -> None:
        self._header, self._separator, self._columns = header, separator, header.columns
        self._ours = "ds_first" in header.columns  # a table of our own results
        self._numeric = [name for name in header.columns if name in (*NUMBERS, "ds_first", "n")]
        cells = (self._cell(row, name) for row in header.body for name in self._numeric)
        self._mark = decimal_mark(cells, separator)
        if self._ours and "own_tables" not in header.columns:
            header.notes.append("these results do not say if they had tables of their own")

    def entries(self) -> Iterator[Entry]:
        for row in self._beam_rows():
            if len(self._header.problems) > MOST_PROBLEMS:
                return
            title = str(self._name(row) or row.at(0))
            if _TOTAL.fullmatch(title) and not self._ours:
                self._header.notes.append(
                    f"row {row.number}, {quoted(title)}, is left out as a sum"
                )
            elif self._cell(row, "what_if") not in ("", AS_GIVEN):
                self._header.notes.append(CHANGED_ROWS)
            elif fault := self._layout_fault(row):
                self._refuse(row, "", fault)
            elif not all(is_empty(self._cell(row, n)) for n in self._numeric if n in SCALARS):
                if _STATISTIC.fullmatch(title):
                    self._header.notes.append(f"row {row.number}, {quoted(title)}, runs as a beam")
                yield from self._entry(row)
            elif not self._ours:  # there, it belongs to a further group
                self._header.notes.append(f"row {row.number} has no input, and is left out")

    def _beam_rows(self) -> Iterator[Row]:
        """Our table of curves has a row for each point."""
        if "steel_stress" not in self._columns:
            yield from self._header.body
            return
        for _, rows in groupby(
            self._header.body, lambda r: [self._cell(r, n) for n in (*self._numeric, "what_if")]
        ):
            yield from list(rows)[::POINTS]

    def _cell(self, row: Row, name: str) -> object:
        return row.at(self._columns[name].place) if name in self._columns else ""

    def _refuse(self, row: Row, name: str, cause: str) -> None:
        column = f", column {name.upper()}" if name else ""
        self._header.problems.append(f"row {row.number}{column}: {cause}")

    def _layout_fault(self, row: Row) -> str | None:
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

    def _entry(self, row: Row) -> Iterator[Entry]:
        values, spoilt = {}, []
        for name in self._numeric:
            try:
                if not is_empty(cell := self._cell(row, name)):
                    values[name] = self._number(name, cell)
            except Refused as refusal:
                self._refuse(row, name, str(refusal))
                spoilt.append("na" if name == "n" else name)
        if self._ours:
            self._take_own_bars(row, values)
        tested = {name: values.pop(name) for name in specs(Measured) if name in values}
        beam, problems = built(Beam, values, spoilt)
        measured, more = built(Measured, tested)
        for problem in problems + more:
            named = (name for name in problem.names if name in self._columns)
            self._refuse(row, next(named, ""), problem.text)
        if not (spoilt or problems or more):
            found = tuple((name, getattr(measured, name)) for name in tested)
            yield beam, Origin(row=row.number, name=self._name(row), measured=found)

    def _number(self, name: str, cell: object) -> object:
        if isinstance(cell, str) and cell.endswith("%") and name in ("epsu", "delmue"):
            return number_of(cell[:-1].strip(), self._mark, 0.01)
        return number_of(cell, self._mark, self._columns[name].factor)

    def _take_own_bars(self, row: Row, values: dict[str, Any]) -> None:
        """The single beam of this row, in place of the series that it came from."""
        first, least = values.pop("ds_first", None), values.get("na")
        last, _ = values.pop("dsn", None), values.pop("ne", None)
        values["na"] = values.pop("n", None)
        with suppress(TypeError, KeyError):
            if not first <= values["ds"] <= last or values["na"] < least:
                cause = "in a table of results the bars are those of DS and N, not DS_FIRST and NA"
                self._header.notes.append(f"row {row.number}: {cause}")

    def _name(self, row: Row) -> str | None:
        cell = self._cell(row, "name")
        text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)[:LONGEST_NAME]
        if self._ours and self._separator:  # our CSV guards against formulas
            text = re.sub(r"^'(?='*[-+=@])", "", text)
        return re.sub(r"[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]", " ", text) or None
