"""legacy_fortran against the listing's printouts, and against the port."""

import pytest

from eifler import read_deck
from tests.helpers import CASES, FAULTS, MATCHED, ROOT, text_of
from tools.cards import as_card_file
from tools.compare import DIFFERENT, verdict
from tools.fortran import run_edition
from tools.random_beams import buildable


@pytest.mark.parametrize("name", MATCHED)
def test_edition_prints_what_the_listing_prints(fortran, name):
    cards = (CASES / f"{name}.cards").read_text()
    assert run_edition(fortran, cards) == (CASES / f"{name}.out").read_text()


@pytest.mark.slow
def test_port_and_edition_agree_on_200_random_beams(fortran):
    for beam in buildable(77, 200, varied_bond=True):
        assert run_edition(fortran, as_card_file(beam)) == text_of(beam), beam


@pytest.mark.parametrize("path", FAULTS, ids=lambda path: path.stem)
def test_port_and_edition_share_the_faults(fortran, path):
    for beam in read_deck(path):
        assert run_edition(fortran, as_card_file(beam)) == text_of(beam)


def test_source_keeps_to_72_columns():
    sources = [*ROOT.glob("legacy_fortran/*.f"), *ROOT.glob("legacy_fortran/*.inc")]
    assert max(len(line) for path in sources for line in path.read_text().splitlines()) <= 72


@pytest.mark.parametrize(
    ("ours", "theirs", "differs"),
    [
        ("AS=20106.MM**2 1.5\n", "AS=*****MM**2 1.5\n", False),
        ("AS=20106.MM**2 1.5\n", "AS=*****MM**2 1.6\n", True),
        ("not computed: why\n", None, False),
        ("1.5\n", None, True),
        ("not computed: why\n", "1.5\n", True),
    ],
)
def test_compare_excuses_only_the_known_departures(ours, theirs, differs):
    assert (verdict(ours, theirs) == DIFFERENT) == differs
