"""A run cut into batches, for the command and for compute_all alike."""

import os
from collections.abc import Iterator
from itertools import cycle, islice
from typing import NamedTuple

from eifler.hinge import speed
from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import solve
from eifler.hinge.tasks import Beams, Task, count_of, tasks_of
from eifler.hinge.working import Solved

SAMPLE = 100  # beams, to judge how slow a run's beams are


class Batch(NamedTuple):
    """All that a process needs to compute a few beams."""

    tasks: list[Task]
    refined: bool
    trace: bool
    kernels: Kernels
    brief: bool


def solve_batch(batch: Batch) -> list[Solved]:
    tasks, refined, trace, kernels, brief = batch
    return [solve(task, refined, trace, kernels, brief) for task in tasks]


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return count or 1


class Batches:
    """Call prepare, then share in each process, and finish once all beams are done."""

    def __init__(
        self,
        beams: Beams,
        refined: bool,
        trace: bool = False,
        fast: bool = False,
        brief: bool = False,
    ) -> None:
        self._beams, self._refined, self._trace, self._brief = beams, refined, trace, brief
        self._fast = fast and (refined or not trace)  # compiled code keeps no trace of 1982
        self._kernels, self._jobs = PLAIN, 1
        known = count_of(beams)
        self._counted, self.count = known is not None, known or 0

    @property
    def work(self) -> int:
        """In uncompiled 1982 beams."""
        return self.count * (speed.REFINED_WORK if self._refined else 1)

    def prepare(self, jobs: int) -> None:
        """Take the compiled kernels, if they save time for that many processes at once."""
        self._jobs = jobs
        if self._fast and self._counted:
            self._kernels = speed.quickest_kernels(self._refined, self.work / jobs, self._sample())

    def share(self, index: int = 0, workers: int = 1, size: int = 0) -> Iterator[Batch]:
        """Every n-th batch, for one of n workers. A batch takes a few hundredths of a second."""
        size = size or speed.batch_size(self._kernels, self._refined)
        own = cycle([place // size == index for place in range(size * workers)])
        tasks = tasks_of(self._beams, own)
        while batch := list(islice(tasks, size)):
            if not self._counted:
                self._count_on(batch)
            yield Batch(batch, self._refined, self._trace, self._kernels, self._brief)

    def finish(self) -> None:
        if self._fast and self._kernels == PLAIN and self.count >= speed.FILLS_THE_CACHE:
            speed.compile_for_next_time(self._refined)

    def _sample(self) -> Iterator[Task]:
        """At random, since every n-th beam of a study may have the same value."""
        from random import Random

        chosen = set(Random(0).sample(range(self.count), min(SAMPLE, self.count)))
        yield from tasks_of(self._beams, (place in chosen for place in range(self.count)))

    def _count_on(self, batch: list[Task]) -> None:
        """A run of unknown length asks anew from time to time, as it proves longer."""
        before = self.work // speed.LOADING
        self.count += len(batch)
        if self._fast and self._kernels == PLAIN and self.work // speed.LOADING > before:
            work = self.work / self._jobs
            self._kernels = speed.quickest_kernels(self._refined, work, iter(batch), done=True)
