"""Apply the declared ranges and rules, alike for decks, cards and Python keywords."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import pairwise
from math import isfinite, isnan, log
from numbers import Real
from operator import itemgetter
from typing import Any, ClassVar, TypeVar, dataclass_transform

from eifler.inputs.choices import Choices
from eifler.inputs.declare import (
    STRAIN,
    Rule,
    Spec,
    cell_name,
    input_field,
    needs,
    short_signature,
    specs,
)
from eifler.inputs.errors import MOST_PROBLEMS, DeckError, Finding, listed, quoted
from eifler.inputs.hints import Hint
from eifler.inputs.spelling import LOOSELY, nearest
from eifler.inputs.units import SLIPS
from eifler.inputs.wrapped import unwrapped, what_else_it_carries

UNIT_WORDS = {STRAIN: "as a pure number (mm/mm), not in per cent or per mille", "-": ""}
NOT_GIVEN = "; write None for an input that is not given, or hand the whole table to read_table"

Picker = Callable[[Mapping[str, Any]], tuple[Any, ...]]


class Inputs:
    """Base of the frozen classes that hold checked input."""

    group: ClassVar[str] = ""  # in a deck, unless each field names its own
    title: ClassVar[str] = ""
    one_of: ClassVar[tuple[str, ...]] = ()  # required unless an alternative is given
    rules: ClassVar[tuple[Rule, ...]] = ()  # a complaint is an error
    advice: ClassVar[tuple[Rule, ...]] = ()  # a complaint is a note
    hints: ClassVar[Mapping[str, Hint]] = {}  # for names that are not ours

    def __init__(self, /, **values: object) -> None:
        """Check the keywords. Raises DeckError for any that is bad."""
        inputs, problems = built(type(self), values)
        if problems:
            raise DeckError(*listed(problems))
        vars(self).update(vars(inputs))

    @staticmethod
    def _without_repeats(values: dict[str, Any]) -> dict[str, Any]:
        """The keywords without those that only say again what others say."""
        return values


Kind = TypeVar("Kind", bound=Inputs)


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(input_field,))
def checked(kind: type[Kind]) -> type[Kind]:
    """Make a frozen dataclass that keeps the constructor of Inputs, and names its keywords."""
    kind = dataclass(frozen=True, kw_only=True, init=False)(kind)
    kind.__signature__ = short_signature(kind)  # type: ignore[attr-defined]
    return kind


def unchecked(kind: type[Kind], values: Mapping[str, Any]) -> Kind:
    """The inputs with exactly these values, made without the constructor's checks."""
    inputs = object.__new__(kind)
    vars(inputs).update(values)
    return inputs


def built(
    kind: type[Kind], values: dict[str, Any], spoilt: Iterable[str] = ()
) -> tuple[Kind, list[Finding]]:
    """The inputs with these values, and their problems. With any, the inputs are of no use."""
    declared = specs(kind)
    tables = {name for name in values if name in declared and declared[name].shape}
    values = {name: unwrapped(value, name in tables) for name, value in values.items()}
    values = kind._without_repeats(values)  # noqa: SLF001
    clean, problems = check(kind, Choices({name: [v] for name, v in values.items()}), spoilt)
    return unchecked(kind, {name: each[0] for name, each in clean.values.items()}), problems


def varied(inputs: Kind, changes: Mapping[str, Any]) -> Kind:
    """A copy with these changes. It checks only what they can have spoilt, which is quick."""
    declared, values = specs(type(inputs)), vars(inputs).copy()
    problems: list[Finding] = []
    for name, value in changes.items():
        spec = declared[name]
        values[name] = value if value is spec.default else _convert(name, spec, value, problems)
    if not problems:
        rules = _rules_on(inputs.rules, tuple(changes))
        problems += map(Finding, _complaints_of_one(rules, values).values())
    if problems:
        raise DeckError(*listed(problems))
    return unchecked(type(inputs), values)


def advice_on(inputs: Inputs) -> tuple[str, ...]:
    """Remarks on input that is legal but doubtful."""
    return tuple(advice_by_rule(inputs).values())


def advice_by_rule(inputs: Inputs) -> dict[Rule, str]:
    """The same remarks, each under the rule that makes it."""
    return _complaints_of_one(inputs.advice, vars(inputs))


@cache
def _rules_on(rules: tuple[Rule, ...], names: tuple[str, ...]) -> tuple[Rule, ...]:
    return tuple(rule for rule in rules if not set(names).isdisjoint(needs(rule)))


def _complaints_of_one(rules: tuple[Rule, ...], values: Mapping[str, Any]) -> dict[Rule, str]:
    found = {}
    for rule, arguments in _with_arguments(rules):
        if complaint := rule(*arguments(values)):
            found[rule] = complaint
    return found


@cache
def _with_arguments(rules: tuple[Rule, ...]) -> list[tuple[Rule, Picker]]:
    """Each rule with a function that picks its arguments. A large study asks for every beam."""
    return [(rule, _picker(needs(rule))) for rule in rules]


def _picker(names: tuple[str, ...]) -> Picker:
    if len(names) == 1:  # itemgetter would give the value itself, and no tuple
        return lambda values: (values[names[0]],)
    return itemgetter(*names)


def check(
    kind: type[Inputs], choices: Choices, spoilt: Iterable[str] = ()
) -> tuple[Choices, list[Finding]]:
    """Check every combination of the choices, which list one or more values for each name.

    Returns them in plain types, with defaults, and the problems. Names in spoilt were given
    but could not be read, so nothing more is said of them.
    """
    declared = specs(kind)
    unknown = [name for name in choices.values if name not in declared]
    problems = [Finding(unknown_name(name, kind, choices.values)) for name in unknown]
    spoilt = {*spoilt, *(hint.instead for name in unknown if (hint := hint_for(name, kind)))}
    clean: dict[str, list[Any]] = {}
    for name, spec in declared.items():
        if name in spoilt:
            continue
        values = [
            spec.default if value is None else value for value in choices.values.get(name, [None])
        ]
        if spec.required and any(value is spec.default for value in values):
            text = f"{name.upper()} ({spec.meaning}) is missing from &{spec.group or kind.group}"
            problems.append(Finding(text, names=(name, spec.group or kind.group)))
            continue
        before = len(problems)
        values = [
            value if value is spec.default else _convert(name, spec, value, problems)
            for value in values
        ]
        if len(problems) == before:
            clean[name] = values
    checked = Choices(clean, choices.together)
    return checked, problems + list(complaints(kind.rules, checked))


def complaints(rules: Iterable[Rule], choices: Choices) -> Iterator[Finding]:
    """Each rule's first complaint, over all combinations of the inputs that it needs."""
    for rule in rules:
        names = needs(rule)
        if all(name in choices.values for name in names):
            for values in choices.combinations(names):
                if text := rule(*values):
                    yield Finding(text, names=names, values=values)
                    break


def hint_for(name: str, kind: type[Inputs]) -> Hint | None:
    return kind.hints.get(name.lower().replace("_", ""))


def meant_by(word: str, kind: type[Inputs], given: Collection[str]) -> str | None:
    """The input that a mistyped name is meant as. One that is missing needs less likeness."""
    missing = [name for name, spec in specs(kind).items() if spec.required and name not in given]
    absent = [name for name in specs(kind) if name not in given]
    return nearest(word, absent) or nearest(word, missing, LOOSELY) or nearest(word, specs(kind))


def unknown_name(name: str, kind: type[Inputs], given: Collection[str]) -> str:
    """The complaint about a name that is not among the declared ones."""
    if hint := hint_for(name, kind):
        return f"unknown name {quoted(name.upper())}; {hint.text}"
    match = meant_by(name, kind, given)
    if name.lower() in specs(kind):
        return f"unknown name {quoted(name)}; in Python it is {name.lower()}"
    names = ", ".join(each.upper() for each, spec in specs(kind).items() if not spec.shape)
    mend = f"did you mean {match.upper()}?" if match else f"the names are {names}"
    return f"unknown name {quoted(name.upper())}; {mend}"


def _convert(
    name: str, spec: Spec, value: Any, problems: list[Finding], index: tuple[int, ...] = ()
) -> Any:
    """A number as int or float, or a table as nested tuples. Problems are appended."""
    if len(problems) > MOST_PROBLEMS:
        problems.append(problems[-1])  # marks the value as unchecked; the repeat is never shown
        return None

    def complain(at: tuple[int, ...], text: str) -> None:
        cell = cell_name(name, at)
        problems.append(Finding(f"{cell.upper()} {text}", names=(cell, name)))

    if more := what_else_it_carries(value):
        unit = UNIT_WORDS.get(spec.unit, f"in {spec.unit}")
        return complain(index, f"carries {more}; give plain numbers {unit}".strip())
    if len(index) == len(spec.shape):
        if fault := _number_fault(spec, value):
            return complain(index, fault)
        return int(value) if spec.whole else float(value) + 0.0  # -0.0 would print its sign
    size, exact = spec.shape[len(index)], spec.default is not None
    try:
        fits = len(value) == size or (not exact and len(value) < size)
    except TypeError:
        fits = False
    if not fits or isinstance(value, str | bytes | Mapping | set):
        rows = f", each a row of {spec.shape[1]}" if len(spec.shape) - len(index) == 2 else ""
        return complain(index, f"needs {'' if exact else 'up to '}{size} entries{rows}")
    table = tuple(_convert(name, spec, v, problems, (*index, i)) for i, v in enumerate(value, 1))
    if spec.rising and None not in table:
        for i, (lower, upper) in enumerate(pairwise(table), 2):
            if upper <= lower:
                complain((i,), f"= {upper:g} must rise above {name.upper()}({i - 1}) = {lower:g}")
    return table


def _number_fault(spec: Spec, value: object) -> str | None:
    if not isinstance(value, float | int | Real | Decimal) or isinstance(value, bool):
        kind = type(value).__name__
        mend = {"NAType": NOT_GIVEN, "ndarray": "; make a Beam for each value"}.get(kind, "")
        return f"must be a number, not {kind}{mend}"
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return "is too large"
    if not isfinite(number):
        return f"= {number} is not a finite number{NOT_GIVEN if isnan(number) else ''}"
    if spec.misread and (cause := spec.misread(number)):
        return f"= {number:g} {cause}"
    if spec.whole and not number.is_integer():
        return f"= {number!r} must be a whole number"
    if spec.low <= number <= spec.high or (spec.or_zero and number == 0):
        return None
    if number < 0 and (spec.low == 0 or spec.or_zero):
        return f"= {number:g} must not be negative ({spec.meaning})"
    if number <= 0 < spec.low:
        return f"= {number:g} must be above zero ({spec.meaning})"
    if spec.whole and spec.high == spec.low + 1:
        return f"= {number:g} must be {spec.low:g} or {spec.high:g} ({spec.meaning})"
    outside = f"= {number:g} is outside {spec.low:g} to {spec.high:g} ({spec.meaning})"
    unit = UNIT_WORDS.get(spec.unit, f"in {spec.unit}")
    return f"{outside}; give it {unit}{_mended(spec, number)}" if unit else outside


def _mended(spec: Spec, number: float) -> str:
    """The value that a slip of unit would explain, if there is one."""
    if unit := slip_of_unit(spec, number):
        return f". If this is {unit}, write {number * SLIPS[spec.unit][unit]:.6g}"
    return ""


def slip_of_unit(spec: Spec, number: object) -> str | None:
    """The likeliest unit for a number that is out of range in ours, but not in that one."""
    if not isinstance(number, int | float) or spec.low <= number <= spec.high:
        return None
    if spec.misread and spec.misread(number):
        return None
    distances = {
        unit: abs(log(abs(number * factor / spec.typical)))
        for unit, factor in SLIPS.get(spec.unit, {}).items()
        if spec.typical and number * factor and spec.low <= number * factor <= spec.high
    }
    return min(distances, key=distances.__getitem__, default=None)
