"""Every filled cell is used, or is covered by a note, or makes the table be refused."""

import csv
import io
import re
from random import Random

import numpy as np
import openpyxl
import pandas as pd
import pytest
from openpyxl.utils import get_column_letter, range_boundaries

from eifler import Beam, DeckError, read_table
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

ONE = {"b": 300, "d": 500, "bl": 6000, "betaw": 45, "bet02": 500, "betz": 540, "epsu": 0.05}
A1 = Beam(**ONE, ds=16, na=3)


@pytest.mark.parametrize(
    ("name", "messages"),
    [
        ("h-and-d.csv", ["'h', has 500, more than D = 450; .* effective depth as HEIGA"]),
        ("two-blocks.csv", ["rows 1 and 4 are both headers"]),
        ("formula-zero.xlsx", ["sheet 'Tests': row 2, column HEIGA: its formula has no stored"]),
        ("strict.xlsx", ["Strict Open XML.* plain"]),
        ("h-in-cm.csv", ["'h', has 500, more than D = 450"]),
        ("d-in-cm.csv", ["'h', looks like the effective depth"]),
        ("notes-cut.csv", ["row 2: .*'deff', looks like the effective depth"]),
        ("results-edited.csv", ["row 2: NA differs from N"]),
        ("results-depth-edited.csv", ["rows 2 to 3: EFFECTIVE_DEPTH is a result"]),
        ("title-spacing-cm.csv", [r"cell A1, .* MEASURED_SPACING \[cm\]"]),
        ("slash-above.csv", [r"cell K1, .* MEASURED_SPACING \[cm\]"]),
        ("title-degrees.csv", [r"cell A1, .* MEASURED_ROTATION \[deg\]"]),
        ("formula-zero-resaved.xlsx", ["the formulas in D2 give 0.* Ctrl-Shift-F9"]),
        ("sheet-full-calc.xlsx", ["the formulas in D2 give 0"]),
        ("us-bars.csv", ["'#5' is not a number; give the diameter in mm"]),
        (
            "three-causes.csv",
            [r"row 2, .* is m, write 300.*\[m\]$", "row 3, .* in mm$", r"row 4, .* is cm.*\[cm\]$"],
        ),
        ("hints.csv", ["column DS .* is missing$", "column NA .* is missing$"]),
    ],
)
def test_a_hard_table_is_refused_with_its_cause(name, messages):
    with pytest.raises(DeckError) as caught:
        read_table(TABLES / name)
    assert all(re.search(*pair) for pair in zip(messages, caught.value.problems, strict=True))


@pytest.mark.parametrize(
    ("name", "measured", "notes"),
    [
        ("unit-above-degrees.csv", [0.9 * np.pi / 180], []),
        ("unit-merged.xlsx", [], ["B, D and BL in cm; DS in mm"]),
        ("literal-percent.xlsx", [], []),
        ("header-crlf.xlsx", [], []),
        ("kn-m.csv", [140e6], []),
        ("r-na.csv", [], []),
        ("unit-above.csv", [120], ["above the header.*'Spacing'", "MEASURED_SPACING in cm"]),
        ("description-row.csv", [], ["row 2 has no input, and is left out: 'width, depth, span'"]),
        ("bw-column.csv", [], ["'bw', is not used"]),
        ("mean-row.csv", [0.03], ["row 4, 'Mean value', is left out"]),
    ],
)
def test_a_hard_table_gives_its_beam(name, measured, notes):
    table = read_table(TABLES / name)
    beam, origin = table.rows[0]
    assert beam == A1
    assert [value for _, value in origin.measured] == pytest.approx(measured)
    assert all(re.search(*pair) for pair in zip(notes, table.notes, strict=True))


@pytest.mark.parametrize(
    ("name", "widths", "notes"),
    [
        ("merged-header.xlsx", [300], ["above the header.*: 'Geometry'$"]),
        ("filtered-row.xlsx", [300, 250, 200], ["hidden .* row 3$"]),
        ("rows-out-of-order.xlsx", [300, 250, 200], []),
        ("first-sheet.xlsx", [300, 250, 200], ["with no table of beams: 'Tests'"]),
        ("far-format.xlsx", [300, 250, 200], []),
        ("merged-elsewhere.xlsx", [300, 250, 200], ["with no table of beams: 'Notes'"]),
    ],
)
def test_a_hard_workbook_gives_all_its_point_loads(name, widths, notes):
    table = read_table(TABLES / name)
    assert [(beam.b, beam.q) for beam in table] == [(width, 1) for width in widths]
    assert all(re.search(*pair) for pair in zip([*notes, "Q = 1"], table.notes, strict=True))


def test_a_long_sheet_that_is_not_read_does_not_count(monkeypatch):
    def add_a_log(sheet):
        log = sheet.parent.create_sheet("logger", 0)
        for second in range(400):
            log.append([second, 1.5])

    monkeypatch.setattr("eifler.sheets.workbook.MOST_ROWS", 50)
    assert content(read(workbook(add_a_log))) == EXPECTED


def test_one_cause_gets_one_message():
    head, row = with_column("measured_moment", "{}").splitlines()[:2]
    [message] = refusal("\n".join([head, *(row.format(100 + i) for i in range(30))])).splitlines()
    assert message.endswith("[kNm]. That unit would also bring rows 3 to 31 into range")


def test_a_missing_column_is_reported_whatever_else_is_wrong():
    twice = ",".join(["b"] * 30)
    assert "the column NA (number" in refusal(changed(",na,", f",{twice},"))
    [message] = refusal(changed("betaw", "fck")).splitlines()
    assert re.search("BETAW .* is missing, and column F, 'fck', is no input; give BETAW", message)


def test_no_note_is_cut_off():
    sums = "".join(f"A{i},200,400,4000,,38,520,600,0.06,12,3,\nremark {i}\n" for i in range(30))
    notes = read(CLEAN + sums).notes
    assert sum("rows 6, 8, 10," in note and "64 have no input" in note for note in notes) == 1


def test_a_column_of_covers_gets_a_note():
    [note] = read(with_column("cover", "25")).notes
    assert note.endswith("'cover', is not used; the effective depth is the column HEIGA")


@pytest.mark.parametrize(
    ("heading", "cell"), [("H [cm]", "35"), ("h in m", "0.35"), ("Höhe", "350")]
)
def test_an_overall_depth_above_d_is_refused_in_any_unit(heading, cell):
    assert re.search("<table>: row 4: .* more than D = 300; ", refusal(with_column(heading, cell)))


@pytest.mark.parametrize(
    ("heading", "cell", "of_d", "refused"),
    [
        ("h [cm]", "50", "mm", False),
        ("h [cm]", "50.1", "mm", True),
        ("h [mm]", "500", "cm", False),
        ("h [mm]", "501", "cm", True),
        ("h", "500", "cm", False),
        ("h", "501", "cm", True),
        ("h", "50", "cm", False),
        ("h", "51", "cm", True),
        ("h", "0.51", "m", True),
    ],
)
def test_h_is_compared_with_d_in_its_own_unit(heading, cell, of_d, refused):
    depth = {"mm": 500, "cm": 50, "m": 0.5}[of_d]
    text = f"b,{heading},d [{of_d}],bl,betaw,bet02,betz,epsu,ds,na\n"
    text += f"300,{cell},{depth},6000,45,500,540,0.05,16,3"
    if refused:
        assert "more than D = 500" in refusal(text)
    else:
        assert list(read(text)) == [A1]


def test_a_unit_in_a_cells_format_counts():
    def in_cm(sheet):
        sheet["C2"], sheet["C2"].number_format = 40, '0.0 "cm"'

    def twice(sheet):
        in_cm(sheet)
        sheet["C1"] = "d [mm]"

    assert content(read(workbook(in_cm))) == EXPECTED
    assert "its format shows '40 cm'" in refusal(workbook(twice))


def test_a_hidden_column_gets_a_note():
    table = read(workbook(lambda sheet: setattr(sheet.column_dimensions["E"], "hidden", True)))
    assert content(table) == EXPECTED
    assert table.notes == ("<table>: hidden columns are read like the others: E",)


def test_each_of_a_group_of_hidden_columns_is_named():
    table = read(workbook(lambda sheet: sheet.column_dimensions.group("C", "E", hidden=True)))
    assert table.notes == ("<table>: hidden columns are read like the others: C, D, E",)


def test_a_value_that_merging_hides_does_not_count():
    table = read_table(TABLES / "merged-keeps-value.xlsx")
    assert ([each.heiga for each in table], table.notes) == ([420, 420], ())


def test_a_formula_counts_by_its_stored_value():
    table = read_table(TABLES / "formulas.xlsx")  # saved by LibreOffice: D - 37.5, 1 - 1 and ""
    assert [(beam.heiga, beam.q) for beam in table] == [(0, 0), (0, 0), (262.5, 0)]


def test_data_frames_of_other_shapes():
    frame = pd.read_csv(TABLES / "clean.csv")
    curves = read_table(frame.assign(curve=[np.arange(3.0)] * 3))
    assert content(curves) == EXPECTED
    assert curves.notes == ("<table>: column M, 'curve', is not used",)
    with_units = io.StringIO(changed("ion\n", "ion\n,mm,,mm,,,,,,,,\n"))
    assert content(read_table(pd.read_csv(with_units, header=[0, 1]))) == EXPECTED
    assert "'index', is not used" in read_table(frame.set_axis(["x", "y", "z"])).notes[0]


@pytest.mark.slow
def test_a_data_frame_of_polars():
    import polars

    assert content(read_table(polars.read_csv(TABLES / "clean.csv"))) == EXPECTED


HEADINGS = ["name", *ONE, "ds", "na", "heiga", "measured_rotation"]
WORDS = ["cracked", "see photo", "Total", "Mean value", "cm", "Span [m]", "q", "h", "deff"]
NUMBERS = [1, 4, 0.04, 45, 320, 400]


def untidy(random):
    """A sound sheet with things added: its cells by (row, column), and its merged ranges."""
    cells = {(4, 2 + i): heading for i, heading in enumerate(HEADINGS)}
    for row in (5, 7, 8):
        cells |= {(row, 2 + i): x for i, x in enumerate([f"B{row}", *ONE.values(), 16, 3])}
    merged = []
    for _ in range(random.randint(1, 3)):
        row, column = random.randint(1, 11), random.randint(1, 16)
        kind = random.choice(["cell", "cell", "column", "row", "block", "merge"])
        if kind == "merge" and not merged:
            end = f"{get_column_letter(column + random.randint(0, 2))}{row + random.randint(0, 2)}"
            merged.append(f"{get_column_letter(column)}{row}:{end}")
        new = {
            "cell": {(row, column): random.choice(WORDS + NUMBERS)},
            "column": {(4, column): random.choice(WORDS), (7, column): random.choice(NUMBERS)},
            "row": {
                (row, 2 + i): x for i, x in enumerate([random.choice(WORDS), *ONE.values(), 12, 2])
            },
            "block": {
                (row + i, column + j): x
                for i, each in enumerate([ONE, ONE.values()])
                for j, x in enumerate(each)
            },
        }
        cells = new.get(kind, {}) | cells
    return cells, merged


def saved(cells, merged, as_csv):
    """The file, and the cells that it holds: merging clears all but the first."""
    book = openpyxl.Workbook()
    for (row, column), value in cells.items():
        book.active.cell(row, column, value)
    for area in merged:
        book.active.merge_cells(area)
    kept = {(c.row, c.column): c.value for row in book.active for c in row if c.value is not None}
    if as_csv:
        csv.writer(file := io.StringIO()).writerows(book.active.values)
        return file.getvalue(), kept
    book.save(file := io.BytesIO())
    return file.getvalue(), kept


def covered(notes):
    """The rows and the columns of which the notes say that they do not count."""
    rows, columns = set(), set()
    for note in notes:
        if re.search("left out|above the header|as units", note):
            numbers = re.search(r"rows? ([\d, to]+)", note)[1]
            for first, last in re.findall(r"(\d+)(?: to (\d+))?", numbers):
                rows |= set(range(int(first), int(last or first) + 1))
        if "not used" in note:
            columns |= set(re.findall(r"(?:column|:|;) ([A-Z])\b", note))
    return rows, columns


def test_no_cell_of_an_untidy_sheet_is_lost_in_silence():
    random, read_whole = Random(27), 0
    for trial in range(250):
        cells, merged = untidy(random)
        data, cells = saved(cells, merged, as_csv=trial % 2)
        try:
            table = read(data)
        except DeckError:
            continue
        read_whole += 1
        beams = {o.row: vars(beam) | dict(o.measured) | {"name": o.name} for beam, o in table.rows}
        rows, columns = covered(table.notes)
        for (row, column), value in cells.items():
            name, where = cells.get((4, column)), (trial, row, column, value, table.notes)
            if row in rows or get_column_letter(column) in columns or row == 4:
                continue
            if name is None:  # a heading that is merged from above, or a cell under it
                assert any(range_boundaries(area)[0] == column for area in merged), where
            elif row > 4:
                assert beams[row][name] == (str(value) if name == "name" else value), where
            else:  # above the header, only a unit goes without a note
                assert value == "cm", where
                assert beams[5][name] in (0, 10 * cells.get((5, column), 0)), where
    assert 80 < read_whole < 220


PROSE = [
    *("Beams, span 3.5 m", "All sizes in cm", "0.4 % steel", "Ft Collins", "Tabelle 1: Balken"),
    *("b", "d", "bl", "ds", "na", "name", "q", "d in m", "Total", "Mean", "fck", "h"),
    *('"Alpha" series', "= width", "[draft]"),
]
UNITS = ["cm", "m", "ft", "%", "[mm]", "MPa", "degrees", "b [cm]"]  # below a beam, prose too


def prose(random, texts):
    """Up to three rows. Each has a word that is no unit, over an input's column."""
    rows = []
    for _ in range(random.randint(0, 3)):
        row = [random.choice([*texts, *[""] * 20]) for _ in range(random.randint(10, 14))]
        row[random.randint(1, 8)] = random.choice(PROSE[:5])
        rows.append(row)
    return rows


def test_prose_above_and_below_changes_no_beam_and_is_covered_by_a_note():
    random = Random(34)
    sound = [line.split(",") for line in CLEAN.splitlines()]
    for trial in range(300):
        above, below = prose(random, PROSE), prose(random, PROSE + UNITS)
        rows = enumerate([*above, *sound, *below], 1)
        cells = {(r, c): x for r, row in rows for c, x in enumerate(row, 1) if x}
        as_csv = trial % 3
        if not as_csv:  # openpyxl would store '= width' as a formula
            cells = {at: x.lstrip("= ") for at, x in cells.items()}
        table = read(saved(cells, [], as_csv)[0])
        assert content(table) == EXPECTED, cells
        numbers = {row for row, _ in cells} - set(range(len(above) + 1, len(above) + 5))
        assert covered(table.notes)[0] == numbers, cells
        assert len(table.notes) == bool(above) + bool(below), cells
        title = [text for (row, _), text in cells.items() if row <= len(above)]
        assert all(text in table.notes[0] for text in title), cells


def test_without_a_name_the_first_cell_tells_a_sum():
    table = read(changed("name", "specimen") + "Total,650,1100,11000,,108,1520,1760,0.2,40,8,\n")
    assert len(table) == 3
    assert "row 5, 'Total', is left out" in table.notes[0]


def test_a_bad_row_gets_no_other_message_than_its_own():
    [message] = refusal(
        changed("B2,250,300", "B2,250,3", text=with_column("h", "199"))
    ).splitlines()
    assert "row 4, column D" in message


@pytest.mark.parametrize("limit", ["MOST_ROWS", "MOST_CELLS"])
def test_either_limit_refuses_a_workbook_before_it_is_read_whole(monkeypatch, limit):
    data = workbook(lambda sheet: [sheet.append(["remark"]) for _ in range(120)])
    monkeypatch.setattr(f"eifler.sheets.workbook.{limit}", 10)
    assert "sheet 'Sheet1': the table is over the limit" in refusal(data)


def test_a_cell_far_to_the_right_is_refused_by_name():
    assert "XFD3 is filled" in refusal(workbook(lambda sheet: sheet.cell(3, 16384, "x")))
    assert content(read(workbook(lambda sheet: sheet.cell(3, 16384, " ")))) == EXPECTED


def test_the_limit_on_cells_holds_for_a_data_frame(monkeypatch):
    monkeypatch.setattr("eifler.sheets.opening.MOST_CELLS", 35)
    with pytest.raises(DeckError, match="over the limit"):
        read_table(pd.read_csv(TABLES / "clean.csv"))  # 3 rows of 12


def test_any_object_may_stand_in_an_unused_column():
    frame = pd.read_csv(TABLES / "clean.csv").assign(more=[[1, 2], {"a": 1}, object()])
    assert content(read_table(frame)) == EXPECTED
