"""Our values for the published numbers of Part A, under the names of published.toml."""

from math import sqrt
from statistics import mean, stdev

from scipy.optimize import brentq

from eifler.bond.laws import TESTED_SLIPS, TESTED_STRAINS, BondLaw, bond_law
from eifler.bond.pullout import Auszieh
from eifler.bond.statistics import confidence_interval, normality_distance, sums_of_squares
from eifler.port.common import plastic_strain
from eifler.report.beams import PULLED_STEEL
from eifler.report.hinge_numbers import Numbers
from eifler.report.published import CLAIMS, DATA

GROUPS = {  # the four series with more tests
    "16 far 0%": "far_0",
    "16 far 1.6%": "far_16",
    "16 near 0%": "near_0",
    "16 near 1.6%": "near_16",
}


def bond_numbers() -> Numbers:
    yield from _pull_out()
    yield from _laws()
    yield from _statistics()
    for table in ("a2", "a3", "a4"):
        columns = ((mean(values), stdev(values)) for values in DATA[table].values())
        yield table, (x for average, s in columns for x in (average, s, 100 * s / average))


def _pull_out() -> Numbers:
    """The long pull-out test: what would give the measured stress, since our bar breaks."""
    stress, slip = DATA["pullout"]["stress"], CLAIMS["pullout_slip"].published[0]

    def excess(v0: float, lv: float = 450) -> float:
        return float(Auszieh(**PULLED_STEEL, v0=v0, lv=lv).compute().steel_stress - stress)

    yield "pullout_slip", [brentq(excess, 0.001, slip)]
    yield "pullout_length", [brentq(lambda lv: excess(slip, lv), 100, 450)]
    yield "pullout_strain", [100 * plastic_strain(stress, PULLED_STEEL["bet02"], PULLED_STEEL["m"])]
    yield "pullout_391", [100 * Auszieh(**PULLED_STEEL).compute().plastic_strain]


def _series(label: str) -> tuple[BondLaw, float]:
    """The law and the plastic strain that a label such as "16 near 0.8%" names."""
    ds, place, strain = label.split()[:3]
    law = bond_law(int(ds), near_crack=place == "near", top_cast=place == "top")
    return law, round(float(strain.rstrip("%")) / 100, 3)


def _curve(law: BondLaw, strain: float) -> dict[float, float]:
    return {slip: round(law.measured(slip, strain), 9) for slip in TESTED_SLIPS}


def _peak(law: BondLaw, strain: float) -> tuple[float, float]:
    """The slip and the stress at the top of a curve; on a level top, its middle."""
    curve = _curve(law, strain)
    top = max(curve.values())
    return mean(slip for slip, stress in curve.items() if stress == top), top


def _tabulated(label: str) -> float:
    """The entry of Tafel A9 or A10 that a label such as "16 far 0% 0.1" names."""
    law, strain = _series(label)
    slip = label.split()[3]
    return _peak(law, strain)[1] if slip == "max" else _curve(law, strain)[float(slip)]


def tanh_error(law: BondLaw, strain: float) -> float:
    """The root mean square distance from the printed entries, within the law's limit, N/mm²."""
    slips = [slip for slip in TESTED_SLIPS[1:] if slip <= law.slip_limit(strain)]
    return sqrt(mean((law.tanh(v, strain) - law.measured(v, strain)) ** 2 for v in slips))


def _laws() -> Numbers:
    series = map(_series, CLAIMS["tafel3"].at)
    yield "tafel3", (100 * tanh_error(*each) / _peak(*each)[1] for each in series)
    yield "peak_slip", (_peak(*_series(label))[0] for label in CLAIMS["peak_slip"].at)
    far = [bond_law(ds) for ds in (10, 16)]
    near = [bond_law(ds, near_crack=True) for ds in (10, 16)]
    yield "bond_drop", (100 * law.measured(1, 0.024) / law.measured(1, 0) for law in far)
    shares = (
        100 * _peak(weak, strain)[1] / _peak(full, strain)[1]
        for weak, full in zip(near, far, strict=True)
        for strain in TESTED_STRAINS
    )
    yield "near_crack_share", shares
    yield "near_crack_peak", (_peak(law, 0)[0] for law in near)
    yield "near_crack_loss", (max(v for v, bond in _curve(law, 0).items() if bond) for law in near)
    yield "top_cast_share", [_peak(bond_law(16, top_cast=True), 0)[1] / _peak(far[1], 0)[1]]
    for claim in ("tafel2", "a11_means"):
        yield claim, map(_tabulated, CLAIMS[claim].at)
    yield "means", (mean(DATA["singles"][label]) for label in CLAIMS["means"].at)


def _statistics() -> Numbers:
    groups = {name: DATA[f"a11_{key}"] for name, key in GROUPS.items()}
    rows = {
        f"{name} {slip:g}": (average, deviation, group["count"])
        for name, group in groups.items()
        for slip, average, deviation in zip(
            group["slip"], group["mean"], group["deviation"], strict=True
        )
    }
    for side, claim in enumerate(("a11_lower", "a11_upper")):
        yield claim, [confidence_interval(*rows[label])[side] for label in CLAIMS[claim].at]
    yield "a11_variation", (100 * deviation / average for average, deviation, _ in rows.values())

    sums = [sums_of_squares(g["mean"], g["deviation"], g["count"]) for g in groups.values()]
    yield "tafel4_between", (between for between, _ in sums)
    yield "tafel4_total", (total for _, total in sums)
    yield "tafel4_determination", (between / total for between, total in sums)

    samples = [DATA["a12"][key] for key in GROUPS.values()]
    yield "a12_mean", map(mean, samples)
    yield "a12_deviation", map(stdev, samples)
    yield "a12_printed", (normality_distance(sample, as_printed=True) for sample in samples)
    yield "a12_full", map(normality_distance, samples)
