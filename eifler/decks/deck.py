"""A whole deck, read and checked."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from f90nml import Namelist

from eifler.decks.cards import read_cards
from eifler.decks.draft import Draft
from eifler.decks.files import File, file_of, opened, printable
from eifler.decks.namelist import read_namelist
from eifler.decks.studies import doubts_on_a_study
from eifler.decks.text import MOST_BYTES, other_kind, plain_text
from eifler.decks.titles import strayed_input
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs, check, complaints
from eifler.inputs.choices import Choices
from eifler.inputs.declare import specs
from eifler.inputs.errors import DeckError, Finding, listed, quoted
from eifler.inputs.further import FurtherGroup
from eifler.inputs.source import Origin, Source, Values, values_of
from eifler.inputs.study import MOST_BEAMS, combinations, count_beams, too_many_beams
from eifler.inputs.wrapped import require_plain


@dataclass(frozen=True, kw_only=True)
class Deck(Source):
    """A checked deck, as read_deck and parse_deck return it.

    Iterating gives a Beam for each combination of the study, or the one Beam if there is none.
    """

    beam: Beam | None  # with a study, its first combination; None if there is no hinge
    study: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    beam_count: int = 0  # over all combinations, diameters and numbers of bars
    methods: tuple[FurtherGroup, ...] = ()  # the further groups, such as &MOSER
    notes: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()  # the names of the study that stand in a group &FAELLE
    together: tuple[tuple[str, ...], ...] = field(default=(), repr=False)  # internal; by group
    file: str | None = field(default=None, compare=False, repr=False)  # internal

    def __len__(self) -> int:
        return self._as_study().count() if self.beam else 0

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        if self.beam:
            [origin] = self.origins()
            for beam in combinations(self.beam, self._as_study(), wanted):
                yield beam, origin

    def origins(self) -> list[Origin]:
        varied = tuple(name for name, values in self.study.items() if len(set(values)) > 1)
        return [Origin(self.file, varied=varied)] if self.beam else []

    def input_values(self) -> Values:
        varied: Values = {name: list(dict.fromkeys(each)) for name, each in self.study.items()}
        return values_of([self.beam] if self.beam else []) | varied

    def _as_study(self) -> Choices:
        return Choices(self.study, self.together)


def read_deck(path: File, *, cards: bool = False) -> Deck:
    """Read a namelist file or a 1982 card file, by its path or open. Raises DeckError."""
    with opened(path, "<deck>") as (file, name):
        data = file.read(MOST_BYTES + 1)  # enough to see that it is over the limit
    return parse_deck(data, cards=cards, name=name)


def parse_deck(
    text: str | bytes | Mapping[str, Any], *, cards: bool = False, name: str = "<deck>"
) -> Deck:
    """Read a deck from a string, bytes or an f90nml.Namelist. Raises DeckError.

    name stands for it in messages.
    """
    name, data = printable(str(name)), _as_text(text)
    try:
        return _parsed(data, cards, name)
    except DeckError:
        if kind := other_kind(data):
            raise DeckError(Finding(f"this is no deck but {kind}").located(name)) from None
        if isinstance(data, str) and os.path.isfile(data[:1000]):
            raise DeckError(f"{quoted(data)} is the name of a file; use read_deck") from None
        raise


def _as_text(deck: object) -> str | bytes:
    if isinstance(deck, str | bytes):
        return deck
    if isinstance(deck, bytearray | memoryview):
        return bytes(deck)
    if not isinstance(deck, Mapping):
        mend = "read_deck takes a path or an open file"
        raise DeckError(f"expected a deck's text, not {type(deck).__name__}; {mend}")
    for group in deck.values():
        for value in group.values() if isinstance(group, Mapping) else ():
            require_plain(value, *(value if isinstance(value, list) else ()))
    if isinstance(deck, Namelist):
        return str(deck)
    with suppress(AssertionError, AttributeError, TypeError, ValueError):
        if all(isinstance(group, Mapping) for group in deck.values()):
            return str(Namelist(dict(deck)))
    shape = "{'balken': {'b': 320, ...}, ...}"
    raise DeckError(f"a dictionary must hold groups of numbers, as in {shape}")


def _parsed(text: str | bytes, cards: bool, name: str) -> Deck:
    draft = (read_cards if cards else read_namelist)(plain_text(text, name))
    made, study = _check(draft)
    if problems := draft.problems or list(strayed_input(draft, made)):
        raise DeckError(*listed(problems, name), option=draft.option)
    beam = next((each for each in made if isinstance(each, Beam)), None)
    further = tuple(each for each in made if isinstance(each, FurtherGroup))
    count = count_beams(beam, Choices(study, draft.cases)) if beam else 0
    if count > MOST_BEAMS:
        raise DeckError(Finding(too_many_beams()).located(name))
    if study and further:
        draft.notes.append(Finding(f"a study varies the hinge alone, not &{further[0].group}"))
    notes = listed({note.text: note for note in reversed(draft.notes)}.values(), name)
    return Deck(
        beam=beam,
        study=study,
        beam_count=count,
        methods=further,
        notes=notes,
        cases=tuple(name for group in draft.cases for name in group),
        together=draft.cases,
        file=file_of(name),
    )


def _check(draft: Draft) -> tuple[list[Inputs], dict[str, tuple[float, ...]]]:
    """The inputs and the study. Problems and notes are added to the draft."""
    made: list[Inputs] = []
    study: dict[str, tuple[float, ...]] = {}
    for kind, settings in draft.settings.items():
        choices = {name: [value] for name, value in settings.values.items()}
        if kind is Beam:
            choices |= _without_repeats(draft)
        together = draft.cases if kind is Beam else ()
        clean, problems = check(kind, Choices(choices, together), settings.spoilt)
        for problem in problems:
            draft.problems.append(settings.locate(settings.explain_defaults(problem, kind)))
        if draft.problems:
            continue
        draft.notes += (
            settings.locate(_with_values(n, clean)) for n in complaints(kind.advice, clean)
        )
        made.append(inputs := kind(**{name: values[0] for name, values in clean.values.items()}))
        if isinstance(inputs, Beam):
            for name, values in draft.study.items():
                study[name] = tuple(map(int, values) if specs(Beam)[name].whole else values)
            draft.notes += map(settings.locate, doubts_on_a_study(inputs, Choices(study)))
    return made, study


def _without_repeats(draft: Draft) -> dict[str, Any]:
    """The study with each value once, and each case once, since that is enough to check it."""
    lists: dict[str, Any] = {name: list(dict.fromkeys(each)) for name, each in draft.study.items()}
    for names in draft.cases:
        cases = dict.fromkeys(zip(*(draft.study[name] for name in names), strict=True))
        lists |= zip(names, zip(*cases, strict=True), strict=True)
    return lists


def _with_values(note: Finding, choices: Choices) -> Finding:
    """The note on the input, with the values of a study that it concerns first."""
    pairs = zip(note.names, note.values, strict=True)
    varied = [f"{n.upper()}={value:.10g}" for n, value in pairs if len(set(choices.values[n])) > 1]
    return replace(note, text=f"{note.text} [first at {', '.join(varied)}]") if varied else note
