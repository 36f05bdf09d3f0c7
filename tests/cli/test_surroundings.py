"""No result is lost, whatever the shell, the limits, matplotlib or Windows do.

Some of Windows' ways are imitated here, so that they are tested on every system.
"""

import errno
import io
import os
import signal
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from eifler.cli import main
from tests.cli.processes import LONG, both_starts, posix, run, start, wait_for_a_draft, workers_of
from tests.helpers import COMMAND, HARD, OUTPUTS, ROOT, slow

BEAM, STUDY = HARD / "one-beam.nml", HARD / "study-200.nml"
PRINTOUT = (OUTPUTS / "lesson" / "lesson.out").read_bytes()
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full")


@linux
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_a_descriptor_is_written_to_and_not_replaced(deck_file, tmp_path, name):
    log = deck_file("earlier\n", "log.txt")
    (tmp_path / "link").symlink_to("/dev/stdout")
    with log.open("ab") as file:
        subprocess.run([*COMMAND, BEAM, "-o", tmp_path / name], stdout=file, check=True, cwd=ROOT)
    assert log.read_bytes() == b"earlier\n" + PRINTOUT


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings", [b"text.usetex: True\nbackend: nonsense\nbad line", b"\xff\xfe"]
)
def test_the_users_matplotlib_settings_play_no_part(deck_file, tmp_path, settings):
    deck_file(settings, "matplotlibrc")
    notebook = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    command = [*COMMAND, BEAM, "--plot", "p.png", "-o", "r.txt"]
    done = subprocess.run(command, cwd=tmp_path, env=notebook, capture_output=True)
    assert (done.returncode, done.stderr, (tmp_path / "r.txt").read_bytes()) == (0, b"", PRINTOUT)
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_a_plot_that_fails_leaves_the_results(eifler, monkeypatch, tmp_path):
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: 1 / 0)
    done = eifler(BEAM, "--plot", tmp_path / "p.png", "-o", tmp_path / "r.txt")
    assert (done.status, done.err.count("\n"), os.listdir(tmp_path)) == (2, 1, ["r.txt"])
    assert "cannot draw the plot" in done.err


@pytest.mark.parametrize("locked", [["replace"], slow(["replace", "rename"])])
def test_a_locked_file_keeps_both_results_under_other_names(eifler, monkeypatch, deck_file, locked):
    def deny(source, _):
        raise PermissionError(errno.EACCES, "Access is denied", source)

    old = deck_file("old", "r.txt")
    for name in locked:
        monkeypatch.setattr(os, name, deny)
    done = eifler(BEAM, "-o", old, "--plot", old.parent / "p.svg")
    text, picture = (Path(line.split("'")[-2]) for line in done.err.splitlines())
    assert (done.status, old.read_text(), text.read_bytes()) == (2, "old", PRINTOUT)
    assert picture.read_bytes().startswith(b"<?xml")
    assert (text.name == "r-1.txt") == (locked == ["replace"])


@posix
@pytest.mark.slow
@both_starts
@pytest.mark.parametrize("handles", [64, 16])
def test_too_few_file_handles_give_fewer_workers(deck_file, handles, method):
    import resource

    deck = deck_file(BEAM.read_text() + "&STUDIE ATC = 250*2.5 /")
    limit = (resource.RLIMIT_NOFILE, (handles, handles))
    command = (deck, "--refined", "--format=csv", "--jobs=40")
    done = run(*command, method=method, preexec_fn=lambda: resource.setrlimit(*limit))
    assert (done.returncode, done.stderr, done.stdout.count(b"\n")) == (0, b"", 251)


@pytest.mark.slow
def test_without_any_process_the_run_goes_on_alone(eifler, monkeypatch):
    refused = []

    def refuse(process):
        refused.append(process)
        raise BlockingIOError(errno.EAGAIN, "Resource temporarily unavailable")

    alone = eifler(STUDY, "--jobs=1")
    monkeypatch.setattr("multiprocessing.process.BaseProcess.start", refuse)
    assert eifler(STUDY, "--jobs=3") == alone
    assert refused


@linux
@pytest.mark.slow
def test_a_limit_on_processes_gives_fewer_workers(eifler):
    program = """if True:
        import os, resource, sys
        from eifler.cli import main
        main([sys.argv[1], "--jobs=2", "-o", os.devnull])  # imports all, while it may be read
        if os.getuid() == 0:  # no limit holds for root
            os.setuid(50_000 + os.getpid() % 10_000)
        resource.setrlimit(resource.RLIMIT_NPROC, (4, 4))
        sys.exit(main(["-", "--jobs=4"]))"""
    command = [sys.executable, "-c", program, STUDY]
    done = subprocess.run(command, input=STUDY.read_text(), capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, eifler(STUDY, "--jobs=1").out)
    assert "Traceback" not in done.stderr


@linux
def test_workers_are_forked_only_without_other_threads():
    program = """if True:
        import threading
        from eifler.cli.workers import start_method
        print(start_method())
        threading.Thread(target=threading.Event().wait, daemon=True).start()
        print(start_method())"""
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [b"fork", b"spawn"]


@both_starts
def test_workers_give_the_same_however_they_start(eifler, method):
    done = run(STUDY, "--jobs=2", "--format=json", method=method, text=True)
    assert (done.returncode, done.stdout, done.stderr) == eifler(STUDY, "--format=json", "--jobs=1")


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGALRM", "SIGXCPU"])
def test_a_signal_to_all_processes_leaves_its_status_alone(deck_file, tmp_path, name):
    number = getattr(signal, name)
    with start(deck_file(LONG), "--jobs=2", "-o", tmp_path / "r.txt") as process:
        wait_for_a_draft(process, tmp_path)
        process.send_signal(number)  # as timeout does: to the child, and then to the whole group
        os.killpg(process.pid, number)
        assert process.communicate(timeout=60) == (b"", b"")
    assert process.returncode in (128 + number, -number)
    assert os.listdir(tmp_path) == ["deck.nml"]


@linux
@both_starts
def test_a_worker_that_dies_gives_status_1(deck_file, tmp_path, method):
    with start(deck_file(LONG), "--jobs=2", "-o", tmp_path / "r.txt", method=method) as process:
        wait_for_a_draft(process, tmp_path)
        workers_of(process)[-1].kill()
        assert b"a worker process died" in process.communicate(timeout=60)[1]
    assert (process.returncode, os.listdir(tmp_path)) == (1, ["deck.nml"])


@posix
@both_starts
def test_the_workers_end_if_the_command_is_killed(deck_file, tmp_path, method):
    with start(deck_file(LONG), "--jobs=3", "-o", tmp_path / "r.txt", method=method) as process:
        wait_for_a_draft(process, tmp_path)
        process.kill()
        assert process.communicate(timeout=60) == (b"", b"")  # the workers hold these pipes too


def test_nul_as_standard_error(monkeypatch, tmp_path):
    class Nul(io.TextIOWrapper):
        def isatty(self):
            return True

    with Nul(io.FileIO(os.devnull, "w")) as nul:
        monkeypatch.setattr(sys, "stderr", nul)
        assert main([str(STUDY), "--jobs=1", "-o", str(tmp_path / "r.txt")]) == 0
    assert (tmp_path / "r.txt").read_text().count("MUE=") == 200


def test_a_closed_pipe_on_windows(capsys):
    class Pipe(io.RawIOBase):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    with redirect_stdout(type("Output", (), {"buffer": Pipe()})()):
        assert main([str(BEAM)]) == 141
    assert capsys.readouterr().err == ""


def test_a_notebooks_output_takes_only_text():
    with redirect_stdout(io.StringIO()) as cell:
        assert main([str(BEAM)]) == 0
    assert cell.getvalue().encode() == PRINTOUT


@posix
@pytest.mark.slow
def test_pipes_that_were_left_not_to_wait():
    (deck_out, deck_in), (text_out, text_in) = os.pipe(), os.pipe()
    for end in (deck_out, text_in):
        os.set_blocking(end, False)
    with start("-", "--jobs=1", stdin=deck_out, stdout=text_in) as process:
        os.close(text_in)
        for line in STUDY.read_bytes().splitlines(keepends=True):
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.3)
            os.write(deck_in, line)
        os.close(deck_in)
        with open(text_out, "rb") as text:
            assert text.read().count(b"MUE=") == 200
    os.close(deck_out)


def test_results_print_under_a_dos_code_page():
    program = (
        "import eifler, sys; from eifler.bond.laws import bond_law;"
        "r = eifler.compute(eifler.read_deck(sys.argv[1]).beam);"
        "print(r, [r], r.inputs, bond_law(16))"
    )
    dos = os.environ | {"PYTHONIOENCODING": "cp437"}
    printed = subprocess.check_output([sys.executable, "-c", program, BEAM], env=dos, cwd=ROOT)
    assert printed.count(b"Result(2 dia 16, refined") == 2


def test_an_error_names_the_file_as_typed(eifler, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert "'nö/Träger.txt'" in eifler(BEAM, "-o", "nö/Träger.txt").err


@linux
@pytest.mark.parametrize("flag", ["--help", "--version", "--template"])
def test_a_full_device_gives_status_2(flag):
    with open("/dev/full", "wb") as full:
        done = subprocess.run([*COMMAND, flag], stdout=full, stderr=subprocess.PIPE, cwd=ROOT)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


@posix
def test_the_makefile_finds_the_programs_of_windows(tmp_path, monkeypatch):
    for name in ("MAKEFLAGS", "VENV"):  # `make test VENV=...` hands these down
        monkeypatch.delenv(name, raising=False)
    command = ["make", "-n", "-f", ROOT / "Makefile", "OS=Windows_NT", "run"]
    (tmp_path / "pyproject.toml").touch()
    assert b".venv/Scripts/python -m eifler" in subprocess.check_output(command, cwd=tmp_path)
