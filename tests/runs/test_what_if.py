"""--what-if, against decks that make each change by hand."""

import csv
import io
import re
from dataclasses import replace
from functools import cache

import pytest

from eifler import (
    DeckError,
    as_rows,
    compute,
    compute_all,
    parse_deck,
    plot,
    printout,
    read_deck,
    read_table,
    what_if,
)
from eifler.inputs import tables
from tests.helpers import DECK, HARD, INPUTS, beam, edited, shipped, slow, strict_json

LABELS = [
    "as given",
    "power law at small slips",
    "less bond at 5 % strain",
    "bond trend to 5 % strain",
    "weak bond, ATC = 2",
    "weak bond, ATC = 3",
    "no stirrups",
]


def column(values):
    return ", ".join(map(repr, values))


def by_hand(td=tables.TD, te=tables.TE):
    """What each of the seven decks adds. Bars of 16 mm use only TD and TE."""
    law, less, trend = "", "", ""
    for name, table in (("TD", td), ("TE", te)):
        # A slip three times as large gives upper / lower times the bond.
        for row, thirds in ((2, -1.464973521), (3, -0.464973521)):  # log3 of 0.2 and 0.6
            entries = (low * (up / low) ** thirds for low, up in zip(*table[3:5], strict=True))
            law += f" {name}({row},:) = {column(entries)}"
        less += f" {name}(:,5) = {column(0.6 * row[3] for row in table)}"
        line = (row[2] + (row[3] - row[2]) * (5 - 1.6) / 0.8 for row in table)
        trend += f" {name}(:,5) = {column(min(max(each, 0), 20) for each in line)}"
    capped = "EPSBN(7,1) = 3.5 EPSBN(8,:) = 3.5, 3.5, 3.5"
    return [
        ("", ""),
        ("", law),
        ("", less),
        ("", trend),
        ("", "ATC = 2"),
        ("", "ATC = 3"),
        (capped, ""),
    ]


def deck_with(text, concrete, bond):
    return parse_deck(text.replace("&BETON ", f"&BETON {concrete} ") + f"&VERBUND {bond} /")


@pytest.mark.parametrize(
    ("name", "capacities"),
    [
        ("lesson", "0.0713 0.0714 0.0701 0.0692 0.0688 0.0717 0.0588"),
        ("own-beam-class-c", "0.0640 0.0641 0.0591 0.0572 0.0640 0.0403 0.0587"),
    ],
)
def test_the_seven_are_those_of_decks_changed_by_hand(name, capacities):
    text = shipped(name).read_text()
    decks = [deck_with(text, *change) for change in by_hand()]
    expected = [compute(deck.beam, refined=True).rotation_capacity for deck in decks]
    found = list(compute_all(what_if(parse_deck(text)), refined=True))
    assert [each.what_if for each in found] == LABELS
    assert [each.rotation_capacity for each in found] == pytest.approx(expected, rel=1e-6)
    assert " ".join(f"{each:.4f}" for each in expected) == capacities


def test_the_changes_start_from_the_beams_own_tables():
    own = [[0.9 * entry for entry in row] for row in tables.TD]
    given = f"TD = {column(row[i] for i in range(5) for row in own)}"
    text = shipped("lesson").read_text()
    decks = [deck_with(text, concrete, f"{given} {bond}") for concrete, bond in by_hand(td=own)]
    found = [each.rotation_capacity for each in compute_all(what_if(decks[0]), refined=False)]
    assert found == pytest.approx(
        [compute(d.beam, refined=False).rotation_capacity for d in decks], rel=1e-6
    )


def test_thin_bars_get_the_changes_in_their_tables_too():
    _, law, less, trend, *_ = what_if(beam())
    assert law.tb[1][0] == pytest.approx(0.605 * 4.4, rel=1e-3)
    assert (less.tc[3][4], trend.tb[4][4]) == pytest.approx((0.6 * 0.5, 0.9 + 3.25 * 0.2))


@pytest.mark.parametrize(
    ("change", "left_out", "cause"),
    [
        ("VA(2) = 0.003", [1], "VA has other slips"),
        ("TC(5,2) = 0", [1], "a bond table falls"),
        ("E(5) = 0.06", [2, 3], "E has other strains"),
        ("KBUND = 0.5", [], ""),
        ("VA(23) = 4  E(2) = 0.007  TC(4:5,2) = 0, 0", [], ""),
    ],
)
def test_a_change_that_cannot_apply_is_left_out_with_a_note(
    eifler, deck_file, change, left_out, cause
):
    done = eifler(deck_file(edited("KBUND = 0.8", change)), "--what-if", "--format=json")
    labels = [each["what_if"] for each in strict_json(done.out)["beams"]]
    assert labels == [label for place, label in enumerate(LABELS) if place not in left_out]
    notes = [line for line in done.err.splitlines() if "--what-if leaves out" in line]
    assert all(LABELS[i] in note and cause in note for i, note in zip(left_out, notes, strict=True))
    inputs = parse_deck(edited("KBUND = 0.8", change)).beam
    assert [each.what_if for each in compute_all(what_if(inputs), refined=False)] == labels
    assert len(what_if(inputs)) == len(labels)
    assert "no confidence interval" in done.err


def test_each_member_of_a_series_is_followed_by_its_six():
    series = beam(na=6, ne=8, ndnein=1)
    plain, seven = list(compute_all(series, refined=False)), what_if(series)
    results = list(compute_all(seven, refined=False))
    assert results[::7] == plain  # with their notes on the series
    assert [each.n for each in results] == [each.na for each in seven] == [6] * 7 + [7] * 7
    assert ([each.what_if for each in plain], len(seven)) == ([None, None], 14)


def test_the_summary_gives_shares_and_the_spread(eifler):
    out = eifler(shipped("own-beam-class-c"), "--refined", "--what-if", "--format=summary").out
    start = out.splitlines()[2].index("SHARE")
    shares = [line[start : start + 5].strip() for line in out.splitlines()[5:12]]
    assert shares == ["1.00", "1.00", "0.92", "0.89", "1.00", "0.63", "0.92"]
    assert all(label in line for label, line in zip(LABELS, out.splitlines()[5:12], strict=True))
    capacities = re.findall(
        r"0\.\d{4}",
        " ".join(line[: start - 7] + line[start : start + 12] for line in out.splitlines()[5:12]),
    )
    assert len(capacities) > 7  # some lines have the other crack pattern too
    assert f"lowest {min(capacities)} rad, highest {max(capacities)} rad: " in out
    assert "This is no confidence interval." in " ".join(out.split())


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (["--1982"], [False, True]),
        ([], [False, False]),
        (["--format=text"], [True, False]),
    ],
)
def test_the_cautions_are_told_where_they_apply(eifler, flags, told):
    err = eifler(shipped("lesson"), "--what-if", *flags).err
    assert ["no confidence interval" in err, "error of 1982 is mixed" in err] == told


def test_the_summary_bears_beams_without_a_capacity(eifler, deck_file):
    deck = deck_file(DECK + "&STUDIE ABST = 0, 500  Q = 1 /")
    out = eifler(deck, "--what-if", "--1982").out
    assert (out.count("  lowest"), out.count("none is computed")) == (1, 1)
    out = eifler(INPUTS.parent / "tests/cases/no-yield.nml", "--what-if", "--format=summary").out
    assert "lowest 0.0000 rad, highest 0.0000 rad\n" in out


@cache
def two_tests():
    return "name,b,d,bl,betaw,bet02,betz,m,ds,na,measured\n" + "".join(
        f"{name},320,320,3750,31,430,530,14,{ds},2,0.05\n" for name, ds in (("$a_", 16), ("b", 22))
    )


def test_only_the_beam_as_given_counts_in_the_mean(eifler, deck_file):
    table = deck_file(two_tests(), "tests.csv")
    plain, seven = (eifler(table, "--format=summary", *more).out for more in ([], ["--what-if"]))
    assert seven.splitlines()[-1] == plain.splitlines()[-1]
    assert "number 2," in plain


@pytest.mark.parametrize("flags", [["--format=csv"], ["--curves"], ["--format=xlsx"]])
def test_its_results_read_back_as_the_beams_given(eifler, deck_file, tmp_path, flags):
    eifler(deck_file(two_tests(), "tests.csv"), "--what-if", *flags, "-o", tmp_path / "results")
    table = read_table(tmp_path / "results")
    assert [(each.ds, each.atc) for each in table] == [(16, 2.5), (22, 2.5)]
    assert ["--what-if makes the other rows" in note for note in table.notes] == [True]


def test_any_number_of_jobs_gives_the_same_and_so_does_python(eifler):
    files = [INPUTS / "standard.nml", INPUTS / "all-methods.nml", INPUTS / "study.nml"]
    one, two = (eifler(*files, "--what-if", "--format=summary", "--jobs", n) for n in (1, 2))
    assert one == two
    deck = read_deck(files[1])
    assert (
        printout(what_if(deck), refined=True) == eifler(files[1], "--what-if", "--format=text").out
    )
    assert printout(what_if(deck)).count("WHAT IF: ") == 7
    rows = csv.DictReader(io.StringIO(eifler(files[1], "--what-if", "--format=csv").out))
    assert [row["what_if"] for row in rows] == [
        row["what_if"] for row in as_rows(what_if(deck), refined=False)
    ]


def test_the_limits_count_all_seven(eifler, deck_file):
    large = deck_file(DECK + "&REIHE B = 300, 450, 0.001 /")
    done = eifler(large, "--what-if")
    assert (done.status, done.out) == (2, "")
    assert "seven for each beam" in done.err
    sheet = deck_file(DECK + "&REIHE B = 300, 430, 0.01 /")
    assert "a sheet ends" in eifler(sheet, "--what-if", "--curves", "--format=xlsx", "-o", "-").err
    with pytest.raises(DeckError, match="already"):
        what_if(what_if(beam()))


def test_the_plot_of_one_beam_names_the_seven_and_spans_them():
    results = list(compute_all(what_if(beam()), refined=False))
    [ax] = plot(results).axes
    capacities = [each.rotation_capacity for each in results]
    assert [" ".join(tick.get_text().split()) for tick in ax.get_xticklabels()] == LABELS
    assert list(ax.lines[0].get_ydata()) == capacities
    assert {y for _, y in ax.patches[0].get_xy()} == {min(capacities), max(capacities)}


def test_the_lowest_capacity_may_be_that_of_the_other_pattern(eifler):
    out = eifler(shipped("lesson"), "--refined", "--what-if", "--format=summary").out
    assert "lowest 0.0467 rad, highest 0.0717 rad: 0.65 to 1.01 of" in out


def test_the_printout_of_its_results_has_their_labels():
    text = printout(list(compute_all(what_if(beam()), refined=False)))
    assert re.findall("WHAT IF: (.*)", text) == [label.upper() for label in LABELS]


def rows_of(figure):
    return [" ".join(tick.get_text().split()) for tick in figure.axes[0].get_yticklabels()]


def test_the_plot_of_several_has_a_bar_for_each_beam():
    figure = plot(what_if(read_table(io.StringIO(two_tests()))), refined=False)
    figure.savefig(io.BytesIO())  # the name $a_ is no formula
    capacities, shares = figure.axes
    assert (rows_of(figure), len(capacities.patches)) == (["$a_, 2 Ø 16", "b, 2 Ø 22"], 2)
    given, changed = (compute(replace(beam(ds=22), atc=atc), refined=False) for atc in (2.5, 3))
    marks = [x for line in shares.lines for x, y in line.get_xydata() if y == pytest.approx(1.22)]
    assert marks[0] == pytest.approx(changed.rotation_capacity / given.rotation_capacity)


def test_the_cases_of_a_deck_have_the_same_labels_in_python_and_from_the_command(
    eifler, deck_file, tmp_path
):
    deck = deck_file(DECK + "&FAELLE BETAW = 25.125, 40  D = 300, 400 /")
    labels = ["2 Ø 16, D=300, BETAW=25.125", "2 Ø 16, D=400, BETAW=40"]
    changed = what_if(read_deck(deck))
    assert (
        rows_of(plot(changed, refined=False))
        == rows_of(plot(compute_all(changed, refined=False), refined=False))
        == labels
    )
    eifler(deck, "--what-if", "--plot", tmp_path / "a.svg")
    assert all(label in (tmp_path / "a.svg").read_text("utf-8") for label in labels)


@pytest.mark.parametrize("count", [24, slow(200)])
def test_many_beams_keep_their_whole_names_their_bars_and_their_open_marks(count):
    names = [f"Series B, long-term loading, with heavy stirrups, no. {i}" for i in range(count)]
    seven = list(compute_all(what_if(beam(ds=22)), refined=False))
    figure = plot([replace(result, name=name) for name in names for result in seven])
    assert rows_of(figure) == [f"{name}, 2 Ø 22" for name in names]
    ax = figure.axes[0]
    open_marks = [line for line in ax.lines if line.get_markerfacecolor() == "white"]
    assert (len(ax.patches), sum(len(each.get_xdata()) for each in open_marks)) == (
        count,
        7 * count,
    )
    figure.draw_without_rendering()
    boxes = [tick.get_window_extent() for tick in ax.get_yticklabels()]
    assert {box.count_overlaps(boxes) for box in boxes} == {1}


def test_it_passes_on_the_notes_of_a_table():
    table = read_table(HARD / "tables" / "cover-in-cm.csv")
    [note] = table.notes
    assert note in what_if(table).notes


def test_the_highest_capacity_may_be_that_of_the_other_crack_pattern(eifler):
    results = list(compute_all(what_if(read_deck(shipped("exercise-2")))))
    other = max(each.other_rotation_capacity or 0 for each in results)
    assert other > max(each.rotation_capacity for each in results)
    assert f"highest {other:.4f} rad" in eifler(shipped("exercise-2"), "--what-if").out
