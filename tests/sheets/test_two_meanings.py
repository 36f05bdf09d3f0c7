"""A table gives the beams that it plainly holds, or is refused. Each refusal has harmless kin."""

import io
import re
import zipfile

import openpyxl
import pandas as pd
import pytest

from eifler import DeckError, as_rows, read_table
from tests.helpers import HARD, beam
from tests.sheets.test_reading import TABLES, read, refusal

MISREAD = HARD / "misread"
HEADER = "name,b,d,bl,betaw,bet02,betz,epsu,ds,na"
USUAL, SHORT = "A,300,500,6000,45,500,540,0.05,16,3", "A,300,500,1200,45,500,540,0.05,16,3"


def cells(line):
    return [
        float(each) if re.fullmatch(r"[\d.]+", each) else each or None for each in line.split(",")
    ]


def book_of(merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for line in lines:
            sheet.append(cells(line))
        for area in merged:
            sheet.merge_cells(area)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "column", "values"),
    [
        ("merged-load.xlsx", "q", [1, 1]),
        ("merged-over-a-value.xlsx", "na", [3, 3]),
        ("mean-row.csv", "na", [2, 4, 9]),
        ("two-sheets.xlsx", "na", [3, 8]),
        ("padded-format.xlsx", "b", [200]),
        ("quoted-lines.csv", "betaw", [35.5]),
    ],
)
def test_a_plain_table_is_read(name, column, values):
    assert [getattr(each, column) for each in read_table(MISREAD / name)] == values


def test_merged_series_are_the_fifteen_beams():
    merged, plain = (
        read_table(each) for each in (MISREAD / "merged-series.xlsx", TABLES / "fifteen-beams.xlsx")
    )
    assert len(merged) == 15
    assert [(b, o.name, o.measured) for b, o in merged.rows] == [
        (b, o.name, o.measured) for b, o in plain.rows
    ]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("spans-in-cm.csv", "cell A1, 'Spans in cm', names the unit cm"),
        ("two-labels.csv", "cell D1, 'Span in cm'"),
        ("legend.csv", "cell C4, 'cm'"),
        ("units-with-a-zero.csv", "cell D1, 'cm'"),
        ("all-sizes-in-cm.csv", "cell A1, 'All sizes in cm'"),
        ("group-label.csv", "cell B1, 'Dimensions [cm]'"),
        ("units-between-beams.csv", "cell D3 gives its column another unit, 'cm'"),
        ("input-above-the-header.csv", "make it a column Q"),
        ("d-eff.csv", "rename the column HEIGA"),
        ("never-calculated.xlsx", "the formulas in K2 give 0"),
        ("results-with-na-changed.csv", "row 2: NA differs from N"),
        ("date.csv", "'22. Mai' is a date"),
        ("mac-units.csv", "save the file as CSV UTF-8"),
    ],
)
def test_a_table_with_two_meanings_is_refused(name, words):
    with pytest.raises(DeckError) as caught:
        read_table(MISREAD / name)
    [problem] = caught.value.problems
    assert words in problem


@pytest.mark.parametrize("row", [USUAL, SHORT], ids=["usual", "short"])
@pytest.mark.parametrize(
    "above",
    [
        *("Cover,2.5,cm", "Operator,CM", "Tests in Berlin", "The beam with B = 240"),
        *(
            '"Beams, span 120 cm"',
            "Q,0",
            "Q,50,kN",
            "Gruppe Q: 1. Termin",
            "HEIGA = 477",
            "Q = 0.5",
            "M,60",
            "ES [GPa],210",
            "BETAW,30",
        ),
    ],
)
def test_a_harmless_remark_changes_no_beam(above, row):
    assert list(read(f"{above}\n{HEADER}\n{row}")) == list(read(f"{HEADER}\n{row}"))


def test_one_sign_of_a_lost_unit_is_not_enough():
    assert len(read(f"Crack widths in cm\n{HEADER}\n{SHORT}\n{USUAL}")) == 2
    with_units = HEADER.replace("b,d,bl", "b [mm],d [mm],bl [mm]")
    assert len(read(f"Spans in cm\n{with_units}\n{SHORT}")) == 1
    assert next(iter(read(f"{HEADER}\n,,,cm\n{SHORT.replace('1200', '120')}"))).bl == 1200


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\n{SHORT}\nAll spans are in cm",
        f"{HEADER}\n{USUAL}\nSeries 2: spans in cm\n{SHORT}",
        f"SPANS IN CM\n{HEADER}\n{SHORT}",
    ],
    ids=["below", "between", "capitals"],
)
def test_a_lost_unit_is_found_wherever_it_is_named(text):
    assert "names the unit" in refusal(text)


@pytest.mark.parametrize("between", [",mm,mm,mm,MPa,MPa,MPa,-,mm,-", "Series,M", "Series 2"])
def test_a_row_between_beams_that_changes_no_unit_is_left_out(between):
    assert len(read(f"{HEADER}\n{USUAL}\n{between}\n{USUAL}")) == 2


@pytest.mark.parametrize(
    "remark",
    [
        "Q = 1",
        "Point load: Q=1",
        "Q:,1",
        "Q,=,1",
        "Q: 1",
        "Load,Q: 1",
        "HEIGA [cm],42",
        "HEIGA,42 cm",
        ",,ES,200,GPa",
    ],
)
def test_an_input_outside_the_table_is_refused(remark):
    assert "make it a column" in refusal(f"{remark}\n\n{HEADER}\n{USUAL}")
    assert "make it a column" in refusal(f"{HEADER}\n{USUAL}\n\n{remark}")


def test_a_legend_may_explain_a_column():
    assert len(read(f"Q = 1 is a point load\n{HEADER},q\n{USUAL},0")) == 1


@pytest.mark.parametrize(
    "heading",
    ["d_eff", "eff_d", "eff. d", "Effective d (mm)", "Nutzhöhe", "Effective depth [mm]", "h"],
)
def test_an_effective_depth_under_another_name_is_refused_if_it_is_not_the_one_used(heading):
    assert "rename the column HEIGA" in refusal(f"{HEADER},{heading}\n{USUAL},440")
    assert read(f"{HEADER},{heading}\n{USUAL},477").notes == ()  # 500 - 15 - 16 / 2
    assert next(iter(read(f"{HEADER},{heading},heiga\n{USUAL},440,450"))).heiga == 450


def test_an_h_that_is_d_gets_no_note_and_a_crack_depth_is_no_effective_one():
    assert read(f"{HEADER},h\n{USUAL},500").notes == ()
    assert len(read(f"{HEADER},crack depth\n{USUAL},380")) == 1


def test_specimens_may_share_all_their_inputs():
    merged = [f"{letter}2:{letter}3" for letter in "BCDEFGHIJ"]
    table = read(book_of(merged, s=[f"{HEADER},measured", f"{USUAL},0.02", "B,,,,,,,,,,0.03"]))
    assert [dict(origin.measured)["measured_rotation"] for _, origin in table.rows] == [0.02, 0.03]
    assert len(set(table)) == 1


def test_a_beam_that_takes_two_rows_is_one_beam_and_a_merged_footnote_is_none():
    merged = [*(f"{letter}2:{letter}3" for letter in "ABCDEFGHIJ"), "A4:J4"]
    lines = [f"{HEADER},remark", f"{USUAL},cracked", ",,,,,,,,,,see photo", "(1) cast in May"]
    assert len(read(book_of(merged, s=lines))) == 1


def test_a_number_that_is_merged_sideways_counts_for_both_columns():
    [found] = read(book_of(["K2:L2"], s=[f"{HEADER},kbund,kbundr", f"{USUAL},0.8"]))
    assert (found.kbund, found.kbundr) == (0.8, 0.8)


def test_each_sheet_is_told_apart_like_a_file(eifler):
    lines = eifler(MISREAD / "two-sheets.xlsx").out.splitlines()[5:7]
    assert [line.split()[1] for line in lines] == ["[old]", "[new]"]


def with_q_as_a_formula(old=b"", new=b""):
    """never-calculated.xlsx, with its column HEIGA called Q."""
    with (
        zipfile.ZipFile(MISREAD / "never-calculated.xlsx") as source,
        zipfile.ZipFile(file := io.BytesIO(), "w") as copy,
    ):
        for part in source.namelist():
            copy.writestr(part, source.read(part).replace(b">heiga<", b">q<").replace(old, new))
    return file.getvalue()


def test_a_formula_may_give_0_if_the_workbook_shows_that_it_was_calculated():
    assert "give 0" in refusal(with_q_as_a_formula())
    assert len(read(with_q_as_a_formula(b"Openpyxl", b"LibreOffice"))) == 1
    assert len(read(with_q_as_a_formula(b"<v>700</v>", b"<f>2*350</f><v>700</v>"))) == 1


def results(given=None):
    return pd.DataFrame(as_rows(given or beam(na=3), refined=False))


@pytest.mark.parametrize(
    ("change", "meant"),
    [
        ({"ds": 20}, {"ds": 20}),
        ({"n": 5}, {"na": 5}),
        ({"n": 2, "na": 2}, {"na": 2}),
        ({"d": 400}, {"d": 400}),
    ],
    ids=str,
)
def test_a_correct_change_of_our_results_is_read_without_a_note(change, meant):
    table = read_table(results().assign(**change))
    assert (list(table), table.notes) == ([beam(**{"na": 3} | meant)], ())


def test_some_rows_of_a_series_read_back():
    series = results(beam(ne=5, ndnein=1))
    assert [each.na for each in read_table(series[series.n == 5])] == [5]


def test_a_title_over_many_columns_that_are_not_ours_gives_no_unit():
    header = "lab,year,series,mix,cast,b,d,bl,betaw,bet02,betz,epsu,ds,na"
    row = "x,x,x,x,x,100,300,3000,45,500,540,0.05,12,2"
    [found] = read(f"Tests,of,spring,cast,by,CM\n{header}\n{row}")
    assert found.b == 100


def test_a_point_before_three_digits_is_refused_if_nothing_tells_what_it_marks():
    text = f"{HEADER.replace('epsu', 'm')}\nA,300,500,3.750,45,500,540,40,16,3"
    assert "'3.750' is ambiguous" in refusal(text.replace(",", "\t"))


@pytest.mark.parametrize("end", ["\n", "\r\n"], ids=["odd", "even"])
def test_rows_in_ascii_that_were_appended_to_utf_16_do_not_vanish(end):
    data = f"{HEADER}\n{USUAL}\n".encode("utf-16") + f"{SHORT}{end}".encode()
    assert "another encoding" in refusal(data)


def test_a_slovak_letter_leaves_the_signs_of_the_code_page_alone():
    [(found, origin)] = read_table(HARD / "reading" / "slovak-permille.csv").rows
    assert (origin.name, found.epsu) == ("Záťaž 1", 0.04)


def test_another_programs_table_gets_only_the_true_cause(eifler, deck_file):
    text = (HARD / "reading" / "foreign-headings.csv").read_text()
    [line] = eifler(deck_file(text + "9,1,250,500,5.0,25,500\n" * 30)).err.splitlines()
    assert "no table with columns such as B, D and BL" in line


def test_eff_d_is_an_effective_depth():
    assert "rename the column HEIGA" in refusal((HARD / "reading" / "eff-d.csv").read_text())


def test_a_row_of_our_units_between_beams_in_other_units_is_refused():
    header, row = HEADER.replace("bl", "bl [cm]"), USUAL.replace("6000", "600")
    assert "another unit, 'mm'" in refusal(f"{header}\n{row}\n,mm,mm,mm\n{USUAL}")
    assert len(read(f"{header}\n{row}\n,mm,mm,cm\n{row}")) == 2
