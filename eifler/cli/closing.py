"""The notes that close a run. Each is told once for each file."""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from eifler.cli.arguments import writes_to_the_screen
from eifler.cli.rendering import NoteKey, RenderedBatch
from eifler.inputs.method import Method
from eifler.output.corrections import Corrections
from eifler.output.writers import Writer
from eifler.runs.batches import Batches


@dataclass
class Tally:
    """What the batches have brought so far, besides their output."""

    notes: dict[NoteKey, str] = field(default_factory=dict)  # as in RenderedBatch
    not_computed: int = 0
    without_curve: int = 0
    methods: set[Method] = field(default_factory=set)
    corrections: Corrections = field(default_factory=Corrections)

    def add(self, batch: RenderedBatch) -> None:
        self.without_curve += batch.without_curve
        self.not_computed += batch.not_computed
        self.methods |= batch.methods
        for correction in batch.corrections:
            self.corrections.add(correction)
        for note, first in batch.notes.items():
            self.notes.setdefault(note, first)


def closing_notes(
    tally: Tally, batches: Batches, writer: Writer, args: argparse.Namespace
) -> Iterator[str]:
    if not (args.format == "summary" and writes_to_the_screen(args)):  # which has just shown them
        for (_, note), first in tally.notes.items():
            yield f"{note} [first at {first}]"
    if len(tally.methods) > 1:
        yield (
            "this printout has both methods: decks as in 1982, and tables converged;"
            " --1982 or --refined gives only one"
        )
    elif args.trace and Method.CONVERGED in tally.methods:
        yield "this printout has both methods: its results are converged, and its trace is of 1982"
    if args.curves:
        yield from _on_curves(tally.without_curve, batches.count, writer)
    if batches.missed_compiled_code():
        yield "`python -m eifler --compile`, run once, makes such runs several times as fast"
    if tally.not_computed:
        yield f"no result for {tally.not_computed} of {batches.count} beams"
    if table := tally.corrections.lines(batches.count):
        yield from table
        yield "the printout keeps the faults of the 1982 program; docs/faults.md lists them"


def _on_curves(without_curve: int, total: int, writer: Writer) -> Iterator[str]:
    if without_curve == total and not any(each.curve for each in chain(*writer.outcomes)):
        yield "--curves gives only a header, since nothing here has a curve"
    elif without_curve:
        yield f"--curves has no row for {without_curve} of {total} beams, which have no curve"
