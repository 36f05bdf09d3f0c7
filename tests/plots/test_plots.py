import sys

import pytest
from matplotlib.figure import Figure

from eifler import compute, compute_all, parse_deck, read_deck
from eifler.hinge.pictures import MOST_CURVES, Collector
from eifler.hinge.run import solve_all
from eifler.plots.drawing import draw
from tests.helpers import CASES, DECK, INPUTS, beam


@pytest.mark.parametrize(
    ("deck", "flags", "name", "magic"),
    [
        (INPUTS / "standard.nml", [], "a.png", b"\x89PNG"),
        (INPUTS / "study.nml", ["--refined"], "a.PDF", b"%PDF"),
        (INPUTS / "all-methods.nml", ["--format=json"], "a.svg", b"<?xml"),
        (INPUTS / "pull-out.nml", [], "a.png", b"\x89PNG"),
        (CASES / "no-yield.nml", [], "a.png", b"\x89PNG"),
        (CASES / "stall-negative.nml", [], "a.png", b"\x89PNG"),
    ],
)
def test_any_deck_is_drawn_and_prints_as_without(eifler, tmp_path, deck, flags, name, magic):
    assert eifler(deck, *flags, "--plot", tmp_path / name) == eifler(deck, *flags)
    assert (tmp_path / name).read_bytes().startswith(magic)


def test_a_file_name_stays_text(eifler, deck_file, tmp_path):
    assert eifler(deck_file(DECK, "a$_^$&梁.nml"), "--plot", tmp_path / "a.svg")[::2] == (0, "")
    assert "a$_^$&amp;梁.nml" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_without_matplotlib_it_says_how_to_get_it(eifler, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    done = eifler(INPUTS / "lesson.nml", "--plot", tmp_path / "a.png")
    assert (done.status, done.out) == (2, "")
    assert 'pip install ".[plot]"' in done.err


@pytest.mark.parametrize(("krm", "label"), [(0, "rotation θ [rad]"), (1, "curvature κ [1/m]")])
def test_a_result_draws_itself(krm, label):
    ax = Figure().add_subplot()
    assert compute(beam(krm=krm)).plot(ax) is ax
    assert ax.get_xlabel().endswith(label)
    assert ax.lines[0].get_ydata()[-1] == pytest.approx(60.0, abs=0.05)


def test_curves_on_one_axes_differ_without_colour():
    ax = Figure().add_subplot()
    for result in compute_all(read_deck(INPUTS / "standard.nml")):
        result.plot(ax)
    assert len({(line.get_linestyle(), line.get_marker()) for line in ax.lines}) == 11


def test_a_large_study_is_sampled_and_its_failures_marked():
    deck = parse_deck(DECK + "&STUDIE BETAW = 20, 30, 40  DS = 10, 12, 14, 16, 18, 20, 22 /")
    collector = Collector(deck.study, deck.beam_count)
    assert len(list(collector.watch(solve_all(deck)))) == 21
    curves, capacities = collector.panels()
    assert len(curves.lines) <= MOST_CURVES
    assert "of the 21 beams" in curves.title
    legend = draw(capacities, Figure().add_subplot()).get_legend_handles_labels()[1]
    assert legend == ["BETAW=20", "BETAW=30", "BETAW=40", "steel breaks", "concrete crushes"]
