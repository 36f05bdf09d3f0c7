"""The allowable plastic rotation of EN 1992-1-1:2004, 5.6.3: a design value, as a yardstick.

docs/own-beam.md gives the source of the curves, and our reading of Eifler's inputs.
"""

from math import sqrt
from typing import NamedTuple

from eifler.port.common import Common

Curve = tuple[tuple[float, float], tuple[float, float], tuple[float, float]]

# Figure 5.6N as points (x_u/d, mrad), by class of steel: for f_ck up to 50, and for 90 N/mm².
CURVES: dict[str, tuple[Curve, Curve]] = {
    "B": (((0, 7.2), (0.158, 13.8), (0.45, 5.3)), ((0, 6.9), (0.089, 13.3), (0.45, 2.9))),
    "C": (((0, 17.1), (0.087, 33.3), (0.45, 7.7)), ((0, 16.9), (0.044, 32.4), (0.45, 4.3))),
}

CLASS_A = "the steel is class A; class B needs BETZ/BET02 of 1.08 and a strain of 5 % at BETZ"
NO_CLASS = "the steel reaches no class; class A needs BETZ/BET02 of 1.05 and a strain of 2.5 %"
NO_CONCRETE_CLASS = "f_ck = BETAW/1.2 - 8 lies outside the rule, which ends at 90 N/mm2"
ZONE_TOO_DEEP = "x_u/d is above {:g}, where no plastic rotation is allowed"


class Allowed(NamedTuple):
    """What the rule gives for one beam: a rotation and its class, or else the reason."""

    rotation: float | None = None  # rad
    steel_class: str | None = None
    reason: str | None = None


def characteristic_strength(beam: Common) -> float:
    """f_ck from a mean cube strength, N/mm²."""
    return round(beam.betaw / 1.2 - 8, 9)


def depth_ratio(beam: Common) -> float | None:
    """x_u/d with design strengths, α_cc = 1 and yielding steel; None outside the code's f_ck."""
    strength = characteristic_strength(beam)
    if not 0 < strength <= 90:
        return None
    above_50 = max(strength - 50, 0)
    block = (0.8 - above_50 / 400) * (1 - above_50 / 200) * strength / 1.5  # λ η f_cd
    return beam.mue * beam.bet02 / 1.15 / block


def allowable_rotation(beam: Common, rupture_strain: float) -> Allowed:
    """The allowable rotation of this beam, with the class that its steel reaches."""
    steel, depth = steel_class(beam.betz / beam.bet02, rupture_strain), depth_ratio(beam)
    if steel not in CURVES:
        return Allowed(reason=CLASS_A if steel else NO_CLASS)
    if depth is None:
        return Allowed(reason=NO_CONCRETE_CLASS)
    above_50 = max(characteristic_strength(beam) - 50, 0)
    deepest = 0.35 if above_50 else 0.45
    if depth > deepest:
        return Allowed(reason=ZONE_TOO_DEEP.format(deepest))
    usual, strong = (on_curve(curve, depth) for curve in CURVES[steel])
    slenderness = beam.bl / 2 / beam.h  # λ: from zero to greatest moment, over d
    from_the_figure = usual + (strong - usual) * above_50 / 40  # mrad
    return Allowed(from_the_figure * sqrt(slenderness / 3) / 1000, steel)


def steel_class(hardening: float, rupture_strain: float) -> str | None:
    """The class of annex C that the steel reaches: A, B, C or none."""
    # Rounding keeps 540/500 from falling short of 1.08.
    hardening, rupture_strain = round(hardening, 9), round(rupture_strain, 9)
    if 1.15 <= hardening < 1.35 and rupture_strain >= 0.075:
        return "C"
    if hardening >= 1.08 and rupture_strain >= 0.05:
        return "B"
    return "A" if hardening >= 1.05 and rupture_strain >= 0.025 else None


def on_curve(curve: Curve, depth: float) -> float:
    """θ_pl,d at x_u/d, mrad."""
    (x1, y1), (x2, y2) = curve[:2] if depth <= curve[1][0] else curve[1:]
    return y1 + (y2 - y1) * (depth - x1) / (x2 - x1)
