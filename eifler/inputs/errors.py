"""The one exception that bad input raises."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

MOST_PROBLEMS = 20
NO_OPENPYXL = "workbooks need openpyxl; install eifler with its [xlsx] extra"


class DeckError(ValueError):
    """Input that cannot be used. `problems` holds one line for each cause."""

    def __init__(self, *problems: str, option: str = "") -> None:
        super().__init__(*problems)
        self.problems = problems
        self.option = option  # internal: the command's way out of the last problem

    def __str__(self) -> str:
        return "\n".join(self.problems)


class Refused(Exception):
    """One value cannot be read. The reader catches this, and reports the text with its place."""


@dataclass(frozen=True)
class Finding:
    """Something to tell the author of a deck: an error or a note."""

    text: str
    line: int | None = None
    names: tuple[str, ...] = ()  # the inputs concerned, by which the line can be found
    values: tuple[object, ...] = ()  # theirs, if a rule has found fault with them

    def located(self, source: str) -> str:
        """The text behind its file and line, as compilers write them."""
        place = ":".join(str(part) for part in (source, self.line) if part)
        return f"{place}: {self.text}" if place else self.text


def listed(findings: Iterable[Finding], source: str = "") -> tuple[str, ...]:
    """The findings as lines, in the deck's order and cut to a readable number."""
    ordered = sorted(dict.fromkeys(findings), key=lambda found: (found.line is None, found.line))
    if len(ordered) > MOST_PROBLEMS:
        ordered[MOST_PROBLEMS:] = [Finding(f"there are more; these are the first {MOST_PROBLEMS}")]
    return tuple(found.located(source) for found in ordered)


def quoted(text: str) -> str:
    """A user's text, short and safe for one line of a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def in_words(items: Sequence[str]) -> str:
    """A list as it stands in a sentence: B, D and BL."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def one_line(text: str) -> str:
    """A user's text with blanks in place of line breaks and other unprintable letters."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def letters(place: int) -> str:
    """A place counted from 0, as a spreadsheet names its columns: A to Z, then AA."""
    return (letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
