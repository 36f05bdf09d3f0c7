"""The package installed outside the checkout. These tests need pip to reach its index."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import venv

import pytest

from tests.helpers import CASES, ROOT


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, **options).stdout


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_package_runs_a_deck(tmp_path, source):
    project, home = tmp_path / "project", tmp_path / "home"
    shutil.copytree(
        ROOT / "eifler", project / "eifler", ignore=shutil.ignore_patterns("node_modules")
    )
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, project)
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", tmp_path, project)
        [requirement] = tmp_path.glob("*.whl")
    else:
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Add all"]):
            run(*git, *arguments, cwd=project)
        requirement = f"git+{project.as_uri()}"
    venv.create(home)
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = scripts / ("python.exe" if os.name == "nt" else "python")
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", requirement)
    shutil.rmtree(project)

    # The dependencies are borrowed. PYTHONPATH runs no .pth file, so the checkout stays hidden.
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")}}
    assert str(home).encode() in run(python, "-c", "import eifler; print(eifler)", **outside)
    printed = run(scripts / "eifler", CASES / "standard.nml", **outside)
    assert printed == (CASES / "standard.out").read_bytes()
    if source == "wheel":
        run(python, "-m", "eifler.report", "report", **outside)
        assert len(list(tmp_path.glob("report/bild-*.png"))) == 28


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_the_source_distribution_has_only_the_files_that_git_tracks(tmp_path):
    ours = ["pyproject.toml", "README.md", "eifler/__init__.py", "tools/sdist.py"]
    for name in ours:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    for arguments in (["init"], ["add", "."]):
        run("git", *arguments, cwd=tmp_path)
    for name in ("my-beam.nml", "eifler/scratch.py"):
        (tmp_path / name).touch()
    run(sys.executable, "-m", "hatchling", "build", "--target", "sdist", cwd=tmp_path)
    with tarfile.open(*tmp_path.glob("dist/*.tar.gz")) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    assert packed == {*ours, "PKG-INFO"}
