"""A table as people save it gives the beams of a clean one, or is refused with its cause."""

import datetime
import io
import re
import sys
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eifler import Beam, DeckError, as_rows, compute_all, read_table
from tests.helpers import DECK, HARD

TABLES = HARD / "tables"
CLEAN = (TABLES / "clean.csv").read_text()
A1 = Beam(b=200, d=400, bl=4000, betaw=38.5, bet02=520, betz=600, epsu=0.06, ds=12, na=3)
B2 = Beam(b=250, d=300, bl=3000, heiga=262.5, betaw=31, bet02=480, betz=560, epsu=0.08, ds=16, na=2)
EXPECTED = [("A1", A1, 0.045), ("A1", A1, 0.052), ("B2", B2, None)]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def read(data):
    return read_table(io.BytesIO(data if isinstance(data, bytes) else data.encode()))


def content(table):
    return [
        (origin.name, beam, dict(origin.measured).get("measured_rotation"))
        for beam, origin in table.rows
    ]


def refusal(data):
    with pytest.raises(DeckError) as caught:
        read(data)
    return str(caught.value)


def changed(*pairs, text=CLEAN):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def with_column(heading, cell="1"):
    head, *rows = CLEAN.splitlines()
    return "\n".join([f"{head},{heading}", *(f"{row},{cell}" for row in rows)])


def workbook(change=None):
    file = io.BytesIO()
    pd.read_csv(TABLES / "clean.csv").to_excel(file, index=False)
    book = openpyxl.load_workbook(file)
    if change:
        change(book.active)
    book.save(file := io.BytesIO())
    return file.getvalue()


SAVED = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "quoted decimal commas": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "Unicode text": GERMAN.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "sep=": "sep=|\n" + CLEAN.replace(",", "|"),
    "empty rows and columns": "".join(f",{line},,\n,,,\n" for line in CLEAN.splitlines()),
    "blanks and capitals": CLEAN.upper().replace(",", " , "),
    "reversed": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()),
    "pandas' index": pd.read_csv(TABLES / "clean.csv").to_csv(),
    "measured": changed("measured_rotation", "Measured"),
    "our units": changed(",b,d,bl,", ",b [mm],D (mm),bl_mm,", "betaw", "BETAW in N/mm²"),
    "other units": changed(
        "bl,", "bl [m],", "4000", "4", "3000", "3", "epsu", "epsu / %", "0.06", "6", "0.08", "8"
    ),
    "mrad": changed("_rotation", " rotation [mrad]", "0.045", "45", "0.052", "52"),
    "row of units": changed(
        "ion\n", "ion\n,cm,mm,[mm],mm,MPa,MPa,MPa,1,mm,-,rad\n", ",200,", ",20,", ",250,", ",25,"
    ),
    "units above": ",cm\n" + changed(",200,", ",20,", ",250,", ",25,"),
    "per cent cells": changed("0,06", "6,00%", text=GERMAN),
    "thousands": changed("4000", "4.000,0", "3000", "3\xa0000", text=GERMAN),
    "workbook": workbook(),
    "per cent in a workbook": workbook(lambda sheet: setattr(sheet["I2"], "number_format", "0%")),
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_of_saving_gives_the_same_beams(way):
    table = read(SAVED[way])
    assert content(table) == EXPECTED
    notes = [note for note in table.notes if "the units are taken thus" not in note]
    assert notes == []


def test_german_excel():
    table = read_table(TABLES / "german-excel.csv")
    assert content(table) == EXPECTED
    assert [note.split(": ")[-1] for note in table.notes] == [
        "'Versuchsreihe Träger 2026'",
        "column M, 'Bemerkung', is not used",
    ]


def test_an_open_file_and_a_data_frame():
    frame = pd.read_csv(TABLES / "clean.csv")
    with (TABLES / "clean.csv").open() as text:
        sources = [
            text,
            frame,
            frame.set_index("name"),
            frame.convert_dtypes(),
            frame.astype("string"),
        ]
        assert [content(read_table(each)) for each in sources] == [EXPECTED] * 5
    assert list(read_table(frame)) == [A1, A1, B2]
    with pytest.raises(DeckError, match="row 2, column B: B = 3 is outside"):
        read_table(frame.replace(250, 3))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (
            (TABLES / "misspelt-column.csv").read_text(),
            "'heigha', is no input; did you mean HEIGA?",
        ),
        (changed("epsu", "epus"), "did you mean EPSU?"),
        (changed("measured_rotation", "mesured"), "did you mean MEASURED_ROTATION?"),
        (changed("betaw", "fck"), "give BETAW, a mean cube strength"),
        (with_column("Ecm"), "as EB"),
        (with_column("eb_mean"), "did you mean EB?"),
        (with_column("td"), "only a deck"),
        (with_column("B"), "B is given twice, in columns B and M"),
        (with_column("b.1"), "given twice"),
        (with_column("measured"), "given twice"),
        (changed(",na,", ",count,"), "the column NA (number of bars"),
        (changed(",d,", ",d [furlong],"), "has the unit 'furlong'; give D (overall depth) in mm"),
        (changed(",d,", ",d [MPa],"), "has the unit 'MPa'"),
        (changed(",b,", ",b [mm],", "ion\n", "ion\n,cm\n"), "two units"),
        (changed("4000", "4.200", text=GERMAN), "row 2, column BL: '4.200' is ambiguous"),
        (changed("3000", '"3,000"'), "row 4, column BL: '3,000' is ambiguous"),
        (changed("B2,250", "B2,0.25"), "row 4, column B: B = 0.25 is outside 40 to 100000"),
        (changed("B2,250", "B2,"), "row 4, column B: B (width) is missing"),
        (changed("B2,250", "B2,250 mm"), "a unit goes into the column's heading"),
        (changed("262.5", "n/a"), "leave the cell empty"),
        (changed("262.5", "262.5-3"), "not a number"),
        (changed("262.5", "310"), "row 4, column HEIGA: HEIGA = 310 (effective depth) must be"),
        (changed("0.052", "52"), "If this is mrad, write 0.052"),
        (changed("0.052", "0,052"), "row 3: it has more cells than the header"),
        (changed("B2", '"B2'), "quotation mark"),
        (changed("A1", '"'), "makes one cell of several rows"),
        (CLEAN.splitlines()[0], "no beam below it"),
        ("width,depth\n1,2\n", "no header"),
        (DECK, "use read_deck"),
        (workbook(lambda sheet: sheet.cell(2, 5, "=C2-40")), "row 2, column HEIGA: its formula"),
        (workbook(lambda sheet: sheet.cell(2, 6, datetime.date(2026, 5, 1))), "is a date"),
        (workbook(lambda sheet: sheet.cell(2, 11, True)), "not bool"),
        (workbook()[:-300], "damaged"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "workbook",
)
def test_what_is_refused(data, words):
    assert words in refusal(data)
    assert "&" not in refusal(data)


def test_every_bad_row_is_reported():
    assert re.findall(r"row \d", refusal(changed(",200,", ",2,", ",31,", ",3,"))) == [
        *("row 2", "row 3", "row 4")
    ]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        *(
            (with_column(name), "is not used")
            for name in ("id", "date", "test", "fck", "b/d", "M_u")
        ),
        (with_column("As2"), "no compression steel"),
        (with_column("NA2"), "as many bars of one size, with the same area"),
        (with_column("", "x"), "column M has no heading"),
        (CLEAN + "Total,650,1100,11000,,108,1520,1760,0.2,40,8,\n", "sums up other rows"),
        (CLEAN + "Source: our lab\n", "row 5 has no input"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "workbook",
)
def test_what_gets_a_note(data, words):
    table = read(data)
    [note] = table.notes
    assert content(table) == EXPECTED
    assert words in note


def test_a_quoted_list_in_a_cell_is_no_stray_quotation_mark():
    assert [each.b for each in read_table(TABLES / "list-in-a-cell.csv")] == [300]


def test_a_row_may_be_a_series():
    table = read(with_column("dsn", "18"))
    assert (len(table), table.beam_count, len(list(compute_all(table, refined=False)))) == (
        3,
        10,
        10,
    )


def test_a_small_workbook_that_unpacks_to_a_huge_one_is_not_unpacked(monkeypatch):
    file = io.BytesIO(workbook())
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", b" " * 20_000_000)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "unpacks to 20 MB" in refusal(file.getvalue())


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("x\n" * 100_001, "100,000 rows"),
        ("," * 10_000_001, "10,000,000 cells"),
        ("A,200,400,4000,,38,520,600,0.06,12,3,,20,1e-6", "1,000,000 beams"),
    ],
    ids=["rows", "cells", "beams"],
)
def test_limits(rest, words):
    assert words in refusal(CLEAN.replace("\n", ",dsn,dds\n", 1) + rest)


def test_without_openpyxl_it_says_how_to_get_it(monkeypatch):
    data = workbook()
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "install eifler with its [xlsx] extra" in refusal(data)


@settings(max_examples=300)
@given(st.sampled_from([CLEAN.encode(), GERMAN.encode(), workbook()]), st.randoms())
def test_a_damaged_table_gives_beams_or_a_clean_refusal(data, random):
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(data))
        damage = random.choice([b"", b"E999", b"9" * 400, *(bytes([b]) for b in b',;."\n\0\xff[%')])
        data = data[:at] + damage + data[at + random.choice([0, 1, 5]) :]
    try:
        table = read(data)
    except DeckError as error:
        problems = error.problems
    else:
        problems = (
            ("<table>: read",) if len(as_rows(table, refined=False)) == table.beam_count > 0 else ()
        )
    assert problems
    assert all(line.startswith("<table>: ") and line.isprintable() for line in problems)


def test_where_no_number_tells_the_separator_gives_the_decimal_mark():
    head = "b;d;bl;betaw;bet02;betz;m;ds;na\n"
    [german] = read(head + "320;320;3750;31,125;430;530;14;16;2")
    [english] = read(head.replace(";", ",") + "320,320,3750,31.125,430,530,14,16,2")
    assert german.betaw == english.betaw == 31.125
    assert "'3.750' is ambiguous" in refusal(head + "320;320;3.750;31;430;530;14;16;2")


def test_with_both_decimal_marks_in_a_table_neither_settles_a_doubt():
    for doubtful in ("4.000", "4,000"):
        message = refusal(changed("4000", doubtful, "0,045", "0.045", text=GERMAN))
        assert f"'{doubtful}' is ambiguous" in message
        assert message.split("write 4000 or ")[1].startswith(("4,0000", "4.0000")["," in doubtful])


def test_a_very_long_number_is_not_cut_short():
    assert "is not a number" in refusal(changed("4000", "0" * 98 + "4000"))


def test_the_command_knows_a_table_by_its_content_and_reads_all_of_it(eifler, deck_file):
    padded = "\n" * 999_990 + "B2,250,300,3000,262.5,31,480,560,0.08,16,2,"
    for data, beams in ((workbook(), 3), (CLEAN + padded, 4)):
        done = eifler(deck_file(data, "beams.dat"), "--format=csv")
        assert (done.status, len(done.out.splitlines())) == (0, 1 + beams)


def test_a_zip_file_that_is_no_workbook_is_not_taken_for_a_damaged_one():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as packed:
        packed.writestr("beams.csv", CLEAN)
    assert "a zipped file" in refusal(file.getvalue())
