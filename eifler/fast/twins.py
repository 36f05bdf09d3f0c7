"""Compiled twins of the package's functions. Whatever goes wrong, the plain function takes over."""

import os
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from eifler.fast.sources import Function, key_of
from eifler.port import eiar, eiff1, eitet
from eifler.port.common import NotComputed

COMPILING = "compiling for large runs; this is done once, and takes about a minute"
NOT_COMPILED = "numba could not compile and store the code, so the run goes on without it"
LONGEST_COMPILING = 900  # seconds

# numba does not free the lists of a function that an exception passes through: up to some 10 kB.
# With these reasons, which are the usual ones, there are none. The others are counted.
LEAVE_NOTHING = {
    *(eiff1.BARS_TOO_HIGH, eiar.SEARCH_CYCLES, eiar.BOND_LOST, eiar.BOND_TOO_WEAK),
    *(eitet.DEPTH_CYCLES, eitet.ZONE_TOO_DEEP, eitet.TABLE_OVERRUN),
}
MOST_LEAKS = 3000  # in one process; after that, the function is left to Python

_leaks: Counter["Twin"] = Counter()
_tried: set["Twin"] = set()
_compiled: dict["Twin", Function | None] = {}


class Twin(NamedTuple):
    """Is called like its function. It can be sent to another process, which loads it anew."""

    function: Function
    key: str

    def __call__(self, *arguments: Any) -> Any:
        try:
            if _leaks[self] < MOST_LEAKS and (compiled := _loaded(self)):
                return compiled(*arguments)
        except NotComputed as stop:
            _leaks[self] += str(stop) not in LEAVE_NOTHING
            raise
        except Exception:  # such as an overflow: Python decides what it means
            _leaks[self] += 1
        return self.function(*arguments)


def twins_of(functions: Sequence[Function]) -> list[Twin] | None:
    """Compiles what is not in the cache. None if numba is missing or broken, or has no cache."""
    try:
        twins = [Twin(each, key_of(each)) for each in functions]
        missing = [each for each in twins if not _load(each)]
        if missing and _tried.isdisjoint(missing):
            _tried.update(missing)
            _tell(COMPILING)
            _compile(missing)
            if missing := [each for each in missing if not _load(each)]:
                _tell(NOT_COMPILED)
    except Exception:
        return None
    return None if missing else twins


def _load(twin: Twin) -> Function | None:
    if not _compiled.get(twin):
        _compiled[twin] = None
        from eifler.fast.compiler import cached

        _compiled[twin] = cached(*twin)
    return _compiled[twin]


def _loaded(twin: Twin) -> Function | None:
    """As _load, but it tries only once."""
    return _compiled[twin] if twin in _compiled else _load(twin)


def _compile(twins: list[Twin]) -> None:
    """In a process of its own, which Ctrl-C can end at once. The compiler itself would not stop."""
    names = [f"{function.__module__}:{function.__name__}={key}" for function, key in twins]
    nowhere = subprocess.DEVNULL
    with suppress(OSError, subprocess.TimeoutExpired):
        compiler = subprocess.Popen(
            [sys.executable, "-P", "-m", "eifler.fast", *names],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            stdin=nowhere,
            stdout=nowhere,
            stderr=nowhere,
        )
        try:
            compiler.wait(LONGEST_COMPILING)
        finally:
            compiler.kill()
            compiler.wait()


def _tell(text: str) -> None:
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(f"eifler: note: {text}", file=sys.stderr, flush=True)
