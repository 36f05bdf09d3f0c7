"""The figures of section 15.3: the rotation of the hinge."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from eifler import CurvePoint, Result
from eifler.hinge.results import bar_label
from eifler.hinge.study_picture import CAPACITY, RATIO, capacity_by_ratio
from eifler.plots.charts import Chart, Line, Panel
from eifler.report import beams
from eifler.report.beams import by_size, standard
from eifler.report.bond_figures import Figures, element_panels
from eifler.report.crack_figures import published, spacing_panel
from eifler.report.published import CLAIMS, DATA

MOMENT = "relative moment M / (b h² β_w) [-]"
BEAMS = "Standard beam of Tafel 6 with two bars of 8 to 28 mm."
ASSUMPTIONS = "The report does not print its law for more cover; the factor 1.5 is our choice."


def rotation_figures() -> Figures:
    rotation = Panel("plastic rotation θ [rad]", MOMENT, _curves(lambda point: point.rotation))
    yield "59", Chart("moment and rotation of the hinge", [rotation], BEAMS)
    yield "60", _bild_60()
    variants = {label: by_size(**changes) for label, changes in beams.BOND_ASSUMPTIONS.items()}
    yield "61", _capacities("for different bond", variants, ASSUMPTIONS)
    for number, stress in (("62", 205), ("63", 500), ("64", 530)):
        yield number, _element(stress)
    strengths = CLAIMS["crushing_strain"].places
    variants = {f"cube strength {each:g} N/mm²": by_size(betaw=each) for each in strengths}
    yield "65", _capacities("by concrete strength", variants, "The modulus stays at 30000 N/mm².")
    variants = {f"depth {depth} mm": by_size(d=depth) for depth in beams.DEPTHS}
    choice = "The depths are our choice, at the same span. Beams under 0.1 % steel are left out."
    yield "66", _capacities("by depth of the beam", variants, choice)
    variants = {f"{low}/{high} N/mm²": beams.by_steel(low, high) for low, high in beams.STEELS}
    choice = (
        "Proof stress / tensile strength, with a strain of 0.04 at rupture. The text does not give"
        " its steels; ours are that of Tafel 6 and three extremes of Tafel A4."
    )
    yield "67", _capacities("by hardening of the steel", variants, choice)
    yield "68", _bild_68()


def _curves(along: Callable[[CurvePoint], float]) -> list[Line]:
    """A curve for each bar size, and the two limits that their ends form."""

    def line(label: str, points: Iterable[CurvePoint], guide: bool = False) -> Line:
        x, y = zip(*((along(point), point.relative_moment) for point in points), strict=True)
        return Line(label, x, y, "guide" if guide else "dots")

    results = by_size().values()
    return [line(bar_label(result), result.curve) for result in results] + [
        line(f"{mode} fails", (r.curve[-1] for r in results if r.failure == mode), guide=True)
        for mode in ("steel", "concrete")
    ]


def _capacity_line(label: str, results: Iterable[Result]) -> Line:
    return replace(capacity_by_ratio(label, results), yardstick=())


def _bild_60() -> Chart:
    lines = [
        _capacity_line("as in 1982", by_size().values()),
        _capacity_line("refined", by_size(refined=True).values()),
        published("tests, with elastic part (Tafel 5)", "tafel5_rotation", DATA["tafel5"]["ds"]),
    ]
    caption = (
        f"{BEAMS} The curves show the plastic part alone. Eifler fitted his factor K to these"
        " five tests; the text gives no values for the others. Two bond entries are fitted to his"
        " computed spacings."
    )
    panels = [Panel(RATIO, CAPACITY, lines), spacing_panel()]
    return Chart("rotation capacity and crack spacing", panels, caption)


def _capacities(title: str, variants: Mapping[str, Mapping[float, Result]], remark: str) -> Chart:
    lines = [_capacity_line(label, results.values()) for label, results in variants.items()]
    return Chart(f"rotation capacity {title}", [Panel(RATIO, CAPACITY, lines)], f"{BEAMS} {remark}")


def _element(stress: float) -> Chart:
    spacing = by_size()[16].crack_spacing or 0.0
    marches = {
        label: beams.profile(standard(**changes), spacing, stress)
        for label, changes in beams.BOND_ASSUMPTIONS.items()
    }
    caption = f"We take 2 Ø 16 and a crack spacing of {spacing:g} mm throughout. {ASSUMPTIONS}"
    title = f"half an element with {stress} N/mm² in the crack"
    return Chart(title, element_panels(marches), caption, columns=1)


def _bild_68() -> Chart:
    lines = _curves(lambda point: 1e3 * point.curvature)
    for label, plane in (("rigid bond, plane sections", True), ("rigid bond, eq. 29 kept", False)):
        ends = [beams.rigid_bond_failure(result, plane) for result in by_size().values()]
        lines.append(Line(label, [1e3 * end[0] for end in ends], [end[1] for end in ends]))
    caption = f"{BEAMS} The report does not say how it computed rigid bond; two readings are drawn."
    panel = Panel("plastic curvature κ [1/m]", MOMENT, lines)
    return Chart("curvature with slipping and with rigid bond", [panel], caption)
