"""outputs/ is the project's one snapshot. After a deliberate change, run `make outputs`."""

from eifler.report.write import write_report
from tests.helpers import INPUTS, OUTPUTS
from tools.outputs import write_outputs

FIGURES = ["09", "10", "11", "11a", 28, 29, 45, 47, *range(53, 57), *range(59, 69)]


def stale(folder, names):
    return [name for name in names if (folder / name).read_bytes() != (OUTPUTS / name).read_bytes()]


def test_printouts_are_current(tmp_path):
    names = write_outputs(tmp_path)
    assert sorted(names) == sorted(path.name for path in OUTPUTS.glob("*.out"))
    assert stale(tmp_path, names) == []


def test_report_is_current(tmp_path):
    write_report(tmp_path, pictures=False)
    names = ["comparison.txt", "comparison.csv", *(f"bild-{number}.csv" for number in FIGURES)]
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(names)
    assert stale(tmp_path, names) == []
    assert all((OUTPUTS / f"bild-{number}.png").is_file() for number in FIGURES)


def test_every_deck_says_what_it_shows():
    assert {path.read_text()[:2] for path in INPUTS.glob("*.nml")} == {"! "}
