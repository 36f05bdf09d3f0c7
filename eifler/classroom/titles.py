"""Our presets' comments, and what an exercise is called. Neither may say anything false of it."""

import re
import tomllib
from functools import cache
from pathlib import Path

from eifler.classroom.controls import numbers_in
from eifler.hinge.labels import written

_OPENING_COMMENTS = re.compile(r"(?:!.*\n)+")
_COMMENT = re.compile(r"(?m)^[ \t]*[!#]+[ \t]*(\S.*)")


@cache
def our_presets() -> dict[str, str]:
    """Each of our decks, by its name in the list."""
    return tomllib.loads(Path(__file__).with_name("presets.toml").read_text(encoding="utf-8"))


def without_a_false_comment(deck: str) -> str:
    """The deck without the opening comment of one of our presets, if it is that beam no longer."""
    for preset in our_presets().values():
        opening = _OPENING_COMMENTS.match(preset)
        if opening and deck.startswith(opening[0]) and deck != preset:
            return deck.removeprefix(opening[0])
    return deck


def title_of(deck: str) -> str:
    """The deck's first comment that stands on a line of its own; or else its beam in few words."""
    comment = _COMMENT.search(without_a_false_comment(deck))
    return comment[1].strip() if comment else _described(numbers_in(deck))


def _described(numbers: dict[str, float]) -> str:
    """The bars and the other numbers of the sliders, as far as the deck fixes them."""

    def series(first: str, last: str) -> str:
        ends = dict.fromkeys(written(numbers[name]) for name in (first, last) if name in numbers)
        return " to ".join(ends)

    parts = []
    if {"na", "ds"} <= set(numbers):
        parts.append(f"{series('na', 'ne')} Ø {series('ds', 'dsn')}")
    for name in ("b", "d", "bl", "betaw", "bet02", "betz", "epsu", "m"):
        if name in numbers:
            parts.append(f"{name.upper()} {written(numbers[name])}")
    return ", ".join(parts)
