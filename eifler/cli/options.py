"""Notes on options that do not do what the user may expect of them with this input."""

import argparse
from collections.abc import Iterator, Sequence

from eifler.cli.arguments import FORMATS_BY_ENDING, PICTURE_TYPES, file_type
from eifler.decks.deck import Deck
from eifler.inputs.doubts import AS_GIVEN, NO_INTERVAL
from eifler.inputs.method import Method
from eifler.inputs.source import Origin, Several, Source
from eifler.runs.request import Request, method_for


def notes_on_options(
    args: argparse.Namespace, sources: Sequence[Source], request: Request
) -> Iterator[str]:
    kind = file_type(args.output or "")
    if kind in FORMATS_BY_ENDING and args.format not in (kind, "text"):
        yield f"-o writes --format {args.format}, although the file's name ends in .{kind}"
    elif kind in PICTURE_TYPES:
        yield "-o writes no picture, whatever the file is called; use --plot"
    decks = [source for source in sources if isinstance(source, Deck)]
    groups = list(dict.fromkeys(group.group for deck in decks for group in deck.methods))
    if args.cards and not decks:
        yield "--cards has no effect on a table"
    if args.format == "summary" and groups:
        yield f"the summary shows only the hinge, and leaves out &{', &'.join(groups)}"
    if not any(map(len, sources)):
        of_the_hinge = {f"--{args.method}": bool(args.method)}
        of_the_hinge |= {"--trace": args.trace, "--what-if": args.what_if}
        for option, is_given in of_the_hinge.items():
            if is_given:
                yield f"{option} has no effect, since there is no hinge here"
        return
    if args.trace and any(Several(sources).input_values()["abst"]):
        yield "--trace shows the 1982 working, and there is none for a beam with two loads (ABST)"
    if args.what_if and args.format != "summary":  # which says so itself
        yield f"--what-if: {NO_INTERVAL}"
    if args.what_if and method_for(Origin(what_if=AS_GIVEN), request) is Method.OF_1982:
        yield "the numerical error of 1982 is mixed into what --what-if shows"
