"""With a calculator, each line of the page's working follows from the numbers above it."""

import math
import re

import pytest

from eifler import compute, parse_deck
from tests.classroom.test_session import LESSON, ask
from tests.helpers import CASES, FAULTS, as_namelist, shipped, slow
from tools.random_beams import buildable

NUMBER = r"\d+\.?\d*"
# Those of the equations: of eq. 3, 10, 24 and 30, of the point load, and plain counting.
CONSTANTS = "0.002 30 0.261 0.469 0.05 0.27 2.4 0.026 0.04 0.667 0.3 0.02 0.8 0.9 3.14159 0.57735"
CONSTANTS += " 0 1 2 3 4 5 20 0.5 1.5 2.5 3.5 4.5 100 1000 1000000"


def calculated(working):
    python = working.translate(str.maketrans({"×": "*", "−": "-", "^": "**"}))
    return eval(python, {"ln": math.log, "min": min, "max": max})


def follow(deck):
    """Recompute every line. Returns the results by the names of their steps."""
    known, results = set(map(float, CONSTANTS.split())), {}
    for step in ask(deck)["steps"]:
        for line in [*step["before"], step["trace"], *step["after"]]:
            if isinstance(line, str):
                known |= set(map(float, re.findall(NUMBER, line)))
                continue
            if line["working"]:
                assert set(map(float, re.findall(NUMBER, line["working"]))) <= known, line
                # A sum of rounded terms can be off in its last digit, 0.000001.
                result = pytest.approx(calculated(line["result"]), rel=5e-4, abs=6e-6)
                assert calculated(line["working"]) == result, line
            else:
                assert line["origin"], line
            known |= set(map(float, re.findall(NUMBER, line["result"])))
            results[line["step"]] = line["result"]
    return results


def result_of(results, words):
    [found] = [value for step, value in results.items() if words in step]
    return float(found)


@pytest.mark.parametrize(
    ("name", "failure"),
    [
        ("lesson", "concrete"),
        ("exercise-1", "concrete"),
        ("exercise-3", "steel"),
        ("exercise-4", "steel"),
        ("point-load", "concrete"),
        ("own-support", "steel"),
        ("fault-07-straight-line", "steel"),
        ("fault-13-first-level", "steel"),
    ],
)
def test_the_working_leads_to_the_capacity(name, failure):
    deck = shipped(name).read_text()
    results, program = follow(deck), compute(parse_deck(deck).beam, refined=False)
    assert program.failure == failure
    assert result_of(results, "Rotation capacity") == pytest.approx(
        program.rotation_capacity, abs=1e-6
    )
    assert 1e6 * result_of(results, "Moment at") == pytest.approx(program.failure_moment, rel=1e-5)


def test_so_does_that_with_a_given_spacing():
    deck = shipped("lesson").read_text() + "&VERBUND AREIN = 150 /"
    capacity = compute(parse_deck(deck).beam, refined=False).rotation_capacity
    assert result_of(follow(deck), "Rotation capacity") == pytest.approx(capacity, abs=1e-6)


@pytest.mark.parametrize("path", [*FAULTS, *sorted(CASES.glob("[lnp]*.nml"))], ids=lambda p: p.stem)
def test_so_does_that_of_any_odd_beam_as_far_as_it_goes(path):
    assert result_of(follow(path.read_text()), "Modulus of the steel") > 0


@pytest.mark.parametrize("count", [8, slow(300)])
def test_random_beams(count):
    for beam in buildable(36, count, varied_bond=True):
        assert follow(as_namelist(beam))


def test_it_has_the_numbers_of_the_lesson():
    results = follow(LESSON)
    assert results["Bond at the smaller slip, for both strains"] == "2, 1.6"
    assert results["Bond at the larger slip, for both strains"] == "3.1, 2.1"
    for words, value in {
        "eq. 11": 486.22,
        "eq. 21": 30.41,
        "eq. 29": 0.01233,
        "eq. 13": 3.377,
    }.items():
        assert result_of(results, words) == pytest.approx(value, rel=5e-4)


def test_a_tensile_strength_that_is_given_is_shown_as_given():
    first = ask(shipped("exercise-4").read_text())["steps"][0]
    [line] = [line for line in first["before"] if "Tensile" in line["step"]]
    assert (line["origin"], line["working"], first["given"]) == ("given as BETBZ", "", ["eq. 30"])


def test_steel_that_reaches_exactly_betz_between_two_marches_is_said_to_break():
    deck = LESSON.replace("BETAW = 31", "BETAW = 33.4")
    results = follow(deck)
    assert compute(parse_deck(deck).beam, refined=False).failure_steel_stress == 530
    assert result_of(results, "Stress at that rotation") > 530
    assert result_of(results, "Stress at failure σ_max: the steel breaks") == 530
    assert not any("σ_max: the concrete crushes" in step for step in results)


def test_a_tiny_number_has_an_exponent():
    results = follow(LESSON.replace("BETZ = 530, M = 14", "BETZ = 435, EPSU = 0.04"))
    assert re.fullmatch(r"\d\.\d+e-\d\d", results["Plastic strain, eq. 3"])
