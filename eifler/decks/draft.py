"""A deck as read, before its values are checked."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from eifler.inputs.checks import Inputs
from eifler.inputs.declare import specs
from eifler.inputs.errors import Finding
from eifler.inputs.tables import LEFT_OUT


@dataclass
class Settings:
    """What the deck says for one class of inputs."""

    values: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)  # of groups, names and table entries
    spoilt: set[str] = field(default_factory=set)  # given, but already refused

    def locate(self, finding: Finding) -> Finding:
        """The finding with the line of the first of its names that the deck gives.

        A name that its text opens with goes before the others.
        """
        opening = re.split(r"[ ,]", finding.text)[0].lower()
        names = [opening, *finding.names] if opening in finding.names else finding.names
        lines = (self.lines[name] for name in names if name in self.lines)
        return replace(finding, line=next(lines, None))

    def explain_defaults(self, problem: Finding, kind: type[Inputs]) -> Finding:
        """The problem with a further sentence, if it names an entry that the deck does not give."""
        for entry, name in re.findall(r"\b((\w+)\(\d+\)) = ", problem.text.lower()):
            spec = specs(kind).get(name)
            if spec and spec.default and entry not in self.lines:
                text = f"{problem.text}. You did not give {entry.upper()}, so it is ours:"
                text += f" {name.upper()} has {spec.shape[0]} entries"
                if name in LEFT_OUT:
                    text += f", of which the report leaves out {LEFT_OUT[name]}"
                return replace(problem, text=text)
        return problem


@dataclass
class Draft:
    settings: dict[type[Inputs], Settings] = field(default_factory=dict)
    study: dict[str, list[float]] = field(default_factory=dict)
    cases: tuple[tuple[str, ...], ...] = ()  # the names of each &FAELLE
    names: set[str] = field(default_factory=set)  # all that it gives, in any group
    titles: list[Finding] = field(default_factory=list)  # the lines that are not read
    problems: list[Finding] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    option: str = ""  # as in DeckError
