"""Mistakes that people make: each gets its cause, or a note, or is simply understood."""

import io
import zipfile
from decimal import Decimal

import f90nml
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from scipy.optimize import fsolve

from eifler import Beam, DeckError, compute, compute_all, parse_deck, printout, read_deck
from eifler.inputs import tables
from tests.helpers import CASES, DECK, HARD, INPUTS, beam, edited, refusal, shipped, slow
from tools.random_beams import buildable


def zipped():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", DECK)
    return file.getvalue()


class TestNotes:
    def test_a_note_names_its_beam_by_all_that_tells_it_apart(self, eifler, deck_file):
        study = HARD / "which-beam.nml"
        assert "[first at 3 DS=16, D=900, BETAW=25]" in eifler(study).err
        table = deck_file(
            "name,b,d,bl,betaw,bet02,betz,m,ds,na\nA1,320,320,3750,31,430,530,14,10,2"
        )
        both = eifler(study, table).err
        assert f"[first at {study}, 3 DS=16, D=900, BETAW=25]" in both
        assert f"[first at {table}, row 2, 'A1', 2 DS=10]" in both

    def test_so_does_one_on_the_input_and_one_on_a_missing_result(self, eifler, deck_file):
        err = eifler(deck_file(DECK + "&STUDIE BETAW = 31, 145 /"), "--format=csv").err
        assert "extrapolated (F8) [first at BETAW=145]" in err
        assert "no crushing strain or k_a (F8) [first at 2 DS=16, BETAW=145]" in err
        assert "--refined answers" not in err  # which would not help

    @pytest.mark.parametrize(
        ("text", "count", "words"),
        [
            ((HARD / "range-meant-as-list.nml").read_text(), 1, "passes the last value, 300"),
            ((HARD / "series-twice.nml").read_text(), 6, "DSN = 16 makes each diameter"),
            (edited("NA = 2", "NE = 3") + "&STUDIE NA = 2, 3 /", 3, "NE = 3 makes each number"),
            (DECK + "&STUDIE BETAW = 25, 55, 15 /", 3, "use &REIHE"),
            (DECK + "&STUDIE D = 400, 500, 400 /", 3, "beams repeat"),
            (edited("BL", "HEIGA = 280 BL") + "&STUDIE D = 320, 400 /", 2, "HEIGA stays"),
            (edited("NA", "DSN = 20, DDS = 25, NA"), 1, "DDS passes DSN"),
            (edited("NA", "NE = 4, NDNEIN = 6, NA"), 1, "NDNEIN passes NE"),
            (edited("3750", "37500"), 1, "60 times D"),
            (edited("BL", "HEIGA = 315 BL"), 1, "sticking out"),
            (edited("M = 14.", "EPSU = 0.5"), 1, "0.05"),
            (edited("NA", "ES = 33000 NA"), 1, "modulus of steel"),
            (edited("BETAW", "BETBZ = 11 BETAW"), 1, "tensile strength"),
            (edited("BETAW", "ALPHAW = 1.5 BETAW"), 1, "no safety factor"),
            (edited("0.8", "7"), 1, "not stresses"),
        ],
        ids=lambda value: str(value)[-25:],
    )
    def test_input_that_cannot_be_what_was_meant(self, text, count, words):
        deck = parse_deck(text)
        [note] = deck.notes
        assert (deck.beam_count, words in note) == (count, True)

    @pytest.mark.parametrize(
        "study",
        [
            "&STUDIE D = 500, 300, 400 /",
            "&REIHE D = 300, 300, 50 /",
            "&FAELLE DS = 12, 20  DSN = 16, 24 /",
            "&FAELLE D = 400, 400, 500  HEIGA = 360, 350, 450 /",
        ],
    )
    def test_an_ordinary_study_gets_none(self, study):
        assert parse_deck(DECK + study).notes == ()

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
    def test_an_option_without_effect(self, eifler, monkeypatch, tmp_path, arguments, words):
        monkeypatch.chdir(tmp_path)
        done = eifler(*arguments)
        assert (done.status, words in done.err) == (0, True)

    @pytest.mark.parametrize(
        ("deck", "words"),
        [
            (HARD / "silent-double.nml", "(F15); use --refined"),
            (shipped("fault-13-first-level"), "--refined"),
        ],
    )
    def test_a_far_off_result_of_1982_points_to_refined(self, deck, words):
        old, new = (compute(read_deck(deck).beam, refined=each) for each in (False, True))
        assert old.rotation_capacity > 1.9 * new.rotation_capacity
        assert any(words in note for note in old.notes)
        assert not any("--refined" in note for note in new.notes)

    @pytest.mark.parametrize("count", [60, slow(1200)])
    def test_so_does_every_one_and_none_far_from_the_border_has_that_note(self, count):
        for each in buildable(21, count, varied_bond=True):
            old, new = compute(each), compute(each, refined=True)
            if old.failure and not any("--refined" in note for note in old.notes):
                assert old.rotation_capacity == pytest.approx(new.rotation_capacity, rel=0.25), each
            if any("F15" in note for note in old.notes):
                wrong_pattern = abs(np.log2(old.crack_spacing / new.crack_spacing)) > 0.9
                assert wrong_pattern or 0.9 < new.third_crack_margin < 1.1, each

    def test_the_rotation_with_its_elastic_part_may_be_the_smaller(self):
        """It leaves out the elements between 0.95 BET02 and BET02, which the capacity counts."""
        section = {"b": 200, "d": 420, "heiga": 384, "bl": 6300, "betaw": 33.6, "eb": 33000}
        steel = {"bet02": 500, "betz": 525, "epsu": 0.025, "es": 200000, "ds": 16, "na": 10}
        result = compute(Beam(**section, **steel), refined=True)
        places = np.arange(-99, 100) * result.crack_spacing
        stresses = result.failure_steel_stress * (1 - 4 * (places / 6300) ** 2)
        assert result.rotation_with_elastic < result.rotation_capacity
        assert sum(stresses >= 475) == result.hinge_cracks > 5 * sum(stresses >= 500)

    def test_the_moment_of_an_over_reinforced_beam(self):
        result = compute(read_deck(HARD / "over-reinforced.nml").beam, refined=True)
        force = 6 * 0.7854 * 28**2 * result.failure_steel_stress
        moment = force * (361 - 0.492 * force / (300 * 0.702 * 15)) / 1e6  # eq. 20, 53, 55
        assert moment == pytest.approx(202, abs=0.5)
        assert f"MOMENT AT FAILURE={result.failure_moment / 1e6:7.1f} KNM" in printout(result)
        assert result.failure_moment / 1e6 == pytest.approx(moment, rel=0.002)


class TestCauses:
    @pytest.mark.parametrize(
        "lists",
        [
            "D(1) = 400, D(2) = 500",
            "D(2) = 500 D(1) = 400",
            "D(1:2) = 400, 500",
            "D = 400 D(2) = 500",
        ],
    )
    def test_a_list_by_subscripts(self, lists):
        assert parse_deck(f"{DECK}&STUDIE {lists} /").study == {"d": (400, 500)}

    @pytest.mark.parametrize(
        ("text", "words"),
        [
            (DECK + "&STUDIE D(1) = 400, D(3) = 500 /", "D(2) is missing"),
            (DECK + "&STUDIE D = 400, 500, D(2) = 600 /", "D(2) is given twice"),
            (DECK + "&STUDIE D(1:2) = 400, 500, 600 /", "3 values for 2 places"),
            (DECK + "&STUDIE BETAW = 20, 60, 2 /", "use &REIHE"),
            (DECK + "&STUDIE BETAW = 20:10:60 /", "goes in &REIHE"),
            (DECK + "&STUDIE BETAW = [20, 30] /", "no brackets"),
            ((HARD / "axial-force.nml").read_text(), "no normal force"),
            ((HARD / "rich-text.nml").read_text(), "rich text (RTF), so save it as plain text"),
            (zipped(), "a zipped file"),
            (b"%PDF-1.7\n\x00\xff", "a PDF"),
            (b"\xd0\xcf\x11\xe0" + bytes(2_000_000), "Word or Excel"),
            ((CASES / "standard.out").read_text(), "one of our results"),
            (edited("31.", "C30/37"), "1.2 (FCK + 8)"),
            (edited("31.", "30/37"), "class of concrete"),
            (edited("430.", "B500B"), "BETZ = 540"),
            (edited("16.", "2x16"), "as NA and DS"),
            (edited("BETAW =", "BETAW:"), "'=' in place of ':'"),
            (edited("BETAW", "E = 33000 BETAW"), "EB for the concrete"),
            (edited("BETAW", "EB = 200000 BETAW"), "which is ES"),
            (edited("BL", "P = 20 BL"), "the load is no input"),
            (edited("BL", "SPAN"), "as BL"),
            (edited("BL", "LB"), "did you mean BL?"),
            (edited("NA", "RHO = 0.01 NA"), "as NA and DS"),
            (edited("NA", "TEST = 1 NA"), "--template lists the names"),
            (edited("NA", "NU2 = 1 NA"), "--template lists the names"),
            (edited("M = 14.", "EPSU = 0.0035"), "the steel's strain"),
            (edited("&BETON", "&CONCRETE"), "did you mean &BETON?"),
        ],
        ids=lambda value: value[-25:] if isinstance(value, str) else "bytes",
    )
    def test_one_error_says_what_is_wrong(self, text, words):
        [error] = refusal(text).splitlines()
        assert words in error

    def test_what_ran_as_a_deck_still_does_whatever_it_looks_like(self):
        assert parse_deck(f"<html><pre>\n{DECK}</pre>").beam == parse_deck(DECK).beam

    @pytest.mark.parametrize(
        ("arguments", "words"),
        [
            ([HARD / "hidden-ending.nml"], "hidden-ending.nml.txt?"),
            ([INPUTS / "slab"], "slab.nml?"),
            ([INPUTS / "slab.nml", "refined"], "did you mean --refined?"),
            ([INPUTS / "slab.nml", "––refined"], "did you mean --refined?"),
            ([INPUTS / "slab.nml", "--Format=csv"], "did you mean --format?"),
            (["-o", "a.nml", INPUTS / "slab.nml", INPUTS / "study.nml"], "-o names a deck"),
        ],
    )
    def test_on_the_command_line(self, eifler, monkeypatch, tmp_path, arguments, words):
        monkeypatch.chdir(tmp_path)
        done = eifler(*arguments)
        assert (done.status, done.err.count("\n"), words in done.err) == (2, 1, True)


class TestNotebook:
    def test_our_own_results(self):
        given = beam(m=None, epsu=0.05)
        result = compute(given)
        assert Beam(**result.as_dict()["inputs"]) == given
        assert compute(result, refined=True) == compute(given, refined=True)
        assert list(compute_all(compute_all(beam(dsn=18)))) == list(compute_all(beam(dsn=18)))
        with pytest.raises(DeckError, match="both M and EPSU"):
            Beam(**result.as_dict()["inputs"] | {"epsu": 0.06})

    @pytest.mark.parametrize(
        "depth",
        [np.array([320.0]), np.array(320), pd.Series([320], index=[7]), Decimal(320)],
        ids=repr,
    )
    def test_one_number_in_any_wrapping(self, depth):
        assert repr(beam(d=depth)) == repr(beam())

    def test_a_solver_may_call_us(self):
        [depth] = fsolve(lambda d: compute(beam(d=d)).effective_depth - 400, [320.0])
        assert depth == pytest.approx(400 + 15 + 8)

    def test_tables_from_pandas(self):
        assert beam(td=pd.DataFrame(tables.TD), va=pd.Series(tables.VA)) == beam()

    def test_open_files_and_namelists(self):
        deck = read_deck(CASES / "own-tables.nml")
        with (CASES / "own-tables.nml").open() as file:
            assert read_deck(file) == deck
        assert (
            read_deck(io.StringIO(DECK)).beam
            == parse_deck(f90nml.reads(DECK)).beam
            == beam(kbund=0.8)
        )
        assert parse_deck(f90nml.read(CASES / "own-tables.nml")).beam == deck.beam
        assert parse_deck(f90nml.reads(DECK).todict()).beam == beam(kbund=0.8)

    def test_several_decks_their_length_and_a_new_figure(self):
        decks = [read_deck(INPUTS / f"{name}.nml") for name in ("study", "slab", "moser")]
        assert [len(deck) for deck in decks] == [len(list(deck)) for deck in decks] == [9, 1, 0]
        results = list(compute_all(decks))
        assert len(results) == 9 + 3
        pyplot.switch_backend("agg")
        first, second = results[0].plot(), results[1].plot()
        pyplot.close("all")
        assert (first.figure is second.figure, len(second.lines)) == (False, 1)

    @pytest.mark.parametrize(
        ("call", "words"),
        [
            (lambda: beam(heiga=float("nan")), "None .* read_table"),
            (lambda: beam(heiga=pd.NA), "None .* read_table"),
            (lambda: beam(d=np.array([300.0, 400.0])), "a Beam for each value"),
            (lambda: beam(td=pd.DataFrame(tables.TD).T), "23 entries, each a row of 5"),
            (lambda: compute_all(beam(), executor=4), "must be a concurrent.futures.Executor"),
            (lambda: list(compute_all(pd.DataFrame({"b": [1]}))), "read_table"),
            (lambda: compute({"b": 320}), r"Beam\(\*\*inputs\)"),
            (lambda: read_deck(DECK), "use parse_deck"),
            (lambda: read_deck(3), "a path or an open file, not int"),
            (lambda: parse_deck(str(INPUTS / "slab.nml")), "use read_deck"),
            (lambda: parse_deck(INPUTS / "slab.nml"), "read_deck takes a path"),
            (lambda: parse_deck({"b": 320}), "groups of numbers"),
        ],
    )
    def test_what_it_cannot_take_has_its_true_cause(self, call, words):
        with pytest.raises(DeckError, match=words):
            call()
