"""The printout and JSON, and what all formats share: each is written as the beams come."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from eifler.decks.deck import Deck
from eifler.hinge.working import Solved
from eifler.inputs.further import Outcome
from eifler.inputs.method import Method
from eifler.inputs.source import Source, files_of
from eifler.output.group_printout import group_printout
from eifler.output.printout import beam_printout
from eifler.output.records import FORMAT_VERSION, UNITS, group_record

Renderings = list[tuple[int, Any]]  # each beam of a batch: the place of its source, and its output


def outcomes_of(source: object) -> list[Outcome]:
    """The results of a deck's further groups."""
    decks = [each for each in files_of([source]) if isinstance(each, Deck)]
    return [group.compute() for deck in decks for group in deck.methods]


class Writer(ABC):
    """One format of output. Any process may render a beam, and one puts all beams together."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        files = {origin.file for source in sources for origin in source.origins()}
        self.has_several_files = len(sources) > 1 or len(files) > 1  # each sheet counts as one
        self.outcomes = [outcomes_of(source) for source in sources]

    @abstractmethod
    def render(self, solved: Solved) -> Any:
        """One beam's output."""

    def output(self, batches: Iterable[Renderings]) -> Iterator[str | bytes]:
        """The whole output, as the batches come."""
        return map("".join, self._with_groups(batches))

    def _render_groups(self, place: int) -> list[Any]:
        """The output that follows the beams of one source."""
        return []

    def _with_groups(self, batches: Iterable[Renderings]) -> Iterator[list[Any]]:
        done = 0  # sources
        for batch in batches:
            outputs = []
            for place, text in batch:
                while done < place:
                    outputs += self._render_groups(done)
                    done += 1
                outputs.append(text)
            yield outputs
        yield list(chain(*map(self._render_groups, range(done, len(self.sources)))))


class Printout(Writer):
    """Eifler's printout."""

    def render(self, solved: Solved) -> str:
        return beam_printout(solved)

    def _render_groups(self, place: int) -> list[str]:
        return list(map(group_printout, self.outcomes[place]))


class Json(Writer):
    """The results as one JSON object, with a line for each beam."""

    def __init__(self, sources: Sequence[Source], method: Method) -> None:
        super().__init__(sources)
        self._method = method

    def render(self, solved: Solved) -> str:
        return "\n" + _dump(solved.result.as_dict())

    def output(self, batches: Iterable[Renderings]) -> Iterator[str]:
        head = {"format_version": FORMAT_VERSION, "method": self._method, "units": UNITS}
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
            yield ("," if index else "") + ",".join(text for _, text in batch)
        yield "\n]\n}\n"


def _dump(value: object) -> str:
    import json

    return json.dumps(value, allow_nan=False)
