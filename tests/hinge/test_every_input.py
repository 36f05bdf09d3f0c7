"""Whatever inputs a Beam has, now or later, none gets lost on any way through the program."""

from dataclasses import replace

import pytest

from eifler import Beam, DeckError, compute, parse_deck
from eifler.inputs.beam import SCALARS
from eifler.inputs.declare import specs
from tests.helpers import beam
from tools.cards import as_card_file

NEEDS = {"abst": {"q": 1}, "epsu": {"m": None}}
OTHER_VALUES = {"abst": 900, "dsn": 16, "ne": 2, "heiga": 280}


def with_another(name):
    """The standard beam with another value for this input."""
    spec, usual = specs(Beam)[name], getattr(beam(), name) or specs(Beam)[name].example
    value = (usual or 0) + 1 if spec.whole else round(1.1 * (usual or 1), 4)
    return replace(beam(), **NEEDS.get(name, {}) | {name: OTHER_VALUES.get(name, value)})


@pytest.mark.parametrize("name", SCALARS)
def test_the_inside_of_a_hinge_has_each_input_of_its_result(name):
    result = compute(with_another(name), refined=name == "abst")
    rotations = [crack["rotation"] for crack in result.cracks()]
    assert sum(rotations) == pytest.approx(result.rotation_capacity, rel=1e-9)
    assert rotations


@pytest.mark.parametrize("name", SCALARS)
def test_cards_hold_each_input_or_refuse_it(name):
    given = with_another(name)
    try:
        again = parse_deck(as_card_file(given), cards=True).beam
    except DeckError as error:
        again = error
    if isinstance(again, DeckError):
        assert f"no field for {name.upper()}" in str(again) or name == "epsu"  # its M is too long
    else:
        assert getattr(again, name) == getattr(given, name)
