"""Compiling, the cache, and what happens without them. A toy function keeps the waiting short."""

import os
import signal
import subprocess
import sys

import pytest

from eifler.fast.twins import COMPILING, NOT_COMPILED
from tests.cli.processes import posix, start
from tests.helpers import COMMAND, DECK, ROOT

pytest.importorskip("numba")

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
from eifler.fast.twins import twins_of
from eifler.hinge.run import tasks_of
from tests.helpers import beam
{}
for _ in range(2):
    found = twins_of([toy.section])
print(found and found[0](next(tasks_of([beam()])).common()))
"""
LARGE = DECK + "&REIHE BETAW = 20, 26.9, 0.1 /"  # if refined


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "toy.py").write_text(TOY)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(tmp_path), str(ROOT)]))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path


def use(first=""):
    """What the toy's twin returns, and the notes."""
    done = subprocess.run([sys.executable, "-c", USE.format(first)], capture_output=True, text=True)
    return done.stdout.strip(), done.stderr.replace("eifler: note: ", "").splitlines()


def test_it_compiles_once_and_is_never_stale(folder):
    assert use() == ("(640.0, 88209.0)", [COMPILING])
    assert use() == ("(640.0, 88209.0)", [])
    assert use("toy.FACTOR = 5.0") == ("None", [COMPILING, NOT_COMPILED])

    (folder / "toy.py").write_text(TOY.replace("FACTOR * x", "FACTOR + x + 1"))
    assert use() == ("(323.0, 88209.0)", [COMPILING])

    for file in folder.rglob("*.nb[ic]"):
        file.write_bytes(file.read_bytes()[:50])
    assert use() == ("(323.0, 88209.0)", [COMPILING])


def test_a_function_that_numba_cannot_compile(folder):
    (folder / "toy.py").write_text(TOY.replace("FACTOR * x", "open(x)"))
    assert use() == ("None", [COMPILING, NOT_COMPILED])


def test_without_a_place_for_the_cache_nothing_is_compiled(folder):
    read_only = """
import tempfile
def refuse(*_, **__):
    raise PermissionError
tempfile.TemporaryFile = refuse  # how numba tries a folder"""
    assert use(read_only) == ("None", [])


@pytest.mark.parametrize("numba", ["raise ImportError", "1 / 0", ""])
def test_a_missing_or_broken_numba_changes_nothing(folder, eifler, deck_file, numba):
    (folder / "numba.py").write_text(numba)
    arguments = [deck_file(LARGE), "--refined", "--jobs=1"]
    done = subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, cwd=folder)
    assert (done.returncode, done.stdout, done.stderr) == eifler(*arguments, "--no-fast")


@posix
def test_ctrl_c_while_compiling_leaves_nothing_behind(folder, deck_file):
    (folder / "old.out").write_text("old")
    arguments = [deck_file(LARGE), "--refined", "--jobs=1", "-o", folder / "old.out"]
    with start(*arguments, text=True) as process:
        assert any(COMPILING in line for line in process.stderr)
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "eifler: stopped: interrupted\n"
    assert (process.returncode, (folder / "old.out").read_text()) == (130, "old")
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
