"""Compute batches and render their output, which any process can do."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.hinge.labels import label_of
from eifler.hinge.results import Result
from eifler.hinge.solve import ALSO_WHEN_REFINED
from eifler.output.writers import Renderings, Writer
from eifler.runs.batches import Batches, solve_batch


class RenderedBatch(NamedTuple):
    """What the main process needs of one batch."""

    renderings: Renderings
    not_computed: int
    refining_may_help: bool  # with any of those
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
        failed = [each.result for each in solved if each.result.reason]
        may_help = any(map(_refining_may_help, failed))
        flat = sum(not each.result.curve for each in solved)
        results = [each.result for each in solved] if keep_results else []
        yield RenderedBatch(renderings, len(failed), may_help, flat, notes, results)


def _refining_may_help(failed: Result) -> bool:
    """Whether to advise --refined. With a user's own tables, the cause may well lie in those."""
    by_1982 = failed.method == "1982" and failed.reason not in ALSO_WHEN_REFINED
    return by_1982 and not failed.own_tables
