"""EIFF1: the main program. It steps through bar sizes and counts, and computes each beam."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from eifler.port.common import BondTable, Common, NotComputed, StrainTable
from eifler.port.eiar import Spacing, Zone, eiar, tension_zone
from eifler.port.eitet import Rotation, eitet
from eifler.port.trace import Trace

MUE_LEAST = 0.0010  # 99
MUEG = 0.013  # 111
COVER_SIZES = (12.0, 18.0, 22.0, 28.0)  # 74-90: bars up to these take the covers below
COVERS = (10.0, 15.0, 20.0, 25.0, 30.0)

BARS_TOO_HIGH = "the bars do not lie in the tension half of the section"
ARITHMETIC_FAILS = "the proportions of this beam lead to an infinite strain or force (F12)"


class Cards(NamedTuple):
    """What EIFF1 reads (43-54). Tafel 6 explains the names."""

    betaw: float
    q: int
    eb: float
    alphaw: float
    b: float
    d: float
    heiga: float
    delmue: float
    betz: float
    bet02: float
    m: float
    es: float
    atc: float
    kbund: float
    kbundr: float
    ndnein: int
    na: int
    ne: int
    dds: float
    dsn: float
    ds: float
    bl: float
    krm: int  # printed in the heading; otherwise it only chooses what is plotted (119)
    tb: BondTable
    tc: BondTable
    td: BondTable
    te: BondTable
    epsbn: StrainTable
    betbz: float | None = None  # not on the cards: replaces line 59, as for Bild 56


class Hinge(NamedTuple):
    """Everything that the listing prints for one beam."""

    zone: Zone
    spacing: Spacing
    rotation: Rotation


def size_factor(d: float) -> float:
    """CD, by which a deeper member is weaker in tension (58; section 13.1)."""
    return (2.4 + 0.026 * d) / (1.0 + 0.040 * d)


def tensile_strength(cards: Cards) -> float:
    """BETBZ, N/mm² (59; eq. 30 has 0.26 and 2/3)."""
    if cards.betbz is not None:
        return cards.betbz
    return float(0.27 * size_factor(cards.d) * cards.betaw**0.667)


def printed_tensile_strength(cards: Cards) -> float:
    """BETBZR (61). F11: rounded once here and again in print, so it can read 0.1 too high."""
    return tensile_strength(cards) + 0.05


def effective_depth(d: float, heiga: float, ds: float) -> float:
    """H: as given, or from the cover that DIN 1045 asks for this bar (73-95)."""
    if heiga != 0.0:
        return heiga
    return d - COVERS[bisect_left(COVER_SIZES, ds)] - 0.5 * ds  # 92


def steel_ratio(n: int, ds: float, b: float, h: float) -> float:
    """MUE (98, 110)."""
    return n * 0.7854 * ds**2 / (b * h)


def diameters(ds: float, dds: float, dsn: float) -> Iterator[float]:
    """The outer loop (139-140)."""
    yield ds
    while ds < ds + dds <= dsn:  # F8: with DDS = 0 the listing never ends
        ds = ds + dds
        yield ds


def first_count(cards: Cards, ds: float, h: float) -> int:
    """NA, or as many bars as make 0.1 % steel (96-102; F8)."""
    too_few = int(MUE_LEAST / steel_ratio(1, ds, cards.b, h)) - 1  # spares counting up to here
    n = max(cards.na, 1, too_few)
    while steel_ratio(n, ds, cards.b, h) < MUE_LEAST:
        n = n + 1
    return n


def count_step(cards: Cards, ds: float, h: float) -> int:
    """NDN, the bars added from one beam to the next (127-132)."""
    if cards.ndnein > 0:
        return cards.ndnein
    return max(int(0.5 + cards.delmue * cards.b * h / (0.7854 * ds**2)), 1)


def bars(cards: Cards) -> Iterator[tuple[float, int]]:
    """DS and N of each beam, in the listing's order (72-140)."""
    for ds in diameters(cards.ds, cards.dds, cards.dsn):
        h = effective_depth(cards.d, cards.heiga, ds)
        n, ndn = first_count(cards, ds, h), count_step(cards, ds, h)
        yield ds, n
        while steel_ratio(n, ds, cards.b, h) < MUEG and n + ndn <= cards.ne:  # 133-136; F8
            n = n + ndn
            yield ds, n


def common(cards: Cards, ds: float, n: int) -> Common:
    """Set up the beam with n bars of diameter ds."""
    h = effective_depth(cards.d, cards.heiga, ds)
    thick = ds > 12.0  # 103-108; F9
    return Common(
        b=cards.b,
        d=cards.d,
        h=h,
        bl=cards.bl,
        n=n,
        ds=ds,
        mue=steel_ratio(n, ds, cards.b, h),
        q=cards.q,
        betaw=cards.betaw,
        betbz=tensile_strength(cards),
        eb=cards.eb,
        alphaw=cards.alphaw,
        bet02=cards.bet02,
        betz=cards.betz,
        m=cards.m,
        es=cards.es,
        atc=0.0 if cards.kbund <= 0.5 else cards.atc,  # EIAR 28; F8: EITET sees this too
        kbund=cards.kbund,
        kbundr=cards.kbundr,
        tb=cards.td if thick else cards.tb,
        tc=cards.te if thick else cards.tc,
        epsbn=cards.epsbn,
    )


def eiff1(c: Common, trace: Trace | None = None) -> Hinge:
    """Compute one beam (115-116), or raise NotComputed with the reason."""
    if c.h <= c.d / 2.0:  # the slip would be negative, and EITAU would pause
        raise NotComputed(BARS_TOO_HIGH)
    try:
        zone = tension_zone(c)
        spacing = eiar(c, zone, trace)
        return Hinge(zone, spacing, eitet(c, zone, spacing, trace))
    except ArithmeticError as error:  # the listing goes on with infinities
        raise NotComputed(ARITHMETIC_FAILS) from error
