"""The measured bond laws (Tafel A9, A10) and their tanh approximations (Tafel 3).

Slips are in mm, plastic steel strains are pure numbers, and stresses are in N/mm² for a cube
strength of 30 N/mm².
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from math import pi, sin, tanh

from eifler.inputs import tables
from eifler.inputs.errors import DeckError
from eifler.inputs.wrapped import require_plain
from eifler.port.common import BondTable, NotComputed, Row
from eifler.port.eitau import eitau

TESTED_STRAINS = tables.E[:4]
TESTED_SLIPS = (tables.VA[0], *tables.VA[3:22])  # the rows that the report prints

# Tafel A10, top-cast bars, at plastic strains of 0 and 2.4 %. The hinge program has no use for it.
_TOP_CAST = {
    0.0: "0 0.8 1.4 1.8 2.1 2.4 2.7 3.0 3.4 3.9 4.2 4.3 4.3 4.3 4.3 4.3 4.3 4.4 4.4 0",
    0.024: "0 0.4 0.5 0.6 0.7 0.9 1.2 1.5 2.0 2.4 2.8 3.2 3.7 4.2 4.4 4.7 4.8 5.0 5.1 5.3",
}


def table_stress(slip: float, strain: float, table: BondTable, cube_strength: float) -> float:
    """The bond stress from a shipped table, with EITAU's rounding below zero taken as zero."""
    try:
        return eitau(slip, strain, table, cube_strength)
    except NotComputed:
        return 0.0


@dataclass(frozen=True)
class BondLaw:
    """One series of pull-out tests; bond_law returns it."""

    name: str
    strains: Row  # at which it was tested
    slip_limits: Row  # v_Grenz of Tafel 3, for each of these strains
    _coefficients: Callable[[float], tuple[float, float, float]]
    _table: BondTable | None = None  # None for top-cast bars

    def __repr__(self) -> str:
        return f"BondLaw({self.name.replace('Ø', 'dia')})"  # cp437 has no Ø

    def measured(self, slip: float, plastic_strain: float) -> float:
        """The mean of the tests, interpolated as EITAU does. Raises DeckError beyond them.

        Below a slip of 0.01 mm, bottom-cast bars have the two entries fitted to Bild 60.
        """
        require_plain(slip)
        self._check_strain(plastic_strain)
        if not 0 <= slip <= TESTED_SLIPS[-1]:
            raise DeckError(f"slip {slip:g} is outside the tests, 0 to {TESTED_SLIPS[-1]:g} mm")
        if self._table:
            return table_stress(slip, plastic_strain, self._table, 30.0)
        from numpy import interp

        column = [float(stress) for stress in _TOP_CAST[plastic_strain].split()]
        return float(interp(slip, TESTED_SLIPS, column))

    def slip_limit(self, plastic_strain: float) -> float:
        """How far the tanh law holds; between two tested strains, the smaller limit."""
        self._check_strain(plastic_strain)
        upper = bisect_left(self.strains, plastic_strain)
        lower = upper if self.strains[upper] == plastic_strain else upper - 1
        return min(self.slip_limits[lower], self.slip_limits[upper])

    def tanh(self, slip: float, plastic_strain: float) -> float:
        """a tanh(b v^c) of Tafel 3. Raises DeckError beyond its limit of validity."""
        require_plain(slip)
        limit = self.slip_limit(plastic_strain)
        if not 0 <= slip <= limit:
            raise DeckError(f"slip {slip:g} is outside the tanh law, valid from 0 to {limit:g} mm")
        a, b, c = self._coefficients(plastic_strain)
        return a * tanh(b * slip**c)

    def _check_strain(self, strain: float) -> None:
        require_plain(strain)
        if not self._table and strain not in self.strains:  # section 5.3.2: two are too few
            raise DeckError("top-cast bars were tested at plastic strains of 0 and 0.024 only")
        if not 0 <= strain <= self.strains[-1]:
            raise DeckError(f"plastic strain {strain:g} is outside the tests, 0 to 0.024")


_LAWS = {  # by diameter, near a crack, top-cast
    (10, False, False): BondLaw(
        "Ø 10, away from a crack",
        TESTED_STRAINS,
        (1.2, 1.6, 1.6, 1.6),
        lambda e: (9.96 - 200 * e, 2.64 - 29.0 * e, 0.41 + 0.37 * sin(e / 0.04 * pi)),
        BondTable(tables.VA, tables.E, tables.TB),
    ),
    (10, True, False): BondLaw(
        "Ø 10, beside a crack",
        TESTED_STRAINS,
        (0.2, 0.4, 0.8, 1.0),
        lambda e: (3.35 + 17.1 * e, 0.04 / (0.0035 + e), 0.79 - 9.21 * e),
        BondTable(tables.VA, tables.E, tables.TC),
    ),
    (16, False, False): BondLaw(
        "Ø 16, away from a crack",
        TESTED_STRAINS,
        (1.2, 0.8, 1.8, 2.0),
        lambda e: (9.69 - 110 * e, 3.31 - 88.6 * e, 0.8),
        BondTable(tables.VA, tables.E, tables.TD),
    ),
    (16, True, False): BondLaw(
        "Ø 16, beside a crack",
        TESTED_STRAINS,
        (0.1, 0.4, 0.4, 0.8),
        lambda e: (3.58 - 4.69 * e, 0.05 / (0.0025 + e), 0.834 - 9.3 * e),
        BondTable(tables.VA, tables.E, tables.TE),
    ),
    (16, False, True): BondLaw(
        "Ø 16, top-cast",
        (0.0, 0.024),
        (0.8, 2.5),
        lambda e: (5.50, 0.94, 0.670) if e else (4.35, 2.70, 0.610),
    ),
}
BOTTOM_CAST = tuple(law for (_, _, top_cast), law in _LAWS.items() if not top_cast)


def bond_law(ds: int, *, near_crack: bool = False, top_cast: bool = False) -> BondLaw:
    """The law for bars of 10 or 16 mm. Raises DeckError for a case that was not tested."""
    require_plain(ds)
    if (law := _LAWS.get((ds, near_crack, top_cast))) is None:
        raise DeckError("the tests cover 10 and 16 mm, and top-cast only 16 mm away from a crack")
    return law
