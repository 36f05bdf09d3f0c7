"""Compute beams one after another or on an executor, always in their order."""

from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING

from eifler.hinge.working import Solved
from eifler.runs.batches import Batches, solve_batch

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future


def in_order(batches: Batches, executor: "Executor | None", ahead: int) -> Iterator[Solved]:
    """Each beam of the batches. At most `ahead` of them are with the executor at a time."""
    batches.prepare()  # as for one process, since an executor does not tell its size
    if executor is None:
        for batch in batches.share(size=1):
            yield from solve_batch(batch)
    else:
        pending: deque[Future[list[Solved]]] = deque()
        try:
            for batch in batches.share():
                pending.append(executor.submit(solve_batch, batch))
                if len(pending) >= ahead:
                    yield from pending.popleft().result()
            while pending:
                yield from pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()
