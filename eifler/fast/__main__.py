"""python -m eifler.fast MODULE:FUNCTION ...: the process that building.py starts."""

import sys
from pkgutil import resolve_name

from eifler.fast import cache
from eifler.fast.compiler import machine_code
from eifler.fast.sources import key_of

if __name__ == "__main__":
    for function in map(resolve_name, sys.argv[1:]):
        cache.write(key_of(function), cache.CODE, machine_code(function))
