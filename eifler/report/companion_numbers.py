"""Our values for the numbers of the four short papers, under the names of published.toml."""

from dataclasses import replace

import numpy as np
from scipy.integrate import quad
from scipy.optimize import fsolve, minimize_scalar

from eifler.companions import beyer, goschy, hamann, moser
from eifler.report.hinge_numbers import Numbers
from eifler.report.published import CLAIMS, DATA

MATERIAL_A = {"n": 7, "sigp": 25, "vp": 3, "sigs": 430, "sigz": 530, "vz": 78.7}


def companion_numbers() -> Numbers:
    yield from _moser()
    yield from _goschy_tafel_1()
    yield from _goschy_tafel_2()
    yield "beyer_inertia", [beyer.curved_inertia(12, 1, 10)]
    yield from _hamann()


def _moser() -> Numbers:
    n, sigp, vp, sigs, sigz, vz = MATERIAL_A.values()
    section = moser.Moser(b=300, h=450, fe=1500, **MATERIAL_A).compute()
    big_n = n * sigp * (1 + vp)
    constants = [
        big_n * moser.force_factor(vp) * sigp / (6 * ratio)
        for ratio in (section.rupture_limit, section.yield_limit)
    ]

    def printed_cubic(c: float) -> float:
        a2 = (1 + vz) / vz * (sigz - sigs) - big_n - 2 * sigs
        roots = np.roots([1, a2, c + big_n * sigs + sigs**2, c / vz * (sigs - (1 + vz) * sigz)])
        return float(min(roots, key=lambda root: abs(root.imag)).real)

    yield "moser_cubic", map(printed_cubic, constants)


def _goschy_tafel_1() -> Numbers:
    """Eq. 1 averaged over a parabola with its vertex at the edge, where the stress is φ β_w."""

    def average(phi: float, grade: int) -> float:
        total = quad(lambda y: goschy.shear_strength(phi * (1 - y * y), grade), 0, 1)[0]
        return float(total) / goschy.tensile_strength(grade)

    tops = [
        minimize_scalar(lambda phi, grade: -average(phi, grade), bounds=(0, 1), args=(grade,))
        for grade in goschy.TAFEL_I
    ]
    yield "goschy_c1", (average(1, grade) for grade in goschy.TAFEL_I)
    yield "goschy_c2", (-top.fun for top in tops)
    yield "goschy_c3", (1 - top.x for top in tops)


def _goschy_tafel_2() -> Numbers:
    """Tafel II with ordinary materials of the time, since the paper states none."""
    unit, rows = goschy.KP_PER_CM2, []
    for grade in goschy.TAFEL_I:
        for ratio in (0.005, 0.004, 0.003):
            beam = goschy.Goschy(
                b=200,
                h=500,
                fe=ratio * 200 * 500,
                grade=grade,
                sigb=2 / 3 * grade * unit,
                epsb=0.002,
                sig0=9000 * unit,
                e=2e6 * unit,
                sigy=14000 * unit,
                eh=1e5 * unit,
                qu=goschy.shear_limits(grade)[1] * 200 * 500,
                sigf=400,
            )
            plain, shrunk = (replace(beam, epss=strain).compute() for strain in (0, 0.0003))
            sheared, both = (
                goschy.block_moment(r.strength_factor * beam.sigb, beam.b, beam.h, r.depth_ratio)
                for r in (plain, shrunk)
            )
            whole = plain.bending_moment
            rows.append((shrunk.bending_moment / whole, both / whole, both / sheared))
    for number, row in enumerate(zip(*rows, strict=True), 1):
        yield f"goschy_row{number}", row
    losses = [100 * (1 - row[2]) for row in rows]
    yield "goschy_loss", [min(losses), max(losses)]


def _hamann() -> Numbers:
    test = DATA["hamann"]
    steel, edge = (np.array(CLAIMS[f"hamann_{name}"].published) for name in ("steel", "edge"))
    yield "hamann_steel", np.array(test["soffit_reading"]) / 14  # 1/200 cm on a gauge of 70 cm
    yield "hamann_edge", np.array(test["top_reading"]) / 14
    yield "hamann_phi", edge / edge[-1]
    yield "hamann_load", (160 + load / 2 for load in test["load"])
    a1, a2 = hamann.fit_steel_strain(CLAIMS["hamann_phi"].published, steel.tolist(), 1.0)
    fitted = hamann.stress_cubic(a1, a2, edge[-1])
    yield "hamann_cubic", (factor / sum(fitted) for factor in fitted)

    c1, c2, c3 = CLAIMS["hamann_cubic"].published
    printed, edge_stress = (c1, c2, c3), test["edge_stress"]
    cube = test["cube_strength"] / 0.9  # from cubes of 30 cm to those of 20 cm
    peak = edge_stress * max(hamann.relative_stress(printed, i / 1000) for i in range(1001))
    yield "hamann_sum", [sum(printed)]
    yield "hamann_peak", [peak]
    yield "hamann_ratios", (s / cube for s in (edge_stress, test["prism_strength"], peak))
    loads = CLAIMS["hamann_k"].places
    fullness = [hamann.fullness(printed, phi) for phi in loads]
    centroids = [hamann.centroid_ratio(printed, phi) for phi in loads]
    yield "hamann_k", (k * edge_stress / cube for k in fullness)
    yield "hamann_lambda", centroids

    def misfit(a: list[float]) -> list[float]:
        """The distance from the printed cubic; zero for the parabola behind it."""
        first, second, third = hamann.stress_cubic(a[0], a[1], edge[-1])
        return [first / third - c1 / c3, second / third - c2 / c3]

    a1, a2 = fsolve(misfit, [a1, a2])
    high, low = (
        hamann.moment(k, hamann.depth_ratio(a1, a2, edge[-1], phi), lam, 1, 1)
        for phi, k, lam in zip(loads, fullness, centroids, strict=True)
    )
    yield "hamann_moments", [high / low]
