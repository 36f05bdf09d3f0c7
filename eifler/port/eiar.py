"""EIAR: the mean crack spacing (section 13).

A second crack forms where bond has passed enough force back into the concrete. If, at a
higher load, half that length is enough too, a third crack forms between the two.
"""

from math import inf, sqrt
from typing import NamedTuple

from eifler.port.common import Common, NotComputed, plastic_strain
from eifler.port.eitau import beyond_table, eitau, levelled_out
from eifler.port.trace import BondStep, ThirdCrackPass, Trace, TransferPass

TG30 = sqrt(3.0) / 3.0  # 24: the effective zone widens at 30°
DELSR0 = 2.0  # 25: step length, mm
DSIG0R = 20.0  # 25: stress step, N/mm²
PI = 3.14159  # 25

# The listing has no limits. These end its endless loops (F2, F12) within a second.
MOST_STEPS = 150_000
MOST_TURNS = 200
MOST_FORCE_PASSES = 500
LEAST_RISE = 1e-7  # N/mm² in one step; with less, the listing needs about 10⁹ steps or more

SEARCH_CYCLES = "the search for the crack spacing swings between two lengths (F2)"
BOND_LOST = "the bar pulls out beside the first crack before a second can form (F2)"
BOND_TOO_WEAK = "bond does not build up the force that cracks the concrete (F12)"
NO_BONDED_LENGTH = "the unbonded lengths beside two cracks overlap (F12)"
FORCE_CYCLES = "the concrete force between two cracks does not settle (F12)"


class Zone(NamedTuple):
    """The uncracked tension zone."""

    as_: float  # AS, steel area, mm²
    eu: float  # its depth, d - h_x of state I; also DW0 (29)
    sig0r: float  # steel stress when the concrete cracks
    a1e: float  # distance from a crack at which the effective zone is eu deep


class Transfer(NamedTuple):
    """The length over which bond builds up the cracking force again."""

    a1: float
    sigr1: float  # steel stress in the first crack
    vr1: float  # slip there
    dw1: float  # depth of the effective zone at the second crack
    merk: bool  # the steel breaks first, so one crack is all


class Spacing(NamedTuple):
    """What EIAR prints and hands to EITET."""

    transfer: Transfer
    a1: float  # as printed, with any unbonded length
    ar: float  # mean crack spacing
    ia: int  # 1, 2 or 3: the last generation of cracks that forms
    sigr: float
    vr: float
    dw3: float
    extrapolated: bool


def tension_zone(c: Common) -> Zone:
    """The section just before it cracks."""
    as_ = c.n * PI * c.ds**2 / 4.0  # 15
    eu = c.d / 2.0 - (  # 16; eq. 33
        (c.h - c.d / 2.0) * as_ * (c.es / c.eb - 1.0) / (c.b * c.d + as_ * (c.es / c.eb - 1.0))
    )
    sig0r = (c.betbz * c.es / c.eb) * ((c.h - c.d + eu) / eu)  # 26; eq. 51
    a1e = (eu - 2.0 * (c.d - c.h)) / TG30  # 93
    return Zone(as_, eu, sig0r, a1e)


def zone_depth(c: Common, z: Zone, srstri: float) -> float:
    """DW, the depth of the effective zone srstri from a crack (Bild 49).

    The listing has it four times: 50-53, 101-109, 122-126 and 149-152.
    """
    return 2.0 * (c.d - c.h) + srstri * TG30 if srstri < z.a1e else z.eu


def cracking_stress(c: Common, z: Zone, dw: float) -> float:
    """SIGSR, the rise in steel stress that cracks a zone dw deep (eq. 36, 40; 31)."""
    return c.b * dw * c.betbz * (1.0 - dw / (2.0 * z.eu)) / z.as_


def concrete_strain(c: Common, z: Zone, zb: float, dw: float) -> float:
    """EPSBS, the concrete's strain beside the bars under the force zb (eq. 42; 73, 173)."""
    return (zb / (c.b * dw * c.eb)) * ((z.eu - c.d + c.h) / (z.eu - dw / 2.0))


def march_to_first_crack(
    c: Common, z: Zone, a1alt: float, dw1: float, steps_left: int, trace: Trace | None = None
) -> tuple[Transfer | None, int]:
    """March from the second crack-to-be to a first crack assumed a1alt away (36-91).

    Returns the length found, or None if the slip reverses, and the steps still left.
    With a1alt = 0, the first guess, the zone has its full depth and bond its full strength.
    """
    sigsr = cracking_stress(c, z, dw1)  # 31, 103, 107
    sigr, zb, dw = z.sig0r, z.as_ * sigsr, dw1
    sdelsr = vb = epsrp = epsr = epsbs = 0.0
    vs = 0.001
    found = None
    if trace:
        trace.transfer_march.clear()
    while found is None:
        if steps_left == 0:
            raise NotComputed(BOND_TOO_WEAK)
        steps_left -= 1
        srstri = a1alt - sdelsr  # 49
        if a1alt != 0.0:
            dw = zone_depth(c, z, srstri)
        vb = vb + epsbs * DELSR0  # 54; eq. 49
        vs = vs + epsr * DELSR0  # 55; eq. 48
        vr = vs - vb  # 56; eq. 50
        if vr <= 0.0 and a1alt != 0.0:  # 57
            break
        if a1alt != 0.0 and c.kbundr > 0.5 and srstri < c.atc * c.ds:  # 62-64
            table, factor = c.tc, c.kbundr  # 69
        else:
            table, factor = c.tb, c.kbund  # 65
        tau = eitau(vr, epsrp, table, c.betaw) * factor  # eq. 43
        teb = PI * c.n * c.ds * DELSR0 * tau  # 67, 70; eq. 44
        zb = zb - teb  # 72; eq. 47
        epsbs = concrete_strain(c, z, zb, dw)
        sigr = sigr + teb / z.as_  # 74; eq. 45
        epsrp = plastic_strain(sigr, c.bet02, c.m)
        epsr = epsrp + sigr / c.es  # 79; eq. 46
        sdelsr = sdelsr + DELSR0
        if trace:
            trace.transfer_march.append(BondStep(sdelsr, dw, vr, tau, zb, sigr))
        merk = sigr >= c.betz  # 83
        if merk or sigr - ((c.betbz * c.es / c.eb) * (c.h - c.d + z.eu) / z.eu) - sigsr >= 0.0:
            a1 = sdelsr if vr <= 0.2 else sdelsr + c.ds  # 88-91; F2: the search may straddle this
            found = Transfer(a1, sigr, vr, dw1, merk)
        elif dw < 0.0 and srstri < -2.0 * DELSR0 and levelled_out(vr, table):
            # F2: far past the crack, the listing creeps on for up to millions of steps, only to
            # learn that a1alt was too short. Where bond has levelled out, that is certain now.
            if teb / z.as_ < LEAST_RISE:
                raise NotComputed(BOND_LOST)
            found = Transfer(inf, sigr, vr, dw1, merk)
    if trace:
        length = found.a1 if found else None
        trace.transfer_passes.append(TransferPass(a1alt, sigsr, length, sigr, vr))
    return found, steps_left


def transfer_length(c: Common, z: Zone, trace: Trace | None = None) -> Transfer:
    """Move the assumed length until the march finds it again (27-110)."""
    a1alt, dw1 = 0.0, z.eu
    steps_left, turns, was_shorter = MOST_STEPS, 0, False
    while turns <= MOST_TURNS:
        found, steps_left = march_to_first_crack(c, z, a1alt, dw1, steps_left, trace)
        shorter = found is not None and found.a1 < a1alt
        turns += shorter != was_shorter
        was_shorter = shorter
        if found is None:
            a1alt = a1alt + 10.0  # 59
            continue
        if abs(found.a1 - a1alt) <= 2.0 * DELSR0:  # 94
            return found
        if a1alt == 0.0:  # 95
            a1alt = found.a1
        elif shorter:
            a1alt = a1alt - DELSR0 * 0.5  # 97
        else:
            a1alt = a1alt + DELSR0 * 0.6  # 99
        dw1 = zone_depth(c, z, a1alt)  # 101-109
    raise NotComputed(SEARCH_CYCLES)


def march_between_cracks(
    c: Common, z: Zone, a1: float, sig0r: float, zb0: float, marke: set[int], trace: Trace | None
) -> tuple[float, float, list[float]]:
    """March from midway between two cracks a1 apart to one of them (134-183).

    Returns SIGR and VR at the crack, and FTEB, the running sum of the bond force.
    Intervals that lose their bond are added to marke.
    """
    delsr = a1 / 30.0 if a1 > 300.0 else DELSR0  # 118
    sigr, zb = sig0r, zb0
    sdelsr = steb = vb = vs = epsrp = epsr = epsbs = 0.0
    fteb: list[float] = []
    if trace:
        trace.third_crack_march.clear()
    while True:
        srstri = a1 / 2.0 - sdelsr  # 147
        k = len(fteb) + 1  # 148
        dw = zone_depth(c, z, srstri)
        vb = vb + epsbs * delsr  # 153; eq. 49
        vs = vs + epsr * delsr  # 154; eq. 48
        vr = vs - vb  # 155; eq. 50
        if c.kbundr > 0.5 and srstri < c.atc * c.ds:  # 156-157
            tau = eitau(vr, epsrp, c.tc, c.betaw) * c.kbundr  # 162
            if k in marke:  # 163
                tau = 0.0
            elif tau <= 0.0:  # 164
                marke.add(k)
        else:
            tau = eitau(vr, epsrp, c.tb, c.betaw) * c.kbund  # 158
        teb = PI * c.n * c.ds * delsr * tau  # 160, 167; eq. 44
        steb = steb + teb  # 169
        fteb.append(steb)
        zb = zb - teb  # 172; eq. 47
        epsbs = concrete_strain(c, z, zb, dw)
        sigr = sigr + teb / z.as_  # 174; eq. 45
        epsrp = plastic_strain(sigr, c.bet02, c.m)
        epsr = epsrp + sigr / c.es  # 179; eq. 46
        if trace:
            trace.third_crack_march.append(BondStep(sdelsr, dw, vr, tau, zb, sigr))
        if sdelsr - a1 / 2.0 >= 0.0:  # 181
            return sigr, vr, fteb
        sdelsr = sdelsr + delsr


def balance_concrete_force(
    c: Common, z: Zone, a1: float, sig0r: float, zb0: float, marke: set[int], trace: Trace | None
) -> tuple[float, float]:
    """Repeat the march until bond supplies the force assumed midway. Returns SIGR and VR."""
    if a1 <= 0.0:  # 184 would read FTEB(0)
        raise NotComputed(NO_BONDED_LENGTH)
    for _ in range(MOST_FORCE_PASSES):
        sigr, vr, fteb = march_between_cracks(c, z, a1, sig0r, zb0, marke, trace)
        if abs(fteb[-2] / zb0 - 1.0) <= 0.1:  # 184
            return sigr, vr
        zb0 = fteb[-2]  # 133
        if zb0 == 0.0:  # 184 would divide by zero
            break
    raise NotComputed(FORCE_CYCLES)


def crack_spacing(c: Common, z: Zone, t: Transfer, trace: Trace | None = None) -> Spacing:
    """Raise the load until a third crack forms or the steel breaks (111-206)."""
    unbonded = c.atc * c.ds if c.kbundr <= 0.5 else 0.0
    printed_a1 = t.a1 + unbonded  # 112
    sig0r, sigr, vr = z.sig0r, t.sigr1, t.vr1
    if t.merk:  # 113, 202
        ia, ar, dw3 = 1, 2.0 * printed_a1, 0.0
    else:
        a1 = printed_a1 - 2.0 * unbonded  # 117
        ia, ar = 2, a1 + 2.0 * unbonded  # 191-193
        dw3 = zone_depth(c, z, a1 / 2.0)  # 122-126
        sigsr = cracking_stress(c, z, dw3)  # 127
        marke: set[int] = set()  # F10: the listing keeps the marks of earlier beams
        while (sig0r := sig0r + DSIG0R) + sigsr < c.betz:  # 128-129; F15: coarse steps
            sigr, vr = balance_concrete_force(c, z, a1, sig0r, sigsr * z.as_, marke, trace)
            if trace:
                trace.third_crack_passes.append(ThirdCrackPass(sig0r, sigsr, sigr, vr))
            if sigr > c.betz:  # 186
                break
            if sigr - sig0r - sigsr >= 0.0:  # 187
                ia, ar = 3, a1 / 2.0 + unbonded  # 188-189, 198-199
                break
    extrapolated = beyond_table(vr, plastic_strain(sigr, c.bet02, c.m), c.tb)
    return Spacing(t, printed_a1, ar, ia, sigr, vr, dw3, extrapolated)


def eiar(c: Common, z: Zone, trace: Trace | None = None) -> Spacing:
    """The crack pattern of one beam."""
    return crack_spacing(c, z, transfer_length(c, z, trace), trace)
