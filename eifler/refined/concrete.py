"""The elongation of an element at which its concrete crushes (section 12.2)."""

import numpy as np

from eifler.port.common import Common
from eifler.port.eiepb import eiepb
from eifler.refined.element import Array


def crushing_elongation(beam: Common, spacing: float, steel_stress: Array) -> Array:
    """For each steel stress in the crack, mm; negative if the zone reaches below the bars."""
    depth = beam.mue * beam.h * steel_stress / (beam.alphaw * beam.betaw)  # eq. 21
    constant_part = np.maximum(0.261 - 0.469 * depth / spacing, 0.05)  # K; EITET 66-67
    nodes = np.array(beam.epsbn.ro[:8])
    strains = np.array([eiepb(node, beam.betaw, beam.epsbn) for node in nodes])
    slope = np.diff(strains) / np.diff(nodes)
    intercept = strains[:-1] - slope * nodes[:-1]

    # Beyond the constant part the zone deepens at 1:3, so ds = 3 h_x dρ / ρ² (eq. 25a, 27).
    # Tafel 7 is linear between its rows, and the integral of eq. 28 is exact.
    least = depth / (depth + spacing * (0.5 - constant_part) / 3)
    bounds = np.clip(np.r_[0.0, nodes[1:]], least[:, None], 1.0)
    low, high = bounds[:, :-1], bounds[:, 1:]
    pieces = intercept * (1 / low - 1 / high) + slope * np.log(high / low)
    shortening = 2 * (constant_part * spacing * strains[-1] + 3 * depth * pieces.sum(axis=1))
    elongation: Array = shortening / depth * (beam.h - depth)  # eq. 23 and 1
    return elongation
