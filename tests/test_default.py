"""A deck's printout is that of 1982. Other results are converged, with 1982 beside them."""

import csv
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest

from eifler import as_rows, compute, compute_all, plot, printout, read_deck, read_table, what_if
from eifler.classroom import session
from eifler.classroom.presets import our_presets
from eifler.hinge import solve
from eifler.output.corrections import MOST_LISTED
from tests.helpers import CASES, HARD, INPUTS, as_namelist, beam, shipped, slow
from tools.random_beams import buildable

BELOW_THE_CODE, FIFTEEN = HARD / "below-the-code.nml", HARD / "tables" / "fifteen-beams.xlsx"
B500B = our_presets()["Today: C30/37 with B500B"]


def listed(err):
    """The rows of the table on standard error: beam, printed, converged."""
    lines = re.findall(r"(?m)^eifler: note:   (\S.*)", err)[1:]
    return [re.split("   +", line) for line in lines]


def page(deck, **changes):
    question = {"deck": deck, "moves": {}, "method": "1982", "beam": 0, "load": 10} | changes
    pieces = map(json.loads, session.answer(json.dumps(question)))
    return {name: value for piece in pieces for name, value in piece.items()}


def test_the_printout_is_the_listings_and_its_far_off_beams_are_listed(eifler):
    done = eifler(CASES / "standard.nml")
    assert (done.status, done.out) == (0, (CASES / "standard.out").read_text())
    assert [row[0] for row in listed(done.err)] == ["2 DS=8", "2 DS=10", "2 DS=12", "2 DS=14"]
    assert listed(done.err)[1] == ["2 DS=10", "0.0316 steel", "0.0256 steel"]
    assert done.err.count("docs/faults.md") == 1


@pytest.mark.parametrize("flags", [[], ["--1982"], ["--refined"]], ids=str)
def test_a_printout_that_needs_no_correction_gets_none(eifler, flags):
    deck = CASES / "standard.nml" if flags else shipped("lesson")
    assert "% off" not in eifler(deck, *flags).err


def test_a_missing_capacity_is_listed_and_keeps_its_status(eifler):
    done = eifler(shipped("fault-02-crack-search"))
    assert done.status == 3
    assert listed(done.err) == [["5 DS=20", "not computed", "0.0083 steel"]]


def test_another_failure_is_listed_even_if_the_capacity_is_close(eifler, deck_file):
    close = beam(ds=15.8)
    assert compute(close).failure != compute(close, refined=False).failure
    assert compute(close).rotation_capacity_1982 == pytest.approx(
        compute(close).rotation_capacity, rel=0.05
    )
    assert len(listed(eifler(deck_file(as_namelist(close))).err)) == 1


def test_a_failure_of_the_converged_method_changes_no_printout_and_no_status(eifler, monkeypatch):
    monkeypatch.setattr("eifler.refined.patterns.STEEPEST_LAW", 0.0)
    done = eifler(CASES / "standard.nml")
    assert (done.status, done.out) == (0, (CASES / "standard.out").read_text())
    assert [row[2][:13] for row in listed(done.err)] == ["not computed:"] * 11


def test_a_large_study_gets_the_worst_few_and_a_count(eifler, deck_file):
    deck = deck_file(as_namelist(beam()) + "&REIHE DS = 10, 15, 0.25 /")
    results = list(compute_all(read_deck(deck)))
    errors = {
        r.ds: max(
            abs(each / r.rotation_capacity - 1)
            for each in (r.rotation_capacity_1982, r.other_rotation_capacity)
            if each
        )
        for r in results
    }
    worst = sorted(sorted(errors, key=errors.get)[-MOST_LISTED:])
    err = eifler(deck).err
    assert [row[0] for row in listed(err)] == [f"2 DS={size:g}" for size in worst]
    assert f"for {sum(each > 0.05 for each in errors.values())} of 21 beams" in err


@pytest.mark.parametrize("kind", ["text", "summary", "csv", "json", "xlsx"])
def test_the_flag_1982_computes_nothing_else(eifler, monkeypatch, tmp_path, kind):
    monkeypatch.setattr(solve, "_converged_answer", lambda *_: pytest.fail("it was refined"))
    files = "-o", tmp_path / "result", "--plot", tmp_path / "a.svg"
    assert eifler(BELOW_THE_CODE, "--1982", "--format", kind, *files).status == 0


def test_both_flags_together_are_refused(eifler):
    assert eifler(BELOW_THE_CODE, "--1982", "--refined").status == 2


def test_a_picture_beside_a_printout_is_converged(eifler, tmp_path):
    printed = eifler(BELOW_THE_CODE, "--plot", tmp_path / "a.svg").out
    assert printed == eifler(BELOW_THE_CODE, "--1982").out
    drawn = " ".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert "0.0088 rad (as in 1982: 0.0136 rad)" in drawn


def test_the_picture_of_a_series_has_no_marks_of_1982():
    deck = read_deck(CASES / "standard.nml")
    drawn = {y for line in plot(deck).axes[1].lines for y in line.get_ydata()}
    for result in compute_all(deck):
        assert result.rotation_capacity in drawn
        assert result.rotation_capacity_1982 not in drawn


def test_a_table_gets_the_summary_with_measured_beside_computed(eifler):
    out = eifler(FIFTEEN).out
    assert " MEASURED CAPACITY   1982 " in out
    assert "0.0310   0.0219 0.0292" in out
    assert "number 15, mean 0.90" in out
    assert "number 15, mean 1.07" in eifler(FIFTEEN, "--1982").out


def test_the_data_have_the_ratios():
    for row in as_rows(read_table(FIFTEEN)):
        assert row["rotation_ratio"] == row["rotation_capacity"] / row["measured_rotation"]
        assert (row["spacing_ratio"], row["moment_ratio"]) == (None, None)


def test_all_outside_tests_are_computed(eifler):
    done = eifler(INPUTS / "outside" / "outside-tests.csv")
    assert done.status == 0
    assert "number 13," in done.out


def test_what_if_shows_no_numerical_error(eifler):
    out = eifler(shipped("exercise-3"), "--what-if").out
    assert re.search(r"power law at small slips .* 0\.0132  0\.98 ", out)


def test_as_text_a_table_is_converged_and_a_deck_beside_it_is_not(eifler):
    deck, table = shipped("lesson"), INPUTS / "lesson" / "class.csv"
    expected = printout(read_deck(deck)) + printout(read_table(table), refined=True)
    assert eifler(deck, table, "--format=text").out == expected


@pytest.mark.parametrize("had", [False, True])
@pytest.mark.parametrize("asked", [None, False, True])
def test_a_result_keeps_its_method_unless_another_is_asked_for(had, asked):
    given = compute(beam(ds=10), refined=had)
    wanted = compute(beam(ds=10), refined=had if asked is None else asked)
    assert compute(given, refined=asked) == wanted
    assert list(compute_all([given], refined=asked)) == [wanted]
    assert next(compute_all(what_if(given), refined=asked)) == wanted
    assert as_rows([given], refined=asked) == as_rows(wanted)
    assert printout([given], refined=asked) == printout(
        wanted.beam, refined=wanted.method == "refined"
    )
    assert f"{wanted.rotation_capacity:.4f} rad" in plot([given], refined=asked).get_suptitle()


def test_the_page_has_the_converged_capacity_beside_that_of_1982():
    answer = page(B500B, moves={"na": 1, "ds": 14})
    view = answer["view"]
    assert view["headline"].endswith("0.0180 rad. Converged, the steel breaks at 0.0048 rad")
    assert view["figures"]["Rotation capacity"] == "0.0180 rad in 1982, 0.0048 rad converged"
    [line] = [each for each in view["panels"]["moment"]["lines"] if each["style"] == "converged"]
    assert line["x"][-1] == pytest.approx(0.0048, abs=5e-5)
    assert "0.0048 steel" in answer["corrections"]
    for load in (3, 10):
        pinned = page(B500B, pin=view["shows"] | {"load": load})["pinned"]
        assert "Converged, the steel breaks at 0.0048 rad" in pinned["headline"]


@pytest.mark.parametrize("count", [12, slow(150)])
def test_no_default_output_has_a_far_off_capacity_alone(eifler, deck_file, tmp_path, count):
    far_off = 0
    for each in buildable(52, count, varied_bond=True):
        old, new = (compute(each, refined=it).rotation_capacity for it in (False, True))
        if old is None or abs(old - new) <= 0.05 * new:
            continue
        far_off += 1
        deck, shown = deck_file(as_namelist(each)), f"{new:.4f}"
        assert shown in eifler(deck).err
        assert re.search(f"{shown} +{old:.4f}", eifler(deck, "--format=summary").out)
        [row] = csv.DictReader(eifler(deck, "--format=csv").out.splitlines())
        [record] = json.loads(eifler(deck, "--format=json").out)["beams"]
        eifler(deck, "-o", tmp_path / "r.xlsx")
        cells = dict(zip(*openpyxl.load_workbook(tmp_path / "r.xlsx").active.values, strict=True))
        for data in (row, record, cells, *as_rows(each)):
            both = float(data["rotation_capacity"]), float(data["rotation_capacity_1982"])
            assert both == pytest.approx((new, old))
        if new:
            assert shown in plot(each).get_suptitle()
            assert shown in page(as_namelist(each))["view"]["headline"]
    assert far_off > count / 5
