"""One beam has one answer, through every format of the command and every function of Python."""

import csv
import json
import re

import numpy
import openpyxl
import pytest

from eifler import (
    DeckError,
    as_rows,
    compute,
    compute_all,
    plot,
    printout,
    read_deck,
    read_table,
    what_if,
)
from tests.helpers import HARD, INPUTS, ROOT, beam, shipped
from tests.test_default import listed, page

ANSWERS, TABLE = HARD / "answers", INPUTS / "lesson" / "class.csv"
FILES = [
    *(
        ANSWERS / f"{name}.nml"
        for name in ("other-pattern", "series-raised", "single-thin", "kbund")
    ),
    ROOT / "tests" / "released" / "v1-04f6758" / "given" / "beams.csv",
]
CHOICES = {None: [], False: ["--1982"], True: ["--refined"]}


def read(path):
    return read_table(path) if path.suffix == ".csv" else read_deck(path)


def printed(text):
    """The number of bars and the last THETA of each beam of a printout."""
    beams = re.split(r"(?m)^ +(?=\d+ DS=)", re.sub(r"(?m)^\|.*\n", "", text))[1:]
    return [
        (int(each.split()[0]), float(re.findall(r"(?m)^ +[\d.]+ +[\d.]+ +([\d.]+) ", each)[-1]))
        for each in beams
    ]


def near(pairs, digits):
    return [(n, pytest.approx(capacity, abs=0.51 * 10**-digits)) for n, capacity in pairs]


@pytest.mark.parametrize("refined", CHOICES)
@pytest.mark.parametrize("changed", [False, True], ids=["as given", "what if"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_door_gives_the_same_numbers(eifler, tmp_path, path, changed, refined):
    source = what_if(read(path)) if changed else read(path)
    flags = [*CHOICES[refined], *(["--what-if"] if changed else [])]

    def of(converged):
        return [(r.n, r.rotation_capacity) for r in compute_all(source, refined=converged)]

    def run(kind, *more):
        return eifler(path, *flags, "--format", kind, *more).out

    expected = of(refined is not False)
    run("xlsx", "-o", tmp_path / "r.xlsx")
    header, *cells = openpyxl.load_workbook(tmp_path / "r.xlsx").active.values
    for rows in (
        csv.DictReader(run("csv").splitlines()),
        json.loads(run("json"))["beams"],
        [dict(zip(header, row, strict=True)) for row in cells],
        as_rows(source, refined=refined),
        [compute(each).as_dict() for each in compute_all(source, refined=refined)],
    ):
        found = [(int(row["n"]), float(row["rotation_capacity"])) for row in rows]
        assert found == near(expected, 12)
    lines = re.findall(r"(\d+) DS=\d+ .*?(?:steel|concrete) +[\d.]+ +(.*)", run("summary"))
    place = 1 if path.suffix == ".csv" else 0  # behind the measured rotation
    assert [(int(n), float(rest.split()[place])) for n, rest in lines] == near(expected, 4)
    if len(expected) == 1:
        assert f"{expected[0][1]:.4f} rad" in plot(source, refined=refined).get_suptitle()
        assert compute(source.beam, refined=refined).rotation_capacity == expected[0][1]

    is_a_plain_deck = path.suffix == ".nml" and not changed
    for trace in (False, True):
        text = printout(source, refined=refined, trace=trace)
        assert text == run("text", *(["--trace"] if trace else []))
        converged = not (is_a_plain_deck or trace) if refined is None else refined
        assert printed(text) == near(of(converged), 6)


@pytest.mark.parametrize("function", [compute, compute_all, printout, as_rows, plot])
@pytest.mark.parametrize("refined", ["1982", "refined", "", 1982, 0, [False]], ids=repr)
def test_refined_is_true_false_or_none(function, refined):
    for given in (beam(), compute(beam())):
        with pytest.raises(DeckError, match="refined must be True, False or None"):
            function(given, refined=refined)


def test_refined_may_come_from_numpy():
    assert compute(beam(), refined=numpy.False_).method == "1982"


def test_a_trace_under_a_converged_result_says_that_it_leads_elsewhere(eifler):
    def first_line(*flags):
        return re.search(r"(?m)^\|.*", eifler(TABLE, "--trace", *flags).out)[0]

    assert "LEADS TO ANOTHER NUMBER" in first_line("--refined")
    assert "LEADS TO ANOTHER NUMBER" not in first_line()


@pytest.mark.parametrize(
    ("arguments", "count"),
    [
        ([TABLE, "--format=text"], 1),
        ([TABLE, "--format=text", "--1982"], 0),
        ([TABLE, "--trace"], 0),
        (["--refined", "--trace"], 1),
        ([TABLE], 0),
    ],
    ids=str,
)
def test_an_output_with_both_methods_says_so_once(eifler, arguments, count):
    assert eifler(shipped("lesson"), *arguments).err.count("has both methods") == count


@pytest.mark.parametrize(
    ("path", "row"),
    [
        (ANSWERS / "other-pattern.nml", ["0.0251", "0.0145"]),
        (INPUTS / "own-beam.nml", ["0.0287", "0.0119"]),
    ],
)
def test_the_table_after_a_printout_has_the_other_crack_pattern(eifler, path, row):
    done = eifler(path)
    [(_, old, _, other)] = listed(done.err)
    assert [old.split()[0], other] == row
    assert (done.status, done.out) == (0, eifler(path, "--1982").out)


def test_every_diameter_of_a_series_has_the_bars_that_were_typed():
    series = read_deck(ANSWERS / "series-raised.nml")
    results = list(compute_all(series))
    assert {each.n for each in results} == {each.na for each in what_if(series)} == {2}
    assert results[0].rotation_capacity == pytest.approx(0.0027, abs=5e-5)
    assert next(compute_all(series, refined=False)).n == 10


@pytest.mark.parametrize(
    "series", [read_deck(ANSWERS / "series-cut.nml"), beam(b=1000, ds=8, na=2, ndnein=1, ne=8)]
)
def test_the_loop_from_na_to_ne_names_the_way_round(series):
    assert any("&REIHE NA" in note for each in compute_all(series) for note in each.notes)


def test_other_bars_have_no_capacity_of_1982_but_in_the_table_after_the_printout(eifler):
    path = ANSWERS / "single-thin.nml"
    assert "0.0308" in eifler(path).err
    assert compute(read_deck(path).beam).rotation_capacity_1982 is None
    assert "0.0308" not in eifler(path, "--format=summary").out
    assert "1982" not in plot(read_deck(path)).get_suptitle()
    for method in ("1982", "refined"):
        answer = page(path.read_text(), method=method)
        assert "0.0308" not in str(answer["view"])
        assert "0.0027" in answer["view"]["headline"]


def test_a_low_kbund_keeps_atc_and_makes_no_jump():
    low, higher = (compute(beam(kbund=each)) for each in (0.5, 0.501))
    assert low.transfer_length == pytest.approx(higher.transfer_length, abs=2)
    assert low.rotation_capacity == pytest.approx(higher.rotation_capacity, rel=0.01)
    assert low.rotation_capacity_1982 < 0.7 * higher.rotation_capacity_1982
    assert sum(crack["rotation"] for crack in low.cracks()) == pytest.approx(
        low.rotation_capacity, rel=1e-3
    )


def test_a_low_kbundr_is_a_branch_of_the_model_and_has_a_note():
    results = [compute(beam(kbundr=each)) for each in (0.51, 0.5, 0.2)]
    assert [any("KBUNDR" in note for note in each.notes) for each in results] == [False, True, True]
    assert results[0].crack_spacing != results[1].crack_spacing == results[2].crack_spacing


@pytest.mark.parametrize("more", [{}, {"dsn": 20}], ids=["one beam", "series"])
def test_a_picture_with_nothing_to_draw_says_why_and_names_the_flag(more):
    [axes] = plot(beam(bet02=240, betz=360, epsu=0.1, m=None, **more)).axes
    title = " ".join(axes.get_title().split())
    assert "below 300 N/mm2" in title
    assert "--1982 draws the printed beam" in title


def test_no_result_names_an_option_but_the_command_does(eifler):
    deck = shipped("own-two-loads")
    assert "--" not in compute(beam(q=1, abst=500), refined=False).reason
    assert "lacks; use --refined" in eifler(deck).out
