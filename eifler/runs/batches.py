"""A run cut into batches, for the command and for compute_all alike."""

from collections.abc import Iterator
from itertools import cycle, islice
from typing import NamedTuple

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import solve
from eifler.hinge.tasks import Beams, Task, count_of, tasks_of
from eifler.hinge.working import Solved
from eifler.runs import choice


class Batch(NamedTuple):
    """All that a process needs to compute a few beams."""

    tasks: list[Task]
    refined: bool | None  # None leaves a Result its method, and refines any other beam
    trace: bool
    kernels: Kernels


def solve_batch(batch: Batch) -> list[Solved]:
    tasks, refined, trace, kernels = batch
    return [solve(task, task.is_refined(refined), trace, kernels) for task in tasks]


class Batches:
    """The batches of one run. Call prepare once, and then share in each process."""

    def __init__(
        self, beams: Beams, refined: bool | None, trace: bool = False, fast: bool = False
    ) -> None:
        self._beams, self._asked, self._trace = beams, refined, trace
        self._refined = refined is None or bool(refined)  # whether any beam may be
        self._fast = fast and (self._refined or not trace)  # compiled code keeps no trace of 1982
        self._kernels, self._jobs = PLAIN, 1
        known = count_of(beams)
        self._counted, self.count = known is not None, known or 0

    @property
    def work(self) -> int:
        """The size of the run, in uncompiled 1982 beams."""
        return self.count * (choice.REFINED_WORK if self._refined else 1)

    def prepare(self, jobs: int = 1) -> None:
        """Take the compiled kernels, if they save time for that many processes at once."""
        self._jobs = jobs
        if self._fast and self._kernels == PLAIN:
            self._kernels = choice.quickest_kernels(self._refined, self.work / jobs)

    def share(self, index: int = 0, workers: int = 1, size: int = 0) -> Iterator[Batch]:
        """Every n-th batch, for one of n workers. A batch takes a few hundredths of a second."""
        size = size or choice.batch_size(self._kernels, self._refined)
        own = cycle([place // size == index for place in range(size * workers)])
        tasks = tasks_of(self._beams, own)
        while batch := list(islice(tasks, size)):
            if not self._counted:  # so choose anew from time to time, as the run proves longer
                before = self.work // choice.LOADING
                self.count += len(batch)
                if self.work // choice.LOADING > before:
                    self.prepare()
            yield Batch(batch, self._asked, self._trace, self._kernels)

    def missed_compiled_code(self) -> bool:
        """Whether the run would have used compiled code, if the cache had held it."""
        large = self._fast and self.work / self._jobs >= choice.LOADING
        return large and self._kernels == PLAIN and choice.can_compile(self._refined)
