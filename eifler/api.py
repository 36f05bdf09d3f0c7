"""The functions of the public API that compute, print and draw (docs/api.md).

In each, refined=True asks for the converged method, and refined=False for that of 1982.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import TYPE_CHECKING, Any

from eifler.hinge.results import Result
from eifler.hinge.tasks import Beams, count_of, items_of, not_beams, task_of, tasks_of
from eifler.inputs.beam import Beam
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Source, files_of
from eifler.output.group_printout import group_printout
from eifler.output.printout import beam_printout
from eifler.output.writers import outcomes_of
from eifler.runs.batches import Batches
from eifler.runs.executors import in_order
from eifler.runs.request import Request, method_for, named_by, solved_for

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from matplotlib.figure import Figure


def compute(beam: Beam | Result, *, refined: bool | None = None) -> Result:
    """Compute one beam. It is converged; refined=False gives the digits of 1982.

    A Result stands for its beam, and keeps its method unless `refined` is given.
    Raises DeckError if it stands for a series of beams.
    """
    if not isinstance(beam, Beam | Result):
        if isinstance(beam, Source | list | tuple):
            raise DeckError(f"compute takes a Beam, not {type(beam).__name__}; see compute_all")
        raise not_beams(beam)
    first, *more = islice(tasks_of(beam), 2)
    if more:
        raise DeckError("DSN or NE makes this a series of beams; use compute_all")
    return solved_for(first, Request(named_by(refined))).result


def compute_all(
    beams: Beams,
    *,
    refined: bool | None = None,
    executor: "Executor | None" = None,
    ahead: int = 32,
    fast: bool = True,
) -> Iterator[Result]:
    """Every beam of a Deck, a Table, a Beam or several of them, in order and as it is asked for.

    The method is chosen as in `compute`.

    Any concurrent.futures.Executor will do. It is given small batches, at most `ahead` at a
    time, so memory stays flat; raise that for a pool of more than about 16 workers.

    A large run is compiled if numba is installed, with the same results. fast=False forbids that.
    """
    if executor is not None and not hasattr(executor, "submit"):
        kind = type(executor).__name__
        raise DeckError(f"executor must be a concurrent.futures.Executor, not {kind}")
    batches = Batches(beams, Request(named_by(refined)), fast)
    return (solved.result for solved in in_order(batches, executor, ahead))


def printout(source: Beams, *, refined: bool | None = None, trace: bool = False) -> str:
    """The printout for a Deck, a Table, a Beam, a Result, or several of them.

    It is what --format text gives. Unless `refined` is given, a Deck or a Beam prints as in 1982,
    and a Result keeps its method. A Table or what_if prints converged, but as in 1982 with a trace.
    """
    request = Request(named_by(refined), is_a_printout=True, trace=trace)
    texts: list[str] = []
    last: Result | None = None
    for each in items_of(source):
        count_of(each)  # which refuses a series over the limit
        for task in tasks_of(each):
            one = solved_for(task, request)
            opens = last is None or not _same_series(last, one.result)
            texts.append(beam_printout(one._replace(task=one.task._replace(opens=opens))))
            last = one.result
        texts += map(group_printout, outcomes_of(each))
    return "".join(texts)


def as_rows(
    source: Beams, *, refined: bool | None = None, curves: bool = False
) -> list[dict[str, Any]]:
    """A flat dictionary for each beam, with the columns of the CSV, for pandas.DataFrame.

    It takes what `compute_all` takes. With `curves` there is one for each point of each curve.
    """
    from eifler.output.rows import beam_records, cells_of, hinge_columns

    columns = hinge_columns(curves)
    return [
        dict(zip(columns, cells_of(record, columns), strict=True))
        for result in _results(items_of(source), refined)
        for record in beam_records(result, curves)
    ]


def plot(source: Beams, *, refined: bool | None = None) -> "Figure":
    """The picture that --plot draws, as a Figure. It takes what `compute_all` takes."""
    from eifler.charts.drawing import figure_of
    from eifler.pictures.collector import Collector

    given = list(items_of(source))
    results = list(_results(given, refined))
    changed = any(result.what_if for result in results)
    collector = Collector(len(results), changed)
    for result in results:
        collector.add(result)
    files = [each.file for each in files_of(given)] or list({result.source for result in results})
    chart = collector.whole_chart(files, [each for one in given for each in outcomes_of(one)])
    if not chart.panels:
        raise DeckError("there is no beam to draw")
    return figure_of(chart)


def _results(given: Iterable[Any], refined: bool | None) -> Iterator[Result]:
    """The Result of each beam. One that is given is computed again only for another method."""
    request = Request(named_by(refined))

    def is_ready(each: object) -> bool:
        return isinstance(each, Result) and method_for(task_of(each).origin, request) is each.method

    for ready, run in groupby(given, is_ready):
        items = list(run)
        yield from items if ready else compute_all(items, refined=refined)


def _same_series(last: Result, now: Result) -> bool:
    same_deck = (last.inputs, last.method) == (now.inputs, now.method)
    return same_deck and not now.what_if and (last.ds, last.n) < (now.ds, now.n)
