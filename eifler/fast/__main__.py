"""python -m eifler.fast MODULE:FUNCTION=FOLDER ...: the process that building.py starts."""

import sys
import traceback
from pathlib import Path
from pkgutil import resolve_name

from eifler.fast.cache import folder_name
from eifler.fast.twins import Twin


def _build(twin: Twin) -> None:
    from eifler.fast.compiler import build

    if folder_name(twin.function) != Path(twin.folder).name:
        raise RuntimeError(f"{twin.function.__name__} has been changed since it was imported")
    build(*twin)


if __name__ == "__main__":
    for name, _, folder in (each.partition("=") for each in sys.argv[1:]):
        twin = Twin(resolve_name(name), folder)
        try:
            _build(twin)
        except Exception:
            twin.remember(traceback.format_exc())
            raise
