"""How an input or a result is declared.

One declaration serves the reader, the checks, the template, help() and the units of the output.
"""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from inspect import Parameter, Signature, cleandoc
from typing import Any, NamedTuple, TypeVar

# A rule's parameters are named after the inputs it needs. It returns its complaint, or None.
Rule = Callable[..., str | None]

Record = TypeVar("Record")

MM, AREA, STRESS, STRAIN, NUMBER = "mm", "mm2", "N/mm2", "mm/mm", "-"
MOMENT, RAD = "N mm", "rad"


@dataclass(frozen=True)
class Spec:
    """What one input means, and the values that it may take."""

    meaning: str
    unit: str
    low: float
    high: float
    default: Any = MISSING
    example: float | None = None  # for the template, and to guess the unit of a slip
    group: str = ""  # empty if the class has only one
    whole: bool = False
    or_zero: bool = False  # zero is allowed besides low to high
    shape: tuple[int, ...] = ()  # of a table; without a default table, the most entries
    rising: bool = False
    misread: Callable[[float], str | None] | None = None  # explains a common misunderstanding

    @property
    def required(self) -> bool:
        return self.default is MISSING

    @property
    def typical(self) -> float:
        """A value of the usual size; 0 if none is known."""
        return self.example or (self.default if isinstance(self.default, float) else 0.0)


_SPECS: dict[type, dict[str, Spec]] = {}


def input_field(
    meaning: str, unit: str, low: float, high: float, *, default: Any = MISSING, **more: Any
) -> Any:
    """Declare a field of a class of inputs. The arguments are those of Spec."""
    spec = Spec(meaning, unit, low, high, default, **more)
    return field(default=default, repr=not spec.shape, metadata={"spec": spec})


def specs(kind: type) -> dict[str, Spec]:
    """The declared inputs of a class, by name."""
    if kind not in _SPECS:
        _SPECS[kind] = {each.name: each.metadata["spec"] for each in fields(kind)}
    return _SPECS[kind]


class About(NamedTuple):
    meaning: str
    unit: str


def result_field(
    meaning: str, unit: str = NUMBER, *, default: Any = MISSING, compare: bool = True
) -> Any:
    """Declare a field of a result, or of a point of its curve. None means: does not apply."""
    return field(default=default, compare=compare, metadata={"about": About(meaning, unit)})


def result_fields(record: Any) -> dict[str, About]:
    """The fields of a record that are declared with `result_field`."""
    return {each.name: each.metadata["about"] for each in fields(record) if each.metadata}


def explained(kind: type[Record]) -> type[Record]:
    """Give a dataclass a short help(): a line for each name, and no tables or annotations."""
    lines, declared = [], {each.name: each for each in fields(kind) if each.metadata}  # type: ignore[arg-type]
    for name, each in declared.items():
        [about] = each.metadata.values()
        unit = f" [{about.unit}]" if about.unit not in ("", NUMBER) else ""
        default = f"; default {each.default:g}" if type(each.default) in (int, float) else ""
        lines.append(f"{name:<{max(map(len, declared))}}  {about.meaning}{unit}{default}")
        if each.default is not MISSING:
            delattr(kind, name)  # or help() lists each default once more
    kind.__doc__ = "\n".join([cleandoc(kind.__doc__ or ""), "", *lines])
    if "__init__" in vars(kind):  # a result's, which dataclass has written with every annotation
        own = Parameter("self", Parameter.POSITIONAL_ONLY)
        parameters = [own, *short_signature(kind).parameters.values()]
        vars(kind.__init__)["__signature__"] = Signature(parameters)
    return kind


def short_signature(kind: Any) -> Signature:
    """The fields of a dataclass as parameters, without annotations, and with ... for a table."""
    parameters = []
    for each in fields(kind):
        default = Parameter.empty if each.default is MISSING else each.default
        if isinstance(default, tuple) and default:
            default = ...
        how = Parameter.KEYWORD_ONLY if each.kw_only else Parameter.POSITIONAL_OR_KEYWORD
        parameters.append(Parameter(each.name, how, default=default))
    return Signature(parameters)


@cache
def needs(rule: Rule) -> tuple[str, ...]:
    """The inputs that a rule looks at."""
    return rule.__code__.co_varnames[: rule.__code__.co_argcount]


def with_bounds(name: str, shape: tuple[int, ...]) -> str:
    """TB(1:23,1:5)."""
    return f"{name.upper()}({','.join(f'1:{size}' for size in shape)})"


def cell_name(name: str, index: tuple[int, ...]) -> str:
    """tb(3,2), from indices that start at 1."""
    return f"{name}({','.join(map(str, index))})" if index else name
