"""The output in finished pieces, one for each batch, which any process can make."""

from collections.abc import Iterator
from typing import NamedTuple

from eifler.hinge.batches import Batches, solve_batch
from eifler.hinge.working import Solved
from eifler.output.formats import Format


class Piece(NamedTuple):
    text: str
    beams: int
    not_computed: int
    notes: dict[str, str]  # each with the first beam that it concerns
    solved: list[Solved]  # only if a picture needs them


def pieces(
    batches: Batches, layout: Format, keep_solved: bool, index: int, workers: int
) -> Iterator[Piece]:
    """Every n-th piece, for one of n workers."""
    for batch in batches.share(index, workers):
        solved = solve_batch(batch)
        notes: dict[str, str] = {}
        for each in solved:
            for note in each.own_notes:
                if note not in notes:
                    notes[note] = f"{each.result.n} DS={each.result.ds:g}"
        text = "".join(map(layout.beam, solved))
        failed = sum(each.result.reason is not None for each in solved)
        yield Piece(text, len(solved), failed, notes, solved if keep_solved else [])
