"""The rotation of an element at which its concrete crushes (section 12.2)."""

from math import log

from eifler.port.common import Common
from eifler.port.eiepb import eiepb
from eifler.port.eitet import factor_k


def crushing_elongation(beam: Common, spacing: float, steel_stress: float) -> float:
    """The elongation at crushing with this stress in the crack, mm; negative if h_x > h."""
    depth = beam.mue * beam.h * steel_stress / (beam.alphaw * beam.betaw)  # eq. 21
    return rotation_at_crushing(beam, spacing, depth) * (beam.h - depth)  # eq. 1


def rotation_at_crushing(beam: Common, spacing: float, depth: float) -> float:
    """The element's rotation at crushing, if the compression zone has this depth, rad."""
    constant_part = factor_k(depth, spacing)
    least = depth / (depth + spacing * (0.5 - constant_part) / 3.0)  # utilisation at the edge

    # Beyond the constant part the zone deepens at 1:3, so ds = 3 h_x dρ / ρ² (eq. 25a, 27).
    # Tafel 7 is linear between its rows, and so the integral of eq. 28 is exact.
    table, integral = beam.epsbn, 0.0
    high, at_high = 1.0, eiepb(1.0, beam.betaw, table)
    for row in range(6, -1, -1):
        low = max(table.ro[row], least) if row > 0 else least
        if low < high:
            at_low = eiepb(low, beam.betaw, table)
            slope = (at_high - at_low) / (high - low)
            integral += (at_low - slope * low) * (1.0 / low - 1.0 / high) + slope * log(high / low)
            high, at_high = low, at_low
    crushing_strain = eiepb(table.ro[7], beam.betaw, table)
    shortening = 2.0 * (constant_part * spacing * crushing_strain + 3.0 * depth * integral)
    return shortening / depth  # eq. 23
