"""For make bench: what each of 1,000 random beams costs by either method, in one process."""

from statistics import mean
from time import perf_counter

from eifler import Beam, compute
from tools.random_beams import thousand


def seconds(beam: Beam, refined: bool) -> float:
    start = perf_counter()
    compute(beam, refined=refined)
    return perf_counter() - start


if __name__ == "__main__":
    old, new = zip(
        *((seconds(beam, False), seconds(beam, True)) for beam in thousand()), strict=True
    )
    print(mean(old), mean(new), max(new))
