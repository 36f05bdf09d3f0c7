"""A deliberately plain fine-step solution of sections 12 to 14, to check the refined method.

It shares no code with the package. It takes the length A1 as given, steps one stress level at a
time with the midpoint rule, remembers lost bond place by place, and iterates h_x by bisection.
"""

from bisect import bisect_left
from math import sqrt
from types import SimpleNamespace

INTERVALS = 150  # in each of the two bond lengths


def lookup(xs, ys, table, x, y):
    j = min(max(bisect_left(xs, x), 1), len(xs) - 1)
    i = min(max(bisect_left(ys, y), 1), len(ys) - 1)
    s, t = (x - xs[j - 1]) / (xs[j] - xs[j - 1]), (y - ys[i - 1]) / (ys[i] - ys[i - 1])
    low = table[j - 1][i - 1] + t * (table[j - 1][i] - table[j - 1][i - 1])
    high = table[j][i - 1] + t * (table[j][i] - table[j][i - 1])
    return low + s * (high - low)


def plastic_strain(beam, stress):
    return 0.002 * (min(stress, 1.05 * beam.betz) / beam.bet02) ** beam.m if stress >= 300 else 0


def march(beam, spacing, stress, lost):
    """Stress in the crack, elongation and its plastic part. Adds to the set of lost places."""
    far, near = (beam.td, beam.te) if beam.ds > 12 else (beam.tb, beam.tc)
    near_length = min(beam.atc * beam.ds, spacing / 2)

    def rates(stress, slip, place):
        plastic = plastic_strain(beam, stress)
        if place is None:
            bond = beam.kbund * lookup(beam.va, beam.e, far, slip, plastic)
        elif place in lost or (slip > (0.4 if beam.ds >= 12 else 0.3) and plastic < 0.005):
            lost.add(place)
            bond = 0
        else:
            bond = beam.kbundr * lookup(beam.va, beam.e, near, slip, plastic)
        return 4 * bond * beam.betaw / 30 / beam.ds, stress / beam.es + plastic, plastic

    slip = plastic_slip = 0
    for k in range(2 * INTERVALS):
        place = k if k >= INTERVALS else None
        step = (spacing / 2 - near_length if place is None else near_length) / INTERVALS
        rise, strain, _ = rates(stress, slip, place)
        rise, strain, plastic = rates(stress + rise * step / 2, slip + strain * step / 2, place)
        stress, slip = stress + rise * step, slip + strain * step
        plastic_slip += plastic * step
    return stress, 2 * slip, 2 * plastic_slip


def uncracked(beam, h):
    """Steel area, depth of the tension zone, tensile strength and steel stress at cracking."""
    area, ratio = beam.na * 3.14159 * beam.ds**2 / 4, beam.es / beam.eb
    extra = area * (ratio - 1)
    zone = (beam.b * beam.d**2 / 2 + extra * (beam.d - h)) / (beam.b * beam.d + extra)  # eq. 33
    strength = 0.27 * (2.4 + 0.026 * beam.d) / (1 + 0.04 * beam.d) * beam.betaw**0.667
    return area, zone, strength, ratio * strength * (h - beam.d + zone) / zone  # eq. 51


def third_crack_margin(beam, a1, h):
    return max(margin for margin, _, _ in between_cracks(beam, a1, h))


def between_cracks(beam, a1, h):
    """Section 13.2, for two cracks a1 apart: margin, stress and slip in them as the load rises."""
    far, near = (beam.td, beam.te) if beam.ds > 12 else (beam.tb, beam.tc)
    area, zone, strength, load = uncracked(beam, h)
    weak = beam.atc * beam.ds
    half, weak = (a1 / 2 - weak, 0) if beam.kbundr <= 0.5 else (a1 / 2, min(weak, a1 / 2))

    def depth(to_crack):
        return min(2 * (beam.d - h) + to_crack / sqrt(3), zone)

    force = beam.b * depth(half) * strength * (1 - depth(half) / zone / 2)  # eq. 36

    def rates(to_crack, rise, slip, table, factor):
        plastic = plastic_strain(beam, load + rise)
        bond = factor * lookup(beam.va, beam.e, table, max(slip, 0), plastic) * beam.betaw / 30
        lever = (zone - beam.d + h) / (zone - depth(to_crack) / 2)
        concrete = (force - rise * area) / (beam.b * depth(to_crack) * beam.eb) * lever  # eq. 42
        return 4 * bond / beam.ds, (load + rise) / beam.es + plastic - concrete

    states = []
    while load < beam.betz:
        rise, slip, to_crack = 0, 0, half
        for length, *law in ((half - weak, far, beam.kbund), (weak, near, beam.kbundr)):
            step = length / 60
            for _ in range(60):
                a, b = rates(to_crack, rise, slip, *law)
                a, b = rates(to_crack - step / 2, rise + a * step / 2, slip + b * step / 2, *law)
                rise, slip, to_crack = rise + a * step, slip + b * step, to_crack - step
        states.append((min(rise, beam.betz - load) * area / force, load + rise, slip))
        if load + rise > beam.betz:
            break
        load += 1 if load + rise > 0.95 * beam.bet02 else 5
    return states


def element_table(beam, spacing):
    edge, step, lost = 1e-9, 4.0, set()
    table = [march(beam, spacing, edge, lost)]
    while table[-1][0] < beam.betz:
        trial_lost = set(lost)
        level = march(beam, spacing, edge + step, trial_lost)
        most = 0.7 if level[0] > 0.85 * beam.bet02 else 10
        if level[0] - table[-1][0] > most and step > 1e-4 * edge:
            step /= 2
        else:
            table.append(level)
            edge, lost, step = edge + step, trial_lost, min(step * 1.3, 4.0)
    return table


def capacity(beam, spacing, h, one_crack):
    """The rotation capacity in rad, and the mode of failure."""
    table = element_table(beam, spacing)
    ratio = beam.na * 0.7854 * beam.ds**2 / (beam.b * h)

    def edge_strain(utilisation):
        return lookup(beam.ro[:8], beam.bw, beam.epsbn, utilisation, beam.betaw) / 1000

    def depth(stress):
        return ratio * h * stress / (beam.alphaw * beam.betaw)

    def failure_stress(x):
        flat = max(0.261 - 0.469 * x / spacing, 0.05) * spacing
        step = (spacing / 2 - flat) / 400
        sloped = sum(edge_strain(x / (x + (n + 0.5) * step / 3)) for n in range(400)) * step
        allowed = 2 * (flat * edge_strain(1) + sloped) / x * (h - x)
        for index, (stress, elongation, _) in enumerate(table):
            if elongation > allowed and index == 0:
                return 0
            if elongation > allowed:
                before, shorter, _ = table[index - 1]
                return before + (allowed - shorter) * (stress - before) / (elongation - shorter)
        return beam.betz

    if failure_stress(depth(beam.bet02)) < beam.bet02:
        return 0, "no yield"
    low, high = beam.bet02, beam.betz
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if failure_stress(depth(middle)) > middle else (low, middle)
    x = depth(high)

    def element(stress):
        index = next(i for i in range(1, len(table)) if stress <= table[i][0])
        (s1, _, p1), (s2, _, p2) = table[index - 1], table[index]
        return (p1 + (p2 - p1) * (stress - s1) / (s2 - s1)) / (h - x)

    k_a = lookup([0, 1], beam.bw, [beam.epsbn[8]] * 2, 0, beam.betaw)
    shear = 2 * beam.bet02 * ratio * h * (1 - k_a * x / h) / beam.bl / (1 - x / h / 2)
    shift = h * min(max(0.3 + 1.2 * beam.betaw / (60 * shear), 0.5), 0.8)

    def side(distance):
        if not beam.q:
            return high * (1 - 4 * (distance / beam.bl) ** 2), 1
        apex = 100 / (2 - 100 / h) * (2 * h / distance - 1)
        stress = high * (1 - 2 * max(distance - shift, 0) / beam.bl)
        return stress, 1 / sqrt((distance / (h + apex)) ** 2 + 1)

    pairs, distance = 0, spacing
    while not one_crack and (neighbour := side(distance))[0] >= 0.95 * beam.bet02:
        pairs += 2 * element(neighbour[0]) * neighbour[1]
        distance += spacing
    return element(high) + pairs, "steel" if high == beam.betz else "concrete"


def unbonded_capacity(result):
    """An upper bound: the same elements, each with the strain of its crack all along it."""
    if not result.curve:
        return 0
    last, spacing = result.curve[-1], result.crack_spacing
    beam = SimpleNamespace(**result.as_dict()["inputs"])
    places = [abs(i - last.cracks // 2) * spacing for i in range(last.cracks)]
    shift = 0.8 * result.effective_depth  # at most
    falls = [2 * max(x - shift, 0) / beam.bl if beam.q else 4 * (x / beam.bl) ** 2 for x in places]
    strains = [plastic_strain(beam, last.steel_stress * (1 - fall)) for fall in falls]
    return sum(strains) * spacing / (result.effective_depth - result.compression_depth)
