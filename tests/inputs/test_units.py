"""Each unit's factor, from its definition."""

from math import pi

import pytest

from eifler.inputs.units import SLIPS, factor_to

MM, CM, M, INCH = 1, 10, 1000, 25.4
N, KN, KP, POUND = 1, 1000, 9.80665, 4.4482216
DEFINED = {
    "mm": {"cm": CM, "dm": 10 * CM, "m": M, "metres": M, "in": INCH, "Zoll": INCH, "ft": 12 * INCH},
    "N/mm2": {
        "MPa": 1e6 * N / M**2,
        "GPa": 1e9 * N / M**2,
        "kN/mm²": KN,
        "kN/cm²": KN / CM**2,
        "kN/m^2": KN / M**2,
        "MN/m2": 1000 * KN / M**2,
        "N/m2": N / M**2,
        "kp/cm2": KP / CM**2,
        "kp/mm2": KP,
        "psi": POUND / INCH**2,
        "ksi": 1000 * POUND / INCH**2,
    },
    "mm/mm": {
        "1": 1,
        "m/m": 1,
        "%": 0.01,
        "per cent": 0.01,
        "‰": 0.001,
        "per mille": 0.001,
        "mm/m": MM / M,
    },
    "N mm": {
        "Nm": M,
        "kN·m": KN * M,
        "kN-m": KN * M,
        "kNcm": KN * CM,
        "MNm": 1000 * KN * M,
        "kpm": KP * M,
        "Mpm": 1000 * KP * M,
        "kip-ft": 1000 * POUND * 12 * INCH,
        "ft-kips": 1000 * POUND * 12 * INCH,
        "kip-in": 1000 * POUND * INCH,
        "lb-ft": POUND * 12 * INCH,
        "lbf·in": POUND * INCH,
        "lb-in": POUND * INCH,
    },
    "rad": {"mrad": 0.001, "°": pi / 180, "deg": pi / 180, "degrees": pi / 180},
    "-": {"1": 1, "pcs": 1, "Stk.": 1, "Stück": 1},
}


@pytest.mark.parametrize("ours", DEFINED)
def test_a_stated_unit_has_its_factor(ours):
    assert {unit: factor_to(ours, unit) for unit in DEFINED[ours]} == pytest.approx(DEFINED[ours])
    assert factor_to(ours, ours) == 1
    assert factor_to(ours, "furlong") is None


def test_the_slips_of_the_further_groups():
    assert (SLIPS["mm2"], SLIPS["N"]) == ({"m2": M**2, "cm2": CM**2}, {"kN": KN})


def test_an_input_may_have_a_unit_that_no_column_has_yet():
    assert factor_to("mm2", "cm2") == CM**2
    assert factor_to("mm2", "mm²") == 1
    assert factor_to("mm2", "mm") is None
