"""Which sheets of a workbook count, and when their ratios stay apart."""

import pytest

from eifler import DeckError, compute_all, plot, read_table
from tests.helpers import HARD
from tests.sheets.test_reading import read, refusal
from tests.sheets.test_two_meanings import HEADER, SHORT, USUAL, book_of

TESTED = f"{HEADER},measured"
A, B = f"{USUAL},0.02", "B,300,500,6000,35,500,540,0.05,16,3,0.04"
INPUT = [TESTED, A, B]
WITHOUT_A_BEAM_OF_THEIR_OWN = {
    "copy": INPUT,
    "part": [HEADER, USUAL],
    "template": [HEADER],
    "numbered template": [f"Nr,{HEADER}", "1", "2", "3,,,,6000"],
    "legend": [HEADER, "Name,width,depth,span", "", "Version,2"],
    "statistics": [TESTED, "Mean,300,500,6000,40,500,540,0.05,16,3,0.03", "s,0,0,0,7,0,0,0,0,0"],
    "evaluation": ["name,b,d,bl,betaw,bet02,betz,ds,na,As", "A,300,500,6000,45,500,540,16,3,603"],
    "with a moment": [f"{HEADER},M [kNm]", f"{USUAL},130"],
}


@pytest.mark.parametrize("is_first", [False, True])
@pytest.mark.parametrize("kind", WITHOUT_A_BEAM_OF_THEIR_OWN)
def test_a_sheet_with_no_beam_of_its_own_is_passed_over(kind, is_first):
    sheets = [("one", INPUT), ("two", WITHOUT_A_BEAM_OF_THEIR_OWN[kind])]
    table = read(book_of(**dict(reversed(sheets) if is_first else sheets)))
    assert [dict(origin.measured) for _, origin in table.rows] == [
        {"measured_rotation": 0.02},
        {"measured_rotation": 0.04},
    ]
    [note] = table.notes
    assert "not read, with no beam of its own" in note


def test_a_note_names_the_sheets_that_are_read_and_those_that_are_not():
    other = [HEADER, SHORT.replace("A,", "C,")]
    data = book_of(mix=["betaw,bet02,betz", "45,500,540"], hidden=other, one=INPUT, two=other)
    notes = [note.split(": ", 1)[1] for note in read(data).notes]
    assert notes == [
        "not read, with no table of beams: 'mix'",
        "the sheets 'one', 'two' are read, like several files",
    ]


@pytest.mark.parametrize(
    "second",
    [
        [HEADER.replace("betaw", "fck"), USUAL.replace("A,", "C,")],
        [HEADER.replace("betaw", "betwa"), SHORT],
        [HEADER, USUAL.replace(",45,", ",4x,")],
        [HEADER, "C,300 mm,500 mm,6 m,45 MPa,500 MPa,540 MPa,0.05,16,3"],
    ],
    ids=["new name", "other values", "slip", "units"],
)
def test_a_further_sheet_with_a_mistake_is_refused_and_hiding_it_helps(second):
    error = refusal(book_of(one=INPUT, two=second))
    assert error.endswith("sheet 'two': if this sheet holds no beams to compute, hide it")
    assert len(read(book_of(one=INPUT, hidden=second))) == 2


def test_old_results_beside_the_input_are_no_further_tests(eifler):
    done = eifler(HARD / "reading" / "old-results-beside-the-input.xlsx")
    assert "number 2, mean 1.05, scatter 0.02" in done.out
    assert "our own results beside the inputs: 'results'" in done.err


def test_a_table_on_a_hidden_sheet_is_named():
    with pytest.raises(DeckError, match="the table is on the hidden sheet 'Sheet'"):
        read_table(HARD / "reading" / "only-table-hidden.xlsx")


@pytest.mark.parametrize(("name", "numbers"), [("A", [2, 1]), ("C", [3])])
def test_ratios_are_pooled_unless_a_name_recurs(eifler, deck_file, name, numbers):
    old = [TESTED, A.replace("A,", f"{name},").replace("0.02", "0.03")]
    path = deck_file(book_of(new=INPUT, old=old), "tests.xlsx")
    lines = [line for line in eifler(path).out.splitlines() if line.startswith("ROTATION")]
    assert [int(line.split()[2].rstrip(",")) for line in lines] == numbers
    figure = plot(list(compute_all(read_table(path))))
    assert sum(bool(ax.get_xlabel()) for ax in figure.axes) == len(numbers)


def test_the_beams_of_all_sheets_are_counted():
    series = [f"{HEADER},dsn", SHORT.replace("A,", "C,") + ",20"]
    assert read(book_of(one=INPUT, two=series)).beam_count == 2 + 3
