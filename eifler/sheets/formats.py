"""What a workbook's number format shows beside the digits."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from eifler.inputs.units import is_unit

# Text in quotation marks, a letter after a backslash, or a sign that needs neither.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|([°‰])')
# _x leaves room for the sign x, and *x fills the cell with it. Within a literal, they are text.
_PADDING = re.compile(r'("[^"]*"|\\.)|[_*].')


class Display(NamedTuple):
    """What a format does to a number."""

    unit: str = ""
    factor: Decimal = Decimal(1)  # from the stored number to the displayed one
    has_words: bool = False  # which are no unit


@lru_cache(maxsize=256)
def display_of(number_format: str) -> Display:
    """The unit of a format such as 0%, 0.0" cm" or "L = "0.0" cm"."""
    sections = number_format.split(";")
    if not re.search(r"\[[<>=]", number_format):  # so the first is for all positive numbers
        return _of_a_section(sections[0])
    displays = {_of_a_section(each) for each in sections if _has_digits(each)}
    return (
        displays.pop() if len(displays) == 1 else Display(has_words=bool(_literals(number_format)))
    )


def _of_a_section(section: str) -> Display:
    section = _PADDING.sub(lambda found: found[1] or "", section)
    codes = _LITERAL.sub(lambda text: " " * len(text[0]), section)
    if "%" in codes:
        return Display("%", Decimal(100))
    digits_end = max(map(codes.rfind, "0#?")) + 1
    everywhere, behind = _literals(section), _literals(section[digits_end:])
    if unit := next(filter(is_unit, (behind, everywhere)), None):
        thousands = codes[digits_end:].count(",")  # each such comma hides three digits
        return Display(unit, Decimal(1) / 1000**thousands)
    return Display(has_words=any(letter.isalpha() for letter in everywhere))


def _has_digits(section: str) -> bool:
    """Whether the section shows a number at all. The digits of a condition do not count."""
    return bool(re.search(r"[0#?]", re.sub(r"\[.*?\]", "", section)))


def _literals(part: str) -> str:
    return "".join(map("".join, _LITERAL.findall(part))).strip()
