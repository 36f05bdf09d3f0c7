"""Compile a function of the package, with all that it calls, so that it gives Python's digits.

numba gets each function's own source, with the changes of ForNumba. Where Python would raise
an error and compiled code would go on with an infinity or a NaN, the compiled code raises one too.
"""

import ast
import inspect
import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FunctionType
from typing import Any, cast, get_args, get_type_hints

import numba
from llvmlite import ir
from numba import types
from numba.core.cgutils import alloca_once_value, get_or_insert_function
from numba.extending import intrinsic, models, register_jitable, register_model

from eifler.fast.records import BEAM, as_record, builder, example
from eifler.fast.sources import Function, called_by
from eifler.port.common import Common


class ForNumba(ast.NodeTransformer):
    def __init__(self, names: dict[str, Any]) -> None:
        self.names = names  # the function's globals; examples of types are added

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        """From Python 3.14 on, annotations would be read late, with STAND_INS in place of types."""
        node.returns = None
        for parameter in node.args.args:
            parameter.annotation = None
        return self.generic_visit(node)

    def visit_If(self, node: ast.If) -> ast.AST:
        """Compiled code keeps no trace."""
        recording = ast.unparse(node.test) == "trace" and not node.orelse
        return ast.Pass() if recording else self.generic_visit(node)

    def visit_Try(self, node: ast.Try) -> Any:
        """After an error the beam is computed again, by Python with its handler."""
        self.generic_visit(node)
        return node.body

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        """numba would turn x**2 into x * x, which now and then rounds the other way."""
        self.generic_visit(node)
        if not isinstance(node.op, ast.Pow):
            return node
        return ast.Call(ast.Name("pow", ast.Load()), [node.left, node.right], [])

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        """An empty list, set or dict takes its type from its annotation."""
        form = {"[]": "[{} {}]", "set()": "set([{} {}])", "{}": "{{{} {}}}"}
        if not node.value or ast.unparse(node.value) not in form:
            return self.generic_visit(node)
        kinds = get_args(eval(ast.unparse(node.annotation), self.names))
        examples = {f"example_{len(self.names)}_{i}": example(k) for i, k in enumerate(kinds)}
        self.names.update(examples)
        empty = form[ast.unparse(node.value)].format(": ".join(examples), "for _ in range(0)")
        return ast.Assign([node.target], ast.parse(empty, mode="eval").body)


@intrinsic
def _c_pow(_: Any, base: Any, exponent: Any) -> Any:
    """The C library's pow, which Python calls too. "nobuiltin" keeps LLVM from replacing it."""

    def call(context: Any, code: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.DoubleType(), [ir.DoubleType()] * 2)
        function = get_or_insert_function(code.module, kind, "pow")
        function.attributes.add("nobuiltin")
        return code.call(function, arguments)

    return types.float64(types.float64, types.float64), call


@register_jitable
def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise ArithmeticError
    return value


def _bisect_left(row: Any, value: float, low: int, high: int) -> int:
    """Every row rises. For so few entries, a walk is quicker than halving."""
    while low < high and row[low] < value:
        low += 1
    return low


# What numba lacks, or does in another way than Python.
STAND_INS: dict[str, Function] = {
    "pow": lambda x, y: _finite(_c_pow(x, y)),
    "exp": lambda x: _finite(math.exp(x)),
    "log": lambda x: _finite(math.log(x)),
    "sqrt": lambda x: _finite(math.sqrt(x)),
    "min": lambda a, b: b if b < a else a,  # with a NaN, the order counts
    "max": lambda a, b: b if b > a else a,
    "tuple": lambda items: items,  # a tuple's length would have to be known beforehand
    "bisect_left": _bisect_left,
}
STAND_INS = {name: register_jitable(each) for name, each in STAND_INS.items()}


def _twin(function: Function, twins: dict[Function, Function]) -> Function:
    """The function as numba can compile it, calling the twins of those that it calls."""
    if function not in twins:
        calls = {name: _twin(each, twins) for name, each in called_by(function).items()}
        names = function.__globals__ | calls
        tree = ForNumba(names).visit(ast.parse(inspect.getsource(function)))
        exec(compile(ast.fix_missing_locations(tree), inspect.getfile(function), "exec"), names)
        names |= STAND_INS  # only now, since visit_AnnAssign needs the real `tuple`
        twins[function] = register_jitable(names[function.__name__])
    return twins[function]


@intrinsic
def _without_names(_: Any, value: Any) -> Any:
    """To return a named tuple numba runs Python code, and a Ctrl-C in there would crash it."""

    def bare(kind: Any) -> Any:
        if isinstance(kind, types.BaseTuple):
            return types.Tuple([bare(each) for each in kind])
        if isinstance(kind, types.List):
            return types.List(bare(kind.dtype))
        return types.Optional(bare(kind.type)) if isinstance(kind, types.Optional) else kind

    def same_bytes(context: Any, code: Any, signature: Any, arguments: Any) -> Any:
        context.nrt.incref(code, value, arguments[0])
        place = alloca_once_value(code, arguments[0])
        kind = context.get_value_type(signature.return_type)
        return code.load(code.bitcast(place, kind.as_pointer()))

    return bare(value)(value), same_bytes


class Beam(types.Record):
    """The record of a beam. A tuple holds its address, where numba would want to copy it."""


@register_model(Beam)
class _ByAddress(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, ir.ArrayType(ir.IntType(8), kind.size).as_pointer())


def _numba_type(kind: Any) -> Any:
    if kind is not Common:
        return numba.typeof(example(kind))
    record = numba.from_dtype(BEAM)
    return Beam([(name, at._asdict()) for name, at in record.fields.items()], record.size, True)


BODY: Any = None  # each entry has its own


def _entry(arguments: tuple[Any, ...]) -> Any:
    return _without_names(BODY(*arguments))


def _dispatcher(function: Function, folder: str, body: Function | None) -> tuple[Any, tuple[Any]]:
    """With its cache in this folder, which numba looks up only now."""
    entry = FunctionType(_entry.__code__, globals() | {"BODY": body})
    entry.__qualname__ = Path(folder).name.replace("-", "_")
    kinds, parameters = get_type_hints(function), inspect.signature(function).parameters.values()
    required = (kinds[each.name] for each in parameters if each.default is each.empty)
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
    try:
        return numba.njit(cache=True)(entry), (types.Tuple([*map(_numba_type, required)]),)
    finally:
        numba.config.CACHE_DIR = usual


def build(function: Function, folder: str) -> None:
    """Compile the function into this folder."""
    dispatcher, signature = _dispatcher(function, folder, _twin(function, {}))
    dispatcher.compile(signature)


@contextmanager
def _without_blas() -> Iterator[None]:
    """numba would import half of scipy, only to see whether np.convolve can use BLAS."""
    name, modules = "scipy.linalg.cython_blas", cast(dict[str, Any], sys.modules)
    modules.setdefault(name, None)  # which makes its import fail
    try:
        yield
    finally:
        if modules[name] is None:
            del modules[name]


def cached(function: Function, folder: str) -> Function | None:
    """The compiled function, unless the folder lacks it or is damaged."""
    dispatcher, signature = _dispatcher(function, folder, None)  # without a body it cannot compile
    try:
        with _without_blas():
            entry = dispatcher.compile(signature)
    except Exception:
        return None
    rebuilt = builder(get_type_hints(function)["return"])
    return lambda beam, *more: rebuilt(entry((as_record(beam), *more)))
