"""A whole deck, read and checked."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import BinaryIO

from eifler.decks.cards import read_cards
from eifler.decks.draft import Draft
from eifler.decks.namelist import read_namelist
from eifler.decks.text import MOST_BYTES, plain_text
from eifler.further.group import FurtherGroup
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs, check, complaints
from eifler.inputs.choices import Choices
from eifler.inputs.declare import specs
from eifler.inputs.errors import MOST_PROBLEMS, DeckError, Finding, listed
from eifler.inputs.source import Origin, Source
from eifler.inputs.study import MOST_BEAMS, combinations, count_beams, too_many_beams


@dataclass(frozen=True, kw_only=True)
class Deck(Source):
    """A checked deck, as read_deck and parse_deck return it.

    Iterating gives a Beam for each combination of the study, or the one Beam if there is none.
    """

    beam: Beam | None  # with a study, its first combination; None if there is no hinge
    study: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    beam_count: int = 0  # over all combinations, diameters and numbers of bars
    methods: tuple[FurtherGroup, ...] = ()  # such as &MOSER; the name is released, so it stays
    notes: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()  # the names of the study that run side by side (&FAELLE)
    reading_notes: tuple[str, ...] = ()  # internal: those on how the hinge's input is written

    def __len__(self) -> int:
        return Choices(self.study, self.cases).count() if self.beam else 0

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        """Internal."""
        if self.beam:
            origin = Origin(self.reading_notes)
            for beam in combinations(self.beam, Choices(self.study, self.cases), wanted):
                yield beam, origin


def read_deck(path: str | os.PathLike[str], *, cards: bool = False) -> Deck:
    """Read a namelist file, or a 1982 card file. Raises DeckError, also if it is unreadable."""
    name = os.fsdecode(path)
    try:
        with open(path, "rb") as file:
            return read_stream(file, cards=cards, name=name)
    except DeckError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise DeckError(f"{_printable(name)}: cannot be read: {cause}") from None


def read_stream(file: BinaryIO, *, cards: bool, name: str) -> Deck:
    """Read an open file, but no further than it takes to see that it is over the limit."""
    return parse_deck(file.read(MOST_BYTES + 1), cards=cards, name=name)


def parse_deck(text: str | bytes, *, cards: bool = False, name: str = "<deck>") -> Deck:
    """Read a deck from memory; name stands for it in messages. Raises DeckError."""
    name = _printable(name)
    draft = (read_cards if cards else read_namelist)(plain_text(text, name))
    reading_notes = _reading_notes(draft)
    made, study = _check(draft)
    if draft.problems:
        raise DeckError(*listed(draft.problems, name))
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
        cases=draft.cases,
        reading_notes=reading_notes,
    )


def _check(draft: Draft) -> tuple[list[Inputs], dict[str, tuple[float, ...]]]:
    """The inputs and the study. Problems and notes are added to the draft."""
    made: list[Inputs] = []
    study: dict[str, tuple[float, ...]] = {}
    for kind, part in draft.parts.items():
        choices = {name: [value] for name, value in part.values.items()}
        if kind is Beam:
            for name, each in draft.study.items():
                choices[name] = each if name in draft.cases else list(dict.fromkeys(each))
        together = draft.cases if kind is Beam else ()
        clean, problems = check(kind, Choices(choices, together), part.spoilt)
        draft.problems += map(part.locate, problems)
        if draft.problems:
            continue
        draft.notes += map(part.locate, complaints(kind.advice, clean))
        made.append(kind(**{name: values[0] for name, values in clean.values.items()}))
        if kind is Beam:
            for name, values in draft.study.items():
                study[name] = tuple(map(int, values) if specs(Beam)[name].whole else values)
    return made, study


def _reading_notes(draft: Draft) -> tuple[str, ...]:
    """For each Result: in ASCII, and opening with a word, since they may quote the deck."""
    notes = {
        note.text: Finding(f"line {note.line}: {note.text}", note.line)
        for note in reversed(draft.notes)
        if not any(note.line in lines for lines in draft.further_lines)
    }
    texts = (note.text for note in sorted(notes.values(), key=lambda note: note.line or 0))
    plain = (text.encode("ascii", "backslashreplace").decode() for text in texts)
    return tuple(text.replace("|", "\\x7c") for text in islice(plain, MOST_PROBLEMS))


def _printable(name: str) -> str:
    return name if name.isprintable() else ascii(name)
