"""Write names beside points, each where it covers no other."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import cos, dist, pi, sin
from textwrap import fill
from typing import TYPE_CHECKING, Any

from eifler.charts.chart import Line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_NAMES = 60  # in one panel; more find no room
CHOICES = 8  # the nearest free places for a name, among which the plainest is taken
SMALL_TEXT: dict[str, Any] = {"textcoords": "offset points", "fontsize": 7, "parse_math": False}
BACKING = {"facecolor": "white", "linewidth": 0, "pad": 0.5, "alpha": 0.8}  # where a line passes
LEADER = {"arrowstyle": "-", "linewidth": 0.4, "color": "0.5", "shrinkA": 0, "shrinkB": 3}


def write_names(ax: "Axes", lines: Sequence[Line]) -> None:
    """Name the points of these lines. The figure must have its final layout."""
    from matplotlib.transforms import Bbox

    named = [each for line in lines for each in zip(line.names, line.x, line.y, strict=False)]
    pixels = ax.figure.dpi / 72  # in a point
    marks = [(x, y) for line in lines if line.names for x, y in _marks_of(line)]
    taken = [Bbox([at - 4 * pixels, at + 4 * pixels]) for at in map(ax.transData.transform, marks)]
    if legend := ax.get_legend():
        taken.append(legend.get_window_extent())
    points = [ax.transData.transform((x, y)) for _, x, y in named]
    for name, x, y in named:
        if not name:
            continue
        text = ax.annotate(fill(name, 40), (x, y), (0, 0), ha="center", va="center", **SMALL_TEXT)
        box = text.get_window_extent().padded(1)
        places = (box.translated(*offset) for offset in _offsets(box.width, box.height))
        inside = (place for place in places if ax.bbox.count_contains(place.corners()) == 4)
        free = list(islice((place for place in inside if not place.count_overlaps(taken)), CHOICES))
        if not free:
            text.remove()  # there is no room for it
            continue
        at_x, at_y = own = ax.transData.transform((x, y))
        plain = (it for it in free if _distance(it, own) <= min(_distance(it, at) for at in points))
        place = next(plain, free[0])  # if possible, nearer to its own point than to any other
        taken.append(place)
        text.xyann = (place.x0 - box.x0) / pixels, (place.y0 - box.y0) / pixels
        text.set(in_layout=False, bbox=BACKING)
        edge = _nearest_in(place, own)
        to_edge = (edge[0] - at_x) / pixels, (edge[1] - at_y) / pixels
        ax.annotate("", (x, y), to_edge, arrowprops=LEADER, **SMALL_TEXT).set_in_layout(False)


def _nearest_in(box: Any, point: Any) -> tuple[float, float]:
    return min(max(point[0], box.x0), box.x1), min(max(point[1], box.y0), box.y1)


def _distance(box: Any, point: Any) -> float:
    return dist(_nearest_in(box, point), point)


def _marks_of(line: Line) -> Iterator[tuple[float, float]]:
    for values in (line.y, line.others, line.yardstick):
        yield from ((x, y) for x, y in zip(line.x, values, strict=False) if y is not None)


def _offsets(width: float, height: float) -> Iterator[tuple[float, float]]:
    """Places for the middle of a text around its point, in pixels, the nearest first."""
    for distance in range(8, 250, 10):
        for step in range(16):
            angle = 2 * pi * step / 16
            yield (width / 2 + distance) * cos(angle), (height / 2 + distance) * sin(angle)
