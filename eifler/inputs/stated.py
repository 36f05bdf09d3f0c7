"""Values that a title or a remark gives to an input, as in: point load, Q = 1."""

import re
from collections.abc import Collection, Iterator
from math import isclose
from typing import NamedTuple

from eifler.inputs.beam import Beam, scalars
from eifler.inputs.checks import Inputs
from eifler.inputs.declare import Spec
from eifler.inputs.units import SLIPS, factor_to, is_unit
from eifler.port.eiff1 import effective_depth

STEEL_LAW = ("epsu", "m")  # a beam gives one of these, and thereby both
_STATEMENT = re.compile(
    r"""\b(?P<name>[^\W\d]\w*+) \s*+ (?: \([\d\s,:]{1,20}\) | [\[(](?P<before>[^\])]{1,12})[\])] )?
    \s*+ =[\s=]*+ (?:\d{1,9}\*)?
    (?P<whole>[-+]?(?=\.?\d)\d{0,20}) (?P<fraction>[.,]\d{1,20})? (?P<power>[ED][-+]?\d{1,2})?
    (?=\s*+ (?P<after>[^\s,;:)]{0,12}))""",
    re.VERBOSE | re.IGNORECASE,
)
_OPENING_COLON = re.compile(r"^(\W*+\w++\s*+(?:[\[(][^\])]{1,20}[\])])?\s*+):")
_FORCE = re.compile(r"(?i)[km]?N(/m)?")


class Statement(NamedTuple):
    """A name with a number, and the word beside them that may be its unit."""

    name: str  # in lower case
    number: float
    unit: str

    def agrees(self, spec: Spec, values: Collection[float]) -> bool:
        """Whether it gives one of these values: in its unit, or in one that goes without saying."""
        own = self._factor_to(spec)
        factors = [own] if own else [1.0, *SLIPS.get(spec.unit, {}).values()]
        return any(isclose(self.number * each, value) for each in factors for value in values)

    def can_be(self, spec: Spec) -> bool:
        """Whether it can mean this input at all. Q = 20 kN is a load, and not our switch."""
        own = self._factor_to(spec)
        if not own and (is_unit(self.unit) or _FORCE.fullmatch(self.unit)):
            return False
        value = self.number * (own or 1.0)
        if spec.whole and not value.is_integer():
            return False
        return spec.low <= value <= spec.high or (spec.or_zero and value == 0)

    def _factor_to(self, spec: Spec) -> float | None:
        """From its unit to the input's; None if it has no unit of that kind."""
        return factor_to(spec.unit, self.unit) if self.unit else None


def values_in_use(inputs: Inputs, name: str) -> set[float]:
    """The numbers by which a text may repeat this input. A table has none."""
    value = getattr(inputs, name)
    values = {value} if isinstance(value, int | float) else set()
    if isinstance(inputs, Beam) and name == "heiga":
        values.add(effective_depth(inputs.d, inputs.heiga, inputs.ds))
    if isinstance(inputs, Beam) and value is None:
        values.add(scalars(inputs)[name] or 0.0)
    return values


def with_equals(text: str) -> str:
    """The text with = for a colon after its first word, as in Q: 1. Any later colon stays."""
    return _OPENING_COLON.sub(r"\1=", text)


def statements_in(text: str) -> Iterator[Statement]:
    for found in _STATEMENT.finditer(text):
        fraction = (found["fraction"] or "").replace(",", ".")
        power = (found["power"] or "").lower().replace("d", "e")
        number = float(found["whole"] + fraction + power)
        after = "" if found["after"] == "in" else found["after"].rstrip(".")  # no inch, mostly
        yield Statement(found["name"].lower(), number, found["before"] or after)
