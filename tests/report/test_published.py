"""Regression against the report. The published values and tolerances are in published.toml."""

from functools import cache

import pytest

from eifler import compute
from eifler.report.beams import TAFEL_5
from eifler.report.comparison import as_csv, compare, tally
from eifler.report.published import CLAIMS, DATA, KINDS, Claim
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
        ("bild61_steel", "15.3, Bild 61", "10 %", "independent"),
        ("steel_failure_limit", "15.3", "10 %", "independent"),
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
        ("bild61_smaller", ["12"]),
        ("bild67_concrete", [""]),
        ("section16", ["10", "16", "22", "26"]),
        ("spacing_change", ["7"]),
        ("tafel5_rotation", ["2.22", "2.21"]),
        ("pullout_slip", [""]),
        ("pullout_length", [""]),
        ("grassl plastic rotation", [""]),
        ("johansson-16 crack spacing", [""]),
        ("a12_full", ["16 near 0%"]),
    ],
)
def test_other_misses_stay_misses(name, places):
    assert [row.at for row in of(name) if row.verdict == "misses"] == places


def test_bild_60_measured_spacing_tests_within_21_percent():
    assert all(row.ours == pytest.approx(row.published, rel=0.21) for row in of("bild60_measured"))


def test_every_row_is_counted_once_under_its_kind():
    assert sum(tally(rows(), kind)[0] for kind in KINDS) == len(rows())
    assert next(as_csv(rows())).strip().endswith(",verdict,note,kind")
    assert all(len(c.published) in (0, len(c.at)) for c in CLAIMS.values())
    assert all(c.published for c in CLAIMS.values() if c.rule)


def test_what_cannot_be_compared_is_not_scored():
    assert {row.verdict for row in of("bild68_concrete") + of("bild68_element")} == {"not scored"}


def test_a_second_reading_says_so():
    assert all("SECOND READING" in row.cells()["note"] for row in of("bild61_steel"))


def test_a_given_k_equal_to_the_listings_changes_nothing():
    result = compute(
        beam(ds=28), refined=False
    )  # its zone is so deep that the listing keeps K at 0.05
    test = TAFEL_5[0]._replace(ds=28, spacing=result.crack_spacing)
    assert test.rotation_with(0.05) == result.rotation_with_elastic
    assert test.rotation_with(0.03) < test.rotation_with(0.05) < test.rotation_with(0.1)


def test_tafel_5_rotation_fitted_k_tests_lie_between_the_plastic_part_and_the_whole():
    for ds, row in zip(DATA["tafel5"]["ds"], of("tafel5_rotation"), strict=True):
        plastic = compute(beam(ds=ds), refined=False).rotation_capacity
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
        ({}, 100, "not scored"),
    ],
)
def test_verdict(rule, ours, verdict):
    assert Claim("", "", "", "", [100], **rule).verdict(100, ours) == verdict


def test_the_power_law_meets_bild_60_within_6_percent_and_bild_65_exactly():
    spacings, cracks = of("bild60_power_law"), of("cracks_8_power_law")
    assert [row.ours for row in spacings] == pytest.approx(
        CLAIMS["bild60_spacing"].published, rel=0.06
    )
    assert [row.ours for row in cracks] == [11, 1, 1]
    assert {row.verdict for row in spacings + cracks} == {"not scored"}
