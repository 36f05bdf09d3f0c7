"""Decks that must be refused, with the line and the cause."""

import tracemalloc

import pytest

from eifler import Beam, DeckError, parse_deck
from eifler.inputs import tables
from tests.helpers import CASES, DECK, beam, edited, refusal

B, BETAW, M, NA, BOND = "B = 320.", "BETAW = 31.", "M = 14.", "NA = 2", "KBUND = 0.8"


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        (BETAW, BETAW + " ALPHAW=0,702", 7, "write 0.702"),
        (BETAW, "BETAW = 31,5", 7, "write 31.5"),
        (BETAW, BETAW + " EB=3,0E4", 7, "write 3.0E4"),
        (BOND, "TB(3,2)=0,702", 17, "write 0.702"),
        (BOND, "E=1,5, 2,5", 17, "decimal comma"),
        (BOND, "E=0, 0,008, 0,016", 17, "write 0.008"),
        (B, "B=320.; HEIGA=290", 2, "';'"),
        (B, "B=320-20", 2, "B: '320-20' is not a number"),
        (B, "B=320/2, HEIGA=290", 2, "cannot divide"),
        (B, "B=320 / 2", 2, "cannot divide"),
        (BETAW, "BETAW=31. N/mm2, EB=30000", 7, "goes after '!'"),
        (B, "B=320mm", 2, "goes after '!'"),
        (B, "B=0.32 m", 2, "goes after '!'"),
        (M, M + " ES=210 000.", 12, "ES takes one value"),
        (B, "B=1.000.000", 2, "not a number"),
        (B, "B=2*160.", 2, "B takes one value"),
        *(
            (B, f"B={word}", 2, "not a number")
            for word in ["1_000", "1.0_8", "T", "- 3.", "３２０"]
        ),
        (NA, "NA=2.5", 14, "whole number"),
        *((B, f"B={word}", 2, "not a finite number") for word in ["NaN", "-Inf", "1.E999"]),
        (B, "B=,", 2, "B (width) is missing"),
        (BOND, "E=2* 3.", 17, "remove the blank"),
        (BOND, "E=0*3.", 17, "not a number"),
        (B, "B 320.", 2, "'=' is missing after 'B'"),
        ("D = 320.", "D 320.", 3, "'=' is missing after 'D'"),
        (B, "B=320.HEIGA=290", 2, "before the next name"),
        (B, "B=“320”", 2, "U+201C"),
        (B, "B='320", 2, "U+0027"),
        (B, "B=320. &", 2, "does not continue a line"),
        (B, B + "\nC B=200.", 3, "use '!'"),
        *(
            (BETAW, f"{BETAW} EB = {x}", 7, "placeholder")
            for x in ["${EB}", "$EB", "$(EB)", "{{EB}}"]
        ),
        ("3750.\n/", "3750.\n &", 5, "'&' does not close &BALKEN"),
        ("0.8\n/", "0.8 & ! end", 17, "'&' does not close &VERBUND"),
        (BOND, "0.8", 17, "no name before it"),
        ("3750.\n/", "3750.", 1, "&BALKEN is not closed"),
        ("0.8\n/", "0.8", 16, "&VERBUND is not closed"),
        ("0.8\n/", "0.8\n/ the end", 18, "follows the end"),
        ("0.8\n/", "0.8\n/\nKBUNDR = 0.5", 19, "outside any group"),
        ("0.8\n/", "0.8\n/\n1., 2., 3. /", 19, "outside any group"),
        ("0.8\n/", "0.8\n/\nC &STEUERUNG Q=1 /", 19, "does not open a group"),
        ("0.8\n/", "0.8\n/\nSTEUERUNG Q=1 /", 19, "start the line with &STEUERUNG"),
        ("0.8\n/", "0.8\n/\n& STEUERUNG Q=1 /", 19, "start the line with &STEUERUNG"),
        ("0.8\n/", "0.8\n/\n&VERBUND ATC=2 /", 19, "repeated (first in line 16)"),
        ("&VERBUND", "&VERBUNT", 16, "did you mean &VERBUND?"),
        ("BET02", "BETO2", 10, "did you mean BET02?"),
        ("KBUND", "KBUNT", 17, "did you mean KBUND?"),
        (BOND, "EB = 30000", 17, "EB belongs in &BETON"),
        (BOND, "SIGP = 30", 17, "SIGP belongs in &MOSER"),
        (BETAW, "FCK = 30", 7, "1.2 (FCK + 8)"),
        (BETAW, "f_cm = 38", 7, "1.2 FCM"),
        ("BET02", "FYK", 10, "as BET02"),
        ("BETZ", "FTK", 11, "as BETZ"),
        (M, "AGT = 5", 12, "as EPSU"),
        ("530.", "1.08", 11, "is a ratio"),
        *((B, f"{B} {name}=300", 2, "for a flange") for name in ("B0", "BEFF", "HF", "BW")),
        (NA, NA + " AS2=402", 14, "no compression steel"),
        (NA, NA + " DS2=16", 14, "as many bars of one size, with the same area"),
        ("DS = 16.", "DS = 20, 16, 20", 13, "as many bars of one size, with the same area"),
        (NA, "NA = 6.67", 14, "for a mesh"),
        (M, M + " SIGRAN=0", 12, "never used"),
        (BOND, "VA(3:1:-1)=1.", 17, "no stride"),
        (BOND, "TB(1:4:2,1:2)=1.", 17, "no stride"),
        *((BOND, f"VA({i})=1.", 17, "VA(1:23)") for i in (0, 24, -1, 999999999)),
        (BOND, "TB(3)=1.", 17, "TB(1:23,1:5)"),
        (BOND, "TB(3,:)=6*1.", 17, "6 values for 5 places"),
        (BOND, "VA(23)=3., 4.", 17, "VA(1:23)"),
        (BOND, "TB(1,:)=5000*0.", 17, "5000 values"),
        (B, "B(1)=320.", 2, "no subscript"),
        (B, "", 1, "B (width) is missing from &BALKEN"),
        (M, M + " EPSU=0.04", 12, "both M and EPSU"),
        (B, "B=0", 2, "above zero"),
        (B, "B=−320", 2, "above zero"),
        ("530.", "430.", 11, "above BET02"),
        (B, B + " HEIGA=320", 2, "below D"),
        (B, B + " HEIGA=29.7", 2, "in mm"),
        (NA, NA + " DSN=14", 14, "below DS"),
        (NA, NA + " DSN=20 DDS=0", 14, "never gets"),
        (NA, NA + " DSN=20 DDS=-2", 14, "never gets"),
        (NA, NA + " DSN=20 DDS=1E-30", 14, "never gets"),
        (NA, "NA=600", 14, "more area than"),
        (NA, "NA=-2", 14, "not be negative"),
        (BOND, "ATC=2\nVA(5)=0.01", 18, "VA(5) = 0.01 must rise"),
        (BETAW, BETAW + " RO(3)=0.4", 7, "RO(3) = 0.4 must rise"),
        (BETAW, BETAW + " BW(3)=20", 7, "BW(3) = 20 must rise"),
        (BETAW, BETAW + " EPSBN(8,1)=0.00655", 7, "per mille"),
        (BETAW, BETAW + " EPSBN(9,1)=49.4", 7, "0.494 or 494"),
        (BOND, "TC(4,:)=1.,\n−2.", 18, "TC(4,2) = -2 must not be negative"),
        (BOND, "KBUNDR=-1", 17, "not be negative"),
        (B, "B=0.32", 2, "give it in mm. If this is m, write 320"),
        (BETAW, BETAW + " EB=30", 7, "in N/mm2. If this is kN/mm2, write 30000"),
        (BETAW, "BETAW=310", 7, "in N/mm2. If this is kp/cm2, write 30.4"),
        (M, "EPSU=40", 12, "If this is per mille, write 0.04"),
        (M, "EPSU=4", 12, "If this is per cent, write 0.04"),
        (M, "EPSU=0.003", 12, "must be above"),
        (NA, NA + " DELMUE=0.13", 14, "not per cent"),
        ("0.8\n/", "0.8\n/ &STEUERUNG Q=2 /", 18, "0 or 1"),
    ],
)
def test_one_mistake_gives_one_line(old, new, line, words):
    [message] = refusal(edited(old, new)).splitlines()
    assert message.startswith(f"deck.nml:{line}: ")
    assert words in message


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"just a title\n", "no namelist group"),
        (DECK.encode("utf-16-le"), "UTF-16 without"),
        (DECK.encode("utf-16")[:-1], "damaged"),
        (edited(M, "").encode(), "M (exponent of the steel law) or EPSU"),
        ((CASES / "standard.cards").read_bytes(), "a 1982 card file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_whole_file(content, words):
    [message] = refusal(content).splitlines()
    assert message.startswith("deck.nml")
    assert words in message


def test_all_errors_come_in_one_run_in_line_order():
    text = edited(B, "B=0.32").replace("31.", "31,5").replace("BET02", "BETO2").replace("0.8", "x")
    assert [line.split(":")[1] for line in refusal(text).splitlines()] == ["2", "7", "10", "17"]


@pytest.mark.parametrize("mistake", ["KBUND=x{}\n", "X{}=1\n", "TB({},1)=-1\n"])
def test_very_many_errors_are_cut_short(mistake):
    lines = refusal(edited(BOND, "".join(mistake.format(i) for i in range(1, 24)))).splitlines()
    assert len(lines) == 21
    assert "there are more" in lines[-1]


def test_size_limit_is_exact():
    largest = DECK + "!" * (1_000_000 - len(DECK))
    assert parse_deck(largest.encode()).beam_count == 1
    assert "1 MB" in refusal(largest.encode() + b"!")


def values(count):
    return " ".join(f"{300 + i / 100}" for i in range(count))


def test_beam_limit_is_exact():
    assert parse_deck(DECK + f"&STUDIE B={values(1000)} D={values(1000)} /").beam_count == 10**6
    assert "1,000,000 beams" in refusal(DECK + f"&STUDIE B={values(1000)} D={values(1001)} /")


@pytest.mark.parametrize(
    "text",
    [
        edited(BOND, "VA=999999999*0."),
        edited(BOND, "VA(1)=0., VA(999999999)=1."),
        DECK + "&STUDIE B=999999999*300 /",
        DECK + f"&STUDIE B={values(400)} D={values(400)} BL={values(400)} /",
        edited(NA, "NA=2 DSN=28 DDS=1E-9"),
        edited(NA, "NA=2 NE=999999 NDNEIN=1") + f"&STUDIE B=1E5 D={values(600)} /",
    ],
    ids=range(6),
)
def test_huge_requests_are_refused_in_little_memory(text):
    tracemalloc.start()
    try:
        message = refusal(text)
        assert tracemalloc.get_traced_memory()[1] < 5e6
    finally:
        tracemalloc.stop()
    assert "1,000,000 beams" in message or "VA(1:23)" in message


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"b": 0.32}, "in mm"),
        ({"b": None}, "missing"),
        ({"b": "320"}, "must be a number"),
        ({"b": float("nan")}, "finite"),
        ({"b": 10**400}, "too large"),
        ({"na": True}, "must be a number"),
        ({"betz": 400}, "above BET02"),
        ({"fck": 30}, "mean cube strength"),
        ({"beto2": 430}, "BET02"),
        ({"B": 320}, "in Python it is b"),
        ({"va": [0, 1]}, "23 entries"),
        ({"tb": 3}, "23 entries"),
        ({"tb": [*tables.TB[:22], [1, 2]]}, "5 entries"),
    ],
)
def test_keywords_get_the_same_checks(changes, words):
    with pytest.raises(DeckError, match=words):
        beam(**changes)


def test_missing_keywords_are_all_named():
    with pytest.raises(DeckError) as caught:
        Beam(b=320, m=14)
    assert len(caught.value.problems) == 7
