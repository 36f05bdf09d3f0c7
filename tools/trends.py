"""Eifler's trends on our sample: change one thing in each beam, and see where its capacity goes."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from math import ceil
from statistics import median
from typing import Any

from eifler import Beam, Result, compute_all
from eifler.report.beams import common

STRONGER = 1.25  # the factor on the cube strength


def _tensile_strength(given: Result, factor: float = 1.0) -> dict[str, Any]:
    """BETBZ as eq. 30 gives it for a cube strength that is so many times the beam's."""
    return {"betbz": common(given.inputs).betbz * factor**0.667}


def _less_hardening(given: Result) -> dict[str, Any]:
    midway = (given.inputs.bet02 + given.inputs.betz) / 2
    return {"betz": midway, "m": None, "epsu": given.rupture_strain}


def _deeper(given: Result) -> dict[str, Any]:
    """Half as deep again. The beam is narrower, so that the same bars give the same steel ratio."""
    beam, depth = given.inputs, given.effective_depth
    return {"heiga": 1.5 * depth, "d": beam.d + 0.5 * depth, "b": beam.b / 1.5}


def _only_deeper(given: Result) -> dict[str, Any]:
    """Half as deep again, with the same bars and cover."""
    beam = given.inputs
    return {"d": 1.5 * beam.d, "heiga": beam.heiga + 0.5 * beam.d if beam.heiga else 0}


Change = Callable[[Result], dict[str, Any]]
CHANGES: dict[str, Change] = {
    "A quarter more bars, rounded up": lambda r: {"na": ceil(1.25 * r.n)},
    "A quarter more cube strength": lambda r: {"betaw": STRONGER * r.inputs.betaw},
    "Only the bond of that concrete": lambda r: {"kbund": STRONGER, "kbundr": STRONGER},
    "Only the tensile strength of that concrete": lambda r: _tensile_strength(r, STRONGER),
    "BETZ halfway down to BET02, with the same EPSU": _less_hardening,
    "Half as deep again, with the same bars": _only_deeper,
    "The same, but narrower, to keep the steel ratio": _deeper,
    "ATC = 0: no weak bond beside a crack": lambda r: {"atc": 0},
}
SHEAR_SPANS = (3.6, 5, 7)  # M / (Q h) under the point load


def trend_rows(beams: Sequence[Beam], pool: Executor | None = None) -> Iterator[str]:
    """The rows of the table in docs/findings.md. Every beam starts with a uniform load."""
    given = hinges([replace(beam, q=0) for beam in beams], pool)
    for title, change in CHANGES.items():
        yield _row(title, before_and_after(given, change, pool))
    for ratio in SHEAR_SPANS:
        spans = [replace(each.inputs, bl=2 * ratio * each.effective_depth) for each in given]
        pairs = before_and_after(hinges(spans, pool), lambda _: {"q": 1}, pool)
        yield _row(f"A point load on the same span, with M/(Q h) = {ratio}", pairs)


def bond_rows(beams: Sequence[Beam], pool: Executor | None = None) -> Iterator[str]:
    """The rows of the table on bond: the capacity with twice our bond over that with 0.6 times."""
    given = hinges([replace(beam, q=0) for beam in beams], pool)
    cracked = [each for each in given if each.crack_pattern != 1]  # which have a spacing to hold

    def pairs(is_held: bool) -> list[tuple[Result, Result]]:
        held = [replace(r.inputs, arein=(r.crack_spacing or 0) if is_held else 0) for r in cracked]
        weak, strong = (
            compute_all([replace(beam, kbund=k, kbundr=k) for beam in held], executor=pool)
            for k in (0.6, 2)
        )
        return list(zip(weak, strong, strict=True))

    free, held = pairs(is_held=False), pairs(is_held=True)
    little = [pair for pair in free if pair[0].reinforcement_ratio < 0.002]
    for title, found in (
        ("Steel breaks", ratios(free, "steel")),
        ("The same, with under 0.2 % steel", ratios(little, "steel")),
        ("Steel breaks, spacing held", ratios(held, "steel")),
        ("Concrete crushes", ratios(free, "concrete")),
        ("Concrete crushes, spacing held", ratios(held, "concrete")),
    ):
        counts = len(found), sum(x < 1 for x in found), sum(abs(x - 1) <= 0.1 for x in found)
        spread = f"{median(found):.2f} | {min(found):.2f} to {max(found):.2f}"
        yield f"| {title} | {' | '.join(map(str, counts))} | {spread} |"


def hinges(beams: Sequence[Beam], pool: Executor | None = None) -> list[Result]:
    """The refined results of those beams that yield."""
    return [each for each in compute_all(beams, refined=True, executor=pool) if each.curve]


def before_and_after(
    given: Sequence[Result], change: Change, pool: Executor | None = None
) -> list[tuple[Result, Result]]:
    changed = [replace(each.inputs, **change(each)) for each in given]
    return list(zip(given, compute_all(changed, refined=True, executor=pool), strict=True))


def ratios(pairs: list[tuple[Result, Result]], failure: str) -> list[float]:
    """The new capacity over the old, for the beams that fail in this way before and after."""
    return [
        (after.rotation_capacity or 0) / (before.rotation_capacity or 1)
        for before, after in pairs
        if before.failure == after.failure == failure
    ]


def _row(title: str, pairs: list[tuple[Result, Result]]) -> str:
    """For each kind of failure: how many beams lose, and the median ratio."""
    cells = []
    for failure in ("steel", "concrete"):
        found = ratios(pairs, failure)
        cells.append(f"{sum(ratio < 1 for ratio in found)} of {len(found)} | {median(found):.2f}")
    return f"| {title} | {' | '.join(cells)} |"
