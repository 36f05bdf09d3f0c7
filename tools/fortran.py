"""Run a FORTRAN executable on a card file: our edition, or a reader's build of the listing."""

import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def build_edition(folder: Path = ROOT / "build") -> Path:
    """Compile legacy_fortran, and return the executable."""
    if not shutil.which("gfortran"):
        raise SystemExit("this needs gfortran, to compile legacy_fortran")
    subprocess.run(["make", "-s", "-C", ROOT / "legacy_fortran", f"BUILD={folder}"], check=True)
    return folder / "eifler77"


def run_edition(executable: Path, cards: str) -> str:
    return subprocess.run(executable, input=cards, capture_output=True, text=True).stdout


def run_listing(executable: Path, cards: str, seconds: float) -> str | None:
    """The printout without the banner and carriage control; None if it hangs or pauses.

    The listing reads the cards from fort.85, and a 0 (no plotter) from standard input.
    """
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        Path(folder, "fort.85").write_text(cards)
        try:
            run = subprocess.run(
                executable,
                input="0\n",
                stdout=output,
                stderr=subprocess.PIPE,
                text=True,
                cwd=folder,
                timeout=seconds,
            )
        except subprocess.TimeoutExpired:
            return None
        output.seek(0)
        lines = output.read().splitlines()
    if run.returncode or "PAUSE" in run.stderr:
        return None
    first = next((i for i, line in enumerate(lines) if "BALKEN :" in line), 0)
    printout = ""
    for line in lines[first:]:
        if line.startswith("0"):  # the first column is carriage control: 0 asks for a blank line
            printout += "\n"
        printout += line[1:].rstrip() + "\n"
    return printout
