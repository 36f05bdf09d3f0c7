import gc
import os
import shutil
from contextlib import suppress
from typing import NamedTuple

import psutil
import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

from eifler.cli import main
from tools.fortran import build_edition

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Each property test is quick, but together they would double the time of `make test`."""
    for item in items:
        if is_hypothesis_test(item.obj):
            item.add_marker(pytest.mark.slow)


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def _uncompiled(request, monkeypatch):
    """Only tests/fast waits for numba. Elsewhere it is switched off, in further processes too."""
    if request.path.parent.name != "fast":
        monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")


@pytest.fixture(autouse=True)
def _unfrozen():
    """A long run freezes the collector's objects. Hypothesis would then miss its own, and warn."""
    yield
    gc.unfreeze()


def _end_and_name(processes):
    """Python's resource tracker is no leftover: it ends with the process that it serves."""
    left = []
    for process in psutil.wait_procs([p for p in processes if not _is_tracker(p)], timeout=5)[1]:
        with suppress(psutil.Error):
            left.append(process.cmdline())
            process.kill()
    return [command for command in left if command]  # a zombie has none


def _is_tracker(process):
    with suppress(psutil.Error):
        return "resource_tracker" in " ".join(process.cmdline())
    return True


@pytest.fixture(autouse=True)
def _no_child_is_left():
    yield
    assert _end_and_name(psutil.Process().children(recursive=True)) == []


@pytest.fixture(autouse=True, scope="module")
def _no_orphan_is_left():
    """A process whose parent has ended is known by a mark in its environment."""
    os.environ["EIFLER_TEST"] = mark = os.urandom(8).hex()
    yield
    others = (each for each in psutil.process_iter(["environ"]) if each.pid != os.getpid())
    marked = [each for each in others if (each.info["environ"] or {}).get("EIFLER_TEST") == mark]
    assert _end_and_name(marked) == []


@pytest.fixture
def eifler(capsysbinary):
    """Run the command in this process."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        captured = capsysbinary.readouterr()
        return Run(status, captured.out.decode(), captured.err.decode())

    return run


@pytest.fixture
def deck_file(tmp_path):
    def write(text, name="deck.nml"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name

    return write


@pytest.fixture(scope="session")
def fortran(tmp_path_factory):
    if not shutil.which("gfortran"):
        pytest.skip("gfortran is not installed, so legacy_fortran cannot be compiled")
    return build_edition(tmp_path_factory.mktemp("fortran"))
