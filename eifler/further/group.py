"""What a further deck group, such as &MOSER, has to provide.

Its inputs are a FurtherGroup with `given` fields, its results an Outcome with `shown` fields.
Reader, checks, template, printout, CSV, JSON and plot follow from these.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, NamedTuple

from eifler.inputs.checks import Inputs, complaints
from eifler.plots.charts import Panel
from eifler.plots.drawing import draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Shown(NamedTuple):
    meaning: str
    unit: str


def shown(meaning: str, unit: str = "-") -> Any:
    """Declare a field of an Outcome, or of a point of its curve. None means: does not apply."""
    return field(metadata={"shown": Shown(meaning, unit)})


def shown_fields(record: Any) -> dict[str, Shown]:
    """The fields of a record that are declared with `shown`."""
    return {each.name: each.metadata["shown"] for each in fields(record) if each.metadata}


@dataclass(frozen=True, kw_only=True)
class Outcome(ABC):
    """The result of a further group. Units are N and mm."""

    inputs: "FurtherGroup"
    warnings: tuple[str, ...] = ()  # part of the result, so they stand in the printout
    curve: tuple[Any, ...] = field(default=(), repr=False)

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks on input that is legal but doubtful."""
        choices = {name: [value] for name, value in vars(self.inputs).items()}
        return tuple(found.text for found in complaints(self.inputs.advice, choices))

    @abstractmethod
    def panels(self) -> list[Panel]:
        """One picture or more, the most telling one first."""

    def plot(self, ax: "Axes") -> "Axes":
        """Draw the first picture on a matplotlib Axes."""
        return draw(self.panels()[0], ax)


class FurtherGroup(Inputs, ABC):
    """The checked inputs of one group."""

    @abstractmethod
    def compute(self) -> Outcome:
        """The result. Whatever a formula cannot take has been refused by the rules."""
