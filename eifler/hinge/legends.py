"""Labels that tell the beams of a picture apart."""

import os
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from eifler.hinge.results import Result
from eifler.inputs.beam import SCALARS, SHOWN_BY_THE_BARS
from eifler.inputs.errors import one_line

MOST_FACTS = 4  # if more differ, only those that are needed are shown


class Tag(NamedTuple):
    """All by which a beam could be known."""

    name: str
    bars: str
    facts: tuple[str, ...]  # such as D=400. Each kind has the same place in every tag


def shown_name(result: Result) -> str:
    """The beam's name in a table, on one line; empty if it has none."""
    return one_line(result.name or "")


def shown_bars(result: Result) -> str:
    return f"{result.n} Ø {result.ds:g}"


def beam_label(result: Result) -> str:
    """A beam's name and its bars, for a picture."""
    bars = shown_bars(result)
    return f"{shown_name(result)}, {bars}" if result.name else bars


def tag_of(result: Result) -> Tag:
    """The beam's name and bars, and all else in which it may differ from another."""
    inputs = {
        name: getattr(result.inputs, name) for name in SCALARS if name not in SHOWN_BY_THE_BARS
    }
    facts = (
        one_line(os.path.basename(result.source or "")),
        result.method,
        result.what_if or "",
        *(
            "" if value is None else f"{name.upper()}={value:.10g}"
            for name, value in inputs.items()
        ),
        "own tables" if result.own_tables else "",
    )
    return Tag(shown_name(result), shown_bars(result), facts)


def labels_of(results: Sequence[Result]) -> list[str]:
    """A label for each beam, which tells it from the others."""
    return [", ".join(parts) for parts in told_apart(list(map(tag_of, results)))]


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
