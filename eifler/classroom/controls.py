"""The page's sliders, and how they and the deck's text follow each other."""

import re
from collections.abc import Mapping
from contextlib import suppress
from math import isclose, isfinite
from typing import NamedTuple

from eifler.decks.edit import with_value
from eifler.decks.namelist import read_namelist
from eifler.decks.text import plain_text
from eifler.hinge.tasks import Task
from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs
from eifler.inputs.errors import DeckError
from eifler.inputs.steel import rupture_strain


class Slider(NamedTuple):
    """One slider. Its number field is not held to its range."""

    name: str
    label: str
    unit: str
    low: float
    high: float
    step: float


SLIDERS = (
    Slider("ds", "Bar diameter", "mm", 6, 32, 1),
    Slider("na", "Number of bars", "", 1, 12, 1),
    Slider("b", "Width", "mm", 100, 1200, 10),
    Slider("d", "Depth", "mm", 120, 1000, 10),
    Slider("bl", "Span", "mm", 1000, 12000, 50),
    Slider("betaw", "Cube strength", "N/mm²", 15, 65, 1),
    Slider("bet02", "Proof stress", "N/mm²", 350, 650, 5),
    Slider("betz", "Steel strength", "N/mm²", 400, 750, 5),
    Slider("epsu", "Strain at rupture", "", 0.015, 0.12, 0.001),
)


def positions(text: str, shown: Task | None = None) -> dict[str, float]:
    """Where the sliders stand. One is left out if the deck lacks its value, or a study sets it.

    In a series of bars, they have the bars of the beam that is shown.
    """
    found = _positions(_numbers_in(text))
    if shown and "ds" in found and shown.inputs.dsn is not None:
        found["ds"] = round(shown.ds, 9)
    if shown and "na" in found and shown.inputs.ne is not None:
        found["na"] = shown.n
    return found


def values_of(shown: Task) -> dict[str, float]:
    """What this beam has for each slider, also where a study sets it."""
    numbers = {name: value for name, value in vars(shown.inputs).items() if value is not None}
    return _positions(numbers | {"ds": round(shown.ds, 9), "na": shown.n})


def moved(text: str, moves: Mapping[str, float]) -> str:
    """The deck's text with these sliders moved, one after another."""
    for slider, position in moves.items():
        numbers = _numbers_in(text)
        if slider in _positions(numbers):
            changes = _followers(numbers, slider, position) | {slider: position}
            for name, value in changes.items():
                text = with_value(text, name, value, replacing="m" if name == "epsu" else "")
    return text


def with_whole_comments(text: str) -> str:
    """The text with blanks for Unicode's line breaks in comments, where a browser shows none."""
    if "\n" not in text.strip():  # they are its only line ends
        return text
    return re.sub("[!#].*", lambda comment: re.sub("[\x85\u2028\u2029]", " ", comment[0]), text)


def _numbers_in(text: str) -> dict[str, float]:
    """The hinge's numbers outside any study. They are not checked, so a slider can mend them."""
    with suppress(DeckError):
        draft = read_namelist(plain_text(text, ""))
        if Beam in draft.settings and not draft.problems:
            varied = {*draft.study, *(("m", "epsu") if {"m", "epsu"} & set(draft.study) else ())}
            values = draft.settings[Beam].values.items()
            return {
                n: x for n, x in values if n not in varied and isinstance(x, float) and isfinite(x)
            }
    return {}


def _positions(numbers: Mapping[str, float]) -> dict[str, float]:
    if "m" in numbers and (strain := _strain(numbers)):
        numbers = {"epsu": strain, **numbers}
    return {each.name: numbers[each.name] for each in SLIDERS if each.name in numbers}


def _followers(numbers: Mapping[str, float], slider: str, position: float) -> dict[str, float]:
    """What must change too, so that a slider does only what its label says."""
    strain = _positions(numbers).get("epsu")
    if slider in ("bet02", "betz") and "m" in numbers and strain:
        return {"epsu": strain}  # M fits only one pair of strengths
    cover = numbers.get("d", 0) - numbers.get("heiga", 0)
    if slider == "d" and numbers.get("heiga") and position > cover > 0:
        return {"heiga": position - cover}
    last = {"ds": "dsn", "na": "ne"}.get(slider, "")
    if last in numbers:
        return {last: position}  # the slider is the beam's own, so it ends a series
    return {}


def _strain(numbers: Mapping[str, float]) -> float | None:
    """The strain at rupture that M implies, rounded; None if the strengths give none."""
    bet02, betz = numbers.get("bet02", 0), numbers.get("betz", 0)
    es = numbers.get("es", specs(Beam)["es"].default)
    if not (betz > bet02 > 1 and es > 1 and betz < 1e6):
        return None
    return rounded_strain(rupture_strain(bet02, betz, es, numbers["m"], None))


def rounded_strain(strain: float) -> float:
    """A step of the slider if that is close, so that M = 14 gives 0.04. Otherwise three digits."""
    on_a_step = round(strain, 3)
    return on_a_step if isclose(on_a_step, strain, rel_tol=0.005) else float(f"{strain:.3g}")
