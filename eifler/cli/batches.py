"""A run as batches of finished text, which any process can make."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple, TypeVar

from eifler.decks.deck import Deck
from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.run import solve_batch, tasks_of
from eifler.hinge.solve import Task
from eifler.hinge.speed import WORK_THAT_PAYS, batch_size, fastest_kernels, work_of
from eifler.hinge.working import Solved
from eifler.inputs.choices import Choices
from eifler.inputs.study import combinations
from eifler.output.formats import Format

Item = TypeVar("Item")

WORK_PER_JOB = 50  # with less, starting a process costs more than it saves
LONG_RUN = 200  # gets a progress bar


class Batch(NamedTuple):
    text: str
    beams: int
    not_computed: int
    notes: dict[str, str]  # each with the first beam that it concerns
    solved: list[Solved]  # only if a picture needs them


@dataclass(frozen=True)
class Run:
    deck: Deck
    layout: Format
    refined: bool
    trace: bool
    keep_solved: bool
    kernels: Kernels = PLAIN

    @property
    def work(self) -> int:
        return work_of(self.deck.beam_count, self.refined)

    def useful_jobs(self, asked: int) -> int:
        return max(1, min(asked, self.work // WORK_PER_JOB))

    def compiled_if_worthwhile(self, jobs: int) -> "Run":
        """Compiled code keeps no trace, so a 1982 run with one gains nothing."""
        if self.work < WORK_THAT_PAYS * jobs or (self.trace and not self.refined):
            return self
        return replace(self, kernels=fastest_kernels(self.refined))

    def share(self, index: int, workers: int) -> Iterator[Batch]:
        """Every n-th batch, for one of n workers."""
        for batch in self._tasks(index, workers):
            solved = solve_batch(batch, self.refined, self.trace, self.kernels)
            notes: dict[str, str] = {}
            for each in solved:
                for note in each.own_notes:
                    notes.setdefault(note, f"{each.result.n} DS={each.result.ds:g}")
            text = "".join(
                self.layout.beam(each, task.opens) for each, task in zip(solved, batch, strict=True)
            )
            failed = sum(bool(each.result.reason) for each in solved)
            yield Batch(text, len(solved), failed, notes, solved * self.keep_solved)

    def _tasks(self, index: int, workers: int) -> Iterator[list[Task]]:
        def own(items: Iterator[Item]) -> Iterator[list[Item]]:
            size = batch_size(self.kernels, self.refined)
            return islice(iter(lambda: list(islice(items, size)), []), index, None, workers)

        deck, study = self.deck, Choices(self.deck.study, self.deck.cases)
        if not deck.beam or deck.beam_count > study.count():
            yield from own(tasks_of(deck))
            return
        # Each combination is one beam, so those of the other workers need not even be built.
        for values in own(study.combinations(tuple(study.values))):
            yield list(tasks_of(combinations(deck.beam, study, values), deck.reading_notes))
