"""Compiled twins of the package's functions. Whatever goes wrong, the plain function takes over."""

import shutil
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from eifler.fast.cache import folder_of
from eifler.fast.sources import Function
from eifler.port import eiar, eiff1, eitet
from eifler.port.common import NotComputed

# numba does not free the lists of a function that an exception passes through: up to some 10 kB.
# With these reasons, which are the usual ones, there are none. The others are counted.
LEAVE_NOTHING = {
    *(eiff1.BARS_TOO_HIGH, eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK),
    *(eitet.DEPTH_CYCLES, eitet.ZONE_TOO_DEEP, eitet.TABLE_OVERRUN),
}
MOST_LEAKS = 3000  # in one process; after that, the function is left to Python

_leaks: Counter["Twin"] = Counter()
_compiled: dict["Twin", Function | None] = {}


class Twin(NamedTuple):
    """Is called like its function. It can be sent to another process, which loads it anew."""

    function: Function
    folder: str  # of its cache

    def __call__(self, *arguments: Any) -> Any:
        try:
            if self not in _compiled:
                self.load()
            if (compiled := _compiled[self]) and _leaks.get(self, 0) < MOST_LEAKS:
                return compiled(*arguments)
        except NotComputed as stop:
            if str(stop) in LEAVE_NOTHING:
                raise
            _leaks[self] += 1  # compiled code has no `except`, so Python may yet find a result
        except Exception:  # such as an overflow: Python decides what it means
            _leaks[self] += 1
        return self.function(*arguments)

    def is_cached(self) -> bool:
        return any(Path(self.folder).glob("*/*.nbc"))

    def load(self) -> bool:
        """Whether that has worked. Raises an error if numba itself is broken."""
        if not _compiled.get(self):
            _compiled[self] = None
            if self.is_cached():
                from eifler.fast.compiler import cached

                _compiled[self] = cached(*self)
                if not _compiled[self]:
                    self.clear()  # it is damaged
        return bool(_compiled[self])

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def failure(self) -> str:
        """Why an earlier compiling failed, if it did."""
        with suppress(OSError):
            return Path(self.folder, "failure.txt").read_text("utf-8", "replace")
        return ""

    def remember(self, failure: str) -> None:
        with suppress(OSError):
            Path(self.folder).mkdir(exist_ok=True)
            Path(self.folder, "failure.txt").write_text(failure, "utf-8", "replace")


def twins_of(functions: Sequence[Function]) -> list[Twin]:
    """Raises ImportError without numba, and OSError without a place for its cache."""
    return [Twin(each, str(folder_of(each))) for each in functions]
