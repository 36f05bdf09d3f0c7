"""The compiled path against the plain one. On a fresh checkout, this waits for the compiler."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest
from hypothesis import given

from eifler import compute_all, parse_deck, read_deck, what_if
from eifler.fast import twins
from eifler.hinge import kernels
from eifler.hinge.solve import solve
from eifler.hinge.tasks import tasks_of
from eifler.inputs.method import Method
from eifler.output.printout import beam_printout
from eifler.port.eiff1 import ARITHMETIC_FAILS
from eifler.runs import choice
from eifler.runs.request import named_by
from tests.cli.processes import posix, start
from tests.helpers import CASES, COMMAND, DECK, FAULTS, HARD, INPUTS, ROOT, beam
from tests.strategies import any_beam
from tools.random_beams import thousand

pytestmark = pytest.mark.slow

DECKS = [*CASES.glob("*.nml"), *FAULTS, *INPUTS.rglob("o[wu]*.nml")]
DECKS += [HARD / f"{name}.nml" for name in ("flat-steel", "one-crack", "subnormal-slip")]
LARGE = DECK + "&REIHE BETAW = 20, 49.9, 0.1  DS = 8, 28, 20 /"  # 600 beams
both_methods = pytest.mark.parametrize("refined", [False, True], ids=["1982", "refined"])


@pytest.fixture(scope="module", autouse=True)
def compiled():
    pytest.importorskip("numba")
    return choice.compiled_kernels(Method.CONVERGED)


@pytest.fixture
def in_python(compiled):
    """Tells how many beams have been left to the plain kernels, apart from the trial beam."""
    calls = []

    def watch(frame, event, _):
        if event == "call" and frame.f_code is kernels.of_1982.__code__:
            calls.append(frame.f_locals["beam"].m != 14.1)

    def count(work):
        calls.clear()
        sys.settrace(watch)
        try:
            work()
        finally:
            sys.settrace(None)
        return sum(calls)

    return count


def written(task, refined, with_kernels):
    """JSON has every digit, and CSV is made from the same record."""
    solved = solve(task, named_by(refined), kernels=with_kernels)
    return beam_printout(solved), json.dumps(solved.result.as_dict()), repr(solved.working)


def assert_same(beams, refined, compiled):
    for task in tasks_of(beams):
        assert written(task, refined, compiled) == written(task, refined, kernels.PLAIN)


@both_methods
@pytest.mark.parametrize("deck", sorted(DECKS), ids=lambda path: path.stem)
def test_reference_cases_and_fault_decks(compiled, deck, refined):
    assert_same(read_deck(deck), refined, compiled)


@both_methods
def test_a_thousand_random_beams(compiled, refined):
    before = twins._leaks.total()  # noqa: SLF001
    assert_same(thousand(), refined, compiled)
    assert twins._leaks.total() - before < 30  # noqa: SLF001 (so nearly all ran compiled)


@both_methods
def test_a_given_spacing(compiled, in_python, refined):
    [task] = tasks_of(beam(arein=150))
    assert in_python(lambda: solve(task, named_by(refined), kernels=compiled)) == 0
    assert_same([beam(arein=arein) for arein in (10, 150, 900, 5000)], refined, compiled)


@given(any_beam())
def test_any_beam_that_the_checks_admit(compiled, any_beam):
    for refined in (False, True):
        assert_same([any_beam], refined, compiled)


def test_an_overflow_is_left_to_python(compiled, in_python):
    [task] = tasks_of([beam(m=1000, bet02=100, betz=530)])
    assert in_python(lambda: solve(task, Method.OF_1982, kernels=compiled)) == 1
    assert solve(task, Method.OF_1982, kernels=compiled).result.reason == ARITHMETIC_FAILS


def test_compute_all_chooses_by_size(in_python):
    deck = parse_deck(LARGE)
    beams = list(deck)
    assert in_python(lambda: list(compute_all(deck, refined=False))) == 0
    assert in_python(lambda: list(compute_all(beams, refined=False))) == 0
    assert in_python(lambda: list(compute_all(beams[:40], refined=False))) == 40
    assert in_python(lambda: next(compute_all(deck, refined=False, fast=False))) == 1
    assert in_python(lambda: list(compute_all(iter(beams), refined=False))) == choice.LOADING - 1


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))]
)
def test_an_executor_gives_the_same_results(pool, monkeypatch):
    monkeypatch.setattr(choice, "LOADING", 1)
    deck = parse_deck(LARGE)
    with pool(2) as executor:
        assert list(compute_all(deck, refined=False, executor=executor)) == list(
            compute_all(deck, refined=False)
        )


@pytest.mark.parametrize(
    "flags",
    ["", "--format=json --jobs=2", "--curves", "--refined --format=csv", "--refined --trace"],
)
def test_the_command_says_the_same(eifler, deck_file, monkeypatch, flags):
    monkeypatch.setattr("eifler.runs.choice.LOADING", 1)
    monkeypatch.setattr("eifler.cli.tuning.WORK_PER_JOB", 1)
    deck = deck_file(DECK + "&STUDIE BETAW = 12, 31  NA = 2, 5, 9  DS = 8, 16, 28 /")
    assert eifler(deck, *flags.split()) == eifler(deck, *flags.split(), "--no-fast")


@pytest.mark.parametrize(
    ("deck", "flags", "imports"),
    [(DECK, ["--refined"], False), (LARGE, ["--no-fast"], False), (LARGE, [], True)],
    ids=["small", "switched off", "large"],
)
def test_numba_is_imported_only_for_a_large_run(deck_file, deck, flags, imports):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], deck_file(deck), "--jobs=1"]
    done = subprocess.run([*command, *flags], cwd=ROOT, capture_output=True, text=True)
    assert ("numba" in done.stderr) == imports
    assert choice.COMPILING_NOW not in done.stderr


def test_the_usual_stops_leave_no_memory_behind():
    code = """if True:
        import glob
        from numba.core.runtime import rtsys
        from eifler import read_deck
        from eifler.hinge.solve import solve
        from eifler.hinge.tasks import tasks_of
        from eifler.inputs.method import Method
        from eifler.runs import choice
        kernels = choice.compiled_kernels(Method.OF_1982)
        for deck in glob.glob("inputs/faults/*.nml"):
            for task in tasks_of(read_deck(deck)):
                before = rtsys.get_allocation_stats()
                reason = solve(task, Method.OF_1982, False, kernels).result.reason
                after = rtsys.get_allocation_stats()
                if after.alloc - before.alloc == after.free - before.free:
                    print(reason)"""
    environment = os.environ | {"NUMBA_NRT_STATS": "1"}
    clean = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=environment)
    decks = (read_deck(path) for path in FAULTS)
    reasons = [result.reason for deck in decks for result in compute_all(deck, refined=False)]
    for usual in twins.LEAVE_NOTHING | {None}:
        assert clean.decode().splitlines().count(str(usual)) == reasons.count(usual)
    assert len(twins.LEAVE_NOTHING.intersection(reasons)) >= 4


@posix
@pytest.mark.parametrize("beams_read", [1, 300, 900])
def test_ctrl_c_in_compiled_code(beams_read):
    arguments = [HARD / "study-20000.nml", "--refined", "--jobs=1", "--format=csv"]
    with start(*arguments, text=True) as process:
        for _ in range(beams_read + 1):
            process.stdout.readline()
        time.sleep(0.005)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, err.splitlines()[-1]) == (130, "eifler: stopped: interrupted")
    assert "Traceback" not in err
    assert len(out.splitlines()) < 5000


def test_what_if_gives_the_same_compiled(compiled):
    assert_same(what_if(read_deck(INPUTS / "standard.nml")), True, compiled)


def test_compiling_beforehand_names_its_folders(eifler):
    done = eifler("--compile")
    folders = re.search("compiled, in (.*); large", done.err)[1].split(" and ")
    assert done.status == 0
    assert all(any(Path(folder).glob("converged-*.nbc")) for folder in folders)
