"""Every note comes when its cause does."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest

from eifler import compute, compute_all, printout, read_deck
from tests.helpers import FAULTS, HARD, ROOT, beam, shipped, slow
from tools.causes import CAUSES, unusual, verdicts_on
from tools.random_beams import buildable

REGISTER = (ROOT / "docs" / "faults.md").read_text("utf-8")


def has_note(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize("deck", FAULTS, ids=lambda path: path.stem)
def test_the_deck_of_a_fault_gets_its_note_if_the_register_promises_one(eifler, deck):
    fault = f"F{int(deck.stem.split('-')[1])}"
    by_default = re.search(rf"(?m)^\| \[{fault}\].*", REGISTER)[0].split("|")[-3]
    promised = bool(re.search("note|not computed", by_default))
    assert bool(re.search(rf"\b{fault}\b", eifler(deck).err)) == promised


@pytest.mark.parametrize(
    ("count", "exceptions"), [(40, []), slow(1000, ["F1: refined, the steel breaks"])]
)
def test_each_cause_has_its_note_but_for_the_exception_in_the_manual(count, exceptions):
    sample = list(buildable(1983, count))
    beams = [*sample, *unusual(sample[: count // 20]), beam(ds=8), beam(kbund=0.5)]
    beams += [
        read_deck(shipped(name)).beam for name in ("fault-03-depth-search", "fault-04-negative")
    ]
    verdicts = [pair for each in beams for pair in verdicts_on(each).items()]
    assert [title for title, noted in verdicts if not noted] == exceptions
    assert len({title for title, _ in verdicts}) > 0.8 * len(CAUSES)


def test_the_other_pattern_gets_its_note_where_the_steel_breaks():
    given = read_deck(HARD / "other-pattern.nml").beam
    old, new = compute(given), compute(given, refined=True)
    assert (old.failure, old.crack_spacing, new.crack_spacing) == ("steel", 84, 168)
    assert has_note(old, "(F15)")


@pytest.mark.parametrize("refined", [False, True])
def test_a_point_load_close_to_the_support_names_eiflers_limit(refined):
    beams = [beam(bl=span, q=q) for span in (1000, 2000, 3000) for q in (0, 1)]
    results = compute_all(beams, refined=refined)
    noted = [(each.inputs.bl, each.inputs.q) for each in results if has_note(each, "below 3.5")]
    assert noted == [(1000, 1), (2000, 1)]


def test_that_limit_counts_from_the_support_to_the_nearer_load():
    def noted(**changes):
        return has_note(compute(beam(q=1, heiga=300, **changes), refined=True), "below 3.5")

    assert (noted(bl=2099), noted(bl=2100)) == (True, False)
    assert (noted(bl=3099, abst=1000), noted(bl=3100, abst=1000)) == (True, False)


@pytest.mark.parametrize(
    ("bet02", "noted"), [(240, True), (399, True), (400, False), (600, False), (601, True)]
)
def test_a_steel_outside_eurocode_gets_a_note_if_the_value_is_given(bet02, noted):
    class_b = beam(bet02=bet02, betz=1.1 * bet02, m=None, epsu=0.05)
    assert has_note(compute(class_b), "400 to 600") == noted
    assert not has_note(compute(replace(class_b, epsu=0.03)), "400 to 600")


def test_the_class_stands_wherever_the_value_of_eurocode_does(eifler):
    deck = HARD / "measured-steel.nml"
    results = list(compute_all(read_deck(deck), refined=True))
    assert [each.as_dict()["eurocode_class"] for each in results] == ["B", "B", "C"]
    assert re.findall(r"COMPARISON= 0\.\d+ RAD  CLASS (.)\n", printout(results)) == ["B", "B", "C"]
    summary = eifler(deck, "--refined", "--format=summary").out
    assert re.findall(r"(0\.\d+) ([BC]),", summary)[1:] == [("0.0107", "B"), ("0.0213", "C")]
    assert "C   EC2 is the value for steel of class C" in summary
    rows = csv.DictReader(eifler(deck, "--format=csv").out.splitlines())
    assert [row["eurocode_class"] for row in rows] == ["B", "B", "C"]


def test_without_a_value_there_is_no_class():
    too_deep = beam(bet02=500, betz=540, m=None, epsu=0.05, ds=28, na=4)
    assert [compute(each).eurocode_class for each in (beam(), too_deep)] == [None, None]


@pytest.mark.parametrize(
    ("deck", "words"),
    [
        (HARD / "silent-double.nml", "(F15); use --refined"),
        (shipped("fault-13-first-level"), "--refined"),
    ],
)
def test_a_far_off_result_of_1982_points_to_refined(deck, words):
    old, new = (compute(read_deck(deck).beam, refined=each) for each in (False, True))
    assert old.rotation_capacity > 1.9 * new.rotation_capacity
    assert any(words in note for note in old.notes)
    assert not any("--refined" in note for note in new.notes)


@pytest.mark.parametrize("count", [60, slow(1200)])
def test_every_far_off_result_does_and_none_far_from_the_border_has_that_note(count):
    for each in buildable(21, count, varied_bond=True):
        old, new = compute(each), compute(each, refined=True)
        if old.failure and not any("--refined" in note for note in old.notes):
            assert old.rotation_capacity == pytest.approx(new.rotation_capacity, rel=0.25), each
        if any("F15" in note for note in old.notes):
            wrong_pattern = abs(np.log2(old.crack_spacing / new.crack_spacing)) > 0.9
            assert wrong_pattern or 0.9 < new.third_crack_margin < 1.1, each


def test_a_strain_beyond_the_tables_gets_its_note_also_in_the_search_for_cracks():
    given = beam(betz=600, betbz=3.0)
    result = compute(given)
    [in_the_search] = re.findall(r"SIGR= (\d+)\.N/MM\*\*2  VR= ([\d.]+)MM", printout(given))
    stress, slip = map(float, in_the_search)
    assert 0.002 * (stress / 430) ** 14 > 0.05
    assert slip < 3
    assert max(sample["plastic_strain"] for sample in result.profile()) < 0.05
    assert has_note(result, "beyond the bond tables")
