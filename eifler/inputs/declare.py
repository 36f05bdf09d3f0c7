"""How an input is declared. One declaration serves the reader, checks, template and units."""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from typing import Any

# A rule's parameters are named after the inputs it needs. It returns its complaint, or None.
Rule = Callable[..., str | None]

MM, AREA, STRESS, STRAIN, NUMBER = "mm", "mm2", "N/mm2", "mm/mm", "-"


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

    @property
    def required(self) -> bool:
        return self.default is MISSING


_SPECS: dict[type, dict[str, Spec]] = {}


def given(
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


def needs(rule: Rule) -> tuple[str, ...]:
    """The inputs that a rule looks at."""
    return rule.__code__.co_varnames[: rule.__code__.co_argcount]


def with_bounds(name: str, shape: tuple[int, ...]) -> str:
    """TB(1:23,1:5)."""
    return f"{name.upper()}({','.join(f'1:{size}' for size in shape)})"


def cell_name(name: str, index: tuple[int, ...]) -> str:
    """tb(3,2), from indices that start at 1."""
    return f"{name}({','.join(map(str, index))})" if index else name
