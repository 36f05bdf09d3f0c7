"""What a further deck group, such as &MOSER, has to provide.

Its inputs are a FurtherGroup, declared with `input_field`.
Its results are an Outcome, declared with `result_field`.
Reader, checks, template, printout, CSV, JSON and plot follow from these.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from eifler.inputs.checks import Inputs, advice_on

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from eifler.charts.chart import Panel


@dataclass(frozen=True, kw_only=True)
class Outcome(ABC):
    """The result of a further group. Units are N and mm."""

    inputs: "FurtherGroup"
    warnings: tuple[str, ...] = ()  # part of the result, so they stand in the printout
    curve: tuple[Any, ...] = field(default=(), repr=False)

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks on input that is legal but doubtful."""
        return advice_on(self.inputs)

    @abstractmethod
    def panels(self) -> "list[Panel]":
        """One picture or more, the most telling one first."""

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the first picture on a matplotlib Axes, or in a new figure."""
        from eifler.charts.drawing import draw

        return draw(self.panels()[0], ax)


class FurtherGroup(Inputs, ABC):
    """The checked inputs of one group."""

    @abstractmethod
    def compute(self) -> Outcome:
        """Compute the outcome. The rules have refused whatever a formula cannot take."""
