"""Compile in a process of its own, which Ctrl-C can end at once. The compiler would not stop."""

import os
import signal
import subprocess
import sys
import tempfile
import time

from eifler.fast.cache import NO_PLACE, writable_folders
from eifler.fast.twins import Twin

LONGEST_COMPILING = 900  # seconds
# A compiler that is stopped from outside has not failed, and may well succeed next time.
STOPPED = {-getattr(signal, f"SIG{name}", 0) for name in ("INT", "TERM", "HUP", "KILL")} - {0}


def compile_and_load(twins: list[Twin]) -> None:
    """Compile these twins. Raises an error with the cause of a failure, which is remembered."""
    if not writable_folders():
        raise OSError(NO_PLACE)
    names = [f"{twin.function.__module__}:{twin.function.__name__}" for twin in twins]
    with tempfile.TemporaryFile() as messages:
        compiler = subprocess.Popen(
            [sys.executable, "-P", "-m", "eifler.fast", *names],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=messages,
        )
        try:
            deadline = time.monotonic() + LONGEST_COMPILING
            while compiler.poll() is None and time.monotonic() < deadline:
                time.sleep(0.05)  # on Windows, Ctrl-C cannot interrupt compiler.wait
            status = compiler.returncode
        finally:
            compiler.kill()
            compiler.wait()
        messages.seek(0)
        cause = messages.read().decode(errors="replace")
    if status in STOPPED:
        raise RuntimeError("the compiler was stopped")
    for twin in twins:
        if not twin.load():
            cause = cause or f"the compiler left no code that loads; its status was {status}"
            twin.remember(cause)
            raise RuntimeError(cause)
