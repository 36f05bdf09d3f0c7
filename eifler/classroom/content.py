"""What the page can show before Python has started."""

import re
import sys
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

from eifler.classroom.controls import SLIDERS, with_whole_comments
from eifler.classroom.faults import with_faults_explained
from eifler.classroom.presets import our_presets
from eifler.classroom.session import MOST_BEAMS, MOST_LETTERS
from eifler.classroom.steps import described_steps
from eifler.classroom.views import FAILURE
from eifler.decks.deck import Deck, parse_deck
from eifler.decks.files import opened
from eifler.decks.text import MOST_BYTES, decoded, other_kind, plain_text
from eifler.inputs.errors import DeckError, quoted
from eifler.inputs.method import Method
from eifler.output.writers import outcomes_of
from eifler.sheets.kinds import CARD_FILE, TABLE, kind_of_input

Presets = list[tuple[str, str]]  # each title with its deck
LACKING = ("numpy", "scipy")  # on the page


def content(presets: Presets) -> dict[str, Any]:
    """The data that is built into the page, as page/types.d.ts describes it."""
    return {
        "entries": [_entry(name, deck) for name, deck in presets],
        "opens": "",
        "sliders": [slider._asdict() for slider in SLIDERS],
        "labels": {label: with_faults_explained(text) for label, text in _labels().items()},
        "steps": described_steps(),
    }


def _entry(name: str, deck: str) -> dict[str, Any]:
    is_of_today = name in our_presets() and name.startswith(("Today", "Exercise 6"))
    method = Method.CONVERGED if is_of_today else Method.OF_1982
    view = {"method": method, "beam": 0, "load": FAILURE, "pin": None}
    return {"name": name, "kind": "preset", "deck": deck, **view}


def presets_of(paths: Sequence[str]) -> Presets:
    """These decks under their names, or else ours. Raises DeckError with the problems of all."""
    if not paths:
        return list(our_presets().items())
    presets: Presets = []
    problems: list[str] = []
    for path, title in zip(paths, _titles(paths), strict=True):
        try:
            presets.append((title, _checked_text(path)))
        except DeckError as error:
            problems += error.problems
    if problems:
        raise DeckError(*problems)
    return presets


def _titles(paths: Sequence[str]) -> list[str]:
    """The files' names. Those that are alike get their folders, and if need be their places."""
    names = [re.sub(r"(?i)\.(nml|txt)$", "", Path(path).name) for path in paths]
    titles = [
        name if names.count(name) == 1 else f"{Path(path).parent.name}/{name}".lstrip("/")
        for path, name in zip(paths, names, strict=True)
    ]
    return [
        title if titles.count(title) == 1 else f"{title} ({place})"
        for place, title in enumerate(titles, 1)
    ]


def notes_on(presets: Presets) -> Iterator[str]:
    """A note for each deck that needs a library which the page lacks."""
    lacking = {name: None for name in {*sys.modules, *LACKING} if name.split(".")[0] in LACKING}
    for title, text in presets:
        try:
            with patch.dict(sys.modules, lacking):  # importing them now fails, as on the page
                outcomes_of(parse_deck(text))
        except ImportError as missing:
            library = str(missing.name).split(".")[0]
            yield f"the page cannot run {quoted(title)}: it needs {library}, which the page lacks"


def _checked_text(path: str) -> str:
    with opened(path, "<deck>") as (file, name):
        data = file.read(MOST_BYTES + 1)
    typed = "" if other_kind(data) else decoded(data, name)
    if typed != with_whole_comments(typed):
        cause = (
            "a comment holds an invisible line break, which the command reads and the page hides"
        )
        raise DeckError(f"{name}: {cause}; replace it by a blank or by a real one")
    deck, text = _deck(data, name), plain_text(data, name)
    if deck.beam_count > MOST_BEAMS or len(text) > MOST_LETTERS:
        limit = f"{MOST_BEAMS} beams and {MOST_LETTERS:,} characters"
        raise DeckError(f"{name}: the page takes a deck of up to {limit}")
    return text


def _deck(data: bytes, name: str) -> Deck:
    try:
        return parse_deck(data, name=name)
    except DeckError:
        if (kind := kind_of_input(data)) in (TABLE, CARD_FILE):
            mend = "`python -m eifler --template` prints one"
            raise DeckError(f"{name}: this is {kind}, but the page needs a deck; {mend}") from None
        raise


def _labels() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("labels.toml").read_text(encoding="utf-8"))
