"""What the command says of a slip: which beam it concerns, and what was probably meant."""

import pytest

from tests.helpers import CASES, DECK, HARD, INPUTS, edited


def test_a_note_names_its_beam_by_all_that_tells_it_apart(eifler, deck_file):
    study = HARD / "which-beam.nml"
    assert "[first at 3 DS=16, D=900, BETAW=25]" in eifler(study).err
    table = deck_file("name,b,d,bl,betaw,bet02,betz,m,ds,na\nA1,320,320,3750,31,430,530,14,10,2")
    both = eifler(study, table).err
    assert f"[first at {study}, 3 DS=16, D=900, BETAW=25]" in both
    assert f"[first at {table}, row 2, 'A1', 2 DS=10]" in both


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
        ([INPUTS / "slab.nml", "-o", "r.xlsx"], "use --format xlsx"),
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


@pytest.mark.parametrize(("flags", "advised"), [([], True), (["--refined"], False)])
def test_a_refined_run_does_not_advise_refined(eifler, deck_file, flags, advised):
    done = eifler(deck_file(edited("KBUND = 0.8", "KBUND = 0, KBUNDR = 0")), *flags)
    assert (done.status, "no result for 1 of 1" in done.err) == (3, True)
    assert ("--refined" in done.err) == advised
