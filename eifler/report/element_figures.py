"""The figures of one element: sections 7 and 12, and Bild 62 to 64."""

from collections.abc import Mapping, Sequence

import numpy as np

from eifler import Beam
from eifler.charts.chart import Band, Chart, Line, Panel
from eifler.port.eitet import factor_k
from eifler.port.trace import ElementStep
from eifler.report import beams
from eifler.report.beams import TAFEL_5, by_size, standard
from eifler.report.bond_figures import BOND, STEEL, STRAIN, Figures
from eifler.report.crack_figures import BEAM
from eifler.report.published import CLAIMS

ROTATION = "rotation of the element Δθ [rad]"
OWN_MATERIALS = (
    "Eifler used each beam's own materials, which he does not print; we take those of Tafel 6"
    " and the measured crack spacings."
)
OLDER_LAW = (
    "The report does not print the laws that it compares. The older law is our reading: at every"
    " strain, the bond that was measured without plastic strain."
)


def element_figures() -> Figures:
    yield "29", _bild_29()
    yield "42", _bild_42()
    yield "43", _bild_43()
    yield "45", _bild_45()
    yield "46", _bild_46()
    yield "47", _bild_47()
    for number, stress in (("62", 205), ("63", 500), ("64", 530)):
        yield number, _by_bond_law(stress)


def _along(beam: Beam, marches: Mapping[str, Sequence[ElementStep]]) -> list[Panel]:
    """Bond, steel stress and plastic strain along half an element, as in Bild 34.

    Bond acts at the start of each interval; stress and strain are drawn at its middle.
    """
    half = beam.arein / 2
    bands = [Band("weak bond", half - beam.atc * beam.ds, half), Band("crack", half, half)]

    def panel(y_label: str, name: str, shift: float, factor: float = 1.0) -> Panel:
        lines = [
            Line(
                label,
                [step.sdels + shift * half / 10 for step in steps],
                [getattr(step, name) * factor for step in steps],
                "dots",
            )
            for label, steps in marches.items()
        ]
        return Panel(
            "distance from the element's edge [mm]",
            y_label,
            lines,
            "" if any(any(line.y) for line in lines) else "none at this stress",
            x_range=(-0.02 * half, 1.02 * half),
            bands=bands,
            legend="inside" if name == "epsp" else "none",
        )

    return [panel(BOND, "tvb", 0), panel(STEEL, "sig", 0.5), panel(STRAIN, "epsp", 0.5, 100)]


def _bild_29() -> Chart:
    steel = {"bet02": 417, "betz": 520, "m": None, "epsu": 0.04}
    slab = standard(b=1000, d=160, na=4, betaw=30, arein=150, **steel)
    marches = {f"{s} N/mm² in the crack": beams.profile(slab, s) for s in (50, 180, 516)}
    caption = (
        "Bars of 16 mm with a tensile strength of 520 N/mm², as in section 7. Our choices: crack"
        " spacing 150 mm, cube strength 30, proof stress 417 (mean of Tafel A4), strain 0.04 at"
        " rupture. The text gives none of the measured values."
    )
    title = "between two cracks of a slab strip"
    return Chart(title, _along(slab, marches), caption, columns=1)


def _by_bond_law(stress: float) -> Chart:
    spacing = by_size()[16].crack_spacing or 0.0
    marches = {
        label: beams.profile(standard(arein=spacing, **changes), stress)
        for label, changes in beams.BOND_ASSUMPTIONS.items()
    }
    caption = f"We take 2 Ø 16 and a crack spacing of {spacing:g} mm throughout. {OLDER_LAW}"
    title = f"half an element with {stress} N/mm² in the crack"
    return Chart(title, _along(standard(arein=spacing), marches), caption, columns=1)


def _bild_42() -> Chart:
    factors, panels = [0.01, *(i / 20 for i in range(1, 11))], []
    for test in (TAFEL_5[0], TAFEL_5[3]):
        lines = [
            Line("computed here", factors, [test.rotation_with(k) for k in factors], "dots"),
            Line("measured (Tafel 5)", (0, 0.5), (test.rotation,) * 2, "guide"),
            Line("the K that fits", [test.fitting_k()], [test.rotation], "points", colour=2),
        ]
        title = f"Beam {test.name}, 2 Ø {test.ds:g}"
        y_label = "rotation with its elastic part [rad]"
        panels.append(Panel("factor K [-]", y_label, lines, title, y_range=(0, 0.11)))
    caption = f"{OWN_MATERIALS} Where a curve levels off, the steel breaks first."
    return Chart("rotation at failure against the factor K", panels, caption)


def _bild_43() -> Chart:
    places = np.linspace(0.15, 0.6, 46).tolist()
    listing = [factor_k(quotient, 1.0) for quotient in places]
    found = [test.quotient for test in TAFEL_5], [test.fitting_k() for test in TAFEL_5]
    lines = [
        Line("eq. 24", places, [max(0.238 - 0.357 * quotient, 0.05) for quotient in places]),
        Line("the listing", places, listing),
        Line("fitted here to the tests of Tafel 5", *found, "points", look={"markersize": 7}),
    ]
    panel = Panel("h_x,u / a_R [-]", "factor K [-]", lines, y_range=(0, None))
    caption = f"His own five points stand only in the picture, which we lack. {OWN_MATERIALS}"
    return Chart("the factor K against the shape of the compression zone", [panel], caption)


def _bild_45() -> Chart:
    hinge, trace = beams.traced(standard())
    section, half = hinge.rotation.section, hinge.spacing.ar / 2
    flat, zone = trace.depth_passes[-1].bk * 2 * half, trace.compression_zone
    places = [0, flat, *(flat + (i + 0.5) * (half - flat) / len(zone) for i in range(len(zone)))]
    strains = [1e3 * strain for strain in [section.epsb0] * 2 + [step.epsb for step in zone]]
    depths = [section.xu] * 2 + [step.xn for step in zone]

    def mirrored(values: list[float]) -> Line:
        both = [-place for place in places[:0:-1]] + places
        return Line("computed", both, values[:0:-1] + values, "dots")

    crushing = Line("section 15.3", [0], CLAIMS["crushing_strain"].published[1:2], "published")
    depth = Line("Tafel 5", [0], CLAIMS["tafel5_depth"].published[:1], "published")
    deepest = 1.15 * max(depths)  # the zone hangs from the top, as in the beam
    x_label = "distance from the crack [mm]"
    panels = [
        Panel(x_label, "edge strain [‰]", [mirrored(strains), crushing]),
        Panel(x_label, "depth below the top [mm]", [mirrored(depths), depth], y_range=(deepest, 0)),
    ]
    caption = f"{BEAM} The caption of the report names no bars; these are our choice."
    return Chart("the compression zone of an element at failure", panels, caption, columns=1)


def _bild_46() -> Chart:
    hinge, trace = beams.traced(standard())
    # A step holds the stress after its bond; the first has no slip, and so no bond.
    edges = [march[0].sig for march in trace.element_marches]
    levels = hinge.rotation.table[: len(edges)]
    x_label = "steel stress at the element's edge [N/mm²]"
    rotations = [
        Line("with the elastic part", edges, [level.tgs for level in levels], "dots"),
        Line("plastic part", edges, [level.t for level in levels], "dots"),
    ]
    stresses = [
        Line("in the crack", edges, [level.s for level in levels], "dots"),
        Line("at the edge", edges, edges, "guide"),
    ]
    panels = [Panel(x_label, ROTATION, rotations), Panel(x_label, STEEL, stresses)]
    return Chart("one element, against the stress at its edge", panels, BEAM)


def _bild_47() -> Chart:
    hinge, trace = beams.traced(standard())
    table, crushing = hinge.rotation.table, trace.depth_passes[-1].dtetb
    stresses = [level.s for level in table]
    lines = [
        Line("with the elastic part", stresses, [level.tgs for level in table]),
        Line("plastic part", stresses, [level.t for level in table]),
        Line("the concrete crushes", (0, stresses[-1]), (crushing, crushing), "guide"),
    ]
    panel = Panel("steel stress in the crack [N/mm²]", ROTATION, lines)
    return Chart("rotation of one element", [panel], BEAM)
