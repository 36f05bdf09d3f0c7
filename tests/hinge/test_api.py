"""The Python API."""

import dataclasses
import pickle

import numpy as np
import pytest

import eifler as package
from eifler import DeckError, compute, compute_all, read_deck
from eifler.inputs import tables
from tests.helpers import INPUTS, beam


def test_public_names():
    promised = "Beam CurvePoint Deck DeckError Result compute compute_all parse_deck read_deck"
    assert all(getattr(package, name).__doc__ for name in promised.split())
    assert package.__all__ == promised.split()


def test_results_are_frozen_short_and_picklable():
    result = compute(beam())
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.n = 3
    assert repr(result) == (
        "Result(2 Ø 16, 1982: crack_spacing=132 mm, failure='concrete',"
        " rotation_capacity=0.0708 rad)"
    )
    assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(DeckError("a", "b"))).problems == ("a", "b")


def test_numpy_values_are_welcome():
    assert beam(b=np.float32(320), na=np.int64(2), td=np.array(tables.TD)) == beam()


@pytest.mark.parametrize(
    "call",
    [
        lambda: compute(beam(dsn=20)),
        lambda: compute(read_deck(INPUTS / "lesson.nml")),
        lambda: list(compute_all("deck.nml")),
        lambda: compute_all(beam(dsn=20, dds=1e-9)),
        lambda: read_deck("no such file"),
        lambda: dataclasses.replace(beam(), betz=100),
    ],
)
def test_misuse_raises_the_one_exception(call):
    with pytest.raises(DeckError):
        call()
