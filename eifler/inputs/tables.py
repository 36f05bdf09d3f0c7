"""The default tables, from tables.nml."""

from pathlib import Path

import f90nml

from eifler.port.common import Grid, Row

_GROUPS = f90nml.reads(Path(__file__).with_name("tables.nml").read_text(encoding="ascii"))


def _axis(group: str, name: str) -> Row:
    return tuple(map(float, _GROUPS[group][name]))


def _grid(group: str, name: str) -> Grid:
    columns = _GROUPS[group][name]
    return tuple(tuple(map(float, row)) for row in zip(*columns, strict=True))


RO, BW = _axis("beton", "ro"), _axis("beton", "bw")
EPSBN = _grid("beton", "epsbn")
VA, E = _axis("verbund", "va"), _axis("verbund", "e")
TB, TC, TD, TE = (_grid("verbund", name) for name in ("tb", "tc", "td", "te"))

# The entries of an axis that the report does not print, counted from 1.
LEFT_OUT = {"va": "2, 3 and 23", "e": "5"}


def bond_tables_for(ds: float) -> tuple[str, str]:
    """The names of the tables that a bar takes: away from a crack, and beside it (EIFF1 103)."""
    return ("TD", "TE") if ds > 12 else ("TB", "TC")
