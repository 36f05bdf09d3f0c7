"""Tests by others beside --refined: their rows of the comparison, and their picture."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import mean
from typing import Any

from eifler import Beam, Result, compute
from eifler.plots.charts import Chart, Line, Panel
from eifler.report.published import Claim

UNITS = {"plastic rotation": "mrad", "greatest moment": "kNm", "crack spacing": "mm"}


@dataclass(frozen=True)
class Design:
    """Specimens that differ only in their concrete. The head of outside.toml has the units."""

    source: str
    label: str
    where: str
    caution: str
    beam: dict[str, Any]
    betaw: Sequence[float]
    load: Sequence[float] = ()
    rotation: Sequence[float] = ()
    spacing: Sequence[float] = ()

    @cached_property
    def results(self) -> list[Result]:
        found = {
            each: compute(Beam(**self.beam, betaw=each), refined=True) for each in {*self.betaw}
        }
        return [found[each] for each in self.betaw]

    def pairs(self, quantity: str) -> list[tuple[float, float]]:
        """Measured and computed, for each specimen. None if this was not measured."""
        lever = (self.beam["bl"] - self.beam.get("abst", 0)) / 4e3  # m; the own weight is left out
        measured, name, factor = {
            "plastic rotation": (self.rotation, "rotation_capacity", 1e3),
            "greatest moment": ([lever * load for load in self.load], "failure_moment", 1e-6),
            "crack spacing": (self.spacing, "crack_spacing", 1.0),
        }[quantity]
        computed = (factor * getattr(result, name) for result in self.results)
        return list(zip(measured, computed, strict=bool(measured)))


_FILE = tomllib.loads(Path(__file__).with_name("outside.toml").read_text(encoding="utf-8"))
DESIGNS = {name: Design(**entry) for name, entry in _FILE.items()}


def outside_numbers() -> Iterator[tuple[str, Claim, list[float]]]:
    """One row for a design's mean, so that six like specimens do not count as six proofs."""
    for quantity, unit in UNITS.items():
        for name, design in DESIGNS.items():
            if not (pairs := design.pairs(quantity)):
                continue
            measured, computed = zip(*pairs, strict=True)
            singles = f"Mean of {len(pairs)} tests, from {min(measured):.3g} to {max(measured):.3g}"
            where = f"{design.where}. {singles}" if len(pairs) > 1 else design.where
            note = f"{where}. {design.caution}"
            average = [float(f"{mean(measured):.3g}")]
            claim = Claim("outside", design.source, quantity, unit, average, percent=10, note=note)
            yield f"{name} {quantity}", claim, [mean(computed)]


def outside_chart() -> Chart:
    panels = []
    for quantity, unit in UNITS.items():
        lines = []
        for colour, design in enumerate(DESIGNS.values()):
            if not (pairs := design.pairs(quantity)):
                continue
            measured, computed = zip(*pairs, strict=True)
            look: dict[str, Any] = {"markersize": 8}
            lines.append(Line(design.label, measured, computed, "points", colour=colour, look=look))
            if quantity == "plastic rotation":
                allowed = [1e3 * (result.eurocode_rotation or 0) for result in design.results]
                look = {"marker": "_", "markersize": 10, "markeredgewidth": 1.5, "color": "0.45"}
                lines.append(
                    Line("Eurocode 2 design value", measured, allowed, "points", look=look)
                )
        top = 1.3 * max(value for line in lines for value in (*line.x, *line.y))
        span = (2.0, top) if quantity == "greatest moment" else (0.0, top)
        lines.append(Line("computed = measured", span, span, "guide", colour=0))
        panels.append(
            Panel(
                f"measured [{unit}]",
                f"computed [{unit}]",
                lines,
                quantity.capitalize(),
                log_x=span[0] > 0,
                log_y=span[0] > 0,
                x_range=span,
                y_range=span,
            )
        )
    caption = (
        "Computed with --refined; nothing is fitted. Five designs are too few to validate the"
        " method. The 6 mm bars are below the report's range, and their beams only 100 mm deep."
        " Grassl's beam failed in shear. Johansson's spacings are rounded values from frame"
        " corners. Eurocode 2 gives a design value, which is meant to lie below the tests."
    )
    return Chart("Tests that Eifler never saw", panels, caption, columns=3)
