"""When a run loads, compiles or stays plain. A stand-in for the cache makes numba unnecessary."""

import cProfile
import os
import subprocess

import pytest

from eifler import parse_deck
from eifler.fast import building, twins
from eifler.hinge import speed
from eifler.hinge.batches import Batches
from eifler.hinge.kernels import PLAIN
from eifler.hinge.solve import solve
from tests.helpers import COMMAND, DECK, beam
from tools.large_study import study


class Cache:
    """Stands for every twin at once, and logs what costs time."""

    def __init__(self):
        self.filled, self.cause, self.log = False, "", []
        self.compiled = PLAIN.listing

    def __call__(self, *arguments):
        return self.compiled(*arguments)

    def is_cached(self):
        return self.filled

    def load(self):
        self.log.append("load")
        return True

    def failure(self):
        return self.cause

    def remember(self, cause):
        self.cause = cause

    def compile(self, _):
        self.log.append("compile")
        self.filled = True


@pytest.fixture
def cache(monkeypatch):
    fake = Cache()
    monkeypatch.setattr(twins, "twins_of", lambda functions: [fake])
    monkeypatch.setattr(building, "compile_and_load", fake.compile)
    monkeypatch.setattr(building, "start_compiling", lambda _: fake.log.append("background"))
    monkeypatch.setattr(speed, "_told", set())
    monkeypatch.setattr(speed, "_seconds", effort)
    return fake


def effort(task, refined):
    """No clock decides: what a beam costs is the number of calls that it makes."""
    with cProfile.Profile() as profile:
        solve(task, refined)
    return sum(entry.callcount for entry in profile.getstats())


def is_compiled(beams, jobs=1, more="", **options):
    batches = Batches(parse_deck(f"{DECK}&STUDIE ATC = {beams}*2.5 {more} /"), False, **options)
    batches.prepare(jobs)
    batches.finish()
    return next(batches.share()).kernels != PLAIN


@pytest.mark.parametrize(
    ("beams", "jobs", "filled", "log"),
    [
        (499, 1, True, []),
        (500, 1, True, ["load"]),
        (900, 2, True, []),
        (900, 1, False, []),
        (5000, 1, False, []),
        (10_000, 1, False, ["compile"]),
        (10_000, 2, False, []),
        (20_000, 2, False, ["compile"]),
        (20_000, 16, False, ["background"]),
    ],
)
def test_a_run_waits_only_where_that_pays(cache, beams, jobs, filled, log):
    cache.filled = filled
    assert is_compiled(beams, jobs, fast=True) == (log in (["load"], ["compile"]))
    assert cache.log == log


@pytest.mark.parametrize(("beams", "log"), [(5000, []), (10_000, ["compile"])])
def test_the_beams_of_the_benchmark_count_as_ordinary_ones(cache, beams, log):
    Batches(parse_deck(study(beams)), False, fast=True).prepare(1)
    assert cache.log == log


def test_beams_that_take_no_time_are_not_worth_a_wait(cache):
    assert not is_compiled(20_000, more="HEIGA = 150", fast=True)
    assert cache.log == ["background"]


def test_a_run_is_not_judged_by_its_slower_beams_alone(cache):
    """Two of every five stop at once, since their bars lie too high."""
    beams = [beam(na=3, heiga=depth) for depth in (290, 150, 290, 150, 290)]
    Batches(beams * 1800, False, fast=True).prepare(1)
    assert cache.log == []


@pytest.mark.parametrize("options", [{"fast": False}, {"fast": True, "trace": True}])
def test_nothing_is_compiled_if_it_is_forbidden_or_useless(cache, options):
    assert not is_compiled(20_000, **options)
    assert cache.log == []


def test_a_run_of_unknown_length_risks_at_most_a_quarter_of_its_time(cache):
    one = beam()
    batches = Batches((one for _ in range(100_000)), False, fast=True)
    batches.prepare(1)
    next(batch for batch in batches.share() if batch.kernels != PLAIN)
    assert 4 <= batches.count / (speed.COMPILING + speed.LOADING) < 6


def test_other_digits_are_not_used_but_remembered_and_told_once(cache, capsys):
    cache.filled = True
    cache.compiled = lambda *arguments: PLAIN.listing(*arguments)._replace(with_elastic=1e-9)
    assert [is_compiled(20_000, fast=True) for _ in range(2)] == [False, False]
    assert (cache.log, cache.cause) == (["load"], speed.OTHER_DIGITS)
    [note] = capsys.readouterr().err.splitlines()
    assert "--no-fast" in note
    assert "--compile" in note


def test_compiling_beforehand_says_why_it_fails(tmp_path):
    for module in ("numba", "llvmlite"):
        (tmp_path / f"{module}.py").write_text("from math import moved_away")
    broken = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([*COMMAND, "--compile"], env=broken, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert "cannot import name 'moved_away'" in done.stderr


def test_compiling_beforehand_needs_numba(eifler, monkeypatch):
    monkeypatch.setattr("eifler.fast.cache.find_spec", lambda name: None)
    done = eifler("--compile")
    assert (done.status, "[fast]" in done.err) == (1, True)
