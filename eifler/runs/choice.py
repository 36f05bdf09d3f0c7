"""Whether a run is worth the compiled kernels, and getting them (docs/speed.md)."""

import sys
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import solve
from eifler.hinge.tasks import tasks_of
from eifler.inputs.beam import Beam
from eifler.inputs.method import Method

if TYPE_CHECKING:
    from eifler.fast.twins import Twin

# Work is counted in uncompiled 1982 beams, which makes these hold on a slow machine or a fast one.
REFINED_WORK = 5
LOADING = 500  # importing numba, and reading the cache
COMPILING = 7500  # for each method

COMPILING_NOW = "compiling for large runs; this is done once, and takes about 20 s for each method"
NOT_COMPILED = (
    "numba cannot compile the code here, so the run goes on without it;"
    " `python -m eifler --compile` shows why, and --no-fast leaves out this note"
)
OTHER_DIGITS = "the compiled code gives other digits than Python"


def batch_size(kernels: Kernels, method: Method) -> int:
    if kernels == PLAIN:
        return 2 if method is Method.CONVERGED else 16
    return 24 if method is Method.CONVERGED else 32


def quickest_kernels(method: Method, work: float) -> Kernels:
    """The compiled kernels if getting them takes less than this work, or else the plain ones."""
    if work < LOADING:
        return PLAIN
    from eifler.fast.cache import has_numba

    if not has_numba():
        return PLAIN
    twins = _twins(method)
    with suppress(Exception):  # whatever is wrong with numba, Python has the same results
        if not any(twin.failure() for twin in twins):
            methods = sum(not twin.is_cached() for twin in twins[:2])  # the other two are small
            if methods and (work < COMPILING * methods or not can_compile(method)):
                return PLAIN
            return compiled_kernels(method)
    _tell_once(NOT_COMPILED)
    return PLAIN


def can_compile(method: Method) -> bool:
    """Whether numba is there, has not failed before, and has a place for its code."""
    from eifler.fast.cache import has_numba, writable_folders

    sound = has_numba() and not any(twin.failure() for twin in _twins(method))
    return sound and bool(writable_folders())


def compiled_kernels(method: Method) -> Kernels:
    """Load the kernels, and compile those that are missing. Raises an error that says why not."""
    from eifler.fast.building import compile_and_load

    twins = _twins(method)
    if missing := [twin for twin in twins if not twin.load()]:
        _tell(COMPILING_NOW)
        compile_and_load(missing)
    functions: list[Any] = [*twins]
    kernels = Kernels(*functions)
    beam = Beam(b=320, d=320, bl=3750, betaw=31, bet02=430, betz=530, m=14.1, ds=16, na=2, q=1)
    [trial] = tasks_of(beam)
    if solve(trial, method, kernels=kernels) != solve(trial, method):
        twins[0].remember(OTHER_DIGITS)
        raise RuntimeError(OTHER_DIGITS)
    return kernels


def compile_all() -> list[str]:
    """Fill the cache for both methods, also after a failure. Returns the folders that hold it."""
    from eifler.fast.cache import NO_NUMBA, has_numba, spread

    if not has_numba():
        raise ImportError(NO_NUMBA)
    twins = _twins(Method.CONVERGED)
    for twin in twins:
        twin.remember("")
    compiled_kernels(Method.CONVERGED)
    return sorted({str(folder) for twin in twins for folder in spread(twin.key)})


def _twins(method: Method) -> "list[Twin]":
    from eifler.fast.sources import key_of
    from eifler.fast.twins import Twin

    functions: Any = PLAIN if method is Method.CONVERGED else [PLAIN.of_1982]
    return [Twin(function, key_of(function)) for function in functions]


def _tell(text: str) -> None:
    """Say this on standard error. The library says nothing else, but a wait needs a word."""
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(f"eifler: note: {text}", file=sys.stderr, flush=True)


_tell_once = cache(_tell)
