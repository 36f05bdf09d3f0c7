"""The cause of each note, found without the note's own rule: does the note come with it?

A cause is read from the refined result, from the trace, or from the numbers that a user gets.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from math import isclose, pi
from typing import NamedTuple

from eifler import Beam, Result, compute
from eifler.port.eiar import BOND_TOO_WEAK
from eifler.port.trace import Trace
from eifler.runs.executors import solve_all

LAST_SLIP, LAST_STRAIN = 3.0, 0.05  # of the shipped bond tables


class Runs(NamedTuple):
    """One beam by both methods."""

    old: Result
    new: Result
    trace: Trace  # of the old one

    @property
    def both_computed(self) -> bool:
        return bool(self.old.failure and self.new.failure)

    @property
    def same_pattern(self) -> bool:
        return self.both_computed and self.old.crack_pattern == self.new.crack_pattern


class Cause(NamedTuple):
    title: str
    words: str  # by which its note is known
    holds: Callable[[Runs], object]
    refined: bool = False  # the note belongs to the refined result


def unusual(beams: Sequence[Beam]) -> Iterator[Beam]:
    """Each beam five times, with causes that the random beams never have."""
    for beam in beams:
        yield replace(beam, q=1, bl=6.5 * beam.d)
        yield replace(beam, betz=1.03 * beam.bet02, m=None, epsu=0.05)
        yield replace(beam, bet02=1.3 * beam.bet02, betz=1.5 * beam.bet02, m=None, epsu=0.06)
        yield replace(beam, b=3 * beam.b)
        yield replace(beam, b=max(beam.b / 4, 40))


def cause_rows(beams: Sequence[Beam], pool: Executor) -> Iterator[str]:
    """For each cause: how many beams have it, and how many of those lack its note."""
    verdicts = list(pool.map(verdicts_on, beams, chunksize=20))
    for cause in CAUSES:
        noted = [each[cause.title] for each in verdicts if cause.title in each]
        yield f"| {cause.title} | {len(noted)} | {noted.count(False)} |"


def verdicts_on(beam: Beam) -> dict[str, bool]:
    """The causes that this beam has, each with whether it gets the note."""
    runs = _runs_of(beam)
    return {cause.title: _has_its_note(cause, runs) for cause in CAUSES if cause.holds(runs)}


def _runs_of(beam: Beam) -> Runs:
    [solved] = solve_all(beam, trace=True)
    return Runs(solved.result, compute(beam, refined=True), solved.trace or Trace())


def _has_its_note(cause: Cause, runs: Runs) -> bool:
    result = runs.new if cause.refined else runs.old
    return any(cause.words in text for text in (*result.notes, result.reason or ""))


def _steel_breaks(runs: Runs) -> bool:
    return runs.same_pattern and runs.new.failure == "steel"


def _straight_line(runs: Runs) -> bool:
    """Whether the middle element's curve runs straight from zero at 0.9 BET02 to beyond BET02."""
    start = 0.9 * runs.old.inputs.bet02
    slopes = [point.curvature / (point.steel_stress - start) for point in runs.old.curve[1:3]]
    return bool(slopes) and isclose(*slopes, rel_tol=1e-9)


def _first_level(runs: Runs) -> bool:
    return bool(runs.old.curve) and runs.trace.depth_passes[-1].levels == 1


def _beyond_the_tables(runs: Runs) -> bool:
    """Whether one of the last marches of 1982 looks up a slip or a strain beyond the tables."""
    if not runs.old.failure:
        return False
    trace = runs.trace
    slips = [step.vr for step in (*trace.transfer_march, *trace.third_crack_march)]
    slips += [step.vt for march in trace.element_marches for step in march]
    strains = [step.epsp for march in trace.element_marches for step in march[:-1]]
    return max(slips) > LAST_SLIP or max(strains) > LAST_STRAIN


def _refined_beyond_the_tables(runs: Runs) -> bool:
    new = runs.new
    if not new.curve:
        return False
    inputs = new.as_dict()["inputs"]
    strain = 0.002 * (new.curve[-1].steel_stress / inputs["bet02"]) ** inputs["m"]
    return bool((new.crack_opening or 0) / 2 > LAST_SLIP or strain > LAST_STRAIN)


def _margin_within(runs: Runs, distance: float) -> bool:
    margin = runs.new.third_crack_margin
    return margin is not None and abs(margin - 1) < distance


def _pattern_in_doubt(runs: Runs) -> bool:
    return runs.both_computed and (not runs.same_pattern or _margin_within(runs, 0.049))


def _only_one_yields(runs: Runs) -> bool:
    differ = bool(runs.old.curve) != bool(runs.new.curve)
    return runs.same_pattern and differ and not _no_hardening(runs)


def _search_breaks_off(runs: Runs) -> bool:
    """Whether the last march for the second crack does not find the length that it assumed."""
    passes = runs.trace.transfer_passes
    if runs.old.reason == BOND_TOO_WEAK:  # it ran out of steps, which the trace does not show
        return False
    return bool(passes) and (passes[-1].a1 is None or abs(passes[-1].a1 - passes[-1].a1alt) > 4)


def _depth_swings(runs: Runs) -> bool:
    """Whether h_x comes back to an earlier value, although the last pass still moved it."""
    *earlier, before, last = [0.0, 0.0, *(each.xu for each in runs.trace.depth_passes)]
    return abs(last - before) > 0.03 * last and last in earlier


def _zone_below_the_bars(runs: Runs) -> bool:
    depths = [each.xu for each in runs.trace.depth_passes]
    return bool(depths) and depths[-1] > runs.old.effective_depth and not _depth_swings(runs)


def _no_hardening(runs: Runs) -> bool:
    beam = runs.old.inputs
    return runs.both_computed and beam.betz < 1.05 * beam.bet02


def _too_narrow(runs: Runs) -> bool:
    """Whether the bars, 10 mm from each side, leave less than DS or 20 mm between them."""
    n, ds = runs.old.n, runs.old.ds
    return n > 1 and (runs.old.inputs.b - 20 - n * ds) / (n - 1) < max(ds, 20)


def _drops_weak_bond(runs: Runs) -> bool:
    """Whether the march along the element has no weak bond, although ATC asks for some."""
    marches, beam = runs.trace.element_marches, runs.old.inputs
    if not runs.old.crack_spacing or beam.atc * beam.ds < runs.old.crack_spacing / 20:
        return False
    return not any(step.near_crack for step in marches[-1])


def _too_little_steel(runs: Runs) -> bool:
    beam = runs.old.inputs
    return beam.na * pi * beam.ds**2 / 4 < 0.000999 * beam.b * runs.old.effective_depth


def _high_shear(runs: Runs) -> bool:
    beam = runs.old.inputs
    moment, shear = beam.bl / 4, 1 / 2  # under a load of 1 at midspan
    return bool(beam.q) and moment / (shear * runs.old.effective_depth) < 3.5


def _steel_outside_the_code(runs: Runs) -> bool:
    return bool(runs.old.eurocode_rotation) and abs(runs.old.inputs.bet02 - 500) > 100


CAUSES = (
    Cause("F1: refined, the steel breaks", "(F1)", _steel_breaks),
    Cause("F2: the search for the second crack breaks off", "(F2)", _search_breaks_off),
    Cause("F3: h_x does not settle", "(F3)", _depth_swings),
    Cause("F4: h_x exceeds h", "(F4)", _zone_below_the_bars),
    Cause("F7: the curve starts as a straight line", "(F7", _straight_line),
    Cause("F8: a march leaves the bond tables", "bond tables, which", _beyond_the_tables),
    Cause("F8: so does the refined bar", "bond tables, which", _refined_beyond_the_tables, True),
    Cause("F8: under 0.1 % steel", "raised above NA", _too_little_steel),
    Cause("F8: KBUND drops the weak bond", "ATC to 0", _drops_weak_bond),
    Cause("F13: the first level is beyond failure", "F13)", _first_level),
    Cause("F15: another pattern, or a margin near 1", "(F15)", _pattern_in_doubt),
    Cause("F16: under 5 % hardening", "(F16)", _no_hardening),
    Cause("Only one method yields", "just as the steel yields", _only_one_yields),
    Cause("One crack", "only one crack", lambda runs: runs.old.crack_pattern == 1),
    Cause("One crack, refined", "only one crack", lambda runs: runs.new.crack_pattern == 1, True),
    Cause("A margin of 0.9 to 1.1", "either crack", lambda runs: _margin_within(runs, 0.1), True),
    Cause("The bars do not fit", "do not fit", _too_narrow),
    Cause("A point load", "unsatisfactory", lambda runs: runs.old.inputs.q),
    Cause("M / (Q h) is below 3.5", "below 3.5", _high_shear),
    Cause("Eurocode 2 does not cover the steel", "400 to 600", _steel_outside_the_code),
)
