"""Known beams in layouts made by combination. The true beams are the only answer."""

import csv
import io
from itertools import product
from random import Random

import openpyxl
import pytest

from eifler import Beam, DeckError
from tests.sheets.test_reading import read

NAMES = ["name", "b", "d", "bl", "betaw", "bet02", "betz", "epsu", "ds", "na"]
WORDS = ["", "width", "depth", "span", "cube", "yield", "tensile", "strain", "diameter", "bars"]
UNITS = ["", "mm", "mm", "mm", "MPa", "MPa", "MPa", "-", "mm", "-"]
# In cm, the numbers of the first beam would also pass as mm. Those of the second would not.
BEAMS = [
    ["S1", 1000, 450, 5000, 38.5, 500, 560, 0.06, 12, 7],
    ["S2", 240, 350, 900, 38.5, 500, 560, 0.06, 12, 3],
]
LEGEND = [["b", "width", "mm"], ["L", "span", "m"], ["s", "crack spacing", "cm"]]
TITLES = [[], [["Beams, span 3.5 m"]], [["Crack spacing (cm)"]], [["Cover (cm)", 3]], [*LEGEND, []]]
REMARKS = [
    [["Cover", 2.5, "cm"]],
    [["Cover", 2.5, "cm", "f_ctm", 3.1, "MPa"], []],
    [["", "Cover [cm]", 2.5]],
    [["Steel modulus", "", "", "", 200, "GPa"]],
    [["Project", "Hinges"], ["Series", "M"]],
    [["Tested by:", "Lab 2 (CM)"], ["Date", "12 March"]],
    LEGEND,
]
FOOTERS = [[], [[], *LEGEND, ["Source: report 12"]]]
HEADS = [
    "header with units",
    "words / header with units",
    "header with units / words",
    "labels / header",
    "header / labels",
    "header / units",
    "units / header",
    "header / words / units",
    "header / units / words",
    "words / units / header",
    "units / words / header",
    "words / header / units",
    "header / series / units",
    "header / units / series",
    "header / gap / units",
    "units / gap / header",
]
IN_CM = [(), ("bl",), ("b",), ("b", "d", "bl")]
BESIDE_THE_UNITS = {
    "units": UNITS,
    "nothing": [""] * len(NAMES),
    "a label": ["unit", *UNITS[1:]],
    "one word": [*UNITS[:-1], "bars"],
    "words": WORDS,
}
LAYOUTS = [
    (title, head, in_cm, beside, footer, first)
    for title, head, in_cm, beside, footer, first in product(
        TITLES + REMARKS, HEADS, IN_CM, BESIDE_THE_UNITS, FOOTERS, (0, 1)
    )
    if (head, beside, len(in_cm)) != ("units / gap / header", "words", 1)  # that is a legend
]


def rows_of(layout, beams):
    """The sheet's rows. `first` leaves out the column of names."""
    title, head, in_cm, beside, footer, first = layout

    def with_cm(cells):
        return ["cm" if name in in_cm else cell for name, cell in zip(NAMES, cells, strict=True)]

    kinds = {
        "header": NAMES,
        "header with units": [f"{name} [cm]" if name in in_cm else name for name in NAMES],
        "units": with_cm(BESIDE_THE_UNITS[beside]),
        "words": WORDS,
        "labels": [w and f"{w} ({unit})" for w, unit in zip(WORDS, with_cm(UNITS), strict=True)],
        "gap": [],
    }
    top = [["Series A"] if kind == "series" else kinds[kind][first:] for kind in head.split(" / ")]
    body = [
        [value / 10 if name in in_cm else value for name, value in zip(NAMES, each, strict=True)]
        for each in beams
    ]
    return [*title, *top, *(row[first:] for row in body), *footer]


def with_commas(rows):
    csv.writer(file := io.StringIO()).writerows(rows)
    return file.getvalue()


def with_semicolons(rows):
    german = [[str(x).replace(".", ",") if type(x) is float else x for x in row] for row in rows]
    csv.writer(file := io.StringIO(), delimiter=";").writerows(german)
    return file.getvalue()


def as_workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    book.save(file := io.BytesIO())
    return file.getvalue()


def true_beams(rows):
    return [Beam(**dict(zip(NAMES[1:], row[1:], strict=True))) for row in rows]


@pytest.mark.parametrize(
    ("saved", "count"), [(with_commas, 600), (with_semicolons, 600), (as_workbook, 120)]
)
def test_every_layout_gives_its_true_beams(saved, count):
    random = Random(count + len(saved.__name__))
    for layout in random.sample(LAYOUTS, count):
        beams = BEAMS[: random.randint(1, 2)]
        rows = rows_of(layout, beams)
        assert list(read(saved(rows))) == true_beams(beams), rows


def first_beam(rows):
    try:
        return next(iter(read(with_commas(rows))))
    except DeckError as error:
        return error.problems


def test_the_reading_of_a_beam_never_depends_on_the_other_beams():
    """Another beam may be refused. Then the table is, but never with a word against the first."""
    random, outcomes = Random(40), set()
    for layout in random.sample(LAYOUTS, 300):
        other = list(BEAMS[1])
        other[random.randint(1, 3)] *= random.choice([0.001, 0.1, 1, 10])
        alone, together = rows_of(layout, BEAMS[:1]), rows_of(layout, [BEAMS[0], other])
        found = first_beam(together)
        outcomes.add(type(found))
        if isinstance(found, Beam):
            assert found == first_beam(alone), together
        else:
            other_row = len(together) - len(layout[4])
            assert all(f"row {other_row}," in problem for problem in found), together
    assert outcomes == {Beam, tuple}
