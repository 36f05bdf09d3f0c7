"""What the command writes, for Python programs: the printout, flat rows and the picture."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any

from eifler.hinge.results import Result
from eifler.hinge.run import compute_all, solve_all
from eifler.hinge.solve import solve
from eifler.hinge.tasks import is_collection, task_of
from eifler.hinge.what_if import WhatIf
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Several, Source, study_of, values_of
from eifler.output.formats import outcomes_of
from eifler.output.group_printout import group_printout
from eifler.output.printout import beam_printout

if TYPE_CHECKING:
    from matplotlib.figure import Figure

One = Source | Beam | Result
Given = One | Iterable[One]


def printout(source: Given, *, refined: bool = False, trace: bool = False) -> str:
    """What the command prints for a Deck, a Table, a Beam, a Result, or several of them.

    A Result keeps its own method, whatever `refined` says.
    """
    pieces: list[str] = []
    last: Result | None = None
    for each in _listed(source):
        if isinstance(each, Result):
            solved: Iterable[Solved] = [solve(task_of(each), each.method == "refined", trace)]
        else:
            solved = solve_all(each, refined, trace)
        for one in solved:
            opens = last is None or not _same_series(last, one.result)
            pieces.append(beam_printout(one._replace(task=one.task._replace(opens=opens))))
            last = one.result
        pieces += map(group_printout, outcomes_of(each))
    return "".join(pieces)


def as_rows(source: Given, *, refined: bool = False, curves: bool = False) -> list[dict[str, Any]]:
    """A flat dictionary for each beam, with the columns of the CSV, for pandas.DataFrame.

    It takes what `printout` takes. With `curves` there is one for each point of each curve.
    """
    from eifler.output.rows import beam_records, cells_of, hinge_columns

    columns = hinge_columns(curves)
    return [
        dict(zip(columns, cells_of(record, columns), strict=True))
        for result in _results(_listed(source), refined)
        for record in beam_records(result, curves)
    ]


def plot(source: Given, *, refined: bool = False) -> "Figure":
    """The picture that --plot draws, as a matplotlib Figure. It takes what `printout` takes."""
    from eifler.pictures.collector import Collector
    from eifler.plots.drawing import figure_of

    given = _listed(source)
    results = list(_results(given, refined))
    sources = [each for each in given if isinstance(each, Source)]
    changed = any(result.what_if for result in results)
    if len(sources) == len(given) and not changed:
        study = Several(sources).as_study()
    else:
        beams = list(dict.fromkeys(r.inputs for r in results if r.what_if in (None, AS_GIVEN)))
        study = study_of(values_of(beams), len(beams))
    collector = Collector(study, len(results), changed)
    for result in results:
        collector.add(result)
    named = [each.file for each in sources if not isinstance(each, WhatIf)]
    files = named or list({result.source for result in results})
    chart = collector.whole_chart(files, [each for one in given for each in outcomes_of(one)])
    if not chart.panels:
        raise DeckError("there is no beam to draw")
    return figure_of(chart)


def _listed(source: Any) -> list[Any]:
    return list(source) if is_collection(source) else [source]


def _results(given: list[Any], refined: bool) -> Iterator[Result]:
    for computed, run in groupby(given, lambda each: isinstance(each, Result)):
        items = list(run)
        yield from items if computed else compute_all(items, refined=refined)


def _same_series(last: Result, now: Result) -> bool:
    same_deck = (last.inputs, last.method) == (now.inputs, now.method)
    return same_deck and not now.what_if and (last.ds, last.n) < (now.ds, now.n)
