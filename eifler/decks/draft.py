"""A deck as read, before its values are checked."""

from dataclasses import dataclass, field, replace
from typing import Any

from eifler.inputs.checks import Inputs
from eifler.inputs.errors import Finding


@dataclass
class Settings:
    """What the deck says for one class of inputs."""

    values: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)  # of groups, names and table entries
    spoilt: set[str] = field(default_factory=set)  # given, but already refused

    def locate(self, finding: Finding) -> Finding:
        """The finding with the line of the first of its names that the deck gives."""
        lines = (self.lines[name] for name in finding.names if name in self.lines)
        return replace(finding, line=next(lines, None))


@dataclass
class Draft:
    settings: dict[type[Inputs], Settings] = field(default_factory=dict)
    study: dict[str, list[float]] = field(default_factory=dict)
    cases: tuple[str, ...] = ()  # the names of the study that run side by side
    further_lines: list[range] = field(default_factory=list)  # where the further groups stand
    names: set[str] = field(default_factory=set)  # all that it gives, in any group
    problems: list[Finding] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
