"""Compute batches and render their output, which any process can do."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.hinge.far_off import needs_a_correction
from eifler.hinge.labels import label_of
from eifler.hinge.results import Result
from eifler.inputs.method import Method
from eifler.output.corrections import Correction, correction_of
from eifler.output.remedies import in_a_run
from eifler.output.writers import Renderings, Writer
from eifler.runs.batches import Batch, Batches, solve_batch

NoteKey = tuple[str | None, str]  # a file, and a note


class RenderedBatch(NamedTuple):
    """What the main process needs of one batch."""

    renderings: Renderings
    not_computed: int
    without_curve: int
    methods: set[Method]
    notes: dict[NoteKey, str]  # each of each file, with the first beam that it concerns
    corrections: list[Correction]  # of a printout of 1982
    results: list[Result]  # only if a picture needs them


def rendered(
    batches: Batches, writer: Writer, keep_results: bool, index: int, workers: int
) -> Iterator[RenderedBatch]:
    """Every n-th batch, for one of n workers."""
    for batch in batches.share(index, workers):
        yield _rendered(batch, writer, keep_results)


def _rendered(batch: Batch, writer: Writer, keep_results: bool) -> RenderedBatch:
    shown = solve_batch(batch)
    with_file = writer.has_several_files

    notes: dict[NoteKey, str] = {}
    for each in shown:
        for note in in_a_run(each.result.reason, each.own_notes):
            if (key := (each.task.origin.file, note)) not in notes:
                notes[key] = label_of(each.task, with_file)

    corrections = [
        correction_of(label_of(each.task, with_file), each.result, each.converged)
        for each in shown
        if each.converged and needs_a_correction(each.result, each.converged)
    ]
    return RenderedBatch(
        renderings=[(each.task.origin.place, writer.render(each)) for each in shown],
        not_computed=sum(bool(each.result.reason) for each in shown),
        without_curve=sum(not each.result.curve for each in shown),
        methods={each.result.method for each in shown},
        notes=notes,
        corrections=corrections,
        results=[each.converged or each.result for each in shown] if keep_results else [],
    )
