"""Mistakes that people make in a deck: each gets its cause, or a note, or is understood."""

import io
import zipfile

import f90nml
import pytest

from eifler import parse_deck, read_deck
from tests.helpers import CASES, DECK, HARD, beam, edited, refusal


def zipped():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", DECK)
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "count", "words"),
    [
        ((HARD / "series-twice.nml").read_text(), 6, "DSN = 16 makes each diameter"),
        (edited("NA = 2", "NE = 3") + "&STUDIE NA = 2, 3 /", 3, "NE = 3 makes each number"),
        (DECK + "&STUDIE BETAW = 25, 55, 15 /", 3, "use &REIHE"),
        (DECK + "&STUDIE D = 400, 500, 400 /", 3, "beams repeat"),
        (edited("BL", "HEIGA = 280 BL") + "&STUDIE D = 320, 400 /", 2, "HEIGA stays"),
        (edited("NA", "DSN = 20, DDS = 25, NA"), 1, "DDS passes DSN"),
        (edited("NA", "NE = 4, NDNEIN = 6, NA"), 1, "NDNEIN passes NE"),
        (edited("3750", "37500"), 1, "60 times D"),
        (edited("BL", "HEIGA = 315 BL"), 1, "sticking out"),
        (edited("M = 14.", "EPSU = 0.5"), 1, "0.05"),
        (edited("NA", "ES = 33000 NA"), 1, "modulus of steel"),
        (edited("BETAW", "BETBZ = 11 BETAW"), 1, "tensile strength"),
        (edited("BETAW", "ALPHAW = 1.5 BETAW"), 1, "no safety factor"),
        (edited("0.8", "7"), 1, "not stresses"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_input_that_cannot_be_what_was_meant(text, count, words):
    deck = parse_deck(text)
    [note] = deck.notes
    assert (deck.beam_count, words in note) == (count, True)


@pytest.mark.parametrize(
    "study",
    [
        "&STUDIE D = 500, 300, 400 /",
        "&REIHE D = 300, 300, 50 /",
        "&FAELLE DS = 12, 20  DSN = 16, 24 /",
        "&FAELLE D = 400, 400, 500  HEIGA = 360, 350, 450 /",
    ],
)
def test_an_ordinary_study_gets_none(study):
    assert parse_deck(DECK + study).notes == ()


@pytest.mark.parametrize(
    "lists",
    [
        "D(1) = 400, D(2) = 500",
        "D(2) = 500 D(1) = 400",
        "D(1:2) = 400, 500",
        "D = 400 D(2) = 500",
    ],
)
def test_a_list_by_subscripts(lists):
    assert parse_deck(f"{DECK}&STUDIE {lists} /").study == {"d": (400, 500)}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (DECK + "&STUDIE D(1) = 400, D(3) = 500 /", "D(2) is missing"),
        (DECK + "&STUDIE D = 400, 500, D(2) = 600 /", "D(2) is given twice"),
        (DECK + "&STUDIE D(1:2) = 400, 500, 600 /", "3 values for 2 places"),
        ((HARD / "range-meant-as-list.nml").read_text(), "passes the last value, 300"),
        (DECK + "&STUDIE BETAW = 20, 60, 2 /", "use &REIHE"),
        (DECK + "&STUDIE BETAW = 20:10:60 /", "goes in &REIHE"),
        (DECK + "&STUDIE BETAW = [20, 30] /", "no brackets"),
        ((HARD / "axial-force.nml").read_text(), "no normal force"),
        ((HARD / "rich-text.nml").read_text(), "rich text (RTF), so save it as plain text"),
        (zipped(), "a zipped file"),
        (b"%PDF-1.7\n\x00\xff", "a PDF"),
        (b"\xd0\xcf\x11\xe0" + bytes(2_000_000), "Word or Excel"),
        ((CASES / "standard.out").read_text(), "one of our results"),
        (edited("31.", "C30/37"), "1.2 (FCK + 8)"),
        (edited("31.", "30/37"), "class of concrete"),
        (edited("430.", "B500B"), "BETZ = 540"),
        (edited("16.", "2x16"), "as NA and DS"),
        (edited("BETAW =", "BETAW:"), "'=' in place of ':'"),
        (edited("BETAW", "E = 33000 BETAW"), "EB for the concrete"),
        (edited("BETAW", "EB = 200000 BETAW"), "which is ES"),
        (edited("BL", "P = 20 BL"), "the load is no input"),
        (edited("BL", "SPAN"), "as BL"),
        (edited("BL", "LB"), "did you mean BL?"),
        (edited("NA", "RHO = 0.01 NA"), "as NA and DS"),
        (edited("NA", "TEST = 1 NA"), "the names are B, D, BL"),
        (edited("NA", "NU2 = 1 NA"), "the names are B, D, BL"),
        (edited("M = 14.", "EPSU = 0.0035"), "the steel's strain"),
        (edited("&BETON", "&CONCRETE"), "did you mean &BETON?"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) else "bytes",
)
def test_one_error_says_what_is_wrong(text, words):
    [error] = refusal(text).splitlines()
    assert words in error


def test_what_ran_as_a_deck_still_does_whatever_it_looks_like():
    assert parse_deck(f"<html><pre>\n{DECK}</pre>").beam == parse_deck(DECK).beam


def test_open_files_and_namelists():
    deck = read_deck(CASES / "own-tables.nml")
    with (CASES / "own-tables.nml").open() as file:
        assert read_deck(file) == deck
    assert (
        read_deck(io.StringIO(DECK)).beam == parse_deck(f90nml.reads(DECK)).beam == beam(kbund=0.8)
    )
    assert parse_deck(f90nml.read(CASES / "own-tables.nml")).beam == deck.beam
    assert parse_deck(f90nml.reads(DECK).todict()).beam == beam(kbund=0.8)
