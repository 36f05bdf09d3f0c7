"""Hold a deck's titles against its input, once that has been read."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from eifler.decks.groups import GROUPS, HINGE_GROUPS, STUDY_GROUPS
from eifler.decks.prose import not_opened, outside
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs
from eifler.inputs.declare import Spec, specs
from eifler.inputs.errors import Finding
from eifler.inputs.stated import statements_in
from eifler.port.eiff1 import diameters, effective_depth

Study = Mapping[str, Sequence[float]]
Values = dict[str, set[float]]
_OPENING = rf"(?i)^\W*+(?:(?:{'|'.join(GROUPS)})\W++)?"
_NO_SENTENCE = re.compile(rf"{_OPENING}\w++\s*+(?:\(.*\))?\s*+[=:]")  # as in: , HEIGA=420
_WITHOUT_EQUALS = re.compile(rf"{_OPENING}(\w++)[ \t,;]++(?=[-+.\d]++\W*$)")  # as in: Q 1


def strayed_input(
    titles: Sequence[Finding], made: Sequence[Inputs], study: Study
) -> Iterator[Finding]:
    """The problem of each title that is meant as input."""
    if not titles:  # which spares collecting the values of a large study
        return
    groups = {*HINGE_GROUPS, *(each.group for each in made), *(STUDY_GROUPS if study else ())}
    given = [(specs(type(each)), _values_of(each, study)) for each in made]
    for title in titles:
        text = unicodedata.normalize("NFKC", title.text)
        first_word = re.split(r"\W+", f" {text}".upper())[1]
        if first_word in GROUPS and first_word not in groups and _NO_SENTENCE.match(text):
            yield replace(title, text=not_opened(title.text, first_word))
        elif name := _contradicted(text, given):
            cause = f"It gives {name.upper()} another value than the deck does"
            yield replace(title, text=f"{outside(title.text)}. {cause}")


def _contradicted(text: str, given: list[tuple[dict[str, Spec], Values]]) -> str | None:
    """The first input to which the text gives another value than any group of the deck."""
    is_a_sentence = not _NO_SENTENCE.match(text)
    for stated in statements_in(_WITHOUT_EQUALS.sub(r"\1=", text)):
        name = stated.name
        meanings = [
            (declared[name], values[name]) for declared, values in given if name in declared
        ]
        if any(stated.agrees(spec, values) for spec, values in meanings):
            continue
        if any(stated.can_be(spec) or not (is_a_sentence or stated.unit) for spec, _ in meanings):
            return name
    return None


def _values_of(inputs: Inputs, study: Study) -> Values:
    """The numbers that each input has in this deck. A table has none that a title could repeat."""
    values: Values = {
        name: {value} if isinstance(value, int | float) else set()
        for name, value in vars(inputs).items()
    }
    if isinstance(inputs, Beam):
        values |= {name: set(each) for name, each in study.items()}
        values["heiga"].add(effective_depth(inputs.d, inputs.heiga, inputs.ds))
        values["ds"] |= set(islice(diameters(inputs.ds, inputs.dds, inputs.dsn or 0), 1000))
    return values
