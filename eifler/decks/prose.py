"""Text between the groups of a deck: a title, or input that has strayed there?"""

import re
from collections.abc import Collection

from eifler.decks.numbers import is_number
from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.errors import quoted

TARGET = r"(?P<name>[^\W\d]\w*+)[ \t]*+(?:\((?P<subscript>[^()\n]{0,80})\))?"
_ASSIGNING = re.compile(rf"\b{TARGET}[ \t]*+=(?!=)[ \t]*+(?P<number>[-+.]{{0,2}}\d)?")
_NUMBERING = re.compile(r"\d+(\.\d*)?")  # a year or a heading's number, as in 1983 or 2.1
_WIDE_LETTERS = re.compile("[^\0-\xff](?: *[^\0-\xff])+")
_INPUT_BYTES = re.compile(rb"[\w)]\s*=\s*[-+.]{0,2}\d|\d[,; \t]+\d")
APPENDED = "some input is in another encoding than the rest of the file; save all of it as UTF-8"


class Prose:
    """Tells damaged input from a title, by the known groups and names."""

    def __init__(self, groups: Collection[str], names: Collection[str]) -> None:
        self._names = names
        self._mention = re.compile(rf"([&$])?[ \t]?\b({'|'.join(groups)})\b", re.IGNORECASE)

    def refusal(self, line: str, after_list: bool) -> str:
        """Why the line cannot stand between the groups; empty if it may be a title.

        after_list tells whether the group before it ended in a list, which might go on.
        """
        if group := self._damaged_opening(line):
            return not_opened(line, group)
        is_a_list = _has_only_numbers(line) and (after_list or not _NUMBERING.fullmatch(line))
        if self._opens_with_an_assignment(line) or self._ends_a_group(line) or is_a_list:
            return outside(line)
        return ""

    def _damaged_opening(self, line: str) -> str | None:
        """The group that the line is meant to open, if any."""
        mentions = [each for each in self._mention.finditer(line) if each[1] or each.start() == 0]
        if not mentions:
            return None
        first, last = mentions[0], mentions[-1]
        starts_with_a_mark = bool(first[1]) and first.start() == 0  # as in: & BETON
        looks_whole = bool(last[1]) or line.endswith("/")  # as in: BETON BETAW = 31 /
        if starts_with_a_mark or (looks_whole and _ASSIGNING.search(line)):
            return last[2]
        return None

    def _assigns_to_our_name(self, line: str) -> bool:
        return any(each["name"].lower() in self._names for each in _ASSIGNING.finditer(line))

    def _opens_with_an_assignment(self, line: str) -> bool:
        first = _ASSIGNING.match(line)
        return first is not None and (bool(first["number"]) or self._assigns_to_our_name(line))

    def _ends_a_group(self, line: str) -> bool:
        return line.endswith("/") and self._assigns_to_our_name(line)


def is_garbled_input(text: str) -> bool:
    """Whether lines of input were appended to this UTF-16 text. They look like Chinese."""
    for garbled in _WIDE_LETTERS.findall(text):
        for order in ("utf-16-le", "utf-16-be"):
            narrow = garbled.encode(order, "replace").replace(b"\0", b"")
            is_plain = len(re.findall(rb"[^\s -~]", narrow)) <= len(narrow) / 10
            ends_a_line = re.search(rb"[\r\n/]", narrow)
            if is_plain and ends_a_line and _INPUT_BYTES.search(narrow):
                return True
    return False


def not_opened(line: str, group: str) -> str:
    mend = f"start the line with &{group.upper()}, or with '!' to switch it off"
    return f"{quoted(line)} does not open a group; {mend}"


def outside(line: str) -> str:
    return f"{quoted(line)} is outside any group; move it in, or put '!' before it"


def _has_only_numbers(line: str) -> bool:
    words = re.sub(r"[,;]|\b\d+\*", " ", MINUS_SIGNS.sub("-", line)).rstrip("/").split()
    return bool(words) and all(map(is_number, words))
