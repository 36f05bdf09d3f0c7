"""python -m eifler.classroom: write the classroom page as one file."""

import sys
from collections.abc import Sequence

from eifler.classroom.building import page
from eifler.classroom.content import notes_on, presets_of
from eifler.classroom.libraries import fetched
from eifler.cli.exits import DONE, Parser, guarded, tell
from eifler.output.files import whole_file
from eifler.output.guard import spare_inputs


def run(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        prog="python -m eifler.classroom",
        description="Write the classroom page as one HTML file, which works without a network.",
        epilog="The first run needs npm, from Node.js, to fetch the page's libraries.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("decks", nargs="*", metavar="DECK", help="the page's presets, in place of ours")
    add("-o", "--output", metavar="FILE", default="hinge.html", help="default: hinge.html")
    args = parser.parse_intermixed_args(argv)
    presets = presets_of(args.decks)
    spare_inputs(args.output, "-o")
    for note in notes_on(presets):
        tell("note", note)
    with whole_file(args.output) as file:
        data = page(presets, fetched(lambda text: tell("note", text)))
        file.write(data)
    tell("note", f"{args.output} has {len(data) / 1e6:.1f} MB; open it in a browser")
    return DONE


if __name__ == "__main__":
    sys.exit(guarded(run))
