"""Compiling, the cache, and what happens without them. A toy function keeps the waiting short."""

import os
import shutil
import signal
import subprocess
import sys

import pytest

from eifler.runs.choice import COMPILING_NOW, NOT_COMPILED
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
from eifler.runs import choice
from eifler.hinge.tasks import tasks_of
from tests.helpers import beam
choice.PLAIN = choice.PLAIN._replace(of_1982=toy.section)
choice.solve = lambda *_, **__: None  # there is no trial beam for a toy
{}
for _ in range(2):
    found = choice.quickest_kernels(choice.Method.OF_1982, 1e9)
    common = next(tasks_of(beam())).common(choice.Method.OF_1982)
    print(found != choice.PLAIN and found.of_1982(common))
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

    for file in folder.rglob("*.nbc"):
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


READ_ONLY = """
import pathlib
def refuse(*_, **__):
    raise PermissionError
pathlib.Path.touch = pathlib.Path.write_bytes = refuse"""


def test_a_cache_that_is_read_only_or_has_other_dates_is_used(folder):
    assert use(READ_ONLY) == ("False", [])  # with no place for the code, nothing is compiled
    assert use()[1] == [COMPILING_NOW]
    shutil.copytree(
        ROOT / "eifler", folder / "eifler", ignore=shutil.ignore_patterns("page", "__py*")
    )
    for file in folder.rglob("*"):
        os.utime(file, (1e9, 1e9))
    elsewhere = f"assert choice.__file__.startswith({str(folder)!r})"
    assert use(f"{READ_ONLY}\n{elsewhere}", PYTHONSAFEPATH="1") == ("(640.0, 88209.0)", [])


def test_a_worker_with_another_processor_leaves_the_cache_alone(folder):
    twin = folder / "twin.pickle"
    use(f"import pickle; pickle.dump(choice._twins(False)[0], open({str(twin)!r}, 'wb'))")
    before = {file: file.read_bytes() for file in folder.rglob("*.nbc")}
    work = f"import pickle; print(pickle.load(open({str(twin)!r}, 'rb')).load()); exit()"
    assert [use(work, **each)[0] for each in ({"NUMBA_CPU_NAME": "generic"}, {})] == [
        "False",
        "True",
    ]
    assert {file: file.read_bytes() for file in folder.rglob("*.nbc")} == before != {}


def test_numba_keeps_blas_for_the_users_own_functions(folder):
    own = """
choice.quickest_kernels(choice.Method.OF_1982, 1e9)
import numba, numpy
from numba.np import arraymath
print(numba.njit(lambda a: a @ a)(numpy.ones(3)), arraymath._HAVE_BLAS); exit()"""
    assert use(own)[0] == "3.0 True"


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
    assert not any(folder.rglob("*.failure"))
