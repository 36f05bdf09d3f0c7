"""AREIN: a crack spacing that is given, in place of the search for one."""

import io
import json
from dataclasses import replace
from itertools import pairwise

import pytest

from eifler import DeckError, compute, compute_all, parse_deck, printout, read_deck, read_table
from eifler.hinge.given_spacing import SPACING_TOO_LONG
from eifler.port.eiar import SEARCH_CYCLES
from eifler.port.eiff1 import BARS_TOO_HIGH
from tests.helpers import CASES, DECK, beam, edited, refusal, slow
from tools.cards import as_card_file
from tools.random_beams import thousand

both_methods = pytest.mark.parametrize("refined", [False, True], ids=["1982", "refined"])
TABLE = "b,d,bl,betaw,bet02,betz,m,ds,na,{}\n320,320,3750,31,430,530,14,16,2,{}\n"
OF_THE_SEARCH = (
    "transfer_length",
    "crack_pattern",
    "third_crack_margin",
    "other_crack_spacing",
    "other_rotation_capacity",
)


def table_with(heading, cell):
    return read_table(io.StringIO(TABLE.format(heading, cell)))


@both_methods
@pytest.mark.parametrize("step", [40, slow(1)])
def test_a_beams_own_spacing_gives_its_result_again(refined, step):
    results = compute_all(thousand()[::step], refined=refined)
    cracked = [each for each in results if each.crack_pattern in (2, 3)]
    assert len(cracked) > 900 / step
    for result in cracked:
        again = compute(replace(result.beam, arein=result.crack_spacing), refined=refined)
        assert again.curve == result.curve
        assert again.failure == result.failure
        if result.other_crack_spacing:
            other = compute(replace(result.beam, arein=result.other_crack_spacing), refined=True)
            assert other.rotation_capacity == result.other_rotation_capacity


@both_methods
def test_what_belongs_to_the_search_is_null_and_gets_no_note(refined):
    searched = compute(beam(betaw=50), refined=refined)
    assert any("pattern" in note for note in searched.notes) == refined
    given = compute(beam(betaw=50, arein=searched.crack_spacing), refined=refined)
    assert [getattr(given, name) for name in OF_THE_SEARCH] == [None] * 5
    assert not [note for note in given.notes if "pattern" in note or "third" in note]


def test_a_beam_on_which_the_search_never_ends_gets_an_answer():
    stalls = read_deck(CASES / "stall-crack-spacing.nml")
    stalled = next(
        each for each in compute_all(stalls, refined=False) if each.reason == SEARCH_CYCLES
    )
    given = replace(stalled.beam, arein=compute(stalled, refined=True).crack_spacing)
    assert compute(given, refined=False).status == "ok"
    assert not [note for note in compute(given, refined=True).notes if "bisected" in note]


@both_methods
def test_the_printout_says_so_in_one_line(refined):
    text = printout(beam(arein=132.5), refined=refined, trace=True)
    cracks = text.partition("RISSBILDUNG")[2].partition("DREHUNG")[0].strip("- \n")
    assert cracks == "CRACK SPACING GIVEN AS AREIN=132.5 MM"
    assert "No search for a second crack" in text
    assert "SIGSR" not in text
    assert "MARGIN" not in text


def test_zero_computes_the_spacing():
    assert printout(parse_deck(edited("KBUND", "AREIN = 0, KBUND"))) == printout(parse_deck(DECK))


def test_a_study_and_a_table_give_it():
    study = parse_deck(DECK + "&STUDIE AREIN = 100, 150 /")
    assert [each.crack_spacing for each in compute_all(study, refined=False)] == [100, 150]
    assert list(table_with("AREIN [cm]", 15)) == [beam(arein=150)]
    assert list(table_with("arein", "")) == [beam()]


@pytest.mark.parametrize("heading", ["ar", "AR [mm]", "area", "are", "rein", "reinf", "spacing"])
def test_a_column_with_a_like_name_is_not_used(heading):
    table = table_with(heading, 150)
    assert list(table) == [beam()]
    assert "AREIN" not in " ".join(table.notes)


@pytest.mark.parametrize(
    ("assignment", "words"),
    [
        ("AR = 130", "give a crack spacing of your own as AREIN in &VERBUND"),
        ("AREIN = 0.13", "is outside 10 to 5000"),
        ("AREIN = 0.13", "If this is m, write 130"),
        ("AREIN = 5001", "is outside 10 to 5000"),
        ("AREIN = -130", "must not be negative"),
    ],
)
def test_a_slip_gets_a_clear_error(assignment, words):
    assert words in refusal(edited("KBUND = 0.8", assignment))


def test_cards_cannot_hold_it():
    with pytest.raises(DeckError, match="AREIN"):
        as_card_file(beam(arein=130))


def test_a_given_spacing_is_not_compared_with_a_measured_one(eifler, deck_file):
    table = deck_file(TABLE.format("arein,measured_spacing", "150,150"), "beams.csv")
    assert "given as AREIN" in eifler(table, "--format=summary").out


@both_methods
def test_bars_above_the_middle_are_still_not_computed(refined):
    assert compute(beam(heiga=150, arein=130), refined=refined).reason == BARS_TOO_HIGH


def test_a_spacing_too_long_for_1982_gives_no_nonsense():
    for arein in range(250, 5001, 250):
        result = compute(beam(ds=12, arein=arein), refined=False)
        json.dumps(result.as_dict(), allow_nan=False)
        assert result.reason or result.rotation_capacity < 0.2
    assert result.reason == SPACING_TOO_LONG
    assert compute(result, refined=True).status == "ok"


def test_the_capacity_jumps_only_where_a_crack_leaves_the_hinge():
    results = [compute(beam(arein=arein), refined=True) for arein in range(100, 260, 2)]
    for before, after in pairwise(results):
        limit = 0.02 if before.hinge_cracks == after.hinge_cracks else 0.04
        assert after.rotation_capacity == pytest.approx(before.rotation_capacity, rel=limit)


def test_the_other_pattern_of_two_loads_has_both_loads():
    two_loads = {"ds": 14, "q": 1, "abst": 900}
    result = compute(beam(**two_loads), refined=True)
    other = compute(beam(arein=result.other_crack_spacing, **two_loads), refined=True)
    assert result.other_rotation_capacity == pytest.approx(other.rotation_capacity)
