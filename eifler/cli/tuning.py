"""Set up the process for a run: its libraries, its garbage collector and its number of workers."""

import gc
import os

from eifler.inputs.errors import DeckError, quoted

# In the units of Batches.work:
WORK_PER_JOB = 50  # with less, starting a process costs more than it saves


def tune_the_process() -> None:
    # No matrix here is large, and a thread for each core can exceed the user's limits.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000)  # a run makes many small objects, and hardly any cycles to collect


def useful_jobs(work: int, asked: int | None) -> int:
    """How many processes this work is worth, up to those asked for or else one for each core."""
    worth = work // WORK_PER_JOB
    return min(worth, asked or cores()) if worth > 1 else 1


def cores() -> int:
    from loky import cpu_count  # which keeps to the limits of a container

    try:
        return int(cpu_count())
    except ValueError:
        value = quoted(os.environ.get("LOKY_MAX_CPU_COUNT", ""))
        raise DeckError(f"LOKY_MAX_CPU_COUNT is {value}; make it a number, or unset it") from None
