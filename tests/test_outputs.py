"""outputs/ is the project's one snapshot. After a deliberate change, run `make outputs`."""

import re
from itertools import takewhile

from eifler.report.write import write_report
from tests.helpers import INPUTS, OUTPUTS
from tools.outputs import write_outputs

BILDER = "09 10 11 11a 20 23 28 29 30 42 43 45 46 47 53 54 55 56 59 60 61 62 63 64 65 66 67 68"
FIGURES = ["outside", "tafel-5", *(f"bild-{number}" for number in BILDER.split())]


def stale(new, stored, names):
    return [name for name in names if (new / name).read_bytes() != (stored / name).read_bytes()]


def test_printouts_are_current(tmp_path):
    names = write_outputs(tmp_path)
    assert {OUTPUTS / name for name in names} == set(OUTPUTS.rglob("*.out"))
    assert stale(tmp_path, OUTPUTS, names) == []


def test_report_is_current(tmp_path):
    write_report(tmp_path, pictures=False)
    names = ["comparison.txt", "comparison.csv", *(f"{name}.csv" for name in FIGURES)]
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(names)
    assert stale(tmp_path, OUTPUTS / "report", names) == []
    assert all((OUTPUTS / "report" / f"{name}.png").is_file() for name in FIGURES)


def test_every_deck_says_what_it_shows():
    """Each opens with a sentence of its own, and that of a fault names it."""
    said = {}
    for path in INPUTS.rglob("*.nml"):
        comments = takewhile(
            lambda line: line.startswith("!"), path.read_text("utf-8").splitlines()
        )
        said[path.stem] = text = " ".join(line.lstrip("! ") for line in comments)
        assert len(text.split()) >= 6, path
        assert re.search(r"\w\)?\.( |$)", text), path
        if fault := re.match(r"fault-0?(\d+)", path.stem):
            assert re.search(rf"\bF{fault[1]}\b", text), path
    assert len(set(said.values())) == len(said)
