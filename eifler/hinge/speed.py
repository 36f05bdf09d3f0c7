"""Whether a run is worth the compiled kernels."""

from eifler.hinge.kernels import PLAIN, Kernels
from eifler.hinge.solve import Task, solve
from eifler.inputs.beam import Beam, as_cards

# Work is counted in uncompiled 1982 beams.
REFINED_WORK = 8
WORK_THAT_PAYS = 500  # for each process; it takes as long as loading numba


def work_of(beams: int, refined: bool) -> int:
    return beams * (REFINED_WORK if refined else 1)


def batch_size(kernels: Kernels, refined: bool) -> int:
    """As many beams as take a few hundredths of a second."""
    if kernels == PLAIN:
        return 2 if refined else 16
    return 24 if refined else 48


def fastest_kernels(refined: bool) -> Kernels:
    """The compiled ones, if they can be had and give Python's digits on this machine."""
    from eifler.fast.twins import twins_of

    kernels = Kernels(*twins_of(PLAIN if refined else [PLAIN.listing]) or ())
    beam = Beam(b=320, d=320, bl=3750, betaw=31, bet02=430, betz=530, m=14.1, ds=16, na=2, q=1)
    trial = Task(beam, as_cards(beam), beam.ds, beam.na)
    return kernels if solve(trial, refined, kernels=kernels) == solve(trial, refined) else PLAIN
