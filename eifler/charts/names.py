"""Write names beside points, each where it covers no other."""

from collections.abc import Iterator, Sequence
from math import cos, pi, sin
from textwrap import fill
from typing import TYPE_CHECKING, Any

from eifler.charts.chart import Line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_NAMES = 60  # in one panel; more find no room
SMALL_TEXT: dict[str, Any] = {"textcoords": "offset points", "fontsize": 7, "parse_math": False}
LEADER = {"arrowstyle": "-", "linewidth": 0.4, "color": "0.5", "shrinkA": 0, "shrinkB": 3}


def write_names(ax: "Axes", lines: Sequence[Line]) -> None:
    """Name the points of these lines. The figure must have its final layout."""
    from matplotlib.transforms import Bbox

    named = [each for line in lines for each in zip(line.names, line.x, line.y, strict=False)]
    pixels = ax.figure.dpi / 72  # in a point
    taken = [Bbox([at - 4, at + 4]) for at in (ax.transData.transform(xy) for _, *xy in named)]
    for name, x, y in named:
        if not name:
            continue
        text = ax.annotate(fill(name, 40), (x, y), (0, 0), ha="center", va="center", **SMALL_TEXT)
        box = text.get_window_extent().padded(1)
        places = (box.translated(*offset) for offset in _offsets(box.width, box.height))
        free = (
            place
            for place in places
            if ax.bbox.count_contains(place.corners()) == 4 and not place.count_overlaps(taken)
        )
        place = next(free, box)
        taken.append(place)
        text.xyann = (place.x0 - box.x0) / pixels, (place.y0 - box.y0) / pixels
        text.set_in_layout(False)
        at_x, at_y = ax.transData.transform((x, y))
        edge = min(max(at_x, place.x0), place.x1), min(max(at_y, place.y0), place.y1)
        to_edge = (edge[0] - at_x) / pixels, (edge[1] - at_y) / pixels
        ax.annotate("", (x, y), to_edge, arrowprops=LEADER, **SMALL_TEXT).set_in_layout(False)


def _offsets(width: float, height: float) -> Iterator[tuple[float, float]]:
    """Places for the middle of a text around its point, in pixels, the nearest first."""
    for distance in range(8, 250, 10):
        for step in range(16):
            angle = 2 * pi * step / 16
            yield (width / 2 + distance) * cos(angle), (height / 2 + distance) * sin(angle)
