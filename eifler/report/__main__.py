"""python -m eifler.report DIR."""

import sys
from pathlib import Path

from eifler.charts.drawing import NO_MATPLOTLIB, can_draw
from eifler.cli.exits import DONE, Parser, guarded
from eifler.cli.tuning import tune_the_process
from eifler.inputs.errors import DeckError


def _run() -> int:
    parser = Parser(
        prog="python -m eifler.report",
        description="Redraw the figures of Eifler (1983), and compare with its published numbers.",
        allow_abbrev=False,
    )
    parser.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")
    folder = parser.parse_args().folder
    if not can_draw():
        raise DeckError(NO_MATPLOTLIB)
    from eifler.report.write import write_report

    write_report(folder)
    return DONE


if __name__ == "__main__":
    tune_the_process()
    sys.exit(guarded(_run))
