"""Setting one value in a deck's text."""

from dataclasses import replace

import pytest

from eifler import parse_deck
from eifler.decks.edit import with_value

REST = "&BETON BETAW = 31 /\n&BEWEHRUNG BET02 = 430, BETZ = 530, M = 14, DS = 16, NA = 2 /"


@pytest.mark.parametrize(
    "group",
    [
        "&BALKEN B = 320, D = 320, BL = 3750 /",
        "$balken\r\n b=3.2e2 d=320 bl=3750 $end",
        "&BALKEN B = 320, B = 320, D = 320, BL = 3750 / ! B = 7",
        "&BALKEN B = ! wide\n 320 ! B = 7\n D = 320, BL = 3750 /",
        "\ufeffA title\n&BALKEN HEIGA=B=1*320,D=320,BL=3750/",
        "&BALKEN B = 320, D = 320, BL = 3750, HEIGA = , / &VERBUND /",
        "&BALKEN B = 320, D = 320, BL = 3750 /\n&VERBUND ! none\n TD(4,1) = 1.9 /",
    ],
)
@pytest.mark.parametrize(("name", "value"), [("b", 400), ("heiga", 280.5), ("atc", 1e-5)])
def test_only_that_value_changes(group, name, value):
    text = f"{group}\n{REST}"
    edited = with_value(text, name, value)
    assert parse_deck(edited).beam == replace(parse_deck(text).beam, **{name: value})
    assert edited.count("!") == text.count("!")
