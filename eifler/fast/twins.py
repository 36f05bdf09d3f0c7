"""Compiled twins of the package's functions. Whatever goes wrong, the plain function takes over."""

from collections import Counter
from typing import Any, NamedTuple

from eifler.fast import cache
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
    """The compiled form of a function. Sent to another process, it looks for its code there."""

    function: Function
    key: str  # of its source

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
        return bool(cache.read(self.key, cache.CODE))

    def load(self) -> bool:
        """Load the cached code, and return whether there is any. Raises if numba is broken."""
        if not _compiled.get(self):
            _compiled[self] = None
            if code := cache.read(self.key, cache.CODE):
                from eifler.fast.compiler import loaded

                _compiled[self] = loaded(self.function, code)
        return bool(_compiled[self])

    def failure(self) -> str:
        """Why an earlier compiling failed, if it did."""
        return cache.read(self.key, cache.FAILURE).decode()

    def remember(self, failure: str) -> None:
        """Keep the cause of a failure, so that later runs do not wait for it again."""
        if failure != self.failure():
            cache.write(self.key, cache.FAILURE, failure.encode(errors="replace"))
