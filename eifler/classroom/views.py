"""What the page shows of one beam. The pictures are those of --plot, as data."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from eifler.charts.chart import FAILURES, OTHER_PATTERN, Line, Panel, Style
from eifler.classroom.controls import rounded_strain
from eifler.classroom.faults import with_faults_explained
from eifler.hinge.eurocode import CLASS_A, NO_CLASS
from eifler.hinge.far_off import is_far_off
from eifler.hinge.labels import written
from eifler.hinge.notes import EITHER_PATTERN
from eifler.hinge.results import Result, tag_of
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import SCALARS, SHOWN_BY_THE_BARS, TABLES, Beam
from eifler.inputs.checks import advice_on
from eifler.inputs.declare import specs
from eifler.pictures.beam import (
    far_off_in_1982,
    inner_panels,
    moment_panel,
    summary,
    summary_with_1982,
    with_second_curve,
)
from eifler.pictures.marks import CAPACITY, capacity_line, mark_of

INNER_PANELS = ("elevation", "shares", "slip", "bond", "stress", "strain")
FAILURE = 10  # the load's last step
CAPACITY_FIGURE, SPACING_FIGURE = "Rotation capacity", "Crack spacing"
NOT_GIVEN = "not given"


class Shown(NamedTuple):
    """One beam by the method that the reader has chosen, and converged."""

    solved: Solved
    converged: Solved

    @property
    def has_other_bars(self) -> bool:
        """Whether 1982 has added bars (F8). Then it has no result for the beam that was typed."""
        return self.solved.result.n != self.converged.result.n

    @property
    def has_two_patterns(self) -> bool:
        return self.converged.result.other_rotation_capacity is not None

    @property
    def needs_the_converged(self) -> bool:
        """Whether it is shown as in 1982, and that is far off."""
        return self.solved is not self.converged and is_far_off(
            self.solved.result, self.converged.result
        )


def beam_view(shown: Shown | None, load: int, deck_notes: Sequence[str]) -> dict[str, Any]:
    """The beam under a load from 0, where the steel yields, to 10, which is failure."""
    if not shown:
        return _view("This deck has no beam; its results are in the printout", deck_notes)
    solved = shown.solved
    result, working = solved.result, solved.working
    # A study's notes on the input are those of the deck, each at its first beam.
    advice = map(with_faults_explained, advice_on(result.inputs))
    notes = [*deck_notes, *map(with_faults_explained, solved.own_notes)]
    notes += [note for note in advice if not any(note in each for each in deck_notes)]
    if shown.has_two_patterns and EITHER_PATTERN not in notes:
        notes.append(EITHER_PATTERN)
    view = _view(_headline(shown), notes) | {"strip": _strip(shown)}
    if not working or result.failure_steel_stress is None or shown.has_other_bars:
        return view
    moment, stress, state = _moment(result), result.failure_steel_stress, "at failure"
    if result.curve:
        point, curve = result.curve[load + 1], moment.lines[0]
        here = Line("this load", [curve.x[load + 1]], [curve.y[load + 1]], "published")
        moment, stress = replace(moment, lines=[*moment.lines, here]), point.steel_stress
        state = _state(result, load)
    panels = dict(_inner(result, working, stress))
    if result.curve and point is not result.curve[-1]:
        last = _inner(result, working, result.failure_steel_stress)
        for name in INNER_PANELS[2:]:  # the state at failure holds the axes still
            ghost = replace(last[name].lines[0], style="ghost")
            panels[name] = replace(panels[name], lines=[ghost, *panels[name].lines])
    if shown.needs_the_converged:
        converged = shown.converged.result
        moment = with_second_curve(moment, "converged", converged, "converged")
        there = f"{converged.curve[load + 1].rotation:.4f} rad" if converged.curve else "none"
        state += f"\nConverged: {there}"
    return view | {
        "figures": _figures_with_the_converged(shown),
        "state": state,
        "panels": panels | {"moment": moment},
        "method": result.method,
    }


def _state(result: Result, load: int) -> str:
    point = result.curve[load + 1]
    return f"{point.moment / 1e6:.1f} kNm, {point.steel_stress:.0f} N/mm², {point.rotation:.4f} rad"


def _strip(shown: Shown) -> list[str]:
    """The failure and the capacity. The converged ones follow those of 1982, if they differ."""
    converged = _in_short(shown.converged.result)
    if shown.solved is shown.converged:
        return [f"Converged: {converged}"]
    old = "no result for these bars" if shown.has_other_bars else _in_short(shown.solved.result)
    return [f"1982: {old}", *([f"Converged: {converged}"] if converged != old else [])]


def _in_short(result: Result) -> str:
    if not result.failure:
        return "not computed"
    return f"{FAILURES[result.failure]}, {result.rotation_capacity:.4f} rad"


def _headline(shown: Shown) -> str:
    """The result in a sentence. Where the two methods are far apart, it has both."""
    result = shown.solved.result
    if shown.has_other_bars:
        bars = tag_of(shown.converged.result).bars
        cause = f"The 1982 program has no result for {bars}, since it adds bars"
        return cause + _converged_sentence(shown)
    if result.reason:
        return with_faults_explained(f"Not computed: {result.reason}") + _converged_sentence(shown)
    if old := far_off_in_1982(shown.solved):
        return summary_with_1982(result, old)
    return summary(result) + _converged_sentence(shown)


def _converged_sentence(shown: Shown) -> str:
    """What follows a result of 1982 that is far off."""
    converged = shown.converged.result
    if not shown.needs_the_converged:
        return ""
    if converged.reason:
        return with_faults_explained(f". Converged, it is not computed: {converged.reason}")
    if not converged.curve:
        return ". Converged, the concrete crushes before the steel yields"
    cause = FAILURES[str(converged.failure)]
    return f". Converged, the {cause} at {converged.rotation_capacity:.4f} rad"


def _capacity(result: Result) -> str:
    """The capacity, and that of the other crack pattern if either may occur."""
    if result.rotation_capacity is None:
        return "none"
    other = result.other_rotation_capacity
    return f"{result.rotation_capacity:.4f}{'' if other is None else f' or {other:.4f}'} rad"


def _moment(result: Result) -> Panel:
    """The curve of --plot. Its upright lines get labels that are short enough to stand on them."""
    panel = moment_panel(result)
    guides = [
        replace(line, label="other pattern" if line.label == OTHER_PATTERN else "Eurocode 2")
        for line in panel.lines[1:]
    ]
    return replace(panel, lines=[*panel.lines[:1], *guides])


def pinned_view(pinned: Shown | None, load: int, shown: Shown | None) -> dict[str, Any]:
    """The pinned beam, whose one note says how it differs from the beam that is shown."""
    if not pinned:
        return _view("Pinned: a deck that the page cannot compute", [])
    view, result = beam_view(pinned, load, []), pinned.solved.result
    if view["state"] and result.curve and load < FAILURE:  # its lines are drawn at this load
        when = f"{10 * load} % of the way from yield to failure" if load else "yield"
        state = f"{tag_of(result).label} at {when}: {_state(result, load)}"
        view["headline"] = state + _converged_sentence(pinned)
    notes = []
    if shown:
        differences = "; ".join(_differences(pinned, shown))
        notes = [f"It has {differences}." if differences else "It has the same inputs."]
        if result.inputs.krm != shown.solved.result.inputs.krm:  # curvature beside rotation
            view["panels"].pop("moment", None)
    if pinned.has_two_patterns:
        notes.append("Scatter of the concrete decides which of two crack patterns it gets.")
    return view | {
        "headline": f"Pinned, {result.method.in_words}: {view['headline']}.",
        "notes": notes,
    }


def _differences(of_the_pin: Shown, on_the_screen: Shown) -> Iterator[str]:
    pinned, shown = of_the_pin.solved.result, on_the_screen.solved.result
    before, now = _inputs(of_the_pin.converged.result), _inputs(on_the_screen.converged.result)
    for name, text in before.items():
        if text != now[name]:
            was = NOT_GIVEN if text == NOT_GIVEN else f"= {text}"
            yield f"{name.upper()} {was} (now {now[name]})"
    if other_tables := [t for t in TABLES if getattr(pinned.inputs, t) != getattr(shown.inputs, t)]:
        yield f"other entries in {', '.join(other_tables).upper()}"
    if pinned.method != shown.method:
        yield "the other method"


def _inputs(result: Result) -> dict[str, str]:
    """The inputs of this one beam. Its steel law counts by EPSU, as on the sliders."""
    beam = result.beam
    left_out = {"m", *SHOWN_BY_THE_BARS} - {"ds", "na"}
    texts = {name: written(getattr(beam, name)) for name in SCALARS if name not in left_out}
    texts["epsu"] = written(beam.epsu or rounded_strain(result.rupture_strain or 0.0))
    for name, text in texts.items():
        if text == "-" or (text == "0" and specs(Beam)[name].or_zero):
            texts[name] = NOT_GIVEN
    return texts


@lru_cache(maxsize=16)
def _inner(result: Result, working: Working, stress: float) -> dict[str, Panel]:
    return dict(zip(INNER_PANELS, inner_panels(result, working, stress), strict=True))


def _view(headline: str, notes: Sequence[str]) -> dict[str, Any]:
    return {
        "headline": headline,
        "strip": [],
        "notes": notes,
        "figures": {},
        "state": "",
        "panels": {},
        "method": "",
    }


def _figures_with_the_converged(shown: Shown) -> dict[str, str]:
    """The main numbers. Beside those of 1982 stand converged ones that are far off, or in doubt."""
    figures, converged = _figures(shown.solved.result), shown.converged.result
    is_of_1982 = shown.solved is not shown.converged
    if shown.needs_the_converged or (is_of_1982 and shown.has_two_patterns):
        figures[CAPACITY_FIGURE] += f" in 1982, {_capacity(converged)} converged"
    if is_of_1982 and shown.has_two_patterns:
        figures[SPACING_FIGURE] += f" in 1982, {_spacing(converged)} converged"
    return figures


def _spacing(result: Result) -> str:
    if result.crack_pattern == 1:
        return "one crack"
    other = result.other_crack_spacing
    spacing = f"{result.crack_spacing:.0f}{'' if other is None else f' or {other:.0f}'} mm"
    return f"{spacing}, given" if result.inputs.arein else spacing


def _figures(result: Result) -> dict[str, str]:
    allowed = result.eurocode_rotation
    if allowed is not None:
        yardstick = f"{allowed:.4f} rad, class {result.eurocode_class}"
    else:
        by_the_steel = {CLASS_A: "none: class A steel", NO_CLASS: "none: steel below class A"}
        yardstick = by_the_steel.get(result.eurocode_reason or "", "none")
    return {
        CAPACITY_FIGURE: _capacity(result),
        SPACING_FIGURE: _spacing(result),
        "Steel ratio": f"{100 * result.reinforcement_ratio:.2f} %",
        "Eurocode 2 allows": yardstick,
    }


def _line_by_size(label: str, results: Sequence[Result], style: Style) -> Line:
    by_size = sorted({each.ds: each for each in results if each.failure}.items())
    sizes, marks = [size for size, _ in by_size], [mark_of(each) for _, each in by_size]
    return capacity_line(label, sizes, marks, style)


def capacity_panel(shown: Shown, others: Sequence[Shown]) -> Panel:
    """The capacity with other sizes of bar, as in Bild 60, with this beam marked."""
    result, every = shown.converged.result, [*others, shown]
    chosen = [each.solved.result for each in every if not each.has_other_bars]
    lines = [_line_by_size(f"{result.n} bars", chosen, "curve")]
    if any(each.needs_the_converged for each in every):
        converged = [each.converged.result for each in every]
        lines.append(_line_by_size("converged", converged, "converged"))
    capacity = (result if shown.has_other_bars else shown.solved.result).rotation_capacity
    if capacity is not None:
        lines.append(Line("this beam", [result.ds], [capacity], "published"))
    x_label = "bar diameter [mm]" if result.n == 1 else f"diameter of the {result.n} bars [mm]"
    title = "Capacity by bar size, with AREIN" if result.inputs.arein else "Capacity by bar size"
    return Panel(x_label, CAPACITY, lines, title, y_range=(0, None))
