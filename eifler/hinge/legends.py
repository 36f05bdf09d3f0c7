"""Labels that tell the beams of a picture apart."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

MOST_FACTS = 4  # if more differ, only those that are needed are shown


class Tag(NamedTuple):
    """All by which a beam could be known."""

    name: str
    bars: str
    facts: tuple[str, ...]  # such as D=400. Each kind has the same place in every tag

    @property
    def label(self) -> str:
        return f"{self.name}, {self.bars}" if self.name else self.bars


def labels_of(tags: Sequence[Tag]) -> list[str]:
    """A label for each beam, which tells it from the others."""
    return [", ".join(parts) for parts in told_apart(tags)]


def told_apart(tags: Sequence[Tag]) -> list[list[str]]:
    """The parts of each label: name, bars, and what differs among the beams of that name."""
    by_name: dict[str, list[Tag]] = {}
    for tag in tags:
        by_name.setdefault(tag.name, []).append(tag)
    shown = {name: _telling_places(alike) for name, alike in by_name.items()}
    labels, seen = [], Counter[tuple[str, ...]]()
    for tag in tags:
        parts = tuple(filter(None, [tag.name, tag.bars, *(tag.facts[i] for i in shown[tag.name])]))
        seen[parts] += 1
        labels.append([*parts, f"no. {seen[parts]}"] if seen[parts] > 1 else list(parts))
    return labels


def _telling_places(tags: list[Tag]) -> list[int]:
    """The places of the facts to show."""

    def kinds(places: list[int]) -> int:
        return len({(tag.bars, *(tag.facts[i] for i in places)) for tag in tags})

    places = range(len(tags[0].facts))
    differing = [i for i in places if len({tag.facts[i] for tag in tags}) > 1]
    if len(differing) <= MOST_FACTS:
        return differing
    needed: list[int] = []
    for place in differing:
        if kinds([*needed, place]) > kinds(needed):
            needed.append(place)
    return needed
