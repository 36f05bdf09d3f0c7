"""The beams that a deck stands for: every combination of a study, and the series within each."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, compress, islice
from math import ceil

from eifler.inputs.beam import Beam
from eifler.inputs.checks import varied
from eifler.inputs.choices import Choices
from eifler.port.eiff1 import MUE_LEAST, MUEG, diameters, effective_depth

MOST_BEAMS = 1_000_000
SIZE_NAMES = ("ds", "dds", "dsn")
COUNT_NAMES = ("d", "heiga", "b", "na", "ne", "ndnein", "delmue")


def too_many_beams() -> str:
    return f"the deck asks for more than the limit of {MOST_BEAMS:,} beams; split it"


def range_length(first: float, last: float, step: float) -> int:
    """How many values &REIHE gives; 0 or less if the step leads away from the last."""
    steps = (Decimal(repr(last)) - Decimal(repr(first))) / Decimal(repr(step))
    slack = min(steps, Decimal(1000)) / 1_000_000  # a step such as 0.1666667 is itself rounded
    return int(steps + slack) + 1 if steps >= 0 else 0


def range_values(first: float, last: float, step: float) -> list[float]:
    """The values of &REIHE. Decimal arithmetic makes each the one that a user would have typed."""
    start, stride = Decimal(repr(first)), Decimal(repr(step))
    values = [float(start + i * stride) for i in range(range_length(first, last, step))]
    values[-1] = min(values[-1], last) if step > 0 else max(values[-1], last)
    return values


def combinations(beam: Beam, study: Choices, wanted: Iterable[bool]) -> Iterator[Beam]:
    """The beam with each wanted combination of the values, the last name varying fastest."""
    names = tuple(study.values)
    last: dict[str, float] = {}
    for values in compress(study.combinations(names), wanted):
        # Mostly one value differs from the beam before, and only that needs checking.
        pairs = zip(names, values, strict=True)
        changes = {name: value for name, value in pairs if name not in last or value != last[name]}
        beam = varied(beam, changes) if changes else beam
        last |= changes
        yield beam


def count_beams(beam: Beam, study: Choices) -> int:
    """How many beams there are; over the limit, any number that is over it too.

    A deck over the limit must be refused at once, so no Beam is built, only the names that
    shape EIFF1's loops are run through, and counting stops as soon as the limit is passed.
    """
    shaping = (*SIZE_NAMES, *COUNT_NAMES)
    values = {name: [getattr(beam, name)] for name in shaping} | dict(study.values)
    study = Choices(values, study.together)

    series = (diameters(ds, dds, dsn or ds) for ds, dds, dsn in study.combinations(SIZE_NAMES))
    sizes = sum(1 for _ in islice(chain.from_iterable(series), MOST_BEAMS + 1))
    total = sizes * study.count(leaving_out=SIZE_NAMES)  # one beam for each diameter
    if total > MOST_BEAMS or max(ne or 0 for ne in values["ne"]) <= max(min(values["na"]), 1):
        return total
    weight = study.count(leaving_out=shaping)
    for first, dds, dsn, d, heiga, b, *counts in study.combinations(shaping):
        for ds in diameters(first, dds, dsn or first):
            all_steel = b * effective_depth(d, heiga, ds) / (0.7854 * ds * ds)
            total += weight * _further_counts(all_steel, *counts)
            if total > MOST_BEAMS:
                return total
    return total


def _further_counts(all_steel: float, na: int, ne: int | None, ndnein: int, delmue: float) -> int:
    """EIFF1 96-136 in closed form, where all_steel bars would make a ratio of 1."""
    first = max(na, ceil(MUE_LEAST * all_steel))
    if ne is None or ne <= first:
        return 0
    step = ndnein or int(0.5 + delmue * all_steel) or 1
    up_to_ne, up_to_mueg = (ne - first) // step, ceil((MUEG * all_steel - first) / step)
    return up_to_ne if up_to_ne < up_to_mueg else max(up_to_mueg, 0)
