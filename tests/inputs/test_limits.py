"""Where each refusal and each note on the input begins."""

import json
from dataclasses import FrozenInstanceError

import pytest

from eifler import Beam, DeckError, compute, parse_deck
from eifler.inputs import tables
from eifler.inputs.checks import advice_on
from eifler.inputs.declare import specs
from eifler.sheets.measured import Measured
from tests.helpers import DECK, ROOT, beam, edited, refusal


def test_the_ranges_and_defaults_are_the_released_ones():
    """A narrower range would refuse a stored deck, and another default would change its result."""
    released = json.loads((ROOT / "tests/released/v1-a7b9fbc/declared.json").read_text())
    for name, stored in released.items():
        s = (specs(Beam) | specs(Measured))[name]
        default = None if s.required or s.shape else s.default
        assert [s.low, s.high, s.or_zero, s.whole, s.rising, s.example, default] == stored, name


def tafel_7(row, column, value):
    changed = [list(each) for each in tables.EPSBN]
    changed[row - 1][column - 1] = value
    return {"epsbn": changed}


@pytest.mark.parametrize(
    ("words", "refused", "taken"),
    [
        ("must be above BET02", {"betz": 430}, {"betz": 430.1}),
        ("must be above 0.004524", {"m": None, "epsu": 0.00452}, {"m": None, "epsu": 0.00453}),
        ("must be below D", {"heiga": 320}, {"heiga": 319.9}),
        ("under a fifth", {"heiga": 63.9}, {"heiga": 64}),
        ("no room", {"d": 44, "ds": 29, "b": 3000}, {"d": 45, "ds": 29, "b": 3000}),
        ("more area", {"na": 510}, {"na": 509}),
        ("more area", {"b": 40, "d": 60, "ds": 40}, {"b": 40, "d": 60, "ds": 40, "na": 1}),
        ("is below DS", {"dsn": 15.9}, {"dsn": 16}),
        ("never gets", {"dsn": 18, "dds": 0}, {"dsn": 16, "dds": 0}),
        ("below the span", {"q": 1, "abst": 3750}, {"q": 1, "abst": 3749}),
        ("modulus of steel", {"eb": 190_000}, {"eb": 100_000}),
        ("modulus of steel", {"eb": 210_000}, {"eb": 2000}),
        ("is a ratio", {"betz": 1}, {}),
        ("is a ratio", {"betz": 1.99}, {}),
        (r"EPSBN\(9,1\) = 0.099 is k_a", tafel_7(9, 1, 0.099), tafel_7(9, 1, 0.1)),
        (r"EPSBN\(9,2\) = 1 is k_a", tafel_7(9, 2, 1), tafel_7(9, 2, 0.999)),
        (r"EPSBN\(9,3\) = 99.9 is k_a", tafel_7(9, 3, 99.9), tafel_7(9, 3, 100)),
        (r"EPSBN\(9,3\) = 1000 is k_a", tafel_7(9, 3, 1000), tafel_7(9, 3, 999)),
        (r"EPSBN\(2,1\) = 0.049 is outside", tafel_7(2, 1, 0.049), tafel_7(2, 1, 0.05)),
        (r"EPSBN\(8,3\) = 50.1 is outside", tafel_7(8, 3, 50.1), tafel_7(8, 3, 50)),
        (r"RO\(8\) = 0.99 must reach", {"ro": (*tables.RO[:7], 0.99, 1)}, {}),
        (r"RO\(8\) = 1 must rise above RO\(7\) = 1", {"ro": (*tables.RO[:6], 1, 1, 1)}, {}),
        (r"RO\(2\) = 0 must rise above RO\(1\)", {"ro": (0, 0, *tables.RO[2:])}, {}),
        (r"E\(3\) = 0.008 must rise above E\(2\)", {"e": (0, 0.008, 0.008, 0.02, 0.05)}, {}),
    ],
)
def test_a_refusal_begins_where_it_should(words, refused, taken):
    with pytest.raises(DeckError, match=words):
        beam(**refused)
    assert beam(**taken).bl == 3750


@pytest.mark.parametrize(
    ("words", "noted", "plain"),
    [
        ("beyond Tafel 7 (14.2 to 62.5", {"betaw": 14.1}, {"betaw": 14.2}),
        ("beyond Tafel 7", {"betaw": 62.6}, {"betaw": 62.5}),
        ("starts above zero", {"va": (0.001, *tables.VA[1:])}, {}),
        ("starts above zero", {"e": (0.001, *tables.E[1:])}, {}),
        ("starts above zero", {"ro": (0.1, *tables.RO[1:])}, {}),
        ("over 30 % before", {"m": 24.0}, {"m": 23.9}),  # 0.002 (530/430)^m = 0.3
        ("only 1.99 %", {"m": None, "epsu": 0.0199}, {"m": None, "epsu": 0.02}),
        ("sets ATC to 0", {"kbund": 0.5}, {"kbund": 0.51}),
        ("sets ATC to 0", {"kbund": 0.5}, {"kbund": 0.5, "atc": 0}),
        ("loops for ever", {"dds": 0}, {"dds": 0.01}),
        ("NE is below NA", {"ne": 1}, {"ne": 2}),
        ("passes DSN", {"dsn": 17.99}, {"dsn": 18}),
        ("passes NE", {"ne": 3, "ndnein": 2}, {"ne": 4, "ndnein": 2}),
        ("under twice D", {"bl": 639}, {"bl": 640}),
        ("over 60 times", {"bl": 19_201}, {"bl": 19_200}),
        ("sticking out", {"heiga": 312.1}, {"heiga": 312}),
        ("EPSU is over 30", {"m": None, "epsu": 0.301}, {"m": None, "epsu": 0.3}),
        ("ES is far", {"es": 149_999}, {"es": 150_000}),
        ("ES is far", {"es": 250_001}, {"es": 250_000}),
        ("over a fifth", {"betbz": 6.21}, {"betbz": 6.2}),
        ("ALPHAW is above 1", {"alphaw": 1.01}, {"alphaw": 1}),
        ("is above 2", {"kbundr": 2.01}, {"kbund": 2}),
    ],
)
def test_a_note_begins_where_it_should(words, noted, plain):
    found = [any(words in note for note in advice_on(beam(**each))) for each in (noted, plain)]
    assert found == [True, False]


@pytest.mark.parametrize(
    ("changes", "own"),
    [
        ({"bw": (14, 22.4, 62.5)}, True),
        ({"ro": (0, 0.4, *tables.RO[2:])}, True),
        (tafel_7(8, 1, 6), True),
        ({"te": tables.TD}, True),
        (tafel_7(9, 1, 494), False),
        ({"ro": (*tables.RO[:8], 1.5)}, False),
    ],
)
def test_own_tables_are_those_that_change_a_value(changes, own):
    result = compute(beam(**changes), refined=False)
    assert result.own_tables == own
    assert own or result.curve == compute(beam(), refined=False).curve


@pytest.mark.parametrize(
    ("old", "new", "mend"),
    [
        ("B = 320.", "B = 0.32", "If this is m, write 320"),
        ("B = 320.", "B = 32", "If this is cm, write 320"),
        ("BETAW = 31.", "BETAW = 310", "If this is kp/cm2, write 30.4"),
        ("M = 14.", "EPSU = 5", "If this is per cent, write 0.05"),
        ("M = 14.", "EPSU = 60", "If this is per mille, write 0.06"),
    ],
)
def test_a_slip_of_unit_is_named(old, new, mend):
    assert mend in refusal(edited(old, new))


def test_cases_count_once_towards_the_limit_on_beams():
    cases = "&FAELLE B = 2000*300  D = 2000*400  BL = 2000*4000 /"
    assert parse_deck(DECK + cases).beam_count == 2000
    assert "limit" in refusal(DECK + cases + "&REIHE BETAW = 20, 70, 0.1 /")


def test_a_beam_and_a_deck_are_frozen():
    for each in (beam(), parse_deck(DECK)):
        with pytest.raises(FrozenInstanceError):
            each.notes = ()
