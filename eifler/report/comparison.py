"""Every published number beside ours, as comparison.txt and comparison.csv."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby
from textwrap import wrap

from eifler.output.rows import csv_text
from eifler.report.bond_numbers import bond_numbers
from eifler.report.companion_numbers import companion_numbers
from eifler.report.hinge_numbers import hinge_numbers
from eifler.report.outside import outside_numbers
from eifler.report.published import CLAIMS, KINDS, VERDICTS, Claim

LEGEND = """
The first line shows how well the port matches the report. None of its rows is a rotation:
Eifler's computed rotations stand only in the curves of Bild 59 and 60, and our scan has no
pictures. Its only absolute check on EITET are the two depths h_x,u of Tafel 5. The last three
kinds do not test the hinge program at all.

agrees      within the rule, and not used to calibrate anything
fitted      within the rule, but it rests on a calibration, so it confirms nothing
misses      outside the rule (marked <<), whether the fault is ours, the paper's or the scan's
not scored  shown, although the paper's method or number is unknown
reread      agrees or is fitted, on a reading that was chosen after another had missed

The rule follows from the number: one unit of its last digit for plain arithmetic, 2 % for a longer
calculation, 10 % for a test result or a value given as "about", or a stated bound. A trend that
the text puts in words, such as "unchanged" or "smaller", stands as a quotient against 1.
The source is Eifler (1983), unless it names another author.
"""


@dataclass(frozen=True)
class Comparison:
    name: str
    claim: Claim
    at: str
    published: float | None
    ours: float

    @property
    def verdict(self) -> str:
        return self.claim.verdict(self.published, self.ours)

    def cells(self) -> dict[str, str]:
        # To four digits of the larger number, so that rounding noise never shows in a diff.
        scale = max(abs(self.published or 0), abs(self.ours), 1e-3)
        places = max(3 - int(f"{scale:.3e}".partition("e")[2]), 0)
        gap = self.ours - (self.published or 0)
        ours, difference = (round(x, places) + 0.0 for x in (self.ours, gap))
        source = self.claim.source
        return {
            # A spreadsheet would take a bare 12.1 for a date.
            "source": f"section {source}" if source[0].isdigit() else source,
            "quantity": f"{self.claim.what} {self.at}".strip(),
            "unit": self.claim.unit,
            "published": "" if self.published is None else f"{self.published:g}",
            "ours": f"{ours:g}",
            "difference": "" if self.published is None else f"{difference:g}",
            "rule": self.claim.rule.replace("+-", "within "),  # + would open a formula
            "verdict": self.verdict,
            "note": self.claim.remarks,
            "kind": self.claim.kind,
        }


def compare() -> list[Comparison]:
    """A row for each number of published.toml, and for the tests by others; by kind."""
    numbers = chain(hinge_numbers(), bond_numbers(), companion_numbers())
    ours = {name: [float(value) for value in values] for name, values in numbers}
    claims = chain(((name, claim, ours[name]) for name, claim in CLAIMS.items()), outside_numbers())
    rows = [
        Comparison(name, claim, at, claim.published[i] if claim.published else None, value)
        for name, claim, values in claims
        for i, (at, value) in enumerate(zip(claim.at, values, strict=True))
    ]
    return sorted(rows, key=lambda row: list(KINDS).index(row.claim.kind))


def as_csv(rows: list[Comparison]) -> Iterator[str]:
    cells = [row.cells() for row in rows]
    yield csv_text([cells[0]])
    yield csv_text(each.values() for each in cells)


def tally(rows: list[Comparison], kind: str) -> list[int]:
    """The rows of one kind: all, those of each verdict, and those that hold on a second reading."""
    chosen = [row for row in rows if row.claim.kind == kind]
    verdicts = Counter(row.verdict for row in chosen)
    reread = sum(bool(row.claim.reread) and row.verdict in VERDICTS[:2] for row in chosen)
    return [len(chosen), *(verdicts[verdict] for verdict in VERDICTS), reread]


def as_text(rows: list[Comparison]) -> Iterator[str]:
    columns = "{:<52}{:>5}{:>8}{:>8}{:>8}{:>12}{:>8}\n"
    yield "PUBLISHED NUMBERS BESIDE OURS\n\n"
    yield columns.format("KIND", "ROWS", *map(str.upper, VERDICTS), "REREAD")
    yield from (columns.format(title, *tally(rows, kind)) for kind, title in KINDS.items())
    yield LEGEND
    for kind, of_kind in groupby(rows, key=lambda row: row.claim.kind):
        yield f"\n\n==== {kind.upper()}: {KINDS[kind]} ====\n\n"
        yield _line("SOURCE", "", "PUBLISHED", "OURS", "DIFFERENCE", "RULE", "VERDICT")
        for claim, group in groupby(of_kind, key=lambda row: row.claim):
            yield f"\n{claim.source}: {claim.what} [{claim.unit}]\n"
            remarks = claim.remarks and f"({claim.remarks})"
            for line in wrap(remarks, 96, initial_indent="  ", subsequent_indent="   "):
                yield line + "\n"
            for row in group:
                cells = row.cells()
                numbers = cells["published"], cells["ours"], cells["difference"]
                verdict = f"{row.verdict} <<" if row.verdict == "misses" else row.verdict
                source = claim.source.partition(" and ")[0]
                yield _line(f"  {source}", row.at, *numbers, claim.rule, verdict)


def _line(source: str, at: str, published: str, ours: str, gap: str, rule: str, end: str) -> str:
    return f"{source:<20}{at:<22}{published:>10}{ours:>11}{gap:>12}  {rule:<10}{end}\n"
