"""Say what is wrong with a word in a group, once the scanner has found that it is no value."""

import re
from typing import NamedTuple

from eifler.inputs.errors import quoted
from eifler.inputs.hints import for_a_word

_MISPLACED = {
    ";": "';' does not separate values; use ',', and a point for decimals",
    "&": "'&' does not continue a line; a group runs on by itself up to its '/'",
    "/": "'/' would end the group here; a deck cannot divide, so write the result",
    "=": "'=' has no name before it; put a comma or a blank between a value and the next name",
}


class Context(NamedTuple):
    """Where a word stands."""

    has_a_name: bool  # before it in the group
    has_values: bool  # that name has some already
    gap: str  # the kinds of separator before it
    following: str  # the text after it

    @property
    def is_beside_a_value(self) -> bool:
        """Whether only blanks part it from a value, as in B = 320 mm."""
        return self.has_values and not self.gap.strip(" ")


def misplaced(sign: str) -> str:
    """What is wrong with a sign that belongs to no word."""
    return _MISPLACED.get(sign, f"{sign!r} is out of place")


def has_a_number_next(following: str) -> bool:
    return bool(re.match(r"[ \t]+[-+.\d]", following))


def opens_a_fortran_comment(word: str, context: Context) -> bool:
    return word in ("C", "c", "*") and "\n" in context.gap


def as_a_name(word: str, context: Context) -> tuple[str, str] | None:
    """If the word is meant to begin an assignment: the name that it gives, and what is wrong."""
    name = word.partition("(")[0].lower()
    if name.endswith(":") and name[:-1].isidentifier():
        return name[:-1], f"{quoted(word)} needs '=' in place of ':'"
    starts_anew = not context.has_a_name or (context.has_values and not context.is_beside_a_value)
    if name.isidentifier() and (starts_anew or has_a_number_next(context.following)):
        return name, f"'=' is missing after {quoted(word)}; if it is a comment, put '!' before it"
    if not context.has_a_name:
        return "", f"{quoted(word)} has no name before it; write NAME = value"
    return None


def as_a_value(word: str, context: Context) -> str:
    """What is wrong with a word that is meant as a number."""
    start = f"{quoted(word)} is not a number"
    if re.fullmatch(r"[+-]?(nan|inf|infinity)", word, re.IGNORECASE):
        return f"{quoted(word)} is not a finite number"
    if re.match(r"[$<{@%]+[{(]?\w", word):
        return f"{quoted(word)} is a placeholder that was not filled in; write the number"
    if context.following.lstrip(" \t").startswith("=") and word[0] in "+-.0123456789":
        return f"{start}; put a comma or a blank before the next name"
    if hint := for_a_word(word):
        return f"{start}; {hint.text}"
    if re.fullmatch(r"[-+.\d]+/[\d.]+", word):
        return f"{start}; a deck cannot divide, so write the result"
    is_a_remark = context.is_beside_a_value and not word[0].isdigit()
    if is_a_remark or re.fullmatch(r"[-+.\d]+[A-Za-z%‰].*", word):
        return f"{start}; a unit or remark goes after '!'"
    if odd := re.search(r"[^ -~]|['\"]", word):
        return f"{start}; remove the character {odd[0]!r} (U+{ord(odd[0]):04X})"
    return f"{start}; write numbers like 320, -0.702 or 2.1E5"
