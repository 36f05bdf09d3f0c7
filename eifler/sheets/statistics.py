"""Labels such as Mean, and whether a row's measured values are that statistic of other beams."""

import re
from bisect import insort
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from math import isclose, sqrt
from typing import NamedTuple

from eifler.sheets.cells import SheetRow, is_number
from eifler.sheets.rows import LONGEST_NAME, BeamRow, RowReader

# The words for each statistic, in English and German. A label names the first that it has.
_WORDS = {
    "scatter": r"st(d|andard)?\.? ?(dev|abw)\w*|sd|std|stabw\w*|(?-i:σ)|scatter|streuung"
    r"|cov|c\.o\.v|cv|vark|variations?koeff\w*|coeff\w*\.? of var\w*|varian(ce|z)"
    r"|count|anzahl",  # which no sound beam can be either
    "median": r"median\w*|zentralwert",
    "least": r"min|minim(um|a)|minimalwerte?|kleinstwerte?|lowest|smallest",
    "greatest": r"max|maxim(um|a)|maximalwerte?|(grö(ß|ss)t|groesst|höchst)werte?|highest|largest",
    "mean": r"means?|averages?|avg?|\w*mittel(werte?)?|\w*durchschnitt\w*|m\.?w|i\. ?m|x\u0304"
    r"|[ø⌀∅](?!\W*\d)",  # Ø 12 is a bar
    "sum": r"(sub)?totals?|sum(me)?|gesamt(summe|ergebnis)?|(?-i:Σ)",
}
_PATTERNS = {
    statistic: re.compile(rf"(?i)(?<![^\W_])({words})(?![^\W_])")
    for statistic, words in _WORDS.items()
}
_NUMBERED = re.compile(r"(.*?)[\W_]*\d+[a-z]?\W*")  # the stem of A1, MW 2 or S1-3a
EXTREMES = ("least", "greatest")


class Label(NamedTuple):
    """A row's text that names a statistic."""

    text: str
    statistic: str
    further_words: list[str]  # in lower case


def label_of(row: SheetRow, reader: RowReader) -> Label | None:
    """The row's name, if that names a statistic. Without a name, any other cell may do so.

    Behind a number, that takes a cell with no further word, or it could be any remark.
    """
    name = reader.name(row)
    is_behind_a_number = False
    for text in [name] if name else row.texts().values():
        if not name and is_number(text):
            is_behind_a_number = is_behind_a_number or text != str(row.at(0))
        elif (label := _as_label(text)) and not (is_behind_a_number and label.further_words):
            return label
    return None


def _as_label(text: str) -> Label | None:
    text = text[:LONGEST_NAME]
    for statistic, pattern in _PATTERNS.items():
        if pattern.search(text):
            return Label(text, statistic, re.findall(r"[^\W_]+", pattern.sub(" ", text).lower()))
    return None


class _Values:
    """What was measured of one quantity. It keeps sums, so that no statistic needs a loop."""

    def __init__(self) -> None:
        self._sorted: list[float] = []
        self._sum = self._squares = 0.0

    def add(self, value: float) -> None:
        insort(self._sorted, value)
        self._sum += value
        self._squares += value * value

    def meanings(self, statistic: str) -> list[float]:
        """Each number that the statistic may mean."""
        values, count = self._sorted, len(self._sorted)
        if count == 0:
            return []
        mean = self._sum / count
        if statistic == "scatter":
            squares = max(self._squares - count * mean * mean, 0.0)
            return [sqrt(squares / count), sqrt(squares / max(count - 1, 1))]
        middle = (values[count // 2] + values[(count - 1) // 2]) / 2
        single = {"mean": mean, "median": middle, "least": values[0], "greatest": values[-1]}
        return [self._sum, mean] if statistic == "sum" else [single[statistic]]


class _Tests:
    """Some beams, which a row may sum up."""

    def __init__(self) -> None:
        self._count, self._sum_of_betz = 0, 0.0
        self._measured: dict[str, _Values] = defaultdict(_Values)

    def add(self, entry: BeamRow) -> None:
        beam, origin = entry
        self._count += 1
        self._sum_of_betz += beam.betz
        for name, value in origin.measured:
            self._measured[name].add(value)

    def have(self, statistic: str, entry: BeamRow, reader: RowReader) -> bool:
        """Whether the row has measured values, and each is that statistic of these beams."""
        beam, origin = entry
        if self._count < 2 and statistic != "mean":
            return False
        if statistic == "sum" and isclose(beam.betz, self._sum_of_betz):
            return True  # a sum of strengths is no steel, even if it is within our range
        for name, value in origin.measured:
            meanings = self._measured[name].meanings(statistic)
            if statistic in EXTREMES:  # which are copied, not rounded
                agrees = any(isclose(value, each) for each in meanings)
            else:
                factor = reader.factor(name)
                agrees = any(_is_rounded(value / factor, each / factor) for each in meanings)
            if not agrees:
                return False
        return bool(origin.measured)


def _is_rounded(shown: float, exact: float) -> bool:
    """Whether exact rounds to shown. The values themselves may be rounded too, hence 2 %."""
    decimals = max(-int(Decimal(f"{shown:.10g}").as_tuple().exponent), 0)
    return abs(shown - exact) <= max(0.501 * 10.0**-decimals, 0.02 * abs(exact))


class Others:
    """The groups of beams that a row may sum up. They grow as the rows are gone through."""

    def __init__(self, elsewhere: Iterable[BeamRow]) -> None:
        self._sheet, self._workbook = _Tests(), _Tests()
        self._families: dict[str, _Tests] = defaultdict(_Tests)  # by stem, as A for A1 and A2
        self._series = _Tests()  # since the last statistic
        self._block = _Tests()  # since the last row that is no beam
        self._last_row, self._series_has_ended = 0, False
        for entry in elsewhere:
            self._add_to_the_workbook(entry)

    def _add_to_the_workbook(self, entry: BeamRow) -> None:
        self._workbook.add(entry)
        if stem := _stem_of(entry[1].name or ""):
            self._families[stem].add(entry)

    def add_to_the_sheet(self, entry: BeamRow) -> None:
        self._sheet.add(entry)
        self._add_to_the_workbook(entry)

    def add_to_the_series(self, entry: BeamRow) -> None:
        if self._series_has_ended:
            self._series = _Tests()
        if entry[1].row != self._last_row + 1:
            self._block = _Tests()
        self._last_row, self._series_has_ended = entry[1].row or 0, False
        self._series.add(entry)
        self._block.add(entry)

    def end_the_series(self) -> None:
        self._series_has_ended = True

    def are_numbered_like(self, label: Label) -> bool:
        """Whether the label only goes on with the names of some beams, as MW 2 after MW 1."""
        return _stem_of(label.text) in self._families

    def are_summed_up_by(self, label: Label, entry: BeamRow, reader: RowReader) -> bool:
        groups = [self._block, self._series, self._sheet, self._workbook]
        groups += [self._families[word] for word in label.further_words if word in self._families]
        return any(group.have(label.statistic, entry, reader) for group in groups)


def _stem_of(name: str) -> str | None:
    """The name without its number, in lower case; None if it ends in no number."""
    numbered = _NUMBERED.fullmatch(name[-40:].lower())
    return numbered[1] if numbered else None
