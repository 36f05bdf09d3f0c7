"""Which spellings count as numbers, and their values as f90nml reads them."""

import re
from collections.abc import Iterable

import f90nml

LONGEST = 100  # characters of one number

# An exponent without its letter counts only after a point: 1.-3 is 0.001, but 320-20 is a slip.
_NUMBER = re.compile(
    r"(?P<mantissa>[+-]?(?:\d+(?P<point>\.\d*)?|(?P<fraction>\.\d+)))"
    r"(?:[EDQ](?P<exponent>[+-]?\d+)|(?P<bare>[+-]\d+))?",
    re.ASCII | re.IGNORECASE,
)


def canonical(word: str) -> str | None:
    """The word in the one spelling that f90nml is sure to read right; None if no number."""
    match = _NUMBER.fullmatch(word) if len(word) <= LONGEST else None
    if not match or (match["bare"] and not (match["point"] or match["fraction"])):
        return None
    return f"{match['mantissa']}e{match['exponent'] or match['bare'] or 0}"


def parse(spellings: Iterable[str]) -> dict[str, float]:
    """The value of each canonical spelling.

    f90nml gets them as one flat list, the only form that it reads safely and in linear time.
    """
    distinct = list(dict.fromkeys(spellings))
    if not distinct:
        return {}
    listing = ",\n".join([*distinct, "0."])  # the extra entry keeps a lone value a list
    values = f90nml.reads(f"&deck values =\n{listing}\n/\n")["deck"]["values"]
    return dict(zip(distinct, map(float, values[:-1]), strict=True))
