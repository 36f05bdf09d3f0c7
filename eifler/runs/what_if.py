"""--what-if: each beam as given, and then with each open input changed in turn."""

from collections.abc import Iterable, Iterator
from itertools import compress, repeat

from eifler.hinge.results import Result
from eifler.hinge.tasks import Beams, count_of, items_of, tasks_of
from eifler.inputs.beam import Beam, single
from eifler.inputs.checks import varied
from eifler.inputs.doubts import AS_GIVEN, DOUBTS, Doubt
from eifler.inputs.errors import DeckError
from eifler.inputs.method import Method
from eifler.inputs.source import Origin, Source, files_of
from eifler.inputs.study import MOST_BEAMS

_UNCHANGED = Doubt(AS_GIVEN, lambda beam: {})


def what_if(beams: Beams) -> Source:
    """Turn each beam into seven: as given, and with each of six open inputs changed.

    It takes what compute_all takes. Hand what it returns to compute_all, printout, as_rows or
    plot; the field what_if tells the seven apart. Their spread is no confidence interval.
    """
    return WhatIf(list(items_of(beams)))


class WhatIf(Source):
    """The beams of another source, each followed by its changed ones."""

    def __init__(self, given: list[Beam | Source | Result]) -> None:
        self.given, self.file, self.beam_count = given, None, 0
        if (1 + len(DOUBTS)) * (count_of(given) or 0) > MOST_BEAMS:
            limit = f"the limit of {MOST_BEAMS:,} beams"
            raise DeckError(f"with seven for each beam, --what-if asks for more than {limit}")
        notes = {note: None for each in given if isinstance(each, Source) for note in each.notes}
        for task in tasks_of(given):
            if task.origin.what_if:
                raise DeckError("these beams come from what_if already")
            self.beam_count += 1
            for doubt in DOUBTS:
                if cause := doubt.obstacle(task.inputs):
                    notes[f"--what-if leaves out '{doubt.label}' where {cause}"] = None
                else:
                    self.beam_count += 1
        self.notes = tuple(notes)

    def entries(self, wanted: Iterator[bool]) -> Iterator[tuple[Beam, Origin]]:
        for task in tasks_of(self.given):
            beam, origin = task.inputs, task.origin._replace(bars=(task.ds, task.n))
            doubts = [doubt for doubt in (_UNCHANGED, *DOUBTS) if not doubt.obstacle(beam)]
            for doubt in compress(doubts, wanted):
                yield varied(beam, doubt.changes(beam)), origin._replace(what_if=doubt.label)

    def files(self) -> list[Source]:
        return files_of(self.given)

    def origins(self) -> Iterable[Origin]:
        return (origin for _, origin in self.entries(repeat(True)))

    def __iter__(self) -> Iterator[Beam]:
        typed = (task.with_bars_for(Method.CONVERGED) for task in tasks_of(self))
        return (single(task.inputs, task.ds, task.n) for task in typed)

    def __len__(self) -> int:
        return self.beam_count
