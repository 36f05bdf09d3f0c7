"""The page's sliders, and how they and the deck's text follow each other."""

from collections.abc import Mapping
from typing import NamedTuple

from eifler.decks.deck import Deck
from eifler.decks.edit import with_value
from eifler.inputs.beam import Beam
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


def positions(deck: Deck) -> dict[str, float]:
    """Where the sliders stand. One is left out if a study sets its value."""
    if not deck.beam:
        return {}
    varied = {"epsu" if name == "m" else name for name in deck.study}
    values = vars(deck.beam) | {"epsu": _strain(deck.beam)}
    return {each.name: values[each.name] for each in SLIDERS if each.name not in varied}


def moved(text: str, deck: Deck, moves: Mapping[str, float]) -> str:
    """The deck's text with these sliders moved."""
    beam, free = deck.beam, positions(deck)
    changes = {name: value for name, value in moves.items() if name in free}
    if not beam:
        return text
    for name, value in (_followers(beam, changes, "epsu" in free) | changes).items():
        text = with_value(text, name, value, replacing="m" if name == "epsu" else "")
    return text


def _followers(beam: Beam, changes: Mapping[str, float], strain_is_free: bool) -> dict[str, float]:
    """What must change too, so that a slider does only what its label says."""
    followers = {}
    if strain_is_free and beam.m and ("bet02" in changes or "betz" in changes):
        followers["epsu"] = _strain(beam)  # M fits only one pair of strengths
    if beam.heiga and changes.get("d", 0) > beam.d - beam.heiga:
        followers["heiga"] = beam.heiga + changes["d"] - beam.d  # the cover stays
    for first, last in (("ds", "dsn"), ("na", "ne")):
        start, end = getattr(beam, first), getattr(beam, last)
        if first in changes and end is not None and (end <= start or end < changes[first]):
            followers[last] = changes[first]  # one beam stays one, and a series stays valid
    return followers


def _strain(beam: Beam) -> float:
    if beam.epsu:
        return beam.epsu
    return float(f"{rupture_strain(beam.bet02, beam.betz, beam.es, beam.m, None):.3g}")
