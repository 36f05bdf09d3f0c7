"""How a command ends: with a status and plain words, never with a traceback."""

import argparse
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from eifler.inputs.errors import DeckError

DONE, FAILED, BAD_INPUT, NOT_COMPUTED = 0, 1, 2, 3
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise DeckError(" ".join(f"{message}; see --help".split()))


class WorkerLost(Exception):
    """A process of the pool has died."""


def tell(kind: str, text: str) -> None:
    """One line on standard error, if there is one to write to."""
    if sys.stderr:
        with suppress(OSError):
            print(f"eifler: {kind}: {text}", file=sys.stderr)


def guarded(command: Callable[[], int]) -> int:
    """Run a command, and turn each expected way of failing into its exit status."""
    with suppress(ValueError):  # only the main thread may
        # Unwind as for Ctrl-C, so that workers and unfinished files are cleared away.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        return command()
    except DeckError as error:
        for problem in error.problems:
            tell("error", problem)
        return BAD_INPUT
    except KeyboardInterrupt:
        _drop_output()
        tell("stopped", "interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        _drop_output()
        return PIPE_CLOSED
    except OSError as error:
        _drop_output()
        name = "the output" if error.filename is None else ascii(error.filename)
        tell("error", f"cannot write {name}: {error.strerror or error}")
        return BAD_INPUT
    except WorkerLost:
        tell("error", "a worker process died; try --jobs 1")
        return FAILED


def _drop_output() -> None:
    """Python flushes standard output at exit, which would fail or block a second time."""
    if sys.__stdout__ and sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno())
