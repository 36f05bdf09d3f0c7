"""Answer the page's requests, in several updates, so that a newer request can cut one short."""

import json
import re
from collections.abc import Generator, Iterator
from functools import lru_cache
from typing import Any

from eifler.charts.chart import Panel
from eifler.classroom import controls, views
from eifler.classroom.steps import worked_steps
from eifler.classroom.titles import title_of, without_a_false_comment
from eifler.classroom.words import on_the_page
from eifler.decks.deck import Deck, parse_deck
from eifler.hinge.labels import label_of
from eifler.hinge.solve import solve
from eifler.hinge.tasks import Task, tasks_of
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam, as_cards
from eifler.inputs.checks import varied
from eifler.inputs.errors import DeckError
from eifler.inputs.source import Origin
from eifler.output.rows import Csv
from eifler.output.writers import Printout

MOST_LETTERS = 30_000  # four whole bond tables take about 5,000
MOST_BEAMS = {False: 200, True: 50}  # as in 1982, and refined
SIZES = range(8, 29, 2)  # of Bild 60
USE_THE_COMMAND = "Download the deck, and run it with: python -m eifler deck.nml"
REFINED_ANSWERS = "Choose Refined, which has an answer."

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
    refined: bool,
    beam: int,
    load: int,
    pin: dict[str, Any] | None = None,
) -> Iterator[Update]:
    _refuse_a_long_text(deck)
    typed = controls.with_whole_comments(deck)
    deck = controls.moved(typed, moves)
    if deck != typed:
        deck = without_a_false_comment(deck)
    yield {"deck": deck, "title": title_of(deck)}
    try:
        read, tasks = _read(deck, refined)
    except DeckError:
        yield {"sliders": controls.positions(deck)}  # with which the error can be mended
        raise
    chosen = min(beam, len(tasks) - 1)
    yield {"sliders": controls.positions(deck, tasks[chosen] if tasks else None)}
    writers = {"printout": Printout([read], refined), "csv": Csv([read], refined)}

    shown = _solved(tasks[chosen], refined) if tasks else None
    pinned = _pinned(pin["deck"], pin["refined"], pin["beam"]) if pin else None
    notes = [_located(note)["text"] for note in read.notes]
    names = [label_of(task, typeset=True) for task in tasks]
    shows = {"deck": deck, "refined": refined, "beam": chosen, "load": load}
    view = views.beam_view(shown, load, notes)
    if shown and shown.result.reason and _solved(shown.task, True).result.status == "ok":
        view["headline"] = f"{view['headline'].removesuffix('; choose Refined')}. {REFINED_ANSWERS}"
    yield {
        "view": view | {"beams": names, "chosen": chosen, "shows": shows},
        "pinned": views.pinned_view(pinned, pin["load"], shown) if pin else None,
    }

    every: list[Solved] = []
    for task in tasks:
        yield {"progress": len(every) / len(tasks)}
        every.append(_solved(task, refined)._replace(task=task, trace=None))
    yield {
        name: "".join(map(str, writer.output([[(0, writer.render(each)) for each in every]])))
        for name, writer in writers.items()
    }

    yield {"steps": worked_steps(_solved(tasks[chosen], False)) if tasks else []}
    capacity = yield from _by_size(shown)
    pinned_capacity = yield from _by_size(pinned)
    yield {"capacity": capacity, "pinnedCapacity": pinned_capacity}


def _by_size(solved: Solved | None) -> Generator[Update, None, Panel | None]:
    """The beam's capacity by bar size. After each size it yields, to let a newer request in."""
    if not solved:
        return None
    others = []
    for task in _other_sizes(solved.result.beam):
        others.append(_solved(task, solved.result.method == "refined").result)
        yield {}
    return views.capacity_panel(solved.result, others)


def _refuse_a_long_text(deck: str) -> None:
    if len(deck) > MOST_LETTERS:
        raise DeckError(f"This deck is too long for the page. {USE_THE_COMMAND}")


@lru_cache(maxsize=4)
def _read(text: str, refined: bool) -> tuple[Deck, list[Task]]:
    """The deck and its single beams. Raises DeckError, also if they are too many."""
    deck = parse_deck(text, name="<deck>")
    if deck.beam_count > MOST_BEAMS[refined]:
        limit = f"{MOST_BEAMS[refined]} refined" if refined else MOST_BEAMS[refined]
        raise DeckError(
            f"This deck has {deck.beam_count} beams, and the page takes {limit}. {USE_THE_COMMAND}"
        )
    return deck, list(tasks_of(deck))


def _pinned(deck: str, refined: bool, beam: int) -> Solved | None:
    """The pinned beam. None if there is no such beam, as in a damaged link."""
    try:
        _refuse_a_long_text(deck)
        return _solved(_read(deck, refined)[1][beam], refined)
    except (DeckError, ImportError, IndexError):
        return None


def _solved(task: Task, refined: bool) -> Solved:
    return _solve(task.inputs, task.ds, task.n, task.origin, refined)


@lru_cache(maxsize=2 * MOST_BEAMS[False])
def _solve(beam: Beam, ds: float, n: int, origin: Origin, refined: bool) -> Solved:
    return solve(Task(beam, as_cards(beam), ds, n, origin), refined, trace=not refined)


def _other_sizes(beam: Beam) -> Iterator[Task]:
    """The same beam with as many bars of each size, where that makes a valid beam."""
    for size in SIZES:
        try:
            task = next(tasks_of([varied(beam, {"ds": size})]))
        except DeckError:
            continue
        if task.n == beam.na:
            yield task


def _located(message: str) -> dict[str, Any]:
    """A message of the reader, with its line set apart."""
    message = on_the_page(message)
    found = re.fullmatch(r"<deck>(?::(\d+))?: (.*)", message, re.DOTALL)
    if not (found and found[1]):
        return {"line": None, "text": found[2] if found else message}
    return {"line": int(found[1]), "text": f"Line {found[1]}: {found[2]}"}
