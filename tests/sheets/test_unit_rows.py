"""Each column's unit is decided once, from the rows before the first beam."""

import pytest

from eifler import read_table
from tests.sheets.test_reading import CLEAN, EXPECTED, TABLES, changed, content, read, refusal

IN_CM = changed(",200,", ",20,", ",250,", ",25,")
HEADER = CLEAN.splitlines()[0] + "\n"


def on_units(table):
    return [note.partition("taken thus: ")[2] for note in table.notes if "taken thus" in note]


def below(row, text=CLEAN):
    return text.replace(HEADER, HEADER + row + "\n")


@pytest.mark.parametrize(
    ("name", "size", "notes"),
    [
        (
            "units-above-one-word.csv",
            (1000, 200, 5000),
            ["B, D and DS in mm; BL in cm; BETAW, BET02 and BETZ in MPa"],
        ),
        ("units-under-descriptions.csv", (1000, 200, 5000), []),
        ("labels-above.csv", (1000, 500, 6000), ["B, D and BL in cm; BETAW in MPa; DS in mm"]),
        ("merged-unit.csv", (400, 80, 900), ["B in cm; D, BL, HEIGA and DS in mm; BETAW in MPa"]),
    ],
)
def test_a_hard_table_gives_its_size_and_says_what_was_understood(name, size, notes):
    table = read_table(TABLES / name)
    assert [(each.b, each.d, each.bl) for each in table] == [size]
    assert on_units(table) == notes


def test_a_further_beam_does_not_change_the_unit():
    text = (TABLES / "units-above-one-word.csv").read_text()
    table = read(text + "Short,200,200,90,38,500,560,0.06,12,2\n")
    assert [each.bl for each in table] == [5000, 900]


@pytest.mark.parametrize(
    "text",
    [
        ",cm\n" + IN_CM,
        ",cm\nSeries B\n" + IN_CM,
        ",cm\n\n" + IN_CM,
        ",cm,depth,span\n" + IN_CM,
        ",cm,see the photo\n" + IN_CM,
        ",cm,mm,mm,mm,cube\n" + IN_CM,
        ",Breite (b) [cm]\n" + IN_CM,
        below(",cm,depth,span", IN_CM),
        below("\n,cm,depth,span", IN_CM),
        below(",width (cm),depth (mm),span (mm),,cube (28 d)", IN_CM),
        below("Series B\n,cm,mm,mm,,MPa,MPa,MPa,1,mm,1,rad", IN_CM),
        ",cm\n" + below(",cm", IN_CM),
    ],
    ids=lambda text: text.partition("A1")[0].replace(HEADER, "H\n"),
)
def test_a_unit_counts_in_any_row_before_the_first_beam(text):
    table = read(text)
    assert content(table) == EXPECTED
    [note] = on_units(table)
    assert note.startswith("B in cm; D, BL, HEIGA and DS in mm")


def test_the_words_beside_a_unit_are_quoted():
    assert read(",cm,depth,span\n" + IN_CM).notes[0].endswith("'depth, span'")
    assert "row 2, 'unit', is read as units" in read(below("unit,mm")).notes[0]


@pytest.mark.parametrize("title", ["Crack spacing (cm)", "Cover [cm],3", "L,span,m\n", "b,cm\n"])
@pytest.mark.parametrize("margin", ["", ","])
def test_a_title_in_the_first_cell_and_a_legend_give_no_unit(title, margin):
    without_names = [line.partition(",")[2] for line in CLEAN.splitlines()]
    lines = [*title.split("\n"), *without_names]
    table = read("\n".join(margin + line for line in lines))
    assert list(table) == [beam for _, beam, _ in EXPECTED]
    assert on_units(table) == []


def test_a_unit_that_fits_no_column_is_quoted_like_any_word():
    remark, beside_the_unit, _ = read("M,cm,MPa\nSeries B\n" + IN_CM).notes
    assert remark.endswith("'Series B'")
    assert beside_the_unit.endswith("in row 1: 'M, MPa'")


def test_a_unit_after_the_first_beam_is_prose():
    assert content(read(CLEAN + ",cm,cm,cm\n")) == EXPECTED


def test_lengths_that_all_have_a_unit_need_no_note():
    assert read(below(",cm,mm,[mm],mm,MPa,,,-,mm,St.", IN_CM)).notes == ()


def test_a_number_that_its_unit_puts_out_of_range_names_that_unit():
    error = refusal(",m\n" + CLEAN)
    assert "B = 200000 is outside 40 to 100000" in error
    assert "The column's unit is 'm'" in error


def test_two_units_for_one_column_are_refused():
    assert "has two units, 'm' and 'cm'" in refusal(",m\n" + below(",cm"))


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (",[furlong]\n" + CLEAN, "[furlong]"),
        (",MPa\n" + CLEAN, "MPa"),
        (below(",mm,furlong"), "furlong"),
        (below(",yd,yd,yd,,MPa,MPa,MPa"), "yd"),
    ],
)
def test_an_unknown_unit_next_to_the_header_is_refused(text, unit):
    assert f"has the unit '{unit}'" in refusal(text)


def test_a_beam_with_units_in_its_cells_is_refused_and_not_left_out():
    error = refusal((TABLES / "beam-dropped.csv").read_text())
    assert "row 4, column B: '300 mm' is not a number; a unit goes into the column's" in error


def test_so_is_the_first_beam():
    assert "row 2, column B: '20 cm'" in refusal(below("A0,20 cm,40 cm,4 m,,C30,B500,-,-,Ø12,3x"))


@pytest.mark.parametrize(("unit", "moment"), [("kpm", 98_066_500), ("Nm", 10_000_000)])
def test_a_measured_moment_is_converted(unit, moment):
    text = f"b,d,bl,betaw,bet02,betz,m,ds,na,measured_moment [{unit}]\n"
    [(_, origin)] = read(text + "320,320,3750,31,430,530,14,16,2,10000").rows
    assert dict(origin.measured) == {"measured_moment": pytest.approx(moment)}
