"""The printout and JSON, and what all formats share: each is written as the beams come."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from eifler.decks.deck import Deck
from eifler.further.group import Outcome
from eifler.hinge.what_if import WhatIf
from eifler.hinge.working import Solved
from eifler.inputs.source import Source
from eifler.output.group_printout import group_printout
from eifler.output.printout import beam_printout
from eifler.output.records import FORMAT_VERSION, UNITS, group_record

Parts = list[tuple[int, Any]]  # for each beam of a batch: the place of its source, and its part


def outcomes_of(source: object) -> list[Outcome]:
    """The results of a deck's further groups."""
    if isinstance(source, WhatIf):
        return [outcome for each in source.given for outcome in outcomes_of(each)]
    return [group.compute() for group in source.methods] if isinstance(source, Deck) else []


class Format:
    """The printout. Any process may make a beam's part; one puts them together."""

    def __init__(self, sources: Sequence[Source], refined: bool) -> None:
        self.sources, self.method = sources, "refined" if refined else "1982"
        self.outcomes = [outcomes_of(source) for source in sources]

    def part(self, solved: Solved) -> Any:
        return beam_printout(solved)

    def output(self, batches: Iterable[Parts]) -> Iterator[str | bytes]:
        return map("".join, self._with_groups(batches))

    def _group_parts(self, place: int) -> list[Any]:
        """What follows the beams of one source."""
        return list(map(group_printout, self.outcomes[place]))

    def _with_groups(self, batches: Iterable[Parts]) -> Iterator[list[Any]]:
        done = 0  # sources
        for batch in batches:
            parts = []
            for place, part in batch:
                while done < place:
                    parts += self._group_parts(done)
                    done += 1
                parts.append(part)
            yield parts
        yield list(chain(*map(self._group_parts, range(done, len(self.sources)))))


class Json(Format):
    """One object, with a line for each beam."""

    def part(self, solved: Solved) -> str:
        return "\n" + _dump(solved.result.as_dict())

    def output(self, batches: Iterable[Parts]) -> Iterator[str]:
        head = {"format_version": FORMAT_VERSION, "method": self.method, "units": UNITS}
        groups = [
            (source.file, outcome.inputs.group.lower(), group_record(outcome))
            for source, outcomes in zip(self.sources, self.outcomes, strict=True)
            for outcome in outcomes
        ]
        if len(self.sources) == 1:
            head |= {group: record for _, group, record in groups}
        else:  # several decks may hold the same group
            head["groups"] = [{"group": g, "source": file} | record for file, g, record in groups]
        lines = "".join(f"{_dump(name)}: {_dump(value)},\n" for name, value in head.items())
        yield "{\n" + lines + '"beams": ['
        for index, batch in enumerate(batches):
            yield ("," if index else "") + ",".join(part for _, part in batch)
        yield "\n]\n}\n"


def _dump(value: object) -> str:
    import json

    return json.dumps(value, allow_nan=False)
