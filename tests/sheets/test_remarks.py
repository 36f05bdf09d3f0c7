"""A remark before the first beam never changes a beam, and the user can see what we took."""

import pytest

from eifler import read_table
from eifler.sheets import headings
from tests.sheets.test_reading import (
    CLEAN,
    EXPECTED,
    TABLES,
    changed,
    content,
    read,
    refusal,
    with_column,
    workbook,
)
from tests.sheets.test_unit_rows import IN_CM, below


@pytest.mark.parametrize(
    ("name", "size", "remark"),
    [
        ("cover-in-cm.csv", (300, 400, 9000), "'Cover, 2.5, cm'"),
        ("two-constants.csv", (300, 400, 9000), "'Cover, 2.5, cm, f_ctm, 3.1, MPa'"),
        ("initials.csv", (300, 500, 6000), "'Operator, CM'"),
        ("cover-over-units.csv", (300, 500, 6000), "'Cover, 25, mm'"),
        (
            "legend-without-a-gap.csv",
            (300, 500, 6000),
            "'B, width, mm', 'D, overall depth, mm', 'BL, span, m'",
        ),
    ],
)
def test_a_remark_is_quoted_whole_and_gives_no_unit(name, size, remark):
    table = read_table(TABLES / name)
    assert [(each.b, each.d, each.bl) for each in table] == [size]
    assert "is not used" in table.notes[0]
    assert table.notes[0].endswith(f": {remark}")


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("group-heading.xlsx", (300, 500, 6000)),
        ("labels-in-cm.csv", (1000, 600, 6000)),
        ("wide-brackets.csv", (200, 400, 3600)),
        ("us-moment.csv", (254, 457.2, 4876.8)),
    ],
)
def test_a_hard_table_gives_its_size(name, size):
    first, *_ = read_table(TABLES / name)
    assert (first.b, first.d, first.bl) == size


def test_a_moment_in_kip_ft():
    [(_, origin)] = read_table(TABLES / "us-moment.csv").rows
    assert dict(origin.measured)["measured_moment"] == pytest.approx(110 * 1.355818e6)


@pytest.mark.parametrize(
    "remark",
    [
        "Series,M",
        "Strength,MPa",
        "Status,[draft]",
        "2.5,cm",
        "Run,1,cm,cm",
        "L,span,m,,,,,,,3",
        "Project,Hinges,Lab,Series,see,sheet,,,,,,0.5\nOperator,CM",
        ",Sizes in cm,Sizes in cm,Sizes in cm",
        ",Cover in cm,Spacing in cm",
    ],
)
def test_a_remark_changes_no_beam(remark):
    table = read(f"{remark}\n{CLEAN}")
    assert content(table) == EXPECTED
    [note] = table.notes
    assert all(cell in note for cell in remark.replace("\n", ",").split(","))


def test_each_remark_under_the_header_is_quoted():
    table = read(below("Series,M\nOperator,CM"))
    assert content(table) == EXPECTED
    [note] = table.notes
    assert note.endswith("are left out: 'Series, M', 'Operator, CM'")


@pytest.mark.parametrize(
    "row",
    [
        "Unit,cm",
        "Einheiten:,cm",
        "-,cm,depth",
        "Beam,cm,,span",
        "Beam,cm,depth,span,effective,cube,proof",
        "7,cm,mm",
        ",cm,,,,,,,1,,1.00",
        ",宽度（cm）",
    ],
)
def test_a_row_that_gives_a_unit_is_never_called_unused(row):
    table = read(f"{row}\n{IN_CM}")
    assert content(table) == EXPECTED
    assert not any("not used" in note for note in table.notes)


def test_a_lone_label_yields_to_the_columns_own_unit_and_is_then_a_remark():
    table = read(",Test beams (M)\n" + below(",cm", IN_CM))
    assert content(table) == EXPECTED
    assert table.notes[0].endswith("'Test beams (M)'")
    assert "is not used" in table.notes[0]


def with_group_heading(label, width):
    def change(sheet):
        sheet.insert_rows(1)
        sheet["A1"], sheet["B1"], sheet["C2"], sheet["B3"] = "Specimen", label, "d [mm]", width
        sheet.merge_cells("B1:C1")
        sheet.delete_rows(4, 2)

    return workbook(change)


def test_a_merged_label_gives_its_unit_to_the_columns_that_have_none():
    assert content(read(with_group_heading("Section [cm]", 20))) == EXPECTED[:1]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ((TABLES / "title-ends-in-m.csv").read_text(), "unit is 'M', from cell B1"),
        (changed(",bl,", ",bl [m],"), "unit is 'm', from cell D1"),
        (below(",,,mm", changed("4000", "4")), "unit is 'mm', from cell D2"),
        (",m\n" + below(",cm"), "two units, 'm' and 'cm', from cells B1 and B3"),
        (below(",mm,furlong"), "That unit is from cell C2"),
        (below(",,cm"), "The unit of D is 'cm', from cell C2"),
        (with_column("h [cm]", "300"), "The unit of H is 'cm', from cell M1"),
        (with_group_heading("Section [m]", 200), "unit is 'm', from cell B1"),
    ],
    ids=lambda value: value if isinstance(value, str) and "cell" in value else "",
)
def test_an_error_about_a_unit_names_its_cell(data, words):
    assert words in refusal(data)


@pytest.mark.parametrize("heading", ["M（kNm）", "q（kN/m）", "M kip-ft"])
def test_a_newly_known_bracket_or_unit_leaves_an_unused_column_unused(heading):
    assert content(read(with_column(heading, "80"))) == EXPECTED


def test_a_later_input_makes_no_column_a_misspelling():
    headings.OUR_NAMES.add("kbeton")
    try:
        assert content(read(with_column("Beton", "C30"))) == EXPECTED
    finally:
        headings.OUR_NAMES.remove("kbeton")
    assert "did you mean KBUND?" in refusal(with_column("kbunt"))
