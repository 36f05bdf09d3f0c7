"""The rotation with its elastic part, as the tests of Tafel 5 measured it.

That is the angle between the two sections that bound the yielded region. So whole elements are
summed, and only those whose steel has reached the proof stress.
"""

from eifler.port.common import Common
from eifler.port.eitet import Level, Rotation, element_rotation, stress_in_crack
from eifler.refined.loading import elongations
from eifler.refined.rotation import Solution, shares


def with_elastic_1982(beam: Common, spacing: float, rotation: Rotation) -> float:
    """The rotation with its elastic part, from the listing's table TGS, rad."""
    if len(rotation.points) == 0:
        return 0.0
    whole = [Level(level.s, level.tgs, level.tgs) for level in rotation.table]
    last, total = rotation.points[-1], 0.0
    for j in range(last.elements):
        stress, cosine = stress_in_crack(beam, rotation.section, last.sigm, j * spacing)
        if j == 0 or stress >= beam.bet02:
            total += (2.0 if j > 0 else 1.0) * element_rotation(beam, whole, stress, cosine)
    return total


def with_elastic_refined(solution: Solution) -> float:
    total = 0.0
    for share in shares(solution, solution.failure_stress):
        if share.sigx >= solution.beam.bet02:
            whole, _ = elongations(solution.response.states, share.sigx)
            rotation = whole / (solution.beam.h - solution.section.xu) * share.cosa
            total += (2.0 if share.x > 0.0 else 1.0) * rotation
    return total
