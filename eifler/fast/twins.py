"""Compiled twins of the package's functions. Whatever goes wrong, the plain function takes over."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from eifler.fast.sources import Function, key_of
from eifler.port.common import NotComputed

COMPILING = "compiling for large runs; this is done once, and takes about a minute"
NOT_COMPILED = "numba could not compile and store the code, so the run goes on without it"
LONGEST_COMPILING = 900  # seconds

_tried: set["Twin"] = set()
_compiled: dict["Twin", Function | None] = {}


class Twin(NamedTuple):
    """Is called like its function. It can be sent to another process, which loads it anew."""

    function: Function
    key: str

    def __call__(self, *arguments: Any) -> Any:
        try:
            if compiled := _loaded(self):
                return compiled(*arguments)
        except NotComputed:
            raise
        except Exception:  # such as an overflow: Python decides what it means
            pass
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
        subprocess.run(
            [sys.executable, "-P", "-m", "eifler.fast", *names],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            stdin=nowhere,
            stdout=nowhere,
            stderr=nowhere,
            timeout=LONGEST_COMPILING,
        )


def _tell(text: str) -> None:
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(f"eifler: note: {text}", file=sys.stderr, flush=True)
