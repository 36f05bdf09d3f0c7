"""Our values for the published numbers of Part B, under the names of published.toml."""

from collections.abc import Iterable, Iterator, Mapping
from math import pi
from statistics import mean
from typing import Any

import numpy as np

from eifler import Result
from eifler.inputs.doubts import POWER_LAW
from eifler.port import eiff1
from eifler.port.common import plastic_strain
from eifler.port.eiar import Spacing
from eifler.port.eitet import factor_k
from eifler.report import beams
from eifler.report.beams import by_count, by_size, standard
from eifler.report.published import CLAIMS

Numbers = Iterator[tuple[str, Iterable[Any]]]


def hinge_numbers() -> Numbers:
    yield from _tests()
    yield from _power_law()
    yield from _sections_12_and_13()
    yield from _spacing_trends()
    yield from _section_15()
    yield from _capacity_trends()


def _sized(claim: str, **changes: Any) -> list[Result]:
    return [by_size(**changes)[ds] for ds in CLAIMS[claim].places]


def _tests() -> Numbers:
    """Bild 60, Tafel 5 and section 16."""
    for claim in ("bild60_spacing", "bild60_measured", "spacing_by_size"):
        yield claim, (result.crack_spacing for result in _sized(claim))
    yield "bild60_one_crack", [by_size()[8].curve[-1].cracks]
    yield "tafel5_ratio", (100 * result.reinforcement_ratio for result in _sized("tafel5_ratio"))
    yield "tafel5_depth", (result.compression_depth for result in _sized("tafel5_depth"))
    tests = beams.TAFEL_5
    yield "tafel5_rotation", (by_size()[test.ds].rotation_with_elastic for test in tests)
    yield "tafel5_spacing", (by_size()[test.ds].crack_spacing for test in tests)
    depths = dict(zip(CLAIMS["tafel5_depth"].places, CLAIMS["tafel5_depth"].published, strict=True))
    yield "tafel5_quotient", (depths[test.ds] / test.spacing for test in tests)
    yield "bild43", (test.fitting_k() for test in tests)
    point_load = _quotients(by_size(q=1), by_size())
    yield "section16", (point_load[ds] for ds in CLAIMS["section16"].places)


def _power_law() -> Numbers:
    """Bild 60 and 65 again, with no fitted entry in the bond tables."""
    law = POWER_LAW.changes(standard())
    yield "bild60_power_law", (each.crack_spacing for each in _sized("bild60_power_law", **law))
    thin = (standard(ds=8, betaw=each, **law) for each in CLAIMS["cracks_8_power_law"].places)
    yield "cracks_8_power_law", (beams.traced(each)[0].rotation.points[-1].nris for each in thin)


def _sections_12_and_13() -> Numbers:
    fine = by_size(ds=15, dds=0.05, dsn=17).values()
    best = _greatest(fine)
    yield "bild30", [(best.compression_depth or 0) / best.effective_depth]
    yield "steel_failure_limit", [max(100 * r.reinforcement_ratio for r in _steel(fine))]
    depths = ((r.compression_depth or 0) / r.effective_depth for r in _steel(by_size().values()))
    yield "steel_failure_depth", [max(depths)]
    c = beams.common(standard())
    yield "eq24", (factor_k(quotient, 1.0) for quotient in CLAIMS["eq24"].places)
    yield "tensile_strength", [c.betbz]
    yield "eq30", [c.betbz / eiff1.size_factor(c.d) / c.betaw ** (2 / 3)]
    yield "bild47", [c.h]
    yield "ratio_28", [100 * by_size()[28].reinforcement_ratio]


def _greatest(results: Iterable[Result]) -> Result:
    return max(results, key=lambda result: result.rotation_capacity or 0)


def _steel(results: Iterable[Result]) -> Iterator[Result]:
    return (result for result in results if result.failure == "steel")


def _spacing_trends() -> Numbers:
    """Bild 55 and 56."""

    def spacing(count: float) -> float:
        return by_count()[count].crack_spacing or 0.0

    def cracked(count: float, strength: float) -> Spacing:
        return beams.traced(standard(na=int(count), betbz=strength))[0].spacing

    yield "spacing_by_count", map(spacing, CLAIMS["spacing_by_count"].places)
    counts = CLAIMS["spacing_change"].places
    yield "spacing_change", ((cracked(n, 3.0).a1 - cracked(n, 1.5).a1) / 2 for n in counts)
    yield "spacing_range_top", [spacing(2)]
    yield "spacing_range_bottom", [spacing(7)]
    yield "third_cracks", (cracked(2, strength).ia for strength in CLAIMS["third_cracks"].places)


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
    older, reported = (
        beams.profile(standard(arein=spacing, **law), 205)[0].sig for law in (beams.OLDER_LAW, {})
    )
    yield "bild62", [older / reported]


def _quotients(
    upper: Mapping[float, Result], lower: Mapping[float, Result], failure: str | None = None
) -> dict[float, float]:
    """The ratio of the capacities by bar size; with a failure named, where both end in it."""
    return {
        ds: (upper[ds].rotation_capacity or 0) / (lower[ds].rotation_capacity or 1)
        for ds in upper
        if ds in lower and (failure is None or upper[ds].failure == lower[ds].failure == failure)
    }


def _capacity_trends() -> Numbers:
    """Bild 61 and 65 to 68."""
    older = by_size(**beams.OLDER_LAW)
    quotients = _quotients(older, by_size())
    for claim in ("bild61_concrete", "bild61_smaller"):
        yield claim, (quotients[ds] for ds in CLAIMS[claim].places)
    yield "bild61_one_crack", [quotients[8]]
    yield "bild61_steel", [max(_quotients(by_size(), older, "steel").values())]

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

    most, least = beams.by_steel("most hardening"), beams.by_steel("least hardening")
    peaks = (_greatest(beams.by_steel(s, dds=0.25).values()) for s in CLAIMS["bild67_peak"].at)
    yield "bild67_peak", (100 * peak.reinforcement_ratio for peak in peaks)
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
