"""Notes on a beam's input that is legal but doubtful. Each rule names the inputs that it needs."""

from math import log

from eifler.inputs import tables
from eifler.inputs.errors import in_words
from eifler.inputs.steel import rupture_strain
from eifler.port.common import Grid, Row

BRITTLE = 0.02  # a strain at BETZ below this gets a note; class A has 0.025
LEAST_SPACING = 30.0  # mm; of a smaller spacing, given or measured, we ask whether it is in cm


def _cube_strength_in_table(betaw: float, bw: Row) -> str | None:
    if not bw[0] <= betaw <= bw[-1]:
        span = f"{bw[0]:g} to {bw[-1]:g} N/mm2"
        return f"BETAW lies beyond Tafel 7 ({span}), so that table is extrapolated (F8)"
    return None


def _tables_start_at_zero(va: Row, e: Row, ro: Row) -> str | None:
    if va[0] or e[0] or ro[0]:
        return "VA, E or RO starts above zero, so the table is extrapolated below it (F8)"
    return None


def own_bond_tables(tb: Grid, tc: Grid, td: Grid, te: Grid, va: Row, e: Row) -> str | None:
    """Name the bond tables that differ from ours, and say how they are read."""
    theirs = {"TB": tb, "TC": tc, "TD": td, "TE": te, "VA": va, "E": e}
    names = [name for name, table in theirs.items() if table != getattr(tables, name)]
    if not names:
        return None
    return (
        f"{in_words(names)} {'differs' if len(names) == 1 else 'differ'} from ours. A bond table"
        f" has 23 rows, of which the report leaves out {tables.LEFT_OUT['va']}. Its stresses are"
        " for a cube strength of 30, and get multiplied by BETAW/30"
    )


def _bond_at_zero_slip(tb: Grid, tc: Grid, td: Grid, te: Grid, va: Row) -> str | None:
    theirs = {"TB": tb, "TC": tc, "TD": td, "TE": te}
    names = [name for name, table in theirs.items() if any(table[0])]
    if va[0] or not names:
        return None
    return f"there is bond at zero slip, in row 1 of {in_words(names)}. {by_rows(names[0])}"


def by_rows(name: str) -> str:
    """How to give a table row by row."""
    return (
        f"In a deck, values run down the columns; to give them row by row, write {name}(1,:) = ...,"
        f" {name}(2,:) = ..."
    )


def _idle_weak_bond(atc: float, kbundr: float, tc: Grid, te: Grid) -> str | None:
    if atc == 0 and (kbundr != 1 or tc != tables.TC or te != tables.TE):
        return "ATC = 0 leaves no length of weak bond, so the element takes no KBUNDR, TC or TE"
    return None


def _odd_spacing(arein: float, bl: float) -> str | None:
    if not arein:
        return None
    if arein < LEAST_SPACING:
        return "AREIN is below 30 mm. Is it in cm? It is taken in mm"
    if arein > bl:
        return "AREIN is above BL, so the cracks are further apart than the supports"
    if arein > bl / 2:
        return "AREIN is over half of BL, so only the middle crack lies between the supports"
    return None


def _idle_tensile_strength(betbz: float | None, arein: float) -> str | None:
    if betbz and arein:
        return "AREIN takes the place of the search for cracks, so BETBZ has no effect on them"
    return None


def _close_loads(abst: float) -> str | None:
    if 0 < abst < 30:
        return "ABST is below 30 mm, so the two loads act like one. Is it in m? It is taken in mm"
    return None


def mild_steel(bet02: float) -> str | None:
    if bet02 < 300:
        return (
            "the listing has no plastic strain below 300 N/mm2, so the method does not suit a"
            " BET02 below that"
        )
    return None


def _endless_steel(m: float | None, betz: float, bet02: float) -> str | None:
    if m is not None and m * log(betz / bet02) > log(0.3 / 0.002):
        return "M lets the steel stretch by over 30 % before BETZ; EPSU sets that strain directly"
    return None


def _brittle_steel(
    m: float | None, epsu: float | None, betz: float, bet02: float, es: float
) -> str | None:
    strain = rupture_strain(bet02, betz, es, m, epsu)
    if strain >= BRITTLE:
        return None
    mend = "check EPSU" if epsu else "M fits only one pair of strengths, so give EPSU instead"
    return f"the steel breaks at a strain of only {100 * strain:.2f} % (class A: 2.5 %); {mend}"


def _point_load(q: int) -> str | None:
    if q:
        return "Q = 1: section 16 of the report calls its treatment of a point load unsatisfactory"
    return None


def _weak_bond(kbund: float, atc: float) -> str | None:
    if kbund <= 0.5 and atc:
        return (
            "as in 1982, KBUND at or below 0.5 sets ATC to 0, whatever the heading says (F8). A"
            " converged result keeps ATC"
        )
    return None


def _no_bond_beside_a_crack(kbundr: float, atc: float, arein: float) -> str | None:
    if kbundr <= 0.5 and atc and not arein:
        return (
            "with KBUNDR at or below 0.5, Eifler's search for cracks takes the length ATC to have"
            " no bond at all. So the spacing jumps at 0.5, and is the same for all lower values"
        )
    return None


def _idle_step(dds: float) -> str | None:
    if dds <= 0:
        return "with DDS at or below 0 the listing loops for ever; DS is run once (F8)"
    return None


def _idle_count(ne: int | None, na: int) -> str | None:
    if ne is not None and ne < na:
        return "NE is below NA, so only the first bar count is run"
    return None


def _long_step(ds: float, dds: float, dsn: float | None) -> str | None:
    if dsn is not None and ds < dsn < ds + dds - 1e-9:
        return "the step DDS passes DSN, so only the first diameter is run"
    return None


def _long_count_step(na: int, ndnein: int, ne: int | None) -> str | None:
    if ne is not None and na < ne < na + ndnein:
        return "the step NDNEIN passes NE, so only the first bar count is run"
    return None


def _short_span(bl: float, d: float) -> str | None:
    if bl < 2 * d:
        return "BL is under twice D: a deep beam, outside the method, or a span not in mm"
    return None


def _long_span(bl: float, d: float) -> str | None:
    if bl > 60 * d:
        return "BL is over 60 times D, which no real beam or slab is; are both in mm?"
    return None


def _no_cover(heiga: float, ds: float, d: float) -> str | None:
    if heiga + ds / 2 > d:
        return "HEIGA leaves the bars sticking out of the section; it reaches to their centre"
    return None


def _odd_strain(epsu: float | None) -> str | None:
    if epsu and epsu > 0.3:
        return "EPSU is over 30 %, which no bar reaches; 5 % is written 0.05"
    return None


def _odd_modulus(es: float) -> str | None:
    if not 150_000 <= es <= 250_000:
        return "ES is far from the modulus of steel, about 200000 N/mm2"
    return None


def _odd_tensile_strength(betbz: float | None, betaw: float) -> str | None:
    if betbz and betbz > betaw / 5:
        return "BETBZ is over a fifth of BETAW; it is the tensile strength, mostly 1.5 to 3 N/mm2"
    if betbz and betbz < 0.5:
        return "BETBZ is below 0.5. Is it in kN/cm2? It is taken in N/mm2, and is mostly 1.5 to 3"
    return None


def _soft_concrete(eb: float) -> str | None:
    if eb < 10_000:
        return "EB is far below the modulus of concrete, about 30000 N/mm2. Is it in kN/cm2?"
    return None


def _odd_mean_stress(alphaw: float) -> str | None:
    if alphaw < 0.4:
        return "ALPHAW is below 0.4; it is the mean stress at crushing / BETAW, about 0.7"
    if alphaw > 1:
        return "ALPHAW is above 1; it is no safety factor, but the mean stress / BETAW, about 0.7"
    return None


def _odd_bond(kbund: float, kbundr: float) -> str | None:
    if max(kbund, kbundr) > 2:
        return "KBUND or KBUNDR is above 2; they are factors on the measured bond, not stresses"
    return None


BEAM_ADVICE = (
    _cube_strength_in_table,
    _tables_start_at_zero,
    own_bond_tables,
    _bond_at_zero_slip,
    _endless_steel,
    _brittle_steel,
    _point_load,
    _weak_bond,
    _no_bond_beside_a_crack,
    _idle_step,
    _idle_count,
    _long_step,
    _long_count_step,
    _short_span,
    _long_span,
    _no_cover,
    _odd_strain,
    _odd_modulus,
    _odd_tensile_strength,
    _odd_mean_stress,
    _odd_bond,
    _idle_weak_bond,
    _odd_spacing,
    _idle_tensile_strength,
    _close_loads,
    mild_steel,
    _soft_concrete,
)
