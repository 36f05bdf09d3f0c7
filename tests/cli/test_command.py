"""The command as a user meets it: arguments, files, pipes and signals."""

import csv
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from eifler import __version__, parse_deck
from eifler.cli.exits import guarded
from eifler.cli.streams import blocking
from eifler.cli.tuning import useful_jobs
from eifler.decks.groups import GROUPS
from eifler.inputs.beam import SCALARS
from tests.cli.processes import LONG, both_starts, posix, run, start, wait_for_a_draft, workers_of
from tests.helpers import CASES, DECK, ROOT, edited

STANDARD = CASES / "standard.nml"


def test_standard_input():
    done = run("-", input=STANDARD.read_text().encode("utf-16"))
    assert (done.returncode, done.stdout) == (0, (CASES / "standard.out").read_bytes())


def test_help_and_version():
    assert b"--refined" in run("--help", check=True).stdout
    assert run("--version", check=True).stdout.decode().split() == ["eifler", __version__]


@pytest.mark.parametrize("flags", [[], ["--refined", "--jobs=1"]])
def test_a_plain_run_imports_nothing_heavy(flags):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "eifler", STANDARD, *flags],
        capture_output=True,
        text=True,
        cwd=ROOT,
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "f90nml" in imported
    assert not imported & {"numpy", "scipy", "matplotlib", "tqdm", "multiprocessing"}


@pytest.mark.parametrize("group", GROUPS)
def test_every_template_runs(eifler, deck_file, group):
    template = eifler("--template", group.lower()).out
    done = eifler(deck_file(template))
    assert (done.status, f"&{group}" in template) == (0, True)
    assert done.out


def test_the_template_explains_every_scalar(eifler):
    lines = {line.strip("! ").split(" ")[0]: line for line in eifler("--template").out.splitlines()}
    for name in SCALARS:
        assert any(f"]; {state}" in lines[name.upper()] for state in ("default", "req", "optional"))
    assert parse_deck(eifler("--template").out).notes == ()
    for line in (lines[name.upper()] for name in SCALARS):
        assert line.startswith("!") == line.endswith("; optional"), line


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "name a deck"),
        (["missing.nml"], "missing.nml: cannot be read"),
        ([CASES], "cannot be read"),
        ([STANDARD, "--ref"], "--ref"),
        ([STANDARD, "--format=xml"], "invalid choice"),
        ([STANDARD, "--jobs=0"], "--jobs"),
        ([STANDARD, "--curves", "--format=json"], "--curves"),
        ([STANDARD, "--trace", "--format=csv"], "--trace"),
        ([STANDARD, "--plot=a.jpg"], ".png"),
        ([STANDARD, "--plot=a.png", "-o", "a.png"], "same file"),
        ([STANDARD, "--plot=no/folder/a.png"], "no/folder/a.png"),
        ([STANDARD, "-o", "no/folder/a.out"], "no/folder/a.out"),
        ([STANDARD, "-o", "."], "cannot write"),
        ([STANDARD, "--template"], "--template"),
        (["--template", "mozer"], "MOSER?"),
        (["--template", "xyz"], "the groups are BALKEN, "),
        ([STANDARD, "--compile"], "--compile"),
        (["--compile", "--format=csv"], "stands alone"),
        (["--template", "--format=csv"], "only with -o"),
        (["--template", "--what-if"], "only with -o"),
        (["-", "-"], "only once"),
    ],
)
def test_bad_arguments_give_status_2_and_one_line(eifler, monkeypatch, tmp_path, arguments, words):
    monkeypatch.chdir(tmp_path)
    done = eifler(*arguments)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert words in done.err
    assert not os.listdir()


@pytest.mark.parametrize("stored", ["beam.nml.txt", "beam.txt"])
def test_a_file_with_another_ending_is_pointed_out(eifler, deck_file, tmp_path, stored):
    found = deck_file(DECK, stored)
    assert f"did you mean {found}?" in eifler(tmp_path / "beam.nml").err


def test_output_file(eifler, tmp_path):
    done = eifler(STANDARD, "-o", tmp_path / "a.out")
    assert (done.status, done.out, os.listdir(tmp_path)) == (0, "", ["a.out"])
    assert (tmp_path / "a.out").read_bytes() == (CASES / "standard.out").read_bytes()


def test_a_bad_deck_leaves_the_old_file(eifler, deck_file):
    old = deck_file("old", "a.out")
    assert eifler(deck_file(edited("31.", "310")), "-o", old).status == 2
    assert old.read_text() == "old"


def test_the_deck_is_never_overwritten(eifler, deck_file):
    deck = deck_file(DECK)
    assert eifler(deck, "-o", deck.parent / "." / deck.name).status == 2
    with deck.open() as source:
        assert run("-", "-o", deck, stdin=source).returncode == 2
    assert deck.read_text() == DECK


@posix
def test_a_link_and_the_permissions_survive(eifler, deck_file, tmp_path):
    old = deck_file("old", "a.out")
    old.chmod(0o640)
    (tmp_path / "link").symlink_to(old)
    eifler(STANDARD, "-o", tmp_path / "link")
    assert (tmp_path / "link").is_symlink()
    assert (old.stat().st_mode & 0o777, "BALKEN" in old.read_text()) == (0o640, True)


@posix
@pytest.mark.parametrize(
    ("kind", "room"),
    [("text", 500), ("summary", 500), ("csv", 500), ("json", 500), ("xlsx", 500), ("xlsx", 9000)],
)
def test_a_full_disk_gives_one_message_and_leaves_the_old_file(deck_file, tmp_path, kind, room):
    import resource

    old = deck_file("old", "a.out")
    limit = (resource.RLIMIT_FSIZE, (room, room))
    done = run(STANDARD, "--format", kind, "-o", old, preexec_fn=lambda: resource.setrlimit(*limit))
    said = [line for line in done.stderr.splitlines() if not line.startswith(b"eifler: note:")]
    assert (done.returncode, said) == (
        2,
        [b"eifler: error: cannot write the output: File too large"],
    )
    assert (old.read_text(), os.listdir(tmp_path)) == ("old", ["a.out"])


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(deck_file, jobs):
    with start(deck_file(LONG), "--jobs", jobs) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix
@pytest.mark.parametrize(
    ("send", "number", "jobs"),
    [
        ("killpg", signal.SIGINT, "1"),
        ("killpg", signal.SIGINT, "2"),
        ("kill", signal.SIGINT, "2"),
        ("kill", signal.SIGTERM, "2"),
    ],
)
@both_starts
def test_an_interrupt_leaves_no_worker_and_no_half_file(
    deck_file, tmp_path, send, number, jobs, method
):
    old = deck_file("old", "a.out")
    with start(deck_file(LONG), "--jobs", jobs, "-o", old, method=method) as process:
        wait_for_a_draft(process, tmp_path)
        workers = workers_of(process)
        getattr(os, send)(process.pid, number)
        _, messages = process.communicate(timeout=60)
    assert process.returncode == 128 + number
    assert b"Traceback" not in messages
    assert (old.read_text(), sorted(os.listdir(tmp_path))) == ("old", ["a.out", "deck.nml"])
    assert [each.is_running() for each in workers] == ([] if jobs == "1" else [False, False])


def is_running_python(worker):
    """Whether it has used some time, so that a spawned one is now busy importing."""
    return sum(worker.cpu_times()[:2]) >= 0.03


@posix
@both_starts
def test_an_interrupt_while_the_workers_start(deck_file, method):
    with start(deck_file(LONG), "--jobs=8", method=method, stdout=subprocess.DEVNULL) as process:
        while not any(map(is_running_python, workers_of(process))):
            assert process.poll() is None
        os.killpg(process.pid, signal.SIGINT)
        assert process.stderr.read() == b"eifler: stopped: interrupted\n"
    assert process.returncode == 130


@posix
@pytest.mark.parametrize(("beams", "has_bar"), [(250, True), (5, False)])
def test_a_long_run_shows_progress_on_a_terminal(deck_file, beams, has_bar):
    screen, terminal = os.openpty()
    deck = deck_file(DECK + f"&STUDIE BETAW = {beams}*31 /")
    shown = b""
    with start(deck, stdout=subprocess.DEVNULL, stderr=terminal):
        os.close(terminal)
        with suppress(OSError):  # how Linux reports the end of a terminal
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert (f"/{beams}".encode() in shown) == has_bar


def test_the_template_leads_with_epsu(eifler):
    template = eifler("--template").out
    assert template.index("\n  EPSU = 0.04 ") < template.index("\n! M = 14 ")


@pytest.mark.parametrize(
    ("name", "start"), [("a.CSV", b"name,"), ("a.json", b"{"), ("a.xlsx", b"PK"), ("a.out", b"  ")]
)
def test_the_ending_chooses_the_format_unless_one_is_named(eifler, tmp_path, name, start):
    eifler(STANDARD, "-o", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    eifler(STANDARD, "-o", tmp_path / f"named-{name}", "--format=text")
    assert (tmp_path / f"named-{name}").read_bytes() == (CASES / "standard.out").read_bytes()


def test_compile_alone_is_a_sound_command(eifler):
    assert eifler("--compile").status == 1  # not 2: it fails only since the tests switch numba off


@pytest.mark.parametrize(
    ("screen", "kind", "told"), [(True, "summary", 0), (True, "text", 1), (False, "summary", 1)]
)
def test_a_note_is_told_unless_the_summary_has_just_shown_it(
    eifler, monkeypatch, screen, kind, told
):
    monkeypatch.setattr(os, "isatty", lambda _: screen)
    assert eifler(STANDARD, "--format", kind).err.count("only one crack") == told


def test_a_plot_is_named_after_its_file_or_files(eifler, tmp_path):
    for files, title in (
        ([STANDARD], "standard.nml, converged"),
        ([STANDARD] * 2, "2 files, converged"),
    ):
        eifler(*files, "--plot", tmp_path / "a.svg")
        assert title in (tmp_path / "a.svg").read_text("utf-8")


def test_the_results_of_several_workers_come_in_order(deck_file):
    deck = deck_file(DECK + "&REIHE BL = 3000, 3159, 1 /")
    done = run(deck, "--jobs=3", "--format=csv", text=True, check=True)
    spans = [float(row["bl"]) for row in csv.DictReader(done.stdout.splitlines())]
    assert spans == list(range(3000, 3160))


@pytest.mark.parametrize(
    ("beams", "asked", "jobs"), [(99, 8, 1), (100, 8, 2), (900, 4, 4), (1, 4, 1)]
)
def test_work_is_shared_from_100_beams(beams, asked, jobs):
    assert useful_jobs(beams, asked) == jobs


@posix
def test_a_second_signal_does_not_interrupt_the_clearing_up():
    cleared = []

    def command():
        try:
            signal.raise_signal(signal.SIGTERM)
        finally:
            signal.raise_signal(signal.SIGTERM)
            cleared.append(True)

    with pytest.raises(SystemExit) as stop:
        guarded(command)
    assert (stop.value.code, cleared) == (143, [True])


@posix
def test_a_stream_that_does_not_wait_is_made_to_and_then_restored():
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    with open(reading) as source, open(writing, "w") as sink:
        with blocking(source), blocking(sink):
            assert os.get_blocking(reading)
        assert (os.get_blocking(reading), os.get_blocking(writing)) == (False, True)
