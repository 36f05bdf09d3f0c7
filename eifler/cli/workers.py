"""The process pool and the progress bar of a long run."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from eifler.cli.exits import WorkerLost
from eifler.hinge.working import Solved

if TYPE_CHECKING:
    from concurrent.futures import Executor

# Work is counted in 1982 beams.
REFINED_WORK = 10
WORK_PER_JOB = 50  # with less, starting a process costs more than it saves
LONG_RUN = 200
GRACE = 0.5  # seconds
MOST_JOBS = 61 if os.name == "nt" else 256  # Windows cannot wait for more


def useful_jobs(asked: int | None, work: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(asked or cores or 1, work // WORK_PER_JOB, MOST_JOBS))


@contextmanager
def pool(jobs: int) -> Iterator["Executor | None"]:
    """Workers that end with the block, however it ends; None for one job."""
    if jobs == 1:
        yield None
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    try:
        executor = ProcessPoolExecutor(jobs, initializer=_start_worker)
    except (OSError, NotImplementedError):  # a system without semaphores
        yield None
        return
    try:
        with _signals_held():  # until each worker has set its own handling
            for _ in range(jobs):
                executor.submit(int)
        yield executor
    except BrokenExecutor as error:
        raise WorkerLost from error
    finally:
        with _signals_held():
            _shut_down(executor)


def _shut_down(executor: "Executor") -> None:
    """Let short batches end, since a worker killed in mid-message leaves the pool hanging."""
    from multiprocessing import active_children
    from threading import Timer

    def kill_workers() -> None:
        for child in active_children():
            child.kill()

    deadline = Timer(GRACE, kill_workers)
    deadline.start()
    executor.shutdown(cancel_futures=True)
    deadline.cancel()


@contextmanager
def _signals_held() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """Leave Ctrl-C to the main process, and do not outlive it even if it is killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGTERM})
    Thread(target=follow_parent, daemon=True).start()


def with_progress(results: Iterator[Solved], total: int, shares_screen: bool) -> Iterator[Solved]:
    """The same results, under a bar. If they go to the same screen, the bar makes way."""
    from tqdm import tqdm

    size = os.get_terminal_size(sys.stderr.fileno())
    shape = {"ncols": (size.columns or 80) - 1, "nrows": size.lines or 24}
    with tqdm(total=total, unit="beam", leave=False, **shape) as bar:  # type: ignore[call-overload]
        for result in results:
            if shares_screen:
                bar.clear()
            yield result
            bar.update()
            if shares_screen:
                bar.refresh()
