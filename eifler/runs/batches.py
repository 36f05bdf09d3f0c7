"""A run cut into batches, for the command and for compute_all alike."""

from collections.abc import Iterator
from itertools import cycle, islice
from typing import NamedTuple

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.tasks import Beams, Task, count_of, tasks_of
from eifler.hinge.working import Solved
from eifler.inputs.method import Method
from eifler.runs import choice
from eifler.runs.request import Request, solved_for


class Batch(NamedTuple):
    """All that a process needs to compute a few beams."""

    tasks: list[Task]
    request: Request
    kernels: Kernels


def solve_batch(batch: Batch) -> list[Solved]:
    return [solved_for(task, batch.request, batch.kernels) for task in batch.tasks]


class Batches:
    """The batches of one run. Call prepare once, and then share in each process."""

    def __init__(self, beams: Beams, request: Request, fast: bool = False) -> None:
        self._beams, self._request = beams, request
        self._slowest = request.method or Method.CONVERGED  # that any beam may need
        is_only_traced = request.trace and self._slowest is Method.OF_1982
        self._fast = fast and not is_only_traced  # compiled code keeps no trace
        self._kernels, self._jobs = PLAIN, 1
        known = count_of(beams)
        self._counted, self.count = known is not None, known or 0

    @property
    def work(self) -> int:
        """The size of the run, in uncompiled 1982 beams."""
        return self.count * (choice.REFINED_WORK if self._slowest is Method.CONVERGED else 1)

    def prepare(self, jobs: int = 1) -> None:
        """Take the compiled kernels, if they save time for that many processes at once."""
        self._jobs = jobs
        if self._fast and self._kernels == PLAIN:
            self._kernels = choice.quickest_kernels(self._slowest, self.work / jobs)

    def share(self, index: int = 0, workers: int = 1, size: int = 0) -> Iterator[Batch]:
        """Every n-th batch, for one of n workers. A batch takes a few hundredths of a second."""
        size = size or choice.batch_size(self._kernels, self._slowest)
        own = cycle([place // size == index for place in range(size * workers)])
        tasks = tasks_of(self._beams, own)
        while batch := list(islice(tasks, size)):
            if not self._counted:  # so choose anew from time to time, as the run proves longer
                before = self.work // choice.LOADING
                self.count += len(batch)
                if self.work // choice.LOADING > before:
                    self.prepare()
            yield Batch(batch, self._request, self._kernels)

    def missed_compiled_code(self) -> bool:
        """Whether the run would have used compiled code, if the cache had held it."""
        large = self._fast and self.work / self._jobs >= choice.LOADING
        return large and self._kernels == PLAIN and choice.can_compile(self._slowest)
