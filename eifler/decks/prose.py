"""Text between the groups of a deck: a title, or input that has strayed there?"""

import re
from collections.abc import Collection

from eifler.decks.groups import GROUPS
from eifler.decks.numbers import is_number
from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.errors import quoted

TARGET = r"(?P<name>[^\W\d]\w*+)[ \t]*+(?:\((?P<subscript>[^()\n]{0,80})\))?"
_ASSIGNING = re.compile(rf"\b{TARGET}[ \t]*+=(?!=)")
_WIDE_LETTERS = re.compile("[^\0-\xff](?: *[^\0-\xff])+")
_INPUT_BYTES = re.compile(rb"[\w)]\s*=\s*[-+.]{0,2}\d|\d[,; \t]+\d")
_GROUP_BYTES = re.compile(f"(?i)[&$](?:{'|'.join(GROUPS)})".encode())
APPENDED = "some input is in another encoding than the rest of the file; save all of it as UTF-8"


class Prose:
    """Tells damaged input from a title, by the known groups and names."""

    def __init__(self, groups: Collection[str], names: Collection[str]) -> None:
        self._names = set(names)
        self._mention = re.compile(rf"([&$])?[ \t]?\b({'|'.join(groups)})\b[ \t]*", re.IGNORECASE)

    def refusal(self, line: str, after_list: bool) -> str:
        """Why the line cannot stand between the groups; empty if it may be a title.

        after_list tells whether it directly follows a list, which it might continue.
        """
        if group := self._damaged_opening(line):
            return not_opened(line, group)
        names, is_closed = bare_assignments(line), line.endswith("/")
        is_input = bool(names) and self._names.issuperset(names)
        ends_a_group = is_closed and not self._names.isdisjoint(_assigned_in(line))
        goes_on_with_a_list = _has_only_numbers(line) and (after_list or is_closed)
        return outside(line) if is_input or ends_a_group or goes_on_with_a_list else ""

    def _damaged_opening(self, line: str) -> str | None:
        """The group that the line is meant to open, if any."""
        for mention in self._mention.finditer(line):
            is_marked, is_first = bool(mention[1]), mention.start() == 0
            if is_marked and (is_first or _ASSIGNING.match(line, mention.end())):
                return mention[2]  # as in: & BETON, or: C &BETON BETAW = 31
            if (is_marked or is_first) and line.endswith("/"):
                return mention[2] if _ASSIGNING.search(line) else None  # BETON BETAW = 31 /
        return None


def bare_assignments(line: str) -> list[str]:
    """The names to which the line gives numbers, if it does nothing else."""
    rest = _ASSIGNING.sub(" ", line)
    is_bare = _has_only_numbers(rest) or not rest.strip(" \t,;/")
    return _assigned_in(line) if is_bare and _ASSIGNING.match(line.lstrip(" \t,;")) else []


def _assigned_in(line: str) -> list[str]:
    return [each["name"].lower() for each in _ASSIGNING.finditer(line)]


def is_garbled_input(text: str) -> bool:
    """Whether lines of input were appended to this UTF-16 text. They look like Chinese."""
    for garbled in _WIDE_LETTERS.findall(text):
        for order in ("utf-16-le", "utf-16-be"):
            narrow = garbled.encode(order, "replace").replace(b"\0", b"")
            if _GROUP_BYTES.search(narrow):
                return True
            narrow = re.sub(rb"(?m)^[ \t]*[!#].*", b"", narrow)  # comments may be in any language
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
