"""The beams that a deck stands for: every combination of a study, and the series within each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice, product
from math import ceil, prod
from typing import Any

from eifler.inputs.beam import Beam
from eifler.port.eiff1 import MUE_LEAST, MUEG, diameters, effective_depth

MOST_BEAMS = 1_000_000
SIZE_NAMES = ("ds", "dds", "dsn")
COUNT_NAMES = ("d", "heiga", "b", "na", "ne", "ndnein", "delmue")

Study = Mapping[str, Sequence[float]]


def too_many_beams() -> str:
    return f"the deck asks for more than the limit of {MOST_BEAMS:,} beams; split it"


def combinations(beam: Beam, study: Study) -> Iterator[Beam]:
    """The beam with each combination of the study's values, the last name varying fastest."""
    for values in product(*study.values()):
        yield replace(beam, **dict(zip(study, values, strict=True))) if study else beam  # type: ignore[arg-type]


def count_beams(beam: Beam, study: Study) -> int:
    """How many beams there are; over the limit, any number that is over it too.

    A deck over the limit must be refused at once, so no Beam is built, only the names that
    shape EIFF1's loops are run through, and counting stops as soon as the limit is passed.
    """

    def values(name: str) -> Sequence[Any]:
        return study.get(name) or [getattr(beam, name)]

    def others(*names: str) -> int:
        return prod(len(each) for name, each in study.items() if name not in names)

    def sizes() -> Iterator[Any]:
        starts = product(*map(values, SIZE_NAMES))
        series = (diameters(ds, dds, dsn or ds) for ds, dds, dsn in starts)
        return islice(chain.from_iterable(series), MOST_BEAMS + 1)

    total = sum(1 for _ in sizes()) * others(*SIZE_NAMES)  # one beam for each diameter
    if total > MOST_BEAMS or max(ne or 0 for ne in values("ne")) <= max(min(values("na")), 1):
        return total
    weight = others(*SIZE_NAMES, *COUNT_NAMES)
    for d, heiga, b, na, ne, ndnein, delmue, ds in product(*map(values, COUNT_NAMES), sizes()):
        all_steel = b * effective_depth(d, heiga, ds) / (0.7854 * ds * ds)
        total += weight * _further_counts(all_steel, na, ne, ndnein, delmue)
        if total > MOST_BEAMS:
            break
    return total


def _further_counts(all_steel: float, na: int, ne: int | None, ndnein: int, delmue: float) -> int:
    """EIFF1 96-136 in closed form, where all_steel bars would make a ratio of 1."""
    first = max(na, ceil(MUE_LEAST * all_steel))
    if ne is None or ne <= first:
        return 0
    step = ndnein or int(0.5 + delmue * all_steel) or 1
    up_to_ne, up_to_mueg = (ne - first) // step, ceil((MUEG * all_steel - first) / step)
    return up_to_ne if up_to_ne < up_to_mueg else max(up_to_mueg, 0)
