"""A picture as plain data, so that one description gives the drawing, its CSV and a web page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

Style = Literal[
    "curve",  # a line
    "dots",  # a line through marked points
    "points",  # marks alone
    "published",  # the report's own values
    "guide",  # a thin line for reference
    "ghost",  # the same curve in another state, pale
    "of 1982",  # beside a converged curve: wide and faint
    "converged",  # on the page, beside a curve of 1982: as plain as that
    "wall",  # in three dimensions: a line with the area below it
    "range",  # a pale area in the colour of a line; x and y run round it
    "bars",  # a bar from zero to each point
    "concrete",  # in a drawing of the beam: a pale area,
    "compression",  # a darker one,
    "ink",  # a solid shape,
    "steel",  # the reinforcement,
    "crack",  # a crack of the hinge,
    "hairline",  # and any other crack
]
Legend = Literal["inside", "lower right", "beside", "below", "none"]

FAILURES = {"steel": "steel breaks", "concrete": "concrete crushes", "no yield": "no yield"}
OTHER_PATTERN = "other crack pattern"
YARDSTICK = "Eurocode 2 design value"


@dataclass(frozen=True)
class Line:
    label: str  # lines of one panel with the same label look alike
    x: Sequence[float]
    y: Sequence[float]
    style: Style = "curve"
    z: Sequence[float] = ()  # makes the panel three-dimensional
    failures: Sequence[str] = ()  # for each point, the mode of failure to mark; "" for none
    others: Sequence[float | None] = ()  # for each point, y with the other crack pattern
    yardstick: Sequence[float | None] = ()  # for each point, the value of Eurocode 2,
    classes: Sequence[str | None] = ()  # and the class of steel for which it holds
    names: Sequence[str] = ()  # for each point, a text to stand beside it; "" for none
    colour: int | None = None  # its place among the colours, if not that of its label
    look: Mapping[str, Any] = field(default_factory=dict)  # matplotlib keywords that overrule


@dataclass(frozen=True)
class Band:
    """A shaded stretch of the x axis; without any width, a crack."""

    label: str
    start: float
    end: float


@dataclass(frozen=True)
class Panel:
    x_label: str
    y_label: str  # without one or y_names, the panel is a drawing to scale
    lines: Sequence[Line]
    title: str = ""
    z_label: str = ""
    log_x: bool = False
    log_y: bool = False
    x_range: tuple[float, float | None] | None = None
    y_range: tuple[float | None, float | None] | None = None  # None: as the lines need
    z_top: float | None = None
    x_names: Sequence[str] = ()  # stand at x = 0, 1, 2 ... in place of numbers
    y_names: Sequence[str] = ()  # likewise at y = 0, 1, 2 ...
    x_marks: Sequence[tuple[float, str]] = ()  # names along the upper edge
    bands: Sequence[Band] = ()
    legend: Legend = "inside"
    explains: Sequence[Line] = ()  # lines of other panels, whose marks this legend covers too


@dataclass(frozen=True)
class Chart:
    title: str
    panels: Sequence[Panel]
    caption: str = ""
    columns: int = 2
    # The first rows may be laid out by hand: a height in inches, and the panels by their index.
    # An index that is repeated spans those cells.
    rows: Sequence[tuple[float, Sequence[int]]] = ()
    width: float | None = None  # inches, if not that for its number of columns
    legend_of: Sequence[Line] = ()  # lines that share one legend, below the rows above
