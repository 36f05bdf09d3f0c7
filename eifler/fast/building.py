"""Compile in a process of its own, which Ctrl-C can end at once. The compiler would not stop."""

import os
import signal
import subprocess
import sys
import threading
import time

from eifler.fast.twins import Twin

LONGEST_COMPILING = 900  # seconds
# A compiler that is stopped from outside has not failed, and may well succeed next time.
STOPPED = {-getattr(signal, f"SIG{name}", 0) for name in ("INT", "TERM", "HUP", "KILL")} - {0}


def compile_and_load(twins: list[Twin]) -> None:
    """Raises RuntimeError with the cause of a failure, which is remembered in the cache."""
    missing = [twin for twin in twins if not twin.is_cached()]
    compiler, deadline = _start(missing), time.monotonic() + LONGEST_COMPILING
    try:
        while compiler.poll() is None and time.monotonic() < deadline:
            time.sleep(0.05)  # on Windows, Ctrl-C cannot interrupt compiler.wait
        status = compiler.returncode
    finally:
        compiler.kill()
        compiler.wait()
    if status in STOPPED:
        raise RuntimeError("the compiler was stopped")
    for twin in twins:
        if twin.failure() or not twin.load():
            if not twin.failure():
                twin.remember(f"the compiler left no code that loads; its status was {status}")
            raise RuntimeError(twin.failure())


def start_compiling(twins: list[Twin]) -> None:
    """The process may outlive this one. If not, a thread clears it away."""
    threading.Thread(target=_start(twins).wait, daemon=True).start()


def _start(twins: list[Twin]) -> "subprocess.Popen[bytes]":
    names = [f"{function.__module__}:{function.__name__}={folder}" for function, folder in twins]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "eifler.fast", *names],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
