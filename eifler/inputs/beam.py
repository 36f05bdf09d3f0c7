"""The checked input of the hinge program: Tafel 6 of the report."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import isclose
from operator import attrgetter, is_, itemgetter, ne
from typing import Any

from eifler.inputs import tables
from eifler.inputs.advice import BEAM_ADVICE, by_rows
from eifler.inputs.checks import Inputs, checked, varied
from eifler.inputs.declare import MM, NUMBER, STRAIN, STRESS, explained, input_field, specs
from eifler.inputs.errors import in_words
from eifler.inputs.hints import BEAM_HINTS, bars_of_a_mesh, modulus_of_steel, strength_as_ratio
from eifler.inputs.method import Method
from eifler.inputs.steel import steel_exponent
from eifler.port.common import BondTable, Common, Grid, Row, StrainTable
from eifler.port.eiff1 import Cards, common, effective_depth, steel_ratio

MOST_BARS = 1_000_000


def hardening(betz: float, bet02: float) -> str | None:
    if betz / bet02 <= 1.0:
        return f"BETZ = {betz:g} must be above BET02 = {bet02:g}"
    return None


def _one_steel_law(epsu: float | None, m: float | None) -> str | None:
    if epsu is None and m is None:
        return "M (exponent of the steel law) or EPSU (strain at BETZ) is missing from &BEWEHRUNG"
    if epsu is not None and m is not None:
        return "both M and EPSU are given; keep one, since M follows from EPSU"
    return None


def _strain_at_strength(epsu: float | None, betz: float, es: float) -> str | None:
    least = betz / es + 0.002
    if epsu is not None and epsu <= least:
        bound = f"{least:.4g}, the elastic strain at BETZ plus 0.002"
        return f"EPSU = {epsu:g} must be above {bound}; it is the steel's strain, such as 0.05"
    return None


def _given_depth(heiga: float, d: float) -> str | None:
    if heiga >= d:
        return f"HEIGA = {heiga:g} (effective depth) must be below D = {d:g}"
    if 0 < heiga < d / 5:
        return f"HEIGA = {heiga:g} is under a fifth of D = {d:g}; give the effective depth in mm"
    return None


def _room_for_bars(d: float, heiga: float, ds: float, dsn: float | None) -> str | None:
    largest = max(ds, dsn or ds)
    if effective_depth(d, heiga, largest) <= 0:
        return f"D = {d:g} mm leaves no room for bars of {largest:g} mm and their cover"
    return None


def _room_for_steel(na: int, ds: float, dsn: float | None, b: float, d: float) -> str | None:
    largest = max(ds, dsn or ds)
    if steel_ratio(max(na, 1), largest, b, d) >= 1:
        return f"NA = {na} bars of {largest:g} mm have more area than the whole section"
    return None


def _last_diameter(dsn: float | None, ds: float) -> str | None:
    if dsn is not None and dsn < ds:
        return f"DSN = {dsn:g} (last diameter) is below DS = {ds:g}; leave it out for one diameter"
    return None


def _diameter_step(dds: float, dsn: float | None, ds: float) -> str | None:
    if dsn is not None and dsn > ds and dsn + dds <= dsn:
        return f"DDS = {dds:g} never gets from DS = {ds:g} to DSN = {dsn:g}; make it positive"
    return None


def _utilisations(ro: Row) -> str | None:
    for j in range(1, 9):
        if ro[j] < ro[j - 1] or (ro[j] == ro[j - 1] and j < 8):
            return f"RO({j + 1}) = {ro[j]:g} must rise above RO({j}) = {ro[j - 1]:g}"
    if ro[7] < 1:
        return f"RO(8) = {ro[7]:g} must reach 1: row 8 of EPSBN is the strain at crushing"
    return None


def _concrete_table(epsbn: Grid) -> str | None:
    for i, k_a in enumerate(epsbn[8], 1):
        if not (0.1 <= k_a < 1 or 100 <= k_a < 1000):
            return f"EPSBN(9,{i}) = {k_a:g} is k_a; write it like 0.494 or 494"
    for j, row in enumerate(epsbn[1:8], 2):
        for i, strain in enumerate(row, 1):
            if not 0.05 <= strain <= 50:
                return f"EPSBN({j},{i}) = {strain:g} is outside 0.05 to 50; give it in per mille"
    return None


def _tables_for_own_axes(
    va: Row,
    e: Row,
    tb: Grid,
    tc: Grid,
    td: Grid,
    te: Grid,
    ds: float,
    dsn: float | None,
    atc: float,
) -> str | None:
    """Refuse a bar that would read one of our bond tables at the slips of the user's own law."""
    if va is tables.VA and e is tables.E:
        return None
    axes = {"VA": (va, tables.VA), "E": (e, tables.E)}
    own = [name for name, pair in axes.items() if sum(map(ne, *pair)) > len(pair[0]) / 2]
    given = {"TB": tb, "TC": tc, "TD": td, "TE": te}
    ours = [name for name, table in given.items() if table == getattr(tables, name)]
    taken = set()
    for size in (ds, dsn or ds):
        away, beside = tables.bond_tables_for(size)
        taken |= {away, beside} if atc else {away}
    missing = [name for name in ours if name in taken]
    if own and missing and len(ours) < len(given):
        return (
            f"{in_words(own)} of your own would also hold for our {in_words(missing)}, which these"
            f" bars take; give {in_words(missing)} too"
        )
    return None


def _typed_by_rows(tb: Grid, tc: Grid, td: Grid, te: Grid) -> str | None:
    """Refuse a bond table whose first row, of five zeros, has run down its first column."""
    for name, table in {"TB": tb, "TC": tc, "TD": td, "TE": te}.items():
        if any(table[0]) and not any(row[0] for row in table[:5]):
            cause = f"{name} seems to be typed row by row, which puts bond at zero slip"
            return f"{cause}. {by_rows(name)}"
    return None


def _two_loads(abst: float, q: int, bl: float) -> str | None:
    if abst and not q:
        return "ABST (distance between two loads) needs Q = 1, which chooses point loads"
    if abst >= bl:
        return f"ABST = {abst:g} (distance between two loads) must be below the span BL = {bl:g}"
    return None


_balken = partial(input_field, group="BALKEN")
_beton = partial(input_field, group="BETON")
_bewehrung = partial(input_field, group="BEWEHRUNG")
_verbund = partial(input_field, group="VERBUND")
_count = partial(_bewehrung, unit=NUMBER, low=0, high=MOST_BARS, whole=True)
_bond = partial(_verbund, unit=STRESS, low=0, high=1000, shape=(23, 5))
_switch = partial(input_field, unit=NUMBER, low=0, high=1, default=0, whole=True, group="STEUERUNG")


@explained
@checked
class Beam(Inputs):
    """A beam, by the names of a deck in lower case. Units are N and mm.

    Required: b, d, bl, betaw, bet02, betz, ds, na, and one of epsu or m. With dsn or ne it
    stands for a series of beams, as in a deck. Raises DeckError for input that a deck could
    not hold either.

    A bond table has 23 rows, of which the report leaves out 2, 3 and 23, and 5 columns, of which
    it leaves out the last. Its stresses are for a cube strength of 30, and get multiplied by
    BETAW/30. Give it as a sequence of rows. In a deck, values run down the columns.
    """

    b: float = _balken("width", MM, 40, 100_000, example=320.0)
    d: float = _balken("overall depth", MM, 40, 20_000, example=320.0)
    bl: float = _balken("span", MM, 100, 200_000, example=3750.0)
    heiga: float = _balken(
        "effective depth; 0 takes the cover of DIN 1045",
        MM,
        10,
        20_000,
        default=0.0,
        or_zero=True,
        example=297.0,
    )
    abst: float = _balken(
        "with Q = 1, distance between two equal loads; not in 1982", MM, 0, 200_000, default=0.0
    )

    betaw: float = _beton("mean cube strength", STRESS, 5, 150, example=31.0)
    eb: float = _beton(
        "modulus of the concrete", STRESS, 2000, 100_000, default=30000.0, misread=modulus_of_steel
    )
    alphaw: float = _beton("mean stress at crushing / BETAW", NUMBER, 0.1, 1.5, default=0.702)
    betbz: float | None = _beton(
        "tensile strength, in place of the computed one", STRESS, 0.1, 12, default=None, example=2.0
    )
    epsbn: Grid = _beton(
        "edge strain by RO and BW; row 9 is k_a",
        "per mille",
        0,
        1000,
        default=tables.EPSBN,
        shape=(9, 3),
    )
    ro: Row = _beton("utilisations of EPSBN", NUMBER, 0, 10, default=tables.RO, shape=(9,))
    bw: Row = _beton(
        "cube strengths of EPSBN", STRESS, 1, 200, default=tables.BW, shape=(3,), rising=True
    )

    bet02: float = _bewehrung("0.2 % proof stress", STRESS, 100, 2000, example=430.0)
    betz: float = _bewehrung(
        "tensile strength of the steel", STRESS, 100, 2500, example=530.0, misread=strength_as_ratio
    )
    epsu: float | None = _bewehrung(
        "total strain at BETZ", STRAIN, 0.002, 0.5, default=None, example=0.04
    )
    m: float | None = _bewehrung(
        "exponent of the steel law, in place of EPSU", NUMBER, 1, 1000, default=None, example=14.0
    )
    es: float = _bewehrung("modulus of the steel", STRESS, 30_000, 400_000, default=210000.0)
    ds: float = _bewehrung("bar diameter, or the first of a series", MM, 3, 100, example=16.0)
    dds: float = _bewehrung("step of the diameter", MM, -1000, 1000, default=2.0)
    dsn: float | None = _bewehrung(
        "last diameter; DS if not given", MM, 3, 100, default=None, example=28.0
    )
    na: int = _count("number of bars, or the first of a series", example=2, misread=bars_of_a_mesh)
    ndnein: int = _count("step of the number of bars; 0 takes it from DELMUE", default=0)
    ne: int | None = _count("last number of bars; NA if not given", default=None, example=4)
    delmue: float = _bewehrung(
        "step of the reinforcement ratio, a fraction and not per cent",
        NUMBER,
        0,
        0.05,
        default=0.0013,
    )

    atc: float = _verbund("length of weak bond beside a crack / DS", NUMBER, 0, 25, default=2.5)
    kbund: float = _verbund("factor on the bond away from a crack", NUMBER, 0, 20, default=1.0)
    kbundr: float = _verbund("factor on the bond beside a crack", NUMBER, 0, 20, default=1.0)
    arein: float = _verbund(
        "crack spacing; 0 computes it", MM, 10, 5000, default=0.0, or_zero=True, example=130.0
    )
    tb: Grid = _bond("bond stress, bars up to 12 mm, away from a crack", default=tables.TB)
    tc: Grid = _bond("bond stress, bars up to 12 mm, beside a crack", default=tables.TC)
    td: Grid = _bond("bond stress, bars over 12 mm, away from a crack", default=tables.TD)
    te: Grid = _bond("bond stress, bars over 12 mm, beside a crack", default=tables.TE)
    va: Row = _verbund(
        "slips of the bond tables", MM, 0, 100, default=tables.VA, shape=(23,), rising=True
    )
    e: Row = _verbund(
        "plastic strains of the bond tables",
        STRAIN,
        0,
        0.5,
        default=tables.E,
        shape=(5,),
        rising=True,
    )

    q: int = _switch("0 uniform load, 1 point load at midspan")
    krm: int = _switch("0 plots rotation, 1 plots curvature")

    one_of = ("epsu",)
    hints = BEAM_HINTS
    rules = (
        hardening,
        _one_steel_law,
        _strain_at_strength,
        _given_depth,
        _room_for_bars,
        _room_for_steel,
        _last_diameter,
        _diameter_step,
        _utilisations,
        _concrete_table,
        _tables_for_own_axes,
        _typed_by_rows,
        _two_loads,
    )
    advice = BEAM_ADVICE

    @staticmethod
    def _without_repeats(values: dict[str, Any]) -> dict[str, Any]:
        """Drop the M, DSN and NE that our own results give beside EPSU and a single beam."""
        try:
            es = values.get("es") or specs(Beam)["es"].default
            m = steel_exponent(values["bet02"], values["betz"], es, values["epsu"])
            if not isclose(m, values["m"], rel_tol=1e-6):
                return values
            ends = (("ds", "dsn"), ("na", "ne"))
            repeats = ["m", *(last for first, last in ends if values[first] == values.get(last))]
        except (KeyError, TypeError, ValueError, ArithmeticError):  # the checks will say what
            return values
        return {name: value for name, value in values.items() if name not in repeats}


SCALARS = tuple(name for name, spec in specs(Beam).items() if not spec.shape)
SHOWN_BY_THE_BARS = ("ds", "dds", "dsn", "na", "ndnein", "ne", "delmue")  # as in 2 Ø 16
BESIDES_THE_BARS = tuple(name for name in SCALARS if name not in SHOWN_BY_THE_BARS)
TABLES = {name: spec.default for name, spec in specs(Beam).items() if spec.shape}
_scalars_of, _tables_of = attrgetter(*SCALARS), attrgetter(*TABLES)


def scalars(beam: Beam) -> dict[str, float | None]:
    """Every scalar input, with M, DSN and NE as they are used."""
    values = dict(zip(SCALARS, _scalars_of(beam), strict=True))
    if beam.epsu is not None:
        values["m"] = steel_exponent(beam.bet02, beam.betz, beam.es, beam.epsu)
    if beam.dsn is None:
        values["dsn"] = beam.ds
    if beam.ne is None:
        values["ne"] = beam.na
    return values


def single(beam: Beam, ds: float, n: int) -> Beam:
    """The member of the beam's series that has n bars of diameter ds."""
    return varied(beam, {"ds": ds, "na": n, "dsn": None, "ne": None})


def _tables_untouched(beam: Beam) -> bool:
    return all(map(is_, _tables_of(beam), TABLES.values()))


def has_own_tables(beam: Beam) -> bool:
    """Whether any table differs from the shipped one by more than the spelling of k_a and RO(9)."""
    if _tables_untouched(beam):
        return False
    strains = _strain_table(beam.ro, beam.bw, beam.epsbn)
    if (beam.ro[:8], beam.bw) != (tables.RO[:8], tables.BW):
        return True
    if strains.en != _strain_table(tables.RO, tables.BW, tables.EPSBN).en:
        return True
    return any(getattr(beam, name) != TABLES[name] for name in ("va", "e", "tb", "tc", "td", "te"))


def _strain_table(ro: Row, bw: Row, epsbn: Grid) -> StrainTable:
    """Tafel 7 as EIEPB needs it: with k_a times 1000, in a row that it can find."""
    k_a = tuple(round(1000 * k, 9) if k < 1 else k for k in epsbn[8])
    return StrainTable((*ro[:8], ro[8] if ro[8] > ro[7] else ro[7] + 0.1), bw, (*epsbn[:8], k_a))


def _tables(values: Mapping[str, Any]) -> dict[str, Any]:
    """The tables as the port takes them."""
    bond = {t: BondTable(values["va"], values["e"], values[t]) for t in ("tb", "tc", "td", "te")}
    return bond | {"epsbn": _strain_table(values["ro"], values["bw"], values["epsbn"])}


_SHIPPED, _cards_of = _tables(TABLES), itemgetter(*Cards._fields)


def as_cards(beam: Beam) -> Cards:
    """The beam as the port takes it: those of its inputs that Cards names."""
    values = scalars(beam) | (_SHIPPED if _tables_untouched(beam) else _tables(vars(beam)))
    return Cards._make(_cards_of(values))


def as_common(beam: Beam, cards: Cards, ds: float, n: int, method: Method) -> Common:
    """The beam with n bars of diameter ds. With two loads, BL is only the length outside them.

    Results, traces, profiles and pictures all get their beam here, so our own inputs act here too.
    """
    member = common(cards, ds, n)
    if method is Method.CONVERGED and member.atc != beam.atc:  # 1982 drops it for a low KBUND (F8)
        member = replace(member, atc=beam.atc)
    return replace(member, bl=member.bl - beam.abst) if beam.abst else member
