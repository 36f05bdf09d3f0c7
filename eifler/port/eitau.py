"""EITAU: bond stress, interpolated in the measured tables."""

from bisect import bisect_left

from eifler.port.common import BondTable, NotComputed

GREATEST_BOND = 20.1  # 38: N/mm²

BOND_OUT_OF_RANGE = "the slip reverses, or the bond table gives a stress outside 0 to 20.1 N/mm2"


def eitau(v: float, eps: float, table: BondTable, betaw: float) -> float:
    """Bond stress at slip v and plastic steel strain eps, N/mm² (eq. 10).

    F8: beyond the table, its last interval is extended.
    """
    e, va = table.e, table.va
    i2 = bisect_left(e, eps, 1, 4)  # 13-21
    i1 = i2 - 1
    j2 = bisect_left(va, v, 1, 22)  # 22-30
    j1 = j2 - 1
    ta1, ta2 = table.ta[j1], table.ta[j2]
    width, offset = e[i2] - e[i1], eps - e[i1]
    zta1 = ta1[i1] + offset * ((ta1[i2] - ta1[i1]) / width)  # 31-32
    zta2 = ta2[i1] + offset * ((ta2[i2] - ta2[i1]) / width)  # 33-34
    taustr = zta1 + (v - va[j1]) * ((zta2 - zta1) / (va[j2] - va[j1]))  # 35-36
    if not 0.0 <= taustr <= GREATEST_BOND:  # 37-44: the listing pauses
        raise NotComputed(BOND_OUT_OF_RANGE)
    return taustr * (betaw / 30.0)  # 45; section 15.2


def beyond_table(v: float, eps: float, table: BondTable) -> bool:
    """Whether EITAU has to extrapolate for this slip and strain (F8)."""
    return v > table.va[-1] or eps > table.e[-1]


def levelled_out(v: float, table: BondTable) -> bool:
    """Whether more slip than v no longer changes the bond stress."""
    return v > table.va[-1] and list(table.ta[-1]) == list(table.ta[-2])
