"""make outputs: rewrite the printouts and pictures in outputs/ from the decks in inputs/."""

import io
import os
from contextlib import redirect_stderr
from pathlib import Path

from eifler.cli import main
from tools.fortran import ROOT

INPUTS = ROOT / "inputs"
VARIANTS = {
    "standard-refined.out": ["standard.nml", "--refined"],
    "lesson-support.out": ["lesson-support.nml", "--refined"],
    "lesson-trace.out": ["lesson.nml", "--trace"],
}
RECIPES = """beam beam-class-a beam-class-c strength-classes steel-classes slab-mesh support
    poor-bond two-loads"""
VARIANTS |= {f"own-{name}.out": [f"own-{name}.nml", "--refined"] for name in RECIPES.split()}
VARIANTS |= {f"{deck.stem}.out": [deck.name, "--refined"] for deck in INPUTS.glob("outside-*.nml")}
PICTURES = {"own-beam.png": ["own-beam.nml", "--refined"], "lesson.png": ["lesson.nml"]}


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
    for picture, (name, *options) in PICTURES.items():
        main(
            [
                str(INPUTS / name),
                *options,
                "-o",
                os.devnull,
                "--plot",
                str(ROOT / "outputs" / picture),
            ]
        )
    print(f"{len(write_outputs(ROOT / 'outputs'))} printouts written")
