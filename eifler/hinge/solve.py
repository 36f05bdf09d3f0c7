"""Compute one beam, as in 1982 or refined, and say what a user should know about it."""

from collections.abc import Iterator
from dataclasses import replace

from eifler.hinge.results import CurvePoint, FailureMode, Result
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import Beam
from eifler.port import eiff1
from eifler.port.common import Common, NotComputed
from eifler.port.eiar import tension_zone
from eifler.port.trace import Trace

BARS_ADDED = "the number of bars is raised above NA, to make at least 0.1 % steel (F8)"
SERIES_ENDED = "the number of bars stops short of NE, since the steel has reached 1.3 % (F8)"
LAST_SIZE_MISSED = "rounding in DS + DDS leaves out DSN itself; raise DSN a little (F8)"
EXTRAPOLATED = "slip or plastic strain goes beyond the bond tables, which are extrapolated (F8)"
BARS_DO_NOT_FIT = "the bars do not fit the width in one layer, which Eifler did not test"
SIZE_UNTESTED = "the report applies its bond tables only to bars of 8 to 28 mm"
STEEL_FAILURE = "the steel breaks, where 1982 can overstate the capacity (F1); try --refined"
FIRST_LEVEL = (
    "the first stress level is already beyond failure, so the rotation comes from a straight"
    " line and can be far too large (F7, F13)"
)
UNCONVERGED = "the refined capacity has not settled to 1 %; mind its numerical error"


def solve(
    beam: Beam, cards: eiff1.Cards, ds: float, n: int, refined: bool, trace: bool = False
) -> Solved:
    """The result for n bars of diameter ds. cards is the same beam as the port takes it."""
    common = eiff1.common(cards, ds, n)
    blank = Result(
        inputs=beam,
        method="refined" if refined else "1982",
        ds=ds,
        n=n,
        effective_depth=common.h,
        reinforcement_ratio=common.mue,
        notes=tuple(_series_notes(cards, common)),
    )
    record = Trace() if trace else None
    try:
        result, working = _as_in_1982(common, blank, record)
    except NotComputed as stop:
        result, working = replace(blank, reason=str(stop)), None
    if refined:
        try:
            result, working = _refined(common, blank, result, working)
        except NotComputed as stop:
            result, working = replace(blank, reason=str(stop)), None
        except ArithmeticError:
            result, working = replace(blank, reason=eiff1.ARITHMETIC_FAILS), None
    return Solved(result, working, record)


def _as_in_1982(common: Common, blank: Result, trace: Trace | None) -> tuple[Result, Working]:
    hinge = eiff1.eiff1(common, trace)
    rotation = hinge.rotation
    working = Working(hinge.zone, hinge.spacing, rotation.section, rotation.points)
    notes = [STEEL_FAILURE] * (rotation.sigmax >= common.betz)
    notes += [EXTRAPOLATED] * (hinge.spacing.extrapolated or rotation.extrapolated)
    return _filled(blank, common, working, rotation.sigmax, rotation.table[0].s, notes), working


def _refined(
    common: Common, blank: Result, listing: Result, found: Working | None
) -> tuple[Result, Working]:
    from eifler.refined.cracks import crack_spacing
    from eifler.refined.rotation import refine

    notes: list[str] = []
    if found:
        zone, spacing = found.zone, found.spacing
    elif listing.reason == eiff1.BARS_TOO_HIGH:
        raise NotComputed(listing.reason)
    else:
        zone = tension_zone(common)
        spacing, notes = crack_spacing(common, zone)
    solution, error = refine(common, zone, spacing)
    failure = solution.failure
    notes += [EXTRAPOLATED] * (spacing.extrapolated or solution.extrapolated)
    notes += [UNCONVERGED] * (error > 0.01 * solution.rotation(failure.stress))
    working = Working(zone, spacing, solution.section, solution.curve())
    result = _filled(blank, common, working, failure.stress, solution.first_stress, notes)
    return replace(
        result, numerical_error=error, rotation_capacity_1982=listing.rotation_capacity
    ), working


def _filled(
    blank: Result,
    common: Common,
    working: Working,
    failure_stress: float,
    first_stress: float,
    notes: list[str],
) -> Result:
    curve = tuple(
        CurvePoint(p.mm, p.bezm, p.tetag, p.bkruem, p.sigm, max(2 * p.elements - 1, 0))
        for p in working.points
    )
    failure: FailureMode = (
        "no yield" if not curve else "steel" if failure_stress >= common.betz else "concrete"
    )
    # Just beyond BETZ, the line still ends close to the true curve.
    on_the_line = bool(curve) and first_stress >= failure_stress * (
        1.02 if failure == "steel" else 1
    )
    notes += [FIRST_LEVEL] * (on_the_line or failure_stress > common.betz)
    return replace(
        blank,
        crack_spacing=working.spacing.ar,
        failure=failure,
        compression_depth=working.section.xu,
        rotation_capacity=curve[-1].rotation if curve else 0.0,
        curve=curve,
        notes=(*blank.notes, *notes),
    )


def _series_notes(cards: eiff1.Cards, common: Common) -> Iterator[str]:
    """What EIFF1's loops change without a word, and bars unlike those that were tested."""
    ds, n = common.ds, common.n
    if n > cards.na and n == eiff1.first_count(cards, ds, common.h):
        yield BARS_ADDED
    if common.mue >= eiff1.MUEG and n + eiff1.count_step(cards, ds, common.h) <= cards.ne:
        yield SERIES_ENDED
    if ds < cards.dsn < ds + cards.dds < cards.dsn + 1e-9:
        yield LAST_SIZE_MISSED
    # A clear distance of DS and at least 20 mm, and the least cover at each side.
    if n * ds + (n - 1) * max(ds, 20.0) + 2 * 10.0 > common.b:
        yield BARS_DO_NOT_FIT
    if not 8 <= ds <= 28:
        yield SIZE_UNTESTED
