"""The port's working, recorded where the listing has its debugging WRITEs."""

from dataclasses import dataclass, field
from typing import NamedTuple


class BondStep(NamedTuple):
    """One interval of a march in EIAR (81, 180)."""

    sdelsr: float  # distance from the crack-to-be, mm
    dw: float
    vr: float
    tau: float
    zb: float
    sigr: float


class TransferPass(NamedTuple):
    """One pass of the search for the second crack (EIAR 36-110)."""

    a1alt: float
    sigsr: float
    a1: float | None  # None where the slip reversed
    sigr: float
    vr: float


class ThirdCrackPass(NamedTuple):
    """One stress level of the test for a third crack (EIAR 122-187)."""

    sig0r: float
    sigsr: float
    sigr: float
    vr: float


class ZoneStep(NamedTuple):
    """One interval of the compression zone (EITET 76)."""

    xn: float
    rhon: float
    epsb: float


class DepthPass(NamedTuple):
    """One pass over h_x (EITET 80)."""

    xu: float
    bk: float
    dtetb: float
    levels: int
    sigmax: float


class ElementStep(NamedTuple):
    """One interval of a march along the element (EITET 95-121)."""

    sdels: float  # distance of the interval's start from the element's edge, mm
    near_crack: bool
    vt: float
    tvb: float
    sig: float
    epsp: float


class Share(NamedTuple):
    """One element's part in the rotation (EITET 195)."""

    x: float
    sigx: float
    cosa: float
    dtet: float


@dataclass
class Trace:
    """Filled by the port when it is given one. Repeated work keeps only its last round."""

    transfer_passes: list[TransferPass] = field(default_factory=list)
    transfer_march: list[BondStep] = field(default_factory=list)
    third_crack_passes: list[ThirdCrackPass] = field(default_factory=list)
    third_crack_march: list[BondStep] = field(default_factory=list)
    depth_passes: list[DepthPass] = field(default_factory=list)
    compression_zone: list[ZoneStep] = field(default_factory=list)
    element_marches: list[list[ElementStep]] = field(default_factory=list)  # by stress level
    shares: list[Share] = field(default_factory=list)
