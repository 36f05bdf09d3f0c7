"""Share a long run among processes.

Each worker goes through the whole deck, computes every n-th batch, and sends it down its own pipe.
Reading the pipes in turn gives the batches in order, and a full pipe holds its worker back. No
thread, lock or queue is involved, so a worker can be killed at any moment.
"""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import cycle
from typing import TYPE_CHECKING, Any, TypeVar

from eifler.cli.exits import STOP_SIGNALS, WorkerLost

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Item = TypeVar("Item")
Share = Callable[[int, int], Iterator[Item]]  # the batches of worker i out of n
Worker = tuple["BaseProcess", "Connection[Any, Any]"]

MOST_JOBS = 256


def start_method() -> str:
    """How to start workers. Forking is quickest, but safe only on Linux with no other thread.

    Python's own default changes with its version, and its fork server fails under a limit.
    """
    with suppress(OSError):
        if sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1:
            return "fork"
    return "spawn"


@contextmanager
def shared(share: Share[Item], jobs: int) -> Iterator[Iterator[Item]]:
    """All batches in order, from at most that many workers. They end with the block."""
    workers: list[Worker] = []
    method = start_method()
    # A forked worker has the share already. To others it is sent later, since starting would wait.
    inherited, sent = (share, None) if method == "fork" else (None, share)
    try:
        try:
            while jobs > 1 and len(workers) < min(jobs, MOST_JOBS):
                _start(method, inherited, workers)
        except (OSError, ImportError, MemoryError):  # a limit is reached, so leave room below it
            _stop(workers, keep=len(workers) // 2)
        yield _in_turn(workers, sent) if workers else share(0, 1)
    finally:
        with _signals_held():
            _stop(workers, keep=0)


def _start(method: str, share: Share[Item] | None, workers: list[Worker]) -> None:
    from multiprocessing import get_context, resource_tracker

    if method == "spawn" and os.name == "posix":
        resource_tracker.ensure_running()  # which would release the signals if it ran below
    context: Any = get_context(method)
    with _signals_held():  # until the worker is listed, and has set its own handling
        ours, theirs = context.Pipe()
        with theirs:
            # Only a forked worker holds our ends, and would keep the pipes open if we were killed.
            ends = [ours, *(pipe for _, pipe in workers)] if method == "fork" else []
            process = context.Process(target=_work, args=(share, theirs, ends), daemon=True)
            process.start()
        workers.append((process, ours))


def _stop(workers: list[Worker], keep: int) -> None:
    while len(workers) > keep:
        process, pipe = workers.pop()
        process.kill()
        process.join()
        process.close()
        pipe.close()


def _in_turn(workers: list[Worker], share: Share[Item] | None) -> Iterator[Any]:
    try:
        for index, (_, pipe) in enumerate(workers):
            pipe.send((share, index, len(workers)))
        for _, pipe in cycle(workers):
            if (batch := pipe.recv()) is None:
                return
            yield batch
    except (EOFError, OSError) as error:
        raise WorkerLost from error


def _work(
    inherited: Share[Item] | None,
    pipe: "Connection[Any, Any]",
    other_ends: "list[Connection[Any, Any]]",
) -> None:
    """Run one worker. It ignores signals, and ends when its main process no longer listens."""
    for number in STOP_SIGNALS:
        with suppress(ValueError, OSError):
            signal.signal(number, signal.SIG_IGN)
    for end in other_ends:
        end.close()
    with suppress(EOFError, OSError, MemoryError):
        sent, index, workers = pipe.recv()
        for batch in (inherited or sent)(index, workers):
            pipe.send(batch)
        pipe.send(None)


@contextmanager
def _signals_held() -> Iterator[None]:
    """Hold back signals within this block, also for a process that is started in it."""
    if sys.platform == "win32":
        from ctypes import windll

        windll.kernel32.SetConsoleCtrlHandler(None, True)  # Windows can only ignore Ctrl-C
        try:
            yield
        finally:
            windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
