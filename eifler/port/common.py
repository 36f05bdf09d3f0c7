"""What the listing keeps in COMMON, and what its routines share."""

from dataclasses import dataclass

Row = tuple[float, ...]
Grid = tuple[Row, ...]


class NotComputed(Exception):
    """The listing would hang, pause or print nonsense here. The text is the reason."""


@dataclass(frozen=True, slots=True)
class BondTable:
    """One of TB to TE with its axes (Tafel A9, A10), for a cube strength of 30 N/mm²."""

    va: Row  # slips, mm
    e: Row  # plastic steel strains
    ta: Grid  # bond stress [slip][strain], N/mm²


@dataclass(frozen=True, slots=True)
class StrainTable:
    """Tafel 7. Row 9 holds 1000 k_a, and RO(9) lies above RO(8) so that EIEPB finds it."""

    ro: Row  # utilisation of the compression zone
    bw: Row  # cube strengths, N/mm²
    en: Grid  # edge strain [utilisation][strength], per mille


@dataclass(frozen=True, slots=True, kw_only=True)
class Common:
    """One beam, as EIFF1 hands it to EIAR and EITET. Tafel 6 explains the names."""

    b: float
    d: float
    h: float  # effective depth
    bl: float
    n: int  # number of bars
    ds: float
    mue: float  # reinforcement ratio
    q: int
    betaw: float
    betbz: float  # effective tensile strength of the concrete
    eb: float
    alphaw: float
    bet02: float
    betz: float
    m: float
    es: float
    atc: float
    kbund: float
    kbundr: float
    tb: BondTable  # away from a crack
    tc: BondTable  # beside a crack
    epsbn: StrainTable
    bk: float = 0.0  # not in the listing: unless 0, it replaces EITET 66, as for Bild 42


def plastic_strain(sig: float, bet02: float, m: float) -> float:
    """EPSP, the plastic part of the steel strain (eq. 3; EIAR 75-78, EITET 114-117)."""
    return 0.0 if sig < 300.0 else 0.002 * (sig / bet02) ** m
