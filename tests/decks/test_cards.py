import pytest

from eifler import parse_deck
from tests.helpers import CASES, DECK, refusal

CARDS = (CASES / "standard.cards").read_text()
LINES = CARDS.splitlines()
CLEAN = parse_deck(CARDS, cards=True).beam


def with_line(number, line):
    return "\n".join([*LINES[: number - 1], line, *LINES[number:]]) + "\n"


def with_width(field):
    return with_line(1, LINES[0][:40] + field + LINES[0][50:])


SAME = {
    "BOM": CARDS.encode("utf-8-sig"),
    "UTF-16": CARDS.replace("\n", "\r\n").encode("utf-16"),
    "CR": CARDS.replace("\n", "\r"),
    "no-break spaces": CARDS.replace(" ", "\xa0").encode(),
    "no final newline, Ctrl-Z": CARDS.rstrip() + "\x1a",
    "blank lines at the end": CARDS + "\n\n",
    "blank card": with_line(7, ""),
    "short card": with_line(3, LINES[2][:60]),
    "blank field": with_line(1, LINES[0][:60] + " " * 10 + LINES[0][70:]),
    "sequence number": with_line(7, LINES[6].ljust(72) + "00000070"),
    "remark": with_line(7, LINES[6] + "  TB für Ø 10").encode("cp850"),
    **{field: with_width(field) for field in [" 320      ", "     3.2D2", "     3.2+2"]},
    "left-justified": with_line(1, "".join(field.ljust(10) for field in LINES[0].split())),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_reads_like_the_clean_cards(text):
    assert parse_deck(text, cards=True).beam == CLEAN


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (with_width("     3 20."), 1, "B, columns 41-50"),
        (with_width("         -"), 1, "not one number"),
        (with_width("         ."), 1, "not one number"),
        (with_width("     320,5"), 1, "comma"),
        (with_width("          "), 1, "B = 0 must be above zero"),
        (with_line(2, "530.,430.,14."), 2, "comma"),
        (with_line(1, " " + LINES[0]), 1, "shifted"),
        (with_line(8, LINES[7][:20] + " " + LINES[7][20:]), 8, "shifted"),
        (with_line(2, LINES[1][:30] + "       210000.      " + LINES[1][50:]), 2, "shifted"),
        (with_line(8, LINES[7].replace(" ", "\t")), 8, "tab"),
        (with_line(8, LINES[7].replace(" 0.62", "-0.62")), 8, "TB(2,2) = -0.62"),
        (with_line(3, LINES[2].replace("    2", "  2.5", 1)), 3, "whole number"),
        ("\n".join(LINES[:-1]), 108, "before EPSBN is complete"),
        ("My beam\n" + CARDS, 110, "no title"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_refused(text, line, words):
    [message] = refusal(text, cards=True).splitlines()
    assert message.startswith(f"deck.nml:{line}: ")
    assert words in message


def test_fields_that_fill_their_columns_are_told_apart():
    full = "1.0000000000002000031.0000000017.000000016.0000000"
    read = parse_deck(with_line(3, full + LINES[2][50:]), cards=True).beam
    assert (read.ndnein, read.na, read.ne, read.dds, read.dsn, read.ds) == (1, 2, 3, 1, 17, 16)


def test_each_kind_of_file_is_recognised_and_the_command_names_its_option(eifler, deck_file):
    assert "leave out --cards" in eifler(deck_file(DECK), "--cards").err
    assert "card file; add --cards" in eifler(CASES / "standard.cards").err
    assert "empty; --template prints one" in eifler(deck_file("")).err


def test_blank_ends_of_the_series_mean_one_beam():
    blank = LINES[2][:15] + " " * 5 + LINES[2][20:30] + " " * 10 + LINES[2][40:]
    assert parse_deck(with_line(3, blank), cards=True).beam_count == 1


def test_input_after_the_last_card_is_refused_and_a_remark_is_not():
    assert "deck.nml:110: 'KBUND = 0.8'" in refusal(CARDS + "KBUND = 0.8\n", cards=True)
    assert parse_deck(CARDS + "run 12, with B = 320\n", cards=True).notes == ()
