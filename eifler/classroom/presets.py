"""The decks that the page offers, unless a teacher names others."""

import re
import tomllib
from functools import cache
from pathlib import Path

_OPENING_COMMENTS = re.compile(r"(?:!.*\n)+")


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
