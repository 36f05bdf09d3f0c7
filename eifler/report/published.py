"""The published numbers, from published.toml."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Claim:
    """One published number, or a row of them. The head of published.toml explains the fields."""

    source: str
    what: str
    unit: str
    published: Sequence[float]
    at: Sequence[str] = ("",)
    within: float | None = None
    percent: float | None = None
    bound: str | None = None
    fitted: bool = False
    note: str = ""

    @property
    def places(self) -> list[float]:
        """`at`, where it holds numbers."""
        return [float(place) for place in self.at]

    @property
    def rule(self) -> str:
        if self.bound:
            return self.bound
        return f"{self.percent:g} %" if self.percent else f"+-{self.within:g}"

    def verdict(self, published: float, ours: float) -> str:
        if self.bound:
            holds = ours < published if self.bound == "below" else ours > published
        else:
            allowed = abs(published) * self.percent / 100 if self.percent else self.within or 0.0
            holds = abs(ours - published) <= allowed + 1e-9
        return "misses" if not holds else "fitted" if self.fitted else "agrees"


_FILE = tomllib.loads(Path(__file__).with_name("published.toml").read_text(encoding="utf-8"))
CLAIMS = {name: Claim(**entry) for name, entry in _FILE["claim"].items()}
DATA: dict[str, dict[str, Any]] = _FILE["data"]
