"""Write a whole file, or leave the old one alone. Descriptors, devices and pipes are written to."""

import errno
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import BinaryIO

_DESCRIPTOR = re.compile(r"/(?:dev|proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")
_MOST_LINKS = 40


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of path only if the block ends without an exception.

    If it is finished but cannot take that place, it is kept, and the OSError says where.
    """
    path = os.fspath(path)
    if (stream := _not_a_plain_file(path)) is not None:
        with open(os.dup(stream) if isinstance(stream, int) else stream, "ab") as file:
            yield file
        return
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    target = os.path.realpath(path)  # a link stays a link
    draft = os.path.join(os.path.dirname(target), f".eifler-{os.urandom(8).hex()}.tmp")
    kept = None
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            with suppress(OSError):  # some network drives can do neither
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            with suppress(OSError):
                os.fsync(file.fileno())
        try:
            os.replace(draft, target)
        except OSError as error:  # on Windows, a spreadsheet may have it open
            kept = _keep(draft, target)
            raise OSError(error.errno, f"{error.strerror}; it is kept as {kept!r}", path) from None
    except OSError as error:
        if error.filename == draft:
            error.filename = path
        raise
    finally:
        if kept != draft:
            with suppress(OSError):
                os.unlink(draft)


def would_replace_a_file(path: str) -> bool:
    """Whether whole_file would take the place of a file that is there."""
    return os.path.isfile(path) and _not_a_plain_file(path) is None


def _not_a_plain_file(path: str) -> int | str | None:
    """What to open in its place, if path must not be replaced.

    /dev/stdout leads by links to whatever the shell has opened, which may well be a plain file.
    """
    step = path
    for _ in range(_MOST_LINKS):
        step = os.path.join(os.path.realpath(os.path.dirname(step)), os.path.basename(step))
        if found := _DESCRIPTOR.fullmatch(step):
            ours = found["process"] in (None, str(os.getpid()))
            return int(found["number"]) if ours and os.path.exists(step) else path
        if not os.path.islink(step):
            break
        step = os.path.join(os.path.dirname(step), os.readlink(step))
    with suppress(FileNotFoundError):
        if not stat.S_ISREG(os.stat(path).st_mode):  # a folder fails when it is opened
            return path
    return None if os.path.basename(path) else path


def _keep(draft: str, target: str) -> str:
    """Give the finished file a free name beside the one that it was meant to have."""
    stem, ending = os.path.splitext(target)
    names = (f"{stem}-{number}{ending}" for number in count(1))
    free = next(name for name in names if not os.path.lexists(name))
    with suppress(OSError):
        os.rename(draft, free)
        return free
    return draft
