"""python -m eifler.classroom: write the classroom page as one file."""

import sys
from collections.abc import Sequence

from eifler.classroom.building import MOST_BYTES, content_of, page
from eifler.classroom.content import notes_on, presets_of
from eifler.classroom.libraries import fetched
from eifler.cli.exits import DONE, Parser, guarded, tell
from eifler.decks.files import printable
from eifler.inputs.errors import DeckError
from eifler.output.files import whole_file, would_replace_a_file
from eifler.output.guard import spare_inputs

USUAL_NAME = "hinge.html"


def run(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        prog="python -m eifler.classroom",
        description="Write the classroom page as one HTML file, which works without a network.",
        epilog="The first run needs npm, from Node.js, to fetch the page's libraries.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("decks", nargs="*", metavar="DECK", help="the page's presets, in place of ours")
    add("-o", "--output", metavar="FILE", help=f"default: {USUAL_NAME}")
    args = parser.parse_intermixed_args(argv)
    presets = presets_of(args.decks)
    path = args.output or USUAL_NAME
    spare_inputs(path, "-o")
    _spare_work(path, is_named=bool(args.output))
    for note in notes_on(presets):
        tell("note", note)
    with whole_file(path) as file:
        data = page(presets, fetched(lambda text: tell("note", text)))
        file.write(data)
    tell("note", f"{path} has {len(data) / 1e6:.1f} MB; open it in a browser")
    return DONE


def _spare_work(path: str, is_named: bool) -> None:
    """Raise DeckError if path holds exercises, or is another's file that the user did not name."""
    if not would_replace_a_file(path):
        return
    with open(path, "rb") as file:
        found = content_of(file.read(2 * MOST_BYTES))
    mend = "name another file with -o, or delete that one first"
    if found.get("opens") or found.get("start"):  # the latter up to version 2.0
        raise DeckError(f"{printable(path)} is a page with a saved exercise; {mend}")
    if not (found or is_named):
        raise DeckError(f"{printable(path)} is there already, and we did not build it; {mend}")


if __name__ == "__main__":
    sys.exit(guarded(run))
