"""EITET: the rotation of one element, and of the whole hinge (sections 12 and 14).

An element is one crack with half a concrete block on either side. Its rotation is tabulated
against the steel stress in the crack, up to failure; the hinge is the sum of its elements.
"""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from eifler.port.common import Common, NotComputed, plastic_strain
from eifler.port.eiar import Spacing, Zone
from eifler.port.eiepb import eiepb
from eifler.port.eitau import beyond_table, eitau
from eifler.port.trace import DepthPass, ElementStep, Share, Trace, ZoneStep

BA = 100.0  # 42: width of the plate under a point load, mm
TABLE_SIZE = 150  # 15
CONE_STRAIN = 0.005  # 105: below this plastic strain, too much slip breaks a cone out
SUMMED_FROM = 0.95  # 179: of the proof stress; section 14 has BET02 itself
MOST_PASSES = 1000  # not in the listing: ends its endless loop (F3) within a second

DEPTH_CYCLES = "the depth of the compression zone does not settle: heavy reinforcement (F3)"
ZONE_TOO_DEEP = "the compression zone reaches below the bars: over-reinforced (F4)"
NO_COMPRESSION_ZONE = "the concrete crushes at the first stress level, before any yield (F13)"
TABLE_OVERRUN = "the steel is too strong for the table of 150 stress levels (F12)"
BEYOND_LAST_LEVEL = "the stress at failure lies above the last level computed (F13)"
NO_CRUSHING_STRAIN = "Tafel 7, extended to this cube strength, gives no crushing strain or k_a (F8)"


class March(NamedTuple):
    """One march along half an element."""

    sigris: float  # steel stress in the crack
    seps: float  # sum of the steel strains
    sepsp: float  # sum of their plastic parts
    extrapolated: bool


class Level(NamedTuple):
    """One entry of the tables S, T and TGS (Bild 46, 47)."""

    s: float  # steel stress in the crack
    t: float  # plastic rotation of the element
    tgs: float  # with the elastic part


class Section(NamedTuple):
    """The cracked section for one depth of the compression zone."""

    kxu: float  # h_x / h
    xu: float  # h_x
    rka: float  # k_a
    epsb0: float  # crushing strain
    mp: float  # moment at the proof stress
    qp: float  # shear force with it
    tau0: float  # nominal shear stress
    vvers: float  # shift of the tension force


class Point(NamedTuple):
    """One row of the printed table."""

    mm: float  # moment
    bezm: float  # moment / (b h² β_w)
    tetag: float  # rotation of the hinge
    sigm: float  # steel stress in the middle crack
    nris: int  # N RISSE as printed (F5)
    elements: int  # elements summed on one side, the middle one included
    bkruem: float  # curvature of the middle element; RKP is 1000 times this


class Rotation(NamedTuple):
    """What EITET prints."""

    section: Section
    sigmax: float  # steel stress at failure
    table: tuple[Level, ...]
    points: tuple[Point, ...]  # none if the steel does not yield
    extrapolated: bool


def cracked_section(c: Common, sigmax: float) -> Section:
    """The section under the steel stress sigmax (39-65)."""
    kxu = c.mue * sigmax / (c.alphaw * c.betaw)  # 39; eq. 21
    rka = eiepb(c.epsbn.ro[8], c.betaw, c.epsbn)  # 40
    epsb0 = eiepb(c.epsbn.ro[7], c.betaw, c.epsbn)  # 65
    if epsb0 <= 0.0 or not 0.0 < rka < 1.0:
        raise NotComputed(NO_CRUSHING_STRAIN)
    mp = c.bet02 * c.mue * c.b * c.h**2 * (1.0 - kxu * rka)  # 41; eq. 53, 55
    qp = tau0 = vvers = 0.0
    if c.q != 0:  # section 16
        qp = 2.0 * mp / c.bl  # 44
        tau0 = qp / (c.b * c.h * (1.0 - kxu / 2.0))  # 45
        vvers = c.h * (0.3 + 1.2 / (60.0 * tau0 / c.betaw))  # 46
        vvers = min(max(vvers, 0.5 * c.h), 0.8 * c.h)  # 47-53
    return Section(kxu, kxu * c.h, rka, epsb0, mp, qp, tau0, vvers)


def factor_k(xu: float, ar: float) -> float:
    """BK: the compression zone keeps its depth for so many spacings on each side of the crack."""
    return max(0.261 - 0.469 * xu / ar, 0.05)  # 66-67; eq. 24 has other constants


def crushing_rotation(
    c: Common, ar: float, section: Section, trace: Trace | None
) -> tuple[float, float]:
    """DTETB, the element's rotation when the concrete crushes, and BK (section 12.2)."""
    xu = section.xu
    bk = c.bk or factor_k(xu, ar)
    delsb = ar * (1.0 - 2.0 * bk) / 10.0  # 70; eq. 26
    sepsbn = 0.0
    if trace:
        trace.compression_zone.clear()
    for nb in range(1, 6):
        xn = xu + (nb - 0.5) * delsb / 3.0  # 73; eq. 27
        rhon = xu / xn  # 74; eq. 25a
        epsb = eiepb(rhon, c.betaw, c.epsbn)
        sepsbn = sepsbn + epsb
        if trace:
            trace.compression_zone.append(ZoneStep(xn, rhon, epsb))
    return 2.0 * ar * (section.epsb0 * bk + (0.1 - 0.2 * bk) * sepsbn) / xu, bk  # 79; eq. 29


def slip_limit(ds: float) -> float:
    """The slip beside a crack at which a cone of concrete breaks out, mm."""
    return 0.4 if ds >= 12.0 else 0.3  # 104; F9: 12 mm bars have the 10 mm tables


def march_along_element(
    c: Common, ar: float, sig0: float, marke: set[int], trace: Trace | None
) -> March:
    """March from the element's edge, where the steel stress is sig0, to the crack (88-122).

    Intervals that lose their bond are added to marke.
    """
    ds, betaw, bet02, m, es = c.ds, c.betaw, c.bet02, c.m, c.es
    dels = ar / 20.0  # 58; F1: ten intervals are too few once the strain is steep
    near = c.atc * ds + 0.5 * dels
    sig = sig0
    vt = eps = epsp = seps = sepsp = sdels = 0.0
    if trace:
        trace.element_marches.append([])
    for k in range(1, 11):
        vt = vt + eps * dels  # 96; eq. 9
        near_crack = ar / 2.0 - sdels <= near  # 97
        if near_crack:
            tvb = eitau(vt, epsp, c.tc, betaw) * c.kbundr  # 102
            if k in marke or (vt > slip_limit(ds) and epsp < CONE_STRAIN):  # 103-112
                marke.add(k)
                tvb = 0.0
        else:
            tvb = eitau(vt, epsp, c.tb, betaw) * c.kbund  # 98; eq. 10
        looked_up = epsp
        sig = sig + tvb * 4.0 * dels / ds  # 99, 113; eq. 11
        epsp = plastic_strain(sig, bet02, m)
        eps = epsp + sig / es  # 118; eq. 12
        if trace:
            trace.element_marches[-1].append(ElementStep(sdels, near_crack, vt, tvb, sig, epsp))
        sdels = sdels + dels
        seps = seps + eps  # 120; eq. 13
        sepsp = sepsp + epsp
    return March(sig, seps, sepsp, beyond_table(vt, looked_up, c.tb))


def stress_at_failure(c: Common, levels: Sequence[Level], dtetb: float) -> float:
    """SIGMAX, from a table whose last level is the first beyond failure (132-142)."""
    last = levels[-1]
    if not dtetb < last.tgs:  # 132-134: the steel breaks
        return c.betz
    if len(levels) == 1:  # 137; F13: not limited to BETZ
        if last.t == 0.0:
            raise NotComputed(NO_COMPRESSION_ZONE)
        return c.bet02 + dtetb * (last.s - c.bet02) / last.t
    before = levels[-2]
    sigmax = before.s + (dtetb - before.tgs) * (last.s - before.s) / (last.tgs - before.tgs)  # 139
    return min(sigmax, c.betz)


def find_failure(
    c: Common, z: Zone, ar: float, trace: Trace | None
) -> tuple[Section, float, list[Level], bool]:
    """Tabulate the element up to failure, and repeat until h_x settles (35-146).

    Returns the section, SIGMAX, the table and whether the bond table was extended.
    """
    marke: set[int] = set()  # 35-36; F14: never cleared, so its size tells its state
    # A march does not depend on h_x, so a later pass can look up what an earlier one found.
    marches: dict[tuple[float, int], March] = {}
    table: list[Level] = []
    dsig0, dels = 10.0, ar / 20.0
    xualt, extrapolated = 0.0, False
    sigmax = (c.bet02 + c.betz) / 2.0  # 38; eq. 15
    # F3: a pass that starts like an earlier one will go round for ever.
    seen: set[tuple[float, float, int]] = set()
    while len(seen) < MOST_PASSES and (sigmax, xualt, len(marke)) not in seen:
        seen.add((sigmax, xualt, len(marke)))
        section = cracked_section(c, sigmax)
        kxu, xu = section.kxu, section.xu
        dtetb, bk = crushing_rotation(c, ar, section, trace)
        sig0 = z.sig0r - dsig0  # 60
        levels: list[Level] = []
        if trace:
            trace.element_marches.clear()
            marches.clear()  # so that each is recorded
        while not levels or not (dtetb < levels[-1].tgs or levels[-1].s >= c.betz):  # 132-133
            if len(levels) == TABLE_SIZE:
                raise NotComputed(TABLE_OVERRUN)
            sig0 = sig0 + dsig0  # 87
            start = sig0, len(marke)
            if start in marches:
                march = marches[start]
            else:
                march = marches[start] = march_along_element(c, ar, sig0, marke, trace)
            sigris, seps, sepsp, beyond = march
            extrapolated = extrapolated or beyond
            if sigris > 370.0:  # 123; F16: far too coarse for a steel that hardly hardens
                dsig0 = 5.0
            dtet = 2.0 * dels * sepsp / (c.h * (1.0 - kxu))  # 126; eq. 1, 13
            dtetgs = 2.0 * dels * seps / (c.h - xu)  # 127
            levels.append(Level(sigris, dtet, dtetgs))
        table[: len(levels)] = levels  # F13: a longer table of an earlier pass shows through
        sigmax = stress_at_failure(c, levels, dtetb)
        if trace:
            trace.depth_passes.append(DepthPass(xu, bk, dtetb, len(levels), sigmax))
        if abs((xu - xualt) / xu) <= 0.03:  # 144
            return section, sigmax, table, extrapolated
        xualt = xu
    raise NotComputed(DEPTH_CYCLES)


def stress_in_crack(c: Common, section: Section, sigm: float, x: float) -> tuple[float, float]:
    """SIGX, the steel stress x from the middle, and COSA for the crack's slope (166-178)."""
    if c.q == 0:
        return sigm * (1.0 - 4.0 * (x / c.bl) ** 2), 1.0  # 177; eq. 54
    alipp = 0.0 if x == 0.0 else (BA / (2.0 - (BA / c.h))) * ((2.0 * c.h / x) - 1.0)  # 168
    cosa = 1.0 / sqrt((x / (c.h + alipp)) ** 2 + 1.0)  # 171; after Lippoth (1973)
    if x <= section.vvers:
        return sigm, cosa
    return sigm * (1.0 - section.qp * (x - section.vvers) / section.mp), cosa  # 175


def element_rotation(c: Common, table: Sequence[Level], sigx: float, cosa: float) -> float:
    """DTET, the plastic rotation of an element with the stress sigx in its crack (180-189)."""
    l1 = table[0]
    if sigx < l1.s:  # 189; F7: below the table, a straight line
        return cosa * l1.t * (sigx - 0.9 * c.bet02) / (l1.s - 0.9 * c.bet02)
    for i in range(1, len(table)):
        if sigx <= table[i].s:  # 187; F1: the chord lies above the curve
            l1, l2 = table[i - 1], table[i]
            return (l1.t + (sigx - l1.s) * (l2.t - l1.t) / (l2.s - l1.s)) * cosa
    raise NotComputed(BEYOND_LAST_LEVEL)


def hinge_point(
    c: Common,
    spacing: Spacing,
    section: Section,
    table: Sequence[Level],
    sigm: float,
    trace: Trace | None,
) -> Point:
    """Sum the elements for the stress sigm in the middle crack (162-208)."""
    x = sdtet = bkruem = 0.0
    j, elements = 1, 0
    if trace:
        trace.shares.clear()
    while True:
        sigx, cosa = stress_in_crack(c, section, sigm, x)
        if sigx < SUMMED_FROM * c.bet02:  # 179
            break
        dtet = element_rotation(c, table, sigx, cosa)
        if trace:
            trace.shares.append(Share(x, sigx, cosa, dtet))
        if j == 1:
            bkruem = dtet / spacing.ar  # 192-193
            dtet = dtet / 2.0  # 199: both halves of the hinge share the middle element
        sdtet = sdtet + dtet
        elements += 1
        if spacing.transfer.merk:  # 201
            break
        x = x + spacing.ar
        j = j + 1
    mm = sigm * c.mue * c.b * c.h**2 * (1.0 - section.kxu * section.rka)  # 206; eq. 53, 55
    bezm = mm / (c.b * c.betaw * c.h**2)  # 207
    nris = 2 * j - 1  # 208; F5: j counts the first element left out
    tetag = 2.0 * sdtet  # 205
    return Point(mm, bezm, tetag, sigm, nris, elements, bkruem)


def eitet(c: Common, z: Zone, spacing: Spacing, trace: Trace | None = None) -> Rotation:
    """The moment-rotation curve of one beam, in twelve points up to failure."""
    section, sigmax, table, extrapolated = find_failure(c, z, spacing.ar, trace)
    if section.xu > c.h:  # F4: the listing goes on, and prints negative rotations
        raise NotComputed(ZONE_TOO_DEEP)
    if section.xu <= 0.0:
        raise NotComputed(NO_COMPRESSION_ZONE)
    points = []
    if sigmax >= c.bet02:  # 152
        dsigm = (sigmax - c.bet02) / 10.0  # 150
        sigm = c.bet02 - 2.0 * dsigm
        for _ in range(12):
            sigm = sigm + dsigm  # 161
            points.append(hinge_point(c, spacing, section, table, sigm, trace))
    return Rotation(section, sigmax, tuple(table), tuple(points), extrapolated)
