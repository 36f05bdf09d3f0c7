"""The searches and the march, on problems whose answers are known."""

from dataclasses import replace
from math import cos, exp, log, pi

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from eifler.inputs import tables
from eifler.refined.bar import NO_LIMIT, Place, bond_stress, march
from eifler.refined.loading import elongations, load_to_failure
from eifler.refined.search import peak, root
from eifler.report.beams import common
from tests.helpers import beam
from tests.refined.plain_solution import element_table, lookup


def counted(function):
    def call(x, calls):
        calls.append(x)
        return function(x)

    return call


@pytest.mark.parametrize("side", [1, -1])
def test_a_root_is_found_quickly_where_plain_chords_would_creep(side):
    def rising(x):
        return side * (exp(side * x) - 2)

    calls = []
    found = root(counted(rising), calls, (-5, rising(-5)), (5, rising(5)), 1e-9)
    assert found == pytest.approx(side * log(2), abs=1e-8)
    assert len(calls) < 20


@pytest.mark.parametrize("start", [5.5, 8])
def test_a_peak_is_found_in_the_steps_of_a_golden_section(start):
    calls = []
    x, top = peak(counted(cos), calls, 4, (start, cos(start)), 9, 1e-4)
    assert (x, top) == pytest.approx((2 * pi, 1), abs=1e-4)
    assert len(calls) <= 2 + log(5 / 1e-4) / log(1.618)


def test_an_elements_elongations_at_any_stress():
    states = load_to_failure(common(beam()), 132, 1e-4).states
    crack, whole, plastic = np.transpose(element_table(beam(), 132))
    for stress in (425, 470, 515):
        expected = np.interp(stress, crack, whole), np.interp(stress, crack, plastic)
        assert elongations(states, stress) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize("slip_limit", [NO_LIMIT, 0.3])
def test_a_march_agrees_with_scipy(slip_limit):
    def rates(_, state):
        stress, slip, _ = state
        plastic = 0.002 * (stress / 430) ** 14
        bond = lookup(tables.VA, tables.E, tables.TD, slip, plastic) * 31 / 30
        return 4 * bond / 16, stress / 210000 + plastic, plastic

    end = march(common(beam()), None, False, Place(10, 440, 0, 0), 80, slip_limit, 1e-5)
    expected = solve_ivp(rates, (10, end.x), [440, 0, 0], max_step=0.2, rtol=1e-8).y[:, -1]
    assert end[1:] == pytest.approx(expected, rel=5e-4)
    assert end.x == 80 if slip_limit == NO_LIMIT else end.slip == pytest.approx(0.3, rel=2e-5)


@pytest.mark.parametrize("near", [False, True])
def test_the_bond_law_passes_through_every_entry_of_its_table(near):
    hinge = common(beam(betaw=30))
    table = hinge.tc if near else hinge.tb
    steeper = replace(table, ta=(*table.ta[:22], (5.0,) * 5))  # so that the last interval tells
    hinge = replace(hinge, tb=steeper, tc=steeper)
    for slip, row in zip(steeper.va, steeper.ta, strict=True):
        found = [bond_stress(hinge, near, slip, strain) for strain in steeper.e]
        assert found == pytest.approx(row)
