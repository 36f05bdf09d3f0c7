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
        assigned = list(_ASSIGNING.finditer(line))
        known = [each for each in assigned if each["name"].lower() in self._names]
        opens = [m for m in self._mention.finditer(line) if m[1] or m.start() == 0]
        words = line.replace(",", " ").rstrip("/").split()
        if opens and (
            (assigned and (opens[-1][1] or line.endswith("/")))
            or (opens[0][1] and opens[0].start() == 0)
        ):
            mend = f"start the line with &{opens[-1][2].upper()}, or with '!' to switch it off"
            return f"{quoted(line)} does not open a group; {mend}"
        if (
            (assigned and assigned[0].start() == 0 and (assigned[0]["number"] or known))
            or (known and line.endswith("/"))
            or (len(words) > 1 and all(map(is_number, words)))
        ):
            return f"{quoted(line)} is outside any group; move it in, or put '!' before it"
        return ""

    def _may_be_input(self, line: str) -> bool:
        """Whether it opens with a value, or holds a name with one, in any width of letter."""
        line = MINUS_SIGNS.sub("-", unicodedata.normalize("NFKC", line))
        first, named = _FIRST_VALUE.match(line), _WITHOUT_EQUALS.match(line)
        return bool(
            (first and is_number(first[1]))
            or (named and named["name"].lower() in self._names)
            or any(
                m["number"] or m["name"].lower() in self._names for m in _ASSIGNING.finditer(line)
            )
        )
