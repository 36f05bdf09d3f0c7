"""From the elements to the hinge, line by line: the lesson's section 5."""

from collections.abc import Iterator, Sequence

from eifler.hinge.working import Working
from eifler.output.by_hand import STRESS, WorkedLine, between, read_off, summed, worked
from eifler.output.moments_by_hand import moments, shift
from eifler.output.trace import MOST_ROWS
from eifler.port.common import Common
from eifler.port.eitet import BA, Level, Section
from eifler.port.trace import Share, Trace


def first_elements(
    c: Common, working: Working, table: Sequence[Level], trace: Trace
) -> Iterator[WorkedLine]:
    """The moments, and the plastic rotations of the middle element and of the next."""
    section, stress = working.section, trace.shares[0].sigx
    yield from moments(c, working)
    if c.q:
        yield from shift(c, working)
    yield from _levels_used(table, trace.shares)
    yield from _rotation(c, table, trace.shares[0], "the middle element")
    for share in trace.shares[1:2]:
        if c.q:
            yield from _under_a_point_load(c, section, stress, share)
        else:
            formula, numbers = "{} × (1 − 4 × {}^2 / {}^2)", [stress, share.x, c.bl]
            yield worked("Stress in the next crack, eq. 54", formula, numbers, share.sigx, STRESS)
        yield from _rotation(c, table, share, "the next element")


def capacity(working: Working, trace: Trace) -> Iterator[WorkedLine]:
    """The sum of the table's column."""
    step = "Rotation capacity θ: the sum of the column 'adds'"
    if len(trace.shares) > MOST_ROWS:  # the table leaves some out
        yield read_off(step, "from the table", [working.points[-1].tetag], "rad")
    else:
        yield summed(step, [share.dtet * (2 if share.x else 1) for share in trace.shares], 6, "rad")


def _levels_used(table: Sequence[Level], shares: Sequence[Share]) -> Iterator[WorkedLine]:
    """The marches between which the cracks' stresses lie, as stress against rotation."""
    above = {_first_not_below(table, share.sigx) for share in shares}
    below = {place - 1 for place in above if place > 0}
    for place in sorted(above | below):
        step = f"March {place + 1}: stress in the crack, plastic rotation"
        level = table[place]
        yield read_off(step, "found as in step 4", [level.s, level.t], f"{STRESS}, rad")


def _first_not_below(table: Sequence[Level], stress: float) -> int:
    """The place of the upper of the two marches that element_rotation takes; 0 below the table."""
    if stress < table[0].s:
        return 0
    return next(i for i in range(1, len(table)) if stress <= table[i].s)


def _rotation(
    c: Common, table: Sequence[Level], share: Share, element: str
) -> Iterator[WorkedLine]:
    """The element's plastic rotation, read off the marches as element_rotation does."""
    upright = share.dtet / share.cosa
    place = _first_not_below(table, share.sigx)
    if place == 0:
        start = 0.9 * c.bet02
        step = "Below the lowest march, a straight line from zero at (fault F7)"
        yield worked(step, "0.9 × {}", [c.bet02], start, STRESS)
        low, high = Level(start, 0.0, 0.0), table[0]
    else:
        low, high = table[place - 1], table[place]
    stresses, turns = (low.s, high.s), (low.t, high.t)
    origin = "from the marches above"
    yield read_off(f"Stresses around that of {element}", origin, list(stresses), STRESS)
    yield read_off("Their plastic rotations", origin, list(turns), "rad")
    yield between(f"Plastic rotation of {element}", share.sigx, stresses, turns, upright, "rad")
    if share.cosa != 1:
        yield worked("With its crack's slope", "{} × {}", [upright, share.cosa], share.dtet, "rad")


def _under_a_point_load(
    c: Common, section: Section, stress: float, share: Share
) -> Iterator[WorkedLine]:
    """The stress in the next crack, and the cosine of its slope."""
    formula, numbers = "{} × (1 − 2 × max({} − {}, 0) / {})", [stress, share.x, section.vvers, c.bl]
    yield worked("Stress in the next crack", formula, numbers, share.sigx, STRESS)
    yield read_off("Width of the loading plate", "Eifler's value", [BA], "mm")
    aim = BA / (2 - BA / c.h) * (2 * c.h / share.x - 1)
    step, formula = (
        "Height above the top at which that crack aims",
        "{0} / (2 − {0} / {1}) × (2 × {1} / {2} − 1)",
    )
    yield worked(step, formula, [BA, c.h, share.x], aim, "mm")
    formula = "1 / (1 + ({} / ({} + {}))^2)^0.5"
    yield worked("Cosine of its slope", formula, [share.x, c.h, aim], share.cosa)
