"""How many processors a run may use."""

import os
from collections.abc import Iterator
from contextlib import suppress
from math import ceil
from pathlib import Path

OWN_GROUPS, GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


def cores() -> int:
    """PYTHON_CPU_COUNT if that is set; or else those of this process, within its quota."""
    if (asked := os.environ.get("PYTHON_CPU_COUNT", "")).isdecimal():
        return max(int(asked), 1)
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([count or 1, *_quotas()])


def _quotas() -> Iterator[int]:
    """The limits of Linux's control groups, in processors: our own group's, and those above it."""
    folders = {Path()}
    with suppress(OSError):
        for line in OWN_GROUPS.read_text().splitlines():
            own = Path(line.partition(":/")[2])
            folders |= {own, *own.parents}
    for folder in folders:
        version_1 = [GROUPS / "cpu" / folder / f"cpu.cfs_{name}_us" for name in ("quota", "period")]
        for files in (version_1, [GROUPS / folder / "cpu.max"]):
            with suppress(OSError, ValueError):  # without a limit, the quota is "max" or -1
                quota, period = map(int, " ".join(file.read_text() for file in files).split())
                if quota > 0:
                    yield ceil(quota / period)
