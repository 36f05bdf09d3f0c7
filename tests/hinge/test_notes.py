"""Every note comes when its cause does."""

import csv
import re
from dataclasses import replace

import pytest

from eifler import compute, compute_all, printout, read_deck
from tests.helpers import FAULTS, HARD, ROOT, beam

REGISTER = (ROOT / "docs" / "faults.md").read_text("utf-8")


def has_note(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize("deck", FAULTS, ids=lambda path: path.stem)
def test_the_deck_of_a_fault_gets_its_note_if_the_register_promises_one(eifler, deck):
    fault = f"F{int(deck.stem.split('-')[1])}"
    by_default = re.search(rf"(?m)^\| \[{fault}\].*", REGISTER)[0].split("|")[-3]
    promised = bool(re.search("note|not computed", by_default))
    assert bool(re.search(rf"\b{fault}\b", eifler(deck).err)) == promised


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
    assert has_note(compute(class_b, refined=False), "400 to 600") == noted
    assert not has_note(compute(replace(class_b, epsu=0.03), refined=False), "400 to 600")


def test_the_class_stands_wherever_the_value_of_eurocode_does(eifler):
    deck = HARD / "measured-steel.nml"
    results = list(compute_all(read_deck(deck), refined=True))
    assert [each.as_dict()["eurocode_class"] for each in results] == ["B", "B", "C"]
    assert re.findall(r"COMPARISON= 0\.\d+ RAD  CLASS (.)\n", printout(results)) == ["B", "B", "C"]
    summary = eifler(deck, "--refined", "--format=summary").out
    assert " EC2 CLASS " in summary
    assert re.findall(r"(0\.\d+) ([BC])\b", summary)[1:] == [("0.0107", "B"), ("0.0213", "C")]
    rows = csv.DictReader(eifler(deck, "--format=csv").out.splitlines())
    assert [row["eurocode_class"] for row in rows] == ["B", "B", "C"]


def test_without_a_value_there_is_no_class():
    too_deep = beam(bet02=500, betz=540, m=None, epsu=0.05, ds=28, na=4)
    assert [compute(each, refined=False).eurocode_class for each in (beam(), too_deep)] == [
        None,
        None,
    ]


def test_a_strain_beyond_the_tables_gets_its_note_also_in_the_search_for_cracks():
    given = beam(betz=600, betbz=3.0)
    result = compute(given, refined=False)
    [in_the_search] = re.findall(r"SIGR= (\d+)\.N/MM\*\*2  VR= ([\d.]+)MM", printout(given))
    stress, slip = map(float, in_the_search)
    assert 0.002 * (stress / 430) ** 14 > 0.05
    assert slip < 3
    assert max(sample["plastic_strain"] for sample in result.profile()) < 0.05
    assert has_note(result, "beyond the bond tables")
