"""The progress bar of a long run."""

import os
import sys
from collections.abc import Iterator
from typing import Any

from eifler.cli.rendering import RenderedBatch


def with_progress(
    batches: Iterator[RenderedBatch], total: int, shares_screen: bool
) -> Iterator[RenderedBatch]:
    """The same batches, under a bar. If they go to the same screen, the bar makes way."""
    if (bar := _bar(total)) is None:
        yield from batches
        return
    with bar:
        for batch in batches:
            if shares_screen:
                bar.clear()
            yield batch
            bar.update(len(batch.renderings))
            if shares_screen:
                bar.refresh()


def _bar(total: int) -> Any:
    """A bar, if standard error is a real terminal. NUL on Windows only claims to be one."""
    try:
        size = os.get_terminal_size(sys.stderr.fileno())
        from threading import RLock

        from tqdm import tqdm

        tqdm.monitor_interval = 0  # it needs no thread, and no lock between processes
        tqdm.set_lock(RLock())
        columns, lines = (size.columns or 80) - 1, size.lines or 24
        return tqdm(total=total, unit="beam", leave=False, ncols=columns, nrows=lines)
    except (OSError, ValueError, TypeError, AttributeError):
        return None
