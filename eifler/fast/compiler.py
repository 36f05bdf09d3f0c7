"""Compile a function of the package, with all that it calls, so that it gives Python's digits.

numba gets each function's own source, with the changes of ForNumba. Where Python would raise
an error and compiled code would go on with an infinity or a NaN, the compiled code raises one too.
"""

import ast
import inspect
import math
import os
import pickle
from typing import Any, get_args, get_type_hints

import numba
from llvmlite import ir
from numba import types
from numba.core.cgutils import alloca_once_value, get_or_insert_function
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.extending import intrinsic, models, register_jitable, register_model

from eifler.fast.records import BEAM, as_record, builder, example
from eifler.fast.sources import Function, called_by
from eifler.port.common import Common


class ForNumba(ast.NodeTransformer):
    def __init__(self, names: dict[str, Any]) -> None:
        self.names = names  # the function's globals; examples of types are added

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        """Remove the annotations, which Python 3.14 would evaluate with STAND_INS for types."""
        node.returns = None
        for parameter in node.args.args:
            parameter.annotation = None
        return self.generic_visit(node)

    def visit_If(self, node: ast.If) -> ast.AST:
        """Remove each `if trace:`, since compiled code keeps no trace."""
        recording = ast.unparse(node.test) == "trace" and not node.orelse
        return ast.Pass() if recording else self.generic_visit(node)

    def visit_Try(self, node: ast.Try) -> Any:
        """Remove the handlers. After an error, Python computes the beam again."""
        self.generic_visit(node)
        return node.body

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        """Turn ** into pow. numba would make x**2 into x * x, which can round the other way."""
        self.generic_visit(node)
        if not isinstance(node.op, ast.Pow):
            return node
        return ast.Call(ast.Name("pow", ast.Load()), [node.left, node.right], [])

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        """Give an empty list, set or dict the type of its annotation."""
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
    """Find the value's place in a rising row. For so few entries, a walk beats halving."""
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
    """Make named tuples plain. numba returns them through Python, where Ctrl-C would crash it."""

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


class BeamRecord(types.Record):
    """The record of a beam. A tuple holds its address, where numba would want to copy it."""


@register_model(BeamRecord)
class _ByAddress(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, ir.ArrayType(ir.IntType(8), kind.size).as_pointer())


def _numba_type(kind: Any) -> Any:
    if kind is not Common:
        return numba.typeof(example(kind))
    record = numba.from_dtype(BEAM)
    fields = [(name, at._asdict()) for name, at in record.fields.items()]
    return BeamRecord(fields, record.size, True)


def machine_code(function: Function) -> bytes:
    """Compile the function, and return it in the form that numba's own cache would store."""
    body = _twin(function, {})
    kinds, parameters = get_type_hints(function), inspect.signature(function).parameters.values()
    required = (kinds[each.name] for each in parameters if each.default is each.empty)

    def entry(arguments: tuple[Any, ...]) -> Any:
        return _without_names(body(*arguments))

    entry.__qualname__ = f"{function.__name__}_{os.urandom(8).hex()}"  # symbols must not clash
    dispatcher = numba.njit((types.Tuple([*map(_numba_type, required)]),))(entry)
    [result] = dispatcher.overloads.values()
    return bytes(dumps((result.codegen.magic_tuple(), result._reduce())))


def loaded(function: Function, code: bytes) -> Function | None:
    """The compiled function from its machine code; None if that is for another processor."""
    context = cpu_target.target_context
    processor, parts = pickle.loads(code)
    if processor != context.codegen().magic_tuple():
        return None
    rtsys.initialize(context)  # numba's allocator
    entry = CompileResult._rebuild(context, *parts).entry_point
    rebuilt = builder(get_type_hints(function)["return"])
    return lambda beam, *more: rebuilt(entry((as_record(beam), *more)))
