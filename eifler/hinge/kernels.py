"""The slow part of a beam, as the few calls that fast/ can compile.

Each returns only what the result needs, since handing a whole table back to Python takes time.
"""

from collections.abc import Callable
from typing import NamedTuple

from eifler.hinge.elastic import with_elastic_1982, with_elastic_refined
from eifler.hinge.given_spacing import eiff1_with_spacing, given_spacing
from eifler.hinge.working import Working
from eifler.port.common import Common
from eifler.port.eiar import Spacing, Transfer, Zone, march_to_first_crack, transfer_length
from eifler.port.eiff1 import eiff1
from eifler.port.eitet import crushing_rotation
from eifler.port.trace import Trace
from eifler.refined.concrete import rotation_at_crushing
from eifler.refined.patterns import refine_beam, refine_with_spacing
from eifler.refined.transfer import MarchToFirstCrack


class Of1982(NamedTuple):
    """What the 1982 method finds for one beam."""

    working: Working
    failure_stress: float
    crushing_rotation: float  # of one element
    with_elastic: float  # the rotation with its elastic part
    extrapolated: bool  # the bond tables


class Converged(NamedTuple):
    """What the refined method finds. The last four fields are those of patterns.Refined."""

    working: Working
    failure_stress: float
    crushing_rotation: float
    with_elastic: float
    extrapolated: bool
    error: float
    margin: float
    other_spacing: float
    other_capacity: float


def of_1982(beam: Common, arein: float, trace: Trace | None = None) -> Of1982:
    """Compute a beam as in 1982."""
    if arein:
        zone, spacing, rotation = eiff1_with_spacing(beam, arein, trace)
    else:
        zone, searched, rotation = eiff1(beam, trace)
        spacing = _with_plain_transfer(searched)
    return Of1982(
        Working(zone, spacing, rotation.section, rotation.points),
        rotation.sigmax,
        crushing_rotation(beam, spacing.ar, rotation.section, None)[0],
        with_elastic_1982(beam, spacing.ar, rotation),
        spacing.extrapolated or rotation.extrapolated,
    )


def _with_plain_transfer(spacing: Spacing) -> Spacing:
    """An equal copy. numba types EIAR's transfer as "may be None", and so unlike a given one."""
    first, a1, ar, ia, sigr, vr, dw3, extrapolated = spacing
    transfer = Transfer(first.a1, first.sigr1, first.vr1, first.dw1, first.merk)
    return Spacing(transfer, a1, ar, ia, sigr, vr, dw3, extrapolated)


def converged(
    beam: Common, arein: float, zone: Zone, transfer: Transfer, between_loads: float
) -> Converged:
    """Compute a beam refined: with the spacing AREIN, or else from this transfer length."""
    if arein:
        refined = refine_with_spacing(beam, given_spacing(arein, False), between_loads)
    else:
        refined = refine_beam(beam, zone, transfer, between_loads)
    solution = refined.solution
    return Converged(
        Working(zone, solution.spacing, solution.section, tuple(refined.points)),
        solution.failure_stress,
        rotation_at_crushing(beam, solution.spacing.ar, solution.section.xu),
        with_elastic_refined(solution),
        refined.extrapolated,
        refined.error,
        refined.margin,
        refined.other_spacing,
        refined.other_capacity,
    )


class Kernels(NamedTuple):
    """The slow functions, plain or compiled. A 1982 run needs only the first."""

    of_1982: Callable[..., Of1982] = of_1982
    converged: Callable[[Common, float, Zone, Transfer, float], Converged] = converged
    transfer_length: Callable[[Common, Zone], Transfer] = transfer_length
    march: MarchToFirstCrack = march_to_first_crack


PLAIN = Kernels()
