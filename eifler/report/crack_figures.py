"""The figures of sections 12 and 13: one element, and the crack spacing."""

from collections.abc import Iterable, Sequence

from eifler import Result
from eifler.hinge.study_picture import RATIO, SPACING
from eifler.plots.charts import Chart, Line, Panel
from eifler.report import beams
from eifler.report.beams import by_count, by_size, standard
from eifler.report.bond_figures import BOND, STEEL, Figures
from eifler.report.published import CLAIMS, DATA

BEAM = "Standard beam of Tafel 6 with 2 Ø 16."


def crack_figures() -> Figures:
    yield "45", _bild_45()
    yield "47", _bild_47()
    yield "53", _bild_53()
    yield "54", _bild_54()
    yield "55", _bild_55()
    yield "56", _bild_56()


def ratios(results: Iterable[Result]) -> list[float]:
    return [100 * result.reinforcement_ratio for result in results]


def published(label: str, claim: str, places: Sequence[float] = ()) -> Line:
    """A claim about the standard beam with two bars, at the ratio of each bar size."""
    sized = (by_size()[ds] for ds in places or CLAIMS[claim].places)
    return Line(label, ratios(sized), CLAIMS[claim].published, "published")


def _spacings(label: str, results: Iterable[Result]) -> Line:
    cracked = [result for result in results if result.curve[-1].cracks > 1]
    return Line(label, ratios(cracked), [result.crack_spacing or 0 for result in cracked], "dots")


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
    x_label = "distance from the crack [mm]"
    panels = [
        Panel(x_label, "edge strain [‰]", [mirrored(strains), crushing]),
        Panel(x_label, "depth of the zone [mm]", [mirrored(depths), depth]),
    ]
    caption = f"{BEAM} The caption of the report names no bars; these are our choice."
    return Chart("the compression zone of an element at failure", panels, caption, columns=1)


def _bild_47() -> Chart:
    hinge, trace = beams.traced(standard())
    table, crushing = hinge.rotation.table, trace.depth_passes[-1].dtetb
    stresses = [level.s for level in table]
    lines = [
        Line("with the elastic part", stresses, [level.tgs for level in table]),
        Line("plastic part", stresses, [level.t for level in table]),
        Line("the concrete crushes", (0, stresses[-1]), (crushing, crushing), "guide"),
    ]
    panel = Panel("steel stress in the crack [N/mm²]", "rotation of the element Δθ [rad]", lines)
    return Chart("rotation of one element", [panel], BEAM)


def _bild_53() -> Chart:
    hinge, trace = beams.traced(standard())
    a1 = hinge.spacing.a1
    states = {
        "second cracks form": (trace.transfer_march, a1),
        "third cracks form": (trace.third_crack_march, a1 / 2),
    }
    quantities = (
        ("depth of the effective zone [mm]", "dw", 1.0),
        (BOND, "tau", 1.0),
        ("concrete force [kN]", "zb", 1e-3),
        (STEEL, "sigr", 1.0),
    )
    panels = []
    for y_label, name, factor in quantities:
        lines = [
            Line(label, [end - s.sdelsr for s in steps], [getattr(s, name) * factor for s in steps])
            for label, (steps, end) in states.items()
        ]
        panels.append(Panel("distance from the first crack [mm]", y_label, lines))
    caption = f"{BEAM} Each line ends at the crack that is about to form."
    return Chart("the tension zone just before further cracks", panels, caption)


def spacing_panel() -> Panel:
    """Ours, Eifler's and the measured spacings of the standard beam."""
    lines = [
        _spacings("computed here", by_size().values()),
        published("computed by Eifler (Bild 60)", "bild60_spacing"),
        published("measured (Bild 60)", "bild60_measured"),
        published("single tests (Tafel 5)", "tafel5_spacing", DATA["tafel5"]["ds"]),
    ]
    return Panel(RATIO, SPACING, lines)


def _bild_54() -> Chart:
    caption = (
        "Standard beam with two bars of 10 to 28 mm; with 8 mm there is one crack."
        " Two bond entries are fitted to Eifler's computed values, so that match proves nothing."
    )
    return Chart("crack spacing by bar size", [spacing_panel()], caption)


def _bild_55() -> Chart:
    heavy = CLAIMS["spacing_by_count"]
    quoted = [CLAIMS["spacing_by_size"].published[0], *heavy.published]
    places = ratios(by_count()[count] for count in (2, *heavy.places))
    lines = [
        _spacings("computed here", by_count().values()),
        Line('"about", in section 13.3', places, quoted, "published"),
    ]
    caption = "Standard beam with two to seven bars of 16 mm."
    return Chart("crack spacing by number of bars", [Panel(RATIO, SPACING, lines)], caption)


def _bild_56() -> Chart:
    lines = [
        _spacings(f"tensile strength {strength:.1f} N/mm²", by_count(strength).values())
        for strength in beams.TENSILE_STRENGTHS
    ]
    span = (lines[0].x[0], lines[0].x[-1])
    lines += [
        Line("range quoted in section 13.3", span, (limit, limit), "guide")
        for limit in CLAIMS["spacing_range"].published
    ]
    caption = (
        "Standard beam with two to seven bars of 16 mm."
        " With two bars and 3.0 N/mm² no third cracks form, as the report says."
    )
    title = "crack spacing by tensile strength of the concrete"
    return Chart(title, [Panel(RATIO, SPACING, lines)], caption)
