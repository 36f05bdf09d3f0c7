"""Six inputs that the report leaves open, each with another choice that could be defended.

docs/accuracy.md gives the grounds, and how far each moves the capacity.
"""

from collections.abc import Callable
from math import log
from typing import Any, NamedTuple

from eifler.inputs import tables
from eifler.inputs.beam import Beam
from eifler.port.common import Grid

AS_GIVEN = "as given"
NO_INTERVAL = "This is no confidence interval. It is six things that we know to be open."
BOND_TABLES = ("tb", "tc", "td", "te")


class Doubt(NamedTuple):
    """One open input. Its label is the field what_if of a Result."""

    label: str
    changes: Callable[[Beam], dict[str, Any]]
    obstacle: Callable[[Beam], str | None] = lambda beam: None  # why it cannot apply


def _power_law(table: Grid) -> Grid:
    """Bond at 0.002 and 0.006 mm from the power law through the entries at 0.01 and 0.03 mm."""

    def bond(slip: float, lower: float, upper: float) -> float:
        return lower * (slip / 0.01) ** (log(upper / lower) / log(3)) if lower else 0.0

    pairs = list(zip(table[3], table[4], strict=True))
    small = [tuple(bond(slip, *pair) for pair in pairs) for slip in (0.002, 0.006)]
    return (table[0], *small, *table[3:])


def _less_bond(table: Grid) -> Grid:
    """Bond at 5 % strain as 0.6 of that at 2.4 %."""
    return tuple((*row[:4], 0.6 * row[3]) for row in table)


def _straight_on(table: Grid) -> Grid:
    """Bond at 5 % strain on the line through 1.6 and 2.4 %, within 0 to 20 N/mm²."""
    reach = (5 - 2.4) / (2.4 - 1.6)
    return tuple((*r[:4], min(max(r[3] + reach * (r[3] - r[2]), 0.0), 20.0)) for r in table)


def _in_each_table(change: Callable[[Grid], Grid]) -> Callable[[Beam], dict[str, Grid]]:
    return lambda beam: {name: change(getattr(beam, name)) for name in BOND_TABLES}


def _no_stirrups(beam: Beam) -> dict[str, Grid]:
    """Tafel 7 with no strain above Eurocode 2's 3.5 ‰. Its last row is k_a, and stays."""
    strains = [tuple(min(strain, 3.5) for strain in row) for row in beam.epsbn[:8]]
    return {"epsbn": (*strains, beam.epsbn[8])}


def _own_slips(beam: Beam) -> str | None:
    if beam.va[:5] != tables.VA[:5]:
        return "VA has other slips than 0, 0.002, 0.006, 0.01 and 0.03 mm"
    for table in (getattr(beam, name) for name in BOND_TABLES):
        if any(lower > upper for lower, upper in zip(table[3], table[4], strict=True)):
            return "a bond table falls between the slips of 0.01 and 0.03 mm"
    return None


def _own_strains(beam: Beam) -> str | None:
    return "E has other strains than 1.6, 2.4 and 5 %" if beam.e[2:] != tables.E[2:] else None


POWER_LAW = Doubt("power law at small slips", _in_each_table(_power_law), _own_slips)
DOUBTS = (
    POWER_LAW,
    Doubt("less bond at 5 % strain", _in_each_table(_less_bond), _own_strains),
    Doubt("bond trend to 5 % strain", _in_each_table(_straight_on), _own_strains),
    Doubt("weak bond, ATC = 2", lambda beam: {"atc": 2.0}),
    Doubt("weak bond, ATC = 3", lambda beam: {"atc": 3.0}),
    Doubt("no stirrups", _no_stirrups),
)
