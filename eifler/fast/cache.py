"""The files of compiled code. Their names follow from content and versions, never from dates.

numba's own cache goes by dates, and must be writable. Nothing here imports numba, which would
take longer than many a run.
"""

import os
import platform
import sys
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from platformdirs import user_cache_path

NO_NUMBA = "it needs numba; install eifler with its [fast] extra, and unset NUMBA_DISABLE_JIT"
NO_PLACE = "no folder for the compiled code can be written; name one in NUMBA_CACHE_DIR"
CODE, FAILURE = ".nbc", ".failure"  # the two kinds of file
CPU_SETTINGS = ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX")
CPU_FACTS = ("model name", "flags", "Features", "CPU part")  # in /proc/cpuinfo


def has_numba() -> bool:
    return os.environ.get("NUMBA_DISABLE_JIT", "0") == "0" and bool(_versions())


def read(key: str, kind: str) -> bytes:
    """The content of the first sound file with this key and kind; empty if there is none."""
    for folder in _folders():
        with suppress(OSError):
            data = (folder / (_name(key) + kind)).read_bytes()
            if sha256(data[32:]).digest() == data[:32]:
                return data[32:]
    return b""


def write(key: str, kind: str, content: bytes) -> None:
    """Put the file into every folder that can be written, behind a checksum."""
    for folder in writable_folders():
        draft = folder / f"{os.urandom(8).hex()}.tmp"
        with suppress(OSError):
            draft.write_bytes(sha256(content).digest() + content)
            draft.replace(folder / (_name(key) + kind))
        draft.unlink(missing_ok=True)


def spread(key: str) -> list[Path]:
    """Copy this code to every folder, and return those that now hold it."""
    write(key, CODE, read(key, CODE))
    return [folder for folder in _folders() if os.path.exists(folder / (_name(key) + CODE))]


def writable_folders() -> list[Path]:
    found = []
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            (probe := folder / f"{os.urandom(8).hex()}.tmp").touch()
            probe.unlink()
            found.append(folder)
    return found


def _folders() -> list[Path]:
    """Where to look. The package's folder serves every user, and the user's every installation."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "eifler").absolute()]
    own = user_cache_path("eifler", appauthor=False) / "compiled"
    return [Path(__file__).with_name("__pycache__"), own]


@cache
def _name(key: str) -> str:
    """The key of a function's source, with that of this machine's Python, numba and processor."""
    facts = [sys.version, *_versions(), *_processor()]
    facts += [os.environ.get(name, "") for name in CPU_SETTINGS]
    return f"{key}-{sha256(ascii(facts).encode()).hexdigest()[:16]}"


@cache
def _versions() -> list[str]:
    with suppress(PackageNotFoundError):
        return [version(package) for package in ("numba", "llvmlite", "numpy")]
    return []


def _processor() -> list[str]:
    """What tells this kind of processor from others, which may share the same home folder."""
    with suppress(OSError), open("/proc/cpuinfo", errors="replace") as file:
        return sorted({line for line in file if line.startswith(CPU_FACTS)})
    return [platform.machine(), platform.processor()]
