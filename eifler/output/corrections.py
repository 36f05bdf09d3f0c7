"""The table beside a printout of 1982: its far-off beams, with their converged capacities."""

from math import inf
from typing import NamedTuple

from eifler.hinge.far_off import FAR_OFF
from eifler.hinge.results import Result

MOST_LISTED = 12


class Correction(NamedTuple):
    """One line of the table."""

    beam: str
    printed: str
    converged: str
    error: float  # as a share of the converged capacity; it picks the worst beams


def correction_of(label: str, printed: Result, converged: Result) -> Correction:
    old, new = printed.rotation_capacity or 0.0, converged.rotation_capacity
    error = abs(old - new) / new if new else inf
    answer = f"not computed: {converged.reason}" if converged.reason else _capacity(converged)
    if converged.n != printed.n:
        answer += f", with NA = {converged.n} as typed"
    return Correction(label, _capacity(printed), answer, error)


def _capacity(result: Result) -> str:
    if result.rotation_capacity is None:
        return "not computed"
    return f"{result.rotation_capacity:.4f} {result.failure}"


class Corrections:
    """Counts the far-off beams of a run, and keeps the worst in their order."""

    def __init__(self) -> None:
        self._count = 0
        self._listed: list[Correction] = []

    def add(self, correction: Correction) -> None:
        self._count += 1
        self._listed.append(correction)
        if len(self._listed) > MOST_LISTED:
            self._listed.remove(min(reversed(self._listed), key=lambda each: each.error))

    def lines(self, beam_count: int) -> list[str]:
        """The table with its opening sentence; nothing if no beam is far off."""
        if not self._count:
            return []
        opening = (
            f"for {self._count} of {beam_count} beams the printed capacity is over"
            f" {100 * FAR_OFF:g} % off, fails in another way, or is missing"
        )
        if self._count > len(self._listed):
            opening += f". These are the worst {len(self._listed)}; the CSV has all"
        rows = [Correction("BEAM", "PRINTED, RAD", "CONVERGED, RAD", 0.0), *self._listed]
        width = max(len(row.beam) for row in rows)
        table = [f"  {row.beam:<{width}}   {row.printed:<15}   {row.converged}" for row in rows]
        return [f"{opening}:", *table]
