"""Write the figures, their numbers and the comparison into a folder."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

from eifler.charts.chart import YARDSTICK, Chart, Line
from eifler.charts.drawing import save
from eifler.output.files import whole_file
from eifler.output.guard import spare_inputs
from eifler.output.rows import cells_of, csv_text
from eifler.report import comparison
from eifler.report.bond_figures import bond_figures
from eifler.report.crack_figures import crack_figures
from eifler.report.element_figures import element_figures
from eifler.report.outside import outside_chart
from eifler.report.rotation_figures import rotation_figures, tests_chart

COLUMNS = ("panel", "series", "x_name", "x", "y_name", "y", "z_name", "z", "failure", "other_y")
SIGNS = str.maketrans({"Ø": "dia", "ö": "o", "²": "2", "‰": "per mille"})


def write_report(folder: Path, pictures: bool = True) -> None:
    rows, figures = comparison.compare(), dict(charts())
    texts = {
        "comparison.txt": "".join(comparison.as_text(rows)),
        "comparison.csv": "".join(comparison.as_csv(rows)),
        **{f"{name}.csv": _as_csv(chart) for name, chart in figures.items()},
    }
    drawn = {f"{name}.png": chart for name, chart in figures.items() if pictures}
    for name in (*texts, *drawn):
        spare_inputs(str(folder / name), "the report")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        with whole_file(folder / name) as file:
            file.write(text.encode("ascii"))
    for name, chart in drawn.items():
        with whole_file(folder / name) as file:
            save(chart, file, "png")


def _as_csv(chart: Chart) -> str:
    return csv_text([COLUMNS, *(cells_of(point, COLUMNS) for point in _points(chart))])


def charts() -> Iterator[tuple[str, Chart]]:
    for number, chart in chain(
        bond_figures(), element_figures(), crack_figures(), rotation_figures()
    ):
        title = f"After Bild {number.lstrip('0')} of Eifler (1983): {chart.title}"
        yield f"bild-{number}", replace(chart, title=title)
    yield "tafel-5", tests_chart()
    yield "outside", outside_chart()


def _points(chart: Chart) -> Iterator[dict[str, str]]:
    for panel in chart.panels:
        for line in chain(panel.lines, _design_values(panel.lines)):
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


def _design_values(lines: Iterable[Line]) -> Iterator[Line]:
    """Each value of Eurocode 2 that goes with these lines, as a line of one point."""
    for line in lines:
        for x, y, steel in zip(line.x, line.yardstick, line.classes, strict=False):
            if y is not None:
                yield Line(f"{YARDSTICK}, class {steel}", [x], [y])


def _number(value: float) -> str:
    return f"{round(value, 12) + 0.0:.5g}"


def _plain(label: str) -> str:
    """The text in ASCII, which every spreadsheet reads. Greek letters go by their names."""
    letters = label.translate(SIGNS)
    return "".join(c if c.isascii() else unicodedata.name(c).split()[-1].lower() for c in letters)
