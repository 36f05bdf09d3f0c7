"""Write a beam as the cards of 1982, for the checks against FORTRAN."""

from typing import Any

from eifler.decks.cards import CARDS
from eifler.inputs.beam import Beam, as_cards, scalars
from eifler.inputs.declare import cell_name, specs
from eifler.inputs.errors import DeckError

_ON_THE_CARDS = {"epsu", *(field.name for card in CARDS for field in card)}  # EPSU goes as M


def as_card_file(beam: Beam) -> str:
    """The 109 cards for a beam. Raises DeckError if they cannot hold it exactly."""
    for name, spec in specs(Beam).items():
        if name not in _ON_THE_CARDS and getattr(beam, name) != spec.default:
            raise DeckError(f"cards have no field for {name.upper()}")
    strains = as_cards(beam).epsbn
    values: dict[str, Any] = {
        **vars(beam),
        **scalars(beam),
        "sigran": 0.0,
        "ro": strains.ro,
        "epsbn": strains.en,
    }
    lines = []
    for card in CARDS:
        line = ""
        for name, at, width in card:
            value = values[name]
            for i in at:
                value = value[i - 1]
            text = repr(value).removesuffix("0") if repr(value).endswith(".0") else repr(value)
            if len(text) > width:
                cell = cell_name(name, at).upper()
                raise DeckError(f"{cell} = {text} does not fit the {width} columns of its field")
            line += text.rjust(width)
        lines.append(line + "\n")
    return "".join(lines)
