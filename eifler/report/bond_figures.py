"""The figures of Part A, drawn from their captions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from eifler.bond.laws import BOTTOM_CAST, TESTED_SLIPS, TESTED_STRAINS, BondLaw, bond_law
from eifler.bond.pullout import Auszieh
from eifler.bond.statistics import confidence_interval
from eifler.charts.chart import Chart, Legend, Line, Panel
from eifler.report import beams
from eifler.report.published import CLAIMS, DATA

SLIP, BOND, STRAIN = "slip v [mm]", "bond stress τ [N/mm²]", "plastic steel strain [%]"
STEEL = "steel stress [N/mm²]"
PERCENT = [100 * strain for strain in TESTED_STRAINS]
MEANS = "Means of Eifler's tests, from Tafel A9 and A10; bottom-cast bars, cube strength 30 N/mm²."
TOP = 11.0  # of the bond stress, in all panels
LEGENDS: tuple[Legend, ...] = ("none", "inside", "none", "inside")

Figures = Iterator[tuple[str, Chart]]


def bond_figures() -> Figures:
    yield "09", _bild_9()
    yield "10", _bild_10()
    yield "11", _bild_11()
    yield "11a", _bild_11a()
    yield "20", _bild_20()
    yield "23", _bild_23()
    yield "28", _bild_28()


def _by_strain(law: BondLaw, strains: Sequence[float] = TESTED_STRAINS) -> list[Line]:
    return [
        Line(
            f"plastic strain {100 * strain:g} %",
            TESTED_SLIPS,
            [law.measured(v, strain) for v in TESTED_SLIPS],
            "dots",
            colour=TESTED_STRAINS.index(strain),
        )
        for strain in strains
    ]


def _on_one_scale(x_label: str, lines: Callable[[BondLaw], list[Line]]) -> list[Panel]:
    """A panel for each law. Those beside a crack have room for the legend."""
    return [
        Panel(x_label, BOND, lines(law), law.name, y_range=(0, TOP), legend=legend)
        for law, legend in zip(BOTTOM_CAST, LEGENDS, strict=True)
    ]


def _bild_9() -> Chart:
    panels = []
    for law in BOTTOM_CAST:
        walls = [
            Line("", line.x, [percent] * len(line.x), "wall", line.y, colour=line.colour)
            for percent, line in zip(PERCENT, _by_strain(law), strict=True)
        ]
        panels.append(Panel(SLIP, STRAIN, walls, law.name, z_label=BOND, z_top=TOP))
    return Chart("bond stress over slip and plastic steel strain", panels, MEANS)


def _bild_10() -> Chart:
    return Chart("bond stress against slip", _on_one_scale(SLIP, _by_strain), MEANS)


def _bild_11() -> Chart:
    def by_slip(law: BondLaw) -> list[Line]:
        return [
            Line(f"slip {v:g} mm", PERCENT, [law.measured(v, e) for e in TESTED_STRAINS], "dots")
            for v in (0.01, 0.1, 0.3, 1.0)
        ]

    caption = f"{MEANS} The choice of slips is ours."
    return Chart(
        "bond stress against plastic steel strain", _on_one_scale(STRAIN, by_slip), caption
    )


def _bild_11a() -> Chart:
    law, curves = bond_law(16), []
    for strain, percent in zip(TESTED_STRAINS, PERCENT, strict=True):
        slips = [law.slip_limit(strain) * (i / 40) ** 2 for i in range(41)]
        curves.append(Line(f"tanh law, {percent:g} %", slips, [law.tanh(v, strain) for v in slips]))
    tests = [
        replace(line, label=f"tests, {percent:g} %", style="points")
        for percent, line in zip(PERCENT, _by_strain(law), strict=True)
    ]
    caption = "Tafel 3 up to its limit of validity, and the means of Tafel A10, by plastic strain."
    panel = Panel(SLIP, BOND, curves + tests, law.name, legend="lower right")
    return Chart("τ = a tanh(b v^c) and the tests", [panel], caption)


def _bild_20() -> Chart:
    strains, law = (TESTED_STRAINS[0], TESTED_STRAINS[-1]), bond_law(16, top_cast=True)
    bottom_cast = [
        replace(line, label=f"bottom-cast, {100 * strain:g} %", style="guide")
        for strain, line in zip(strains, _by_strain(bond_law(16), strains), strict=True)
    ]
    panel = Panel(SLIP, BOND, _by_strain(law, strains) + bottom_cast, law.name, legend="beside")
    caption = (
        "Means from Tafel A10, away from a crack; its last entry at 0 % is zero."
        " We add the bottom-cast bars to compare."
    )
    return Chart("bond stress of a top-cast bar", [panel], caption)


def _bild_23() -> Chart:
    panels = []
    for near, place in ((False, "far"), (True, "near")):
        lines = []
        for colour, strain, key in ((0, "0", "0"), (2, "1.6", "16")):
            group = DATA[f"a11_{place}_{key}"]
            slips, means = group["slip"], group["mean"]
            pairs = zip(means, group["deviation"], strict=True)
            low, high = zip(*(confidence_interval(*p, group["count"]) for p in pairs), strict=True)
            label = f"plastic strain {strain} %, {group['count']} tests"
            outline = [*slips, *slips[::-1]], [*low, *high[::-1]]
            lines.append(Line(label, slips, means, "dots", colour=colour))
            lines.append(Line(f"95 % confidence, {strain} %", *outline, "range", colour=colour))
        title = bond_law(16, near_crack=near).name
        legend: Legend = "inside" if near else "lower right"
        panels.append(Panel(SLIP, BOND, lines, title, y_range=(0, TOP), legend=legend))
    caption = (
        "Means and deviations from Tafel A11, at the slips where no test had failed yet."
        " The bands are computed here. The two slip axes differ."
    )
    return Chart("mean bond stress, and the confidence in it", panels, caption)


def _bild_28() -> Chart:
    measured = CLAIMS["pullout_slip"].published[0]
    test = Auszieh(**beams.PULLED_STEEL, v0=measured)
    stress, strain, bond, _ = test.compute().panels()

    def with_test(panel: Panel, value: float) -> Panel:
        point = Line(
            "measured on specimen 390", [test.lv], [value], "published", look={"marker": "*"}
        )
        return replace(panel, lines=[*panel.lines, point])

    panels = [
        with_test(strain, CLAIMS["pullout_strain"].published[0]),
        replace(with_test(stress, DATA["pullout"]["stress"]), legend="lower right"),
        replace(bond, legend="none"),
    ]
    caption = (
        "Not reproduced: the computed bar breaks inside the block, where the march ends. Specimen"
        f" 390, with a free-end slip of {measured} mm and 45 intervals. The steel is 425/544 N/mm²"
        " with m = 10, which is taken from the measured strain. The text gives measured values at"
        " the loaded end only."
    )
    panels = [replace(panel, x_range=(0, 1.03 * test.lv)) for panel in panels]
    return Chart("pull-out test with a bonded length of 450 mm", panels, caption, columns=1)
