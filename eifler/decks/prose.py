"""Text between the groups of a deck: a title, or input that has strayed there?"""

import re
import unicodedata
from collections.abc import Collection

from eifler.decks.numbers import is_number
from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.errors import quoted

TARGET = r"(?P<name>[^\W\d]\w*+)[ \t]*+(?:\((?P<subscript>[^()\n]{0,80})\))?"
_ASSIGNING = re.compile(rf"\b{TARGET}[ \t]*+=(?!=)[ \t]*+(?P<number>[-+.]{{0,2}}\d)?")
_WITHOUT_EQUALS = re.compile(rf"{TARGET}[ \t]*+[:,;]?[ \t]*+[-+.]{{0,2}}\d")
_FIRST_VALUE = re.compile(r"[ \t,;=]*(?:\d+\*)?([^\s,;/&$]*)")
_YEAR = re.compile(r"(19|20)\d\d")


class Prose:
    """Tells damaged input from a title, by the known groups and names."""

    def __init__(self, groups: Collection[str], names: Collection[str]) -> None:
        self._names = names
        self._mention = re.compile(rf"([&$])?[ \t]?\b({'|'.join(groups)})\b", re.IGNORECASE)

    def judge(self, line: str, after_list: bool) -> tuple[str, str]:
        """A refusal if the line is surely input, or else a note if it may be. Either can be empty.

        after_list tells whether the group before it ended in a list, which might go on.
        """
        line = re.split("[!#]", line, maxsplit=1)[0].strip()
        if not line:
            return "", ""
        if refusal := self._refusal(line):
            return refusal, ""
        if self._may_be_input(line) and (after_list or not _YEAR.fullmatch(line)):
            return "", f"{quoted(line)} is taken as a title, not input"
        return "", ""

    def _refusal(self, line: str) -> str:
        if group := self._damaged_opening(line):
            mend = f"start the line with &{group.upper()}, or with '!' to switch it off"
            return f"{quoted(line)} does not open a group; {mend}"
        if self._opens_with_an_assignment(line) or self._ends_a_group(line) or _is_a_list(line):
            return f"{quoted(line)} is outside any group; move it in, or put '!' before it"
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

    def _is_input(self, assignment: re.Match[str]) -> bool:
        """Whether an assignment has a number, or one of our names."""
        return bool(assignment["number"]) or assignment["name"].lower() in self._names

    def _assigns_to_our_name(self, line: str) -> bool:
        return any(each["name"].lower() in self._names for each in _ASSIGNING.finditer(line))

    def _opens_with_an_assignment(self, line: str) -> bool:
        first = _ASSIGNING.match(line)
        return first is not None and (bool(first["number"]) or self._assigns_to_our_name(line))

    def _ends_a_group(self, line: str) -> bool:
        return line.endswith("/") and self._assigns_to_our_name(line)

    def _may_be_input(self, line: str) -> bool:
        """Whether it opens with a value, or holds a name with one, in any width of letter."""
        line = MINUS_SIGNS.sub("-", unicodedata.normalize("NFKC", line))
        first, named = _FIRST_VALUE.match(line), _WITHOUT_EQUALS.match(line)
        opens_with_a_value = first is not None and is_number(first[1])
        lacks_only_equals = named is not None and named["name"].lower() in self._names
        has_an_assignment = any(map(self._is_input, _ASSIGNING.finditer(line)))
        return opens_with_a_value or lacks_only_equals or has_an_assignment


def _is_a_list(line: str) -> bool:
    """Whether the line has several numbers, and nothing else."""
    words = line.replace(",", " ").rstrip("/").split()
    return len(words) > 1 and all(map(is_number, words))
