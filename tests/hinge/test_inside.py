"""The steps of the method as fields, and the inside of the hinge as lists."""

import io
import re

import numpy as np
import pandas as pd
import pytest

from eifler import Beam, DeckError, as_rows, compute, compute_all, read_deck, read_table
from eifler.hinge.solve import solve
from eifler.hinge.tasks import tasks_of
from eifler.pictures.beam import beam_chart
from eifler.runs.request import named_by
from tests.helpers import CASES, beam, slow
from tools.random_beams import thousand

both_methods = pytest.mark.parametrize("refined", [False, True], ids=["1982", "refined"])
some_or_all = pytest.mark.parametrize("step", [40, slow(3)])
OF_THE_LESSON = {
    "concrete_tensile_strength": "2.07",
    "transfer_length": "264",
    "factor_k": "0.153",
    "crushing_strain": "0.005003",
    "crushing_rotation": "0.01233",
    "element_rotation": "0.01113",
}


def hinges(step, refined):
    others = [beam(ds=8), beam(arein=90), beam(q=1, abst=900), beam(ds=12, dsn=16)]
    results = compute_all([*thousand()[::step], *others], refined=refined)
    return [result for result in results if result.curve]


@pytest.mark.parametrize(("name", "by_hand"), OF_THE_LESSON.items())
def test_the_steps_are_those_that_the_lesson_works_by_hand(name, by_hand):
    [row] = as_rows(beam(), refined=False)
    assert f"{row[name]:.{len(by_hand.partition('.')[2])}f}" == by_hand


def test_the_transfer_length_is_the_listings_a1_with_its_unbonded_part():
    printed = re.findall(r"A1= *(\d+)\.", (CASES / "lost-bond.out").read_text())
    results = compute_all(read_deck(CASES / "lost-bond.nml"), refined=False)
    assert [f"{each.transfer_length:.0f}" for each in results] == printed
    assert compute(beam(kbundr=0.5), refined=False).transfer_length == 264 + 2.5 * 16


def test_refined_concrete_crushes_when_the_element_reaches_its_crushing_rotation():
    for result in hinges(40, refined=True):
        elongation = 2 * result.profile()[0]["slip"]
        whole = elongation / (result.effective_depth - result.compression_depth)  # eq. 1
        if result.failure == "concrete":
            assert whole == pytest.approx(result.crushing_rotation, rel=0.01)
        else:
            assert whole < 1.01 * result.crushing_rotation


@pytest.mark.parametrize("left_out", [[], list(OF_THE_LESSON), ["arein", *OF_THE_LESSON]], ids=len)
def test_results_read_back_with_and_without_the_steps(left_out):
    text = pd.DataFrame(as_rows(beam(), refined=False)).drop(columns=left_out).to_csv(index=False)
    table = read_table(io.StringIO(text))
    assert [each.beam for each in compute_all(table, refined=False)] == [beam()]
    assert table.notes == ()


def test_results_keep_a_given_spacing_and_take_no_computed_one_for_it():
    beams = [beam(), beam(arein=150)]
    assert [each.arein for each in read_table(pd.DataFrame(as_rows(beams, refined=False)))] == [
        0,
        150,
    ]


@both_methods
@some_or_all
def test_the_cracks_add_up_to_the_capacity(refined, step):
    for result in hinges(step, refined):
        cracks = pd.DataFrame(result.cracks())
        assert list(cracks) == ["x", "steel_stress", "rotation"]
        assert len(cracks) == result.hinge_cracks
        assert cracks.rotation.sum() == pytest.approx(result.rotation_capacity, rel=1e-9)
        assert list(cracks.x) == list(-cracks.x[::-1])
        assert np.diff(cracks.x) == pytest.approx(result.crack_spacing)
        middle = cracks.iloc[len(cracks) // 2]
        assert middle.steel_stress == result.failure_steel_stress
        assert middle.rotation == pytest.approx(result.element_rotation)


@both_methods
@some_or_all
def test_the_profile_runs_from_the_crack_to_where_nothing_slips(refined, step):
    for result in hinges(step, refined):
        crack, *_, edge = result.profile()
        assert list(crack) == ["x", "slip", "bond_stress", "steel_stress", "plastic_strain"]
        assert crack["x"] == 0
        assert crack["steel_stress"] == pytest.approx(result.failure_steel_stress, abs=0.1)
        assert edge["x"] == pytest.approx(result.crack_spacing / 2)
        assert edge["slip"] == 0


@some_or_all
def test_in_a_refined_profile_bond_balances_the_steel_and_strain_adds_up_to_slip(step):
    for result in hinges(step, refined=True):
        bar = pd.DataFrame(result.profile())
        rise = bar.steel_stress.iloc[0] - bar.steel_stress.iloc[-1]
        assert 4 / result.ds * np.trapezoid(bar.bond_stress, bar.x) == pytest.approx(rise, rel=0.01)
        strain = bar.plastic_strain + bar.steel_stress / result.inputs.es
        assert np.trapezoid(strain, bar.x) == pytest.approx(bar.slip.iloc[0], rel=0.03)


def rotation_of(result, profile):
    """The plastic strains of both halves, over the depth of the crack (eq. 1, 13)."""
    bar = pd.DataFrame(profile)
    if result.method == "refined":
        elongation = np.trapezoid(bar.plastic_strain, bar.x)
    else:
        elongation = (bar.plastic_strain * bar.x.diff()).sum()
    return 2 * elongation / (result.effective_depth - result.compression_depth)


@both_methods
@some_or_all
def test_the_strains_of_a_profile_add_up_to_the_rotation_of_its_element(refined, step):
    wide = Beam(b=780, d=560, bl=5600, betaw=53, eb=35700, bet02=500, betz=616, m=17.1, ds=14, na=4)
    tolerance = 0.03 if refined else 1e-9
    for result in [compute(wide, refined=refined), *hinges(step, refined)]:
        at_failure = rotation_of(result, result.profile())
        assert at_failure == pytest.approx(result.element_rotation, rel=tolerance)
        point = result.curve[6]
        halfway = rotation_of(result, result.profile(point.steel_stress))
        assert halfway == pytest.approx(point.curvature * result.crack_spacing, rel=2 * tolerance)


@both_methods
@pytest.mark.parametrize("ds", [8, 16])
@pytest.mark.parametrize("stress", [0, 1, 205, 500])
def test_a_profile_at_any_stress_has_it_in_the_crack(refined, ds, stress):
    bar = pd.DataFrame(compute(beam(ds=ds), refined=refined).profile(steel_stress=stress))
    assert bar.steel_stress.iloc[0] == pytest.approx(stress, abs=0.1)
    assert (bar >= 0).all(axis=None)
    assert bar.steel_stress.is_monotonic_decreasing
    assert bar.plastic_strain.any() == (stress == 500)


@both_methods
def test_the_cracks_at_each_load_add_up_to_the_curve(refined):
    result = compute(beam(), refined=refined)
    for point in result.curve:
        cracks = result.cracks(steel_stress=point.steel_stress)
        assert sum(each["rotation"] for each in cracks) == pytest.approx(point.rotation)
    assert result.cracks(205) == []


@both_methods
def test_steel_that_breaks_can_be_asked_for_its_strength(refined):
    for result in hinges(40, refined):
        if result.failure == "steel":
            assert result.cracks(result.inputs.betz)[0] == pytest.approx(result.cracks()[0])


@pytest.mark.parametrize("method", ["profile", "cracks"])
@pytest.mark.parametrize(
    ("stress", "words"),
    [
        (-1, "must not be negative"),
        (527, "beyond failure; this beam reaches 526.92 N/mm2"),
        (float("nan"), "not a finite number"),
        ("500", "must be a number"),
    ],
)
def test_a_stress_that_the_beam_never_has_is_refused(method, stress, words):
    with pytest.raises(DeckError, match=words):
        getattr(compute(beam(), refined=False), method)(stress)


@both_methods
@pytest.mark.parametrize("changes", [{"heiga": 150}, {"ds": 28, "na": 4, "betaw": 25}], ids=str)
def test_without_a_hinge_both_lists_are_empty(refined, changes):
    result = compute(beam(**changes), refined=refined)
    assert result.failure in (None, "no yield")
    assert result.cracks() == []
    assert result.profile() == []


@both_methods
def test_the_picture_draws_these_numbers(refined):
    solved = solve(next(tasks_of(beam())), named_by(refined))
    _, shares, _, slip, *_ = beam_chart(solved).panels
    assert list(shares.lines[0].x) == [crack["x"] for crack in solved.result.cracks()]
    slips = [sample["slip"] for sample in solved.result.profile()]
    assert list(slip.lines[0].y[-len(slips) :]) == slips
