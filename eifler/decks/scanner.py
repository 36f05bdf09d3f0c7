"""Split a deck into groups, assignments and numbers.

Namelist readers such as f90nml drop signs, values and whole groups without a word. So this one
accounts for every character inside a group, and keeps its line. mistakes.py says what is wrong with
whatever it cannot read.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from eifler.decks import mistakes
from eifler.decks.groups import STUDY_GROUPS
from eifler.decks.numbers import number_in
from eifler.decks.prose import APPENDED, TARGET, Prose, is_garbled_input
from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.errors import MOST_PROBLEMS, Finding, quoted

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
_REPEAT = re.compile(r"([0-9]{1,40})\*(.*)")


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
    start: int = 0  # in the text, after its name

    @property
    def current(self) -> Assignment | None:
        """The assignment that the next value belongs to."""
        return self.assignments[-1] if self.assignments else None

    @property
    def ends_in_a_list(self) -> bool:
        values = self.current.values if self.current else []
        return self.name in STUDY_GROUPS or sum(bool(value.word) for value in values) > 1


class Scanner:
    """Scans the text at once, into `groups`, `titles` and `problems`.

    The known groups and names serve only to tell a damaged assignment from prose.
    """

    def __init__(self, text: str, groups: Collection[str], names: Collection[str]) -> None:
        self.groups: list[Group] = []
        self.titles: list[Finding] = []  # the lines between the groups
        self.problems: list[Finding] = []
        self._text, self._at, self._line = text, 0, 1
        self._groups, self._prose = groups, Prose(groups, names)
        self._after_a_list = False  # with nothing but comments in between
        while not (self.finished or self._has_too_many_problems):
            opening = _OPENING.match(text, self._at)
            if opening and opening["group"].upper() != "END":
                self._at = opening.end()
                self._scan_group(Group(opening["group"].upper(), self._line, start=self._at))
                self._after_a_list = self.groups[-1].ends_in_a_list
            else:
                self._scan_prose()

    @property
    def _has_too_many_problems(self) -> bool:
        return len(self.problems) > MOST_PROBLEMS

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

    def _scan_prose(self) -> None:
        """Pass over one line between the groups."""
        is_a_whole_line = self._text[self._at - 1] == "\n"  # and not the end of a group's
        whole = self._rest_of_line()
        line = re.split("[!#]", whole, maxsplit=1)[0].strip()
        if is_garbled_input(whole):
            self._refuse(APPENDED)
        elif refusal := self._prose.refusal(line, self._after_a_list):
            self._refuse(refusal)
        elif line:
            self.titles.append(Finding(line, self._line))
        if line or (is_a_whole_line and not whole.strip()):
            self._after_a_list = False
        self._at, self._line = self._at + 1, self._line + 1

    def _scan_group(self, group: Group) -> None:
        """Read tokens up to the end of the group."""
        self.groups.append(group)
        gap = ""  # the kinds of separator since the last value or '=', the latest last
        while not (self.finished or self._has_too_many_problems):
            token = _TOKEN.match(self._text, self._at)
            assert token  # `blank` and `other` leave no character out
            if token.lastgroup == "opening" and self._opens_a_group(token[0], gap, group):
                break
            self._at = token.end()
            if token.lastgroup in ("end", "false_end"):
                self._close(group, wrongly=token.lastgroup == "false_end")
                return
            gap = self._take(token, gap, group)
            self._line += token[0].count("\n")
        if not self._has_too_many_problems:
            cause = f"&{group.name[:40]} is not closed; put '/' after its last value"
            self.problems.append(Finding(cause, group.line))

    def _opens_a_group(self, word: str, gap: str, group: Group) -> bool:
        """Whether a word such as $BETON opens the next group. It may be a placeholder: EB = $EB."""
        in_place_of_a_value = word[0] == "$" and "\n" not in gap and group.current is not None
        return word[1:].upper() in self._groups or not in_place_of_a_value

    def _close(self, group: Group, wrongly: bool) -> None:
        """End the group, and check the rest of its line."""
        if wrongly:
            self._refuse(f"'&' does not close &{group.name[:40]}; write '/'")
        closers = _AFTER_END.match(self._text, self._at)
        self._at = closers.end() if closers else self._at
        if not _OPENING.match(self._text, self._at):
            rest = self._rest_of_line()
            if is_garbled_input(rest):
                self._refuse(APPENDED)
            elif rest and rest[0] not in "!#":
                self._refuse(f"{quoted(rest)} follows the end of the group; comments need a '!'")

    def _take(self, token: re.Match[str], gap: str, group: Group) -> str:
        """Add one token to the group. Returns the gap after it."""
        kind, current = str(token.lastgroup), group.current
        if kind == "target":
            assignment = Assignment(token["name"].lower(), token["subscript"], self._line)
            assignment.start, assignment.end = token.span()
            group.assignments.append(assignment)
            return ""
        if kind in ("word", "opening"):
            self._take_word(token[0], gap, group)
            return ""
        if kind == "other":
            self._refuse(mistakes.misplaced(token[0]), current)
            return gap
        if kind == "comma" and current and ("," in gap or not current.values):
            current.values.append(Value(None, 1, self._line, "", False))
        mark = "\n" if "\n" in token[0] else _MARKS[kind]
        return gap.replace(mark, "") + mark

    def _take_word(self, word: str, gap: str, group: Group) -> None:
        """Add a value to the current assignment, or else refuse the word."""
        word = MINUS_SIGNS.sub("-", word)
        repeated = _REPEAT.fullmatch(word)
        repeat, spelling = (int(repeated[1]), repeated[2]) if repeated else (1, word)
        number, current = number_in(spelling), group.current
        is_a_value = repeat > 0 and (number is not None or not spelling)
        if not (current and is_a_value):
            self._refuse_word(word, gap, group)
            return
        if not spelling and mistakes.has_a_number_next(self._following):
            self._refuse(f"{quoted(word)} is parted from its value; remove the blank", current)
        current.values.append(Value(number, repeat, self._line, word, gap == ","))
        current.end = self._at

    @property
    def _following(self) -> str:
        return self._text[self._at : self._at + 80]

    def _refuse_word(self, word: str, gap: str, group: Group) -> None:
        """Say what is wrong with a word, and arrange that one mistake gets only one message."""
        current = group.current
        has_values = bool(current and current.values)
        context = mistakes.Context(current is not None, has_values, gap, self._following)
        if mistakes.opens_a_fortran_comment(word, context):
            self._refuse(f"{word!r} does not start a comment in a namelist; use '!'")
            self._rest_of_line()
        elif current and current.spoilt and "\n" not in gap and "," not in gap:
            pass  # it belongs to the mistake before it
        elif meant := mistakes.as_a_name(word, context):
            name, cause = meant
            self._refuse(cause)
            # This assignment only swallows the values that follow.
            group.assignments.append(Assignment(name, None, self._line, spoilt=True))
        else:
            self._refuse(mistakes.as_a_value(word, context), current)
