"""What there is to say of a table: first as data, and at the end as sentences."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from eifler.inputs.errors import one_line


class Kind(NamedTuple):
    """A kind of finding, with its sentence for one row and, if that differs, for several."""

    for_one: str
    for_several: str = ""
    refuses: bool = False


class Finding(NamedTuple):
    """One thing to say. Those that differ only in their rows and texts become one sentence."""

    kind: Kind
    rows: tuple[int, ...] = ()
    column: str = ""
    detail: str = ""
    text: str = ""  # of these rows alone


def _error(for_one: str, for_several: str = "") -> Kind:
    return Kind(for_one, for_several, refuses=True)


# The whole sheet
TWO_HEADERS = _error("rows {detail} are both headers; keep one table on a sheet, under one header")
TITLE = Kind(
    "the text above the header, in {rows}, is not used, and a column without a unit is taken in"
    " ours (N, mm, rad): {texts}"
)
ONE_SHEET = Kind("only the sheet {text} is read, and not {detail}")
MERGED = Kind(
    "the cells {detail} are merged; only the first of them has the value, and the others count as"
    " empty"
)
STALE = Kind(
    "the formulas in {detail} count by their stored values, but the workbook does not keep those"
    " up to date; recalculate it in a spreadsheet, and save"
)

# Columns
MISSING = _error("the column {column} is missing")
MISNAMED = _error("the column {column} is missing, and {detail}")
TWICE = _error("{column} is given twice, in columns {detail}")
BAD_COLUMN = _error("{column} {detail}")
NO_HEADING = Kind("column {column} has no heading, and is not used")
SEVERAL_UNUSED = Kind("these columns are not used: {detail}")
UNUSED = Kind("{column} is not used{detail}")
OTHER_DEPTH = Kind(
    "{column} is not used; the effective depth is the column HEIGA, and {rows} is computed with"
    " {detail}"
)
HIDDEN_COLUMNS = Kind("hidden columns are read like the others: {detail}")
WORDY_FORMAT = Kind(
    "column {column} has the number format {detail}, whose text is no unit that we know;"
    " its numbers count as they are stored"
)

# Rows
BAD_ROW = _error("{first}: {detail}", "{first}: {detail} [also in {others}]")
BAD_CELL = _error(
    "{first}, column {column}: {detail}", "{first}, column {column}: {detail} [also in {others}]"
)
OTHER_UNIT = _error(
    "{first}, column {column}: {text}, or head the column {column} [{detail}]",
    "{first}, column {column}: {text}, or head the column {column} [{detail}]. That unit would also"
    " bring {others} into range",
)
UNITS = Kind("{rows}, {text}, is read as units, not as a beam")
NO_INPUT = Kind(
    "{rows} has no input, and is left out: {text}",
    "{rows} have no input, and are left out; the first reads {text}",
)
SUM = Kind("{rows}, {text}, is left out as a sum", "{rows} are left out as sums: {texts}")
STATISTIC = Kind("{rows}, {text}, runs as a beam", "each of {rows} runs as a beam: {texts}")
HIDDEN_ROWS = Kind("hidden beams are computed like the others: {rows}")
SMALL_SPACING = Kind(
    "{rows}: the measured spacing is below 30 mm. Is it in cm? If so, head the column"
    " MEASURED_SPACING [cm]"
)
LARGE_ROTATION = Kind(
    "{rows}: the measured rotation is above 0.3 rad. Is it in degrees? If so, head the column"
    " MEASURED_ROTATION [deg]"
)
ADVICE = Kind("{rows}{text}: {detail}")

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
OWN_BARS = Kind(
    "{rows}: in a table of results the bars are those of DS and N, not DS_FIRST, DSN, NA and NE"
)


def cause_of(finding: Finding) -> tuple[Kind, str, str]:
    """What findings have in common if they become one sentence."""
    return finding.kind, finding.column, finding.detail


def sentences(findings: Iterable[Finding]) -> Iterator[str]:
    """One sentence for each cause, in the order in which the causes were found."""
    by_cause: dict[tuple[Kind, str, str], list[Finding]] = {}
    for finding in findings:
        by_cause.setdefault(cause_of(finding), []).append(finding)
    for (kind, column, detail), alike in by_cause.items():
        rows = sorted({row for finding in alike for row in finding.rows})
        wording = kind.for_several if kind.for_several and len(rows) > 1 else kind.for_one
        yield wording.format(
            rows=rows_text(rows),
            first=rows_text(rows[:1]),
            others=rows_text(rows[1:]),
            column=column,
            detail=detail,
            text=alike[0].text,
            texts=", ".join(dict.fromkeys(finding.text for finding in alike)),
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
