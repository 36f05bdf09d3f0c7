"""Compute batches and render their output, which any process can do."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.hinge.labels import label_of
from eifler.hinge.results import Result
from eifler.output.writers import Renderings, Writer
from eifler.runs.batches import Batches, solve_batch


class RenderedBatch(NamedTuple):
    """What the main process needs of one batch."""

    renderings: Renderings
    reasons: list[str]  # of the beams that are not computed
    without_curve: int
    notes: dict[tuple[int, str], str]  # each of each file, with the first beam that it concerns
    results: list[Result]  # only if a picture needs them


def rendered(
    batches: Batches, writer: Writer, keep_results: bool, index: int, workers: int
) -> Iterator[RenderedBatch]:
    """Every n-th batch, for one of n workers."""
    for batch in batches.share(index, workers):
        solved = solve_batch(batch)
        notes: dict[tuple[int, str], str] = {}
        for each in solved:
            reason = [f"not computed: {each.result.reason}"] if each.result.reason else []
            for note in (*reason, *each.own_notes):
                if (key := (each.task.origin.place, note)) not in notes:
                    notes[key] = label_of(each.task, with_file=len(writer.sources) > 1)
        renderings = [(each.task.origin.place, writer.render(each)) for each in solved]
        failed = [each.result.reason for each in solved if each.result.reason]
        flat = sum(not each.result.curve for each in solved)
        results = [each.result for each in solved] if keep_results else []
        yield RenderedBatch(renderings, failed, flat, notes, results)
