"""The figures of section 15.3: the rotation of the hinge."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from math import sqrt

from eifler import CurvePoint, Result
from eifler.charts.chart import Band, Chart, Line, Panel
from eifler.hinge.eurocode import CURVES
from eifler.hinge.results import tag_of
from eifler.pictures.marks import CAPACITY, RATIO, by_ratio, capacity_line, mark_of
from eifler.report import beams
from eifler.report.beams import by_size, standard
from eifler.report.bond_figures import Figures
from eifler.report.crack_figures import BAR_SIZE, CRUSHED, bar_sizes, published, spacing_panel
from eifler.report.element_figures import OLDER_LAW
from eifler.report.published import CLAIMS, DATA

MOMENT = "relative moment M / (b h² β_w) [-]"
BEAMS = "Standard beam of Tafel 6 with two bars of 8 to 28 mm."


def rotation_figures() -> Figures:
    yield "30", _bild_30()
    rotation = Panel("plastic rotation θ [rad]", MOMENT, _curves(lambda point: point.rotation))
    yield "59", Chart("moment and rotation of the hinge", [rotation], BEAMS)
    yield "60", _bild_60()
    variants = {label: by_size(**changes) for label, changes in beams.BOND_ASSUMPTIONS.items()}
    yield "61", _capacities("for different bond", variants, OLDER_LAW)
    strengths = CLAIMS["crushing_strain"].places
    variants = {f"cube strength {each:g} N/mm²": by_size(betaw=each) for each in strengths}
    yield "65", _capacities("by concrete strength", variants, "The modulus stays at 30000 N/mm².")
    variants = {f"depth {depth} mm": by_size(d=depth) for depth in beams.DEPTHS}
    choice = "The depths are our choice, at the same span. Beams under 0.1 % steel are left out."
    yield "66", _capacities("by depth of the beam", variants, choice)
    variants = {
        f"{low}/{high}, {name}": beams.by_steel(name) for name, (low, high) in beams.STEELS.items()
    }
    choice = (
        "Proof stress / tensile strength in N/mm², with a strain of 0.04 at rupture. The text gives"
        " four criteria but not its steels; we pick ours by them from Tafel A3 and A4."
    )
    yield "67", _capacities("by hardening of the steel", variants, choice)
    yield "68", _bild_68()


def _curves(along: Callable[[CurvePoint], float]) -> list[Line]:
    """A curve for each bar size, and the two limits that their ends form."""

    def line(label: str, points: Iterable[CurvePoint], guide: bool = False) -> Line:
        x, y = zip(*((along(point), point.relative_moment) for point in points), strict=True)
        return Line(label, x, y, "guide" if guide else "dots")

    results = by_size().values()
    return [line(tag_of(result).label, result.curve) for result in results] + [
        line(f"{mode} fails", (r.curve[-1] for r in results if r.failure == mode), guide=True)
        for mode in ("steel", "concrete")
    ]


def _capacity_line(label: str, results: Iterable[Result]) -> Line:
    x, marks = by_ratio(mark_of(each) for each in results if each.failure)
    return replace(capacity_line(label, x, marks), yardstick=(), classes=())


def _bild_60() -> Chart:
    methods = {"as in 1982": by_size().values(), "converged": by_size(refined=True).values()}
    plastic = [_capacity_line(label, results) for label, results in methods.items()]
    whole = [
        replace(line, y=[each.rotation_with_elastic or 0 for each in results], others=())
        for line, results in zip(plastic, methods.values(), strict=True)
    ]
    whole.append(published("tests (Tafel 5)", "tafel5_rotation", DATA["tafel5"]["ds"]))
    caption = (
        f"{BEAMS} The capacity on the left is the plastic part alone. The tests measured the"
        " rotation with its elastic part, so they stand beside that, in the middle. The program"
        " lies above all five, although Eifler fitted his factor K to them. Two bond entries are"
        " fitted to his computed spacings."
    )
    panels = [
        Panel(RATIO, label, lines, BAR_SIZE, x_marks=bar_sizes(), y_range=(0, 0.1))
        for label, lines in ((CAPACITY, plastic), ("rotation with its elastic part [rad]", whole))
    ]
    title = "rotation capacity and crack spacing"
    return Chart(title, [*panels, spacing_panel()], caption, columns=3)


def tests_chart() -> Chart:
    """The standard beam beside the five tests of Tafel 5, which all crushed."""
    sizes, results = list(by_size()), by_size().values()
    computed = [each.rotation_with_elastic or 0 for each in results]
    tested = [sizes.index(ds) for ds in DATA["tafel5"]["ds"]]
    measured = CLAIMS["tafel5_rotation"].published
    failures = [str(each.failure) for each in results]
    lines = [
        Line("computed, as in 1982", range(len(sizes)), computed, failures=failures),
        Line("his five tests: the concrete crushed", tested, measured, "published", look=CRUSHED),
    ]
    breaking = sum(each.failure == "steel" for each in results)  # these have the thinnest bars
    panel = Panel(
        BAR_SIZE,
        "rotation at failure, with its elastic part [rad]",
        lines,
        x_names=[f"{ds:g}" for ds in sizes],
        y_range=(0, 0.1),
        bands=[Band("the steel breaks: we have no test", -0.5, breaking - 0.5)],
    )
    return Chart("Eifler's standard beam, and the tests of his Tafel 5", [panel])


def _capacities(title: str, variants: Mapping[str, Mapping[float, Result]], remark: str) -> Chart:
    lines = [_capacity_line(label, results.values()) for label, results in variants.items()]
    return Chart(f"rotation capacity {title}", [Panel(RATIO, CAPACITY, lines)], f"{BEAMS} {remark}")


def _bild_30() -> Chart:
    results = by_size().values()
    depths = [(result.compression_depth or 0) / result.effective_depth for result in results]
    lines = [replace(_capacity_line("computed here", results), x=depths)]
    slenderness = sqrt(standard().bl / 2 / by_size()[16].effective_depth / 3)
    for steel, (curve, _) in CURVES.items():
        x, y = zip(*curve, strict=True)
        label = f"Eurocode 2, steel of class {steel}"
        lines.append(Line(label, x, [slenderness * value / 1000 for value in y]))
    caption = (
        f"{BEAMS} The CEB curve of 1978 stands only in the picture, which we lack. Eurocode 2's"
        " lines for this span take its place. They are design values, against a design depth x_u/d,"
        " and would allow no rotation at all with Eifler's steel, which is class A."
    )
    panel = Panel("h_x,u / h, or x_u / d [-]", CAPACITY, lines, y_range=(0, None))
    return Chart("rotation capacity against the depth of the compression zone", [panel], caption)


def _bild_68() -> Chart:
    lines = _curves(lambda point: 1e3 * point.curvature)
    # A broad pale line leaves in sight the limit of concrete failure, which it nearly follows.
    readings = (
        ("rigid bond, plane sections", True, {"linestyle": "--", "linewidth": 2}),
        ("rigid bond, eq. 29 kept", False, {"linestyle": "-", "linewidth": 6, "alpha": 0.25}),
    )
    for label, plane, look in readings:
        ends = [beams.rigid_bond_failure(result, plane) for result in by_size().values()]
        x, y = [1e3 * end[0] for end in ends], [end[1] for end in ends]
        lines.append(Line(label, x, y, look={"color": "#6A1B9A", "zorder": 1, **look}))
    caption = f"{BEAMS} The report does not say how it computed rigid bond; two readings are drawn."
    panel = Panel("plastic curvature κ [1/m]", MOMENT, lines)
    return Chart("curvature with slipping and with rigid bond", [panel], caption)
