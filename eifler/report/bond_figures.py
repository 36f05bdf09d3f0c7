"""The figures of Part A, drawn from their captions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from eifler.bond.laws import BOTTOM_CAST, TESTED_SLIPS, TESTED_STRAINS, bond_law
from eifler.bond.pullout import Auszieh
from eifler.plots.charts import Chart, Line, Panel
from eifler.port.trace import ElementStep
from eifler.report import beams
from eifler.report.published import CLAIMS

SLIP, BOND, STRAIN = "slip v [mm]", "bond stress τ [N/mm²]", "plastic steel strain [%]"
STEEL = "steel stress [N/mm²]"
PERCENT = [100 * strain for strain in TESTED_STRAINS]
MEANS = "Means of Eifler's tests, from Tafel A9 and A10; bottom-cast bars, cube strength 30 N/mm²."

Figures = Iterator[tuple[str, Chart]]


def bond_figures() -> Figures:
    yield "09", _bild_9()
    yield "10", _bild_10()
    yield "11", _bild_11()
    yield "11a", _bild_11a()
    yield "28", _bild_28()
    yield "29", _bild_29()


def _bild_9() -> Chart:
    panels = []
    for law in BOTTOM_CAST:
        threads = [[(v, strain) for v in TESTED_SLIPS] for strain in TESTED_STRAINS]
        threads += [[(v, strain) for strain in TESTED_STRAINS] for v in TESTED_SLIPS]
        lines = [
            Line(
                "",
                [v for v, _ in thread],
                [100 * strain for _, strain in thread],
                "mesh",
                [law.measured(*point) for point in thread],
            )
            for thread in threads
        ]
        panels.append(Panel(SLIP, STRAIN, lines, law.name, z_label=BOND))
    return Chart("bond stress over slip and plastic steel strain", panels, MEANS)


def _bild_10() -> Chart:
    panels = []
    for law in BOTTOM_CAST:
        stresses = ([law.measured(v, strain) for v in TESTED_SLIPS] for strain in TESTED_STRAINS)
        lines = [
            Line(f"plastic strain {percent:g} %", TESTED_SLIPS, values, "dots")
            for percent, values in zip(PERCENT, stresses, strict=True)
        ]
        panels.append(Panel(SLIP, BOND, lines, law.name))
    return Chart("bond stress against slip", panels, MEANS)


def _bild_11() -> Chart:
    panels = []
    for law in BOTTOM_CAST:
        lines = [
            Line(f"slip {v:g} mm", PERCENT, [law.measured(v, e) for e in TESTED_STRAINS], "dots")
            for v in (0.01, 0.1, 0.3, 1.0)
        ]
        panels.append(Panel(STRAIN, BOND, lines, law.name))
    caption = f"{MEANS} The choice of slips is ours."
    return Chart("bond stress against plastic steel strain", panels, caption)


def _bild_11a() -> Chart:
    law, curves, tests = bond_law(16), [], []
    for strain, percent in zip(TESTED_STRAINS, PERCENT, strict=True):
        slips = [law.slip_limit(strain) * (i / 40) ** 2 for i in range(41)]
        curves.append(Line(f"tanh law, {percent:g} %", slips, [law.tanh(v, strain) for v in slips]))
        means = [law.measured(v, strain) for v in TESTED_SLIPS]
        tests.append(Line(f"tests, {percent:g} %", TESTED_SLIPS, means, "published"))
    caption = "Tafel 3 up to its limit of validity, and the means of Tafel A10, by plastic strain."
    return Chart(
        "τ = a tanh(b v^c) and the tests", [Panel(SLIP, BOND, curves + tests, law.name)], caption
    )


def _bild_28() -> Chart:
    test = Auszieh()
    stress, strain, bond, _ = test.compute().panels()
    stresses, strains = (CLAIMS[f"pullout_{name}"].published for name in ("stress", "strain"))
    measured = Line("test 390", [test.lv], stresses[:1], "published")
    both = Line("tests 390 and 391", [test.lv] * 2, strains, "published")
    panels = [
        replace(strain, lines=[*strain.lines, both]),
        replace(stress, lines=[*stress.lines, measured]),
        bond,
    ]
    caption = (
        "Not reproduced: the computed bar breaks inside the block. Specimen 391, with a free-end"
        " slip of 0.13 mm, 45 intervals and weak bond over 4.5 diameters. m = 11.9 is our choice."
        " The text gives measured values at the loaded end only."
    )
    return Chart("pull-out test with a bonded length of 450 mm", panels, caption, columns=1)


def _bild_29() -> Chart:
    slab = beams.standard(b=1000, d=160, na=4, betaw=30, bet02=417, betz=520, m=None, epsu=0.04)
    marches = {f"{s} N/mm² in the crack": beams.profile(slab, 150, s) for s in (50, 180, 516)}
    caption = (
        "Bars of 16 mm with a tensile strength of 520 N/mm², as in section 7. Our choices: crack"
        " spacing 150 mm, cube strength 30, proof stress 417 (mean of Tafel A4), strain 0.04 at"
        " rupture. The text gives none of the measured values."
    )
    return Chart("between two cracks of a slab strip", element_panels(marches), caption, columns=1)


def element_panels(marches: Mapping[str, Sequence[ElementStep]]) -> list[Panel]:
    """Bond, steel stress and plastic strain along half an element, as in Bild 34.

    Bond acts at the start of each interval; stress and strain are drawn at its middle.
    """

    def panel(y_label: str, name: str, shift: float, factor: float = 1.0) -> Panel:
        lines = [
            Line(
                label,
                [step.sdels + shift * steps[1].sdels for step in steps],
                [getattr(step, name) * factor for step in steps],
                "dots",
            )
            for label, steps in marches.items()
        ]
        title = "" if any(any(line.y) for line in lines) else "none at this stress"
        return Panel(
            "distance from the element's edge, towards the crack [mm]", y_label, lines, title
        )

    return [panel(BOND, "tvb", 0), panel(STEEL, "sig", 0.5), panel(STRAIN, "epsp", 0.5, 100)]
