"""A run as batches of finished text, which any process can make."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from eifler.decks.deck import Deck
from eifler.hinge.run import tasks_of
from eifler.hinge.solve import solve
from eifler.hinge.working import Solved
from eifler.output.formats import Format

# Work is counted in 1982 beams.
REFINED_WORK = 8
WORK_PER_BATCH = 16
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

    @property
    def work(self) -> int:
        return self.deck.beam_count * (REFINED_WORK if self.refined else 1)

    def useful_jobs(self, asked: int) -> int:
        return max(1, min(asked, self.work // WORK_PER_JOB))

    def share(self, index: int, workers: int) -> Iterator[Batch]:
        """Every n-th batch, for one of n workers."""
        tasks, size = tasks_of(self.deck), WORK_PER_BATCH // (REFINED_WORK if self.refined else 1)
        for batch in islice(iter(lambda: list(islice(tasks, size)), []), index, None, workers):
            solved = [solve(task, self.refined, self.trace) for task in batch]
            notes: dict[str, str] = {}
            for each in solved:
                for note in each.own_notes:
                    notes.setdefault(note, f"{each.result.n} DS={each.result.ds:g}")
            text = "".join(
                self.layout.beam(each, task.opens) for each, task in zip(solved, batch, strict=True)
            )
            failed = sum(bool(each.result.reason) for each in solved)
            yield Batch(text, len(solved), failed, notes, solved * self.keep_solved)
