"""Tests by others beside the converged method: their rows of the comparison, and their picture."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import mean
from typing import Any

from eifler import Beam, Result, compute
from eifler.charts.chart import Chart
from eifler.hinge.ratios import MOMENT, QUANTITIES, ROTATION, SPACING, Quantity
from eifler.pictures.measured import Specimen, measured_panel, specimen
from eifler.report.published import Claim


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

    def points(self, quantity: Quantity) -> list[Specimen]:
        """A point for each specimen, or none if this was not measured."""
        lever = (self.beam["bl"] - self.beam.get("abst", 0)) / 4e3  # m; the own weight is left out
        moments = [lever * load for load in self.load]
        measured = {ROTATION: self.rotation, MOMENT: moments, SPACING: self.spacing}[quantity]
        return [
            specimen(value, quantity, result)
            for value, result in zip(measured, self.results, strict=bool(measured))
        ]


_FILE = tomllib.loads(Path(__file__).with_name("outside.toml").read_text(encoding="utf-8"))
DESIGNS = {name: Design(**entry) for name, entry in _FILE.items()}


def outside_numbers() -> Iterator[tuple[str, Claim, list[float]]]:
    """A claim for each design's mean, so that six like specimens do not count as six proofs."""
    for quantity in QUANTITIES:
        for name, design in DESIGNS.items():
            if not (pairs := design.points(quantity)):
                continue
            measured, computed, *_ = zip(*pairs, strict=True)
            singles = f"Mean of {len(pairs)} tests, from {min(measured):.3g} to {max(measured):.3g}"
            where = f"{design.where}. {singles}" if len(pairs) > 1 else design.where
            note = f"{where}. {design.caution}"
            average = [float(f"{mean(measured):.3g}")]
            claim = Claim(
                "outside",
                design.source,
                quantity.title,
                quantity.unit,
                average,
                percent=10,
                note=note,
            )
            yield f"{name} {quantity.title}", claim, [mean(computed)]


def outside_chart() -> Chart:
    panels = [
        measured_panel(quantity, [(each.label, each.points(quantity)) for each in DESIGNS.values()])
        for quantity in QUANTITIES
    ]
    caption = (
        "The capacities are converged; nothing is fitted. Five designs are too few to validate the"
        " method. The 6 mm bars are below the report's range, and their beams only 100 mm deep."
        " Grassl's beam failed in shear. Johansson's spacings are rounded values from frame"
        " corners. Eurocode 2 gives a design value, which is meant to lie below the tests."
    )
    drawn = [line for panel in panels for line in panel.lines]
    return Chart("Tests that Eifler never saw", panels, caption, columns=3, legend_of=drawn)
