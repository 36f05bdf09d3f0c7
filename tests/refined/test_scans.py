"""Physical sense: an input is scanned in fine steps, and each jump must have a cause."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from eifler import read_deck
from tests.helpers import HARD, beam, solve_all
from tests.refined.plain_solution import unbonded_capacity

JUMP = 0.1
STEPS = {"d": 0.015, "b": 0.015, "betaw": 0.015, "betz": 0.003, "epsu": 0.03}  # relative
SLAB = read_deck(HARD / "slab-q188.nml").beam
BEAMS = {
    "standard, near a change of pattern": beam(m=None, epsu=0.04, ds=14),
    "today's steel": read_deck(HARD / "crack-flicker.nml").beam,
    "slab with one crack": replace(SLAB, heiga=0),
    "slab near its second crack": replace(SLAB, heiga=0, ds=7, na=7, betz=540, d=230),
    "point load, near no yield": beam(m=None, epsu=0.04, ds=28, na=3, betaw=28, q=1),
}


def solved(base, name, value):
    [found] = solve_all(replace(base, **{name: value}), refined=True)
    assert found.result.rotation_capacity <= unbonded_capacity(found.result) * 1.001
    return found


def jump(one, other):
    low, high = sorted(each.result.rotation_capacity for each in (one, other))
    return high / low - 1 if low else high and float("inf")


def cause(one, other):
    a, b = one.result, other.result
    if {a.crack_pattern, b.crack_pattern} == {2, 3} and a.other_crack_spacing:
        swapped = pytest.approx((b.other_rotation_capacity, b.rotation_capacity), rel=JUMP)
        return "pattern" if (a.rotation_capacity, a.other_rotation_capacity) == swapped else None
    if not (a.curve and b.curve):
        return "yield begins"
    if (a.crack_pattern == 1) != (b.crack_pattern == 1):
        return "a second crack forms"
    if abs(one.working.spacing.a1 - other.working.spacing.a1) > 4:
        return "A1 jumps"
    return "an element joins" if a.curve[-1].cracks != b.curve[-1].cracks else None


def jumps(base, name, one, other):
    """The causes of what is left of a jump when its step is halved again and again."""
    if jump(one, other) <= JUMP:
        return []
    low, high = (getattr(each.result.inputs, name) for each in (one, other))
    if high / low < 1.0001:
        return [cause(one, other)]
    middle = solved(base, name, (low + high) / 2)
    return jumps(base, name, one, middle) + jumps(base, name, middle, other)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "expected"),
    list(zip(BEAMS, ["pattern", None, None, "a second crack forms", "yield begins"], strict=True)),
)
def test_every_jump_of_the_capacity_has_a_stated_cause(label, expected):
    base, random, causes = BEAMS[label], Random(label), []
    for name, step in STEPS.items():
        start = getattr(base, name) * (1 - step * random.uniform(6, 7))
        scan = [solved(base, name, start * (1 + step) ** i) for i in range(14)]
        causes += [each for pair in pairwise(scan) for each in jumps(base, name, *pair)]
    assert None not in causes
    assert expected in causes if expected else not causes
