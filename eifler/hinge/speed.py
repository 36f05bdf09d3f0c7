"""Whether a run is worth the compiled kernels, and getting them (docs/speed.md)."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from time import perf_counter
from typing import TYPE_CHECKING, Any

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import solve
from eifler.hinge.tasks import Task, tasks_of
from eifler.inputs.beam import Beam

if TYPE_CHECKING:
    from eifler.fast.twins import Twin

# Work is counted in uncompiled 1982 beams, which makes these hold on a slow machine or a fast one.
REFINED_WORK = 5
TRIAL_WORK = 2.5  # the trial beam is slower than most
LOADING = 500  # importing numba, and reading its cache
COMPILING = 7000  # for each method
SPARE_SHARE = 0.2  # of the work done, which a run of unknown length may spend on compiling
FILLS_THE_CACHE = 20_000  # beams

COMPILING_NOW = "compiling for large runs; this is done once, and takes about 20 s for each method"
COMPILING_LATER = "a background process now compiles for the next large run, and ends by itself"
NOT_COMPILED = (
    "numba cannot compile the code here, so the run goes on without it;"
    " `python -m eifler --compile` shows why, and --no-fast leaves out this note"
)
OTHER_DIGITS = "the compiled code gives other digits than Python"

_told: set[str] = set()


def batch_size(kernels: Kernels, refined: bool) -> int:
    if kernels == PLAIN:
        return 2 if refined else 16
    return 24 if refined else 32


def quickest_kernels(
    refined: bool, work: float, sample: Iterator[Task], done: bool = False
) -> Kernels:
    """The compiled ones, if getting them takes less than this work for each process.

    With `done`, that work is past and the run may end at any moment.
    """
    if work < LOADING or not (twins := _twins(refined)):
        return PLAIN
    try:
        if not any(twin.failure() for twin in twins):
            if not _load(twins):
                if not _compiling_pays(
                    twins, refined, work * SPARE_SHARE if done else work, sample
                ):
                    return PLAIN
                _tell(COMPILING_NOW)
                _compile(twins)
            return _checked(twins, refined)
    except Exception:  # whatever is wrong with numba, Python has the same results
        pass
    if NOT_COMPILED not in _told:
        _told.add(NOT_COMPILED)
        _tell(NOT_COMPILED)
    return PLAIN


def compile_for_next_time(refined: bool) -> None:
    """After a large run that was over sooner without compiling, as on many cores."""
    from eifler.fast.building import start_compiling

    twins = _twins(refined)
    missing = [twin for twin in twins if not twin.is_cached()]
    if missing and not any(twin.failure() for twin in twins):
        with suppress(OSError, RuntimeError):  # no further process or thread is allowed
            start_compiling(missing)
            _tell(COMPILING_LATER)


def compiled_kernels(refined: bool) -> Kernels:
    """Compile what is missing, also after an earlier failure. Raises an error that says why not."""
    from eifler.fast.twins import twins_of

    twins = twins_of(PLAIN if refined else [PLAIN.listing])
    for twin in twins:
        if twin.failure():
            twin.clear()
    if not _load(twins):
        _tell(COMPILING_NOW)
        _compile(twins)
    return _checked(twins, refined)


def _twins(refined: bool) -> "list[Twin]":
    """None of them if numba is missing, or has no place for its cache."""
    from eifler.fast.twins import twins_of

    try:
        return twins_of(PLAIN if refined else [PLAIN.listing])
    except (ImportError, OSError):
        return []


def _load(twins: "list[Twin]") -> bool:
    """numba is not even imported unless the cache has them all."""
    if not all(twin.is_cached() for twin in twins):
        return False
    loaded = [twin.load() for twin in twins]  # each of them, so that all damage is cleared away
    return all(loaded)


def _compile(twins: "list[Twin]") -> None:
    from eifler.fast.building import compile_and_load

    compile_and_load(twins)


def _compiling_pays(
    twins: "list[Twin]", refined: bool, work: float, sample: Iterator[Task]
) -> bool:
    """Some beams take hardly any time, such as those that stop early. So a sample is timed."""
    methods = sum(not twin.is_cached() for twin in twins[:2])  # the other two are small
    cost = LOADING + COMPILING * max(methods, 1)
    if work < cost:
        return False
    from statistics import mean, median

    usual = min(_seconds(_trial_beam(), False) for _ in range(5)) / TRIAL_WORK
    times = [_seconds(task, refined) for task in sample]
    ours = min(mean(times), median(times))  # neither a slow few nor a slow majority may mislead
    return work * ours / (usual * (REFINED_WORK if refined else 1)) >= cost


def _checked(twins: "list[Twin]", refined: bool) -> Kernels:
    functions: list[Any] = [*twins]
    kernels, trial = Kernels(*functions), _trial_beam()
    if solve(trial, refined, kernels=kernels) != solve(trial, refined):
        twins[0].remember(OTHER_DIGITS)
        raise RuntimeError(OTHER_DIGITS)
    return kernels


def _trial_beam() -> Task:
    beam = Beam(b=320, d=320, bl=3750, betaw=31, bet02=430, betz=530, m=14.1, ds=16, na=2, q=1)
    return next(tasks_of(beam))


def _seconds(task: Task, refined: bool) -> float:
    start = perf_counter()
    solve(task, refined)
    return perf_counter() - start


def _tell(text: str) -> None:
    """The one thing that the library says itself: a wait must not come without a word."""
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(f"eifler: note: {text}", file=sys.stderr, flush=True)
