"""make outputs: rewrite the printouts in outputs/ from the decks in inputs/."""

import io
from contextlib import redirect_stderr
from pathlib import Path

from eifler.cli import main
from tools.fortran import ROOT

INPUTS = ROOT / "inputs"
VARIANTS = {
    "standard-refined.out": ["standard.nml", "--refined"],
    "lesson-trace.out": ["lesson.nml", "--trace"],
}


def write_outputs(folder: Path) -> list[str]:
    """Run every deck, and return the names of the files written."""
    runs = {f"{deck.stem}.out": [deck.name] for deck in sorted(INPUTS.glob("*.nml"))} | VARIANTS
    for name, (deck, *flags) in runs.items():
        with redirect_stderr(io.StringIO()) as messages:
            status = main([str(INPUTS / deck), *flags, "-o", str(folder / name)])
        if status not in (0, 3):  # some decks show a beam that cannot be computed
            raise SystemExit(messages.getvalue())
    return list(runs)


if __name__ == "__main__":
    print(f"{len(write_outputs(ROOT / 'outputs'))} printouts written")
