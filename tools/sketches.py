"""make sketches: the drawings of docs/method.md. They show symbols, and are not to scale."""

from collections.abc import Sequence
from math import radians, tan
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from eifler.charts.lines import AREAS, COLOURS, RED
from tools.fortran import ROOT

Point = tuple[float, float]
CONCRETE, COMPRESSION, TENSION = AREAS["concrete"][0], AREAS["compression"][0], "#F3C98B"
BLUE = COLOURS[1]


def sheet(width: float, height: float) -> Axes:
    ax = Figure((width, height), dpi=110, layout="constrained").add_subplot()
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def area(ax: Axes, corners: Sequence[Point], colour: str, edge: str = "none") -> None:
    ax.fill(*zip(*corners, strict=True), facecolor=colour, edgecolor=edge, linewidth=1)


def box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def line(
    ax: Axes, *points: Point, colour: str = "0.35", width: float = 0.8, dash: str = "-"
) -> None:
    ax.plot(*zip(*points, strict=True), color=colour, linewidth=width, linestyle=dash)


def text(ax: Axes, at: Point, words: str, align: str = "center", **look: Any) -> None:
    ax.text(*at, words, ha=align, va="center", fontsize=12, **look)


def arrow(ax: Axes, start: Point, end: Point, style: str = "-|>", colour: str = "0.1") -> None:
    look = {"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.9}
    ax.annotate("", end, start, arrowprops=look)
    ax.update_datalim([start, end])


def length(ax: Axes, start: Point, end: Point, symbol: str, side: int = 1) -> None:
    """A dimension. Its symbol stands above it or on its right, or with side = -1 opposite."""
    arrow(ax, start, end, "<|-|>")
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[1] == end[1]:
        text(ax, (x, y + 1.1 * side), symbol)
    else:
        text(ax, (x + 0.4 * side, y), symbol, "left" if side > 0 else "right")


def section() -> Axes:
    ax = sheet(7.5, 3.3)
    area(ax, box(0, 12, 0, 18), CONCRETE, "0.35")
    area(ax, box(0, 12, 13, 18), COMPRESSION)
    ax.plot([3, 9], [2.5, 2.5], "o", color="0.1", markersize=11)
    text(ax, (6, 5), "$A_s$, diameter $d_s$")
    length(ax, (0, -1.2), (12, -1.2), "$b$", -1)
    length(ax, (-5, 0), (-5, 18), "$d$", -1)
    length(ax, (-1.5, 2.5), (-1.5, 18), "$h$", -1)
    length(ax, (13.5, 13), (13.5, 18), "$h_x$")
    line(ax, (22, 0), (22, 18))
    area(
        ax,
        [(22, 13), *((22 + 5 * (i / 20) ** 0.3, 13 + i / 4) for i in range(21)), (22, 18)],
        COMPRESSION,
        "0.35",
    )
    arrow(ax, (32, 15.7), (22, 15.7))
    arrow(ax, (22, 2.5), (32, 2.5))
    text(ax, (28, 19.5), r"$\alpha_w \beta_w b h_x$")
    text(ax, (27, 1), r"$A_s \sigma_s$")
    length(ax, (33.5, 2.5), (33.5, 15.7), "$z$")
    length(ax, (33.5, 15.7), (33.5, 18), "$k_a h_x$")
    ax.update_datalim([(-7, -3), (39, 20.5)])
    return ax


def tension_zone() -> Axes:
    ax = sheet(9, 3.5)
    neutral, bars, full = 10, 2, (10 - 4) / tan(radians(30))
    area(ax, box(-4, 32, 0, 20), CONCRETE, "0.35")
    area(ax, [(0, 0), (0, 2 * bars), (full, neutral), (32, neutral), (32, 0)], TENSION)
    line(ax, (-4, neutral), (45, neutral), dash="-.")
    line(ax, (-4, bars), (32, bars), colour="0.1", width=3)
    line(ax, (0, 0), (0, 15), colour=RED, width=2.5)
    line(ax, (26, 0), (26, 15), colour=RED, width=1.2, dash="--")
    line(ax, (0, 4), (6.5, 4), dash=":")
    text(ax, (4.6, 5.1), "30°")
    text(ax, (0.5, 16.5), "first crack", color=RED)
    text(ax, (26, 16.5), "second crack", color=RED)
    text(ax, (13, 11.2), "neutral axis, uncracked")
    text(ax, (18.5, 6), "effective zone")
    length(ax, (7.5, 0), (7.5, 8.33), "$d_w$")
    length(ax, (-5, 0), (-5, 4), "$2(d-h)$", -1)
    length(ax, (0, -1.3), (26, -1.3), "$a_1$", -1)
    length(ax, (33.2, 0), (33.2, neutral), "$d-h_x^I$")
    length(ax, (33.2, neutral), (33.2, 20), "$h_x^I$")
    area(ax, [(41, 0), (47, 0), (42, 8.33), (41, 8.33)], TENSION, "0.35")
    line(ax, (41, 8.33), (41, neutral), (42, 8.33), dash=":")
    text(ax, (44, -1.5), r"$\beta_{bZ}$")
    text(ax, (44, 14), "stress that\ncracks a zone\n$d_w$ deep")
    ax.update_datalim([(-12, -3), (49, 20)])
    return ax


def element() -> Axes:
    ax = sheet(8, 4.6)
    half, tip, flat, bars, turn = 14, 15, 4.5, 2.5, 0.07
    for side in (-1, 1):
        shift = side * turn * tip
        block = [
            (0, 20),
            (0, tip),
            (shift, 0),
            (side * half + shift, 0),
            (side * (half - 0.35), 20),
        ]
        area(ax, block, CONCRETE, "0.35")
        deepest = (side * (half + 0.2), tip - (half - flat) / 3)
        area(ax, [(0, 20), (0, tip), (side * flat, tip), deepest, block[-1]], COMPRESSION)
        line(ax, (0, tip), (shift, 0), colour=RED, width=2)
        arrow(ax, (side * (half + 0.9), bars), (side * (half + 5), bars))
        text(ax, (side * (half + 3.4), bars + 1.3), r"$\sigma_0$")
        line(ax, (side * 1.2, bars), (side * 7, bars), colour=TENSION, width=11)
    line(ax, (-half - 0.9, bars), (half + 0.9, bars), colour="0.1", width=3)
    ax.plot(0, tip, "o", color="0.1", markersize=5)
    text(ax, (0, -1.2), r"$\Delta\theta$", color=RED)
    text(ax, (5, 4.6), "weak bond")
    text(ax, (9.5, 12), "1 : 3")
    text(ax, (-7.5, 17.3), "compression zone")
    length(ax, (0, 21), (flat, 21), "$K a_R$")
    length(ax, (flat, 21), (half - 0.35, 21), r"$5\, \Delta s_b$")
    length(ax, (-half - 1, -3), (half + 1, -3), "$a_R$", -1)
    length(ax, (2, tip), (2, 20), "$h_x$")
    length(ax, (10.5, 13), (10.5, 20), "$h_{x,n}$")
    length(ax, (23, bars), (23, tip), "$h - h_x$")
    line(ax, (flat, tip), (23.5, tip), dash=":")
    for i in range(11):
        line(
            ax,
            (-half - 0.9 + i * (half + 0.9) / 10, 1.4),
            (-half - 0.9 + i * (half + 0.9) / 10, 0.8),
        )
    arrow(ax, (-14, 6), (-8, 6))
    text(ax, (-13.8, 7.6), r"march: $10\, \Delta s$", "left")
    ax.update_datalim([(-20, -5), (28, 23)])
    return ax


def hinge() -> Axes:
    ax = sheet(9, 4.2)
    half, spacing, base, top = 28, 3.2, -19, 13
    area(ax, box(-half - 1.5, half + 1.5, 0, 6), CONCRETE, "0.35")
    line(ax, (-half - 1, 1), (half + 1, 1), colour="0.1", width=2)
    for x in np.linspace(-half, half, 21):
        arrow(ax, (x, 8), (x, 6))
    line(ax, (-half, 8), (half, 8))
    x = np.linspace(-half, half, 101)
    ax.plot(x, base + top * (1 - (x / half) ** 2), color=BLUE)
    limit = base + 0.77 * top
    for j in range(-7, 8):
        stress = base + top * (1 - (j * spacing / half) ** 2)
        colour, width = (RED, 3 - 0.5 * abs(j)) if stress > limit else ("0.55", 0.8)
        line(
            ax,
            (j * spacing, 0),
            (j * spacing, 4.6 if stress > limit else 3.4),
            colour=colour,
            width=width,
        )
        ax.plot(j * spacing, stress, "o", color=colour, markersize=4)
    for side in (-1, 1):
        area(ax, [(side * half, 0), (side * half - 1, -1.6), (side * half + 1, -1.6)], "0.25")
    line(ax, (-half, base), (half, base))
    line(ax, (-half, limit), (half, limit), dash="--")
    text(ax, (half, limit + 1.2), r"$0.95\, \beta_{0.2}$", "right")
    text(ax, (0, base + top + 1.4), r"$\sigma_{max}$")
    text(ax, (0, base + 5), r"steel stress in the cracks, $\sigma(x)$", color=BLUE)
    length(ax, (0, -1), (spacing, -1), "$a_R$", -1)
    length(
        ax,
        (-4.5 * spacing, 10),
        (4.5 * spacing, 10),
        r"the hinge: $\theta = \Sigma\, \Delta\theta$",
    )
    length(ax, (-half, base - 1.3), (half, base - 1.3), "$l$", -1)
    arrow(ax, (0, base + 1.5), (6, base + 1.5))
    line(ax, (0, base), (0, base + 2.5))
    text(ax, (7, base + 1.5), "$x$")
    ax.update_datalim([(0, base - 3), (0, 12)])
    return ax


def point_load() -> Axes:
    ax = sheet(9, 4.6)
    half, depth, bars, shift, base, top = 28, 10, 1, 7.2, -16, 11
    area(ax, box(-half - 1.5, half + 1.5, 0, depth), CONCRETE, "0.35")
    line(ax, (-half - 1, bars), (half + 1, bars), colour="0.1", width=2)
    area(ax, box(-1.8, 1.8, depth, depth + 0.5), "0.25")
    length(ax, (-1.8, 11.6), (1.8, 11.6), "")
    text(ax, (-3.4, 11.6), "$b_A$")
    arrow(ax, (0, 17.5), (0, 14))
    for x in (-9, -4.5, 0, 4.5, 9):
        above = 2.2 * (18 / abs(x) - 1) if x else 0.0  # e
        slope = x / (depth - bars + above)
        line(ax, (x + slope * bars, 0), (x - 6 * slope, bars + 6), colour=RED, width=2)
        if x == 9:
            line(ax, (x, bars), (0, depth + above), dash=":")
            line(ax, (x, bars), (x, 8), dash=":")
            line(ax, (0, depth + above), (12, depth + above), dash=":")
            length(ax, (11.5, depth), (11.5, depth + above), "$e$")
            text(ax, (7.9, 4.8), r"$\alpha$")
    length(ax, (0, -1), (9, -1), "$x$", -1)
    length(ax, (22, bars), (22, depth), "$h$")
    for side in (-1, 1):
        area(ax, [(side * half, 0), (side * half - 1, -1.6), (side * half + 1, -1.6)], "0.25")
        end = (side * half, base + top * shift / half)
        line(ax, (0, base + top), (side * shift, base + top), end, colour=BLUE, width=1.6)
        line(ax, (0, base + top), (side * half, base), dash="--")
    line(ax, (-half, base), (half, base))
    length(ax, (-shift, base + top + 0.8), (0, base + top + 0.8), "$a_l$")
    text(ax, (shift + 3, base + top + 0.6), r"$\sigma_{max}$")
    text(ax, (21, base + 9), r"$\sigma(x)$", color=BLUE)
    text(ax, (0, base + 4), "dashed: in proportion to the moment", color="0.35")
    length(ax, (-half, base - 1.3), (half, base - 1.3), "$l$", -1)
    ax.update_datalim([(0, base - 3), (0, 18)])
    return ax


if __name__ == "__main__":
    for draw in (section, tension_zone, element, hinge, point_load):
        figure: Any = draw().figure
        figure.savefig(ROOT / "docs" / f"sketch-{draw.__name__.replace('_', '-')}.png")
