"""Run the command as a process of its own."""

import os
import signal
import subprocess

import pytest

from tests.helpers import COMMAND, DECK, ROOT

LONG = DECK + "&STUDIE BETAW = 300*31  D = 300*320 /"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def run(*arguments, **options):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, cwd=ROOT, **options)


def start(*arguments, **options):
    inherited = (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen(
        [*COMMAND, *arguments],
        cwd=ROOT,
        start_new_session=True,
        # A shell's background job inherits these as ignored.
        preexec_fn=lambda: [signal.signal(each, signal.SIG_DFL) for each in inherited],
        **streams,
    )


def wait_for_a_draft(process, folder):
    while not any(path.stat().st_size for path in folder.glob(".eifler-*")):
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.05)
