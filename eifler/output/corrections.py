"""The table beside a printout of 1982: its doubtful beams, with their other capacities."""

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
    other: str  # with the other crack pattern, if that may occur
    error: float  # as a share of the converged capacity; it picks the worst beams


def correction_of(label: str, printed: Result, converged: Result) -> Correction:
    new, other = converged.rotation_capacity, converged.other_rotation_capacity
    doubts = [printed.rotation_capacity or 0.0, *([] if other is None else [other])]
    error = max(abs(each - new) for each in doubts) / new if new else inf
    answer = f"not computed: {converged.reason}" if converged.reason else _capacity(converged)
    if converged.n != printed.n:
        answer += f", with NA = {converged.n} as typed"
    return Correction(
        label, _capacity(printed), answer, "" if other is None else f"{other:.4f}", error
    )


def _capacity(result: Result) -> str:
    if result.rotation_capacity is None:
        return "not computed"
    return f"{result.rotation_capacity:.4f} {result.failure}"


class Corrections:
    """Counts the doubtful beams of a run, and keeps the worst in their order."""

    def __init__(self) -> None:
        self._count = 0
        self._listed: list[Correction] = []

    def add(self, correction: Correction) -> None:
        self._count += 1
        self._listed.append(correction)
        if len(self._listed) > MOST_LISTED:
            self._listed.remove(min(reversed(self._listed), key=lambda each: each.error))

    def lines(self, beam_count: int) -> list[str]:
        """The table with its opening sentence; nothing if there is no such beam."""
        if not self._count:
            return []
        opening = (
            f"for {self._count} of {beam_count} beams the printed result is missing,"
            f" over {100 * FAR_OFF:g} % off, or in doubt"
        )
        if self._count > len(self._listed):
            opening += f". These are the worst {len(self._listed)}; the CSV has all"
        other = "OTHER CRACK PATTERN, RAD" if any(row.other for row in self._listed) else ""
        rows = [Correction("BEAM", "PRINTED, RAD", "CONVERGED, RAD", other, 0.0), *self._listed]
        width = max(len(row.beam) for row in rows)
        before_other = max((len(row.converged) for row in rows if row.other), default=0)
        lines = [f"{opening}:"]
        for row in rows:
            cells = row.beam.ljust(width), row.printed.ljust(15), row.converged.ljust(before_other)
            lines.append("  " + "   ".join([*cells, row.other]).rstrip())
        return lines
