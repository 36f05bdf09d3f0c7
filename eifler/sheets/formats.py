"""What a workbook's number format shows beside the digits."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from eifler.inputs.units import is_unit

# Text in quotation marks, a letter after a backslash, or a sign that needs neither.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|([°‰])')


class Shown(NamedTuple):
    unit: str = ""
    factor: Decimal = Decimal(1)  # from the stored number to the shown one
    has_words: bool = False  # which are no unit


@lru_cache(maxsize=256)
def shown_by(number_format: str) -> Shown:
    """The unit of a format such as 0%, 0.0" cm" or "L = "0.0" cm"."""
    positive = number_format.partition(";")[0]
    codes = _LITERAL.sub(lambda text: " " * len(text[0]), positive)
    if "%" in codes:
        return Shown("%", Decimal(100))
    digits_end = max(map(codes.rfind, "0#?")) + 1
    everywhere, behind = _literals(positive), _literals(positive[digits_end:])
    if unit := next(filter(is_unit, (behind, everywhere)), None):
        thousands = codes[digits_end:].count(",")  # each such comma hides three digits
        return Shown(unit, Decimal(1) / 1000**thousands)
    return Shown(has_words=any(letter.isalpha() for letter in everywhere))


def _literals(part: str) -> str:
    return "".join(map("".join, _LITERAL.findall(part))).strip()
