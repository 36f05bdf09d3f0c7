"""The hinge as the sum of its elements, on grids that are halved until the answer settles."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from eifler.port.common import Common, plastic_strain
from eifler.port.eiar import Spacing, Zone
from eifler.port.eitau import beyond_table
from eifler.port.eitet import Level, Point, Section, cracked_section, hinge_point
from eifler.refined.element import Array, Element, Response
from eifler.refined.failure import Failure, find_failure

TOLERANCE = 0.003  # of the capacity: the grids are halved until the estimate is below this
LEAST_ERROR = 0.0005  # of the capacity: less is never claimed
GRIDS = (8, 16, 32, 64, 128, 256, 512)  # intervals in each of the element's two bond lengths
LEVELS_PER_INTERVAL = 6
CLOSING_IN = np.geomspace(1e-5, 1, 40)  # distances of extra levels from the failure point


@dataclass(frozen=True)
class Solution:
    """The answer on one grid."""

    beam: Common
    spacing: Spacing
    section: Section
    failure: Failure
    table: tuple[Level, ...]
    first_stress: float  # in the crack, at the lowest level
    extrapolated: bool  # the bond tables, before failure

    def point(self, stress: float) -> Point:
        """The listing's own sum over the elements, on this finer table."""
        return hinge_point(self.beam, self.spacing, self.section, self.table, stress, None)

    def rotation(self, stress: float) -> float:
        """The capacity that the hinge would have if it failed at this stress."""
        return self.point(stress).tetag if stress >= self.beam.bet02 else 0.0

    def curve(self) -> tuple[Point, ...]:
        """The listing's twelve points; none if the steel does not yield."""
        proof, last = self.beam.bet02, self.failure.stress
        stresses = [proof + tenths * (last - proof) / 10 for tenths in range(-1, 10)] + [last]
        return tuple(map(self.point, stresses)) if last >= proof else ()


def refine(
    beam: Common, zone: Zone, spacing: Spacing, grids: tuple[int, ...] = GRIDS
) -> tuple[Solution, float]:
    """The first solution that meets the tolerance, or else the finest, and its error in rad."""
    solutions, error = [], np.inf
    for solution in _solutions(beam, zone, spacing, grids):
        solutions.append(solution)
        if len(solutions) >= 3:
            error = _estimate(solutions[-3:])
            if error <= TOLERANCE * solution.rotation(solution.failure.stress):
                break
    return solutions[-1], error


def _solutions(
    beam: Common, zone: Zone, spacing: Spacing, grids: tuple[int, ...]
) -> Iterator[Solution]:
    element = Element(beam, spacing.ar)
    # From the listing's first level (EITET 60) to one at which the steel has surely broken.
    levels = np.linspace(zone.sig0r, max(beam.betz, zone.sig0r) + 1.0, 100)
    for intervals in grids:
        response = element.respond(levels, intervals)
        failure = find_failure(beam, spacing.ar, response)
        section = cracked_section(beam, failure.stress)
        table: tuple[Level, ...] = ()
        if failure.stress >= 0.9 * beam.bet02:  # below that, nothing is summed
            lever = beam.h - section.xu
            rotations = response.plastic_elongation / lever, response.elongation / lever
            table = tuple(map(Level, *np.array([response.crack_stress, *rotations]).tolist()))
        slip = np.interp(failure.edge_stress, levels, response.elongation) / 2
        strain = plastic_strain(failure.stress, beam.bet02, beam.m)
        first = float(response.crack_stress[0])
        yield Solution(
            beam,
            spacing,
            section,
            failure,
            table,
            first,
            beyond_table(float(slip), strain, beam.tb),
        )
        levels = _next_levels(response, failure, 2 * intervals * LEVELS_PER_INTERVAL)


def _next_levels(response: Response, failure: Failure, count: int) -> Array:
    """Levels for a finer grid: even in edge and crack stress, and closing in on the failure."""
    edges, point = response.edge_stress, failure.edge_stress
    above = point + (edges[-1] - point) * CLOSING_IN
    below = point - (point - edges[0]) * CLOSING_IN[:-1]
    sound = edges < point
    edges = np.r_[edges[sound], point]
    cracks = np.r_[response.crack_stress[sound], failure.stress]
    weight = 0.1 + (cracks[1:] / cracks.max()) ** 4  # few levels are needed before yield
    path = np.r_[0.0, np.cumsum(np.hypot(np.diff(edges), np.diff(cracks)) * weight)]
    even = np.interp(np.linspace(0, path[-1], count), path, edges)
    return np.unique(np.r_[even, below, above])


def _estimate(solutions: list[Solution]) -> float:
    """A bound for the error of the last of three solutions, rad.

    Lost bond makes the convergence uneven, so two changes are looked at, with a margin. The
    capacity jumps where an element joins the sum, so the failure stress is shifted as well.
    """

    def doubt(values: list[float]) -> float:
        earlier, last = (abs(a - b) for a, b in pairwise(values))
        return max(3 * last, 1.5 * earlier)

    best, stresses = solutions[-1], [each.failure.stress for each in solutions]
    capacities = [each.rotation(each.failure.stress) for each in solutions]
    highest = min(best.beam.betz, max((level.s for level in best.table), default=0.0))
    shifted = (min(stresses[-1] + sign * doubt(stresses), highest) for sign in (-1, 1))
    jumps = (abs(best.rotation(stress) - capacities[-1]) for stress in shifted)
    return max(doubt(capacities), *jumps, LEAST_ERROR * capacities[-1])
