"""Read all that the command was given, before anything is computed."""

import sys

from eifler.cli.streams import blocking
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Source
from eifler.inputs.study import MOST_BEAMS
from eifler.sheets.table import read_deck_or_table


def read_all(paths: list[str], cards: bool) -> list[Source]:
    """Read every deck and table. Raises one DeckError with the problems of all."""
    sources: list[Source] = []
    problems: list[str] = []
    for path in paths:
        try:
            sources.append(_read(path, cards))
        except DeckError as error:
            problems += error.problems
            if error.option:
                problems[-1] += f"; {error.option}"
    if sum(source.beam_count for source in sources) > MOST_BEAMS:
        problems.append(f"together these files ask for more than the limit of {MOST_BEAMS:,} beams")
    if problems:
        raise DeckError(*problems)
    return sources


def _read(path: str, cards: bool) -> Source:
    if path != "-":
        return read_deck_or_table(path, cards)
    if not hasattr(sys.stdin, "buffer"):  # it is None if it was closed
        raise DeckError("standard input cannot be read")
    with blocking(sys.stdin):
        return read_deck_or_table(sys.stdin.buffer, cards)
