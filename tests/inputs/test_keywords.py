"""A Beam from what Python programs hold: our own results, numpy and pandas."""

from decimal import Decimal

import f90nml
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import fsolve

from eifler import Beam, DeckError, as_rows, compute, compute_all, parse_deck, read_table
from eifler.bond.laws import bond_law
from eifler.bond.statistics import confidence_interval
from eifler.inputs import tables
from tests.helpers import DECK, beam


def test_our_own_results():
    given = beam(m=None, epsu=0.05)
    result = compute(given, refined=False)
    assert Beam(**result.as_dict()["inputs"]) == given
    assert compute(result, refined=True) == compute(given, refined=True)
    assert list(compute_all(compute_all(beam(dsn=18), refined=False), refined=False)) == list(
        compute_all(beam(dsn=18), refined=False)
    )
    with pytest.raises(DeckError, match="both M and EPSU"):
        Beam(**result.as_dict()["inputs"] | {"epsu": 0.06})


@pytest.mark.parametrize(
    "depth",
    [np.array([320.0]), np.array(320), pd.Series([320], index=[7]), Decimal(320)],
    ids=repr,
)
def test_one_number_in_any_wrapping(depth):
    assert repr(beam(d=depth)) == repr(beam())


def test_a_solver_may_call_us():
    [depth] = fsolve(lambda d: compute(beam(d=d), refined=False).effective_depth - 400, [320.0])
    assert depth == pytest.approx(400 + 15 + 8)


def test_tables_from_pandas():
    assert beam(td=pd.DataFrame(tables.TD), va=pd.Series(tables.VA)) == beam()


class Quantity(np.ndarray):
    """An array with a unit, as unyt makes it."""

    units = "cm"


class Labelled:
    """An array that holds another as its data, as xarray does."""

    def __init__(self, data):
        self.data = data

    def to_numpy(self):
        return np.asarray(self.data)


@pytest.mark.parametrize(
    ("changes", "carried"),
    [
        ({"heiga": np.ma.masked}, "a mask"),
        ({"heiga": np.ma.array([290.0], mask=[True])}, "a mask"),
        ({"td": np.ma.masked_less(tables.TD, 1)}, "a mask"),
        ({"heiga": np.array(290.0).view(Quantity)}, "a unit"),
        ({"va": np.array(tables.VA).view(Quantity)}, "a unit"),
        ({"heiga": np.ma.array(np.array([29.0]).view(Quantity))}, "a unit"),
        ({"heiga": Labelled(np.array([29.0]).view(Quantity))}, "a unit"),
        ({"heiga": np.timedelta64(290, "ns")}, "a unit"),
    ],
)
def test_a_mask_or_a_unit_is_never_stripped(changes, carried):
    with pytest.raises(DeckError, match=f"carries {carried}"):
        beam(**changes)


def test_an_array_with_nothing_masked_is_plain():
    assert beam(d=np.ma.array([320.0]), td=np.ma.array(tables.TD)) == beam()


@pytest.mark.parametrize(
    "value", [np.ma.masked, np.array(290.0).view(Quantity)], ids=["mask", "unit"]
)
def test_no_other_way_in_strips_them(value):
    frame, cells = pd.DataFrame(as_rows(beam(), refined=False)), np.empty(1, object)
    cells[0] = value
    calls = [
        lambda: read_table(frame.assign(heiga=cells)),
        lambda: parse_deck(f90nml.reads(DECK).todict() | {"verbund": {"atc": value}}),
        lambda: bond_law(16).measured(value, 0),
        lambda: confidence_interval(value, 1, 5),
    ]
    for call in calls:
        with pytest.raises(DeckError, match=r"a mask|a unit"):
            call()
