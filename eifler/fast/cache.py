"""Where compiled code is kept: one folder for each source, numba and processor.

Nothing here imports numba, which would take longer than many a run.
"""

import hashlib
import os
import platform
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from eifler.fast.sources import Function, key_of

NO_NUMBA = 'compiling needs numba, the [fast] extra: pip install ".[fast]" in the checkout'
NO_PLACE = "no folder for the compiled code can be written; name one in NUMBA_CACHE_DIR"
CPU_SETTINGS = ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX")
CPU_FACTS = ("model name", "flags", "Features", "CPU part")  # in /proc/cpuinfo


def folder_of(function: Function) -> Path:
    """Raises ImportError without numba, and OSError without a place to write to."""
    return _writable_place() / folder_name(function)


def folder_name(function: Function) -> str:
    facts = [key_of(function), sys.version, *_installation(), *_processor()]
    facts += [os.environ.get(name, "") for name in CPU_SETTINGS]
    return f"{function.__name__}-{hashlib.sha256(ascii(facts).encode()).hexdigest()[:16]}"


def _installation() -> Iterator[str]:
    """A file's place and date tell one installation from the next, also to numba's own cache."""
    if os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
        raise ImportError("numba is switched off by NUMBA_DISABLE_JIT")
    for module in ("numba", "llvmlite", "numpy", "eifler.fast.compiler"):
        try:
            spec = find_spec(module)
        except ValueError:
            spec = None
        if not (spec and spec.origin):
            raise ImportError(NO_NUMBA)
        yield f"{os.path.realpath(spec.origin)} {os.stat(spec.origin).st_mtime}"


@cache
def _processor() -> list[str]:
    """A home folder may be shared by machines of several kinds."""
    with suppress(OSError), open("/proc/cpuinfo", errors="replace") as file:
        return sorted({line for line in file if line.startswith(CPU_FACTS)})
    return [platform.machine(), platform.processor()]


def _writable_place() -> Path:
    for place in _places():
        with suppress(OSError):
            place.mkdir(parents=True, exist_ok=True)
            probe = place / f"probe-{os.urandom(8).hex()}"
            probe.touch(exist_ok=False)
            probe.unlink()
            return place
    raise OSError(NO_PLACE)


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "eifler").absolute()
    yield Path(__file__).with_name("__pycache__")
    from platformdirs import user_cache_path

    yield user_cache_path("eifler", appauthor=False) / "compiled"
