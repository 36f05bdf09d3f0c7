"""The output in finished pieces, one for each batch, which any process can make."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.hinge.batches import Batches, solve_batch
from eifler.hinge.labels import label_of
from eifler.hinge.results import Result
from eifler.output.formats import Format, Parts


class Piece(NamedTuple):
    parts: Parts
    reasons: list[str]  # of the beams that are not computed
    without_curve: int
    notes: dict[tuple[int, str], str]  # each of each file, with the first beam that it concerns
    results: list[Result]  # only if a picture needs them


def pieces(
    batches: Batches, layout: Format, keep_results: bool, index: int, workers: int
) -> Iterator[Piece]:
    """Every n-th piece, for one of n workers."""
    for batch in batches.share(index, workers):
        solved = solve_batch(batch)
        notes: dict[tuple[int, str], str] = {}
        for each in solved:
            reason = [f"not computed: {each.result.reason}"] if each.result.reason else []
            for note in (*reason, *each.own_notes):
                if (key := (each.task.origin.place, note)) not in notes:
                    notes[key] = label_of(each.task, with_file=len(layout.sources) > 1)
        parts = [(each.task.origin.place, layout.part(each)) for each in solved]
        failed = [each.result.reason for each in solved if each.result.reason]
        flat = sum(not each.result.curve for each in solved)
        results = [each.result for each in solved] if keep_results else []
        yield Piece(parts, failed, flat, notes, results)
