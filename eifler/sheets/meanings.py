"""What a heading means, if it is none of our names."""

import re
from enum import Enum, auto
from typing import NamedTuple

from eifler.inputs.beam import TABLES
from eifler.inputs.hints import OTHER_MEANINGS, hint_for_a_column
from eifler.inputs.spelling import nearest
from eifler.sheets.headings import lacking

# Such as h, h_tot, height, Höhe and overall_depth.
_OVERALL_DEPTH = re.compile(r"(h|height|h(oe|ö)he|depth)(_?(tot|total|ges))?|(overall|total)_depth")
_EFFECTIVE_DEPTH = re.compile(
    r"""[dh]_?[eptu0] | [dh]_?ef | .*[dh][\W_]*eff.*  # dp, h0, d_eff
    | (eff|nutz|stat).*(depth|height|h(oe|ö)he).* | depth_eff.*  # effective depth, Nutzhöhe
    | eff([a-z]*[\W_]+)?[dh]([\W_].*)?  # eff_d, effective d
    """,
    re.VERBOSE,
)
_MAY_BE_A_MOMENT = ("mu", "m_u")  # and not the steel ratio
# A heading that is nearly one of these refuses the table. Never add a name: a stored table may
# have a column of its own that is like it, as "area" is like AREIN.
_GUARDED = {
    *("b", "d", "bl", "heiga", "abst", "betaw", "eb", "alphaw", "betbz"),
    *("bet02", "betz", "epsu", "m", "es", "ds", "dds", "dsn", "na", "ndnein", "ne", "delmue"),
    *("atc", "kbund", "kbundr", "q", "krm"),
    *("measured_rotation", "measured_spacing", "measured_moment"),
}


class Role(Enum):
    MISTAKE = auto()  # probably meant as an input, so the table is refused
    OVERALL_DEPTH = auto()  # not used, but compared with D
    EFFECTIVE_DEPTH = auto()  # not used, but compared with the depth that is
    OTHER_DEPTH = auto()  # not used, although it bears on the effective depth
    EXPLAINED = auto()  # not used, for a reason that we can give
    UNUSED = auto()


class Meaning(NamedTuple):
    role: Role
    advice: str = ""  # as it goes on in the sentence on this column
    meant: str = ""  # the input that a mistake stands for


def meaning_of(name: str, names: set[str]) -> Meaning:
    """What the column of this name is, in a header that has all these names."""
    absent = _GUARDED - names
    hint = None if name in _MAY_BE_A_MOMENT else hint_for_a_column(name)
    if name in TABLES and name in OTHER_MEANINGS:
        return Meaning(Role.EXPLAINED, f". If it is {OTHER_MEANINGS[name]}")
    if name in TABLES:
        return Meaning(Role.MISTAKE, "names a table of Eifler's, which only a deck gives")
    if hint and hint.instead in absent and hint.instead in (*lacking(names), "eb"):
        return Meaning(Role.MISTAKE, f"is no input; {hint.for_a_table}", hint.instead)
    if not hint and (meant := _misspelt(name, absent)):
        return Meaning(Role.MISTAKE, f"is no input; did you mean {meant.upper()}?", meant)
    if _OVERALL_DEPTH.fullmatch(name):
        return Meaning(Role.OVERALL_DEPTH)
    if _EFFECTIVE_DEPTH.fullmatch(name):
        return Meaning(Role.EFFECTIVE_DEPTH)
    if hint and hint.instead in ("d", "heiga"):
        return Meaning(Role.OTHER_DEPTH)
    if hint and hint.instead in ("", *absent):
        return Meaning(Role.EXPLAINED, f": {hint.for_a_table}")
    return Meaning(Role.UNUSED)


def _misspelt(word: str, absent: set[str]) -> str | None:
    """The input that the table lacks, and that this word is very like."""
    first_word = re.split(r"[\W_]", word)[0]
    if len(first_word) > 1 and first_word in absent:
        return first_word
    if "measured_rotation" in absent and len(word) < 10 and nearest(word, ["measured"]):
        return "measured_rotation"
    return nearest(word, sorted(absent))
