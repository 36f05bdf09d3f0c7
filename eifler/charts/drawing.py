"""Draw charts with matplotlib, which is imported only here and only when one is drawn."""

import io
import os
from collections.abc import Sequence
from contextlib import chdir, nullcontext
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from math import ceil, lcm, nan
from textwrap import fill
from typing import TYPE_CHECKING, Any, BinaryIO

from eifler.charts.chart import Chart, Legend, Line, Panel
from eifler.charts.lines import RED, draw_line, keys
from eifler.charts.names import write_names

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

NO_MATPLOTLIB = "plots need matplotlib; install eifler with its [plot] extra"

SHARED_LEGEND = "legend"  # its place in the grid
LEGENDS: dict[str, dict[str, Any]] = {
    "inside": {},
    "lower right": {"loc": "lower right", "framealpha": 1},
    "beside": {"loc": "upper left", "bbox_to_anchor": (1.01, 1)},
    "below": {"loc": "upper center", "bbox_to_anchor": (0.5, -0.16), "ncols": 2},
}


def can_draw() -> bool:
    try:
        return find_spec("matplotlib") is not None
    except (ImportError, ValueError):
        return False


def save(chart: Chart, file: BinaryIO, picture_type: str) -> None:
    """Draw the chart without a window, and write it. Raises OSError, whatever goes wrong."""
    try:
        _import_without_settings()
        _save(chart, file, picture_type)
    except OSError:
        raise
    except Exception as error:  # a broken installation, or a limit on memory
        cause = f"matplotlib cannot draw the plot ({type(error).__name__}: {error})"
        raise OSError(None, " ".join(cause.split())) from None


def _import_without_settings() -> None:
    """Import matplotlib without the user's settings, which can stop the import itself."""
    import logging

    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # it reports on its caches
    before = dict(os.environ)
    os.environ.update(MPLBACKEND="agg", MATPLOTLIBRC=os.devnull)
    try:
        with chdir(os.path.dirname(__file__)) if os.path.exists("matplotlibrc") else nullcontext():
            import_module("matplotlib")
    finally:
        for name in ("MPLBACKEND", "MATPLOTLIBRC"):
            del os.environ[name]
        os.environ.update(before)


def _save(chart: Chart, file: BinaryIO, picture_type: str) -> None:
    import warnings

    from matplotlib import rc_context, rcParamsDefault

    undated = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}[picture_type]
    settings: dict[Any, Any] = {
        key: rcParamsDefault[key] for key in rcParamsDefault if key != "backend"
    }
    settings |= {"svg.fonttype": "none", "svg.hashsalt": "eifler", "pdf.fonttype": 42}
    with rc_context(settings), warnings.catch_warnings():
        # A file name in a script that the font lacks, or labels too wide for the layout.
        warnings.simplefilter("ignore")
        figure_of(chart).savefig(file, format=picture_type, metadata=undated)


def figure_of(chart: Chart) -> "Figure":
    """Draw the chart as a Figure. pyplot does not know of it, so it opens no window."""
    _require_matplotlib()
    from matplotlib.figure import Figure

    width, heights, mosaic = _layout(chart)
    figure = Figure(
        (width, sum(heights) + 0.8), dpi=150 if chart.width else 100, layout="constrained"
    )
    spatial = {str(i): {"projection": "3d"} for i, p in enumerate(chart.panels) if p.z_label}
    axes = figure.subplot_mosaic(mosaic, height_ratios=heights, per_subplot_kw=spatial)  # type: ignore[arg-type]
    for index, panel in enumerate(chart.panels):
        draw(panel, axes[str(index)])
    if chart.legend_of:
        _draw_shared_legend(chart.legend_of, axes[SHARED_LEGEND], width)
    letters = int(width * 12)
    # The title may hold a user's file name, in which $ is no formula.
    figure.suptitle(fill(chart.title, int(letters * 0.8)), parse_math=False)
    if chart.caption:
        figure.supxlabel(fill(chart.caption, letters), fontsize=9, parse_math=False)
    if any(name for panel in chart.panels for line in panel.lines for name in line.names):
        figure.draw_without_rendering()  # which lays it out
        for index, panel in enumerate(chart.panels):
            write_names(axes[str(index)], panel.lines)
    vars(figure)["_repr_png_"] = partial(_png, figure)  # a notebook shows it, also without pyplot
    return figure


def _png(figure: "Figure") -> bytes:
    figure.savefig(file := io.BytesIO(), format="png")
    return file.getvalue()


def _require_matplotlib() -> None:
    if not can_draw():
        raise ImportError(NO_MATPLOTLIB, name="matplotlib")


def _layout(chart: Chart) -> tuple[float, list[float], list[list[str]]]:
    """The width, each row's height, and the panel in each cell of the grid."""
    rows = [(height, [str(index) for index in cells]) for height, cells in chart.rows]
    placed = {cell for _, cells in rows for cell in cells}
    rest = [str(index) for index in range(len(chart.panels)) if str(index) not in placed]
    columns = min(chart.columns, len(chart.panels))
    height = 5.2 if len(chart.panels) == 1 else 2.7 if columns == 1 else 4.4
    for start in range(0, len(rest), columns):
        rows.append((height, [*rest[start : start + columns], *"." * columns][:columns]))
    widest = max(len(cells) for _, cells in rows)
    width = chart.width or {1: 9.0 if chart.rows else 8.0, 2: 12.0}.get(widest, 13.5)
    if chart.legend_of:
        labels = _labels_of(chart.legend_of)
        lines = ceil(len(labels) / _legend_columns(labels, width))
        rows.insert(len(chart.rows) or len(rows), (0.05 + 0.2 * lines, [SHARED_LEGEND]))
    grid = lcm(*(len(cells) for _, cells in rows))
    mosaic = [[cell for cell in cells for _ in range(grid // len(cells))] for _, cells in rows]
    return width, [height for height, _ in rows], mosaic


def _labels_of(lines: Sequence[Line]) -> list[str]:
    own = dict.fromkeys(line.label for line in lines if line.label)
    return [fill(label, 110) for label in (*own, *(label for label, _ in keys(lines)))]


def _legend_columns(labels: list[str], width: float) -> int:
    """As many as fit this width, in inches."""
    widest = 0.75 + 0.075 * max(map(len, labels), default=0)
    return max(min(int(width / widest), len(labels)), 1)


def _draw_shared_legend(lines: Sequence[Line], ax: "Axes", width: float) -> None:
    """Draw a sample of each line, without its points, and show only their legend."""
    failures: dict[str, set[str]] = {}
    for line in lines:
        failures.setdefault(line.label, set()).update(line.failures)
    firsts = {line.label: line for line in reversed(lines)}
    for index, label in enumerate(failures):
        nowhere = [nan] * len(failures[label])
        first = firsts[label]
        sample = Line(
            label,
            nowhere,
            nowhere,
            first.style,
            failures=list(failures[label]),
            colour=first.colour,
        )
        draw_line(ax, sample, index, fill(label, 110))
    for label, look in keys(lines):
        ax.plot([], [], label=label, **look)
    ax.set_axis_off()
    columns = _legend_columns(_labels_of(lines), width)
    legend = ax.legend(loc="center", ncols=columns, fontsize=9, handlelength=3.5, frameon=False)
    legend.set_in_layout(False)
    for text in legend.get_texts():
        text.set_parse_math(False)


def draw(panel: Panel, ax: "Axes | None") -> "Axes":
    """Add the panel's lines to the axes, in styles that follow those of any earlier call."""
    if ax is None:
        _require_matplotlib()
        from matplotlib.pyplot import subplots

        ax = subplots(layout="constrained")[1]
    vars(ax)["eifler_quantities"] = panel.y_label, panel.x_label  # the labels may be changed
    taken = len(ax.get_legend_handles_labels()[1])
    order = list(dict.fromkeys(line.label for line in panel.lines))
    labelled = set()
    for line in panel.lines:
        label = line.label if line.label not in labelled else ""
        labelled.add(line.label)
        draw_line(ax, line, taken + order.index(line.label), label)
    for label, look in keys([*panel.lines, *panel.explains]):
        ax.plot([], [], label=label, **look)
    for band in panel.bands:
        if band.start == band.end:
            ax.axvline(band.start, color=RED, linewidth=1.2, zorder=1, label=band.label)
            continue
        ax.axvspan(band.start, band.end, color="#FAF0DA", zorder=0, linewidth=0, label=band.label)
    _set_up_axes(panel, ax)
    _plain_labels(ax).update(order)
    _draw_legend(ax, panel.legend)
    return ax


def relabel(ax: "Axes", lines: Sequence["Line2D"], labels: Sequence[str]) -> None:
    """Give lines that are drawn already other labels, also in the legend."""
    for line, label in zip(lines, labels, strict=True):
        line.set_label(label)
    _plain_labels(ax).update(labels)
    _draw_legend(ax, "inside")


def _plain_labels(ax: "Axes") -> set[str]:
    """The labels that we have put on these axes. A $ in them is no formula, as it is in others."""
    labels: set[str] = vars(ax).setdefault("eifler_labels", set())
    return labels


def _draw_legend(ax: "Axes", where: Legend) -> None:
    labels = ax.get_legend_handles_labels()[1]
    if where == "none" or not labels:
        return
    crowded = len(labels) > 12 or sum(len(line.get_path()) for line in ax.lines) > 5000
    place = LEGENDS["beside" if crowded and where == "inside" else where]
    for text in ax.legend(fontsize=8, handlelength=3.5, **place).get_texts():
        if text.get_text() in _plain_labels(ax):
            text.set_parse_math(False)


def require_same_quantities(panel: Panel, ax: "Axes") -> None:
    """Raise ValueError if we have drawn other quantities on these axes than the panel has."""
    wanted = panel.y_label, panel.x_label
    before = vars(ax).get("eifler_quantities", wanted)
    if before != wanted and ax.has_data():
        shown, asked = " against ".join(before), " against ".join(wanted)
        raise ValueError(f"these axes show {shown}, so {asked} needs other axes")


def _set_up_axes(panel: Panel, ax: "Axes") -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    ax.set(xlabel=panel.x_label, ylabel=panel.y_label)
    if panel.title:
        ax.set_title(panel.title, fontsize=10, parse_math=False)
    for name, axis, log in (("xscale", ax.xaxis, panel.log_x), ("yscale", ax.yaxis, panel.log_y)):
        if log:
            ax.set(**{name: "log"})
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(NullFormatter())
    if max((abs(x) for line in panel.lines for x in line.x), default=1) < 0.1 and not panel.log_x:
        ax.locator_params(axis="x", nbins=5, steps=[1, 2, 5, 10])  # such numbers are long
    if panel.x_names:
        ax.set_xticks(range(len(panel.x_names)), panel.x_names, fontsize=8, parse_math=False)
        ax.set_xlim(-0.5, len(panel.x_names) - 0.5)
    if panel.y_names:
        ax.set_yticks(range(len(panel.y_names)), panel.y_names, fontsize=8, parse_math=False)
        ax.tick_params(top=True, labeltop=True)  # the list may be longer than the screen
    if panel.x_marks:
        places, names = zip(*panel.x_marks, strict=True)
        ax.secondary_xaxis("top").set_xticks(places, names, fontsize=8)
    if panel.x_range:
        ax.set_xlim(*panel.x_range)
    if panel.y_range:
        ax.set_ylim(*panel.y_range)
    if panel.z_label:
        _set_up_3d(ax, panel)
    elif panel.y_label or panel.y_names:
        ax.grid(visible=True, linewidth=0.4, color="0.85")
        ax.set_axisbelow(True)
    else:
        ax.set_aspect("equal")
        ax.set_axis_off()


def _set_up_3d(ax: Any, panel: Panel) -> None:
    ax.set(zlabel=panel.z_label, zlim=(0, panel.z_top), yticks=[line.y[0] for line in panel.lines])
    ax.view_init(elev=32, azim=-62)
    ax.computed_zorder = False  # the lines come in order, from the back
    ax.invert_yaxis()
    ax.set_box_aspect(None, zoom=0.9)
