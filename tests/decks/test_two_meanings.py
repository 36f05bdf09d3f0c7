"""A deck gives the beams that it plainly holds, or is refused. Each refusal has harmless kin."""

from random import Random

import pytest

from eifler import compute, compute_all, parse_deck, printout, read_deck
from tests.helpers import DECK, HARD, beam, edited, refusal

MISREAD = HARD / "misread"
CLEAN = beam(kbund=0.8)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("group-without-its-mark", "deck.nml:4: 'STEUERUNG Q=1' is outside any group"),
        ("depth-twice", "Give the effective depth as HEIGA"),
        ("bars-twice", "DS is given twice, as 16 in line 3 and as 12"),
        ("commas-in-a-list", "33,6 looks like a decimal comma"),
        ("table-of-20-rows", "TD: its values end within a column, after 80; TD has 23 rows"),
        ("own-slips-one-table", "give TE too"),
    ],
)
def test_a_deck_that_was_misread_is_refused(name, words):
    assert words in refusal((MISREAD / f"{name}.nml").read_text())


def test_one_beam_has_the_bars_that_were_typed_and_1982_keeps_its_fault(eifler):
    deck = read_deck(MISREAD / "bars-added.nml")
    new, old = compute(deck.beam), compute(deck.beam, refined=False)
    assert (new.n, old.n) == (7, 9)
    assert new.rotation_capacity_1982 is None
    assert (compute(old, refined=True), compute(new, refined=False)) == (new, old)
    assert "  9 DS=" in printout(deck)
    assert "  7 DS=" in printout(deck, refined=True)
    assert "0.0023 steel, with NA = 7 as typed" in eifler(MISREAD / "bars-added.nml").err


def test_a_series_has_the_listings_bars_by_either_method():
    series = beam(b=1000, ds=8, na=2, ndnein=1, ne=8)
    assert [each.n for each in compute_all(series)] == [7, 8]  # 6 Ø 8 make 0.099 %


def test_mild_steel_has_no_converged_capacity_and_keeps_its_printout(eifler):
    deck = MISREAD / "mild-steel.nml"
    assert "below 300 N/mm2" in compute(read_deck(deck).beam).reason
    assert (eifler(deck).status, eifler(deck, "--refined").status) == (0, 3)
    assert eifler(deck).out == eifler(deck, "--1982").out


@pytest.mark.parametrize(
    "title",
    [
        *("The beam with B = 320", "Balken B = 320, D = 320", "STEUERUNG Q=0", "Span BL = 3.75 m"),
        *("Load Q = 20 kN", "At M = 60 kNm", "Load Q = 50 in all tests", "so FCK=30"),
        *("With KBUND = 0,8", "so HEIGA = 297", "B 25", "M 1:50", "Modulus E = 30000", "2.1"),
        *("3 bars of 16 mm", "Tests in Berlin", "Studie zum Verbund", "A web, bw = 200 mm"),
        *("b = 26 cm", "BETAW = 25 -> 0,011 rad", "with d = 450 mm", "A beam with KBUND=0.5"),
        *("Gruppe Q: 1. Termin", "Q 1", "h = 52", "Reihe B: 4 Balken", "Studie: NA = 3", "2026"),
        *("40,8 41,9 41,2", "Change &BETON to BETAW = 40", "Take EPSU = 0.05", "q = 0.5 here"),
    ],
)
def test_a_title_that_contradicts_nothing_stays_a_title(title):
    deck = parse_deck(f"{title}\n{DECK}{title}\n")
    assert (deck.beam, deck.notes) == (CLEAN, ())


@pytest.mark.parametrize(
    "stray",
    [
        *(
            ", HEIGA=280",
            "Q: 1",
            "NA = 3",
            "STEUERUNG Q=2",
            "A beam with KBUNDR=0.5",
            "+ EB = 33 GPa",
        ),
        *(
            "VERBUND TD(4,1) = 1.8",
            "STUDIE BETAW = 31, 50",
            "MOSER FE = 1500",
            "＆ＢＥＴＯＮ ＥＢ＝３",
        ),
        *("50 /", "and NA = 3 /", "Point load, Q = 1 in all tests"),
    ],
)
def test_input_that_has_strayed_is_refused_with_its_line(stray):
    assert refusal(DECK + stray).startswith("deck.nml:19: ")


@pytest.mark.parametrize("numbers", ["50", "50,", "3*50", "! more\n50, 60"])
def test_numbers_are_refused_only_directly_after_a_list(numbers):
    study = f"{DECK}&STUDIE BETAW = 20, 31 /\n"
    assert "outside any group" in refusal(study + numbers)
    for between in ("\n", "P. Schmidt\n"):
        assert parse_deck(study + between + numbers).beam_count == 2


def test_a_study_without_its_mark_is_refused_beside_another():
    assert "&REIHE" in refusal(f"{DECK}&STUDIE D = 300, 400 /\nREIHE BETAW = 20, 60, 2")


@pytest.mark.parametrize(
    "before",
    ["", "! Maß für Träger\r\n", "! Maße\n ", "! Maß\n ", "Größe für Träger über Öffnung\n"],
)
@pytest.mark.parametrize("end", ["\n", "\r\n"], ids=["odd", "even"])
def test_a_group_that_was_appended_to_utf_16_does_not_vanish(before, end):
    data = DECK.encode("utf-16") + f"{before}&STEUERUNG Q = 1 /{end}".encode()
    assert "another encoding" in refusal(data)


def test_the_hard_cases_of_reading():
    folder = HARD / "reading"
    assert "another encoding" in refusal((folder / "utf16-then-utf8.nml").read_bytes())
    assert "TE seems to be typed row by row" in refusal((folder / "table-by-rows.nml").read_bytes())
    assert read_deck(folder / "slovak-comment.nml").beam == beam()
    assert "the deck is empty" in refusal(b"")


def test_a_title_may_name_any_value_of_a_study():
    assert parse_deck(f"Up to BETAW = 50\n{DECK}&STUDIE BETAW = 31, 50 /").beam_count == 2


@pytest.mark.parametrize("twice", ["KBUND = 0.8, KBUND = 0.80", "KBUND = 1, KBUND = 0.8"])
def test_a_value_may_be_repeated_and_our_default_replaced(twice):
    assert parse_deck(edited("KBUND = 0.8", twice)).beam == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        edited("KBUND = 0.8", "KBUND = 0.8, KBUND = 1"),
        edited("KBUND = 0.8", "TD(4,:) = 5*1. TD(4,:) = 5*2."),
        edited("KBUND = 0.8", "TB(3,2) = 7., TB = 115*0."),
        DECK + "&STEUERUNG Q = 0, Q = 1 /",
        DECK + "&STUDIE D = 300, 400  D = 500 /",
    ],
    ids=lambda text: text[-32:],
)
def test_two_values_for_one_name_are_refused(text):
    assert "is given twice" in refusal(text)


@pytest.mark.parametrize(
    "group",
    [
        *("STUDIE BETAW=20,30,40,50", "STUDIE D=500,300,400", "STUDIE D=1000,800,600"),
        *("STUDIE DS=12,10,8", "STUDIE DS=6,8", "STUDIE ATC=0,1,2,3", "STUDIE ABST=0,500,1000 Q=1"),
        *("STUDIE KBUND=0.5,1,2", "REIHE BETAW=20,60,2", "FAELLE D=400,400,500"),
        *("STUDIE DS=25,16,12,10,8,6", "STUDIE BETAW=100,60,40,30", "STUDIE M=30,14,8"),
        *("STUDIE DS=25,16,12,\n10,8", "STUDIE ABST=0,200,1000 Q=1"),
    ],
)
def test_a_plain_list_needs_no_blanks(group):
    assert (
        parse_deck(f"{DECK}&{group} /").study
        == parse_deck(f"{DECK}&{group.replace(',', ', ')} /").study
    )


@pytest.mark.parametrize(
    "values",
    [
        "BETAW=33,6,45",
        "BETAW=45,33,6",
        "DS=12,5,14",
        "DS=12,7, 15,9",
        "ATC=1,5,2,5",
        "ATC=2,5",
        "KBUND=0,8,1,2",
    ],
)
def test_a_list_that_can_be_read_both_ways_is_refused(values):
    assert "looks like a decimal comma" in refusal(f"{DECK}&STUDIE {values} /")


@pytest.mark.parametrize("target", ["TD", "TD(:,:)", "TD(1,1)"])
def test_a_table_may_end_after_any_column_but_not_within_one(target):
    assert parse_deck(edited("KBUND = 0.8", f"{target} = 92*1.")).beam.td[22][3] == 1
    assert "end within a column" in refusal(edited("KBUND = 0.8", f"{target} = 100*1."))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_no_comment_in_chinese_or_japanese_is_taken_for_appended_input(encoding):
    random = Random(55)
    letters = [*range(0x4E00, 0x9FA5), *list(range(0x3041, 0x3094)) * 200]
    comments = ("! " + "".join(map(chr, random.choices(letters, k=12))) for _ in range(3000))
    assert parse_deck((DECK + "\n".join(comments)).encode(encoding)).beam == CLEAN
