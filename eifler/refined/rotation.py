"""The hinge as the sum of its elements (section 14), and the error of that sum."""

from typing import NamedTuple

from eifler.port.common import Common
from eifler.port.eiar import Spacing
from eifler.port.eitet import SUMMED_FROM, Point, Section, cracked_section, stress_in_crack
from eifler.port.trace import Share
from eifler.refined.loading import Response, elongations, load_to_failure

FIRST_TOLERANCE = 6e-4  # of a march; each further solution has a sixth of the one before
MOST_SOLUTIONS = 4
GOAL = 0.004  # of the capacity: no finer solution is made once the estimate is below this
LEAST_ERROR = 0.0015  # of the capacity: less is never claimed


class Solution(NamedTuple):
    """The hinge, solved to one tolerance."""

    beam: Common
    spacing: Spacing
    section: Section
    response: Response
    failure_stress: float
    between_loads: float


def solve_hinge(beam: Common, spacing: Spacing, between_loads: float, tolerance: float) -> Solution:
    """Solve the hinge to one tolerance. between_loads is ABST, which beam.bl leaves out."""
    response = load_to_failure(beam, spacing.ar, tolerance)
    stress = beam.betz if response.steel_breaks else response.failure.stress
    return Solution(beam, spacing, cracked_section(beam, stress), response, stress, between_loads)


def shares(solution: Solution, stress: float) -> list[Share]:
    """The elements that add to the rotation, from the middle one outwards (EITET 162-205)."""
    beam, spacing, section, response, _, between_loads = solution
    found: list[Share] = []
    while len(found) == 0 or not spacing.transfer.merk:
        x = len(found) * spacing.ar
        from_load = max(x - between_loads / 2.0, 0.0)
        in_crack, cosine = stress_in_crack(beam, section, stress, from_load)
        if in_crack < SUMMED_FROM * beam.bet02:
            break
        rotation = elongations(response.states, in_crack)[1] / (beam.h - section.xu)  # eq. 1
        found.append(Share(x, in_crack, cosine, rotation * cosine))
    return found


def curve_point(solution: Solution, stress: float) -> Point:
    """The hinge with this stress in its middle crack."""
    beam, section, parts = solution.beam, solution.section, shares(solution, stress)
    middle, total = parts[0].dtet if len(parts) else 0.0, 0.0
    for part in parts:
        total += 2.0 * part.dtet
    moment = stress / beam.bet02 * section.mp  # eq. 53, 55
    relative = moment / (beam.b * beam.betaw * beam.h * beam.h)
    cracks, curvature = max(2 * len(parts) - 1, 0), middle / solution.spacing.ar
    return Point(moment, relative, total - middle, stress, cracks, len(parts), curvature)


def curve(solution: Solution) -> list[Point]:
    """The listing's twelve points; none if the steel does not yield."""
    proof, last = solution.beam.bet02, solution.failure_stress
    tenths = range(11, -1 if last >= proof else 11, -1)
    return [curve_point(solution, last - tenth * (last - proof) / 10.0) for tenth in tenths]


def capacity(solution: Solution, shift: float = 0.0) -> float:
    """The rotation at failure, rad; or what it would be with the failure stress shifted."""
    stress = min(solution.failure_stress + shift, solution.beam.betz)
    yields = stress >= solution.beam.bet02 and solution.section.xu < solution.beam.h
    return curve_point(solution, stress).tetag if yields else 0.0


def refine(beam: Common, spacing: Spacing, between_loads: float) -> tuple[Solution, float]:
    """The first solution that meets the goal, or else the finest, and its error in rad."""
    tolerance, error = FIRST_TOLERANCE, 0.0
    solution = solve_hinge(beam, spacing, between_loads, tolerance)
    for _ in range(MOST_SOLUTIONS - 1):
        tolerance /= 6.0
        coarser, solution = solution, solve_hinge(beam, spacing, between_loads, tolerance)
        error = _estimate(coarser, solution)
        if error <= GOAL * capacity(solution):
            break
    return solution, error


def _estimate(coarser: Solution, finer: Solution) -> float:
    """A bound for the error of the finer of two solutions, rad.

    The capacity jumps where an element joins the sum, so the failure stress is shifted as well.
    """
    best, doubt = capacity(finer), abs(finer.failure_stress - coarser.failure_stress)
    change = abs(best - capacity(coarser))
    jump = max(abs(capacity(finer, doubt) - best), abs(capacity(finer, -doubt) - best))
    return max(change, jump) + LEAST_ERROR * best
