"""Crack spacing and rotation capacity of plastic hinges, after Eifler (1983).

The names in __all__ are the public API (docs/api.md). Other modules are internal, except
the classes of the further deck groups and the bond laws that the same page lists.
"""

from eifler.api import as_rows, compute, compute_all, plot, printout
from eifler.decks.deck import Deck, parse_deck, read_deck
from eifler.hinge.curves import CurvePoint
from eifler.hinge.results import Result
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError
from eifler.runs.what_if import what_if
from eifler.sheets.table import Table, read_table

__version__ = "3.0.0"
__all__ = [
    "Beam",
    "CurvePoint",
    "Deck",
    "DeckError",
    "Result",
    "Table",
    "as_rows",
    "compute",
    "compute_all",
    "parse_deck",
    "plot",
    "printout",
    "read_deck",
    "read_table",
    "what_if",
]
