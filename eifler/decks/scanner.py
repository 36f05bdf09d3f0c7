"""Split a deck into groups, assignments and numbers.

Namelist readers such as f90nml drop signs, values and whole groups without a word. So this one
accounts for every character inside a group, and keeps its line.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from eifler.decks.numbers import number_in
from eifler.decks.prose import TARGET, Prose
from eifler.decks.text import MINUS_SIGNS, minus_note
from eifler.inputs.errors import MOST_PROBLEMS, Finding, quoted
from eifler.inputs.hints import for_a_word

_OPENING = re.compile(r"[ \t]*[&$](?P<group>[^\W\d]\w*)(?![\w$])")
_AFTER_END = re.compile(r"(?:[ \t]*(?:[&$]END\b|/))*[ \t]*", re.IGNORECASE)
_TOKEN = re.compile(
    rf"""(?P<blank>\s+) | (?P<comment>[!\#].*) | (?P<comma>,)
    | (?P<end>/(?![ \t]*[\d.]) | [&$]END\b | \$(?![\w{{(]))
    | (?P<false_end>&(?=(?:\s|[!\#].*)*+(?:[&$][^\W\d]|\Z)))
    | (?P<opening>[&$][^\W\d]\w*)
    | (?P<target>{TARGET}\s*+=)
    | (?P<word>\$[{{(][^\s,/]* | (?:[^\s,/!\#&$=;] | /(?=\w))+)
    | (?P<other>.)""",
    re.VERBOSE | re.IGNORECASE,
)
_MARKS = {"blank": " ", "comment": "!", "comma": ","}
_MISPLACED = {
    ";": "';' does not separate values; use ',', and a point for decimals",
    "&": "'&' does not continue a line; a group runs on by itself up to its '/'",
    "/": "'/' would end the group here; a deck cannot divide, so write the result",
    "=": "'=' has no name before it; put a comma or a blank between a value and the next name",
}


class Value(NamedTuple):
    number: float | None  # None is a null value, which changes nothing
    repeat: int
    line: int
    word: str  # as typed
    glued: bool  # only a comma parts it from the value before, as in 0,702


@dataclass
class Assignment:
    name: str
    subscript: str | None
    line: int
    values: list[Value] = field(default_factory=list)
    spoilt: bool = False  # already reported, so the rest of it is passed over
    start: int = 0  # in the text: of its name,
    end: int = 0  # and after its last value


@dataclass
class Group:
    name: str
    line: int
    assignments: list[Assignment] = field(default_factory=list)
    last_line: int = 0
    start: int = 0  # in the text, after its name


class Scanner:
    """Scans the text at once, into `groups`, `problems` and `notes`.

    The known groups and names serve only to tell a damaged assignment from prose.
    """

    def __init__(self, text: str, groups: Collection[str], names: Collection[str]) -> None:
        self.groups: list[Group] = []
        self.problems: list[Finding] = []
        self.notes: list[Finding] = []
        self._text, self._at, self._line = text, 0, 1
        self._groups = groups
        prose = Prose(groups, names)
        while not self.finished and len(self.problems) <= MOST_PROBLEMS:
            opening = _OPENING.match(text, self._at)
            if opening and opening["group"].upper() != "END":
                self._at = opening.end()
                self._scan_group(Group(opening["group"].upper(), self._line, start=self._at))
            else:
                last = self.groups[-1].assignments[-1:] if self.groups else []
                open_list = any(len(assignment.values) != 1 for assignment in last)
                refusal, note = prose.judge(self._rest_of_line(), open_list)
                if refusal:
                    self.problems.append(Finding(refusal, self._line))
                if note:
                    self.notes.append(Finding(note, self._line))
                self._at, self._line = self._at + 1, self._line + 1

    @property
    def finished(self) -> bool:
        return self._at >= len(self._text)

    def _rest_of_line(self) -> str:
        end = self._text.find("\n", self._at)
        start, self._at = self._at, len(self._text) if end < 0 else end
        return self._text[start : self._at]

    def _refuse(self, cause: str, within: Assignment | None = None) -> None:
        if not (within and within.spoilt):
            name = f"{within.name[:40].upper()}: " if within else ""
            self.problems.append(Finding(name + cause, self._line))
        if within:
            within.spoilt = True

    def _scan_group(self, group: Group) -> None:
        self.groups.append(group)
        current: Assignment | None = None
        gap = ""  # the kinds of separator since the last value or '=', the latest last
        while not self.finished and len(self.problems) <= MOST_PROBLEMS:
            token = _TOKEN.match(self._text, self._at)
            assert token  # `blank` and `other` leave no character out
            kind, text = token.lastgroup, token[0]
            if kind == "opening":
                if text[0] == "&" or "\n" in gap or not current or text[1:].upper() in self._groups:
                    break
                kind = "word"  # as in EB = $EB
            self._at = token.end()
            if kind == "false_end":
                self._refuse(f"'&' does not close &{group.name[:40]}; write '/'")
            if kind in ("end", "false_end"):
                group.last_line = self._line
                self._check_after_end()
                return
            if kind == "target":
                current = Assignment(token["name"].lower(), token["subscript"], self._line)
                current.start, current.end = token.span()
                group.assignments.append(current)
                gap = ""
            elif kind == "word":
                current = self._take_word(text, gap, group, current)
                gap = ""
            elif kind == "other":
                self._refuse(_MISPLACED.get(text, f"{text!r} is out of place"), current)
            else:
                if kind == "comma" and current and ("," in gap or not current.values):
                    current.values.append(Value(None, 1, self._line, "", False))
                mark = "\n" if "\n" in text else _MARKS[str(kind)]
                gap = gap.replace(mark, "") + mark
            self._line += text.count("\n")
        if len(self.problems) <= MOST_PROBLEMS:
            cause = f"&{group.name[:40]} is not closed; put '/' after its last value"
            self.problems.append(Finding(cause, group.line))

    def _check_after_end(self) -> None:
        closers = _AFTER_END.match(self._text, self._at)
        self._at = closers.end() if closers else self._at
        if not _OPENING.match(self._text, self._at):
            rest = self._rest_of_line()
            if rest and rest[0] not in "!#":
                self._refuse(f"{quoted(rest)} follows the end of the group; comments need a '!'")

    def _take_word(
        self, word: str, gap: str, group: Group, current: Assignment | None
    ) -> Assignment | None:
        """Add a value to the current assignment, or say what is wrong with the word."""
        if MINUS_SIGNS.search(word):
            word = MINUS_SIGNS.sub("-", word)
            self.notes.append(minus_note(self._line))
        repeated = re.fullmatch(r"([0-9]{1,40})\*(.*)", word)
        repeat, spelling = (int(repeated[1]), repeated[2]) if repeated else (1, word)
        number = number_in(spelling)
        following = self._text[self._at : self._at + 80]
        if current and repeat and (number is not None or not spelling):
            if not spelling and re.match(r"[ \t]+[-+.\d]", following):
                self._refuse(f"{quoted(word)} is parted from its value; remove the blank", current)
            if re.search(r",.*!|\n.*," if current.values else "!", gap):
                self.notes.append(_layout_note(self._line))
            current.values.append(Value(number, repeat, self._line, word, gap == ","))
            current.end = self._at
            return current
        after_value = bool(current and current.values) and not gap.strip(" ")
        name = word.partition("(")[0].lower()
        if word in ("C", "c", "*") and "\n" in gap:
            self._refuse(f"{word!r} does not start a comment in a namelist; use '!'")
            self._rest_of_line()
            return current
        if current and current.spoilt and "\n" not in gap and "," not in gap:
            return current
        if name.endswith(":") and name[:-1].isidentifier():
            self._refuse(f"{quoted(word)} needs '=' in place of ':'")
            return self._stray(group, name[:-1])
        starts_anew = not current or (current.values and not after_value)
        if name.isidentifier() and (starts_anew or re.match(r"[ \t]+[-+.\d]", following)):
            cause = f"'=' is missing after {quoted(word)}; if it is a comment, put '!' before it"
            self._refuse(cause)
            return self._stray(group, name)
        if not current:
            self._refuse(f"{quoted(word)} has no name before it; write NAME = value")
            return self._stray(group, "")
        self._refuse(_not_a_number(word, after_value, following), current)
        return current

    def _stray(self, group: Group, name: str) -> Assignment:
        """An assignment that only swallows the values after a mistake."""
        group.assignments.append(Assignment(name, None, self._line, spoilt=True))
        return group.assignments[-1]


def _layout_note(line: int) -> Finding:
    cause = "a comment or leading comma within a list is read as meant"
    return Finding(f"{cause}; gfortran would skip an entry", line)


def _not_a_number(word: str, after_value: bool, following: str) -> str:
    odd = re.search(r"[^ -~]|['\"]", word)
    start = f"{quoted(word)} is not a number"
    if re.fullmatch(r"[+-]?(nan|inf|infinity)", word, re.IGNORECASE):
        return f"{quoted(word)} is not a finite number"
    if re.match(r"[$<{@%]+[{(]?\w", word):
        return f"{quoted(word)} is a placeholder that was not filled in; write the number"
    if following.lstrip(" \t").startswith("=") and word[0] in "+-.0123456789":
        return f"{start}; put a comma or a blank before the next name"
    if hint := for_a_word(word):
        return f"{start}; {hint.text}"
    if re.fullmatch(r"[-+.\d]+/[\d.]+", word):
        return f"{start}; a deck cannot divide, so write the result"
    if (after_value and not word[0].isdigit()) or re.fullmatch(r"[-+.\d]+[A-Za-z%‰].*", word):
        return f"{start}; a unit or remark goes after '!'"
    if odd:
        return f"{start}; remove the character {odd[0]!r} (U+{ord(odd[0]):04X})"
    return f"{start}; write numbers like 320, -0.702 or 2.1E5"
