import shutil
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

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


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def _uncompiled(request, monkeypatch):
    """Only tests/fast waits for numba. Elsewhere it is switched off, in further processes too."""
    if request.path.parent.name != "fast":
        monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
        monkeypatch.setattr("eifler.fast.twins.twins_of", lambda functions: None)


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
