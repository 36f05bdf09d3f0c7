"""Decks as people type and save them: each must read like the clean one."""

import codecs
import itertools
import sys

import pytest

from eifler import parse_deck
from eifler.decks.namelist import read_namelist
from eifler.inputs import tables
from tests.helpers import DECK, HARD, beam, edited, refusal

CLEAN = beam(kbund=0.8)
UMLAUTS = "Träger für Übung\n" + edited("B = 320.", "B = 320. ! Breite, größer")

SAME = {
    "UTF-8 BOM": codecs.BOM_UTF8 + DECK.encode(),
    "BOM and then cp1252": codecs.BOM_UTF8 + edited("\n", " ! ü\n").encode("cp1252"),
    "UTF-16 LE": codecs.BOM_UTF16_LE + UMLAUTS.encode("utf-16-le"),
    "UTF-16 BE": codecs.BOM_UTF16_BE + UMLAUTS.encode("utf-16-be"),
    "UTF-32": UMLAUTS.encode("utf-32"),
    "UTF-8": UMLAUTS.encode(),
    "Windows": UMLAUTS.encode("cp1252"),
    "DOS": UMLAUTS.encode("cp850"),
    "DOS byte that is a line end in Latin-1": edited("B = 320.", "B = 320. ! à B=1").encode(
        "cp850"
    ),
    "CRLF": DECK.replace("\n", "\r\n"),
    "CR": UMLAUTS.replace("\n", "\r").encode(),
    "tabs": DECK.replace(" ", "\t"),
    "no final newline": DECK.rstrip(),
    "last line ends in a dash": DECK + "---",
    "Ctrl-Z on its own line": DECK + "\x1a\r\n",
    "Ctrl-Z after the slash": DECK.rstrip() + "\x1a",
    "no-break spaces": DECK.replace(" ", "\xa0").encode(),
    "no-break spaces, Windows": DECK.replace(" ", "\xa0").encode("cp1252"),
    "zero-width space": edited("320.", "3\u200b20."),
    "lower case": DECK.lower(),
    "group order": "&VERBUND KBUND=.8 /\n" + DECK[: DECK.index("&VERBUND")],
    "one line": " ".join(DECK.split()).replace("/ &", "/&"),
    "dollars": DECK.replace("&", "$").replace("/", "$END"),
    "lone dollar": DECK.replace("&", "$").replace("/", "$"),
    "END touches the value": DECK.replace("&", "$").replace("\n/", "$END"),
    "&END": DECK.replace("/", "&end"),
    "slash and &END": DECK.replace("/", "/ &END"),
    "slash, then &END": DECK.replace("/", "/\n&END"),
    "comment after the slash": DECK.replace("/", "/ ! done / &BETON"),
    "# comments": edited("B = 320.", "B = 320.# B = 1\n # D = 2 /"),
    "group in a # comment": "# &VERBUND KBUND=0.1 /\n" + DECK,
    "group in a ! comment": "! &VERBUND KBUND=0.1 /\n" + DECK,
    "trailing commas": edited("B = 320.", "B = 320.,,"),
    "NA=2.0": edited("NA = 2", "NA = 2.0"),
    "null keeps the default": edited("BETAW", "EB=, ALPHAW= BETAW"),
    "value on the next line": edited("B = 320.", "B\n=\n320."),
    **{
        f"B={spelt}": edited("320.", spelt)
        for spelt in [
            "320",
            "+320",
            "3.2D2",
            "3.2e+2",
            "3.2+2",
            "3200.-1",
            "3.2Q2",
            ".32E3",
            "1*320",
        ]
    },
    **{
        f"prose {prose}": f"{prose}\n" + DECK.replace("/\n", f"/\n{prose}\n")
        for prose in [
            "Euler's beam",
            "=====",
            "Title =====",
            "Meier & Sohn",
            "& Sohn",
            "cost in $",
            "$5 each",
            "$M$ against theta",
            "-----",
            "Lastfall 2d",
            "3D",
            "12'",
            '12"',
            "“Beam” 1/2",
            "Beton und Bewehrung",
            "see &BETON below",
            "1983",
        ]
    },
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_reads_like_the_clean_deck(text):
    deck = parse_deck(text)
    assert (deck.beam, deck.notes) == (CLEAN, ())


def with_table(assignments):
    return parse_deck(edited("KBUND = 0.8", assignments), name="deck.nml")


COLUMNS = ", ".join(f"{i / 10}" for i in range(115))
BY_COLUMN = {(i % 23 + 1, i // 23 + 1): i / 10 for i in range(115)}
ZEROS = dict.fromkeys(BY_COLUMN, 0)


@pytest.mark.parametrize(
    ("assignments", "entries"),
    [
        ("TB(3,2)=7.", {(3, 2): 7}),
        ("tb ( 3 , 2 ) = 7.", {(3, 2): 7}),
        ("TB(:,2)=23*1.", {(j, 2): 1 for j in range(1, 24)}),
        ("TB(3,:)=1., 2., 3., 4., 5.", {(3, i): i for i in range(1, 6)}),
        ("TB(3,:)=1.,,3.", {(3, 1): 1, (3, 3): 3}),
        ("TB(3,:)=2*,5.", {(3, 3): 5}),
        ("TB(3,:)=,5.", {(3, 2): 5}),
        ("TB(2:3,4:)=1 2 3 4", {(2, 4): 1, (3, 4): 2, (2, 5): 3, (3, 5): 4}),
        ("TB(22,1)=7.,8.,9.", {(22, 1): 7, (23, 1): 8, (1, 2): 9}),
        ("TB(2,1)=3*7.", {(2, 1): 7, (3, 1): 7, (4, 1): 7}),
        (f"TB={COLUMNS}", BY_COLUMN),
        (f"TB(:,:)={COLUMNS}", BY_COLUMN),
        ("TB=115*0., TB(3,2)=7.", ZEROS | {(3, 2): 7}),
        ("TB(:,1)=1.,2., TB(5,1)=7.", {(1, 1): 1, (2, 1): 2, (5, 1): 7}),
        ("TB(3,:)=1.,2., ! note\n 3.,4.", {(3, i): i for i in range(1, 5)}),
        ("TB(3,:)= ! note\n 1.,2.", {(3, 1): 1, (3, 2): 2}),
        ("TB(3,:)=1.\n ,2.", {(3, 1): 1, (3, 2): 2}),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_table_entries_land_where_fortran_puts_them(assignments, entries):
    expected = tuple(
        tuple(entries.get((j, i), old) for i, old in enumerate(row, 1))
        for j, row in enumerate(tables.TB, 1)
    )
    assert with_table(assignments).beam.tb == expected


@pytest.mark.parametrize(
    ("assignments", "start"),
    [
        ("VA(2)=0.001,0.004", (0, 0.001, 0.004, 0.01)),
        ("VA(:)=0.,0.001, VA(4)=0.02", (0, 0.001, 0.006, 0.02)),
        ("VA(4)=0.02, VA(:)=0.,0.001", (0, 0.001, 0.006, 0.02)),
        ("VA(3)=0.007, VA=0.", (0, 0.002, 0.007, 0.01)),
    ],
)
def test_axis_entries_are_applied_in_order(assignments, start):
    assert with_table(assignments).beam.va == start + tables.VA[4:]


@pytest.mark.parametrize("minus", "−–")
@pytest.mark.parametrize("blank", ["", " "])
def test_typographic_minus_keeps_its_sign(minus, blank):
    deck = parse_deck(f"&BOGEN B=200 H=400 R=600 E=3E4 M=5E7\nN={blank}{minus}3500. /", name="d")
    assert deck.methods[0].n == -3500
    assert deck.notes == ()


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("31.", "70.", "beyond Tafel 7"),
        ("NA = 2", "NA = 2, DDS = 0", "loops for ever"),
        ("NA = 2", "NA = 2, NE = 1", "NE is below NA"),
        ("M = 14.", "M = 40.", "over 30 %"),
        ("3750.", "375.", "twice D"),
    ],
)
def test_doubtful_input_runs_one_beam_with_a_note(old, new, note):
    deck = parse_deck(edited(old, new))
    assert deck.beam_count == 1
    assert note in deck.notes[0]


def test_a_value_after_the_slash_is_refused_even_if_it_looks_like_a_year():
    assert ":6: '50,'" in refusal((HARD / "value-after-slash.nml").read_text())
    assert "'2000'" in refusal(DECK + "&STUDIE BL = 3000, 2500 /\n2000")


@pytest.mark.parametrize("wide", ["utf-16-le", "utf-16-be", "utf-32-le"])
@pytest.mark.parametrize("appended", ["&STEUERUNG Q = 1 /\r\n", "&STEUERUNG Q=1 /\n", "50, 60\r\n"])
def test_input_appended_in_another_encoding_is_refused(wide, appended):
    start = ("\ufeff" + DECK).encode(wide)
    for tail in (appended.encode(), appended.encode("utf-16-be" if "le" in wide else "utf-16-le")):
        assert "another encoding" in refusal(start + tail)


def test_a_chinese_title_in_utf_16_is_no_hidden_input():
    assert "another encoding" in refusal((HARD / "utf16-then-ascii.nml").read_bytes())
    assert parse_deck(("钢筋混凝土梁の並びに関する計算\n" + DECK).encode("utf-16")).beam == CLEAN


@pytest.mark.parametrize(
    ("opening", "piece", "closing"),
    [
        ("&HAMANN ", "EPSB={}*1E-3 ", "/"),
        ("&HAMANN ", "EPSB({})=1E-3 ", "/"),
        ("&VERBUND ", "TB={}*1 ", "/"),
    ],
)
def test_reading_work_follows_the_length_of_the_deck_and_not_of_its_lists(opening, piece, closing):
    def lines_run(number):
        count = itertools.count()

        def tracer(*_):
            next(count)
            return tracer

        before = sys.gettrace()
        sys.settrace(tracer)
        try:
            read_namelist(opening + "".join(piece.format(number(i)) for i in range(900)) + closing)
        finally:
            sys.settrace(before)
        return next(count)

    lines_run(lambda i: 1)  # imports the group
    assert lines_run(lambda i: 115 if "TB" in piece else 100 + i) < 1.5 * lines_run(lambda i: 1)


def test_a_long_run_of_blanks_in_a_title():
    assert parse_deck(DECK + "a" + " " * 900_000 + "b").beam == CLEAN


def test_an_odd_number_of_whole_values_cannot_be_decimal_commas():
    assert "decimal comma" not in refusal(edited("KBUND = 0.8", "KBUND = 1,2,3"))


def test_a_group_opened_by_a_dollar_ends_the_one_before_on_its_line():
    message = refusal(edited("BETAW = 31.\n/\n&BEWEHRUNG", "BETAW = 31. $BEWEHRUNG"))
    assert (len(message.splitlines()), "&BETON" in message) == (1, True)
