"""Our own results, after a spreadsheet or another program has had them."""

import io

import pandas as pd
import pytest

from eifler import DeckError, as_rows, compute_all, read_table, what_if
from tests.helpers import beam
from tests.sheets.test_reading import TABLES, refusal


def results(beams, **options):
    return pd.DataFrame(as_rows(beams, **options))


def single_beams(frame):
    return [result.beam for result in compute_all(read_table(frame), refined=False)]


def test_the_na_that_r_writes_is_an_empty_cell():
    table = read_table(TABLES / "results-from-r.csv")
    assert [(origin.name, each.ds, each.na) for each, origin in table.rows] == [
        ("B1", 16, 3),
        ("B2", 12, 4),
    ]
    assert table.notes == ()


@pytest.mark.parametrize(("empty", "name"), [("NA", None), ("", "NA")])
def test_na_is_a_name_unless_r_has_written_the_table(empty, name):
    text = results(beam()).assign(name=name).to_csv(index=False, na_rep=empty)
    [(_, origin)] = read_table(io.StringIO(text)).rows
    assert origin.name == name


def test_a_series_without_ds_first_is_refused():
    error = refusal((TABLES / "results-without-a-column.csv").read_text())
    assert "lack the column DS_FIRST" in error


@pytest.mark.parametrize("beams", [beam(dsn=20), beam(ne=4, ndnein=1), what_if(beam())])
@pytest.mark.parametrize("curves", [False, True])
def test_without_any_one_of_our_own_columns_the_beams_are_the_same_or_refused(beams, curves):
    whole = results(beams, curves=curves)
    expected = single_beams(whole)
    for column in {"ds_first", "n", "what_if", "own_tables", "steel_stress"} & set(whole):
        try:
            found = single_beams(whole.drop(columns=column))
        except DeckError:
            continue
        assert found == expected, column


def test_single_beams_need_neither_ds_first_nor_n():
    assert single_beams(results(beam()).drop(columns=["ds_first", "n"])) == [beam()]


@pytest.mark.parametrize("no", [False, 0, "0", "FALSE", "FALSCH", "FAUX"])
def test_own_tables_may_say_no_in_several_ways(no):
    assert list(read_table(results(beam()).assign(own_tables=no))) == [beam()]


def test_a_word_for_no_that_we_do_not_know_is_refused_as_such():
    with pytest.raises(DeckError, match="column OWN_TABLES: 'ONWAAR' is neither TRUE nor FALSE"):
        read_table(results(beam()).assign(own_tables="ONWAAR"))
