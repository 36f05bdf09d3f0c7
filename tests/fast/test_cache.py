"""Compiling, the cache, and what happens without them. A toy function keeps the waiting short."""

import os
import signal
import subprocess
import sys
import time

import pytest

from eifler.hinge.speed import COMPILING_LATER, COMPILING_NOW, NOT_COMPILED
from tests.cli.processes import posix, start
from tests.helpers import COMMAND, DECK, HARD, ROOT

pytestmark = pytest.mark.slow

TOY = """
from eifler.port.common import Common

FACTOR = 2.0

def scaled(x):
    return FACTOR * x

def section(beam: Common) -> tuple[float, float]:
    return scaled(beam.b), beam.h**2
"""
USE = """
import toy
from eifler.hinge import speed
from eifler.hinge.tasks import tasks_of
from tests.helpers import beam
speed.PLAIN = speed.PLAIN._replace(listing=toy.section)
speed._checked = lambda twins, refined: speed.Kernels(*twins)
{}
for _ in range(2):
    found = speed.quickest_kernels(False, 1e9, tasks_of(beam()))
    print(found != speed.PLAIN and found.listing(next(tasks_of(beam())).common()))
"""
STUDY = DECK + "&REIHE BETAW = 20, 79.9, 0.1 /"  # 600 beams


@pytest.fixture
def folder(tmp_path, monkeypatch):
    pytest.importorskip("numba")
    (tmp_path / "toy.py").write_text(TOY)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(tmp_path), str(ROOT)]))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path


def use(first="", **variables):
    """What the toy's twin returns, both times alike, and the notes."""
    command = [sys.executable, "-c", USE.format(first)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)
    [value] = set(done.stdout.splitlines())
    return value, done.stderr.replace("eifler: note: ", "").splitlines()


def test_it_compiles_once_and_is_never_stale(folder):
    assert use() == ("(640.0, 88209.0)", [COMPILING_NOW])
    assert use() == ("(640.0, 88209.0)", [])
    assert use("toy.FACTOR = 5.0") == ("False", [COMPILING_NOW, NOT_COMPILED])

    (folder / "toy.py").write_text(TOY.replace("FACTOR * x", "FACTOR + x + 1"))
    assert use() == ("(323.0, 88209.0)", [COMPILING_NOW])

    for file in folder.rglob("*.nb[ic]"):
        file.write_bytes(file.read_bytes()[:50])
    assert use() == ("(323.0, 88209.0)", [COMPILING_NOW])


def test_the_caches_of_two_processors_live_side_by_side(folder):
    processors = [{}, {"NUMBA_CPU_NAME": "generic"}]
    assert [use(**each)[1] for each in processors] == [[COMPILING_NOW], [COMPILING_NOW]]
    assert [use(**each) for each in processors] == [("(640.0, 88209.0)", [])] * 2


def test_a_failure_is_remembered_until_the_source_changes(folder):
    (folder / "toy.py").write_text(TOY.replace("FACTOR * x", "open(x)"))
    assert use() == ("False", [COMPILING_NOW, NOT_COMPILED])
    assert use() == ("False", [NOT_COMPILED])
    (folder / "toy.py").write_text(TOY)
    assert use() == ("(640.0, 88209.0)", [COMPILING_NOW])


def test_compiling_in_the_background_outlives_the_run(folder):
    later = "speed.compile_for_next_time(False); print(); exit()"
    assert use(later) == ("", [COMPILING_LATER])
    while not any(folder.rglob("*.nbc")):
        time.sleep(0.1)
    assert use() == ("(640.0, 88209.0)", [])


def test_without_a_place_for_the_cache_nothing_is_compiled(folder):
    read_only = """
import pathlib
def refuse(*_, **__):
    raise PermissionError
pathlib.Path.touch = refuse  # how a folder is tried"""
    assert use(read_only) == ("False", [])


@pytest.mark.parametrize("numba", ["raise ImportError", "1 / 0", ""])
def test_a_broken_numba_changes_no_result(folder, eifler, deck_file, numba):
    (folder / "numba.py").write_text(numba)
    assert use() == ("False", [COMPILING_NOW, NOT_COMPILED])
    arguments = [deck_file(STUDY), "--jobs=1"]
    subprocess.run([*COMMAND, "--compile"], capture_output=True, cwd=folder)
    done = subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, cwd=folder)
    others = done.stderr.replace(f"eifler: note: {NOT_COMPILED}\n", "")
    assert others != done.stderr
    assert (done.returncode, done.stdout, others) == eifler(*arguments, "--no-fast")


def test_with_an_empty_cache_a_middling_run_does_not_even_import_numba(folder, deck_file):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], deck_file(STUDY), "--jobs=1"]
    messages = subprocess.run(command, capture_output=True, text=True).stderr
    assert "eifler.fast.cache" in messages
    assert "numba" not in messages
    assert COMPILING_NOW not in messages


@posix
def test_ctrl_c_while_compiling_leaves_nothing_behind(folder):
    (folder / "old.out").write_text("old")
    arguments = [HARD / "study-20000.nml", "--refined", "--jobs=1", "-o", folder / "old.out"]
    with start(*arguments, text=True) as process:
        assert any(COMPILING_NOW in line for line in process.stderr)
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "eifler: stopped: interrupted\n"
    assert (process.returncode, (folder / "old.out").read_text()) == (130, "old")
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
    assert not any(folder.rglob("failure.txt"))
