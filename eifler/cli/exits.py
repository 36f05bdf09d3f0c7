"""How a command ends: with a status and plain words, never with a traceback."""

import argparse
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic
from typing import Any, NoReturn

from eifler.cli.streams import standard_output
from eifler.inputs.errors import DeckError

DONE, FAILED, BAD_INPUT, NOT_COMPUTED = 0, 1, 2, 3
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE

# Every signal ends a process, except the first nine here. After the others, no code can run on.
_LEFT_ALONE = "CHLD CONT URG WINCH INFO STOP TSTP TTIN TTOU KILL SEGV BUS FPE ILL"
STOP_SIGNALS = signal.valid_signals() - {getattr(signal, f"SIG{n}", 0) for n in _LEFT_ALONE.split()}
CLEARING_UP = 2.0  # seconds after a signal, in which a further one is ignored


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise DeckError(" ".join(f"{message}; see --help".split()))

    def _print_message(self, message: str, file: Any = None) -> None:
        """Print --help or --version. Unlike argparse, let a failure through."""
        with standard_output() as write:
            write(message)


class WorkerLost(Exception):
    """A process of the pool has died."""


def tell(kind: str, text: str) -> None:
    """Print one line on standard error, if there is one to write to."""
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(f"eifler: {kind}: {text}", file=sys.stderr)


def cannot_write(error: OSError) -> int:
    name = "the output" if error.filename is None else repr(error.filename)
    tell("error", f"cannot write {name}: {error.strerror or error}")
    return BAD_INPUT


def guarded(command: Callable[[], int]) -> int:
    """Run a command, and turn each expected way of failing into its exit status."""
    try:
        with _signals_unwind():
            return command()
    except DeckError as error:
        for problem in error.problems:
            tell("error", problem)
        return BAD_INPUT
    except KeyboardInterrupt:
        _drop_output()
        tell("stopped", "interrupted")
        return INTERRUPTED
    except SystemExit as stop:
        if stop.code:  # a signal, and not --help
            _drop_output()
        raise
    except BrokenPipeError:
        _drop_output()
        return PIPE_CLOSED
    except OSError as error:
        _drop_output()
        return cannot_write(error)
    except (WorkerLost, MemoryError) as error:
        lost = isinstance(error, WorkerLost)
        tell("error", f"{'a worker process died' if lost else 'out of memory'}; try --jobs 1")
        return FAILED


@contextmanager
def _signals_unwind() -> Iterator[None]:
    """Make each signal act like Ctrl-C, so that workers and unfinished files are cleared away."""
    quiet_until = 0.0

    def stop(number: int, _: object) -> None:
        nonlocal quiet_until
        if monotonic() > quiet_until:
            quiet_until = monotonic() + CLEARING_UP
            raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)

    before = {}
    for number in STOP_SIGNALS:
        with suppress(ValueError, OSError):  # only the main thread may
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):  # nohup
                before[number] = signal.signal(number, stop)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _drop_output() -> None:
    """Discard what is left for standard output, which at exit would fail or block again."""
    if sys.__stdout__ and sys.stdout is sys.__stdout__:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno())
