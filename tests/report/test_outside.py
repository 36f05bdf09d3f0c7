"""Tests by others: their decks, their table and their rows hold the same figures."""

import pytest

from eifler import Beam, read_deck, read_table
from eifler.hinge.ratios import MOMENT
from eifler.report.outside import DESIGNS
from tests.helpers import INPUTS, shipped
from tools.outside import outside_files


def specimens(design):
    return [Beam(**design.beam, betaw=strength) for strength in design.betaw]


@pytest.mark.parametrize("name", DESIGNS)
def test_each_design_has_a_deck_with_credit(name):
    path, design = shipped(f"outside-{name}"), DESIGNS[name]
    assert list(read_deck(path)) == list(dict.fromkeys(specimens(design)))
    assert design.source.split()[0] in path.read_text()


def test_the_example_table_holds_every_rotation():
    rows = read_table(INPUTS / "outside" / "outside-tests.csv").rows
    tested = [design for design in DESIGNS.values() if design.rotation]
    measured = [1e3 * dict(origin.measured)["measured_rotation"] for _, origin in rows]
    assert measured == pytest.approx([value for design in tested for value in design.rotation])
    assert [beam for beam, _ in rows] == [b for design in tested for b in specimens(design)]


def test_decks_and_table_are_as_their_source_writes_them():
    stored = {path.name: path.read_text("utf-8") for path in (INPUTS / "outside").iterdir()}
    assert stored == outside_files()


@pytest.mark.parametrize(
    ("name", "moment"), [("lozano", 13.7 / 2 * 0.5), ("jonsson", 16.8 / 2 * 0.35)]
)
def test_the_measured_moment_is_half_the_load_times_its_lever(name, moment):
    assert DESIGNS[name].points(MOMENT)[0].measured == pytest.approx(moment)
