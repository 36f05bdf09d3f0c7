"""Our values for the published numbers of Part B, under the names of published.toml."""

from collections.abc import Iterable, Iterator, Mapping
from math import pi
from statistics import mean
from typing import Any

import numpy as np

from eifler import Result, compute_all
from eifler.port import eiff1, eitet
from eifler.port.common import plastic_strain
from eifler.report import beams
from eifler.report.beams import by_count, by_size, standard
from eifler.report.published import CLAIMS, DATA

Numbers = Iterator[tuple[str, Iterable[Any]]]


def hinge_numbers() -> Numbers:
    yield from _tests()
    yield from _sections_12_and_13()
    yield from _spacing_trends()
    yield from _section_15()
    yield from _capacity_trends()


def _sized(claim: str, **changes: Any) -> list[Result]:
    return [by_size(**changes)[ds] for ds in CLAIMS[claim].places]


def _tests() -> Numbers:
    """Bild 60 and Tafel 5."""
    for claim in ("bild60_spacing", "bild60_measured", "spacing_by_size"):
        yield claim, (result.crack_spacing for result in _sized(claim))
    yield "bild60_one_crack", [by_size()[8].curve[-1].cracks]
    yield "tafel5_ratio", (100 * result.reinforcement_ratio for result in _sized("tafel5_ratio"))
    yield "tafel5_depth", (result.compression_depth for result in _sized("tafel5_depth"))
    sizes = DATA["tafel5"]["ds"]
    yield "tafel5_rotation", map(_whole_rotation, sizes)
    yield "tafel5_spacing", (by_size()[ds].crack_spacing for ds in sizes)
    depths = dict(zip(CLAIMS["tafel5_depth"].places, CLAIMS["tafel5_depth"].published, strict=True))
    spacings = zip(sizes, CLAIMS["tafel5_spacing"].published, strict=True)
    yield "tafel5_quotient", (depths[ds] / spacing for ds, spacing in spacings)


def _whole_rotation(ds: float) -> float:
    """The hinge's elements summed with their elastic part, as the tests measured them."""
    hinge, trace = beams.traced(standard(ds=ds))
    stresses, rotations = zip(*((each.s, each.tgs) for each in hinge.rotation.table), strict=True)
    parts = np.interp([share.sigx for share in trace.shares], stresses, rotations)
    return float(2 * parts.sum() - parts[0])


def _sections_12_and_13() -> Numbers:
    fine = compute_all(standard(ds=15, dds=0.05, dsn=17))
    yield "steel_failure_limit", [max(100 * r.reinforcement_ratio for r in _steel(fine))]
    depths = ((r.compression_depth or 0) / r.effective_depth for r in _steel(by_size().values()))
    yield "steel_failure_depth", [max(depths)]
    c = beams.common(standard())
    section = eitet.cracked_section(c, c.betz)
    spacings = (section.xu / quotient for quotient in CLAIMS["eq24"].places)
    yield "eq24", (eitet.crushing_rotation(c, spacing, section, None)[1] for spacing in spacings)
    yield "tensile_strength", [c.betbz]
    yield "eq30", [c.betbz / eiff1.size_factor(c.d) / c.betaw ** (2 / 3)]
    yield "bild47", [c.h]
    yield "ratio_28", [100 * by_size()[28].reinforcement_ratio]


def _steel(results: Iterable[Result]) -> Iterator[Result]:
    return (result for result in results if result.failure == "steel")


def _spacing_trends() -> Numbers:
    """Bild 55 and 56."""

    def spacing(count: float, strength: float | None = None) -> float:
        return by_count(strength)[count].crack_spacing or 0.0

    def generations(count: int, strength: float) -> int:
        return beams.traced(standard(na=count, betbz=strength))[0].spacing.ia

    yield "spacing_by_count", map(spacing, CLAIMS["spacing_by_count"].places)
    yield (
        "spacing_change",
        (spacing(n, 3.0) - spacing(n, 1.5) for n in CLAIMS["spacing_change"].places),
    )
    halved = [
        spacing(count, strength)
        for count in range(2, 8)
        for strength in beams.TENSILE_STRENGTHS
        if generations(count, strength) == 3
    ]
    yield "spacing_range", [max(halved), min(halved)]
    yield "third_cracks", (generations(2, strength) for strength in CLAIMS["third_cracks"].places)


def _section_15() -> Numbers:
    core, pitch, stirrup = 320 - 2 * (15 + 5), 200, 10  # mm
    areas = [pi * diameter**2 / 4 for diameter in (core, core - pitch / 2)]
    yield "stirrup_areas", areas
    yield "stirrup_shares", [areas[1] / areas[0], 100 * pi * stirrup**2 / 4 / (pitch * core)]
    c = beams.common(standard())
    yield "rupture_strain", [1e3 * (c.betz / c.es + plastic_strain(c.betz, c.bet02, c.m))]
    strengths = CLAIMS["crushing_strain"].places
    thin = [beams.traced(standard(ds=8, betaw=strength))[0].rotation for strength in strengths]
    yield "crushing_strain", (1e3 * rotation.section.epsb0 for rotation in thin)
    yield "cracks_8", (rotation.points[-1].nris for rotation in thin)
    spacing = by_size()[16].crack_spacing or 0.0
    full, weakened = (beams.profile(standard(atc=atc), spacing, 205)[0].sig for atc in (0, 2.5))
    yield "bild62", [full / weakened]


def _quotients(
    upper: Mapping[float, Result], lower: Mapping[float, Result], failure: str | None = None
) -> dict[float, float]:
    """Of the capacities, by bar size; with a failure named, only where both end in it."""
    return {
        ds: (upper[ds].rotation_capacity or 0) / (lower[ds].rotation_capacity or 1)
        for ds in upper
        if ds in lower and (failure is None or upper[ds].failure == lower[ds].failure == failure)
    }


def _capacity_trends() -> Numbers:
    """Bild 61 and 65 to 68."""
    full = _quotients(by_size(atc=0), by_size())
    for claim in ("bild61_concrete", "bild61_smaller"):
        yield claim, (full[ds] for ds in CLAIMS[claim].places)
    yield "bild61_steel", [max(_quotients(by_size(), by_size(atc=0), "steel").values())]

    strong, weak = by_size(betaw=50), by_size(betaw=20)
    yield "bild65_concrete", [min(_quotients(strong, weak, "concrete").values())]
    yield "bild65_steel", [max(_quotients(strong, weak, "steel").values())]

    deep, usual = (
        np.array(
            [
                (result.reinforcement_ratio, result.rotation_capacity)
                for result in by_size(d=depth).values()
                if result.failure == "concrete"
            ]
        ).T
        for depth in (500, 320)
    )
    shared = deep[:, deep[0] >= usual[0, 0]]
    yield "bild66", [max(shared[1] / np.interp(shared[0], *usual))]

    steels = sorted(beams.STEELS, key=lambda steel: steel[1] - steel[0])
    most, least = beams.by_steel(*steels[-1]), beams.by_steel(*steels[0])
    yield "bild67_steel", [min(_quotients(most, least, "steel").values())]
    yield "bild67_concrete", [mean(_quotients(most, least, "concrete").values())]

    first, second = (
        {
            ds: 100 * (beams.rigid_bond_failure(result, plane)[0] / result.curve[-1].curvature - 1)
            for ds, result in by_size().items()
        }
        for plane in (True, False)
    )
    yield "bild68_concrete", (first[ds] for ds in CLAIMS["bild68_concrete"].places)
    yield "bild68_element", (second[ds] for ds in CLAIMS["bild68_element"].places)
    yield "bild68_steel", [max(first[result.ds] for result in _steel(by_size().values()))]
    yield "bild68_always", [min(first.values()), min(second.values())]
