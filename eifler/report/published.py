"""The published numbers, from published.toml."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# What a row can prove, in the order of the tally.
KINDS = {
    "computed": "hinge program against numbers that Eifler computed",
    "power law": "the same, with a power law in place of our fit",
    "trend": "hinge program against his trends and bounds",
    "measured": "against his measurements",
    "outside": "--refined against tests by others",
    "rigid bond": "rigid bond, by methods that we guess",
    "arithmetic": "plain arithmetic, and text against listing",
    "part A": "his bond tests against each other",
    "companions": "the four companion papers",
}
VERDICTS = ("agrees", "fitted", "misses", "not scored")


@dataclass(frozen=True)
class Claim:
    """One published number, or a row of them. The head of published.toml explains the fields."""

    kind: str
    source: str
    what: str
    unit: str
    published: Sequence[float] = ()
    at: Sequence[str] = ("",)
    within: float | None = None
    percent: float | None = None
    bound: str | None = None
    fitted: bool = False
    reread: str = ""
    note: str = ""

    @property
    def places(self) -> list[float]:
        """`at`, where it holds numbers."""
        return [float(place) for place in self.at]

    @property
    def rule(self) -> str:
        if self.percent:
            return f"{self.percent:g} %"
        return self.bound or ("" if self.within is None else f"+-{self.within:g}")

    @property
    def remarks(self) -> str:
        second = f"SECOND READING, chosen after the first had missed: {self.reread}"
        return ". ".join(filter(None, (self.note, self.reread and second)))

    def verdict(self, published: float | None, ours: float) -> str:
        if published is None or not self.rule:
            return "not scored"
        if self.bound:
            holds = ours < published if self.bound == "below" else ours > published
        else:
            allowed = abs(published) * self.percent / 100 if self.percent else self.within or 0.0
            holds = abs(ours - published) <= allowed + 1e-9
        return "misses" if not holds else "fitted" if self.fitted else "agrees"


_FILE = tomllib.loads(Path(__file__).with_name("published.toml").read_text(encoding="utf-8"))
CLAIMS = {name: Claim(**entry) for name, entry in _FILE["claim"].items()}
DATA: dict[str, dict[str, Any]] = _FILE["data"]
