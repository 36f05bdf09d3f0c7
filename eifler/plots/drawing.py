"""Draw charts with matplotlib, which is imported only here and only when one is drawn."""

from importlib.util import find_spec
from math import ceil
from textwrap import fill
from typing import TYPE_CHECKING, Any, BinaryIO

from eifler.plots.charts import Chart, Line, Panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PICTURE_TYPES = ("png", "svg", "pdf")
NO_MATPLOTLIB = (
    'plots need matplotlib, the [plot] extra: pip install ".[plot]" in the checkout,'
    " or pip install matplotlib"
)

# Dashes and markers change with the colour, so that lines stay distinct in grey. The three
# lists differ in length, so that no two of the first sixty lines look alike.
COLOURS = ("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7")
DASHES = ("-", "--", "-.", ":")
MARKERS = "os^DvP<>hX*p"
FAILURES = {"steel": "steel breaks", "concrete": "concrete crushes", "no yield": "no yield"}
OTHER_MARK: dict[str, Any] = {
    "linestyle": "",
    "marker": "_",
    "markersize": 8,
    "markeredgewidth": 1.5,
}


def can_draw() -> bool:
    try:
        return find_spec("matplotlib") is not None
    except (ImportError, ValueError):
        return False


def save(chart: Chart, file: BinaryIO, picture_type: str) -> None:
    """Draw the chart without a window, and write it."""
    import warnings

    from matplotlib import rc_context
    from matplotlib.figure import Figure

    columns = min(chart.columns, len(chart.panels))
    rows = ceil(len(chart.panels) / columns)
    width, height = (8.0, 5.2) if len(chart.panels) == 1 else (12 / max(columns, 1.5), 4.4)
    if columns == 1 and rows > 1:
        height = 2.7
    undated = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}[picture_type]
    style = {"text.usetex": False, "svg.fonttype": "none", "svg.hashsalt": "eifler"}
    with rc_context(style), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph")  # a file name in a script the font lacks
        figure = Figure((width * columns, height * rows + 0.8), dpi=100, layout="constrained")
        for place, panel in enumerate(chart.panels, 1):
            projection = "3d" if panel.z_label else None
            draw(panel, figure.add_subplot(rows, columns, place, projection=projection))
        letters = int(width * columns * 12)
        # The title may hold a user's file name, in which $ is no formula.
        figure.suptitle(fill(chart.title, int(letters * 0.8)), parse_math=False)
        if chart.caption:
            figure.supxlabel(fill(chart.caption, letters), fontsize=9, parse_math=False)
        figure.savefig(file, format=picture_type, metadata=undated)


def draw(panel: Panel, ax: "Axes") -> "Axes":
    """Add the panel's lines to the axes, in styles that follow those of any earlier call."""
    taken = len(ax.get_legend_handles_labels()[1])
    order = list(dict.fromkeys(line.label for line in panel.lines))
    labelled = set()
    for line in panel.lines:
        label = line.label if line.label not in labelled else ""
        labelled.add(line.label)
        _draw_line(ax, line, taken + order.index(line.label), label)
    present = {failure for line in panel.lines for failure in line.failures}
    for failure, label in FAILURES.items():
        if failure in present:
            ax.plot([], [], label=label, **_failure_mark(failure, "o", "dimgrey"))
    if any(other is not None for line in panel.lines for other in line.others):
        ax.plot([], [], label="other crack pattern", color="dimgrey", **OTHER_MARK)
    ax.set(xlabel=panel.x_label, ylabel=panel.y_label)
    if panel.log_y:
        from matplotlib.ticker import LogLocator, NullFormatter

        ax.set_yscale("log")
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        ax.yaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_minor_formatter(NullFormatter())
    if panel.title:
        ax.set_title(panel.title, fontsize=10)
    if panel.z_label:
        _set_up_3d(ax, panel.z_label)
    else:
        ax.grid(visible=True, linewidth=0.4, color="0.85")
    if labels := ax.get_legend_handles_labels()[1]:
        beside: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
        crowded = sum(len(line.x) for line in panel.lines) > 5000
        ax.legend(fontsize=8, handlelength=3.5, **(beside if len(labels) > 7 or crowded else {}))
    return ax


def _set_up_3d(ax: Any, z_label: str) -> None:
    ax.set_zlabel(z_label)
    ax.view_init(elev=25, azim=-55)
    ax.invert_yaxis()
    ax.set_box_aspect(None, zoom=0.9)


def _draw_line(ax: "Axes", line: Line, index: int, label: str) -> None:
    colour, marker = COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)]
    dashed = {"color": colour, "linestyle": DASHES[index % len(DASHES)], "linewidth": 1.4}
    styles: dict[str, dict[str, Any]] = {
        "curve": dashed,
        "dots": {**dashed, "marker": marker, "markersize": 4, "markevery": len(line.x) // 25 + 1},
        "points": {"color": colour, "linestyle": "", "marker": marker, "markersize": 4},
        "published": {
            "color": "#B00020",
            "linestyle": "",
            "marker": "x+*12"[index % 5],
            "markersize": 10,
            "markeredgewidth": 1.6,
            "zorder": 5,
        },
        "guide": {**dashed, "color": "0.45", "linewidth": 0.9},
        "mesh": {"color": COLOURS[1], "linewidth": 0.8},
    }
    style = styles[line.style]
    _draw_others(ax, line, colour)
    if not line.failures:
        ax.plot(line.x, line.y, *[line.z] * bool(line.z), label=label, **style)
        return
    style.update(marker="")
    ax.plot(line.x, line.y, **style)
    style.update(marker=marker, markersize=5)
    ax.plot([], [], label=label, **style)  # for the legend
    for failure in FAILURES:
        chosen = [i for i, each in enumerate(line.failures) if each == failure]
        ax.plot(
            [line.x[i] for i in chosen],
            [line.y[i] for i in chosen],
            rasterized=len(chosen) > 5000,
            **_failure_mark(failure, marker, colour),
        )


def _draw_others(ax: "Axes", line: Line, colour: str) -> None:
    """A pale bar from each point to the value that the other crack pattern would give."""
    ends = [end for end in zip(line.x, line.y, line.others, strict=False) if end[2] is not None]
    if ends:
        x, y, other = zip(*ends, strict=True)
        ax.vlines(x, y, other, color=colour, linewidth=3, alpha=0.2, zorder=1)
        ax.plot(x, other, color=colour, **OTHER_MARK)


def _failure_mark(failure: str, marker: str, colour: str) -> dict[str, Any]:
    """Filled for steel, open for concrete, a cross for no yield."""
    return {
        "linestyle": "",
        "color": colour,
        "marker": "x" if failure == "no yield" else marker,
        "markerfacecolor": colour if failure == "steel" else "white",
        "markersize": 6,
    }
