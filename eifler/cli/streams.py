"""Standard input and output, whatever a shell, Windows or a notebook has made of them."""

import errno
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, Any, BinaryIO

Write = Callable[[str | bytes], None]


def write_to(file: BinaryIO, text: str | bytes) -> None:
    """Write all of the text as bytes, so that lines end alike on every system."""
    data = memoryview(text.encode() if isinstance(text, str) else text)
    while data:  # an unbuffered stream may take only a part
        data = data[file.write(data) :]
    file.flush()


@contextmanager
def standard_output() -> Iterator[Write]:
    def write(text: str | bytes) -> None:
        if not hasattr(sys.stdout, "buffer"):  # a notebook takes only text
            if isinstance(text, bytes):
                raise OSError(errno.EINVAL, "a workbook needs a file here; name one with -o")
            print(text, end="", flush=True)
            return
        try:
            write_to(sys.stdout.buffer, text)
        except OSError as error:  # Windows reports a closed pipe as EINVAL
            raise BrokenPipeError if error.errno == errno.EINVAL else error from None

    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    with blocking(sys.stdout):
        yield write


@contextmanager
def blocking(stream: IO[Any]) -> Iterator[None]:
    """Make the stream wait within this block. One that is set not to would lose data."""
    restore = None
    with suppress(OSError, ValueError, AttributeError):
        if not os.get_blocking(stream.fileno()):
            restore = partial(os.set_blocking, stream.fileno(), False)
            os.set_blocking(stream.fileno(), True)
    try:
        yield
    finally:
        if restore:
            restore()
