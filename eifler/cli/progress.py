"""The progress bars of a long run."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from eifler.cli.pieces import Piece


def with_progress(pieces: Iterator[Piece], total: int, shares_screen: bool) -> Iterator[Piece]:
    """The same pieces, under a bar. If they go to the same screen, the bar makes way."""
    if (bar := _bar(total)) is None:
        yield from pieces
        return
    with bar:
        for piece in pieces:
            if shares_screen:
                bar.clear()
            yield piece
            bar.update(len(piece.parts))
            if shares_screen:
                bar.refresh()


def while_checking(values: Iterable[Any], total: int) -> Iterable[Any]:
    """The same values, under a bar. It goes when they end, or are no longer used."""
    bar = _bar(total, iterable=values, desc="checking", unit="value")
    return values if bar is None else bar


def _bar(total: int, unit: str = "beam", **more: Any) -> Any:
    """None unless standard error is a real terminal: NUL on Windows only claims to be one."""
    try:
        size = os.get_terminal_size(sys.stderr.fileno())
        from threading import RLock

        from tqdm import tqdm

        tqdm.monitor_interval = 0  # it needs no thread, and no lock between processes
        tqdm.set_lock(RLock())
        columns, lines = (size.columns or 80) - 1, size.lines or 24
        return tqdm(total=total, unit=unit, leave=False, ncols=columns, nrows=lines, **more)
    except (OSError, ValueError, TypeError, AttributeError):
        return None
