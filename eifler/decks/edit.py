"""Change one value in the text of a valid deck, and leave its comments and layout alone."""

import re

from eifler.decks.groups import GROUPS
from eifler.decks.scanner import Scanner
from eifler.decks.text import plain_text
from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs


def with_value(text: str, name: str, value: float, replacing: str = "") -> str:
    """The deck with this scalar of the hinge set. It takes the place of `replacing`, if given."""
    text = plain_text(text, "")
    home, written = specs(Beam)[name].group, f"{name.upper()} = {value:.10g}"
    groups = Scanner(text, GROUPS, specs(Beam)).groups
    group = next((each for each in groups if each.name == home), None)
    if group is None:
        return f"{text.rstrip()}\n&{home} {written} /\n"
    places = [each for each in group.assignments if each.name in (name, replacing)]
    for place in reversed(places):  # from the end, so that the earlier places stay right
        comments = "".join(re.findall(r"[ \t]*[!#].*\n", text[place.start : place.end]))
        after = comments or (" " if _bare(text, place.end) else "")
        text = text[: place.start] + written + after + text[place.end :]
    if places:
        return text
    if group.assignments:
        start = group.assignments[0].start
        return f"{text[:start]}{written}, {text[start:]}"
    return f"{text[: group.start]} {written}{text[group.start :]}"


def _bare(text: str, end: int) -> bool:
    """Whether the next name would touch the new value, as after the empty HEIGA=B=320."""
    return text[end : end + 1].isalpha()
