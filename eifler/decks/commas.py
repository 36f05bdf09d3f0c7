"""Refuse a list in which a comma may be a decimal one, as in 33,6,45,6."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise

from eifler.decks.scanner import Value
from eifler.inputs.declare import MM, Spec
from eifler.inputs.errors import Refused


class Count(Enum):
    """What the number of values tells, if each comma parts two of them."""

    RIGHT = auto()  # they fill their places
    WRONG = auto()
    OPEN = auto()  # a study takes any number


def refuse_decimal_commas(name: str, spec: Spec, values: list[Value], count: Count) -> None:
    """Raise Refused if two values that only a comma parts can as well be one number."""
    has_points = any("." in value.word for value in values)
    chains = list(_chains(values))
    is_in_pairs = max(map(len, chains)) == 2  # as in 10,8 or in 12,7, 15,9
    for chain in chains:
        are_digits = [bool(re.fullmatch(r"[+-]?\d+", word)) for word in chain]
        all_pairs = len(chain) % 2 == 0 and all(are_digits[:-1])
        is_regular = _is_regular(chain)
        for (left, right), is_whole in zip(pairwise(chain), are_digits, strict=False):
            has_an_exponent = len(chain) == 2 and re.fullmatch(r"\d+[EeDd][+-]?\d+", right)
            if not (is_whole and (right.isdigit() or has_an_exponent)):
                continue
            is_a_lone_pair = is_in_pairs and (left == "0" or len(right) < len(left))
            may_be_decimals = not has_points and _has_decimals(spec, left, right)
            if (
                re.match(r"0\d", right)
                or (count is Count.WRONG and all_pairs)
                or (count is Count.OPEN and is_a_lone_pair)
                or (count is not Count.RIGHT and may_be_decimals and not is_regular)
            ):
                mend = f"write {left}.{right}, or put a blank after the comma for two values"
                raise Refused(f"{name}: {left},{right} looks like a decimal comma; {mend}")


def _has_decimals(spec: Spec, left: str, right: str) -> bool:
    """Whether this input is usually fractional, or the second number is far too small for it."""
    is_fractional = spec.typical < 10 and (spec.unit != MM or bool(spec.shape))
    is_too_small = len(right) < min(len(left), 3) and int(right) < spec.typical / 3
    return is_fractional or is_too_small


def _is_regular(chain: list[str]) -> bool:
    """Whether three or more whole numbers rise or fall in similar steps, as in 12,10,8."""
    if len(chain) < 3 or not all(map(str.isdigit, chain)):
        return False
    steps = [int(right) - int(left) for left, right in pairwise(chain)]
    if min(steps) < 0:
        steps = [-step for step in steps]
    return min(steps) > 0 and max(steps) <= 2 * min(steps)


def _chains(values: list[Value]) -> Iterator[list[str]]:
    """The runs of values that nothing but single commas join."""
    chain: list[str] = []
    for value in values:
        if not value.glued:
            yield chain
            chain = []
        chain.append(value.word)
    yield chain
