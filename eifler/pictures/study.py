"""The picture of many beams: capacity and crack spacing against what was varied."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from eifler.charts.chart import Chart, Line, Panel, Style
from eifler.hinge.far_off import is_far_from
from eifler.hinge.labels import shown_name
from eifler.hinge.results import Result
from eifler.inputs.beam import Beam
from eifler.inputs.declare import NUMBER, specs

MOST_LINES, MOST_COLUMNS, MOST_NAMES = 7, 4, 8
RATIO = "reinforcement ratio μ [%]"
CAPACITY = "rotation capacity θ [rad]"
SPACING = "crack spacing [mm]"

# For these inputs 0 is no length, but asks for the value that this field of a Mark holds.
_COMPUTED_FOR_ZERO = {"arein": "spacing", "heiga": "effective_depth"}

AxisValues = tuple[float, ...]
Item = TypeVar("Item")


class Mark(NamedTuple):
    """The little that the picture needs of one computed beam."""

    ratio: float  # %
    failure: str
    capacity: float
    other_capacity: float | None
    eurocode: float | None
    spacing: float
    other_spacing: float | None
    eurocode_class: str | None
    name: str
    effective_depth: float
    capacity_1982: float | None  # only if it is far off


class Variable(NamedTuple):
    """What was varied: one input, or the several that make a case of &FAELLE."""

    place: int  # in each beam's key
    names: tuple[str, ...]
    values: list[AxisValues]

    def label(self, values: AxisValues, between: str = ", ") -> str:
        pairs = zip(self.names, values, strict=True)
        return between.join(
            f"{name.upper()} computed" if _is_computed(name, value) else f"{name.upper()}={value:g}"
            for name, value in pairs
        )


def _is_computed(name: str, value: float) -> bool:
    return name in _COMPUTED_FOR_ZERO and value == 0


def mark_of(result: Result) -> Mark:
    return Mark(
        100 * result.reinforcement_ratio,
        str(result.failure),
        result.rotation_capacity or 0.0,
        result.other_rotation_capacity,
        result.eurocode_rotation,
        result.crack_spacing or 0.0,
        result.other_crack_spacing,
        result.eurocode_class,
        shown_name(result),
        result.effective_depth,
        result.rotation_capacity_1982
        if is_far_from(result, result.rotation_capacity_1982)
        else None,
    )


def capacity_line(
    label: str, x: Sequence[float], marks: Sequence[Mark], style: Style = "curve"
) -> Line:
    return Line(
        label,
        x,
        [mark.capacity for mark in marks],
        style,
        failures=[mark.failure for mark in marks],
        others=[mark.other_capacity for mark in marks],
        of_1982=[mark.capacity_1982 for mark in marks],
        yardstick=[mark.eurocode for mark in marks],
        classes=[mark.eurocode_class for mark in marks],
        names=[mark.name for mark in marks],
    )


def spacing_line(label: str, x: Sequence[float], marks: Sequence[Mark], style: Style) -> Line:
    return Line(
        label,
        x,
        [mark.spacing for mark in marks],
        style,
        others=[mark.other_spacing for mark in marks],
        names=[mark.name for mark in marks],
    )


def capacity_by_ratio(label: str, results: Iterable[Result]) -> Line:
    marks = sorted((mark_of(r) for r in results if r.failure), key=lambda mark: mark.ratio)
    return capacity_line(label, [mark.ratio for mark in marks], marks)


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """At most so many items, with the first and the last among them."""
    if len(items) <= most:
        return list(items)
    return [items[round(i * (len(items) - 1) / (most - 1))] for i in range(most)]


def study_chart(variables: Sequence[Variable], marks: dict[tuple[AxisValues, ...], Mark]) -> Chart:
    """Capacity and spacing against the variable with the most values, unless that is a case.

    The next variable gives lines, and a third columns. Any other is held at its middle value.
    """
    along, *rest = sorted(variables, key=lambda each: (len(each.names) > 1, -len(each.values)))
    by_line, by_column = (rest[i] if i < len(rest) else None for i in (0, 1))
    held = [(each, each.values[len(each.values) // 2]) for each in rest[2:]]
    remarks = [f"Held at {each.label(values)}." for each, values in held]

    def drawn_values(variable: Variable | None, most: int) -> list[tuple[str, list[Any]]]:
        if not variable:
            return [("", [])]
        if len(variable.values) > most:
            names = "/".join(variable.names).upper()
            remarks.append(f"{most} of the {len(variable.values)} values of {names} are drawn.")
        return [(variable.label(v), [(variable, v)]) for v in evenly(variable.values, most)]

    cases = len(along.names) > 1
    x_of = {values: float(i) if cases else values[0] for i, values in enumerate(along.values)}
    computed = [each for each in along.values if not cases and _is_computed(along.names[0], *each)]
    if computed:
        remarks.append(f"A beam with {along.names[0].upper()} = 0 stands at its computed value.")
    lines, upper, lower = drawn_values(by_line, MOST_LINES), [], []
    for title, column in drawn_values(by_column, MOST_COLUMNS):
        capacities, spacings = [], []
        for label, line in lines:
            fixed = [*held, *column, *line]
            chosen = (key for key in marks if all(key[v.place] == value for v, value in fixed))
            keys = sorted(chosen, key=lambda key: x_of[key[along.place]])
            apart = [marks[key] for key in keys if key[along.place] in computed]
            keys = [key for key in keys if key[along.place] not in computed]
            x, found = [x_of[key[along.place]] for key in keys], [marks[key] for key in keys]
            capacities.append(capacity_line(label, x, found, "points" if cases else "curve"))
            spacings.append(spacing_line(label, x, found, "points" if cases else "dots"))
            if apart:
                apart = [mark._replace(name="computed") for mark in apart]
                x = [getattr(mark, _COMPUTED_FOR_ZERO[along.names[0]]) for mark in apart]
                capacities.append(capacity_line(label, x, apart, "points"))
                spacings.append(spacing_line(label, x, apart, "points"))
        upper.append(_panel(along, CAPACITY, capacities, title))
        lower.append(_panel(along, SPACING, spacings, title))
    panels = [*_on_one_scale(upper), *_on_one_scale(lower)]
    drawn = [line for panel in upper for line in panel.lines]
    panels[len(upper) - 1] = replace(panels[len(upper) - 1], legend="beside", explains=drawn)
    rows = [(3.9, range(len(upper))), (3.0, range(len(upper), len(panels)))]
    return Chart("", panels, " ".join(remarks), rows=rows)


def _panel(along: Variable, y_label: str, lines: list[Line], title: str) -> Panel:
    if len(along.names) == 1:
        spec = specs(Beam)[along.names[0]]
        meaning = spec.meaning.partition(";")[0].removesuffix(", or the first of a series")
        unit = "" if spec.unit == NUMBER else f" [{spec.unit.replace('mm2', 'mm²')}]"
        return Panel(
            f"{along.names[0].upper()}: {meaning}{unit}", y_label, lines, title, legend="none"
        )
    names = [along.label(values, "\n") for values in along.values]
    if len(names) > MOST_NAMES:
        return Panel("case, counted from 0", y_label, lines, title, legend="none")
    return Panel("", y_label, lines, title, x_names=names, legend="none")


def _on_one_scale(panels: list[Panel]) -> list[Panel]:
    lines = [line for panel in panels for line in panel.lines]
    top = max(
        (y for line in lines for y in (*line.y, *line.others, *line.of_1982, *line.yardstick) if y),
        default=1,
    )
    return [replace(panel, y_range=(0, 1.08 * top)) for panel in panels]
