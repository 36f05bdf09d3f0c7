"""Tables and several files through the command, the summary, and results for spreadsheets."""

import csv
import io
import re
from dataclasses import replace
from statistics import mean, stdev

import openpyxl
import pandas as pd
import pytest

from eifler import DeckError, as_rows, compute_all, plot, printout, read_deck, read_table
from tests.helpers import CASES, DECK, HARD, INPUTS, ROOT, beam, edited, strict_json

CLEAN, OUTSIDE = HARD / "tables" / "clean.csv", INPUTS / "outside" / "outside-tests.csv"
HEADER = "name,b,d,bl,betaw,bet02,betz,m,ds,na,measured,measured_spacing,measured_moment [kNm]\n"
# The listing: 0.070832 rad, 132 mm and 60.0 kNm; 0.031624, 184 and 24.9; one crack; no result.
TESTS = HEADER + (
    "A,320,320,3750,31,430,530,14,16,2,0.08,120,50\n"
    "B,320,320,3750,31,430,530,14,10,2,0.02,,\n"
    "C,320,320,3750,31,430,530,14,8,2,,400,\n"
    "D,320,320,3750,145,430,530,14,16,2,0.05,,\n"
)
RISKY = ["=1+1", "+A1", "-2", "@SUM(A1)", "'=x", "#N/A", "007", 'a,"b";\nc', "Träger 梁", "&BALKEN"]


def named(names):
    file = io.StringIO()
    csv.writer(file).writerows([name, 320, 320, 3750, 31, 430, 530, 14, 16, 2] for name in names)
    return HEADER + file.getvalue()


def test_a_row_is_printed_as_its_deck(eifler, deck_file):
    table = deck_file(named(["A", "A"]), "any name.nml")
    expected = (ROOT / "outputs" / "lesson" / "lesson.out").read_text() * 2
    assert eifler(table, "--1982", "--format=text").out == expected
    assert printout(read_table(table), refined=False) == expected


def test_a_deck_whose_title_looks_like_a_header_stays_a_deck(eifler, deck_file):
    assert eifler(deck_file(HEADER + DECK)).out == eifler(deck_file(DECK, "plain.nml")).out
    assert "did you mean BETAW" in eifler(deck_file(HEADER + edited("BETAW", "BETAV"))).err


def test_the_template_runs(eifler, deck_file):
    table = read_table(deck_file(eifler("--template", "TABLE").out))
    assert (len(table), table.notes) == (2, ())


class TestSeveralFiles:
    FILES = (INPUTS / "moser.nml", INPUTS / "all-methods.nml", CLEAN, CASES / "standard.nml")

    @pytest.mark.parametrize("jobs", ["1", "2"])
    def test_the_printout_is_that_of_each_in_turn(self, eifler, monkeypatch, jobs):
        monkeypatch.setattr("eifler.cli.tuning.WORK_PER_JOB", 1)
        first, *others = self.FILES
        together = eifler(first, "--jobs", jobs, *others, "--1982", "--format=text").out
        assert together == "".join(
            eifler(each, "--1982", "--format=text").out for each in self.FILES
        )
        sources = [read_table(p) if p == CLEAN else read_deck(p) for p in self.FILES]
        assert printout(sources, refined=False) == together

    def test_data_say_where_each_result_came_from(self, eifler):
        data = strict_json(eifler(*self.FILES, "--format=json").out)
        moser = [
            (g["source"], round(g["moment"] / 1e6)) for g in data["groups"] if g["group"] == "moser"
        ]
        assert moser == [(str(self.FILES[0]), 1109), (str(self.FILES[1]), 61)]
        rows = pd.read_csv(io.StringIO(eifler(*self.FILES, "--format=csv").out))
        sources = [str(p) for p, n in zip(self.FILES, (1, 1, 3, 11), strict=True) for _ in range(n)]
        assert list(rows.source) == sources
        assert [each["source"] for each in data["beams"]] == sources[1:]
        assert list(rows["moser.moment"].notna()) == [True] * 2 + [False] * 14

    def test_the_errors_of_all_are_reported_and_nothing_is_computed(self, eifler, deck_file):
        bad = deck_file(edited("31.", "3.")), HARD / "tables" / "misspelt-column.csv", "missing.nml"
        done = eifler(CASES / "standard.nml", *bad)
        assert (done.status, done.out) == (2, "")
        assert [
            str(path) in line for path, line in zip(bad, done.err.splitlines(), strict=True)
        ] == [True] * 3

    def test_none_is_overwritten(self, eifler, deck_file):
        table = deck_file(TESTS, "a.csv")
        assert eifler(CASES / "standard.nml", table, "-o", table).status == 2
        assert table.read_text() == TESTS

    def test_a_pattern_that_the_shell_left_alone(self, eifler):
        assert eifler(INPUTS / "s[l]ab.nm?").out == eifler(INPUTS / "slab.nml").out


class TestSummary:
    def test_it_has_the_listings_numbers_and_their_ratios(self, eifler, deck_file):
        done = eifler(deck_file(TESTS), "--1982")
        lines = {line[:2]: line.split() for line in done.out.splitlines()}
        assert (
            " ".join(lines["A "]) == "A 31 2 DS=16 132 concrete 60.0 0.0800 0.0708 0.89 1.20 1.10"
        )
        assert " ".join(lines["B "][4:]) == "184 steel 24.9 0.0200 0.0316 1.58 - -"
        assert re.search(rf"(?m)^{lines['D '][-1][-1]} +(not computed|BETAW)", done.out)
        ratios = [0.070832 / 0.08, 0.031624 / 0.02]
        statistics = (
            f"number 2, mean {mean(ratios):.2f}, scatter {stdev(ratios) / mean(ratios):.2f}"
        )
        assert f"{statistics}; left out: 1 not measured, 1 not computed\n" in done.out
        assert "1 computed with only one crack" in done.out.splitlines()[-1]
        assert done.status == 3

    def test_the_outside_tests_have_their_ratios_within_120_columns(self, eifler):
        out = eifler(OUTSIDE, "--refined", "--format=summary").out
        assert len(re.findall(r"(?m) C +\d\.\d\d [a-z,]+$", out)) == 13
        assert max(map(len, out.splitlines())) <= 120

    def test_a_study_shows_what_varies_and_the_capacity_has_others_beside_it(self, eifler):
        head, _, _, *rows = eifler(INPUTS / "study.nml", "--format=summary").out.splitlines()[2:14]
        assert head.split()[:3] == ["D", "BETAW", "BARS"]
        assert len({tuple(row.split()[:2]) for row in rows}) == 9
        row = eifler(INPUTS / "own-beam.nml", "--refined", "--format=summary").out.splitlines()[5]
        assert row.split()[-6:] == ["0.0243", "0.0287", "0.0119", "0.0183", "B", "a"]

    def test_each_beam_keeps_to_one_line_and_the_columns_align(self, eifler, deck_file):
        names = [*RISKY, "\x1b[2J", "x" * 200, "x" * 201]
        lines = eifler(deck_file(named(names)), "--1982").out.splitlines()[5:]
        assert [len(line.replace("梁", "..")) for line in lines] == [len(lines[0])] * len(names)
        assert all(line.isprintable() for line in lines)
        assert len(set(lines)) == len(names)


class TestSpreadsheets:
    def test_a_tables_own_columns_are_passed_on(self, eifler):
        rows = pd.read_csv(io.StringIO(eifler(CLEAN, "--format=csv").out))
        assert list(rows.iloc[1][["name", "source", "measured_rotation"]]) == [
            "A1",
            str(CLEAN),
            0.052,
        ]

    def test_a_users_text_stays_text(self, eifler, deck_file, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)
        table = deck_file(named(RISKY), "=A1.csv").name
        assert [
            b["name"] for b in strict_json(eifler(table, "--format=json").out)["beams"]
        ] == RISKY
        for kind in ("csv", "xlsx"):
            eifler(table, "--format", kind, "-o", f"r.{kind}")
            assert [
                result.name for result in compute_all(read_table(f"r.{kind}"), refined=False)
            ] == RISKY
        with open("r.csv", encoding="utf-8", newline="") as file:
            assert not [
                cell for row in csv.reader(file) for cell in row if re.match("[-+=@]", cell)
            ]
        rows = list(openpyxl.load_workbook("r.xlsx").active.iter_rows(min_row=2))
        assert {cell.data_type for row in rows for cell in (row[0], row[-3])} == {"s"}

    @pytest.mark.parametrize("flags", [[], ["--curves"]], ids=str)
    def test_workbook_and_rows_are_the_csvs_table(self, eifler, tmp_path, flags):
        expected = pd.read_csv(io.StringIO(eifler(CLEAN, "--format=csv", *flags).out))
        eifler(CLEAN, "--format=xlsx", "-o", tmp_path / "r.xlsx", *flags)
        rows = pd.DataFrame(as_rows(read_table(CLEAN), curves=bool(flags)))
        for found in (
            pd.read_excel(tmp_path / "r.xlsx"),
            pd.read_csv(io.StringIO(rows.to_csv(index=False))),
        ):
            pd.testing.assert_frame_equal(found, expected, check_dtype=False)
        assert openpyxl.load_workbook(tmp_path / "r.xlsx").active["G2"].data_type == "n"

    @pytest.mark.parametrize("flags", [[], ["--curves"], ["--1982"]], ids=str)
    def test_our_results_read_back_as_the_same_beams(self, eifler, deck_file, flags):
        series = deck_file(edited("M = 14.", "EPSU = 0.05, DSN = 18, NE = 3") + "&AUSZIEH /")
        table = read_table(io.StringIO(eifler(series, CLEAN, "--format=csv", *flags).out))
        results = list(compute_all([read_deck(series), read_table(CLEAN)], refined=False))
        assert (list(table), table.notes) == ([result.beam for result in results], ())
        assert list(read_table(pd.DataFrame(as_rows(results)))) == list(table)

    def test_a_workbook_has_the_summary_on_its_second_sheet(self, eifler, deck_file, tmp_path):
        table = deck_file(TESTS.replace("A,", "=1,").replace("B,", "1.5,"))
        eifler(table, "--1982", "-o", tmp_path / "r.xlsx")
        results, summary = openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets
        _, _, headings, _, first, second, *rest = summary.values
        assert headings[:4] == ("NAME", "BETAW", "BARS", "SPACING")
        assert first[:10] == ("=1", 31, "2 DS=16", 132, "concrete", 60, 0.08, 0.0708, 0.89, 1.2)
        assert (second[0], summary["A5"].data_type) == ("1.5", "s")
        assert [summary[cell].number_format for cell in ("F5", "G5")] == ["0.0", "0.0000"]
        assert rest[-3][0] == eifler(table, "--1982").out.splitlines()[-3]
        assert (results.freeze_panes, summary.freeze_panes) == ("A2", "A5")
        assert (results["A1"].value, results.column_dimensions["A"].width) == ("name", 24)
        assert not any("sheet" in note for note in read_table(tmp_path / "r.xlsx").notes)

    def test_those_of_the_first_release_too(self):
        release = ROOT / "tests" / "released" / "v1"
        results = compute_all(read_deck(release / "series.nml"), refined=False)
        table = read_table(release / "series.csv")
        assert "tables of their own" in table.notes[0]
        assert [(b.ds, b.na, b.betaw) for b in table] == [
            (r.ds, r.n, r.inputs.betaw) for r in results
        ]

    def test_but_not_with_tables_of_their_own(self, eifler):
        with pytest.raises(DeckError, match="row 2: this beam had tables of its own"):
            read_table(io.StringIO(eifler(CASES / "own-tables.nml", "--format=csv").out))


class TestPictures:
    def test_computed_is_drawn_against_measured(self, eifler, deck_file, tmp_path):
        rotation, moment, spacing, _ = plot(read_table(deck_file(TESTS)), refined=False).axes
        assert rotation.lines[0].get_xydata().ravel() == pytest.approx(
            [80, 70.832, 20, 31.624], 1e-4
        )
        assert moment.lines[0].get_xydata().ravel() == pytest.approx([50, 60], abs=0.05)
        assert spacing.lines[0].get_xydata().tolist() == [[120, 132]]
        eifler(deck_file(TESTS), "--plot", tmp_path / "a.svg")
        assert "measured [mrad]" in (tmp_path / "a.svg").read_text(encoding="utf-8")

    def test_a_mark_is_open_where_the_concrete_crushes(self, deck_file):
        rotation, *_ = plot(read_table(deck_file(TESTS)), refined=False).axes
        marks = [each for each in rotation.lines if each.get_marker() == "o"]
        faces = {x: mark.get_markerfacecolor() for mark in marks for x in mark.get_xdata()}
        assert faces == {80: "white", 20: "#000000"}

    def test_results_give_the_picture_of_their_deck(self):
        deck = read_deck(INPUTS / "study.nml")
        for figure in (
            plot(deck, refined=False),
            plot(compute_all(deck, refined=False), refined=False),
        ):
            assert [len(ax.lines[0].get_xdata()) for ax in figure.axes[:2]] == [3, 3]
            assert figure.get_suptitle() == "study.nml, as in 1982"

    def test_unrelated_beams_are_points_and_one_beam_has_its_own_picture(self):
        beams = [beam(), replace(beam(), b=300, d=400), replace(beam(), betaw=40)]
        spacings = plot(beams, refined=False).axes[1].lines[0]
        assert (len(spacings.get_xdata()), spacings.get_linestyle()) == (3, "None")
        assert "the concrete crushes at 60.0 kNm" in plot(beam(), refined=False).get_suptitle()


class TestLimitsAndLayout:
    def test_two_files_get_a_column_without_their_common_folder(self, eifler):
        out = eifler(INPUTS / "slab.nml", INPUTS / "own-beam.nml", "--format=summary").out
        assert [line.split()[0] for line in out.splitlines()[2:6:3]] == ["FILE", "slab.nml"]

    @pytest.mark.parametrize(
        ("flags", "rows"),
        [([], 3), (["--curves"], 36), (["--what-if"], 27), (["--curves", "--what-if"], 252)],
    )
    def test_a_workbook_is_refused_only_if_its_rows_do_not_fit(
        self, eifler, monkeypatch, tmp_path, flags, rows
    ):
        for last, status in ((rows, 2), (rows + 1, 0)):
            monkeypatch.setattr("eifler.output.workbook.LAST_ROW", last)
            assert (
                eifler(CLEAN, "--format=xlsx", *flags, "-o", tmp_path / "r.xlsx").status == status
            )

    def test_each_column_of_a_workbook_is_wider_than_its_heading(self, eifler, tmp_path):
        eifler(CLEAN, "--format=xlsx", "-o", tmp_path / "r.xlsx")
        for sheet, row in zip(openpyxl.load_workbook(tmp_path / "r.xlsx"), (1, 3), strict=True):
            for cell in sheet[row][:-1]:
                assert sheet.column_dimensions[cell.column_letter].width > len(cell.value)
                assert cell.font.bold
