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


def test_a_series_needs_its_n_but_no_ds_first():
    series = results(beam(dsn=20))
    assert [each.ds for each in read_table(series.drop(columns="ds_first"))] == [16, 18, 20]
    assert "lack the column N" in refusal(series.drop(columns="n").to_csv())


@pytest.mark.parametrize(
    "deleted",
    [
        *([], ["ds_first"], ["reinforcement_ratio", "effective_depth"], ["na"], ["dsn", "dds"]),
        ["ds_first", "format_version", "own_tables", "rotation_capacity_1982"],
    ],
    ids=str,
)
@pytest.mark.parametrize(
    "change", [{"n": 5}, {"n": 1}, {"ds": 20}, {"ds": 12}, {"ds": 8, "n": 8}, {"b": 640, "n": 4}]
)
def test_n_and_ds_count_whatever_else_is_changed_or_deleted(change, deleted):
    edited = results(beam(heiga=290)).assign(**change).drop(columns=deleted)
    [found] = read_table(edited)
    assert (found.na, found.ds) == (change.get("n", 2), change.get("ds", 16))


@pytest.mark.parametrize(
    ("change", "edited", "counts"),
    [
        ({"na": 8}, "na", "n"),
        ({"na": 2}, "na", "n"),
        ({"na": 8, "ds": 20}, "na", "n"),
        ({"ds_first": 20}, "ds_first", "ds"),
    ],
    ids=str,
)
def test_a_change_that_may_be_in_vain_is_refused_and_both_remedies_work(change, edited, counts):
    frame = results(beam(na=3)).assign(**change)
    with pytest.raises(DeckError, match=f"{edited.upper()} differs from {counts.upper()}"):
        read_table(frame)
    [found] = read_table(frame.assign(**{counts: change[edited]}))
    assert getattr(found, "na" if counts == "n" else "ds") == change[edited]
    [found] = read_table(frame.drop(columns=edited))
    assert found.na == 3


def test_a_changed_effective_depth_is_refused_until_heiga_has_it():
    frame = results(beam()).assign(effective_depth=280)
    with pytest.raises(DeckError, match="give that depth as HEIGA"):
        read_table(frame)
    assert list(read_table(frame.assign(heiga=280))) == [beam(heiga=280)]


def test_n_counts_with_a_note_if_na_and_ne_may_both_have_been_changed():
    table = read_table(results(beam()).assign(na=8, ne=8))
    assert list(table) == [beam()]
    assert "it is N that gives the number of bars" in table.notes[0]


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
