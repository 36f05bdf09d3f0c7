"""Answer the page's requests, in several updates, so that a newer request can cut one short."""

import json
import re
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

from eifler.charts.chart import Panel
from eifler.classroom import controls, views
from eifler.classroom.faults import with_faults_explained
from eifler.classroom.presets import without_a_false_comment
from eifler.classroom.steps import worked_steps
from eifler.classroom.views import Shown
from eifler.decks.deck import Deck, parse_deck
from eifler.hinge.far_off import needs_a_correction
from eifler.hinge.labels import label_of
from eifler.hinge.solve import as_in_1982, solve
from eifler.hinge.tasks import Task, tasks_of
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam, as_cards
from eifler.inputs.checks import varied
from eifler.inputs.errors import DeckError
from eifler.inputs.method import Method
from eifler.inputs.source import Origin
from eifler.output.corrections import Corrections, correction_of
from eifler.output.rows import Csv
from eifler.output.writers import Printout, Writer

MOST_LETTERS = 30_000  # four whole bond tables take about 5,000
MOST_BEAMS = 200
SIZES = range(8, 29, 2)  # of Bild 60
USE_THE_COMMAND = "Download the deck, and run it with: python -m eifler deck.nml"

Update = dict[str, Any]


def answer(request: str) -> Iterator[str]:
    """Answer a request with updates, the most urgent first. page/types.d.ts describes both."""
    try:
        for update in _updates(**json.loads(request)):
            yield json.dumps(update, default=vars, allow_nan=False)
    except DeckError as error:
        yield json.dumps({"errors": [_located(problem) for problem in error.problems]})
    except ImportError as missing:
        lack = f"This deck needs {missing.name}, which the page lacks. {USE_THE_COMMAND}"
        yield json.dumps({"errors": [_located(lack)]})


def _updates(
    deck: str,
    moves: dict[str, float],
    method: str,
    beam: int,
    load: int,
    pin: dict[str, Any] | None = None,
) -> Iterator[Update]:
    _refuse_a_long_text(deck)
    typed = controls.with_whole_comments(deck)
    deck = controls.moved(typed, moves)
    if deck != typed:
        deck = without_a_false_comment(deck)
    yield {"deck": deck}
    try:
        read, tasks = _read(deck)
    except DeckError:
        yield {"sliders": controls.positions(deck)}  # with which the error can be mended
        raise
    chosen = min(beam, len(tasks) - 1)
    typed_bars = [task.with_bars_for(Method.CONVERGED) for task in tasks]
    yield {
        "sliders": controls.positions(deck, typed_bars[chosen] if tasks else None),
        "varied": controls.values_of(typed_bars[chosen]) if tasks else {},
    }

    shown = _shown(tasks[chosen], Method(method)) if tasks else None
    pinned = _pinned(pin["deck"], Method(pin["method"]), pin["beam"]) if pin else None
    notes = [_located(note)["text"] for note in read.notes]
    names = [label_of(task, typeset=True) for task in typed_bars]
    shows = {"deck": deck, "method": method, "beam": chosen, "load": load}
    yield {
        "view": views.beam_view(shown, load, notes)
        | {"beams": names, "chosen": chosen, "shows": shows},
        "pinned": views.pinned_view(pinned, pin["load"], shown) if pin else None,
    }

    every: list[Shown] = []
    for task in tasks:
        yield {"progress": len(every) / len(tasks)}
        every.append(_shown(task, Method(method)))
    yield _texts(read, every)

    yield {"steps": worked_steps(as_in_1982(shown.converged)) if shown else []}
    capacity = yield from _by_size(shown)
    pinned_capacity = yield from _by_size(pinned)
    yield {"capacity": capacity, "pinnedCapacity": pinned_capacity}


def _texts(deck: Deck, every: list[Shown]) -> Update:
    """The printout by the chosen method, with its corrections; and the CSV, which is converged."""
    corrections = Corrections()
    for each in every:
        if each.solved.converged and needs_a_correction(each.solved.result, each.converged.result):
            label = label_of(each.solved.task)
            corrections.add(correction_of(label, each.solved.result, each.converged.result))
    return {
        "printout": _written(Printout([deck]), [each.solved for each in every]),
        "corrections": with_faults_explained("\n".join(corrections.lines(len(every)))),
        "csv": _written(Csv([deck], Method.CONVERGED), [each.converged for each in every]),
    }


def _written(writer: Writer, beams: list[Solved]) -> str:
    untraced = (each._replace(of_1982=each.of_1982._replace(trace=None)) for each in beams)
    return "".join(map(str, writer.output([[(0, writer.render(each)) for each in untraced]])))


def _by_size(shown: Shown | None) -> Generator[Update, None, Panel | None]:
    """The beam's capacity by bar size. After each size it yields, to let a newer request in."""
    if not shown:
        return None
    others = []
    for task in _other_sizes(shown.converged.result.beam):
        others.append(_shown(task, shown.solved.result.method))
        yield {}
    return views.capacity_panel(shown, others)


def _refuse_a_long_text(deck: str) -> None:
    if len(deck) > MOST_LETTERS:
        raise DeckError(f"This deck is too long for the page. {USE_THE_COMMAND}")


@lru_cache(maxsize=4)
def _read(text: str) -> tuple[Deck, list[Task]]:
    """The deck and its single beams. Raises DeckError, also if they are too many."""
    deck = parse_deck(text, name="<deck>")
    if deck.beam_count > MOST_BEAMS:
        cause = f"This deck has {deck.beam_count} beams, and the page takes {MOST_BEAMS}."
        raise DeckError(f"{cause} {USE_THE_COMMAND}")
    return deck, list(tasks_of(deck))


def _pinned(deck: str, method: Method, beam: int) -> Shown | None:
    """The pinned beam. None if there is no such beam, as in a damaged link."""
    try:
        _refuse_a_long_text(deck)
        return _shown(_read(deck)[1][beam], method)
    except (DeckError, ImportError, IndexError):
        return None


def _shown(task: Task, method: Method) -> Shown:
    converged = _converged(task.inputs, task.ds, task.n, task.origin, task.opens)
    return Shown(converged if method is Method.CONVERGED else as_in_1982(converged), converged)


@lru_cache(maxsize=2 * MOST_BEAMS)
def _converged(beam: Beam, ds: float, n: int, origin: Origin, opens: bool) -> Solved:
    return solve(Task(beam, as_cards(beam), ds, n, origin, opens), Method.CONVERGED, trace=True)


def _other_sizes(beam: Beam) -> Iterator[Task]:
    """The same beam with as many bars of each size, where that makes a valid beam."""
    for size in SIZES:
        with suppress(DeckError):
            yield next(tasks_of(varied(beam, {"ds": size})))


def _located(message: str) -> dict[str, Any]:
    """A message of the reader, with its line set apart."""
    message = with_faults_explained(message)
    found = re.fullmatch(r"<deck>(?::(\d+))?: (.*)", message, re.DOTALL)
    if not (found and found[1]):
        return {"line": None, "text": found[2] if found else message}
    return {"line": int(found[1]), "text": f"Line {found[1]}: {found[2]}"}
