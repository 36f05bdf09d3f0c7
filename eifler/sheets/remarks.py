"""What there is to say of a table: first as data, and at the end as sentences."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from eifler.inputs.errors import one_line
from eifler.sheets.cells import RECALCULATE

Slots = tuple[tuple[str, object], ...]


class Kind(NamedTuple):
    """A kind of remark, with its sentence for one row and, if that differs, for several.

    Any sentence may have {rows}, {first} and {others} for the rows, and {text} or {texts} for
    what stands in them. Its further slots are filled by keyword.
    """

    for_one: str
    for_several: str = ""
    refuses: bool = False

    def __call__(self, *rows: int, text: str = "", **slots: object) -> "Remark":
        """A remark of this kind, on these rows."""
        return Remark(self, rows, text, tuple(slots.items()))


class Remark(NamedTuple):
    """One thing to say. Those that differ only in their rows and texts become one sentence."""

    kind: Kind
    rows: tuple[int, ...]
    text: str
    slots: Slots

    @property
    def cause(self) -> tuple[Kind, Slots]:
        """What remarks have in common if they become one sentence."""
        return self.kind, self.slots


def _error(for_one: str, for_several: str = "") -> Kind:
    return Kind(for_one, for_several, refuses=True)


# Several sheets
SHEETS_READ = Kind("the sheets {texts} are read, like several files")
NAME_RECURS = Kind(
    "the name {text} stands on several sheets, so one may be an old version. The ratios of each"
    " sheet are kept apart; hide a sheet to leave it out"
)
NO_TABLE = Kind("not read, with no table of beams: {texts}")
NO_BEAM_OF_ITS_OWN = Kind("not read, with no beam of its own: {texts}")
OUR_RESULTS = Kind("not read, with our own results beside the inputs: {texts}")

# The whole sheet
TWO_HEADERS = _error(
    "rows {upper} and {lower} are both headers; keep one table on a sheet, under one header"
)
TITLE = Kind(
    "the text above the header, in {rows}, is not used, and a column without a unit is taken in"
    " ours (N, mm, rad): {texts}"
)
STALE = Kind(
    "the formulas in {cells} count by their stored values, but the workbook does not keep those"
    f" up to date; {RECALCULATE}"
)
ZERO_FORMULA = _error(
    "the formulas in {cells} give 0, as one does that was never calculated. If 0 is right, type it"
    f" as a number. If not, {RECALCULATE}"
)
LOST_UNIT = _error(
    "cell {cell}, {text}, names the unit {unit}, and the beams look wrong in ours. Write the units"
    " into the headings, as in {example}"
)
UNITS_BETWEEN = _error(
    "cell {cell} gives its column another unit, {text}, for the beams below it; keep one unit in"
    " a column, or start another table"
)
STRAY_INPUT = _error(
    "{rows}, {text}, has a value for {name}, which no beam has; make it a column {name}"
)

# Columns
MISSING = _error("the column {name} is missing")
MISNAMED = _error("the column {name} is missing, and {mistakes}")
TWICE = _error("{name} is given twice, in columns {letters}{likewise}")
BAD_COLUMN = _error("{column} {fault}")
NO_HEADING = Kind("column {letter} has no heading, and is not used")
SEVERAL_UNUSED = Kind("these columns are not used: {columns}")
UNUSED = Kind("{column} is not used{reason}")
OTHER_DEPTH = Kind("{column} is not used; the effective depth is the column HEIGA")
HIDDEN_COLUMNS = Kind("hidden columns are read like the others: {letters}")
WORDY_FORMAT = Kind(
    "column {letter} has the number format {number_format}, whose text is no unit that we know;"
    " its numbers count as they are stored"
)
UNITS_TAKEN = Kind("the units are taken thus: {columns}")

# Rows
BAD_ROW = _error("{first}: {fault}", "{first}: {fault} [also in {others}]")
BAD_CELL = _error(
    "{first}, column {name}: {fault}", "{first}, column {name}: {fault} [also in {others}]"
)
OTHER_UNIT = _error(
    "{first}, column {name}: {text}, or head the column {name} [{unit}]",
    "{first}, column {name}: {text}, or head the column {name} [{unit}]. That unit would also"
    " bring {others} into range",
)
ROW_OF_UNITS = Kind(
    "{rows}, {text}, is read as units, not as a beam",
    "{rows} are read as units, not as beams: {texts}",
)
UNITS_ABOVE = Kind("units are taken from the text above the header, in {rows}: {texts}")
UNDER_THE_HEADER = Kind(
    "{rows} has no input, and is left out: {text}",
    "{rows} have no input, and are left out: {texts}",
)
NO_INPUT = Kind(
    "{rows} has no input, and is left out: {text}",
    "{rows} have no input, and are left out; the first reads {text}",
)
SUM = Kind(
    "{rows}, {text}, is left out, since it sums up other rows",
    "{rows} are left out, since they sum up other rows: {texts}",
)
LABELLED = Kind(
    "{rows}, {text}, is left out, since it names a statistic and is no sound beam",
    "{rows} are left out, since they name statistics and are no sound beams: {texts}",
)
NO_SUM = Kind(
    "{rows}, {text}, counts as a test, since it is not that statistic of the others",
    "{rows} count as tests, since they are not the statistics that they name; the first is {text}",
)
FOOTER = Kind(
    "{rows}, below the last beam, is left out: {text}",
    "{rows}, below the last beam, are left out; the first reads {text}",
)
HIDDEN_ROWS = Kind("hidden beams are computed like the others: {rows}")
SMALL_SPACING = Kind(
    "{rows}: the measured spacing is below 30 mm. Is it in cm? If so, head the column"
    " MEASURED_SPACING [cm]"
)
LARGE_ROTATION = Kind(
    "{rows}: the measured rotation is above 0.3 rad. Is it in degrees? If so, head the column"
    " MEASURED_ROTATION [deg]"
)
ADVICE = Kind("{rows}{text}: {note}")

# Our own results
ONLY_CHANGES = _error(
    "these results of --what-if have no row 'as given', and the others do not hold their changed"
    " tables; keep the rows 'as given', and run --what-if on them"
)
TABLES_UNKNOWN = Kind("these results do not say if they had tables of their own")
CHANGED_ROWS = Kind(
    "{rows} is left out; --what-if makes the other rows from those 'as given'",
    "{rows} are left out; --what-if makes the other rows from those 'as given'",
)
_IN_VAIN = (
    "{first}: {edited} differs from {counts}, and either may be what you mean; give both the same"
    " value, or delete the column {edited}"
)
EDITED_IN_VAIN = _error(_IN_VAIN, _IN_VAIN + " [also in {others}]")
N_COUNTS = Kind("{rows}: N differs from NA and NE, and it is N that gives the number of bars")
DEPTH_EDITED = _error(
    "{rows}: EFFECTIVE_DEPTH is a result, and has been changed; give that depth as HEIGA"
)
SERIES_REPEATS = _error(
    "these results lack the column N, so their DSN and NE would repeat the beams of {rows}; keep"
    " that column"
)


def sentences(remarks: Iterable[Remark]) -> Iterator[str]:
    """One sentence for each cause, in the order in which the causes were found."""
    by_cause: dict[tuple[Kind, Slots], list[Remark]] = {}
    for remark in remarks:
        by_cause.setdefault(remark.cause, []).append(remark)
    for (kind, slots), alike in by_cause.items():
        rows = sorted({row for remark in alike for row in remark.rows})
        wording = kind.for_several if kind.for_several and len(rows) > 1 else kind.for_one
        yield wording.format(
            rows=rows_text(rows),
            first=rows_text(rows[:1]),
            others=rows_text(rows[1:]),
            text=alike[0].text,
            texts=", ".join(dict.fromkeys(remark.text for remark in alike)),
            **dict(slots),
        )


def verbatim(cells: Iterable[object]) -> str:
    """The user's words in quotation marks: whole, but on one line."""
    text = ", ".join(filter(None, map(str, cells)))
    return f"'{one_line(text)}'"


def runs_of(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each unbroken run in these rising numbers."""
    runs: list[tuple[int, int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1] = runs[-1][0], number
        else:
            runs.append((number, number))
    return runs


def rows_text(numbers: list[int]) -> str:
    """Rising row numbers in few words, as in: rows 2, 5 to 9."""
    runs = (
        str(first) if first == last else f"{first} to {last}" for first, last in runs_of(numbers)
    )
    return f"{'row' if len(numbers) == 1 else 'rows'} {', '.join(runs)}"
