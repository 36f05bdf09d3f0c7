"""A result's notes and further numbers, two loads, and the yardstick of Eurocode 2."""

from dataclasses import replace
from math import sqrt

import numpy as np
import pytest

from eifler import Beam, DeckError, compute, compute_all, parse_deck, printout, read_deck
from eifler.hinge.curves import curve_panel
from eifler.hinge.eurocode import steel_class
from eifler.hinge.ratios import ROTATION, SPACING, compared
from eifler.hinge.results import curve_of
from eifler.inputs import tables
from tests.helpers import CASES, DECK, HARD, INPUTS, beam, edited, shipped, strict_json
from tests.refined import plain_solution

WORKED = read_deck(INPUTS / "own-beam.nml").beam


def test_notes_on_the_input_reach_the_data_and_are_told_once(eifler):
    done = eifler(HARD / "notes-lost.nml", "--format=json")
    [record] = strict_json(done.out)["beams"]
    for words in ("Tafel 7", "point load", "ATC to 0", "deep beam"):
        assert sum(words in note for note in record["notes"]) == done.err.count(words) == 1


def test_in_a_study_each_beam_gets_its_own_notes():
    results = compute_all(parse_deck(DECK + "&STUDIE BETAW = 31, 70  Q = 0, 1 /"), refined=False)
    found = [[words in " ".join(r.notes) for words in ("Tafel 7", "point load")] for r in results]
    assert found == [[False, False], [False, True], [True, False], [True, True]]


def test_a_brittle_steel_gets_a_note_with_its_strain():
    [result] = compute_all(read_deck(HARD / "template-m14-trap.nml"), refined=False)
    assert result.rupture_strain == pytest.approx(540 / 210000 + 0.002 * 1.08**14)
    assert any("0.84 %" in note and "EPSU" in note for note in result.notes)
    assert not any("EPSU" in note for note in compute(beam(m=None, epsu=0.02), refined=False).notes)


def test_further_numbers_are_those_of_the_listings_printout():
    result = compute(beam(), refined=False)  # 60.0 kNm, 526.9 N/mm², 15 - 2 cracks, MP = 48.9 kNm
    assert (round(result.failure_moment / 1e6, 1), round(result.proof_moment / 1e6, 1)) == (
        60,
        48.9,
    )
    assert (round(result.failure_steel_stress, 1), result.hinge_cracks) == (526.9, 13)
    thin = compute(
        beam(ds=8), refined=False
    )  # its one element is the whole hinge: THETA = 0.008072
    assert thin.crack_opening == pytest.approx(0.008072 * (306 - thin.compression_depth), rel=1e-4)


@pytest.mark.parametrize(("refined", "within"), [(False, 0.04), (True, 0.005)])  # 1982 is coarse
@pytest.mark.parametrize("q", [0, 1])
def test_rotation_with_elastic_sums_whole_elements_from_the_proof_stress(refined, within, q):
    result = compute(beam(ds=22, q=q), refined=refined)
    table = plain_solution.element_table(result.inputs, result.crack_spacing)
    places = [abs(i) * result.crack_spacing for i in range(-15, 16)]
    crack, whole, _ = zip(*table, strict=True)
    h, total = result.effective_depth, 0
    for x in places:
        fall, cosine = 4 * (x / 3750) ** 2, 1
        if q and x:  # EITET 168-175; the listing prints a shift of 0.8 h
            apex = 100 / (2 - 100 / h) * (2 * h / x - 1)
            fall, cosine = 2 * max(x - 0.8 * h, 0) / 3750, np.cos(np.arctan(x / (h + apex)))
        if (stress := result.failure_steel_stress * (1 - fall)) >= 430:
            total += np.interp(stress, crack, whole) * cosine
    lever = result.effective_depth - result.compression_depth
    assert result.rotation_with_elastic == pytest.approx(total / lever, rel=within)


@pytest.mark.parametrize("refined", [False, True])
def test_the_moment_of_a_beam_that_does_not_yield(refined):
    [result] = compute_all(read_deck(CASES / "no-yield.nml"), refined=refined)
    k_a = np.interp(result.inputs.betaw, tables.BW, tables.EPSBN[8])
    lever = result.effective_depth - k_a * result.compression_depth  # eq. 55
    force = result.n * np.pi * result.ds**2 / 4 * result.failure_steel_stress
    assert result.failure_moment == pytest.approx(force * lever, rel=1e-5)
    assert result.failure_steel_stress < result.inputs.bet02


@pytest.mark.parametrize(("krm", "last"), [(0, 0.008072), (1, 0.008072 / 0.420)])
def test_the_curve_is_drawn_in_rad_or_per_metre_and_in_knm(krm, last):
    """2 Ø 8 has one element, 420 mm long. The listing prints 16.1 kNm and 0.008072 rad."""
    [line] = curve_panel([("", curve_of(compute(beam(ds=8, krm=krm), refined=False)))]).lines
    assert (line.x[-1], round(line.y[-1], 1)) == (pytest.approx(last, rel=1e-4), 16.1)


@pytest.mark.parametrize(
    ("words", "with_note", "without"),
    [
        ("do not fit", {"b": 107.9, "na": 3}, {"b": 108, "na": 3}),  # 3 × 16 + 2 × 20 + 2 × 10
        ("do not fit", {"b": 94.9, "ds": 25}, {"b": 95, "ds": 25}),
        ("8 to 28 mm", {"ds": 7.9, "na": 8}, {"ds": 8, "na": 8}),
        ("8 to 28 mm", {"ds": 28.1}, {"ds": 28}),
        ("raised above NA", {"ds": 8, "na": 1}, {"ds": 8, "na": 2}),
        ("short of NE", {"na": 7, "ne": 8}, {"na": 6, "ne": 7}),  # 1.48 and 1.27 % of steel
        ("leaves out DSN", {"dds": 0.1, "dsn": 16.2}, {"dds": 2, "dsn": 19}),
        ("only one crack", {"ds": 8}, {"ds": 10}),
    ],
)
def test_a_note_begins_where_it_should(words, with_note, without):
    def noted(changes):
        return any(
            words in note
            for each in compute_all(beam(**changes), refined=False)
            for note in each.notes
        )

    assert (noted(with_note), noted(without)) == (True, False)


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"ds": 8}, ["only one crack"]), ({"ds": 14}, ["either"]), ({"ds": 18}, [])],
)
def test_the_notes_of_a_refined_result(changes, words):
    notes = [note for note in compute(beam(**changes), refined=True).notes if "F8" not in note]
    assert all(word in note for word, note in zip(words, notes, strict=True))


def test_without_yield_nothing_is_plastic_and_without_a_result_all_is_null():
    [crushed], [stalled] = (
        compute_all(read_deck(CASES / f"{n}.nml"), refined=False)
        for n in ("no-yield", "stall-negative")
    )
    assert (crushed.hinge_cracks, crushed.crack_opening, crushed.rotation_with_elastic) == (0, 0, 0)
    assert 0 < crushed.failure_moment < crushed.proof_moment
    assert (stalled.hinge_cracks, stalled.failure_moment, stalled.crack_pattern) == (None,) * 3


def test_the_flag_for_own_tables():
    assert not compute(beam(td=[list(row) for row in tables.TD]), refined=False).own_tables
    assert not next(
        compute_all(read_deck(CASES / "standard.cards", cards=True), refined=False)
    ).own_tables
    for entry in ("TC(5,2) = 1.1 /", "E(5) = 0.06 /"):
        assert compute(parse_deck(edited("KBUND = 0.8\n/", entry)).beam, refined=False).own_tables
    assert compute(
        parse_deck(edited("BETAW", "EPSBN(9,1) = 0.5 BETAW")).beam, refined=False
    ).own_tables


class TestTwoLoads:
    def test_1982_points_to_refined(self, eifler):
        done = eifler(shipped("own-two-loads"), "--trace")
        assert (done.status, done.out.count("not computed: two loads")) == (3, 4)
        assert "lacks; use --refined" in done.err

    def test_they_tend_to_the_point_load(self):
        one, two = (compute(beam(q=1, abst=abst), refined=True) for abst in (0, 0.01))
        assert two.rotation_capacity == pytest.approx(one.rotation_capacity, rel=1e-4)
        assert (two.rotation_capacity_1982, two.crack_spacing) == (None, one.crack_spacing)

    def test_the_elements_between_them_all_turn_like_the_middle_one(self):
        point = compute(beam(q=1, bl=3000), refined=True)
        apart = compute(beam(q=1, bl=3000 + 6 * 132, abst=6 * 132), refined=True)
        middle = point.curve[-1].curvature * 132
        assert apart.hinge_cracks == point.hinge_cracks + 6
        assert apart.rotation_capacity == pytest.approx(point.rotation_capacity + 6 * middle)
        assert "TWO EQUAL LOADS, ABST=  792. MM APART" in printout(apart)

    @pytest.mark.parametrize(
        ("changes", "words"), [({}, "Q = 1"), ({"q": 1, "bl": 500}, "below the span")]
    )
    def test_refusals(self, changes, words):
        with pytest.raises(DeckError, match=words):
            beam(abst=500, **changes)


class TestEurocode:
    def test_the_worked_case(self):
        result = compute(WORKED, refined=True)
        assert (round(1e3 * result.eurocode_rotation, 2), result.eurocode_reason) == (18.29, None)
        assert "DESIGN VALUE, FOR COMPARISON= 0.018294 RAD" in printout(result)
        assert compute(WORKED, refined=False).eurocode_rotation == result.eurocode_rotation
        assert "EUROCODE" not in printout(WORKED)

    def test_class_c_in_strong_concrete(self):
        """f_ck = 70 lies midway between the two curves, and x_u/d beyond both peaks."""
        depth = 6 * 201.06 * 500 / 1.15 / (0.75 * 0.9 * 300 * 70 / 1.5) / 450
        usual = 33.3 - (33.3 - 7.7) * (depth - 0.087) / (0.45 - 0.087)
        strong = 32.4 - (32.4 - 4.3) * (depth - 0.044) / (0.45 - 0.044)
        result = compute(replace(WORKED, betaw=93.6, betz=575, epsu=0.075, na=6), refined=False)
        expected = (usual + strong) / 2 * sqrt(3000 / 450 / 3)
        assert 1e3 * result.eurocode_rotation == pytest.approx(expected, rel=1e-4)

    @pytest.mark.parametrize(
        ("steel", "strength", "points"),
        [
            ("B", 50, [(0, 7.2), (0.158, 13.8), (0.45, 5.3)]),
            ("C", 50, [(0, 17.1), (0.087, 33.3), (0.45, 7.7)]),
            ("B", 90, [(0, 6.9), (0.089, 13.3), (0.45, 2.9)]),
            ("C", 90, [(0, 16.9), (0.044, 32.4), (0.45, 4.3)]),
        ],
    )
    def test_the_curves_of_figure_5_6n(self, steel, strength, points):
        """With a slenderness of 3, where the figure holds as it is."""
        block, deepest = (0.8 * 50 / 1.5, 0.45) if strength == 50 else (0.7 * 0.8 * 90 / 1.5, 0.35)
        inputs = replace(WORKED, bl=2700, betaw=1.2 * (strength + 8))
        inputs = replace(inputs, betz=575, epsu=0.075) if steel == "C" else inputs
        for depth in (0.02, points[1][0], 0.2, deepest - 1e-4, deepest + 1e-4):
            width = 3 * 0.7854 * 16**2 * 500 / 1.15 / (block * depth * 450)
            found = compute(replace(inputs, b=width), refined=False).eurocode_rotation
            expected = np.interp(depth, *zip(*points, strict=True)) / 1000
            assert found == (pytest.approx(expected) if depth < deepest else None)

    @pytest.mark.parametrize(
        ("hardening", "strain", "name"),
        [
            *[(1.079, 0.1, "A"), (1.08, 0.05, "B"), (1.2, 0.0499, "A"), (1.149, 0.1, "B")],
            *[(1.15, 0.075, "C"), (1.15, 0.0749, "B"), (1.349, 0.1, "C"), (1.35, 0.1, "B")],
            *[(1.05, 0.025, "A"), (1.049, 0.1, None), (1.2, 0.0249, None)],
        ],
    )
    def test_the_classes_of_annex_c(self, hardening, strain, name):
        assert steel_class(hardening, strain) == name

    def test_two_loads_shorten_the_shear_span(self):
        result = compute(replace(WORKED, q=1, abst=1500), refined=False)
        assert result.eurocode_rotation == pytest.approx(0.018294 * sqrt(0.75), rel=1e-4)

    @pytest.mark.parametrize(
        ("changes", "words"),
        [
            ({"betz": 539}, "class A"),
            ({"epsu": 0.049}, "class A"),
            ({"betz": 510, "epsu": 0.03}, "reaches no class"),
            ({"na": 12}, "above 0.45"),
            ({"na": 15, "betaw": 72}, "above 0.35"),
            ({"betaw": 120}, "90 N/mm2"),
            ({"betaw": 9.6}, "f_ck"),
        ],
    )
    def test_where_it_gives_none(self, changes, words):
        result = compute(replace(WORKED, **changes), refined=False)
        assert result.eurocode_rotation is None
        assert words in result.eurocode_reason


def test_the_depth_ratio_of_eurocode_is_not_eiflers():
    support = read_deck(HARD / "support.nml").beam
    by_hand = 3 * 490.87 * 500 / 1.15 / (0.8 * 300 * 30 / 1.5) / 550
    result, class_a = (
        compute(support, refined=True),
        compute(replace(support, betz=525), refined=False),
    )
    assert result.eurocode_depth_ratio == pytest.approx(by_hand, rel=1e-4)
    assert (f"{by_hand:.3f}", f"{result.compression_depth / 550:.3f}") == ("0.243", "0.149")
    assert class_a.eurocode_rotation is None
    assert class_a.eurocode_depth_ratio == result.eurocode_depth_ratio
    assert compute(beam(betaw=9), refined=False).eurocode_depth_ratio is None


@pytest.mark.parametrize("flag", ["--1982", "--refined"])
def test_extrapolated_tables_point_to_what_if(eifler, flag):
    assert "a guess; --what-if shows" in eifler(shipped("own-beam-class-c"), flag).err


def test_a_capacity_that_has_not_settled_gets_a_note(monkeypatch):
    assert not any("not settled" in note for note in compute(beam(ds=14), refined=True).notes)
    monkeypatch.setattr("eifler.refined.rotation.FIRST_TOLERANCE", 0.2)
    monkeypatch.setattr("eifler.refined.rotation.MOST_SOLUTIONS", 2)
    rough = compute(beam(ds=14), refined=True)
    assert rough.numerical_error > 0.01 * rough.rotation_capacity
    assert any("not settled to 1 %" in note for note in rough.notes)


def test_a_measured_zero_is_not_compared():
    result = replace(compute(beam(), refined=False), measured_rotation=0.0, measured_spacing=120.0)
    assert (compared(result, ROTATION), compared(result, SPACING)) == ("measured as 0", (120, 132))


def test_the_rotation_with_its_elastic_part_may_be_the_smaller():
    """It leaves out the elements between 0.95 BET02 and BET02, which the capacity counts."""
    section = {"b": 200, "d": 420, "heiga": 384, "bl": 6300, "betaw": 33.6, "eb": 33000}
    steel = {"bet02": 500, "betz": 525, "epsu": 0.025, "es": 200000, "ds": 16, "na": 10}
    result = compute(Beam(**section, **steel), refined=True)
    places = np.arange(-99, 100) * result.crack_spacing
    stresses = result.failure_steel_stress * (1 - 4 * (places / 6300) ** 2)
    assert result.rotation_with_elastic < result.rotation_capacity
    assert sum(stresses >= 475) == result.hinge_cracks > 5 * sum(stresses >= 500)


def test_the_moment_of_an_over_reinforced_beam():
    result = compute(read_deck(HARD / "over-reinforced.nml").beam, refined=True)
    force = 6 * 0.7854 * 28**2 * result.failure_steel_stress
    moment = force * (361 - 0.492 * force / (300 * 0.702 * 15)) / 1e6  # eq. 20, 53, 55
    assert moment == pytest.approx(202, abs=0.5)
    assert f"MOMENT AT FAILURE={result.failure_moment / 1e6:7.1f} KNM" in printout(result)
    assert result.failure_moment / 1e6 == pytest.approx(moment, rel=0.002)
