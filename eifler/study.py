"""The beams that a deck stands for: every combination of a study, and the series within each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from math import prod

from eifler.beam import Beam, as_cards
from eifler.port.eiff1 import COVERS, LARGEST_COVER, MUE_LEAST, MUEG, bars

MOST_BEAMS = 1_000_000
COUNTED_ONE_BY_ONE = 500  # up to here, importing numpy costs more than it saves

Study = Mapping[str, Sequence[float]]


def too_many_beams() -> str:
    return f"the deck asks for more than the limit of {MOST_BEAMS:,} beams; split it"


def combinations(beam: Beam, study: Study) -> Iterator[Beam]:
    """The beam with each combination of the study's values, the last name varying fastest."""
    for values in product(*study.values()):
        yield replace(beam, **dict(zip(study, values, strict=True))) if study else beam  # type: ignore[arg-type]


def count_beams(beam: Beam, study: Study) -> int:
    """How many beams there are; over the limit, any number that is over it too."""
    if prod(map(len, study.values())) <= COUNTED_ONE_BY_ONE / 10:
        every = (bar for each in combinations(beam, study) for bar in bars(as_cards(each)))
        few = sum(1 for _ in islice(every, COUNTED_ONE_BY_ONE))
        if few < COUNTED_ONE_BY_ONE:
            return few
    return _count_with_arrays(beam, study)


def _count_with_arrays(beam: Beam, study: Study) -> int:
    """The loops of EIFF1 in closed form, so that a deck over the limit is refused at once."""
    import numpy as np

    grids = dict(zip(study, np.meshgrid(*study.values(), indexing="ij", copy=False), strict=True))
    size = prod(map(len, study.values()))

    def column(name: str, otherwise: str = "") -> "np.typing.NDArray[np.float64]":
        if name in grids:
            return grids[name].astype(float).ravel()
        value = getattr(beam, name)
        return column(otherwise) if value is None else np.full(size, float(value))

    first, last, step = column("ds"), column("dsn", "ds"), column("dds")
    sizes = 1 + np.floor((last - first) / np.where(last > first, step, 1.0) + 1e-9)
    if sizes.sum() > MOST_BEAMS:
        return MOST_BEAMS + 1
    repeats = sizes.astype(int)

    def per_size(name: str, otherwise: str = "") -> "np.typing.NDArray[np.float64]":
        return np.repeat(column(name, otherwise), repeats)

    place = np.arange(repeats.sum()) - np.repeat(np.cumsum(repeats) - repeats, repeats)
    ds = per_size("ds") + place * per_size("dds")
    cover = np.select([ds <= most for most, _ in COVERS], [c for _, c in COVERS], LARGEST_COVER)
    heiga, ndnein = per_size("heiga"), per_size("ndnein")
    h = np.where(heiga != 0, heiga, per_size("d") - cover - ds / 2)
    all_steel = per_size("b") * h / (0.7854 * ds**2)  # bars that would make a ratio of 1
    n = np.maximum(per_size("na"), np.ceil(MUE_LEAST * all_steel))
    ndn = np.maximum(
        np.where(ndnein > 0, ndnein, np.floor(0.5 + per_size("delmue") * all_steel)), 1
    )
    more = np.minimum((per_size("ne", "na") - n) // ndn, np.ceil((MUEG * all_steel - n) / ndn))
    return int((1 + np.maximum(more, 0)).sum())
