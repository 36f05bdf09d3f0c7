"""A picture as plain data, so that one description gives both the drawing and its CSV."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

# curve: a line; dots: a line through marked points; points: marks alone; published: the
# report's own values; guide: a thin line for reference; mesh: one thread of a surface
Style = Literal["curve", "dots", "points", "published", "guide", "mesh"]


@dataclass(frozen=True)
class Line:
    label: str  # lines of one panel with the same label look alike
    x: Sequence[float]
    y: Sequence[float]
    style: Style = "curve"
    z: Sequence[float] = ()  # makes the panel three-dimensional
    failures: Sequence[str] = ()  # for each point, the mode of failure to mark; "" for none
    others: Sequence[float | None] = ()  # for each point, y with the other crack pattern


@dataclass(frozen=True)
class Panel:
    x_label: str
    y_label: str
    lines: Sequence[Line]
    title: str = ""
    z_label: str = ""
    log_y: bool = False


@dataclass(frozen=True)
class Chart:
    title: str
    panels: Sequence[Panel]
    caption: str = ""
    columns: int = 2
