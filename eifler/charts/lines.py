"""How each style of line looks in matplotlib."""

from collections.abc import Iterator, Sequence
from math import nan
from typing import TYPE_CHECKING, Any

from eifler.charts.chart import FAILURES, OTHER_PATTERN, YARDSTICK, Line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Look = dict[str, Any]

# Dashes and markers change with the colour, so that lines stay distinct in grey. The three
# lists differ in length, so that no two of the first eighty lines look alike.
COLOURS = ("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
DASHES = ("-", "--", "-.", ":")
MARKERS = "os^Dv<>hp"
RED = "#B00020"
AREAS = {
    "concrete": ("#EDEAE3", "0.35"),
    "compression": ("#9DBFD9", "none"),
    "ink": ("0.25", "0.25"),
}
OTHER_MARK: Look = {"linestyle": "", "marker": "_", "markersize": 8, "markeredgewidth": 1.5}
CLASS_MARKS = {"B": "1", "C": "2"}  # of Eurocode 2; no other mark has three spokes
THIN: Look = {"linewidth": 0.7, "alpha": 0.75}
CROWD = 200  # marks of one line; more of them are drawn pale


def draw_line(ax: "Axes", line: Line, index: int, label: str) -> None:
    """Draw one line. index counts the lines of different look that came before."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    index = index if line.colour is None else line.colour
    colour, marker = COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)]
    if line.style in AREAS:
        face, edge = AREAS[line.style]
        ax.fill(line.x, line.y, facecolor=face, edgecolor=edge, linewidth=0.8, label=label)
        return
    if line.style == "range":
        ax.fill(line.x, line.y, facecolor=colour, alpha=0.2, label=label)
        return
    if line.style == "wall":
        _draw_wall(ax, line, colour, label)
        return
    if line.style == "bars":
        gap = abs(line.x[1] - line.x[0]) if len(line.x) > 1 else 100.0
        ax.bar(line.x, line.y, width=0.7 * gap, color=RED, label=label)
        return
    look = _look(line, index) | normalize_kwargs(dict(line.look), Line2D)
    _draw_companions(ax, line, look)
    faint = _faint(len(line.x))
    if not line.failures and not (faint and line.style == "points"):
        ax.plot(line.x, line.y, label=label, **look)
        return
    look.update(marker="")
    ax.plot(line.x, line.y, **look)
    marker = line.look.get("marker", marker)
    look.update(marker=marker, markersize=5)
    ax.plot([], [], label=label, **look | _filling(line.failures))  # for the legend
    if not line.failures:
        ax.plot(line.x, line.y, **look | faint)
    for failure in FAILURES:
        chosen = [i for i, each in enumerate(line.failures) if each == failure]
        x, y = [line.x[i] for i in chosen], [line.y[i] for i in chosen]
        ax.plot(x, y, **_failure_mark(failure, marker, colour, see_through=bool(faint)) | faint)


def _filling(failures: Sequence[str]) -> Look:
    """A line's mark in the legend: filled or open like its points, and half so if it has both."""
    if "concrete" not in failures:
        return {}
    if "steel" not in failures:
        return {"markerfacecolor": "white"}
    return {"fillstyle": "left", "markerfacecoloralt": "white"}


def _faint(count: int) -> Look:
    """What makes so many marks small and pale enough to show where they are dense."""
    if count <= CROWD:
        return {}
    alpha = max(0.6 * (CROWD / count) ** 0.6, 0.03)
    return {"markersize": 3.5, "markeredgewidth": 0.6, "alpha": alpha, "rasterized": count > 5000}


def keys(lines: Sequence[Line]) -> Iterator[tuple[str, Look]]:
    """What the legend has to explain besides the lines themselves."""
    present = {failure for line in lines for failure in line.failures}
    for failure, label in FAILURES.items():
        if failure in present:
            yield label, _failure_mark(failure, "o", "dimgrey")
    if any(other is not None for line in lines for other in line.others):
        yield OTHER_PATTERN, OTHER_MARK | {"color": "dimgrey"}
    for steel in sorted({each for line in lines for each in line.classes if each}):
        is_joined = any(line.style != "points" for line in lines if steel in line.classes)
        yield f"{YARDSTICK}, class {steel}", _yardstick(steel, "dimgrey", is_joined)


def _yardstick(steel: str, colour: str, is_joined: bool) -> Look:
    mark = {"marker": CLASS_MARKS[steel], "markersize": 6 if is_joined else 9}
    return THIN | mark | {"color": colour, "linestyle": "-" if is_joined else ""}


def _look(line: Line, index: int) -> Look:
    colour, marker = COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)]
    dashed = {"color": colour, "linestyle": DASHES[index % len(DASHES)], "linewidth": 1.4}
    looks: dict[str, Look] = {
        "curve": dashed,
        "dots": {**dashed, "marker": marker, "markersize": 4, "markevery": len(line.x) // 25 + 1},
        "points": {"color": colour, "linestyle": "", "marker": marker, "markersize": 4},
        "published": {
            "color": RED if line.colour is None else colour,
            "linestyle": "",
            "marker": "+",
            "markersize": 10,
            "markeredgewidth": 1.6,
            "zorder": 5,
        },
        "guide": {**dashed, "color": "0.45", "linewidth": 0.9},
        "ghost": THIN | {"color": colour},
        "of 1982": {"color": COLOURS[1], "linewidth": 3, "alpha": 0.25},
        "steel": {"color": "0.1", "linewidth": 1.6},
        "crack": {"color": RED, "linewidth": 1.6, "solid_capstyle": "butt"},
        "hairline": {"color": "0.55", "linewidth": 0.6},
    }
    return looks[line.style]


def _draw_wall(ax: Any, line: Line, colour: str, label: str) -> None:
    from matplotlib.colors import to_rgb
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection

    top = list(zip(line.x, line.y, line.z, strict=True))
    outline = [*top, (line.x[-1], line.y[-1], 0), (line.x[0], line.y[0], 0)]
    pale = [0.7 + 0.3 * part for part in to_rgb(colour)]
    wall = Poly3DCollection([outline], facecolors=[(*pale, 0.85)], edgecolors=colour, label=label)
    ax.add_collection3d(wall)
    ax.auto_scale_xyz(line.x, line.y, line.z, had_data=True)


def _draw_companions(ax: "Axes", line: Line, look: Look) -> None:
    """Draw what goes with each point: its other pattern, and the value of Eurocode 2."""
    colour = look["color"]
    ends = [end for end in zip(line.x, line.y, line.others, strict=False) if end[2] is not None]
    if ends:
        x, y, other = zip(*ends, strict=True)
        if not (faint := _faint(len(line.x))):  # in a crowd, the bars would hide the marks
            ax.vlines(x, y, other, color=colour, linewidth=3, alpha=0.2, zorder=1)
        ax.plot(x, other, color=colour, **OTHER_MARK | faint)
    for steel in sorted(filter(None, set(line.classes))):  # no line joins two classes
        pairs = zip(line.yardstick, line.classes, strict=True)
        values = [value if value and each == steel else nan for value, each in pairs]
        is_joined = line.style != "points"
        every = len(values) // 20 + 1 if is_joined else 1
        look = _yardstick(steel, colour, is_joined) | _faint(len(values))
        ax.plot(line.x, values, markevery=every, **look)
        if not is_joined and len(values) <= CROWD:  # so that each mark leads to its point
            ax.vlines(line.x, line.y, values, color="0.6", linestyle=":", linewidth=0.9, zorder=1)


def _failure_mark(failure: str, marker: str, colour: str, see_through: bool = False) -> Look:
    """The mark of a failure: filled for steel, open for concrete, a cross for no yield."""
    return {
        "linestyle": "",
        "color": colour,
        "marker": "x" if failure == "no yield" else marker,
        "markerfacecolor": colour if failure == "steel" else "none" if see_through else "white",
        "markersize": 6,
    }
