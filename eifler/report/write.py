"""Write the figures, their numbers and the comparison into a folder."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

from eifler.charts.chart import Chart
from eifler.charts.drawing import save
from eifler.output.files import whole_file
from eifler.output.rows import cells_of, csv_text
from eifler.report import comparison
from eifler.report.bond_figures import bond_figures
from eifler.report.crack_figures import crack_figures
from eifler.report.element_figures import element_figures
from eifler.report.outside import outside_chart
from eifler.report.rotation_figures import rotation_figures

COLUMNS = ("panel", "series", "x_name", "x", "y_name", "y", "z_name", "z", "failure", "other_y")
SIGNS = str.maketrans({"Ø": "dia", "ö": "o", "²": "2", "‰": "per mille"})


def write_report(folder: Path, pictures: bool = True) -> None:
    def write(name: str, pieces: Iterable[str]) -> None:
        with whole_file(folder / name) as file:
            file.write("".join(pieces).encode("ascii"))

    folder.mkdir(parents=True, exist_ok=True)
    rows = comparison.compare()
    write("comparison.txt", comparison.as_text(rows))
    write("comparison.csv", comparison.as_csv(rows))
    for name, chart in charts():
        write(f"{name}.csv", [csv_text([COLUMNS, *(cells_of(p, COLUMNS) for p in _points(chart))])])
        if pictures:
            with whole_file(folder / f"{name}.png") as file:
                save(chart, file, "png")


def charts() -> Iterator[tuple[str, Chart]]:
    for number, chart in chain(
        bond_figures(), element_figures(), crack_figures(), rotation_figures()
    ):
        title = f"After Bild {number.lstrip('0')} of Eifler (1983): {chart.title}"
        yield f"bild-{number}", replace(chart, title=title)
    yield "outside", outside_chart()


def _points(chart: Chart) -> Iterator[dict[str, str]]:
    for panel in chart.panels:
        for line in panel.lines:
            for i, (x, y) in enumerate(zip(line.x, line.y, strict=True)):
                other = line.others[i] if line.others else None
                yield {
                    "panel": _plain(panel.title),
                    "series": _plain(line.label),
                    "x_name": _plain(panel.x_label),
                    "x": _number(x),
                    "y_name": _plain(panel.y_label),
                    "y": _number(y),
                    "z_name": _plain(panel.z_label),
                    "z": _number(line.z[i]) if line.z else "",
                    "failure": line.failures[i] if line.failures else "",
                    "other_y": "" if other is None else _number(other),
                }


def _number(value: float) -> str:
    return f"{round(value, 12) + 0.0:.5g}"


def _plain(label: str) -> str:
    """The text in ASCII, which every spreadsheet reads. Greek letters go by their names."""
    letters = label.translate(SIGNS)
    return "".join(c if c.isascii() else unicodedata.name(c).split()[-1].lower() for c in letters)
