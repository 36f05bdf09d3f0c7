"""python -m eifler: read a deck, compute it, and write what was asked for."""

import argparse
import errno
import os
import sys
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import BinaryIO

from eifler.cli import workers
from eifler.cli.arguments import file_type, parse_arguments
from eifler.cli.exits import DONE, NOT_COMPUTED, guarded, tell
from eifler.decks.deck import Deck, read_deck, read_stream
from eifler.decks.groups import FURTHER_GROUPS, GROUPS, group_class, suggest_group
from eifler.further.group import Outcome
from eifler.hinge.pictures import Collector
from eifler.hinge.run import solve_all
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam
from eifler.inputs.choices import Choices
from eifler.inputs.errors import DeckError, quoted
from eifler.output import formats
from eifler.output.files import whole_file


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    return guarded(lambda: _run(parse_arguments(argv)))


class Tally:
    """What has to be said once at the end of a run, gathered as the results pass."""

    def __init__(self) -> None:
        self.notes: dict[str, str] = {}  # each with the first beam that it concerns
        self.not_computed = 0

    def watch(self, beams: Iterable[Solved]) -> Iterator[Solved]:
        for solved in beams:
            result = solved.result
            for note in solved.own_notes:
                self.notes.setdefault(note, f"{result.n} DS={result.ds:g}")
            self.not_computed += bool(result.reason)
            yield solved


def _run(args: argparse.Namespace) -> int:
    if args.template is not None:
        text = _template(args.template)
        with ExitStack() as stack:
            _write([text], _open_output(args.output, stack))
        return DONE
    deck = _read(args.deck, args.cards)
    outcomes = [group.compute() for group in deck.methods]
    tally, collector = Tally(), Collector(Choices(deck.study, deck.cases), deck.beam_count)
    with ExitStack() as stack:
        # Both files are opened first, so that a bad path is found before the work is done.
        output = _open_output(args.output, stack)
        picture = stack.enter_context(whole_file(args.plot)) if args.plot else None
        for note in (*args.notes, *deck.notes):
            tell("note", note)
        with closing(_results(deck, args, output.isatty())) as computed:
            results = tally.watch(collector.watch(computed) if picture else computed)
            _write(_formatted(results if deck.beam else None, outcomes, args), output)
        if picture:
            _plot(collector, outcomes, args, picture)
    for note, beam in tally.notes.items():
        tell("note", f"{note} [first at {beam}]")
    if not tally.not_computed:
        return DONE
    mend = "" if args.refined else "; --refined answers most such beams"
    tell("note", f"no result for {tally.not_computed} of {deck.beam_count} beams{mend}")
    return NOT_COMPUTED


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
        return read_stream(sys.stdin.buffer, cards=cards, name="<stdin>")
    except (OSError, AttributeError):  # sys.stdin is None if it was closed
        raise DeckError("standard input cannot be read") from None


def _open_output(path: str | None, stack: ExitStack) -> BinaryIO:
    if path not in (None, "-"):
        return stack.enter_context(whole_file(str(path)))
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    return sys.stdout.buffer  # bytes, so that lines end alike on every system


def _write(pieces: Iterable[str], output: BinaryIO) -> None:
    for piece in pieces:
        data = memoryview(piece.encode())
        while data:  # an unbuffered stream may take only a part
            data = data[output.write(data) :]
        output.flush()


def _results(
    deck: Deck, args: argparse.Namespace, to_screen: bool
) -> Generator[Solved, None, None]:
    work = deck.beam_count * (workers.REFINED_WORK if args.refined else 1)
    jobs = workers.useful_jobs(args.jobs, work)
    with workers.pool(jobs) as executor:
        results = solve_all(deck, args.refined, args.trace, executor, ahead=8 * jobs)
        if work >= workers.LONG_RUN and sys.stderr and sys.stderr.isatty():
            results = workers.with_progress(results, deck.beam_count, to_screen)
        yield from results


def _formatted(
    beams: Iterable[Solved] | None, outcomes: list[Outcome], args: argparse.Namespace
) -> Iterator[str]:
    method = "refined" if args.refined else "1982"
    results = None if beams is None else (solved.result for solved in beams)
    if args.format == "csv":
        return formats.as_csv(results, outcomes, method, args.curves)
    if args.format == "json":
        return formats.as_json(results or (), outcomes, method)
    return formats.as_text(beams or (), outcomes)


def _plot(
    collector: Collector, outcomes: list[Outcome], args: argparse.Namespace, file: BinaryIO
) -> None:
    from eifler.plots.drawing import save

    hinge = collector.chart()
    name = "standard input" if args.deck == "-" else os.path.basename(args.deck)
    title = "".join(letter if letter.isprintable() else "?" for letter in name)
    if hinge.panels:
        title += ", refined" if args.refined else ", as in 1982"
    panels = [*hinge.panels, *(panel for outcome in outcomes for panel in outcome.panels())]
    chart = replace(hinge, title=". ".join(filter(None, [title, hinge.title])), panels=panels)
    save(chart, file, file_type(args.plot))
