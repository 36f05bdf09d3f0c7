"""Which spellings count as numbers, and their values."""

import re

LONGEST = 100  # characters of one number

# An exponent without its letter counts only after a point: 1.-3 is 0.001, but 320-20 is a slip.
_NUMBER = re.compile(
    r"(?P<mantissa>[+-]?(?:\d+(?P<point>\.\d*)?|(?P<fraction>\.\d+)))"
    r"(?:[EDQ](?P<exponent>[+-]?\d+)|(?P<bare>[+-]\d+))?",
    re.ASCII | re.IGNORECASE,
)


def number_in(word: str) -> float | None:
    """The value of a number as FORTRAN spells it; None if the word is no number."""
    match = _NUMBER.fullmatch(word) if len(word) <= LONGEST else None
    if not match or (match["bare"] and not (match["point"] or match["fraction"])):
        return None
    return float(f"{match['mantissa']}e{match['exponent'] or match['bare'] or 0}")


def is_number(word: str) -> bool:
    return number_in(word) is not None
