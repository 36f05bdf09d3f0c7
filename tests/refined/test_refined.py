from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple, replace
from functools import cache
from math import isfinite
from multiprocessing import get_context

import numpy as np
import pytest
from hypothesis import given, settings

from eifler import compute, compute_all, read_deck
from eifler.hinge.tasks import tasks_of
from eifler.inputs import tables
from eifler.inputs.method import Method
from eifler.refined.rotation import capacity, solve_hinge
from tests.helpers import CASES, HARD, INPUTS, STALLS, beam, shipped, solve_all, text_of
from tests.refined import plain_solution
from tests.strategies import any_beam
from tools import random_beams

# From a brute-force solution of sections 12 to 14 that shares no code with the package. It took A1
# from the listing, marched each half element in 1,200 midpoint steps, and raised the load in 2,500
# levels. That program is not in the repository. plain_solution.py is the same calculation in
# coarser steps, and a test below recomputes these values with it. Capacities are in mrad.
BRUTE_FORCE = {
    INPUTS / "standard.nml": {
        "capacity": [4.44, 25.62, 33.17, 61.48, 71.31, 54.84, 41.00, 31.91, 27.62, 23.66, 19.99],
        "margin": [None, 0.783, 0.856, 1.023, 1.104, 1.169, 1.183, 1.178, 1.149, 1.171, 1.225],
        "other": [None, None, None, 35.47, *[None] * 7],
    },
    HARD / "crack-flicker.nml": {
        "capacity": [47.57, 45.26, 42.72],
        "margin": [1.050, 1.045, 1.054],
        "other": [23.78, 22.64, 21.41],
        "spacing": [113, 114, 116],
    },
    HARD / "one-crack.nml": {"capacity": [1.26, 1.22, 1.17, 1.14, 1.10]},
}
# mrad, for 2 Ø 10 to 28: the listing itself with 800 and 1,600 intervals, extrapolated.
CONVERGED = [25.63, 33.18, 61.49, 71.31, 54.84, 41.00, 31.91, 27.62, 23.66, 19.99]

KINDS = {
    "steel": lambda r: r.failure == "steel" and r.curve[-1].cracks > 1 and not r.inputs.q,
    "concrete": lambda r: r.failure == "concrete" and not r.inputs.q,
    "point load, steel": lambda r: r.failure == "steel" and r.inputs.q,
    "point load, concrete": lambda r: r.failure == "concrete" and r.inputs.q,
    "one crack": lambda r: r.crack_pattern == 1,
    "no yield": lambda r: r.failure == "no yield",
    "stalls in 1982": lambda r: r.rotation_capacity_1982 is None,
    "weak bond": lambda r: r.inputs.kbund <= 0.5,
    "no bond at the crack": lambda r: r.inputs.kbundr == 0 and r.inputs.kbund > 0.5,
    "either pattern": lambda r: r.other_crack_spacing,
}


@cache
def thousand():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        return list(compute_all(random_beams.thousand(), refined=True, executor=pool))


OWN_TABLES = {
    "bond without slip": [[4.0, 3.0, 2.0, 1.5, 1.0]] * 23,
    "a second hump": [
        [tau * (0.4 if 6 < j < 10 else 1) for tau in row] for j, row in enumerate(tables.TD)
    ],
    "no loss with strain": [[row[0]] * 5 for row in tables.TD],
}


def working_of(result):
    return next(solve_all(result.inputs, refined=True)).working


@pytest.mark.parametrize("path", BRUTE_FORCE, ids=lambda path: path.stem)
def test_values_of_a_brute_force_solution(path):
    results = list(compute_all(read_deck(path), refined=True))
    found = {
        "capacity": [1e3 * r.rotation_capacity for r in results],
        "margin": [r.third_crack_margin for r in results],
        "other": [r.other_rotation_capacity and 1e3 * r.other_rotation_capacity for r in results],
        "spacing": [r.crack_spacing for r in results],
    }
    for name, values in BRUTE_FORCE[path].items():
        assert found[name] == [value and pytest.approx(value, rel=0.005) for value in values], name


@pytest.mark.slow
@pytest.mark.parametrize("path", BRUTE_FORCE, ids=lambda path: path.stem)
def test_the_plain_solution_gives_the_brute_force_values_again(path):
    expected = BRUTE_FORCE[path]
    for i, old in enumerate(compute_all(read_deck(path), refined=False)):
        inputs = replace(old.beam, m=old.as_dict()["inputs"]["m"], epsu=None)
        a1, h = next(solve_all(inputs)).working.spacing.a1, old.effective_depth
        spacing = 2 * a1
        if old.crack_pattern > 1:
            margin = plain_solution.third_crack_margin(inputs, a1, h)
            assert margin == pytest.approx(expected["margin"][i], rel=0.005)
            spacing = a1 / 2 if margin >= 1 else a1
        rotation, _ = plain_solution.capacity(inputs, spacing, h, old.crack_pattern == 1)
        assert 1e3 * rotation == pytest.approx(expected["capacity"][i], rel=0.01)


def test_both_claims_of_section_13_3():
    weaker, stronger = (compute(beam(betbz=strength), refined=True) for strength in (2.5, 3.0))
    assert (weaker.crack_pattern, round(weaker.third_crack_margin, 2)) == (3, 1.02)
    assert (stronger.crack_pattern, round(stronger.third_crack_margin, 2)) == (2, 0.94)


def test_converged_table():
    results = compute_all(beam(ds=10, dsn=28), refined=True)
    assert [1e3 * r.rotation_capacity for r in results] == pytest.approx(CONVERGED, rel=0.002)


@pytest.mark.slow
def test_each_of_1000_buildable_beams_gets_an_answer():
    assert [result.status for result in thousand()] == ["ok"] * 1000


def assert_agrees_with_the_plain_solution(result):
    inputs, h, pattern = result.inputs, result.effective_depth, result.crack_pattern
    a1 = working_of(result).spacing.a1
    spacings = {1: 2 * a1, 2: a1, 3: a1 / 2}
    if pattern > 1:
        margin = plain_solution.third_crack_margin(inputs, a1, h)
        assert result.third_crack_margin == pytest.approx(margin, rel=0.005)
        assert pattern == (3 if margin >= 1 else 2)
        assert bool(result.other_crack_spacing) == (0.9 <= margin <= 1.1)
    expected, failure = plain_solution.capacity(inputs, spacings[pattern], h, pattern == 1)
    assert (result.crack_spacing, result.failure) == (spacings[pattern], failure)
    assert result.rotation_capacity == pytest.approx(expected, rel=0.01)
    if result.other_crack_spacing:
        expected, _ = plain_solution.capacity(inputs, spacings[5 - pattern], h, False)
        assert result.other_crack_spacing == spacings[5 - pattern]
        assert result.other_rotation_capacity == pytest.approx(expected, rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_a_plain_fine_step_solution(kind):
    first, second, *_ = filter(KINDS[kind], thousand())
    assert_agrees_with_the_plain_solution(first)
    assert_agrees_with_the_plain_solution(second)


@pytest.mark.parametrize(
    "changes",
    [
        {"q": 1, "ds": 22, "bl": 2000},
        {"q": 1, "ds": 12},
        {"ds": 8},
        {"ds": 14, "kbundr": 0.51},
        {"ds": 14, "kbundr": 0.5},
        {"ds": 20, "na": 1, "betaw": 20},  # a cone breaks out
    ],
    ids=str,
)
def test_one_beam_of_each_kind_agrees_with_it(changes):
    assert_agrees_with_the_plain_solution(compute(beam(**changes), refined=True))


@pytest.mark.parametrize("changes", [{}, {"ds": 28}, {"ds": 12, "na": 6}, {"ds": 12}], ids=str)
def test_stress_and_slip_when_the_third_crack_forms_or_comes_closest(changes):
    result = compute(beam(**changes), refined=True)
    spacing = working_of(result).spacing
    states = plain_solution.between_cracks(result.inputs, spacing.a1, result.effective_depth)
    margins, stresses, slips = np.transpose(states)
    if max(margins) >= 1:
        first = np.argmax(margins >= 1)
        around = slice(first - 1, first + 1)
        assert spacing.sigr == pytest.approx(np.interp(1, margins[around], stresses[around]), abs=1)
    else:
        assert np.interp(spacing.sigr, stresses, margins) == pytest.approx(max(margins), rel=0.002)
    assert spacing.vr == pytest.approx(np.interp(spacing.sigr, stresses, slips), rel=0.02)
    assert spacing.dw3 == pytest.approx(
        min(2 * (320 - result.effective_depth) + spacing.a1 / 2 / 3**0.5, 159)
    )


@pytest.mark.parametrize("ds", [10, 22])
def test_each_point_of_the_curve(ds):
    result = compute(beam(ds=ds), refined=True)
    spacing, h, x = result.crack_spacing, result.effective_depth, result.compression_depth
    area, last = 2 * 0.7854 * ds**2, result.failure_steel_stress
    assert x == pytest.approx(area * last / (320 * 0.702 * 31))  # eq. 20
    crack, _, plastic = np.transpose(plain_solution.element_table(result.inputs, spacing))
    assert len(result.curve) == 12
    for tenth, point in enumerate(result.curve, -1):
        stress = 430 + tenth * (last - 430) / 10
        moment = area * stress * (h - 0.46013 * x)  # eq. 53, 55
        along = stress * (1 - 4 * (np.arange(-15, 16) * spacing / 3750) ** 2)
        turns = np.interp(along[along >= 0.95 * 430], crack, plastic) / (h - x)
        exact = (point.steel_stress, point.moment, point.relative_moment, point.cracks)
        assert exact == pytest.approx((stress, moment, moment / 320 / h**2 / 31, len(turns)), 1e-5)
        solved = (point.rotation, point.curvature)
        assert solved == pytest.approx((sum(turns), max(turns) / spacing), rel=0.01)


def test_the_error_estimate_covers_the_gap_to_the_converged_listing():
    for result, exact in zip(
        compute_all(beam(ds=10, dsn=28), refined=True), CONVERGED, strict=True
    ):
        gap = abs(result.rotation_capacity - exact / 1e3) - 5e-6  # the table is rounded
        assert gap <= result.numerical_error
        assert 0.0015 <= result.numerical_error / result.rotation_capacity <= 0.004


@pytest.mark.slow
@pytest.mark.parametrize("table", OWN_TABLES.values(), ids=OWN_TABLES)
def test_a_users_own_table_agrees_too(table):
    assert_agrees_with_the_plain_solution(compute(beam(ds=14, td=table), refined=True))


@pytest.mark.slow
def test_the_error_estimate_is_honest_against_a_much_finer_run():
    for result in thousand()[::25]:
        member = next(tasks_of(result.inputs)).common(Method.CONVERGED)
        finer = solve_hinge(member, working_of(result).spacing, 0, 2e-6)
        true_error = abs(capacity(finer) - result.rotation_capacity)
        assert true_error <= result.numerical_error <= 0.01 * result.rotation_capacity


@pytest.mark.slow
def test_no_capacity_exceeds_that_of_the_same_elements_without_bond():
    for result in thousand():
        assert result.rotation_capacity <= plain_solution.unbonded_capacity(result) * 1.001


@pytest.mark.slow
def test_new_fields_are_null_where_they_do_not_apply():
    for result in thousand():
        margin, either = result.third_crack_margin, any("either" in note for note in result.notes)
        assert (margin is None) == (result.crack_pattern == 1)
        assert either == (margin is not None and 0.9 <= margin <= 1.1)
        assert either == (result.other_crack_spacing is not None)
        assert either == (result.other_rotation_capacity is not None)
        assert not any("F7" in note for note in result.notes)
    old = compute(beam(ds=14), refined=False)
    assert (old.crack_pattern, old.third_crack_margin, old.other_crack_spacing) == (3, None, None)


@pytest.mark.parametrize("refined", [False, True])
def test_one_crack_gets_a_note(refined):
    [result] = compute_all(read_deck(HARD / "slab-q188.nml"), refined=refined)
    assert result.crack_pattern == 1
    assert any("breaks before the concrete can crack again" in note for note in result.notes)


def test_little_hardening_gets_the_wrong_failure_in_1982_and_the_right_one_when_refined():
    flat = read_deck(HARD / "flat-steel.nml").beam
    for betz, failure in ((501, "no yield"), (502, "concrete"), (510, "concrete")):
        old, new = (compute(replace(flat, betz=betz), refined=each) for each in (False, True))
        assert (old.failure, new.failure) == (failure, "steel")


def test_the_test_of_1982_flips_where_the_margin_is_steady():
    deck = read_deck(shipped("fault-15-third-crack"))
    assert [result.crack_pattern for result in compute_all(deck, refined=False)] == [3, 2, 3]
    assert [result.crack_pattern for result in compute_all(deck, refined=True)] == [3, 3, 3]


@pytest.mark.parametrize(
    ("name", "failure"), list(zip(STALLS, ["no yield", "steel", "no yield"], strict=True))
)
def test_stalls_get_an_answer(eifler, name, failure):
    run = eifler(CASES / f"{name}.nml", "--refined")
    assert run.status == 0
    assert f"FAILURE: {failure.upper()}" in run.out
    assert ("REFINED= 0.000000" in run.out) == (failure == "no yield")
    assert ("bisected" in run.err) == (failure == "steel")


def test_overlapping_unbonded_lengths_get_an_answer():
    result = compute(beam(kbundr=0, atc=20), refined=True)
    assert result.status == "ok"
    assert any("third crack" in note for note in result.notes)


def test_text_names_the_method_the_true_cracks_and_the_1982_capacity():
    text = text_of(beam(ds=10), refined=True)
    assert "REFINED: THE CONVERGED SOLUTION" in text
    assert "530.0         9\n" in text  # the listing prints 11
    assert "REFINED= 0.0256" in text
    assert "1982= 0.031624 RAD" in text
    assert "THIRD-CRACK MARGIN= 0.783" in text
    assert "OTHER" not in text
    assert "ALSO POSSIBLE: AR2= 276.MM  CAPACITY= 0.035" in text_of(beam(ds=14), refined=True)


@pytest.mark.slow
def test_any_valid_beam_ends_in_finite_numbers_or_a_reason():
    curves = []

    @settings(max_examples=40)
    @given(any_beam())
    def check(valid):
        result = compute(valid, refined=True)
        numbers = [result.rotation_capacity, result.numerical_error, result.compression_depth]
        numbers += [x for point in result.curve for x in astuple(point)]
        assert result.reason or all(isfinite(x) and x >= 0 for x in numbers)
        curves.append(bool(result.curve))

    check()
    assert sum(curves) > len(curves) / 5  # many are absurd, but refusing all must not pass
