"""What a user is told who types bond tables, above all as the report prints them."""

import pydoc

import pytest

from eifler import Beam, compute, compute_all, parse_deck, read_deck, what_if
from eifler.inputs import tables
from tests.helpers import DECK, HARD, INPUTS, ROOT, beam, edited, refusal, shipped

FACTS = (
    "23 rows, of which the report leaves out 2, 3 and 23",
    "for a cube strength of 30, and get multiplied by BETAW/30",
)


def on_tables(notes):
    return [note for note in notes if FACTS[0] in note]


def with_bond(entries):
    return edited("KBUND = 0.8", entries)


def test_tafel_a10_as_printed_is_refused_with_the_rows_that_it_lacks():
    error = refusal((HARD / "a10-as-printed.nml").read_text())
    assert "deck.nml:6: TD is given with 20 rows" in error
    assert FACTS[0] in error


def test_the_printed_slips_are_refused_with_the_length_of_the_array():
    error = refusal((HARD / "a10-with-slips.nml").read_text())
    assert "VA(21) = 2 must rise above VA(20) = 2.5" in error
    assert "You did not give VA(21), so it is ours" in error
    assert "VA has 23 entries, of which the report leaves out 2, 3 and 23" in error


@pytest.mark.parametrize(
    ("deck", "ours", "length"),
    [
        (with_bond("VA(3) = 0.001"), "VA(2)", "VA has 23 entries"),
        (with_bond("E = 0, 0.02, 0.04, 0.06"), "E(5)", "E has 5 entries"),
        (edited("BETAW = 31.", "BETAW = 31, BW = 40, 70"), "BW(3)", "BW has 3 entries"),
        (edited("BETAW = 31.", "BETAW = 31, RO = 0, 0.5, 1"), "RO(4)", "RO has 9 entries"),
    ],
)
def test_an_error_says_which_entry_is_ours(deck, ours, length):
    assert f"You did not give {ours}, so it is ours: {length}" in refusal(deck)


def test_an_error_between_two_typed_entries_blames_none_of_ours():
    assert refusal(with_bond("VA(2:3) = 0.004, 0.003")).endswith("must rise above VA(2) = 0.004")


def test_a_table_typed_by_rows_is_told_that_values_run_down_the_columns(eifler):
    done = eifler(HARD / "a10-by-rows.nml")
    assert done.status == 2
    assert "TD seems to be typed row by row" in done.err
    assert "values run down the columns" in done.err
    assert "--refined" not in done.err


@pytest.mark.parametrize("table", ["TB", "TC", "TD", "TE"])
def test_each_table_is_checked_for_bond_at_zero_slip(table):
    notes = parse_deck(with_bond(f"{table}(1,2) = 0.4")).notes
    assert any(f"bond at zero slip, in row 1 of {table}." in note for note in notes)


def test_bond_in_the_first_row_is_no_bond_at_zero_slip_if_that_row_has_a_slip():
    notes = parse_deck(with_bond("VA(1) = 0.001, TD(1,1) = 0.4")).notes
    assert not any("zero slip" in note for note in notes)


@pytest.mark.parametrize(
    "entry",
    ["TB(4,1) = 4", "TC(4,1) = 1", "TD(23,5) = 1", "TE(2,2) = 1", "VA(23) = 4", "E(5) = 0.1"],
)
def test_any_entry_of_ones_own_is_named(entry):
    [note] = on_tables(parse_deck(with_bond(entry)).notes)
    assert f": {entry.partition('(')[0]} differs from ours" in note


def test_the_note_stands_at_the_table_that_differs():
    text = shipped("tafel-6").read_text()
    line = text[: text.index("TE(1,:)")].count("\n") + 1
    [note] = parse_deck(text.replace("2.1,  0.3,  0.4", "2.2,  0.3,  0.4"), name="mine").notes
    assert note.startswith(f"mine:{line}: TE differs")


def test_a_beam_in_python_gets_the_note_too():
    stronger = [[1.52 * stress for stress in row] for row in tables.TD]
    assert len(on_tables(compute(beam(td=stronger), refined=False).notes)) == 1


def test_our_own_tables_get_no_note_however_they_are_given():
    assert read_deck(shipped("tafel-6")).notes == ()
    assert read_deck(INPUTS / "standard.cards", cards=True).notes == ()


def test_the_tables_of_what_if_get_no_note(eifler):
    results = list(compute_all(what_if(parse_deck(DECK)), refined=False))
    assert any(each.own_tables for each in results)
    assert [note for each in results for note in on_tables(each.notes)] == []
    assert on_tables(compute(results[1], refined=False).notes) == []
    assert on_tables([eifler(shipped("lesson"), "--what-if").err]) == []


def test_with_what_if_the_beam_as_given_keeps_its_note():
    as_given, *changed = compute_all(what_if(read_deck(shipped("own-bond"))), refined=False)
    assert len(on_tables(as_given.notes)) == 1
    assert [note for each in changed for note in on_tables(each.notes)] == []


def test_ew_of_the_scan_gets_a_hint_at_bw():
    error = refusal(edited("BETAW = 31.", "BETAW = 31, EW = 14.2, 22.4, 62.5"))
    assert "unknown name 'EW'; the cube strengths of Tafel 7 are BW in &BETON" in error


@pytest.mark.parametrize("fact", [*FACTS, "values run down the columns"])
def test_the_template_the_help_and_the_manual_give_the_same_facts(eifler, fact):
    template = eifler("--template").out.replace("!", "")
    in_python = pydoc.render_doc(Beam).replace("|", "")
    manual = (ROOT / "docs" / "deck.md").read_text("utf-8")
    for text in (template, in_python, manual):
        assert fact.lower() in " ".join(text.lower().split())
