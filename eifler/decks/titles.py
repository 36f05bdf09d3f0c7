"""Find input among a deck's titles, once its groups have been read.

A title never contradicts a value that the deck gives. It is refused only if it has one for an
input that the deck leaves to us.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from eifler.decks.draft import Draft
from eifler.decks.groups import FURTHER_GROUPS, GROUPS, STUDY_GROUPS
from eifler.decks.prose import bare_assignments, not_opened, outside
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs
from eifler.inputs.declare import specs
from eifler.inputs.errors import Finding
from eifler.inputs.stated import STEEL_LAW, statements_in, values_in_use, with_equals

_NAME_OF_A_GROUP = re.compile(rf"(?i)\W*+({'|'.join(GROUPS)})\W++")
_LIST = re.compile(r"[\d.][ \t,;]++[-+.]?\d")


def strayed_input(draft: Draft, made: Sequence[Inputs]) -> Iterator[Finding]:
    """The problem of each title that is meant as input."""
    given = {name for settings in draft.settings.values() for name in settings.values}
    given |= {*draft.study, *(STEEL_LAW if Beam in draft.settings else ())}
    for title in draft.titles:
        text = unicodedata.normalize("NFKC", title.text)
        opening = _NAME_OF_A_GROUP.match(text)
        group, rest = (opening[1].upper(), text[opening.end() :]) if opening else ("", text)
        names = bare_assignments(rest)
        if names and _is_a_lost_group(group, rest, draft, made):
            yield replace(title, text=not_opened(title.text, group))
        elif names and not group and any(set(names) <= set(vars(each)) for each in made):
            yield replace(title, text=outside(title.text))
        elif name := _left_to_us(rest, given, made, is_bare=bool(names and group)):
            cause = f"It has a value for {name.upper()}, which no group gives"
            yield replace(title, text=f"{outside(title.text)}. {cause}")


def _is_a_lost_group(group: str, assignments: str, draft: Draft, made: Sequence[Inputs]) -> bool:
    """Whether this is a study or a further group that lacks only its & and its /."""
    if group in STUDY_GROUPS:
        is_varied = set(bare_assignments(assignments)) <= set(draft.study)
        return not is_varied and bool(_LIST.search(assignments))
    return group in FURTHER_GROUPS and all(each.group != group for each in made)


def _left_to_us(text: str, given: set[str], made: Sequence[Inputs], is_bare: bool) -> str | None:
    """The first input that is not given, and to which the text gives another value than ours.

    In a sentence, a value that is out of range means something else, such as Q = 20 for a load.
    """
    for stated in statements_in(with_equals(text)):
        name = stated.name
        owners = [each for each in made if name in vars(each) and name not in given]
        meanings = [(specs(type(each))[name], values_in_use(each, name)) for each in owners]
        if any(stated.agrees(spec, values) for spec, values in meanings):
            continue
        if any(is_bare or stated.can_be(spec) for spec, _ in meanings):
            return name
    return None
