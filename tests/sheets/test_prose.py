"""We read names, numbers and units. We quote prose, and never interpret it."""

import io

import pandas as pd
import pytest

from eifler import DeckError, as_rows, read_table, what_if
from tests.helpers import beam
from tests.sheets.test_reading import (
    CLEAN,
    EXPECTED,
    GERMAN,
    TABLES,
    changed,
    content,
    read,
    refusal,
    with_column,
    workbook,
)

TITLE = "is not used, and a column without a unit is taken in ours"


@pytest.mark.parametrize(
    ("name", "notes"),
    [
        ("title-span.xlsx", ["'Beams, span 3.5 m'"]),
        ("title-span-german.csv", ["'Tabelle 1: Balken, Stützweite 3,50 m'"]),
        ("title-percent.xlsx", ["'Beams with 0.4 % steel'"]),
        ("title-place.xlsx", ["'Tests at Ft Collins'"]),
        ("title-and-units.xlsx", ["'Beams, span 3.0 m'"]),
        ("comment-above.csv", ["'# Beam tests, b, d, bl in mm'"]),
        ("symbols-above.csv", ["'Beam, b, d, L, fcu, fy, fu, eps_u, ds, n'"]),
        ("symbols-above-ft.csv", ["fy, ft, Agt"]),
        ("source-below.csv", ["row 6 has no input, and is left out"]),
        ("legend-below.csv", ["rows 6 to 9 have no input, and are left out"]),
        ("names-like-statistics.csv", []),
        ("partial-mean.csv", ["row 5, 'Mittelwert', is left out"]),
        ("measured-dash.csv", []),
    ],
)
def test_three_beams_are_read_whatever_stands_around_them(name, notes):
    table = read_table(TABLES / name)
    sections = [(each.b, each.d, each.bl, each.epsu) for each in table]
    assert sections == [(200, 300, 3000, 0.05), (200, 400, 4000, 0.06), (250, 350, 3500, 0.045)]
    assert all(words in note for words, note in zip(notes, table.notes, strict=True))


@pytest.mark.parametrize(
    ("name", "count", "words"),
    [
        ("title-all-cm.csv", 1, TITLE),
        ("mean-in-other-column.csv", 4, "are not used"),
        ("formula-stale.xlsx", 1, "the formulas in D2 count by their stored values"),
        ("calc-not-completed.xlsx", 1, "the formulas in D2 count by their stored values"),
    ],
)
def test_a_doubtful_table_gets_its_note(name, count, words):
    table = read_table(TABLES / name)
    assert len(table) == count
    assert words in table.notes[0]


@pytest.mark.parametrize("name", ["garbled-mark.csv", "text-filter.xlsx"])
def test_what_a_program_has_added_is_passed_over(name):
    table = read_table(TABLES / name)
    assert {each.b for each in table} == {300}
    assert table.notes == ()


def test_the_units_of_the_older_literature():
    [old] = read_table(TABLES / "kgf.csv")
    assert (old.betaw, old.bet02, old.betz) == pytest.approx((34.32, 411.9, 617.8), rel=1e-3)


def test_a_dash_means_not_measured():
    rows = as_rows(read_table(TABLES / "measured-dash.csv"), refined=False)
    assert [row["measured_rotation"] for row in rows] == [0.031, None, None]


@pytest.mark.parametrize(
    "above",
    [
        ",Dimensions in cm\n",
        "Units,MPa\nSeries B\n",
        "EB,30000\n",
        "A0,200,400,4000\n",
        "1\n",
        '"Alpha" series\n',
        "b,d,bl\nYear,2026\n",
        CLEAN.splitlines()[0] + "\n",
        "A very long title. " * 40 + "\n",
    ],
    ids=lambda text: text[:20],
)
def test_a_title_changes_no_beam_and_is_quoted_whole(above):
    table = read(above + CLEAN)
    [note] = table.notes
    assert content(table) == EXPECTED
    assert TITLE in note
    assert all(word.strip() in note for word in above.replace("\n", ",").split(","))


def test_a_title_with_our_names_does_not_choose_the_separator():
    assert content(read(CLEAN.splitlines()[0] + ",q\n" + GERMAN)) == EXPECTED


def test_a_heading_one_row_too_high_gets_two_notes():
    title, column = read("," * 12 + "q\n" + with_column("")).notes
    assert title.endswith("'q'")
    assert "column M has no heading" in column


def test_a_second_header_is_refused_only_with_numbers_of_its_own():
    header = CLEAN.splitlines()[0] + "\n"
    assert "rows 1 and 5 are both headers" in refusal(CLEAN + CLEAN)
    assert "rows 1 and 5 are both headers" in refusal(CLEAN + changed(",heiga,", ",h,"))
    assert content(read(CLEAN + header)) == EXPECTED
    assert content(read(CLEAN.replace(header, header + ",b,d,L,,fcu,fy,ft\n"))) == EXPECTED


@pytest.mark.parametrize(
    ("column", "doubtful", "plain"), [("measured_spacing", 29.9, 30), ("measured", 0.301, 0.3)]
)
def test_the_size_of_a_measured_value_raises_a_question(column, doubtful, plain):
    def notes(value):
        return read(
            f"b,d,bl,betaw,bet02,betz,m,ds,na,{column}\n320,320,3750,31,430,530,14,16,2,{value}"
        ).notes

    assert len(notes(doubtful)) == 1
    assert notes(plain) == ()


def test_a_unit_anywhere_in_a_number_format_counts_and_any_other_word_gets_a_note():
    def formatted(cell, value, number_format):
        def change(sheet):
            sheet[cell], sheet[cell].number_format = value, number_format

        table = read(workbook(change))
        assert content(table) == EXPECTED
        return table.notes

    assert formatted("D2", 400, '"L = "0.0" cm"') == ()
    assert formatted("D2", 4000, '0.0," m"') == ()  # the comma shows thousands
    [note] = formatted("L2", 0.045, '0.0" gon"')
    assert """column L has the number format '0.0" gon"'""" in note
    [note] = formatted("C2", 400, '[<100]0" cm";0" mm"')
    assert "column C has the number format" in note
    assert formatted("C2", 40, '[>0]0" cm";"-"') == ()


def test_results_that_keep_only_a_change_of_what_if_say_why_they_are_refused():
    frame = pd.DataFrame(as_rows(what_if(beam()), refined=False))
    with pytest.raises(DeckError, match="no row 'as given'"):
        read_table(frame[frame.what_if == "no stirrups"])


@pytest.mark.parametrize("curves", [False, True])
def test_two_identical_beams_in_our_results_stay_two(curves):
    text = pd.DataFrame(as_rows([beam(), beam()], refined=False, curves=curves)).to_csv(index=False)
    assert list(read_table(io.StringIO(text))) == [beam(), beam()]


def test_a_hidden_sheet_is_passed_over():
    def hide_an_old_copy(sheet):
        old = sheet.parent.copy_worksheet(sheet)
        old["B2"], old.sheet_state = 999, "hidden"
        sheet.parent.move_sheet(old, -1)
        sheet.parent.active = 1

    table = read(workbook(hide_an_old_copy))
    assert content(table) == EXPECTED
    assert table.notes == ()
