"""Which rows are beams, which sum up others, and which are a footer."""

from random import Random

import pytest

from eifler.sheets import statistics
from tests.sheets.test_reading import read, refusal
from tests.sheets.test_two_meanings import HEADER, USUAL

TESTS = [("A1", 30, 0.02), ("A2", 40, 0.04), ("A3", 50, 0.09)]


def table(*rows):
    """Each row is a line, or a name with BETAW and a measured rotation."""
    lines = [f"{HEADER},measured"]
    for row in rows:
        if not isinstance(row, str):
            name, betaw, test = row
            row = USUAL.replace("A,", f"{name},").replace(",45,", f",{betaw},") + f",{test}"
        lines.append(row)
    return "\n".join(lines)


def names(*rows):
    return [origin.name for _, origin in read(table(*rows)).rows]


@pytest.mark.parametrize("name", ["mean", "mean values", "Max", "min all", "Std", "Total", "Ø"])
def test_a_sound_row_without_measured_values_is_a_beam(name):
    assert names(("A", 30, ""), ("B", 46, ""), (name, 38, "")) == ["A", "B", name]


@pytest.mark.parametrize(
    ("label", "value"),
    [
        *((label, 0.05) for label in ("Mean", "Series mean", "Ø", "x̄", "Serienmittel", "avg.")),
        *(("Kleinstwert", 0.02), ("Größtwert", 0.09), ("Max.", 0.09), ("Median", 0.04)),
        *(("St. dev.", 0.036), ("Summe", 0.15)),
    ],
)
def test_a_test_is_left_out_only_if_it_is_the_statistic_that_it_names(label, value):
    assert names(*TESTS, (label, 40, value)) == ["A1", "A2", "A3"]
    assert names((label, 40, value), *TESTS) == ["A1", "A2", "A3"]
    assert names(*TESTS, (label, 40, 0.061)) == ["A1", "A2", "A3", label]


@pytest.mark.parametrize("name", ["Max", "Min", "Ø 12", "B4", "Mittelfeld"])
def test_a_test_may_have_the_mean_of_the_others(name):
    assert names(*TESTS, (name, 40, 0.05))[-1] == name


def test_a_mean_that_counts_as_a_test_gets_a_note():
    [note] = read(table(*TESTS, ("Mean", 40, 0.061))).notes
    assert "row 5, 'Mean', counts as a test" in note


@pytest.mark.parametrize(
    "rows",
    [
        [*TESTS, ("Mean", 40, 0.05), ("B1", 50, 0.01), ("B2", 60, 0.02), ("Mean", 55, 0.015)],
        [*TESTS, "", ("B1", 50, 0.01), ("B2", 60, 0.02), ("Mean", 55, 0.015)],
        [*TESTS, ("B1", 50, 0.01), ("B2", 60, 0.02), ("Mean A", 40, 0.05), ("Mean B", 55, 0.015)],
        [*TESTS, ("Mean", 40, 0.05), ("B1", 50, 0.01), ("B2", 60, 0.02), ("Total mean", 46, 0.036)],
    ],
    ids=["each series", "after an empty row", "by name", "all"],
)
def test_a_mean_may_be_of_one_series_or_of_all(rows):
    assert names(*rows) == ["A1", "A2", "A3", "B1", "B2"]


def test_numbered_names_are_no_labels_and_their_mean_is_found():
    beams = [("MW 1", 30, 0.02), ("MW 2", 40, 0.04), ("MW 3", 35, 0.03)]
    assert names(*beams, ("Mittelwert", 35, 0.03)) == ["MW 1", "MW 2", "MW 3"]


def test_the_work_follows_the_number_of_rows_whatever_they_are_called(monkeypatch):
    calls, random = [], Random(58)
    add = statistics._Values.add  # noqa: SLF001
    monkeypatch.setattr(statistics._Values, "add", lambda *given: calls.append(add(*given)))  # noqa: SLF001
    rows = [(f"MW {i}", 30, round(random.uniform(0.02, 0.06), 3)) for i in range(1, 1501)]
    assert len(names(*rows)) == 1500
    assert len(calls) <= 5 * 1500


@pytest.mark.parametrize(
    "footer",
    [
        ["Mean,,,,40"],
        ["Mean,,,,,,,,,,0.05", "s,0,0,0,10,0,0,0,0,0,0.036", "n,3,3,3,3,3,3,3,3,3,3"],
        ["CoV,,,,0.25", "5 % fractile,,,,28"],
        ["", "As,804,mm²", "d,474,mm"],
        ["Side calculation", ",M,171.7,kNm"],
    ],
    ids=str,
)
def test_a_footer_is_left_out_with_a_note(footer):
    found = read(table(*TESTS, *footer))
    assert len(found) == 3
    assert "left out" in found.notes[0]


@pytest.mark.parametrize(
    "rows",
    [
        ["A4,250"],
        ["", "A4,,,,55"],
        ["", ",,,,,,,,20,4"],
        ["", ("A4", "3x", "")],
        ["Mean,,,,40", ("A4", "", "")],
        ["Mean,,,,40", "A4,0.3,0.5,6,45,500,540,5,16,3"],
        ["", "As,804", ("A4", 40, "")],
        [("Max steel", "3x", "")],
        [("Ø 12", "", "")],
        [("MW 1", 40, ""), ("MW 2", "", "")],
    ],
    ids=str,
)
def test_any_other_unsound_row_may_be_a_beam_and_is_refused(rows):
    assert "row " in refusal(table(*TESTS, *rows))


def test_the_fault_of_the_only_row_is_told_whatever_it_is_called():
    assert "column BETAW" in refusal(table(("Max", "", "")))
