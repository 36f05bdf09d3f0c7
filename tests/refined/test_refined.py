from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple
from functools import cache
from math import isfinite

import pytest
from hypothesis import given, settings

from eifler import compute, compute_all
from eifler.hinge.run import solve_all
from eifler.refined.rotation import refine
from eifler.report.beams import common
from tests.helpers import CASES, STALLS, beam, text_of
from tests.refined import plain_solution
from tests.strategies import any_beam
from tools.random_beams import buildable

# mrad, for 2 Ø 8 to 28: the listing itself with 800 and 1,600 intervals, extrapolated.
CONVERGED = [6.56, 25.63, 33.18, 61.49, 71.31, 54.84, 41.00, 31.91, 27.62, 23.66, 19.99]

KINDS = {
    "steel": lambda r: r.failure == "steel" and r.curve[-1].cracks > 1 and not r.inputs.q,
    "concrete": lambda r: r.failure == "concrete" and not r.inputs.q,
    "point load, steel": lambda r: r.failure == "steel" and r.inputs.q,
    "point load, concrete": lambda r: r.failure == "concrete" and r.inputs.q,
    "one crack": lambda r: working_of(r).spacing.ia == 1,
    "no yield": lambda r: r.failure == "no yield",
    "stalls in 1982": lambda r: r.rotation_capacity_1982 is None,
    "weak bond": lambda r: r.inputs.kbund <= 0.5,
    "no bond at the crack": lambda r: r.inputs.kbundr == 0,
}


@cache
def thousand():
    beams = [*buildable(4, 700), *buildable(5, 300, varied_bond=True)]
    with ProcessPoolExecutor(2) as pool:
        return list(compute_all(beams, refined=True, executor=pool))


def working_of(result):
    return next(solve_all(result.inputs, refined=True)).working


def test_converged_table():
    results = compute_all(beam(ds=8, dsn=28), refined=True)
    assert [1e3 * r.rotation_capacity for r in results] == pytest.approx(CONVERGED, rel=0.002)


def test_each_of_1000_buildable_beams_gets_an_answer():
    assert [result.status for result in thousand()] == ["ok"] * 1000


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_a_plain_fine_step_solution(kind):
    first, second, *_ = filter(KINDS[kind], thousand())
    for result in (first, second):
        capacity, failure = plain_solution.capacity(
            result.inputs,
            result.crack_spacing,
            result.effective_depth,
            one_crack=working_of(result).spacing.ia == 1,
        )
        assert result.rotation_capacity == pytest.approx(capacity, rel=0.01)
        assert result.failure == failure


def test_the_error_estimate_is_honest_against_a_much_finer_run():
    for result in thousand()[::25]:
        working = working_of(result)
        finer, _ = refine(common(result.inputs), working.zone, working.spacing, (16, 64, 900))
        true_error = abs(finer.rotation(finer.failure.stress) - result.rotation_capacity)
        assert true_error <= result.numerical_error <= 0.01 * result.rotation_capacity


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


def test_only_a_steel_failure_of_1982_points_to_refined(eifler):
    assert eifler(CASES / "standard.nml").err.count("--refined") == 1
    assert "--refined" not in eifler(CASES / "standard.nml", "--refined").err
    assert "--refined" not in eifler(CASES / "bar-count.nml").err


@settings(max_examples=40)
@given(any_beam())
def test_any_valid_beam_ends_in_finite_numbers_or_a_reason(valid):
    result = compute(valid, refined=True)
    numbers = [result.rotation_capacity, result.numerical_error, result.compression_depth]
    numbers += [x for point in result.curve for x in astuple(point)]
    assert result.reason or all(isfinite(x) and x >= 0 for x in numbers)
