"""The figures of section 13: the crack spacing."""

from collections.abc import Iterable, Sequence

from eifler import Result
from eifler.charts.chart import Chart, Line, Panel
from eifler.pictures.marks import RATIO, SPACING, by_ratio, mark_of, spacing_line
from eifler.report import beams
from eifler.report.beams import by_count, by_size, standard
from eifler.report.bond_figures import BOND, STEEL, Figures
from eifler.report.published import CLAIMS, DATA

BEAM = "Standard beam of Tafel 6 with 2 Ø 16."
# What Eifler measured is a star. It is open for the tests of Tafel 5, whose concrete crushed.
CRUSHED = {"marker": "*", "markerfacecolor": "none", "markeredgewidth": 1}
LOOKS = {"bild60_measured": {"marker": "*", "markeredgewidth": 0}} | dict.fromkeys(
    ("tafel5_spacing", "tafel5_rotation"), CRUSHED
)
BAR_SIZE = "diameter of the two bars [mm]"


def crack_figures() -> Figures:
    yield "53", _bild_53()
    yield "54", _bild_54()
    yield "55", _bild_55()
    yield "56", _bild_56()


def ratios(results: Iterable[Result]) -> list[float]:
    return [100 * result.reinforcement_ratio for result in results]


def published(label: str, claim: str, places: Sequence[float] = ()) -> Line:
    """A claim about the standard beam with two bars, at the ratio of each bar size."""
    sized = (by_size()[ds] for ds in places or CLAIMS[claim].places)
    return Line(
        label, ratios(sized), CLAIMS[claim].published, "published", look=LOOKS.get(claim, {})
    )


def bar_sizes() -> list[tuple[float, str]]:
    """The ratio of each pair of bars, and its name."""
    results = by_size().values()
    return list(zip(ratios(results), (f"{result.ds:g}" for result in results), strict=True))


def _spacings(label: str, results: Iterable[Result]) -> Line:
    return spacing_line(label, *by_ratio(map(mark_of, results)))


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
    caption = (
        f"{BEAM} Each line ends at the crack that is about to form. The concrete force should be"
        " zero at the first crack. It misses that, because the listing accepts a balance of"
        " forces within 10 %."
    )
    return Chart("the tension zone just before further cracks", panels, caption)


def spacing_panel() -> Panel:
    """Ours, Eifler's and the measured spacings of the standard beam."""
    lines = [
        _spacings("computed here", by_size().values()),
        published("computed by Eifler (Bild 60)", "bild60_spacing"),
        published("measured (Bild 60)", "bild60_measured"),
        published("single tests (Tafel 5)", "tafel5_spacing", DATA["tafel5"]["ds"]),
    ]
    return Panel(RATIO, SPACING, lines, BAR_SIZE, x_marks=bar_sizes())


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
        Line("quoted in 13.3; we read it as the standard concrete", span, (limit, limit), "guide")
        for end in ("top", "bottom")
        for limit in CLAIMS[f"spacing_range_{end}"].published
    ]
    caption = (
        "Standard beam with two to seven bars of 16 mm."
        " With two bars and 3.0 N/mm² no third cracks form, as the report says."
    )
    title = "crack spacing by tensile strength of the concrete"
    return Chart(title, [Panel(RATIO, SPACING, lines)], caption)
