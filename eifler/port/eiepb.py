"""EIEPB: strain of the compressed edge, interpolated in Tafel 7."""

from bisect import bisect_left

from eifler.port.common import StrainTable


def eiepb(ron: float, baw: float, table: StrainTable) -> float:
    """Edge strain at utilisation ron and cube strength baw; at RO(9), k_a instead.

    F8: beyond the table, its nearest interval is extended.
    """
    ro, bw, en = table.ro, table.bw, table.en
    i2 = bisect_left(bw, baw, 1, 2)  # 14-22
    i1 = i2 - 1
    j2 = bisect_left(ro, ron, 1, 8)  # 23-31
    j1 = j2 - 1
    tang1 = (en[j1][i2] - en[j1][i1]) / (bw[i2] - bw[i1])  # 32
    zta1 = en[j1][i1] + (baw - bw[i1]) * tang1
    tang2 = (en[j2][i2] - en[j2][i1]) / (bw[i2] - bw[i1])  # 34
    zta2 = en[j2][i1] + (baw - bw[i1]) * tang2
    tang3 = (zta2 - zta1) / (ro[j2] - ro[j1])  # 36
    epbmil = zta1 + (ron - ro[j1]) * tang3
    return epbmil * 0.001  # 38
