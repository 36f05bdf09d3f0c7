"""One element up to its failure, line by line: the lesson's sections 3 and 4."""

from bisect import bisect_left
from collections.abc import Iterator

from eifler.hinge.working import Working
from eifler.output.by_hand import (
    STRESS,
    WorkedLine,
    between,
    from_the_deck,
    read_off,
    summed,
    worked,
)
from eifler.output.moments_by_hand import compression_depth
from eifler.port.common import Common
from eifler.port.eiepb import eiepb
from eifler.port.eitau import eitau
from eifler.port.eitet import Level
from eifler.port.trace import ElementStep, Trace


def one_step(c: Common, spacing: float, trace: Trace) -> Iterator[WorkedLine]:
    """The first step of the first march that the trace shows."""
    edge, second, *_ = trace.element_marches[-2:][0]
    length, strain = spacing / 20, edge.sig / c.es + edge.epsp
    yield worked("Length of one interval Δs", "{} / 20", [spacing], length, "mm")
    yield read_off("Steel stress at the edge", "the level that is tried", [edge.sig], STRESS)
    if edge.epsp:
        numbers = [edge.sig, c.bet02, c.m]
        yield worked("Plastic strain, eq. 3", "0.002 × ({} / {})^{}", numbers, edge.epsp)
    else:
        yield read_off("Plastic strain", "none below 300 N/mm²", [0])
    yield worked("Whole strain, eq. 3", "{} / {} + {}", [edge.sig, c.es, edge.epsp], strain)
    yield worked("Slip after one interval, eq. 9", "{} × {}", [strain, length], second.vt, "mm")
    yield from _bond(c, edge.epsp, second)
    numbers = [edge.sig, second.tvb, length, c.ds]
    yield worked("New steel stress, eq. 11", "{} + 4 × {} × {} / {}", numbers, second.sig, STRESS)


def _bond(c: Common, strain: float, step: ElementStep) -> Iterator[WorkedLine]:
    """The bond stress of this step, from the four entries of the table around it."""
    table, factor = (c.tc, c.kbundr) if step.near_crack else (c.tb, c.kbund)
    origin = f"from the table of bond {'beside' if step.near_crack else 'away from'} a crack"
    i, j = bisect_left(table.e, strain, 1, 4), bisect_left(table.va, step.vt, 1, 22)  # as in EITAU
    strains, slips = table.e[i - 1 : i + 1], table.va[j - 1 : j + 1]
    yield read_off("The two plastic strains around ours", origin, list(strains))
    yield read_off("The two slips around ours", origin, list(slips), "mm")
    at_slips = []
    for which, row in zip(("smaller", "larger"), table.ta[j - 1 : j + 1], strict=True):
        entries = row[i - 1 : i + 1]
        yield read_off(f"Bond at the {which} slip, for both strains", origin, list(entries), STRESS)
        at_slips.append(_along(strain, strains, entries))
        yield between("There, at our strain", strain, strains, entries, at_slips[-1], STRESS)
    measured = eitau(step.vt, strain, table, 30.0)
    yield between("Bond at our slip, f", step.vt, slips, tuple(at_slips), measured, STRESS)
    if measured and factor and not step.tvb:
        yield read_off("Bond stress τ", "none, since a cone has broken out", [0], STRESS)
        return
    yield from_the_deck("Factor on this bond", "KBUNDR" if step.near_crack else "KBUND", factor)
    numbers = [measured, c.betaw, factor]
    yield worked("Bond stress τ, eq. 10", "{} × {} / 30 × {}", numbers, step.tvb, STRESS)


def _along(x: float, xs: tuple[float, ...], ys: tuple[float, ...]) -> float:
    return ys[0] + (ys[1] - ys[0]) * (x - xs[0]) / (xs[1] - xs[0])


def rotations(
    c: Common, working: Working, levels: list[Level], trace: Trace
) -> Iterator[WorkedLine]:
    """From each of the marches shown to the element's rotation."""
    before, depth = trace.depth_passes[-2].sigmax, working.section.xu
    yield read_off("Stress at failure, in the pass before", "from step 5", [before], STRESS)
    yield compression_depth(c, working, trace)
    length, lever = working.spacing.ar / 20, c.h - depth
    names = ("First march", "Second march") if len(levels) == 2 else ("The march",)
    for name, march, level in zip(names, trace.element_marches[-2:], levels, strict=True):
        plastic, stresses = sum(each.epsp for each in march), sum(each.sig for each in march)
        whole, elongation = plastic + stresses / c.es, level.tgs * lever
        yield read_off(f"{name}: stress in the crack", "its last row", [level.s], STRESS)
        yield summed("Sum of its plastic strains", [each.epsp for each in march], 6)
        yield summed("Sum of its stresses", [each.sig for each in march], 2, STRESS)
        formula = f"{plastic:.6f} + {stresses:.2f} / {{}}"
        yield worked("Sum of its whole strains", formula, [c.es], whole)
        step = "Elongation of the bars Δl_s, eq. 13"
        yield worked(step, "2 × {} × {}", [length, whole], elongation, "mm")
        step = "Rotation of the element Δθ, eq. 1"
        yield worked(step, "{} / ({} − {})", [elongation, c.h, depth], level.tgs, "rad")
        formula = f"2 × {{}} × {plastic:.6f} / ({{}} − {{}})"
        yield worked("Its plastic part", formula, [length, c.h, depth], level.t, "rad")


def crushing(c: Common, working: Working, trace: Trace) -> Iterator[WorkedLine]:
    """The rotation at which the concrete crushes."""
    spacing, depth, last = working.spacing.ar, working.section.xu, trace.depth_passes[-1]
    shares = c.epsbn.ro[:8]
    strains = tuple(eiepb(share, c.betaw, c.epsbn) for share in shares)
    yield read_off("Shares of the strength", "from Tafel 7", list(shares))
    yield read_off(
        "Their strains; the last crushes", "from Tafel 7, for this concrete", list(strains)
    )
    yield worked("K, eq. 24", "max(0.261 − 0.469 × {} / {}, 0.05)", [depth, spacing], last.bk)
    near, length = last.bk * spacing * strains[-1], (0.5 - last.bk) * spacing / 5
    numbers = [last.bk, spacing, strains[-1]]
    yield worked("Shortening near the crack", "{} × {} × {}", numbers, near, "mm")
    step = "Length of the five intervals beyond, eq. 26"
    yield worked(step, "(0.5 − {}) × {} / 5", [last.bk, spacing], length, "mm")
    for number, zone in enumerate(trace.compression_zone, 1):
        formula = f"{{0}} / ({{0}} + {number - 0.5} × {{1}} / 3)"
        step = f"Interval {number}: share that is used, eq. 25a and 27"
        yield worked(step, formula, [depth, length], zone.rhon)
        j = bisect_left(c.epsbn.ro, zone.rhon, 1, 8)  # as in EIEPB
        yield between(
            "Its strain", zone.rhon, shares[j - 1 : j + 1], strains[j - 1 : j + 1], zone.epsb
        )
    five = [zone.epsb for zone in trace.compression_zone]
    beyond, formula = length * sum(five), "{} × ({} + {} + {} + {} + {})"
    yield worked("Shortening of all five", formula, [length, *five], beyond, "mm")
    step = "Rotation at which the concrete crushes Δθ_b, eq. 29"
    yield worked(step, "2 × ({} + {}) / {}", [near, beyond, depth], last.dtetb, "rad")


def failure(c: Common, levels: list[Level], trace: Trace) -> Iterator[WorkedLine]:
    """The steel stress at failure, from the rotations of the marches shown."""
    limit, stress = trace.depth_passes[-1].dtetb, trace.depth_passes[-1].sigmax
    first, last = levels[0], levels[-1]
    if limit >= last.tgs:
        step = "The steel breaks before the element turns that far: σ_max"
        yield worked(step, "{}", [c.betz], stress, STRESS)
    elif len(levels) == 1:
        step = "The first level crushes, so a straight line gives σ_max (fault F13)"
        formula = "{0} + {1} × ({2} − {0}) / {3}"
        yield worked(step, formula, [c.bet02, limit, last.s, last.t], stress, STRESS)
    else:
        turns, stresses = (first.tgs, last.tgs), (first.s, last.s)
        crushes = _along(limit, turns, stresses)
        step = "Stress at that rotation, between the two marches"
        yield between(step, limit, turns, stresses, crushes, STRESS)
        which = "the steel breaks" if stress >= c.betz else "the concrete crushes"
        step = f"Stress at failure σ_max: {which}"
        yield worked(step, "min({}, {})", [crushes, c.betz], stress, STRESS)
