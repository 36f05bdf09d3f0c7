"""The picture of one beam: its cracks, their shares of the rotation, and its middle element."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from textwrap import fill

from eifler.charts.chart import (
    FAILURES,
    OTHER_PATTERN,
    YARDSTICK,
    Band,
    Chart,
    Legend,
    Line,
    Panel,
    Style,
)
from eifler.hinge import inside
from eifler.hinge.curves import curve_panel
from eifler.hinge.far_off import is_far_off
from eifler.hinge.inside import Crack, Sample
from eifler.hinge.results import Result, curve_of, hinge_of, tag_of
from eifler.hinge.solve import as_in_1982
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import Beam
from eifler.inputs.method import Method
from eifler.port.eitet import stress_in_crack

ALONG_BEAM = "distance from midspan [mm]"
ALONG_ELEMENT = "from the middle crack [mm]"
MOST_CRACKS = 200  # on each side; more would only paint the beam grey
FLATNESS = 7.0  # the least length of the elevation, over its height


def beam_chart(solved: Solved) -> Chart:
    """The picture of one beam at failure."""
    result, working = solved.result, solved.working
    if not working or result.failure_steel_stress is None:
        return empty_chart(solved)
    title, moment = summary(result), moment_panel(result)
    if old := far_off_in_1982(solved):
        title = summary_with_1982(result, old)
        moment = with_second_curve(moment, old.method.in_words, old, "of 1982")
    stress = result.failure_steel_stress
    hinge, shares, *along = inner_panels(result, working, stress)
    others = "Grey ones stay elastic, and lie wider apart where no third cracks form."
    if result.inputs.arein:
        others = "Their spacing is given. Nothing tells where others form, so none is drawn."
    caption = (
        f"Red cracks add to the plastic rotation. {others}"
        " The blue strip is the compression zone of the hinge."
        " Below: the middle element, with its weak bond shaded."
        " The dashed lines are the steel's tensile strength and its proof stress."
    )
    rows = [(2.0, (0, 0, 2)), (2.0, (1, 1, 2)), (3.0, (3, 4, 5, 6))]
    return Chart(title, [hinge, shares, moment, *along], caption, rows=rows)


def empty_chart(solved: Solved) -> Chart:
    """In place of a picture: why this beam is not computed."""
    why = f"{tag_of(solved.result).label} is not computed: {solved.result.reason}."
    if solved.of_1982.working:
        why += " --1982 draws the printed beam, and in Python refined=False."
    return Chart("", [Panel("", "", [], fill(why, 90))], rows=[(0.8, (0,))])


def far_off_in_1982(solved: Solved) -> Result | None:
    """The same beam as in 1982, if that is far off. With other bars, it is not the same beam."""
    old = as_in_1982(solved).result
    return old if old.n == solved.result.n and is_far_off(old, solved.result) else None


def summary(result: Result) -> str:
    cause = FAILURES[str(result.failure)]
    if not result.curve:
        return f"{tag_of(result).label}: the concrete crushes before the steel yields"
    moment, capacity = (result.failure_moment or 0) / 1e6, result.rotation_capacity
    return f"{tag_of(result).label}: the {cause} at {moment:.1f} kNm and {capacity:.4f} rad"


def summary_with_1982(converged: Result, old: Result) -> str:
    capacity = old.status if old.reason else f"{old.rotation_capacity:.4f} rad"
    return f"{summary(converged)} ({old.method.in_words}: {capacity})"


def with_second_curve(panel: Panel, label: str, result: Result, style: Style) -> Panel:
    """The panel with the curve of the other method too, if that has one."""
    if not result.curve:
        return panel
    [line] = curve_panel([(label, curve_of(result))]).lines
    return replace(panel, lines=[*panel.lines, replace(line, style=style, look={})])


def inner_panels(result: Result, working: Working, stress: float) -> list[Panel]:
    """The elevation, the shares and the element's four panels, at this stress in the crack."""
    hinge = hinge_of(result)
    cracks = inside.cracks(hinge, stress) if result.curve else []
    samples = inside.profile(hinge, stress)
    return [
        _elevation(result, working, stress, cracks),
        _shares(result, cracks),
        *_along_element(result, working, samples),
    ]


def moment_panel(result: Result) -> Panel:
    """The curve, with upright lines for the other pattern and for Eurocode 2."""
    panel = curve_panel([(f"{tag_of(result).bars}, {result.method.in_words}", curve_of(result))])
    if not result.curve:
        return replace(panel, lines=[], title="no yield, and so no curve")
    span = panel.lines[0].y[0], panel.lines[0].y[-1]
    marks = {
        OTHER_PATTERN: result.other_rotation_capacity,
        f"{YARDSTICK},\nclass {result.eurocode_class}": result.eurocode_rotation,
    }
    guides = [
        Line(label, (value, value), span, "guide", colour=1 - place)
        for place, (label, value) in enumerate(marks.items())
        if value is not None and not result.inputs.krm
    ]
    title = "Moment and " + ("curvature" if result.inputs.krm else "rotation")
    legend: Legend = "below" if guides else "lower right"  # so that it covers no line
    return replace(panel, lines=[*panel.lines, *guides], title=title, legend=legend)


def _half_length(beam: Beam) -> float:
    """From midspan to the end of the beam, which overhangs its support."""
    return 0.525 * beam.bl + 0.3 * beam.d


def _span(result: Result) -> tuple[float, float]:
    """The x range of the elevation and of the bars below it.

    The elevation is drawn to scale. A deep beam needs a wider range, or its panel would shrink.
    """
    beam = result.inputs
    end = max(_half_length(beam) + 0.005 * beam.bl, FLATNESS * (beam.d + beam.bl / 25) / 2)
    return -end, end


def _elevation(result: Result, working: Working, stress: float, cracks: list[Crack]) -> Panel:
    depth, half = result.inputs.d, result.inputs.bl / 2
    end, tip = _half_length(result.inputs), max(depth - working.section.xu, 0.0)
    yielded = cracks[-1].x + working.spacing.ar / 2 if cracks else 0.0
    on_one_side = [crack for crack in cracks if crack.x >= 0]
    lines = [
        _box("", end, 0, depth, "concrete"),
        _box("compression zone", min(yielded or half / 10, half), tip, depth, "compression"),
        *_supports_and_loads(result),
        Line("", (-end * 0.99, end * 0.99), (depth - result.effective_depth,) * 2, "steel"),
    ]
    for x in _elastic_cracks(result, working, stress, len(on_one_side)):
        lines += [Line("", (at, at), (0, 0.75 * tip), "hairline") for at in {-x, x}]
    widest = max((crack.rotation for crack in cracks), default=0.0) or 1.0
    for crack in on_one_side[:MOST_CRACKS]:
        look = {"linewidth": 0.7 + 2.3 * crack.rotation / widest}
        lines += [Line("", (at, at), (0, tip), "crack", look=look) for at in {-crack.x, crack.x}]
    count = len(cracks)
    title = f"{count} cracks in the hinge, {working.spacing.ar:.0f} mm apart"
    if count < 2:
        title = "One crack in the hinge" if count else "No crack has yielded"
    return Panel("", "", lines, title, x_range=_span(result), legend="none")


def _box(label: str, half_width: float, bottom: float, top: float, style: Style) -> Line:
    x = (-half_width, half_width, half_width, -half_width)
    return Line(label, x, (bottom, bottom, top, top), style)


def _supports_and_loads(result: Result) -> Iterator[Line]:
    beam = result.inputs
    size = beam.bl / 60

    def wedge(x: float, y: float, height: float) -> Line:
        return Line(
            "", (x, x - 0.55 * height, x + 0.55 * height), (y, y + height, y + height), "ink"
        )

    yield from (wedge(side * beam.bl / 2, 0, -size) for side in (-1, 1))
    if beam.q:
        yield from (wedge(x, beam.d, 1.3 * size) for x in {-beam.abst / 2, beam.abst / 2})
    else:
        yield from (wedge(beam.bl * i / 24, beam.d, 0.5 * size) for i in range(-12, 13))
        yield _box("", beam.bl / 2, beam.d + 0.5 * size, beam.d + 0.52 * size, "ink")


def _elastic_cracks(result: Result, working: Working, stress: float, first: int) -> Iterator[float]:
    """The places of cracks beyond the hinge: second ones from SIGR1, third ones from SIGR."""
    if result.inputs.arein:  # without the search, nothing tells at what stress a crack forms
        return
    common, spacing = hinge_of(result).beam, working.spacing
    for j in range(first, 1 if spacing.ia == 1 else MOST_CRACKS):
        from_load = max(j * spacing.ar - result.inputs.abst / 2, 0.0)
        needed = spacing.sigr if spacing.ia == 3 and j % 2 else spacing.transfer.sigr1
        if j * spacing.ar >= result.inputs.bl / 2:
            return
        try:
            if stress_in_crack(common, working.section, stress, from_load)[0] >= needed:
                yield j * spacing.ar
        except ArithmeticError:
            return


def _shares(result: Result, cracks: list[Crack]) -> Panel:
    total = sum(crack.rotation for crack in cracks) or 1.0
    shares = [100 * crack.rotation / total for crack in cracks]
    bars = Line("", [crack.x for crack in cracks], shares, "bars")
    title = "Each crack's share of the plastic rotation"
    return Panel(ALONG_BEAM, "share [%]", [bars], title, x_range=_span(result), y_range=(0, None))


def _along_element(result: Result, working: Working, samples: Sequence[Sample]) -> list[Panel]:
    """Four panels along both halves of the middle element, with its crack at zero."""
    common, half = hinge_of(result).beam, working.spacing.ar / 2
    weak, crack = min(common.atc * common.ds, half), Band("", 0, 0)
    places = [sample.x for sample in samples]
    x = [*(-place for place in reversed(places)), *places]

    def panel(title: str, y_label: str, values: list[float], *guides: Line) -> Panel:
        style: Style = "curve" if result.method is Method.CONVERGED else "dots"
        return Panel(
            ALONG_ELEMENT,
            y_label,
            [Line("", x, [*reversed(values), *values], style, colour=0), *guides],
            title,
            x_range=(-half, half),
            y_range=None if guides else (0, None),
            bands=[Band("", -weak, weak), crack] if weak > 0 else [crack],
            legend="none",  # it would cover the curve, so the caption explains the lines
        )

    limits = (("tensile strength", common.betz), ("proof stress", common.bet02))
    guides = [Line(label, (-half, half), (value, value), "guide") for label, value in limits]
    return [
        panel("Slip", "slip [mm]", [s.slip for s in samples]),
        panel("Bond stress", "τ [N/mm²]", [s.bond_stress for s in samples]),
        panel("Steel stress", "σ [N/mm²]", [s.steel_stress for s in samples], *guides),
        panel("Plastic strain", "ε [%]", [100 * s.plastic_strain for s in samples]),
    ]
