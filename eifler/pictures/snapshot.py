"""The inside of one hinge under one load, for its picture."""

from typing import NamedTuple

from eifler.hinge.results import Result
from eifler.hinge.tasks import task_of
from eifler.hinge.working import Working
from eifler.port import eitet
from eifler.port.common import Common, plastic_strain
from eifler.port.trace import ElementStep, Share, Trace
from eifler.refined import bar, element, loading, rotation
from eifler.refined.search import root

TOLERANCE = 1e-4
SAMPLES = 30  # in each length of the element that has its own bond law


class Sample(NamedTuple):
    """The bar at one place of the middle element."""

    x: float  # from the element's edge
    slip: float
    bond: float
    stress: float
    plastic_strain: float


class Snapshot(NamedTuple):
    shares: list[Share]  # from the middle element outwards
    samples: list[Sample]  # from the edge of the middle element to its crack


def snapshot(result: Result, working: Working, stress: float) -> Snapshot:
    """The hinge with this stress in its middle crack, by the result's own method."""
    common = task_of(result).common()
    if result.method == "refined":
        solution = rotation.solve_hinge(common, working.spacing, result.inputs.abst, TOLERANCE)
        return Snapshot(rotation.shares(solution, stress), _refined_samples(solution, stress))
    trace = Trace()
    table = eitet.eitet(common, working.zone, working.spacing).table
    eitet.hinge_point(common, working.spacing, working.section, table, stress, trace)
    steps = march_of_1982(common, working.spacing.ar, min(stress, common.betz))
    # An interval's stress follows from the slip and bond at its start, and holds up to its end.
    samples = [Sample(step.sdels, step.vt, step.tvb, step.sig, step.epsp) for step in steps]
    last, length = samples[-1], working.spacing.ar / 20
    slip = last.slip + (last.plastic_strain + last.stress / common.es) * length
    return Snapshot(trace.shares, [*samples, last._replace(x=last.x + length, slip=slip)])


def march_of_1982(beam: Common, spacing: float, crack_stress: float) -> list[ElementStep]:
    """The port's march along half an element that ends at the given stress in the crack."""

    def excess(edge_stress: float, lost: set[int]) -> float:
        march = eitet.march_along_element(beam, spacing, edge_stress, lost.copy(), None)
        return march.sigris - crack_stress

    edge, lost, trace = 0.0, set[int](), Trace()
    while excess(edge + 1.0, lost) < 0:  # bond is lost as the load rises
        edge += 1.0
        eitet.march_along_element(beam, spacing, edge, lost, None)
    below, above = ((each, excess(each, lost)) for each in (edge, edge + 1.0))
    edge = root(excess, lost, below, above, 1e-9) if below[1] < 0 else edge
    eitet.march_along_element(beam, spacing, edge, lost, trace)
    return trace.element_marches[0]


def _refined_samples(solution: rotation.Solution, stress: float) -> list[Sample]:
    beam, crack = solution.beam, solution.spacing.ar / 2
    before, after = loading.bracket(solution.response.states, stress)
    half = element.Element(beam, crack, before.bond_ends, TOLERANCE)
    load = after.load
    if before.stress < stress < after.stress:
        below, above = ((each.load, each.stress - stress) for each in (before, after))
        load = root(
            lambda x, e: element.state_under(e, x).stress - stress, half, below, above, 0.01
        )
    bond_ends, at = element.state_under(half, load).bond_ends, element.edge(half, load)
    samples = [Sample(0.0, 0.0, 0.0, at.stress, 0.0)] if at.x > 0 else []  # the idle length
    for end, near in ((element.weak_bond_starts(half), False), (bond_ends, True), (crack, None)):
        start = at.x
        if end <= start:
            continue
        for i in range(SAMPLES + 1):
            x = start + (end - start) * i / SAMPLES
            if near is None:
                at = element.without_bond(beam, at, x)
            else:
                at = bar.march(beam, None, near, at, x, bar.NO_LIMIT, TOLERANCE)
            plastic = plastic_strain(at.stress, beam.bet02, beam.m)
            bond = 0.0 if near is None else bar.bond_stress(beam, near, at.slip, plastic)
            samples.append(Sample(x, at.slip, bond, at.stress, plastic))
    return samples
