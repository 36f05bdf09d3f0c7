"""Each part of a picture lies where the beam or its result says."""

from dataclasses import replace

import pytest

from eifler import compute, compute_all, parse_deck, plot, what_if
from eifler.pictures.beam import beam_chart
from tests.helpers import DECK, beam, solve_all
from tests.pictures.test_pictures import chart_of


def panels(refined=False, **changes):
    [solved] = solve_all(beam(**changes), refined)
    return beam_chart(solved).panels


def drawn(panel, style):
    return [line for line in panel.lines if line.style == style]


def box(line):
    return min(line.x), max(line.x), min(line.y), max(line.y)


def test_the_elevation_has_the_beams_sizes():
    elevation = panels()[0]
    [concrete], [zone], [steel] = (
        drawn(elevation, s) for s in ("concrete", "compression", "steel")
    )
    left, right, bottom, top = box(concrete)
    assert (left, bottom, top) == (-right, 0, 320)
    assert 1875 < right < elevation.x_range[1] == -elevation.x_range[0] < 2200
    assert box(zone) == pytest.approx((-858, 858, 320 - 30.41, 320), abs=0.01)  # 13 × 132 mm
    assert (steel.x[0], *steel.y) == (-steel.x[1], 23, 23)
    assert 1875 < steel.x[1] < right
    cracks = drawn(elevation, "crack")
    assert all(each.y == pytest.approx((0, 320 - 30.41), abs=0.01) for each in cracks)
    widths = [each.look["linewidth"] for each in sorted(cracks, key=lambda each: abs(each.x[0]))]
    assert widths == sorted(widths, reverse=True)
    assert 0.5 < widths[-1] < widths[0] / 2 < 2
    assert elevation.title.startswith("13 cracks in the hinge, 132 mm")  # printed: 15, by fault F5


@pytest.mark.parametrize(
    ("changes", "loads"),
    [
        ({}, [156.25 * i for i in range(-12, 13)]),
        ({"q": 1}, [0]),
        ({"q": 1, "abst": 800}, [-400, 400]),
    ],
)
def test_supports_and_loads_point_at_their_places(changes, loads):
    ink = drawn(panels(refined=True, **changes)[0], "ink")
    wedges = [each for each in ink if len(each.x) == 3]
    tips = sorted((each.y[0], each.x[0]) for each in wedges)
    assert tips == [(0, -1875), (0, 1875), *((320, x) for x in loads)]
    for wedge in wedges:
        left, right, bottom, top = box(wedge)
        assert (left + right) / 2 == pytest.approx(wedge.x[0], abs=10)
        assert 20 < top - bottom < right - left < 100
        assert top == 0 or bottom == 320
    bars = [box(each) for each in ink if len(each.x) == 4]
    assert bars == ([] if changes else [pytest.approx((-1875, 1875, 351, 352), abs=3)])


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({}, [1056, 1320, 1584]),  # third cracks need 484 N/mm², and second ones 142
        ({"ds": 8}, []),
    ],
)
def test_elastic_cracks_stand_where_the_stress_suffices(changes, places):
    hairlines = drawn(panels(**changes)[0], "hairline")
    assert sorted(each.x[0] for each in hairlines) == sorted([*places, *(-x for x in places)])
    assert all(each.y[0] == 0 < each.y[1] < 290 for each in hairlines)


def test_no_crack_lies_beyond_a_support():
    elevation = panels(q=1, bl=900, ds=22, na=3)[0]
    assert max(each.x[0] for each in drawn(elevation, "hairline") + drawn(elevation, "crack")) < 450


@pytest.mark.parametrize("refined", [False, True])
def test_the_element_runs_from_edge_to_edge_around_its_crack(refined):
    *_, slip, bond, stress, strain = along = panels(refined)
    for panel in along[3:]:
        [curve, *_], bands = panel.lines, [(band.start, band.end) for band in panel.bands]
        assert (panel.x_range, bands) == ((-66, 66), [(-40, 40), (0, 0)])  # 2.5 × 16 mm
        assert (curve.x[0], curve.x[-1], list(curve.y)) == (-66, 66, list(curve.y)[::-1])
        assert curve.style == ("curve" if refined else "dots")
    assert [(line.x, line.y) for line in stress.lines[1:]] == [
        ((-66, 66), (y, y)) for y in (530, 430)
    ]
    assert [panel.y_range for panel in (slip, bond, stress)] == [(0, None), (0, None), None]
    top = max(stress.lines[0].y)
    by_eq_3 = 0.2 * (top / 430) ** 14  # in per cent; 1982 reads it off a chord between two marches
    assert max(strain.lines[0].y) == pytest.approx(by_eq_3, rel=1e-6 if refined else 2e-3)
    assert max(slip.lines[0].y) == pytest.approx(0.0123 * (297 - 30.4) / 2, rel=0.02)  # eq. 1


def test_the_guides_stand_at_the_other_pattern_and_at_eurocode():
    steel = {"b": 300, "d": 500, "heiga": 450, "bl": 6000, "betaw": 45.6, "eb": 33000, "na": 3}
    steel |= {"bet02": 500, "betz": 540, "m": None, "epsu": 0.05, "es": 200000}
    curve, *guides, faint = panels(refined=True, **steel)[2].lines
    assert faint.style == "of 1982"
    assert [each.x[0] for each in guides] == pytest.approx([0.0119, 0.0183], abs=5e-5)
    assert {each.y for each in guides} == {(curve.y[0], curve.y[-1])}
    assert not drawn(panels(refined=True, krm=1, **steel)[2], "guide")


def test_a_beam_that_does_not_yield_is_drawn_at_zero_and_one_without_a_result_is_counted():
    study = "&STUDIE DS = 16, 28, 40  BETAW = 31, 25 /"
    chart, results = chart_of(DECK.replace("NA = 2", "NA = 6") + study, True)
    _, line = chart.panels[0].lines
    assert (line.failures[-1], line.y[-1]) == ("no yield", 0)
    assert chart.panels[0].y_range == (0, pytest.approx(1.08 * results[0].rotation_capacity))
    chart, _ = chart_of(DECK + "&STUDIE BETAW = 20, 31, 145 /")
    assert chart.caption == "Not computed: 1 of 3 beams."


def test_cases_go_along_x_last_even_if_they_are_the_most():
    chart, _ = chart_of(DECK + "&FAELLE B = 300, 350, 400  D = 400, 350, 300 /&STUDIE Q = 0, 1 /")
    assert (chart.panels[0].x_label[:2], len(chart.panels[0].lines)) == ("Q:", 3)


def test_of_many_values_some_are_drawn_from_first_to_last():
    chart, _ = chart_of(DECK + "&REIHE BETAW = 30, 39, 1  D = 300, 420, 15 /")
    labels = [line.label for line in chart.panels[0].lines]
    assert labels == [f"D={d}" for d in (300, 315, 345, 360, 375, 405, 420)]
    assert chart.caption == "7 of the 9 values of D are drawn."


def test_a_series_of_sizes_and_numbers_is_one_line_against_per_cent():
    chart, results = chart_of(DECK.replace("NA = 2", "NA = 2, NE = 3, NDNEIN = 1, DSN = 18"))
    _, [capacities], [spacings] = (panel.lines for panel in chart.panels)
    assert capacities.x == pytest.approx([0.423, 0.537, 0.635, 0.806], abs=1e-3)
    assert spacings.y == [results[place].crack_spacing for place in (0, 2, 1, 3)]


def test_the_seven_of_a_beam_stand_in_their_order_within_its_bar():
    left, right = plot(what_if(parse_deck(DECK + "&STUDIE BETAW = 31, 40 /")), refined=False).axes
    names = [tick.get_text() for tick in left.get_yticklabels()]
    assert names == [f"2 Ø 16, BETAW={strength}" for strength in (31, 40)]
    marks = {(x, y) for line in left.lines for x, y in line.get_xydata() if y > 0.5}
    (low, top), (high, bottom) = left.patches[1].get_xy()[[0, 2]]
    assert len(marks) == 7
    assert all(low <= x <= high and 0.5 < top < y < bottom < 1.5 for x, y in marks)
    assert list(right.lines[0].get_xdata()) == [1, 1]


def test_measured_moments_of_very_different_size_get_log_scales():
    small, large = (
        compute(beam(ds=8), refined=False),
        compute(beam(b=900, d=900, bl=9000, ds=28, na=8), refined=False),
    )
    tests = [replace(each, measured_moment=each.failure_moment) for each in (small, large)]
    [wide, _], [narrow, _] = (
        plot(tests, refined=False).axes,
        plot([tests[0], *compute_all(beam(), refined=False)], refined=False).axes,
    )
    assert (wide.get_xscale(), wide.get_yscale(), narrow.get_xscale()) == ("log", "log", "linear")
    assert wide.get_xlim() == wide.get_ylim()
    assert 10 <= wide.get_xlim()[0] < 16.1 < large.failure_moment / 1e6 < wide.get_xlim()[1]
    assert narrow.get_xlim()[0] == 0
