"""Regression against the report. The published values and tolerances are in published.toml."""

from functools import cache

import pytest

from eifler import compute
from eifler.report.comparison import compare
from eifler.report.published import CLAIMS, DATA, Claim
from tests.helpers import beam

rows = cache(compare)


def of(name):
    return [row for row in rows() if row.name == name]


@pytest.mark.parametrize(
    ("name", "source", "tolerance", "standing"),
    [
        ("bild60_spacing", "Bild 60", "2 %", "fitted"),
        ("bild60_one_crack", "Bild 60", "+-0", "independent"),
        ("tafel5_depth", "Tafel 5", "2 %", "independent"),
        ("spacing_by_count", "13.3, Bild 55", "10 %", "independent"),
        ("third_cracks", "13.3, Bild 56", "+-0", "independent"),
        ("bild61_concrete", "15.3, Bild 61", "10 %", "independent"),
        ("crushing_strain", "15.3, Bild 65", "+-0.1", "independent"),
        ("bild65_concrete", "15.3, Bild 65", "above", "independent"),
        ("bild65_steel", "15.3, Bild 65", "below", "independent"),
        ("bild66", "15.3, Bild 66", "below", "independent"),
        ("bild68_steel", "15.3, Bild 68", "above", "independent"),
        ("a11_lower", "Tafel A11", "+-0.1", "independent"),
        ("a11_upper", "Tafel A11", "+-0.1", "independent"),
        ("a12_printed", "Tafel A12", "2 %", "independent"),
    ],
)
def test_published_numbers_that_hold(name, source, tolerance, standing):
    assert (CLAIMS[name].source, CLAIMS[name].rule) == (source, tolerance)
    assert {row.verdict for row in of(name)} == {"fitted" if standing == "fitted" else "agrees"}


def test_known_miss_bild_65_independent_exact_9_cracks_not_11():
    found = [(row.published, row.ours, row.verdict) for row in of("cracks_8")]
    assert found == [(11, 9, "misses"), (1, 1, "agrees"), (1, 1, "agrees")]


@pytest.mark.parametrize(
    ("name", "places"),
    [
        ("bild60_measured", ["10", "16", "20"]),
        ("bild61_smaller", ["8", "12"]),
        ("bild68_concrete", CLAIMS["bild68_concrete"].at),
        ("pullout_stress", ["0.14", "0.13"]),
        ("a12_full", ["16 near 0%"]),
    ],
)
def test_other_misses_stay_misses(name, places):
    assert [row.at for row in of(name) if row.verdict == "misses"] == places


def test_bild_60_measured_spacing_tests_within_21_percent():
    assert all(row.ours == pytest.approx(row.published, rel=0.21) for row in of("bild60_measured"))


def test_bild_56_change_of_spacing_independent_between_25_and_45_mm():
    most, least = CLAIMS["spacing_change"].published
    three_bars, seven_bars = (row.ours for row in of("spacing_change"))
    assert most >= three_bars > seven_bars >= least


def test_bild_61_steel_failure_independent_falls_by_less_than_half():
    [row] = of("bild61_steel")
    assert 1.5 < row.ours < row.published


def test_tafel_5_rotation_fitted_k_tests_lie_between_the_plastic_part_and_the_whole():
    for ds, row in zip(DATA["tafel5"]["ds"], of("tafel5_rotation"), strict=True):
        plastic = compute(beam(ds=ds)).rotation_capacity
        assert 0.75 * row.published < plastic < row.published < row.ours < 1.16 * row.published


@pytest.mark.parametrize(
    ("rule", "ours", "verdict"),
    [
        ({"within": 1}, 101, "agrees"),
        ({"within": 1}, 101.1, "misses"),
        ({"percent": 2, "fitted": True}, 98, "fitted"),
        ({"percent": 2, "fitted": True}, 97, "misses"),
        ({"bound": "below"}, 100, "misses"),
        ({"bound": "above"}, 101, "agrees"),
        ({"within": 1}, float("nan"), "misses"),
    ],
)
def test_verdict(rule, ours, verdict):
    assert Claim("", "", "", [100], **rule).verdict(100, ours) == verdict
