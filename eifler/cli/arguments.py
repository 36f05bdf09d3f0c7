"""The command's arguments, and the checks between them."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from importlib.util import find_spec

from eifler import __version__
from eifler.cli.exits import Parser
from eifler.decks.groups import FURTHER_GROUPS, STUDY_GROUPS
from eifler.inputs.errors import NO_OPENPYXL, quoted
from eifler.inputs.method import Method
from eifler.inputs.spelling import nearest

FORMATS = ("text", "summary", "csv", "json", "xlsx")
FORMATS_BY_ENDING = ("csv", "json", "xlsx")
PICTURE_TYPES = ("png", "svg", "pdf")
EPILOG = """\
A deck's printout and any trace have the digits of 1982. Other results are converged.
exit status: 0 done; 2 bad deck or arguments; 3 some beam not computed.
The printout goes to standard output, notes and errors to standard error.
`python -m eifler.report DIR` redraws the report's figures and compares its numbers."""


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    """The arguments. Raises DeckError if they do not go together."""
    parser = _parser()
    args = _parsed(parser, sys.argv[1:] if argv is None else list(argv))
    args.files = [path for pattern in args.files for path in _matches(pattern)]
    if args.files:
        args.format = args.format or _implied_format(args)
    if conflict := _conflict(args):
        parser.error(conflict)
    return args


def _implied_format(args: argparse.Namespace) -> str | None:
    """The format that other options imply. If there is none, the input decides."""
    if (ending := file_type(args.output or "")) in FORMATS_BY_ENDING:
        return ending
    if args.curves:
        return "csv"
    return "text" if args.trace else None


def _parser() -> Parser:
    parser = Parser(
        prog="eifler",
        description="Crack spacing and rotation capacity of a plastic hinge, after Eifler (1983).\n"
        "A historical method for teaching and research, not a design tool.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or each new option would break somebody's abbreviation
    )
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        metavar="DECK",
        help="decks, or tables in CSV or .xlsx; - is standard input",
    )
    add("-o", "--output", metavar="FILE", help="write FILE whole, or leave the old one alone")
    add("--cards", action="store_true", help="DECK is a fixed-column card file of 1982")
    methods = parser.add_mutually_exclusive_group()
    for option, method, meaning in (
        ("--refined", Method.CONVERGED, "give converged results in any format"),
        ("--1982", Method.OF_1982, "give the digits of 1982 in any format, and compute no others"),
    ):
        methods.add_argument(
            option, action="store_const", const=method, dest="method", help=meaning
        )
    add(
        "--what-if",
        action="store_true",
        help="run each beam seven times: as given, and with each of six open inputs changed",
    )
    add(
        "--format",
        choices=FORMATS,
        help="text is the printout, and summary has a line for each beam. Default: the ending"
        " of -o; else text for a deck, and summary for a table or --what-if",
    )
    add("--curves", action="store_true", help="CSV or xlsx with a row for each curve point")
    add("--plot", metavar="FILE", help="also draw the results: .png, .svg or .pdf")
    add("--trace", action="store_true", help="print the 1982 working after each beam")
    add("--jobs", type=int, metavar="N", help="processes for a large run (default: all cores)")
    add("--no-fast", action="store_true", help="never use numba, even for a large run")
    add("--compile", action="store_true", help="compile with numba now, for later runs")
    add(
        "--template",
        nargs="?",
        const="BALKEN",
        metavar="GROUP",
        help="print a deck to start from: the hinge, a TABLE, or "
        + ", ".join([*STUDY_GROUPS, *FURTHER_GROUPS]),
    )
    add("--version", action="version", version=f"eifler {__version__}")
    return parser


def _parsed(parser: Parser, argv: list[str]) -> argparse.Namespace:
    """The arguments as they are typed. A word that is much like an option gets a hint."""
    # Files may stand before, between and after the options; argparse cannot do that with a --.
    parse = parser.parse_known_args if "--" in argv else parser.parse_known_intermixed_args
    args, unknown = parse(argv)
    options = re.findall(r"--([\w-]+)", parser.format_usage()) if unknown or args.files[1:] else []
    for word in [*unknown, *args.files]:
        meant = nearest(word.partition("=")[0].strip("-–—"), options)
        if meant and (word in unknown or not ("." in word or os.path.lexists(word))):
            parser.error(f"{quoted(word)} is no option and no file; did you mean --{meant}?")
    if unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    return args


def file_type(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def written_files(args: argparse.Namespace) -> dict[str, str]:
    """The files that a run is to write, by their options."""
    named = {"-o": args.output, "--plot": args.plot}
    return {option: path for option, path in named.items() if path not in (None, "-")}


def writes_to_the_screen(args: argparse.Namespace) -> bool:
    return args.output in (None, "-") and os.isatty(1)


def _matches(pattern: str) -> list[str]:
    """The files that match a pattern such as *.nml, which Windows' shells do not expand."""
    if ("*" not in pattern and "?" not in pattern) or os.path.lexists(pattern):
        return [pattern]
    from glob import glob

    return sorted(glob(pattern)) or [pattern]


def _conflict(args: argparse.Namespace) -> str | None:
    """The first reason why these arguments do not go together."""
    if args.compile:
        return _with_compile(args)
    if args.template is not None:
        return _with_template(args)
    return _among_the_inputs(args) or _with_the_format(args) or _with_the_plot(args)


def _asks_for_a_run(args: argparse.Namespace) -> bool:
    options = (args.cards, args.method, args.what_if)
    outputs = (args.plot, args.trace, args.curves, args.format not in (None, "text"))
    return any((args.files, *options, *outputs))


def _with_compile(args: argparse.Namespace) -> str | None:
    if _asks_for_a_run(args) or any((args.output, args.no_fast, args.template)):
        return "--compile compiles both methods and runs no deck, so it stands alone"
    return None


def _with_template(args: argparse.Namespace) -> str | None:
    if _asks_for_a_run(args):
        return "--template prints a deck and runs none, so it goes only with -o"
    if file_type(args.output or "") == "xlsx":
        return "--template writes text, not a workbook; name a .csv file, which a spreadsheet opens"
    return None


def _among_the_inputs(args: argparse.Namespace) -> str | None:
    if not args.files:
        return "name a deck or a table, or print one to start from with --template"
    if args.files.count("-") > 1:
        return "standard input can be read only once"
    if args.jobs is not None and args.jobs < 1:
        return "--jobs needs a number from 1 up"
    for option, path in written_files(args).items():
        if any(_is_same_file(path, each) for each in args.files):
            return f"{option} would overwrite the deck or table"
    return None


def _with_the_format(args: argparse.Namespace) -> str | None:
    if args.format == "xlsx" and not find_spec("openpyxl"):
        return NO_OPENPYXL
    if args.format == "xlsx" and writes_to_the_screen(args):
        return "a workbook cannot be shown here; name its file with -o"
    if args.curves and args.format not in ("csv", "xlsx"):
        return "--curves goes with --format csv or xlsx; text and JSON always hold the curves"
    if args.trace and args.format != "text":
        return "--trace goes with the printout, not with another format"
    return None


def _with_the_plot(args: argparse.Namespace) -> str | None:
    if args.plot is None:
        return None
    from eifler.charts.drawing import NO_MATPLOTLIB, can_draw

    if file_type(args.plot) not in PICTURE_TYPES:
        return "the file for --plot must end in .png, .svg or .pdf"
    if args.output and os.path.realpath(args.output) == os.path.realpath(args.plot):
        return "-o and --plot name the same file"
    return None if can_draw() else NO_MATPLOTLIB


def _is_same_file(path: str, read: str) -> bool:
    try:
        source = os.fstat(0) if read == "-" else os.stat(read)
        return os.path.isfile(path) and os.path.samestat(os.stat(path), source)
    except (OSError, ValueError):
        return False
