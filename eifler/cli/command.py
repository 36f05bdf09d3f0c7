"""python -m eifler: read a deck, compute it, and write what was asked for."""

import argparse
import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import BinaryIO

from eifler.cli import workers
from eifler.cli.arguments import file_type, parse_arguments
from eifler.cli.exits import DONE, FAILED, NOT_COMPUTED, cannot_write, guarded, tell
from eifler.cli.pieces import pieces
from eifler.cli.streams import Write, blocking, standard_output, write_to
from eifler.decks.deck import Deck, read_deck, read_stream
from eifler.decks.groups import FURTHER_GROUPS, GROUPS, group_class, suggest_group
from eifler.further.group import Outcome
from eifler.hinge.batches import Batches, cores
from eifler.hinge.speed import compiled_kernels
from eifler.inputs.beam import Beam
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError, quoted
from eifler.output.files import whole_file
from eifler.output.formats import Csv, Format, Json
from eifler.pictures.collector import Collector
from eifler.plots.drawing import save

# In the units of Batches.work:
WORK_PER_JOB = 50  # with less, starting a process costs more than it saves
LONG_RUN = 200  # gets a progress bar


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    return guarded(lambda: _run(parse_arguments(argv)))


def _run(args: argparse.Namespace) -> int:
    if args.template is not None:
        text = _template(args.template)
        with _output(args.output) as write:
            write(text)
        return DONE
    if args.compile:
        return _compile()
    deck = _read(args.deck, args.cards)
    outcomes = [group.compute() for group in deck.methods]
    layout = _format(args, deck, outcomes)
    collector = Collector(Choices(deck.study, deck.cases), deck.beam_count)
    with ExitStack() as picture_stack, ExitStack() as output_stack:
        # Both files are opened first, so that a bad path is found before the work is done.
        write = output_stack.enter_context(_output(args.output))
        picture = picture_stack.enter_context(whole_file(args.plot)) if args.plot else None
        for note in (*args.notes, *deck.notes):
            tell("note", note)
        status = _compute(deck, layout, args, write, collector)
        # Each file is finished on its own, so that neither is lost if the other fails.
        try:
            output_stack.close()
        except OSError as error:
            status = cannot_write(error)
        if picture:
            _plot(collector, outcomes, args, picture)
    return status


def _compute(
    deck: Deck, layout: Format, args: argparse.Namespace, write: Write, collector: Collector
) -> int:
    """Write the results as they come. Each note is told once, at the end."""
    batches = Batches(deck, args.refined, args.trace, fast=not args.no_fast)
    notes: dict[str, str] = {}
    not_computed, total = 0, batches.count
    jobs = useful_jobs(batches.work, args.jobs or cores())
    batches.prepare(min(jobs, cores()))
    if batches.work >= LONG_RUN:
        gc.freeze()  # what is loaded by now stays, so the collector need never look at it
    with workers.shared(partial(pieces, batches, layout, bool(args.plot)), jobs) as finished:
        if batches.work >= LONG_RUN:
            from eifler.cli.progress import with_progress

            on_screen = args.output in (None, "-") and os.isatty(1)
            finished = with_progress(finished, total, on_screen)
        write(layout.head)
        for index, piece in enumerate(finished):
            write(piece.text if index else piece.text.removeprefix(layout.separator))
            notes |= {note: first for note, first in piece.notes.items() if note not in notes}
            not_computed += piece.not_computed
            for solved in piece.solved:
                collector.add(solved)
    write(layout.tail)
    batches.finish()
    for note, first in notes.items():
        tell("note", f"{note} [first at {first}]")
    if not_computed:
        mend = "" if args.refined else "; --refined answers most such beams"
        tell("note", f"no result for {not_computed} of {total} beams{mend}")
    return NOT_COMPUTED if not_computed else DONE


def useful_jobs(work: int, asked: int) -> int:
    return max(1, min(asked, work // WORK_PER_JOB))


def _compile() -> int:
    try:
        compiled_kernels(refined=True)
    except Exception as error:
        tell("error", f"cannot compile: {str(error).strip() or type(error).__name__}")
        return FAILED
    tell("note", "both methods are compiled, and large runs will use them")
    return DONE


def _template(name: str) -> str:
    from eifler.decks.writer import STUDY_TEMPLATES, template

    group = name.upper().removeprefix("&")
    if group not in GROUPS:
        _, mend = suggest_group(group, "")
        raise DeckError(f"--template: unknown group {quoted(name)}; {mend}")
    if group in FURTHER_GROUPS:
        return template(group_class(group))
    return template(Beam) + STUDY_TEMPLATES.get(group, "")


def _read(path: str, cards: bool) -> Deck:
    if path != "-":
        return read_deck(path, cards=cards)
    try:
        with blocking(sys.stdin):
            return read_stream(sys.stdin.buffer, cards=cards, name="<stdin>")
    except (OSError, AttributeError):  # sys.stdin is None if it was closed
        raise DeckError("standard input cannot be read") from None


@contextmanager
def _output(path: str | None) -> Iterator[Write]:
    if path is None or path == "-":
        with standard_output() as write:
            yield write
    else:
        with whole_file(path) as file:
            yield partial(write_to, file)


def _format(args: argparse.Namespace, deck: Deck, outcomes: list[Outcome]) -> Format:
    method = "refined" if args.refined else "1982"
    if args.format == "csv":
        return Csv(outcomes, method, deck.beam is not None, args.curves)
    return Json(outcomes, method) if args.format == "json" else Format(outcomes)


def _plot(
    collector: Collector, outcomes: list[Outcome], args: argparse.Namespace, file: BinaryIO
) -> None:
    hinge = collector.chart()
    name = "standard input" if args.deck == "-" else os.path.basename(args.deck)
    title = "".join(letter if letter.isprintable() else "?" for letter in name)
    if hinge.panels:
        title += ", refined" if args.refined else ", as in 1982"
    panels = [*hinge.panels, *(panel for outcome in outcomes for panel in outcome.panels())]
    chart = replace(hinge, title=". ".join(filter(None, [title, hinge.title])), panels=panels)
    save(chart, file, file_type(args.plot))
