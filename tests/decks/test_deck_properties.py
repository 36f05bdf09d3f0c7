"""Seeded properties of the readers."""

import re
from contextlib import suppress

import f90nml
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from eifler import Beam, DeckError, parse_deck
from eifler.inputs.beam import as_cards
from eifler.inputs.declare import specs
from tests.helpers import CASES, DECK, INPUTS, as_namelist
from tests.strategies import any_beam
from tools.cards import as_card_file
from tools.random_beams import buildable

SAMPLES = [
    ((CASES / "own-tables.nml").read_bytes(), False),
    ((INPUTS / "all-methods.nml").read_bytes(), False),
    ((INPUTS / "study.nml").read_bytes(), False),
    ((CASES / "standard.cards").read_bytes(), True),
]
DAMAGE = [b"", *(bytes([byte]) for byte in b"/&$=,*():!#-.0 \n\t'\xff\x00"), b"E99", b"9" * 500]


@given(any_beam())
def test_a_deck_written_and_read_back_is_unchanged(beam):
    assert parse_deck(as_namelist(beam)).beam == beam


@given(any_beam(), st.data())
def test_what_f90nml_writes_we_read_alike(beam, data):
    """In each of its styles. It holds a table by columns, and its own reading is the reference."""
    namelist = f90nml.Namelist()
    for name, spec in specs(Beam).items():
        value = getattr(beam, name)
        if len(spec.shape) == 2:
            value = list(map(list, zip(*value, strict=True)))
        if getattr(beam, name) != spec.default:
            namelist.setdefault(spec.group.lower(), {})
            namelist[spec.group][name] = list(value) if spec.shape else value
    for option in ("uppercase", "end_comma", "repeat_counter", "index_spacing"):
        setattr(namelist, option, data.draw(st.booleans()))
    namelist.column_width = data.draw(st.sampled_from([20, 72, 1000]))
    namelist.indent = data.draw(st.sampled_from([0, 4, "\t"]))
    # A padded number after a repeat count is refused: FORTRAN reads 2* 4.7 as two nulls and 4.7.
    padded = [] if namelist.repeat_counter else ["25.17g"]
    namelist.float_format = data.draw(st.sampled_from(["", ".17e", ".17E", *padded]))
    text = f"{namelist}\n"

    ours = parse_deck(text).beam
    assert ours == beam
    for group in f90nml.reads(text).values():
        for name, value in group.items():
            assert np.array_equal(np.transpose(value), getattr(ours, name))


def test_cards_written_and_read_back_are_unchanged():
    for beam in buildable(3, 30, varied_bond=True):
        assert as_cards(parse_deck(as_card_file(beam), cards=True).beam) == as_cards(beam)


@given(any_beam(), st.randoms(use_true_random=True))
def test_harmless_respellings_change_nothing(beam, random):
    def number(match):
        value = float(match[0])
        return random.choice([match[0], f"{value:.17E}", f"{value:+.17e}".replace("e", "d")])

    groups = []
    for group in as_namelist(beam).split("/\n")[:-1]:
        opening, *lines = group.splitlines()
        random.shuffle(lines)
        text = opening.replace("&", random.choice("&$")) + " "
        for line in lines:
            name, values = line.split(" = ")
            text += name + random.choice(["=", " =\t", "\xa0=\xa0"])
            text += re.sub(r"[^, ]+", number, values)
            text += random.choice([" ", ", ", "\n", " ! Größe & 'Maß' / B=1\n", ",\n# no\n"])
        text += random.choice(["/", "/\n", "&END\n", "$END\n", "/ &END\n-- Meier & Sohn's --\n"])
        groups.append(random.choice([str.lower, str, str.swapcase])(text))
    random.shuffle(groups)
    text = "".join(groups).replace("\n", random.choice(["\n", "\r\n", "\r"]))
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    assert parse_deck(text.encode(encoding)).beam == beam


def read_or_refuse(data, cards):
    try:
        deck = parse_deck(data, cards=cards, name="deck")
    except DeckError as error:
        problems = error.problems
    else:
        return deck.beam_count > 0 or all(method.compute() for method in deck.methods)
    return 0 < len(problems) <= 21 and all(
        line.startswith("deck") and line.isprintable() and len(line) < 400 for line in problems
    )


@settings(max_examples=300)
@given(st.binary() | st.text().map(lambda text: "&BALKEN " + text), st.booleans())
def test_arbitrary_bytes_give_a_result_or_a_clean_refusal(data, cards):
    assert read_or_refuse(data, cards)


@settings(max_examples=500)
@given(st.sampled_from(SAMPLES), st.randoms(use_true_random=True))
def test_damaged_decks_give_a_result_or_a_clean_refusal(sample, random):
    data, cards = sample
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(data))
        data = data[:at] + random.choice(DAMAGE) + data[at + random.choice([0, 1, 1, 9]) :]
    assert read_or_refuse(data, cards)


def test_losing_any_sign_of_the_syntax_never_changes_the_beam():
    clean = parse_deck(DECK).beam
    for match in re.finditer(r"[^\d.]", DECK):
        with suppress(DeckError):
            assert parse_deck(DECK[: match.start()] + DECK[match.end() :]).beam == clean
