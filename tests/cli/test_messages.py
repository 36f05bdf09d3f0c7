"""What the command says of a slip: which beam it concerns, and what was probably meant."""

import pytest

from tests.helpers import CASES, DECK, HARD, INPUTS


def test_a_note_names_its_beam_by_all_that_tells_it_apart(eifler, deck_file):
    study = deck_file(DECK + "&STUDIE D = 320  BETAW = 31, 35  DS = 16, 30 /", "study.nml")
    assert "8 to 28 mm [first at 2 DS=30, BETAW=31]" in eifler(study).err
    table = deck_file("name,b,d,bl,betaw,bet02,betz,m,ds,na\nA1,320,320,3750,31,430,530,14,8,2")
    both = eifler(study, table).err
    assert f"[first at {study}, 2 DS=30, BETAW=31]" in both
    assert f"[first at {table}, row 2, 'A1', 2 DS=8]" in both


def test_a_note_on_the_input_or_on_a_missing_result_names_its_beam(eifler, deck_file):
    err = eifler(deck_file(DECK + "&STUDIE BETAW = 31, 145 /"), "--format=csv").err
    assert "extrapolated (F8) [first at BETAW=145]" in err
    assert "no crushing strain or k_a (F8) [first at 2 DS=16, BETAW=145]" in err
    assert "--refined answers" not in err  # which would not help


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([HARD / "two-loads.nml", "--refined", "--trace"], "none for a beam with two loads"),
        ([INPUTS / "moser.nml", "--format=csv", "--curves"], "nothing here has a curve"),
        ([CASES / "no-yield.nml", INPUTS / "slab.nml", "--curves"], "no row for 1 of 4 beams"),
        ([INPUTS / "moser.nml", "--refined"], "--refined has no effect"),
        ([INPUTS / "moser.nml", "--trace"], "--trace has no effect"),
        ([INPUTS / "all-methods.nml", "--format=summary"], "leaves out &MOSER, &GOSCHY"),
        ([HARD / "tables" / "clean.csv", "--cards"], "--cards has no effect"),
        ([INPUTS / "slab.nml", "-o", "r.xlsx", "--format=csv"], "name ends in .xlsx"),
        ([INPUTS / "slab.nml", "-o", "r.png"], "use --plot"),
    ],
)
def test_an_option_without_effect(eifler, monkeypatch, tmp_path, arguments, words):
    monkeypatch.chdir(tmp_path)
    done = eifler(*arguments)
    assert (done.status, words in done.err) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([HARD / "hidden-ending.nml"], "hidden-ending.nml.txt?"),
        ([INPUTS / "slab"], "slab.nml?"),
        ([INPUTS / "slab.nml", "refined"], "did you mean --refined?"),
        ([INPUTS / "slab.nml", "––refined"], "did you mean --refined?"),
        ([INPUTS / "slab.nml", "--Format=csv"], "did you mean --format?"),
    ],
)
def test_on_the_command_line(eifler, monkeypatch, tmp_path, arguments, words):
    monkeypatch.chdir(tmp_path)
    done = eifler(*arguments)
    assert (done.status, done.err.count("\n"), words in done.err) == (2, 1, True)
