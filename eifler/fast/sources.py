"""What a function calls, and a key that changes whenever its compiled code would."""

import hashlib
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from eifler.port import common

Function = Callable[..., Any]


def called_by(function: Function) -> dict[str, Function]:
    """The functions written in Python that it names."""
    return {name: x for name, x in _globals_of(function).items() if isinstance(x, FunctionType)}


def key_of(root: Function) -> str:
    """A key for the function and all that it calls: their files, and their code in this process.

    The two differ if a file has been edited since the import, or a constant set by hand.
    """
    reached = [root]
    for function in reached:
        reached += [each for each in called_by(function).values() if each not in reached]
    # The classes that the functions use are in these folders too.
    folders = {Path(__file__).parent, Path(common.__file__).parent}
    files = {file for folder in folders for file in folder.glob("*.py")}
    facts: list[object] = []
    for function in reached:
        files.add(Path(sys.modules[function.__module__].__file__ or ""))
        for code in _codes(function.__code__):
            constants = [each for each in code.co_consts if not isinstance(each, CodeType)]
            facts += [code.co_code, code.co_names, constants]
        for value in _globals_of(function).values():
            constant = isinstance(value, float | int | str | tuple)
            facts.append(value if constant else getattr(value, "_fields", ""))
    sources = b"".join(sorted(file.read_bytes() for file in files))  # wherever they lie
    return f"{root.__name__}-{hashlib.sha256(sources + ascii(facts).encode()).hexdigest()[:16]}"


def _globals_of(function: Function) -> dict[str, Any]:
    names = (name for code in _codes(function.__code__) for name in code.co_names)
    return {name: function.__globals__[name] for name in names if name in function.__globals__}


def _codes(code: CodeType) -> Iterator[CodeType]:
    """The code object, and those of its comprehensions."""
    yield code
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield from _codes(each)
