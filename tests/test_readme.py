"""The README's commands run as typed, in their order, in one fresh shell."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.helpers import ROOT

NOT_IN_A_CHECKOUT = (".venv", ".git", "build", "node_modules", "__pycache__", ".*_cache", "figures")


@pytest.mark.slow
@pytest.mark.timeout(1800)
@pytest.mark.skipif(
    not all(map(shutil.which, ("bash", "make", "npm"))), reason="needs bash, make and npm"
)
def test_every_command_of_the_readme(tmp_path):
    checkout, programs = tmp_path / "checkout", tmp_path / "programs"
    shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns(*NOT_IN_A_CHECKOUT))
    programs.mkdir()  # as on Debian, where there is python3, but neither python nor a usable pip
    base = os.path.realpath(sys.executable)
    for name, script in {
        "python3": f'exec "{base}" "$@"',
        "python": "exit 9",
        "pip": "exit 9",
    }.items():
        (programs / name).write_text(f"#!/bin/sh\n{script}\n")
        (programs / name).chmod(0o755)
    inherited = ("MAKE", "MFLAGS", "PYTEST", "PYTHON", "VENV", "VIRTUAL_ENV")
    fresh = {name: value for name, value in os.environ.items() if not name.startswith(inherited)}
    fresh["PATH"] = os.pathsep.join([str(programs), fresh["PATH"]])

    prose = re.sub(r"(?s)```.*?```", "", (ROOT / "README.md").read_text("utf-8"))
    found = re.findall(r"(?m)^    (\S.*)|`((?:pip|eifler|python) [^`]*)`", prose)
    commands = [block or inline for block, inline in found]
    done = subprocess.run(
        ["bash", "-exo", "pipefail", "-c", "\n".join(commands)],
        cwd=checkout,
        env=fresh,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    assert len(commands) >= 12
    written = ("hinge.html", "beam.png")
    assert all((checkout / name).stat().st_size > 10_000 for name in written)
