"""The four short papers: worked cases, and checks that do not use the formulas under test.

The worked cases were computed separately from the corrected formulas; they are not published.
"""

import io
import re
from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from scipy.integrate import quad
from scipy.optimize import brentq

from eifler import DeckError, parse_deck, printout, read_deck
from eifler.companions import beyer, goschy
from eifler.companions.beyer import Bogen, Schwinden
from eifler.companions.goschy import Goschy
from eifler.companions.hamann import Hamann
from eifler.companions.moser import Moser, linearised_steel
from eifler.decks.groups import FURTHER_GROUPS, group_class
from eifler.decks.writer import template
from eifler.output.writers import Json
from tests.helpers import HARD, INPUTS, as_namelist, refusal, strict_json
from tests.strategies import keywords


def agrees(outcome, names, values):
    """To four digits and better: the cases give five."""
    ours = [getattr(outcome, name) for name in names.split()]
    assert ours == pytest.approx(values, rel=6e-5)


def moser(**changes):
    material_a = {"n": 7, "sigp": 25, "vp": 3, "sigs": 430, "sigz": 530, "vz": 78.7}
    return Moser(**{"b": 300, "h": 450, "fe": 1500} | material_a | changes)


T_BEAM = {"b": 800, "b0": 250, "d": 100, "h": 500, "fe": 6000}


def strain_compatibility(s):
    """Moser's two hyperbolas, integrated over a plane section. Moment, and whether steel breaks."""
    crushing, rupture = s.sigp * (1 + s.vp) * s.n, s.sigz + (s.sigz - s.sigs) * s.vz  # times E_e

    def forces(x):
        edge = min(crushing, rupture * x / (s.h - x))
        pull = edge * (s.h - x) / x
        over = max(pull - s.sigs, 0)
        steel = pull - over + over / (1 + s.vz * over / (rupture - s.sigs))

        def strip(y):
            strain = edge * (1 - y / x)
            width = s.b0 if s.b0 and y > s.d else s.b
            return width * strain / s.n / (1 + s.vp * strain / crushing)

        kink = [min(s.d or x, x)]
        push = quad(strip, 0, x, points=kink)[0]
        moment = quad(lambda y: strip(y) * (s.h - y), 0, x, points=kink)[0]
        return push - steel * s.fe, moment, edge < crushing

    return forces(brentq(lambda x: forces(x)[0], 1e-3, s.h - 1e-3))[1:]


class TestMoser:
    @pytest.mark.parametrize(
        ("changes", "case", "values", "exact"),
        [
            (
                {"b": 320, "h": 297, "fe": 128 * pi, "sigp": 30, "vp": 4},
                "rupture",
                [0.0045423, 0.035748, 29.639, 530.00, 0.10541, 4.3068, 0.38390, 60.737e6],
                60.621e6,
            ),
            (
                {},
                "plastic",
                [0.0025399, 0.025211, 25.000, 521.81, 0.33131, 4.2000, 0.38095, 307.77e6],
                306.44e6,
            ),
            (
                T_BEAM,
                "plastic",
                [0.0025399, 0.015692, 25.000, 445.94, 0.60927, 2.6349, 0.28018, 1109.4e6],
                1104.4e6,
            ),
        ],
    )
    def test_worked_cases(self, changes, case, values, exact):
        section = moser(**changes)
        assert section.compute().case == case
        names = "rupture_limit yield_limit concrete_stress steel_stress depth_ratio force_factor"
        agrees(section.compute(), names + " centroid_ratio moment", values)
        assert strain_compatibility(section)[0] == pytest.approx(exact, rel=6e-5)

    @pytest.mark.parametrize("shape", [{}, T_BEAM], ids=["rectangle", "T-beam"])
    def test_against_strain_compatibility(self, shape):
        cases = set()
        for ratio in np.geomspace(0.0003, 0.06, 14):
            base = moser(**shape)
            section = replace(base, fe=ratio * base.b * base.h)
            result, (moment, breaks) = section.compute(), strain_compatibility(section)
            assert result.moment == pytest.approx(moment, rel=0.007)  # Simpson's rule in φ and λ
            assert (result.case == "rupture") == breaks
            cases.add(result.case)
        assert cases == {"rupture", "plastic", "elastic"}

    @pytest.mark.parametrize("shape", [{}, T_BEAM], ids=["rectangle", "T-beam"])
    @pytest.mark.parametrize(("limit", "stress"), [("rupture_limit", 530), ("yield_limit", 430)])
    def test_continuous_at_the_limit_ratios(self, shape, limit, stress):
        base = moser(**shape)
        area = getattr(base.compute(), limit) * base.b * base.h
        below, above = (replace(base, fe=area * f).compute() for f in (1 - 1e-9, 1 + 1e-9))
        assert below.case != above.case
        assert (above.moment, above.steel_stress) == pytest.approx((below.moment, stress))

    def test_design_step(self):
        assert moser(fe=1350).compute().gamma == pytest.approx(2.3217, rel=6e-5)
        design = moser(md=2e8).compute()
        designed = moser(h=design.design_depth, fe=design.design_steel_area)
        assert designed.compute().moment == pytest.approx(2e8)

    def test_design_with_low_stresses_is_the_elastic_method(self):
        design = moser(vp=0.001, md=5e7, sigb=8, sige=140).compute()
        xi = 7 * 8 / (7 * 8 + 140)
        depth = sqrt(5e7 / 300 / (8 / 2 * xi * (1 - xi / 3)))
        expected = (depth, 5e7 / (140 * depth * (1 - xi / 3)))
        assert (design.design_depth, design.design_steel_area) == pytest.approx(expected, rel=1e-3)

    def test_the_steel_law_bends_at_the_proportional_limit(self):
        for strain in (429.5, 430.5, 2000):  # times E_e
            over = max(strain - 430, 0)
            stress = strain - over + over / (1 + 78.7 * over / (530 + 100 * 78.7 - 430))
            assert linearised_steel(stress, 430, 530, 78.7) == pytest.approx(strain, rel=1e-9)

    def test_the_picture_is_in_per_cent_and_knm(self):
        curve, ours, rupture, elastic = moser().compute().panels()[0].lines
        assert [*ours.x, *ours.y] == pytest.approx([100 * 1500 / 300 / 450, 307.77], rel=6e-5)
        assert [*rupture.x, *elastic.x] == pytest.approx([0.25399] * 2 + [2.5211] * 2, rel=6e-5)
        assert np.interp(ours.x[0], curve.x, curve.y) == pytest.approx(307.77, rel=1e-3)

    def test_mild_steel_runs_with_a_note(self):
        result = moser(sigz=430, vz=0).compute()
        assert (result.steel_stress, "first yield" in result.notes[0]) == (430, True)


def prestressed(grade=450, **changes):
    common = {"b": 200, "h": 500, "fe": 400, "epsb": 0.002, "sig0": 900, "e": 2e5, "sigy": 1400}
    common |= {"eh": 1e4, "qu": 420e3, "epss": 0.0003, "sigf": 400}
    return Goschy(grade=grade, **common | {"sigb": 2 / 3 * grade * 0.0980665} | changes)


class TestGoschy:
    @pytest.mark.parametrize(
        ("beam", "case", "values"),
        [
            (
                prestressed(300, qu=200e3),
                "II",
                [0.28981, 243.02e6, 1, 0.28981, 3.2479, 142.04e3, 324.93e6, 355.10, 383.96],
            ),
            (
                prestressed(450),
                "III",
                [0.19758, 261.93e6, 0.77005, 0.24857, 1.9207, 315.60e3, 360.45e6, 789.00, 733.77],
            ),
            (
                prestressed(600, fe=500, qu=650e3, epss=0.0004, epst=-0.0002),
                "IV",
                [0.18568, 330.37e6, 0.55, 0.26041, 1.6544, 503.62e3, 398.40e6, 1259.1, 1109.8],
            ),
        ],
    )
    def test_worked_cases(self, beam, case, values):
        result = beam.compute()
        assert (result.case, result.moment) == (case, result.bending_moment)
        names = "bending_depth_ratio bending_moment strength_factor depth_ratio crack_slope"
        agrees(
            result, names + " stirrup_force shear_moment stirrup_area_90 stirrup_area_45", values
        )

    @pytest.mark.parametrize("qu", [0, 50e3, 200e3, 420e3, 700e3])
    @pytest.mark.parametrize("fe", [400, 1200])
    def test_equilibrium(self, qu, fe):
        beam = prestressed(qu=qu, fe=fe, epst=0.0001)
        result = beam.compute()
        x, phi = result.depth_ratio * 500, result.strength_factor
        strain = 900 / 2e5 + 0.0001 - 0.0003 + phi**2 * 0.002 * (500 - x) / x
        pull = fe * np.interp(strain, [0, 0.007, 1.007], [0, 1400, 11400])
        assert phi * beam.sigb * 200 * x == pytest.approx(pull)
        stirrups = result.stirrup_area_90 * 400 * (500 - x) * (result.crack_slope or 0) / 2
        assert result.shear_moment == pytest.approx(pull * (500 - x / 2) + stirrups)

    @pytest.mark.parametrize(("constant", "cases"), [(1.72, ("II", "III")), (2.24, ("III", "IV"))])
    def test_continuity(self, constant, cases):
        shear = constant * sqrt(450) * 0.0980665 * 200 * 500
        below, above = (prestressed(qu=shear * f).compute() for f in (1 - 1e-9, 1 + 1e-9))
        assert (below.case, above.case) == cases
        expected = (below.shear_moment, below.stirrup_force)
        assert (above.shear_moment, above.stirrup_force) == pytest.approx(expected)

    def test_the_moment_jumps_from_case_one_to_two(self):
        shear = 1.72 * sqrt(450) * 0.0980665 * 200 * 500 * 0.19758
        below, above = (prestressed(qu=shear * f).compute() for f in (0.9999, 1.0001))
        assert (below.case, below.stirrup_area_90, above.case) == ("I", 0, "II")
        assert (below.shear_moment, above.shear_moment) == pytest.approx((261.93e6, 357.93e6), 1e-4)

    def test_failure_criterion(self):
        found = [goschy.shear_strength(share, 400) for share in (0, 0.5, 1)]
        assert found == pytest.approx([20 * 0.0980665, 20 * 0.0980665 * sqrt(0.5 * 10.5), 0])

    @pytest.mark.parametrize(
        ("grade", "c1", "c2", "c3"),
        [(300, 1.48, 2.00, 0.35), (450, 1.72, 2.24, 0.40), (600, 1.87, 2.34, 0.45)],
    )
    def test_tafel_i(self, grade, c1, c2, c3):
        result, tensile = prestressed(grade, qu=700e3).compute(), sqrt(grade) * 0.0980665
        names = "shear_stress first_shear_limit second_shear_limit strength_factor"
        agrees(result, names, [7, c1 * tensile, c2 * tensile, 1 - c3])

    def test_it_warns_once_the_tendon_no_longer_yields(self):
        """At first yield, bending has added 0.007 - 0.0042 to the tendon's strain."""
        balanced = 29.41995 * 200 * 500 * 0.002 / (0.002 + 0.0028) / 1400
        less, more = (prestressed(fe=balanced * f, qu=0).compute() for f in (0.999, 1.001))
        assert (less.warnings, "does not yield" in more.warnings[0]) == ((), True)
        assert less.tendon_stress == pytest.approx(1400, abs=1)

    def test_the_picture_is_in_kn_and_knm(self):
        *cases, bending, ours = prestressed().compute().panels()[0].lines
        assert [*ours.x, *ours.y, *bending.y] == pytest.approx([420, 360.45, 261.93, 261.93], 6e-5)
        assert np.interp(420, cases[2].x, cases[2].y) == pytest.approx(360.45, rel=1e-3)
        assert bending.x == pytest.approx((cases[0].x[0], cases[3].x[-1]))


class TestBeyer:
    @pytest.mark.parametrize(
        ("inputs", "values"),
        [
            (
                {"b": 200, "h": 400, "r": 600, "m": 50e6},
                [1.1440e9, 12.071, -7.5979, -3.4722e-5, 1.5148e-6, 9.3750, -9.3750],
            ),
            (
                {"b": 300, "h": 500, "r": 2500, "n": -400e3, "m": 120e6},
                [3.1439e9, 7.6159, -11.662, -9.9556e-5, 1.3121e-6, 6.9333, -12.267],
            ),
        ],
    )
    def test_worked_cases(self, inputs, values):
        names = "theta inner_stress outer_stress axial_strain curvature_change"
        straight = " straight_inner_stress straight_outer_stress"
        agrees(Bogen(e=30000, **inputs).compute(), names + straight, values)

    @pytest.mark.parametrize("r", [210, 600, 1999, 2001, 1e5, 1e12])
    def test_stresses_integrate_back_to_n_and_m(self, r):
        theta = Bogen(b=200, h=400, r=r, n=-3e5, m=5e7, e=3e4).compute().theta

        def force(z):
            return 200 * beyer.curved_stress(-3e5, 5e7, 200 * 400, r, theta, z)

        totals = quad(force, -200, 200)[0], quad(lambda z: z * force(z), -200, 200)[0]
        assert totals == pytest.approx((-3e5, 5e7), rel=1e-8)

    def test_the_picture_of_the_curved_bar(self):
        result = Bogen(b=200, h=400, r=600, m=50e6, e=30000).compute()
        curved, straight = result.panels()[0].lines
        assert curved.y == pytest.approx(range(-200, 201, 20))
        assert straight.x == pytest.approx([9.375 * z / 200 for z in curved.y])
        assert (curved.x[-1], result.inertia) == pytest.approx((12.071, 200 * 400**3 / 12), 6e-5)

    @pytest.mark.parametrize(
        ("n", "m", "notes"), [(0, 0, 0), (1e3, -1e4, 0), (-999, 1e4, 1), (0, -9999, 1), (1, 1, 2)]
    )
    def test_forces_that_may_be_in_kn_get_a_note(self, n, m, notes):
        assert len(Bogen(b=200, h=400, r=600, n=n, m=m, e=3e4).compute().notes) == notes

    @pytest.mark.parametrize(("fe", "end"), [(400, 3), (2000, 4)])
    def test_the_picture_of_shrinkage(self, fe, end):
        curve, ours = Schwinden(fb=1e5, fe=fe, ee=210000, eb=30000).compute().panels()[0].lines
        assert (ours.x[0], curve.x[0], curve.x[-1]) == pytest.approx((fe / 1000, 0, end))
        for line in (curve, ours):
            assert line.y == pytest.approx([75.6 / (1 + 0.07 * percent) for percent in line.x])

    def test_what_applies_only_to_eccentric_steel(self):
        centric = Schwinden(fb=320**2, fe=400, ee=210000, eb=30000, jb=320**4 / 12)
        assert (centric.compute().curvature, len(centric.compute().notes)) == (None, 1)
        inside, outside = (replace(centric, exz=exz).compute() for exz in (-159.9, 160.1))
        assert inside.edge_stress == pytest.approx(inside.stress_at_steel, rel=1e-3)
        assert (inside.curvature < 0, inside.notes, outside.edge_stress) == (True, (), None)

    def test_centric_shrinkage(self):
        net = 320**2 - 128 * pi
        result = Schwinden(fb=net, fe=128 * pi, ee=210000, eb=30000, eps0s=0.00036).compute()
        names = "steel_ratio steel_strain steel_stress concrete_stress"
        agrees(result, names, [0.0039425, 3.5033e-4, 73.570, 0.29005])
        assert result.steel_stress * 128 * pi == pytest.approx(result.concrete_stress * net)
        assert result.steel_strain + result.concrete_stress / 30000 == pytest.approx(0.00036)

    def test_eccentric_shrinkage(self):
        section = Schwinden(fb=320**2, fe=128 * pi, ee=210000, eb=30000, exz=137, jb=320**4 / 12)
        result = section.compute()
        agrees(result, "steel_stress edge_stress curvature", [69.488, 0.97384, 1.4603e-7])
        assert result.steel_strain + result.stress_at_steel / 30000 == pytest.approx(0.00036)


class TestHamann:
    @pytest.mark.parametrize(
        ("inputs", "curve", "section"),
        [
            (
                (0.909e-3, -0.425e-3, 2.32e-3, 15640, 1, 150, 245),
                [8.8775, 0.54865, -4.0064, 4.4578, 0.64063, 12.036],
                [1.0306, 0.42358, 0.82739, 44.270e6],
            ),
            (
                (1.379e-3, -0.551e-3, 2.32e-3, 8400, 0.365, 150, 250),
                [10.943, 0.40181, -2.7773, 3.3755, 0.72028, 12.481],
                [0.49758, 0.35268, 0.66326, 25.937e6],
            ),
            (
                (2.4e-3, -0.8e-3, 3.5e-3, 8400, 0.8, 200, 300),
                [26.304, 0.23358, -1.8175, 2.5839, 0.85018, 27.005],
                [0.67574, 0.37525, 0.66540, 159.73e6],
            ),
        ],
    )
    def test_worked_cases(self, inputs, curve, section):
        names = ["a1", "a2", "epsbb", "muee", "phi", "b", "h"]
        result = Hamann(**dict(zip(names, inputs, strict=True))).compute()
        agrees(result, "edge_stress c3 c2 c1 peak_position peak_stress", curve)
        agrees(result, "fullness centroid_ratio depth_ratio moment", section)
        assert "sensitive" in result.warnings[0]

    def test_recovers_a_known_curve_from_a_simulated_beam_test(self):
        def concrete(strain):
            return 25 * (2 * strain / 0.0022 - (strain / 0.0022) ** 2)

        def steel_strain(edge):
            mean = quad(concrete, 0, edge)[0] / edge
            return brentq(lambda steel: mean * edge / (edge + steel) - 12000 * steel, 0, 0.1)

        edges = np.linspace(0.0003, 0.003, 10)
        test = Hamann(epsb=edges, epse=[steel_strain(e) for e in edges], muee=12000, b=200, h=300)
        result = test.compute()
        # A parabola only approximates the steel strain, and that tells most after the peak.
        for point in result.curve:
            share = 0.01 if point.strain <= 0.0022 else 0.06
            assert point.stress == pytest.approx(concrete(point.strain), abs=share * 25)
        assert result.peak_position * 0.003 == pytest.approx(0.0022, rel=0.05)
        mean = quad(concrete, 0, 0.003)[0] / 0.003
        assert result.fullness * result.edge_stress == pytest.approx(mean, rel=0.005)

    def test_a_curve_that_ends_level_comes_out_a_fifth_too_low(self):
        def steel_strain(edge):
            area = quad(lambda e: 25 * (1 - max(1 - e / 0.002, 0) ** 2), 0, edge)[0]
            return brentq(lambda steel: area / (edge + steel) - 12000 * steel, 0, 0.1)

        edges = np.linspace(0.00035, 0.0035, 10)
        test = Hamann(epsb=edges, epse=[steel_strain(e) for e in edges], muee=12000, b=200, h=300)
        assert test.compute().edge_stress == pytest.approx(0.8 * 25, rel=0.01)

    def test_the_sensitivity_is_the_effect_of_one_per_cent_in_a2(self):
        test = Hamann(a1=0.909e-3, a2=-0.425e-3, epsbb=2.32e-3, muee=15640, b=150, h=245)

        def edge_stress(a2):  # eq. 3 at φ = 1
            steel, slope = 0.909e-3 + a2, 0.909e-3 + 2 * a2
            return steel + slope + 2 * steel * slope / 2.32e-3

        change = 100 * (1 - edge_stress(-0.42925e-3) / edge_stress(-0.425e-3))
        assert test.compute().sensitivity == pytest.approx(change)
        assert "by 2.9 %" in test.compute().warnings[0]

    @pytest.mark.parametrize(("a1", "warnings"), [(0.00269, 1), (0.00271, 2)])
    def test_it_warns_above_a_steel_strain_of_2_5_per_mille(self, a1, warnings):
        result = Hamann(a1=a1, a2=-0.0002, epsbb=0.003, muee=8400, b=200, h=300).compute()
        assert len(result.warnings) == warnings

    def test_the_picture_is_in_per_mille(self):
        result = Hamann(a1=2.4e-3, a2=-0.8e-3, epsbb=3.5e-3, muee=8400, b=200, h=300).compute()
        curve, peak = result.panels()[0].lines
        found = [curve.x[0], curve.x[-1], curve.y[-1], *peak.x, *peak.y]
        assert found == pytest.approx([0, 3.5, 26.304, 0.85018 * 3.5, 27.005], rel=6e-5)

    @pytest.mark.parametrize("a2", [0, 1e-4, -1e-4])
    def test_a_rising_curve_peaks_at_its_end(self, a2):
        result = Hamann(a1=0.001, a2=a2, epsbb=0.003, muee=8400, b=200, h=300).compute()
        assert (result.peak_position, result.peak_stress) == pytest.approx((1, result.edge_stress))


@pytest.mark.parametrize(
    ("group", "assignments", "words"),
    [
        ("MOSER", "SIGZ=400", "below SIGS"),
        ("MOSER", "B0=100", "both B0"),
        ("MOSER", "B0=400 D=100", "above B"),
        ("MOSER", "B0=100 D=450", "below H"),
        ("MOSER", "SIGB=30 SIGE=400", "above SIGP"),
        ("MOSER", "MD=200", "If this is kNm"),
        ("MOSER", "BETAW=31", "belongs in &BETON"),
        ("GOSCHY", "GRADE=350", "only 300, 450 and 600"),
        ("GOSCHY", "EH=0.05", "not a fraction"),
        ("GOSCHY", "EPSB=2", "per mille"),
        ("GOSCHY", "QU=420", "If this is kN"),
        ("GOSCHY", "SIG0=1500", "above SIGY"),
        ("GOSCHY", "SIG0=0 EPSS=0.0003", "eq. 20"),
        ("GOSCHY", "FE=5000", "no root"),
        ("BOGEN", "R=200", "above H/2 = 200,"),
        ("SCHWINDEN", "FE=101998", "below FB"),
        ("SCHWINDEN", "EXZ=137 JB=1.9E7", "far outside"),
        ("MOSER", "VZ=0", "above zero"),
        ("MOSER", "SIGB=20", "both SIGB"),
        ("MOSER", "SIGB=20 SIGE=531", "and SIGZ"),
        ("MOSER", "B0=100 D=100 SIGB=20 SIGE=400", "for a rectangle"),
        ("MOSER", "B0=100 D=100 MD=2E8", "another shape"),
        ("MOSER", "FE=27001", "is 0.2 of B H"),
        ("GOSCHY", "SIGB=44.2", "cube strength, 44.1"),
        ("GOSCHY", "EH=200001", "not be above E"),
        ("HAMANN", "A2=-0.0024", "not tension"),
        ("SCHWINDEN", "EXZ=137", "needs JB"),
        ("SCHWINDEN", "EPS0S=0.36", "per mille"),
        ("HAMANN", "PHI=1.2", "outside"),
        ("HAMANN", "A2=-0.002", "falls to zero"),
        ("HAMANN", "EPSB=.001 .002 EPSE=.001 .002", "not both"),
        ("AUSZIEH", "BETZ=400", "above BET02"),
    ],
)
def test_input_outside_a_formulas_range(group, assignments, words):
    names = "|".join(re.findall(r"(\w+)=", assignments))
    others = re.sub(rf"(?m)^ *({names}) =.*\n", "", template(group_class(group)))
    text = others.removesuffix("/\n") + assignments + " /"
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("strains", "words"),
    [
        ("EPSB=.001 .002 EPSE=.001", "in pairs"),
        ("EPSB=.001 .001 EPSE=.001 .001", "two different"),
        ("EPSB(2)=.001 .002 EPSE=.001 .002", "EPSB(1) is missing"),
        ("EPSB(:)=.001 .002 EPSE(:)=.0005 .0009 EPSBB=.0015", "beyond the crushing"),
        ("A1=.001 EPSB=.001 .002 EPSE=.001 .002", "not both"),
        ("A1=.001 EPSBB=.003", "needs A1, A2 and EPSBB"),
        ("", "needs A1, A2 and EPSBB"),
    ],
)
def test_measured_strains_are_checked(strains, words):
    assert words in refusal(f"&HAMANN MUEE=8400 B=200 H=300 {strains} /")


@pytest.mark.parametrize("group", FURTHER_GROUPS)
@settings(max_examples=60)
@given(data=st.data())
def test_any_valid_input_reads_back_and_gives_finite_numbers(group, data):
    kind = group_class(group)
    values = data.draw(keywords(kind))
    if group == "GOSCHY":
        values["grade"] = data.draw(st.sampled_from([300, 450, 600]))
    try:
        inputs = kind(**values)
    except DeckError:
        assume(False)
    deck = parse_deck(as_namelist(inputs))
    assert deck.methods == (inputs,)
    assert strict_json("".join(Json([deck], False).output([])))[group.lower()]["inputs"]
    assert group in printout(deck)
    assert inputs.compute().panels()


def test_groups_beside_a_hinge_share_the_formats(eifler):
    deck = INPUTS / "all-methods.nml"
    data = strict_json(eifler(deck, "--format=json").out)
    assert set(data) >= {"beams", "moser", "goschy", "bogen", "schwinden", "hamann"}
    assert data["moser"]["moment"] == pytest.approx(60.746e6, rel=6e-5)
    assert data["moser"]["units"]["moment"] == "N mm"
    [row] = pd.read_csv(io.StringIO(eifler(deck, "--format=csv").out)).to_dict("records")
    assert (row["crack_spacing"], row["moser.inputs.b"], row["goschy.case"]) == (132, 320, "II")
    assert len(pd.read_csv(io.StringIO(eifler(deck, "--curves").out))) == 12 + 21 + 21
    assert re.search(r"MOMENT += +60.74\d kNm", eifler(deck).out)


def test_a_group_alone(eifler):
    assert strict_json(eifler(INPUTS / "moser.nml", "--format=json").out)["beams"] == []
    rows = pd.read_csv(io.StringIO(eifler(INPUTS / "moser.nml", "--format=csv").out))
    assert list(rows["moser.case"]) == ["plastic"]
    assert moser().compute().plot(Figure().add_subplot()).get_ylabel() == "moment M [kNm]"


def test_goschy_warns_where_the_web_would_crush():
    [huge] = read_deck(HARD / "huge-shear.nml").methods
    [warning] = [each for each in huge.compute().warnings if "web" in each]
    assert "Eurocode 2 (6.2.3) allows a shear stress of at most 10.6 N/mm2" in warning
    strut = 1.25 * 300 * 0.9 * 700 * 0.6 * (1 - 36.775 / 250) * 36.775 / (1 + 1)  # its eq. 6.9
    below, above = (replace(huge, qu=share * strut).compute() for share in (0.999, 1.001))
    assert (warning in below.warnings, warning in above.warnings) == (False, True)


def test_goschy_warns_of_a_tendon_that_would_break():
    [example] = read_deck(INPUTS / "goschy.nml").methods
    assert not any("no rupture" in each for each in example.compute().warnings)
    thin = replace(example, fe=20, qu=60000).compute()
    strain = example.sigy / example.e + (thin.tendon_stress - example.sigy) / example.eh
    [warning] = [each for each in thin.warnings if "no rupture" in each]
    assert f"stretch by {100 * strain:.1f} %" in warning
