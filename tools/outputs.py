"""make outputs: rewrite the printouts and pictures in outputs/ from the decks in inputs/.

First it rewrites inputs/outside, whose figures have their source in the package.
"""

import io
import os
from contextlib import redirect_stderr
from fnmatch import fnmatch
from pathlib import Path

from eifler.cli import main
from tools.fortran import ROOT
from tools.outside import outside_files

INPUTS, OUTPUTS = ROOT / "inputs", ROOT / "outputs"
REFINED: tuple[str, ...] = ("own-beam.nml", "lesson/lesson-support.nml", "lesson/exercise-[56].nml")
REFINED += ("own/*", "outside/*", "findings/*")
AS_IN_1982 = "own/own-bond.nml"  # it shows what the fitted entries do to the listing's spacings
VARIANTS = {
    "standard-refined.out": ["standard.nml", "--refined"],
    "lesson/lesson-trace.out": ["lesson/lesson.nml", "--trace"],
}
PICTURES = {
    "own-beam.png": ["own-beam.nml"],
    "own/own-ductility.png": ["own/own-ductility.nml"],
    "lesson/lesson.png": ["lesson/lesson.nml", "--1982"],
}


def runs() -> dict[str, list[str]]:
    """Each printout's deck and flags. It has the same place in outputs/ as its deck in inputs/."""
    found = {}
    for path in sorted(INPUTS.rglob("*.nml")):
        deck = path.relative_to(INPUTS).as_posix()
        refined = deck != AS_IN_1982 and any(fnmatch(deck, each) for each in REFINED)
        found[deck.replace(".nml", ".out")] = [deck, "--refined"] if refined else [deck, "--1982"]
    return found | VARIANTS


def write_outputs(folder: Path) -> list[str]:
    """Run every deck, and return the names of the files written."""
    for name, (deck, *flags) in runs().items():
        (folder / name).parent.mkdir(exist_ok=True)
        with redirect_stderr(io.StringIO()) as messages:
            status = main([str(INPUTS / deck), *flags, "-o", str(folder / name)])
        if status not in (0, 3):  # some decks show a beam that cannot be computed
            raise SystemExit(messages.getvalue())
    return list(runs())


if __name__ == "__main__":
    for file, text in outside_files().items():
        (INPUTS / "outside" / file).write_bytes(text.encode())
    for picture, (name, *options) in PICTURES.items():
        main([str(INPUTS / name), *options, "-o", os.devnull, "--plot", str(OUTPUTS / picture)])
    print(f"{len(write_outputs(OUTPUTS))} printouts written")
