"""Part A: bond laws, the long pull-out test, and the statistics."""

from math import pi, sin, tanh

import numpy as np
import pytest
from scipy import integrate, stats

from eifler import DeckError
from eifler.bond.laws import BOTTOM_CAST, TESTED_SLIPS, bond_law
from eifler.bond.pullout import Auszieh
from eifler.bond.statistics import confidence_interval, normality_distance, sums_of_squares
from eifler.inputs import tables
from eifler.report.bond_numbers import tanh_error
from eifler.report.published import DATA
from tests.refined.plain_solution import lookup


@pytest.mark.parametrize(
    ("law", "slip", "strain", "stress"),
    [
        (bond_law(10), 0.1, 0.008, 3.8),
        (bond_law(10, near_crack=True), 1.0, 0.024, 3.6),
        (bond_law(16), 0.25, 0.004, (6.7 + 7.6 + 5.3 + 6.5) / 4),
        (bond_law(16, near_crack=True), 0.5, 0, 0),
        (bond_law(16, top_cast=True), 0.1, 0, 2.4),
        (bond_law(16, top_cast=True), 2.25, 0.024, 5.2),
    ],
)
def test_measured_laws_are_tafel_a9_and_a10(law, slip, strain, stress):
    assert law.measured(slip, strain) == pytest.approx(stress)


def test_no_table_entry_rounds_below_zero():
    points = [(slip, strain) for slip in TESTED_SLIPS for strain in tables.E[:4]]
    assert min(law.measured(*point) for law in BOTTOM_CAST for point in points) == 0


TAFEL_3 = {  # a, b and c at a plastic strain e; v_Grenz at 0, 0.8, 1.6 and 2.4 %
    bond_law(10): (
        lambda e: (9.96 - 200 * e, 2.64 - 29 * e, 0.41 + 0.37 * sin(pi * e / 0.04)),
        [1.2, 1.6, 1.6, 1.6],
    ),
    bond_law(16): (lambda e: (9.69 - 110 * e, 3.31 - 88.6 * e, 0.8), [1.2, 0.8, 1.8, 2]),
    bond_law(10, near_crack=True): (
        lambda e: (3.35 + 17.1 * e, 0.04 / (0.0035 + e), 0.79 - 9.21 * e),
        [0.2, 0.4, 0.8, 1],
    ),
    bond_law(16, near_crack=True): (
        lambda e: (3.58 - 4.69 * e, 0.05 / (0.0025 + e), 0.834 - 9.3 * e),
        [0.1, 0.4, 0.4, 0.8],
    ),
    bond_law(16, top_cast=True): (
        {0: (4.35, 2.7, 0.61), 0.024: (5.5, 0.94, 0.67)}.get,
        [0.8, None, None, 2.5],
    ),
}


@pytest.mark.parametrize("law", TAFEL_3, ids=repr)
def test_every_entry_of_tafel_3(law):
    coefficients, limits = TAFEL_3[law]
    for strain, limit in zip([0, 0.008, 0.016, 0.024], limits, strict=True):
        if limit:
            a, b, c = coefficients(strain)
            assert law.slip_limit(strain) == limit
            assert law.tanh(0.05, strain) == pytest.approx(a * tanh(b * 0.05**c))


def test_tanh_laws_are_tafel_3():
    assert bond_law(16).tanh(0.5, 0.016) == pytest.approx(7.93 * tanh(1.8924 * 0.5**0.8))
    assert bond_law(16, top_cast=True).tanh(1, 0.024) == pytest.approx(5.5 * tanh(0.94))
    errors = [tanh_error(law, strain) for law in BOTTOM_CAST for strain in law.strains]
    assert (min(errors), max(errors)) == pytest.approx((0.15, 0.99), abs=0.01)


@pytest.mark.parametrize(
    "call",
    [
        lambda: bond_law(16).tanh(0.9, 0.008),
        lambda: bond_law(16).tanh(0.9, 0.012),
        lambda: bond_law(16).tanh(-0.1, 0),
        lambda: bond_law(16).measured(2.6, 0),
        lambda: bond_law(16).measured(1, 0.03),
        lambda: bond_law(16, top_cast=True).tanh(0.1, 0.008),
        lambda: bond_law(10, top_cast=True),
        lambda: bond_law(12),
        lambda: confidence_interval(1, 1, 1),
        lambda: normality_distance([2, 2, 2]),
    ],
)
def test_beyond_the_limits_of_validity(call):
    with pytest.raises(DeckError):
        call()


def test_pull_out_converges_to_an_independent_integration():
    def rates(position, state):
        slip, stress = state
        plastic = 0.002 * (stress / 417) ** 11.9 if stress >= 300 else 0
        table = tables.TE if position > 450 - 4.5 * 16 else tables.TD
        bond = lookup(tables.VA, tables.E, table, slip, plastic) * 28.7 / 30
        return stress / 210000 + plastic, 4 * bond / 16

    slip, stress = integrate.solve_ivp(rates, (0, 450), [0.03, 0], max_step=0.5, rtol=1e-8).y[:, -1]
    test = Auszieh(v0=0.03, nint=5000).compute()
    assert (test.slip, test.steel_stress) == pytest.approx((slip, stress), rel=0.005)
    assert (test.rupture_position, test.warnings) == (None, ())


def test_the_border_interval_averages_both_laws():
    inside, border, beside = (p.bond_stress for p in Auszieh(betz=700).compute().curve[36:39])
    assert (inside, beside) == pytest.approx((6.8 * 28.7 / 30, 1.8 * 28.7 / 30))
    assert border == pytest.approx((inside + beside) / 2)


def test_the_march_ends_where_the_bar_breaks():
    broken, stronger = Auszieh().compute(), Auszieh(betz=700).compute()
    held = tuple(point for point in stronger.curve if point.steel_stress < 533)
    assert broken.curve[:-1] == held
    assert broken.rupture_position == broken.curve[-1].position == held[-1].position + 10 < 450
    assert broken.steel_stress == 533
    assert broken.plastic_strain == pytest.approx(0.002 * (533 / 417) ** 11.9)
    assert "not reproduced" in broken.warnings[0]


def test_bars_up_to_12_mm_take_the_tables_for_10_mm():
    first = [Auszieh(ds=ds, v0=0.1, betaw=30).compute().curve[0].bond_stress for ds in (12, 12.1)]
    stress = Auszieh(v0=0.1, betaw=30).compute().curve[0].steel_stress
    assert stress == pytest.approx(4 * 10 / 16 * bond_law(16).measured(0.1, 0))  # eq. 11
    assert first == pytest.approx([bond_law(ds).measured(0.1, 0) for ds in (10, 16)])


def test_the_pull_out_warns_of_extended_tables_and_refuses_an_overflow():
    assert "extended" in Auszieh(v0=3, lv=50, atc=0).compute().warnings[0]
    assert Auszieh(v0=2.9, lv=50, atc=0).compute().warnings == ()
    assert Auszieh(m=330, betz=2500, lv=5000).compute().slip > 0  # 330 ln(2500/417) = 591
    with pytest.raises(DeckError, match="too steep"):
        Auszieh(m=340, betz=2500, lv=5000)


def test_the_pictures_of_the_pull_out():
    test = Auszieh().compute()
    stress, strain, bond, slip = test.panels()
    bands = [(band.start, band.end) for band in stress.bands]
    assert bands == [(450 - 4.5 * 16, 450), (test.rupture_position,) * 2]
    assert (stress.lines[1].x, stress.lines[1].y) == ((0, 450), (533, 533))
    assert (stress.lines[0].y[-1], slip.lines[0].y[0]) == (533, 0.13)
    assert strain.lines[0].y[-1] == pytest.approx(0.2 * (533 / 417) ** 11.9)
    assert bond.lines[0].y[0] == pytest.approx(bond_law(16).measured(0.13, 0) * 28.7 / 30)
    assert Auszieh(lv=50).compute().panels()[0].bands[0].start == 0


def test_the_sums_of_squares_are_those_of_the_single_values():
    groups = np.array([[1.0, 2, 4], [3, 7, 8], [9, 9.5, 12]])
    between, whole = sums_of_squares(list(groups.mean(1)), list(groups.std(1, ddof=1)), 3)
    assert whole == pytest.approx(((groups - groups.mean()) ** 2).sum())
    assert between / 2 / ((whole - between) / 6) == pytest.approx(stats.f_oneway(*groups).statistic)


@pytest.mark.parametrize("sample", DATA["a12"].values())
def test_statistics_agree_with_scipy(sample):
    mean, deviation = stats.tmean(sample), stats.tstd(sample)
    expected = stats.ks_1samp(sample, stats.norm(mean, deviation).cdf).statistic
    assert normality_distance(sample) == pytest.approx(expected)
    tops = np.arange(1, len(sample) + 1) / len(sample)
    at_tops = max(abs(tops - stats.norm(mean, deviation).cdf(sorted(sample))))
    assert normality_distance(sample, as_printed=True) == pytest.approx(at_tops)
    interval = stats.ttest_1samp(sample, 0).confidence_interval(0.95)
    assert confidence_interval(mean, deviation, len(sample)) == pytest.approx(interval)
