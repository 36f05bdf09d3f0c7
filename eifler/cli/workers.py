"""Share a long run among processes.

Each worker goes through the whole deck, computes every n-th batch, and sends it down its own pipe.
Reading the pipes in turn gives the batches in order, and a full pipe holds its worker back. No
thread, lock or queue is involved, so a worker can be killed at any moment.
"""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import cycle
from typing import TYPE_CHECKING, Any, TypeVar

from eifler.cli.exits import STOP_SIGNALS, WorkerLost

if TYPE_CHECKING:
    from multiprocessing import Process
    from multiprocessing.connection import Connection

Batch = TypeVar("Batch")
Share = Callable[[int, int], Iterator[Batch]]  # the batches of worker i out of n
Worker = tuple["Process", "Connection[Any, Any]"]

MOST_JOBS = 256


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return count or 1


@contextmanager
def shared(share: Share[Batch], jobs: int) -> Iterator[Iterator[Batch]]:
    """All batches in order, from at most that many workers. They end with the block."""
    workers: list[Worker] = []
    try:
        try:
            while 1 < jobs > len(workers) < MOST_JOBS:
                with _signals_held():  # until the worker is listed, and has set its own handling
                    workers.append(_start(share))
        except (OSError, ImportError, MemoryError):  # a limit is reached, so leave room below it
            _stop(workers, keep=len(workers) // 2)
        yield _in_turn(workers) if workers else share(0, 1)
    finally:
        with _signals_held():
            _stop(workers, keep=0)


def _start(share: Share[Batch]) -> Worker:
    from multiprocessing import Pipe, Process

    ours, theirs = Pipe()
    with theirs:
        process = Process(target=_work, args=(share, theirs, ours), daemon=True)
        process.start()
    return process, ours


def _stop(workers: list[Worker], keep: int) -> None:
    while len(workers) > keep:
        process, pipe = workers.pop()
        process.kill()
        process.join()
        process.close()
        pipe.close()


def _in_turn(workers: list[Worker]) -> Iterator[Any]:
    try:
        for index, (_, pipe) in enumerate(workers):
            pipe.send((index, len(workers)))
        for _, pipe in cycle(workers):
            if (batch := pipe.recv()) is None:
                return
            yield batch
    except (EOFError, OSError) as error:
        raise WorkerLost from error


def _work(
    share: Share[Batch], pipe: "Connection[Any, Any]", other_end: "Connection[Any, Any]"
) -> None:
    """Signals are for the main process. If that is killed, the next send fails."""
    for number in STOP_SIGNALS:
        with suppress(ValueError, OSError):
            signal.signal(number, signal.SIG_IGN)
    other_end.close()
    with suppress(EOFError, OSError, MemoryError):
        for batch in share(*pipe.recv()):
            pipe.send(batch)
        pipe.send(None)


@contextmanager
def _signals_held() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
