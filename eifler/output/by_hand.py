"""One line of a calculation by hand, as the page and the trace show it."""

from decimal import Decimal
from typing import NamedTuple

from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs

STRESS = "N/mm²"


class WorkedLine(NamedTuple):
    """A number, and how to get it. Wherever the port records the number, `result` is the port's."""

    step: str
    working: str  # arithmetic on the numbers above; empty if the result is read off
    result: str
    unit: str
    origin: str = ""  # from where it is read off
    label: str = ""  # in the trace, which shows only the lines that have one
    source: str = ""  # there, its equation and its line of the listing

    def labelled(self, label: str, source: str) -> "WorkedLine":
        return self._replace(label=label, source=source)


def six_digits(number: float) -> str:
    """A number to six digits, which is enough to go on with. A negative one has brackets."""
    text = f"{abs(number):.6g}"
    if 1e-7 < abs(number) < 1e13:  # beyond that, a row of zeros is harder to read than an exponent
        text = f"{Decimal(text):f}"
    return f"(−{text})" if number < 0 else text


def worked(
    step: str, formula: str, numbers: list[float], result: float, unit: str = ""
) -> WorkedLine:
    """A line whose formula has {} for each of these numbers."""
    return WorkedLine(step, formula.format(*map(six_digits, numbers)), six_digits(result), unit)


def read_off(step: str, origin: str, numbers: list[float], unit: str = "") -> WorkedLine:
    return WorkedLine(step, "", ", ".join(map(six_digits, numbers)), unit, origin)


def from_the_deck(step: str, name: str, number: float, unit: str = "") -> WorkedLine:
    """The line of an input. If it has its default, the user need not have given it."""
    is_default = number == specs(Beam)[name.lower()].default
    origin = f"default of {name}" if is_default else f"given as {name}"
    return read_off(step, origin, [number], unit)


def between(
    step: str, x: float, xs: tuple[float, ...], ys: tuple[float, ...], result: float, unit: str = ""
) -> WorkedLine:
    """The line that reads y at x off the straight line through two points."""
    formula = "{2} + ({3} − {2}) × ({4} − {0}) / ({1} − {0})"
    return worked(step, formula, [*xs, *ys, x], result, unit)


def summed(step: str, numbers: list[float], decimals: int, unit: str = "") -> WorkedLine:
    """The sum of a column of the table above, with the digits that it has there."""
    working = " + ".join(f"{number:.{decimals}f}" for number in numbers)
    return WorkedLine(step, working, f"{sum(numbers):.{decimals}f}", unit)
