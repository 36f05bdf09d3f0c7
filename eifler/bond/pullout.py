"""&AUSZIEH: a bar pulled out of a long block (section 6.5, Bild 27 and 28)."""

from dataclasses import dataclass
from math import log

from eifler.bond.laws import table_stress
from eifler.charts.chart import Band, Line, Panel
from eifler.inputs import tables
from eifler.inputs.advice import mild_steel
from eifler.inputs.beam import hardening
from eifler.inputs.checks import checked
from eifler.inputs.declare import MM, NUMBER, STRAIN, STRESS, input_field, result_field
from eifler.inputs.further import FurtherGroup, Outcome
from eifler.port.common import BondTable, plastic_strain
from eifler.port.eitau import beyond_table

POSITION = "distance from the free end [mm]"
BAR_BREAKS = (
    "the bar breaks inside the block before its free end slips this far. The march ends there, and"
    " the values are those of that place. The report's own test is such a case: it is not"
    " reproduced (docs/bond.md)."
)
TABLES_EXTENDED = "slip or strain goes beyond the bond tables, which are extended."


@dataclass(frozen=True)
class Interval:
    """One step of the march: slip and bond at its start, stress and strain to its end (Bild 27)."""

    position: float = result_field("of its end, from the free end of the bar", MM)
    slip: float = result_field("slip", MM)
    bond_stress: float = result_field("bond stress", STRESS)
    steel_stress: float = result_field("steel stress", STRESS)
    plastic_strain: float = result_field("plastic steel strain", STRAIN)


@dataclass(frozen=True, kw_only=True)
class PullOut(Outcome):
    inputs: "Auszieh"
    steel_stress: float = result_field("at the loaded end, or where the bar breaks", STRESS)
    plastic_strain: float = result_field("at the same place", STRAIN)
    slip: float = result_field("at the same place", MM)
    rupture_position: float | None = result_field(
        "where the stress reaches BETZ, from the free end", MM
    )

    def panels(self) -> list[Panel]:
        test, end = self.inputs, self.rupture_position
        bands = []
        if test.atc > 0:
            bands.append(Band("weak bond", max(test.lv - test.atc * test.ds, 0), test.lv))
        if end:
            bands.append(Band("the bar breaks", end, end))

        def along(y_label: str, name: str, *guides: Line, factor: float = 1.0) -> Panel:
            values = [getattr(point, name) * factor for point in self.curve]
            line = Line("computed", [point.position for point in self.curve], values)
            return Panel(POSITION, y_label, [line, *guides], bands=bands)

        strength = Line("tensile strength", (0, test.lv), (test.betz,) * 2, "guide")
        return [
            along("steel stress [N/mm²]", "steel_stress", strength),
            along("plastic strain [%]", "plastic_strain", factor=100),
            along("bond stress [N/mm²]", "bond_stress"),
            along("slip [mm]", "slip"),
        ]


def _steel_law_holds(
    m: float, bet02: float, betz: float, lv: float, ds: float, betaw: float
) -> str | None:
    """Refuse a steel whose strain overflows under the greatest bond of the tables."""
    greatest = 4 * lv / ds * max(map(max, tables.TB)) * betaw / 30
    if m * log(min(greatest, betz) / bet02) > 600:
        return f"M = {m:g} is too steep for a bar this long: its strain would overflow"
    return None


def _mostly_weak(lv: float, atc: float, ds: float) -> str | None:
    if atc * ds > lv / 2:
        return "most of LV lies within ATC x DS, and so has the weak bond of a bar beside a crack"
    return None


@checked
class Auszieh(FurtherGroup):
    """A pull-out test. The defaults are specimen 391: bar 31 of Tafel A4, mix 25a of Tafel A2."""

    group = "AUSZIEH"
    title = "Long pull-out test (Eifler 1983, section 6.5)"

    ds: float = input_field("bar diameter", MM, 3, 100, default=16.0)
    lv: float = input_field("bonded length", MM, 10, 5000, default=450.0)
    v0: float = input_field("slip at the free end", MM, 1e-6, 3, default=0.13)
    betaw: float = input_field("cube strength", STRESS, 5, 150, default=28.7)
    bet02: float = input_field("0.2 % proof stress", STRESS, 100, 2000, default=417.0)
    betz: float = input_field("tensile strength of the steel", STRESS, 100, 2500, default=533.0)
    # The report does not state m. This one gives its strain of 0.04 at BETZ (section 15.3).
    m: float = input_field("exponent of the steel law, eq. 3", NUMBER, 1, 1000, default=11.9)
    es: float = input_field("modulus of the steel", STRESS, 30_000, 400_000, default=210000.0)
    atc: float = input_field(
        "length of weak bond at the loaded end / DS", NUMBER, 0, 25, default=4.5
    )
    nint: int = input_field("number of intervals", NUMBER, 1, 10_000, default=45, whole=True)

    rules = (hardening, _steel_law_holds)
    advice = (_mostly_weak, mild_steel)

    def compute(self) -> PullOut:
        """March from the free end, where the stress is zero and the slip was measured."""
        far, near = (
            BondTable(tables.VA, tables.E, table)
            for table in ((tables.TD, tables.TE) if self.ds > 12 else (tables.TB, tables.TC))
        )
        step, border = self.lv / self.nint, self.lv - self.atc * self.ds
        slip, stress, plastic = self.v0, 0.0, 0.0
        curve, extrapolated = [], False
        for index in range(self.nint):
            start, end = index * step, (index + 1) * step
            laws = [far] if end <= border else [near] if start >= border else [far, near]
            bond = sum(table_stress(slip, plastic, law, self.betaw) for law in laws) / len(laws)
            extrapolated = extrapolated or beyond_table(slip, plastic, far)
            stress = min(stress + 4 * step / self.ds * bond, self.betz)
            plastic = plastic_strain(stress, self.bet02, self.m)
            curve.append(Interval(end, slip, bond, stress, plastic))
            slip += (stress / self.es + plastic) * step
            if stress == self.betz:
                break
        broken = stress == self.betz
        warnings = [BAR_BREAKS] if broken else []
        if extrapolated:
            warnings.append(TABLES_EXTENDED)
        return PullOut(
            inputs=self,
            steel_stress=stress,
            plastic_strain=plastic,
            slip=slip,
            rupture_position=curve[-1].position if broken else None,
            curve=tuple(curve),
            warnings=tuple(warnings),
        )
