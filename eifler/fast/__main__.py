"""python -m eifler.fast MODULE:FUNCTION=KEY ...: the process in which twins.py compiles.

Without a key, it shows numba's complaints about a function that you have changed.
"""

import sys
from pkgutil import resolve_name

from eifler.fast.compiler import build
from eifler.fast.sources import key_of

if __name__ == "__main__":
    for name, _, wanted in (each.partition("=") for each in sys.argv[1:]):
        function = resolve_name(name)
        key = key_of(function)
        if wanted not in ("", key):
            sys.exit(f"{name} differs between its file and the process that asks for it")
        build(function, key)
