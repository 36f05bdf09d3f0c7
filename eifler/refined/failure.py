"""The point at which the element fails.

At failure h_x belongs to the steel stress of that very moment. So in place of the listing's
passes over h_x, each stress level is tested with its own h_x, and the root is bracketed.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from eifler.port.common import Common
from eifler.refined.concrete import crushing_elongation
from eifler.refined.element import Array, Response

PROBES = 64  # each round narrows a bracket by this factor
ROUNDS = 6


@dataclass(frozen=True)
class Failure:
    stress: float  # in the crack
    edge_stress: float


def find_failure(beam: Common, spacing: float, response: Response) -> Failure:
    """The first state in which the concrete crushes or the steel breaks."""

    def failed(stress: Array, elongation: Array) -> NDArray[np.bool_]:
        return (stress >= beam.betz) | (elongation > crushing_elongation(beam, spacing, stress))

    stress, elongation = response.crack_stress, response.elongation
    edge = response.edge_stress[0]
    level = int(failed(stress, elongation).argmax())  # the last level has failed for certain
    if level > 0:
        pair = slice(level - 1, level + 1)
        ends = np.stack([stress[pair], elongation[pair], response.edge_stress[pair]])
    elif stress[0] > beam.bet02 and not failed(np.array([beam.bet02]), np.zeros(1))[0]:
        # The listing's straight line from yield to the first level (EITET 137).
        ends = np.array([[beam.bet02, stress[0]], [0, response.plastic_elongation[0]], [edge] * 2])
    else:  # crushed by the time that it cracks, and before any yield
        ends = np.array([[0, stress[0]], [0, elongation[0]], [edge] * 2])

    for _ in range(ROUNDS):
        probes = np.linspace(ends[:, 0], ends[:, 1], PROBES + 1, axis=1)
        beyond = np.r_[False, failed(probes[0, 1:-1], probes[1, 1:-1]), True]
        first = int(beyond.argmax())
        ends = probes[:, first - 1 : first + 1]
    return Failure(min(float(ends[0, 1]), beam.betz), float(ends[2, 1]))
