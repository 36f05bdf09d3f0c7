"""Every published number beside ours, as comparison.txt and comparison.csv."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby
from textwrap import wrap

from eifler.output.formats import csv_lines
from eifler.report.bond_numbers import bond_numbers
from eifler.report.companion_numbers import companion_numbers
from eifler.report.hinge_numbers import hinge_numbers
from eifler.report.published import CLAIMS, Claim

LEGEND = """\
PUBLISHED NUMBERS BESIDE OURS
Eifler (1983), unless the source names Moser (1965), Goschy (1964), Beyer (1956) or Hamann (1952).

agrees  within the rule, and not used to calibrate anything
fitted  within the rule, but used in a calibration, so it confirms nothing
misses  outside the rule, whether the fault is ours, the paper's or the scan's

The rule follows from the kind of number: +- one unit of its last digit for plain arithmetic, 2 %
for a longer calculation, 10 % for a test result or a value given as "about", or a stated bound.
"""


@dataclass(frozen=True)
class Row:
    name: str
    claim: Claim
    at: str
    published: float
    ours: float

    @property
    def verdict(self) -> str:
        return self.claim.verdict(self.published, self.ours)

    def cells(self) -> dict[str, str]:
        # To four digits of the larger number, so that rounding noise never shows in a diff.
        scale = max(abs(self.published), abs(self.ours), 1e-3)
        places = max(3 - int(f"{scale:.3e}".partition("e")[2]), 0)
        ours, difference = (round(x, places) + 0.0 for x in (self.ours, self.ours - self.published))
        return {
            # A spreadsheet would take a bare 12.1 for a date.
            "source": "section " * self.claim.source[0].isdigit() + self.claim.source,
            "quantity": f"{self.claim.what} {self.at}".strip(),
            "unit": self.claim.unit,
            "published": f"{self.published:g}",
            "ours": f"{ours:g}",
            "difference": f"{difference:g}",
            "rule": self.claim.rule.replace("+-", "within "),  # + would open a formula
            "verdict": self.verdict,
            "note": self.claim.note,
        }


def compare() -> list[Row]:
    """A row for each number of published.toml, in its order."""
    numbers = chain(hinge_numbers(), bond_numbers(), companion_numbers())
    ours = {name: [float(value) for value in values] for name, values in numbers}
    return [
        Row(name, claim, *entry)
        for name, claim in CLAIMS.items()
        for entry in zip(claim.at, claim.published, ours[name], strict=True)
    ]


def as_csv(rows: list[Row]) -> Iterator[str]:
    cells = [row.cells() for row in rows]
    return csv_lines(list(cells[0]), cells)


def as_text(rows: list[Row]) -> Iterator[str]:
    tally = Counter(row.verdict for row in rows)
    yield LEGEND
    yield f"\n{len(rows)} numbers: {tally['agrees']} agree, {tally['fitted']} are fitted,"
    yield f" {tally['misses']} miss (marked <<).\n\n"
    yield _line("SOURCE", "", "PUBLISHED", "OURS", "DIFFERENCE", "RULE", "VERDICT")
    for claim, group in groupby(rows, key=lambda row: row.claim):
        yield f"\n{claim.source}: {claim.what} [{claim.unit}]\n"
        for line in wrap(claim.note, 96, initial_indent="  (", subsequent_indent="   "):
            yield line + ")" * claim.note.endswith(line[3:]) + "\n"
        for row in group:
            cells = row.cells()
            numbers = cells["published"], cells["ours"], cells["difference"]
            verdict = row.verdict + " <<" * (row.verdict == "misses")
            yield _line(f"  {claim.source}", row.at, *numbers, claim.rule, verdict)


def _line(source: str, at: str, published: str, ours: str, gap: str, rule: str, end: str) -> str:
    return f"{source:<18}{at:<24}{published:>10}{ours:>11}{gap:>12}  {rule:<10}{end}\n"
