"""Notes on options that do not do what the user may expect of them with this input."""

import argparse
from collections.abc import Iterator, Sequence

from eifler.cli.arguments import PICTURE_TYPES, file_type
from eifler.decks.deck import Deck
from eifler.inputs.doubts import NO_INTERVAL
from eifler.inputs.source import Several, Source


def notes_on_options(args: argparse.Namespace, sources: Sequence[Source]) -> Iterator[str]:
    kind = file_type(args.output or "")
    if kind in ("csv", "json", "xlsx") and kind != args.format and not args.printout_asked:
        written = "the printout" if args.format == "text" else f"--format {args.format}"
        yield f"-o writes {written}, whatever the file is called; use --format {kind}"
    elif kind in PICTURE_TYPES:
        yield "-o writes no picture, whatever the file is called; use --plot"
    decks = [source for source in sources if isinstance(source, Deck)]
    groups = list(dict.fromkeys(group.group for deck in decks for group in deck.methods))
    if args.cards and not decks:
        yield "--cards has no effect on a table"
    if args.format == "summary" and groups:
        yield f"the summary shows only the hinge, and leaves out &{', &'.join(groups)}"
    if not any(map(len, sources)):
        for option in ("refined", "trace", "what_if"):
            if getattr(args, option):
                yield f"--{option.replace('_', '-')} has no effect, since there is no hinge here"
        return
    if args.trace and any(Several(sources).input_values()["abst"]):
        yield "--trace shows the 1982 working, and there is none for a beam with two loads (ABST)"
    if args.what_if and args.format != "summary":  # which says so itself
        yield f"--what-if: {NO_INTERVAL}"
    if args.what_if and not args.refined:
        yield "without --refined, the numerical error of 1982 is mixed into what --what-if shows"
