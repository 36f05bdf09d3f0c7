"""No text of a picture lies on another."""

from itertools import combinations

import pytest
from matplotlib.text import Text

from eifler import plot, read_deck, read_table, what_if
from eifler.charts.drawing import figure_of
from eifler.report.write import charts
from tests.helpers import HARD, INPUTS, beam, shipped, slow

QUICK = ("exercise-3", "bond-cases", "twelve-tests")
FILES = sorted([*INPUTS.rglob("*.nml"), *INPUTS.rglob("*.csv"), *(HARD / "pictures").iterdir()])


def overlaps(figure, monkeypatch):
    """The pairs of texts that are drawn on each other, and each text that leaves the figure."""
    figure.draw_without_rendering()
    drawn, draw = {}, Text.draw

    def record(text, renderer):
        if text.get_visible() and text.get_text().strip():
            drawn[text] = Text.get_window_extent(text, renderer).padded(-0.5)
        draw(text, renderer)

    with monkeypatch.context() as patched:
        patched.setattr(Text, "draw", record)
        figure.draw_without_rendering()
    assert drawn
    pairs = [pair for pair in combinations(drawn, 2) if drawn[pair[0]].overlaps(drawn[pair[1]])]
    inside = figure.bbox.padded(2)
    pairs += [(text,) for text, box in drawn.items() if inside.count_contains(box.corners()) < 4]
    return [[text.get_text() for text in pair] for pair in pairs]


@pytest.mark.parametrize(
    "path", [path if path.stem in QUICK else slow(path) for path in FILES], ids=lambda p: p.name
)
def test_in_the_picture_of_a_shipped_file(path, monkeypatch):
    source = read_deck(path) if path.suffix == ".nml" else read_table(path)
    assert overlaps(plot(source), monkeypatch) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        *({"betz": betz, "m": None, "epsu": 0.04} for betz in (432, 436, 445, 460, 480, 600)),
        *({"ds": ds} for ds in (6, 8, 10, 12, 14, 20, 28)),
        *({"ds": 28, "na": na} for na in (4, 5, 8)),
        *({"bl": bl, "krm": 1} for bl in (1000, 12000)),
    ],
    ids=str,
)
def test_in_a_scan_of_one_beam(changes, monkeypatch):
    assert overlaps(plot(beam(**changes)), monkeypatch) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["own-beam", "study"])
def test_in_the_picture_of_what_if(name, monkeypatch):
    assert overlaps(plot(what_if(read_deck(shipped(name)))), monkeypatch) == []


@pytest.mark.slow
def test_in_the_flat_figures_of_the_report(monkeypatch):
    flat = {name: chart for name, chart in charts() if not any(p.z_label for p in chart.panels)}
    found = {name: overlaps(figure_of(chart), monkeypatch) for name, chart in flat.items()}
    assert {name: pairs for name, pairs in found.items() if pairs} == {}
