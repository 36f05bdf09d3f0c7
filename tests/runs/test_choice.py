"""When a run loads, compiles or stays plain. A stand-in for the cache makes numba unnecessary."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from functools import cache as once

import pytest

from eifler import compute_all, parse_deck
from eifler.cli.tuning import useful_jobs
from eifler.hinge.kernels import PLAIN
from eifler.runs import choice
from eifler.runs.batches import Batches
from eifler.runs.request import Request, named_by
from tests.helpers import COMMAND, DECK, HARD, beam


class Cache:
    """Stands for every twin at once, and logs what costs time."""

    def __init__(self):
        self.filled, self.cause, self.log, self.folders = False, "", [], ["a folder"]
        self.compiled = PLAIN.of_1982

    def __call__(self, *arguments):
        return self.compiled(*arguments)

    def is_cached(self):
        return self.filled

    def load(self):
        self.log += ["load"] if self.filled else []
        return self.filled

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
    monkeypatch.setattr(choice, "_twins", lambda refined: [fake])
    monkeypatch.setattr(choice, "_tell_once", once(choice._tell))  # noqa: SLF001
    monkeypatch.setattr("eifler.fast.cache.has_numba", lambda: True)
    monkeypatch.setattr("eifler.fast.cache.writable_folders", lambda: fake.folders)
    monkeypatch.setattr("eifler.fast.building.compile_and_load", fake.compile)
    return fake


def study(beams):
    return f"{DECK}&STUDIE HEIGA = {beams}*150 /"  # these stop at once


def prepared(beams, jobs=1, refined=False, fast=True, trace=False):
    batches = Batches(parse_deck(study(beams)), Request(named_by(refined), trace=trace), fast)
    batches.prepare(jobs)
    return batches


def is_compiled(batches):
    return next(batches.share()).kernels != PLAIN


@pytest.mark.parametrize(
    ("beams", "jobs", "filled", "log", "missed"),
    [
        (499, 1, True, [], False),
        (500, 1, True, ["load"], False),
        (900, 2, True, [], False),
        (900, 2, False, [], False),
        (500, 1, False, [], True),
        (7499, 1, False, [], True),
        (7500, 1, False, ["compile"], False),
        (14_000, 2, False, [], True),
        (20_000, 2, False, ["compile"], False),
    ],
)
def test_size_alone_decides(cache, beams, jobs, filled, log, missed):
    cache.filled = filled
    batches = prepared(beams, jobs)
    assert (is_compiled(batches), batches.missed_compiled_code()) == (bool(log), missed)
    assert cache.log == log


def test_a_refined_beam_counts_five_times(cache):
    cache.filled = True
    assert [is_compiled(prepared(n, refined=True, trace=True)) for n in (99, 100)] == [False, True]


def test_a_run_that_missed_compiled_code_ends_with_one_note(cache, eifler, deck_file):
    deck = deck_file(study(600))
    assert eifler(deck, "--jobs=1").err.count("--compile") == 1
    assert "--compile" not in eifler(deck, "--jobs=1", "--no-fast").err


@pytest.mark.parametrize("options", [{"fast": False}, {"trace": True}, {}])
def test_nothing_is_compiled_if_it_is_forbidden_or_useless_or_has_no_place(cache, options):
    cache.folders = cache.folders if options else []
    batches = prepared(20_000, **options)
    assert (is_compiled(batches), batches.missed_compiled_code(), cache.log) == (False, False, [])


def test_a_small_pool_on_a_large_host_uses_the_cache(cache, monkeypatch):
    cache.filled = True
    monkeypatch.setattr("os.cpu_count", lambda: 32)
    with ThreadPoolExecutor(2) as pool:
        next(compute_all(parse_deck(study(2000)), refined=False, executor=pool))
    assert cache.log == ["load"]


@pytest.mark.parametrize(("filled", "count"), [(True, 500), (False, 7500)])
def test_a_run_of_unknown_length_changes_over_as_it_proves_long(cache, filled, count):
    cache.filled, one = filled, beam()
    batches = Batches((one for _ in range(100_000)), Request(named_by(False)), fast=True)
    batches.prepare()
    next(batch for batch in batches.share() if batch.kernels != PLAIN)
    assert count <= batches.count < 1.1 * count


def test_other_digits_are_not_used_but_remembered_and_told_once(cache, capsys):
    cache.filled = True
    cache.compiled = lambda *arguments: PLAIN.of_1982(*arguments)._replace(with_elastic=1e-9)
    runs = [prepared(20_000) for _ in range(2)]
    assert not any(is_compiled(each) or each.missed_compiled_code() for each in runs)
    assert (cache.log, cache.cause) == (["load"], choice.OTHER_DIGITS)
    [note] = capsys.readouterr().err.splitlines()
    assert "--no-fast" in note
    assert "--compile" in note


def test_compiling_beforehand_says_why_it_fails(tmp_path):
    for module in ("numba", "llvmlite"):
        (tmp_path / f"{module}.py").write_text("from math import moved_away")
        (tmp_path / f"{module}-1.dist-info").mkdir()
        (tmp_path / f"{module}-1.dist-info" / "METADATA").write_text(f"Name: {module}\nVersion: 1")
    broken = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path)}
    del broken["NUMBA_DISABLE_JIT"]
    done = subprocess.run([*COMMAND, "--compile"], env=broken, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert "cannot import name 'moved_away'" in done.stderr


def test_compiling_beforehand_needs_numba(eifler):
    done = eifler("--compile")  # the tests switch numba off
    assert (done.status, "[fast]" in done.err) == (1, True)


def test_the_default_number_of_jobs_keeps_to_the_cores_that_may_be_used(monkeypatch):
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "1")
    assert (useful_jobs(10_000, None), useful_jobs(10_000, 4)) == (1, 4)


def test_a_limit_on_processors_that_is_no_number_is_named(eifler, monkeypatch):
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "auto")
    done = eifler(HARD / "study-200.nml")
    assert done.status == 2
    assert "LOKY_MAX_CPU_COUNT is 'auto'" in done.err
