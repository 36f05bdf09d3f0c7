"""Run the command as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import psutil
import pytest

from tests.helpers import COMMAND, DECK, ROOT, slow

LONG = DECK + "&STUDIE BETAW = 300*31  D = 300*320 /"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")
both_starts = pytest.mark.parametrize("method", [None, slow("spawn")], ids=["usual", "spawned"])


def run(*arguments, method=None, **options):
    return subprocess.run([*command(method), *arguments], capture_output=True, cwd=ROOT, **options)


def command(method):
    """The command, with its workers started in this way. Linux forks; macOS and Windows spawn."""
    program = (
        "import sys; from eifler.cli import main, workers;"
        f"workers.start_method = lambda: {method!r}; sys.exit(main(sys.argv[1:]))"
    )
    return [sys.executable, "-c", program] if method else COMMAND


@contextmanager
def start(*arguments, method=None, **options):
    """In a process group of its own, which is killed if the test fails."""
    inherited = (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    with subprocess.Popen(
        [*command(method), *arguments],
        cwd=ROOT,
        start_new_session=True,
        # A shell's background job inherits these as ignored.
        preexec_fn=lambda: [signal.signal(each, signal.SIG_DFL) for each in inherited],
        **streams,
    ) as process:
        try:
            yield process
            process.wait(120)
        except BaseException:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            raise


def workers_of(process):
    """Without the resource tracker, which Python starts beside spawned workers."""
    children = psutil.Process(process.pid).children()
    return [each for each in children if "resource_tracker" not in " ".join(each.cmdline())]


def wait_for_a_draft(process, folder):
    while not any(path.stat().st_size for path in folder.glob(".eifler-*")):
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.05)
