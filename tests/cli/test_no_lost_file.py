"""Results never replace a deck, a card file or a table of inputs, whatever its name."""

import io
import os
import threading
import zipfile
from random import Random

import openpyxl
import pytest

from eifler import DeckError
from eifler.report.write import write_report
from eifler.sheets.kinds import kind_of_input
from tests.cli.processes import posix
from tests.helpers import DECK, HARD, INPUTS, OUTPUTS, edited, shipped

LESSON, TABLES = shipped("lesson"), HARD / "tables"
CARDS = (INPUTS / "standard.cards").read_text()
CLEAN = (TABLES / "clean.csv").read_text()


def with_one_sheet(title):
    book = openpyxl.Workbook()
    book.active.title, book.active["A1"] = title, "my own words"
    book.save(file := io.BytesIO())
    return file.getvalue()


KINDS = {
    "a deck": [
        DECK,
        DECK.encode("utf-16"),
        DECK.replace("\n", "\r").encode("utf-8-sig"),
        edited("31.", "C30/37"),
        "A title\n$BALKEN B = 320 $END",
        "&AUSZIEH /",
        (HARD / "titled-refined.nml").read_text(),
        "ds_first,n,b,d,bl\n" + DECK,
    ],
    "a card file": [CARDS, CARDS.replace("320.", "3,20"), "A title\n" + CARDS],
    "a table": [
        CLEAN,
        CLEAN.replace("betaw", "fck"),
        CLEAN.splitlines()[0],
        (TABLES / "german-excel.csv").read_bytes(),
        (TABLES / "first-sheet.xlsx").read_bytes(),
    ],
    "a workbook that cannot be opened": [(TABLES / "strict.xlsx").read_bytes()],
    "a workbook with a sheet that we did not write": [
        (TABLES / "results-with-own-sheet.xlsx").read_bytes(),
        with_one_sheet("diary"),
        with_one_sheet("results"),
    ],
}


@pytest.mark.parametrize(
    ("kind", "content"),
    [(kind, content) for kind, contents in KINDS.items() for content in contents],
    ids=lambda value: value if value in KINDS else "",
)
@pytest.mark.parametrize("option", ["-o", "--plot"])
def test_an_input_is_left_untouched(eifler, deck_file, kind, content, option):
    old = deck_file(content, "results.png")
    before = old.read_bytes()
    done = eifler(LESSON, option, old)
    assert done.status == 2
    assert done.out == ""
    assert old.read_bytes() == before
    assert f"{option} would overwrite {old}, which is {kind};" in done.err


@pytest.mark.parametrize("content", [DECK, CLEAN])
def test_a_pattern_after_o_costs_no_file(eifler, deck_file, content):
    first, second = deck_file(content, "a"), deck_file(content, "b")
    assert eifler("-o", first, second).status == 2
    assert first.read_text() == content


def test_a_workbook_of_more_than_a_megabyte_is_judged_as_a_whole(eifler, tmp_path):
    path = tmp_path / "r.xlsx"
    assert eifler(LESSON, "--format=xlsx", "-o", path).status == 0
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("docProps/thumbnail.jpeg", Random(1).randbytes(1_100_000))
    assert eifler(LESSON, "--format=xlsx", "-o", path).status == 0
    assert path.stat().st_size < 100_000


@pytest.mark.parametrize("name", ["v1-a7b9fbc/german.xlsx", "v1-95ce033/beams.what-if.xlsx"])
def test_the_workbooks_of_earlier_releases_are_our_own(name):
    assert kind_of_input((HARD.parent / "released" / name).read_bytes()) is None


@pytest.mark.parametrize("kind", ["text", "summary", "csv", "json", "xlsx"])
@pytest.mark.parametrize("files", [[TABLES / "clean.csv", LESSON], [INPUTS / "moser.nml"]])
def test_our_own_results_are_replaced(eifler, tmp_path, kind, files):
    statuses = [eifler(*files, "--format", kind, "-o", tmp_path / "r.nml").status for _ in "12"]
    assert statuses == [0, 0]


def test_a_workbook_of_results_is_replaced_however_large_but_not_with_a_sheet_of_inputs(
    eifler, tmp_path, monkeypatch
):
    def write():
        return eifler(LESSON, "--format=xlsx", "-o", tmp_path / "r.xlsx").status

    write()
    with monkeypatch.context() as patch:
        patch.setattr("eifler.sheets.workbook.MOST_TABLE_BYTES", 100)
        assert write() == 0
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "r.xlsx").read_bytes()))
    mine = book.create_sheet("mine")
    for line in CLEAN.splitlines():
        mine.append(line.split(","))
    book.save(tmp_path / "r.xlsx")
    assert write() == 2


@pytest.mark.parametrize(
    "content", ["", "old", "1.0 2.0 3.0 4.0\n" * 5, "x,y\n1,2", b"\x89PNG\0\xff"]
)
def test_any_other_file_is_replaced(eifler, deck_file, content):
    old = deck_file(content, "old.nml")
    assert eifler(LESSON, "-o", old).status == 0
    assert "BALKEN :" in old.read_text()


@pytest.mark.parametrize("kind", ["BALKEN", "TABLE"])
def test_the_template_spares_a_deck_or_a_table(eifler, tmp_path, kind):
    assert eifler("--template", kind, "-o", tmp_path / "mine").status == 0
    (tmp_path / "mine").write_text(edited := (tmp_path / "mine").read_text().replace("320", "300"))
    assert eifler("--template", "-o", tmp_path / "mine").status == 2
    assert (tmp_path / "mine").read_text() == edited


@posix
def test_a_pipe_is_not_read(eifler, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_text()))
    reader.start()
    assert eifler(LESSON, "-o", pipe).status == 0
    reader.join()
    assert received == [eifler(LESSON).out]


def test_the_report_writes_nothing_if_one_of_its_names_is_an_input(deck_file, tmp_path):
    deck_file(CLEAN, "outside.csv")
    with pytest.raises(DeckError, match="which is a table"):
        write_report(tmp_path, pictures=False)
    assert os.listdir(tmp_path) == ["outside.csv"]


def test_the_report_may_replace_its_own_files():
    for path in (OUTPUTS / "report").iterdir():
        assert kind_of_input(path.read_bytes()) is None, path
