"""Eifler's trends on our sample: change one thing in each beam, and see where its capacity goes."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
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


CHANGES: dict[str, Callable[[Result], dict[str, Any]]] = {
    "A quarter more steel, in a narrower beam": lambda r: {"b": r.inputs.b / 1.25},
    "A quarter more cube strength": lambda r: {"betaw": STRONGER * r.inputs.betaw},
    "Only the bond of that concrete": lambda r: {"kbund": STRONGER, "kbundr": STRONGER},
    "Only the tensile strength of that concrete": lambda r: _tensile_strength(r, STRONGER),
    "Half the hardening, with the same strain at rupture": _less_hardening,
    "Half as deep again, with the same span": _deeper,
    "Half as deep and as long again": lambda r: _deeper(r) | {"bl": 1.5 * r.inputs.bl},
    "No weak bond beside a crack": lambda r: {"atc": 0},
    "A point load in place of a uniform one": lambda r: {"q": 1},
}


def trend_rows(beams: Sequence[Beam], pool: Executor | None = None) -> Iterator[str]:
    """The rows of the table in docs/findings.md. Every beam starts with a uniform load."""
    uniform = [replace(beam, q=0) for beam in beams]
    given = [each for each in compute_all(uniform, refined=True, executor=pool) if each.curve]
    for title, change in CHANGES.items():
        changed = [replace(each.inputs, **change(each)) for each in given]
        pairs = list(zip(given, compute_all(changed, refined=True, executor=pool), strict=True))
        cells = [_cells(pairs, failure) for failure in ("steel", "concrete")]
        yield f"| {title} | {' | '.join(cells)} |"


def _cells(pairs: list[tuple[Result, Result]], failure: str) -> str:
    """Of the beams that fail in this way before and after: how many lose, and the median ratio."""
    ratios = [
        (after.rotation_capacity or 0) / (before.rotation_capacity or 1)
        for before, after in pairs
        if before.failure == after.failure == failure
    ]
    return f"{sum(ratio < 1 for ratio in ratios)} of {len(ratios)} | {median(ratios):.2f}"
