"""docs/method.md as a program, with the listing's small rules for the two searches for cracks.

It shares only the tables with the port, and gives its digits.
"""

import re
from math import atan, cos, radians, tan
from types import SimpleNamespace

import numpy as np
import pytest

from eifler import read_deck
from eifler.inputs import tables
from tests.helpers import CASES


def along(x, xs, ys):
    """A table read along straight lines, and extended beyond its ends."""
    i = min(max(np.searchsorted(xs, x), 1), len(xs) - 1)
    return ys[i - 1] + (x - xs[i - 1]) * (ys[i] - ys[i - 1]) / (xs[i] - xs[i - 1])


def plastic(c, stress):
    return 0.002 * (stress / c.bet02) ** c.m if stress >= 300 else 0.0  # eq. 3


def bond(c, slip, strain, weak):
    table = (c.tc if weak else c.tb) if c.ds <= 12 else (c.te if weak else c.td)
    j = min(max(np.searchsorted(c.va, slip), 1), 22)
    rows = [along(strain, c.e, row) for row in table[j - 1 : j + 1]]
    return c.betaw / 30 * along(slip, c.va[j - 1 : j + 1], rows) * (c.kbundr if weak else c.kbund)


def zone(c, s):
    return min(2 * (c.d - c.h) + s * tan(radians(30)), c.tension)


def cracking_force(c, depth):
    return c.b * depth * c.betbz * (1 - depth / (2 * c.tension))  # eq. 36


def march(c, stress, force, slip, step, crack, lost=None):
    """Eq. 42 to 50. It gives each step's end, steel stress, slip and bond force."""
    strain = steel = concrete = 0.0
    for n in range(100_000):
        distance = crack - n * step if crack else np.inf
        slip += (steel - concrete) * step
        depth, weak = zone(c, distance), distance < c.atc * c.ds
        tau = bond(c, slip, strain, weak)
        if weak and lost is not None and (tau <= 0 or n in lost):
            lost.add(n)
            tau = 0.0
        gain = tau * c.na * 3.14159 * c.ds * step
        stress, force = stress + gain / c.area, force - gain
        strain = plastic(c, stress)
        steel = stress / c.es + strain
        concrete = force / (c.b * depth * c.eb) * (c.h - c.d + c.tension) / (c.tension - depth / 2)
        yield (n + 1) * step, stress, slip, gain


def second_crack(c):
    guess = 0.0
    while True:
        force = cracking_force(c, zone(c, guess or np.inf))
        steps = march(c, c.first, force, 0.001, 2.0, guess)
        length, _, slip, _ = next(s for s in steps if s[1] >= c.first + force / c.area)
        length += c.ds if slip > 0.2 else 0
        if abs(length - guess) <= 4:
            return length
        guess = length if not guess else guess - 1 if length < guess else guess + 1.2


def third_crack(c, a1):
    """The spacing, SIGR and VR."""
    needed, step, lost = cracking_force(c, zone(c, a1 / 2)), a1 / 30 if a1 > 300 else 2.0, set()
    start = c.first + 20
    while start + needed / c.area < c.betz:
        force = needed
        while True:
            steps = []
            for each in march(c, start, force, 0.0, step, a1 / 2, lost):
                steps.append(each)
                if each[0] - step >= a1 / 2:
                    break
            supplied = sum(gain for *_, gain in steps[:-1])
            if abs(supplied / force - 1) <= 0.1:
                break
            force = supplied
        _, stress, slip, _ = steps[-1]
        if stress > c.betz:
            break
        if stress - start >= needed / c.area:
            return a1 / 2, stress, slip
        start += 20
    return a1, stress, slip


def element(c, spacing, stress, lost):
    """Eq. 9 to 13: the stress in the crack, the whole elongation, and its plastic part."""
    step, slip, strains, strain = spacing / 20, 0.0, [], 0.0
    for n in range(10):
        weak = spacing / 2 - (n + 0.5) * step <= c.atc * c.ds
        if weak and slip > (0.4 if c.ds >= 12 else 0.3) and strain < 0.005:
            lost.add(n)
        stress += 0 if n in lost else 4 * bond(c, slip, strain, weak) / c.ds * step
        strain = plastic(c, stress)
        strains.append((stress / c.es + strain, strain))
        slip += strains[-1][0] * step
    return stress, *(2 * step * np.sum(strains, axis=0))


def failure(c, spacing):
    """h_x, the stress at failure, and the element's table: stresses and plastic rotations."""
    *strains, _ = (along(c.betaw, tables.BW, row) / 1000 for row in tables.EPSBN)
    stress, before, rise, lost = (c.bet02 + c.betz) / 2, 0.0, 10, set()
    while True:
        depth = c.ratio * c.h * stress / (c.alphaw * c.betaw)  # eq. 21
        k = max(0.261 - 0.469 * depth / spacing, 0.05)
        shares = depth / (depth + (np.arange(5) + 0.5) * (0.5 - k) * spacing / 15)
        beyond = np.interp(shares, tables.RO[:8], strains).sum()
        crushing = 2 * spacing / depth * (k * strains[-1] + (0.1 - 0.2 * k) * beyond)  # eq. 29
        table, edge = [], c.first
        while not table or (table[-1][0] < c.betz and table[-1][1] <= crushing):
            in_crack, whole, part = element(c, spacing, edge, lost)
            table.append((in_crack, whole / (c.h - depth), part / (c.h - depth)))
            rise = 5 if in_crack > 370 else rise
            edge += rise
        stresses, wholes, parts = zip(*table, strict=True)
        stress = min(along(crushing, wholes[-2:], stresses[-2:]), c.betz)
        if abs(depth - before) <= 0.03 * depth:
            return depth, stress, stresses, parts
        before = depth


def by_the_chapter(beam, ds, h):
    """SIGR, VR, and the rotations of the twelve rows."""
    c = SimpleNamespace(**vars(beam) | {"ds": ds, "h": h})
    c.area, c.ratio = c.na * 3.14159 * ds**2 / 4, c.na * 0.7854 * ds**2 / (c.b * h)
    c.betbz = 0.27 * (2.4 + 0.026 * c.d) / (1 + 0.04 * c.d) * c.betaw**0.667  # eq. 30
    more = c.area * (c.es / c.eb - 1)
    c.tension = (c.b * c.d**2 / 2 + more * (c.d - h)) / (c.b * c.d + more)  # eq. 33
    c.first = c.es / c.eb * c.betbz * (h - c.d + c.tension) / c.tension  # eq. 51
    spacing, sigr, vr = third_crack(c, second_crack(c))
    depth, top, stresses, rotations = failure(c, spacing)
    moment = c.ratio * c.b * h * (h - along(c.betaw, tables.BW, tables.EPSBN[8]) * depth) * c.bet02
    shear = 2 * moment / c.bl / (c.b * (h - depth / 2))
    shift = h * np.clip(0.3 + 0.02 * c.betaw / shear, 0.5, 0.8)

    def rotation(middle):
        total = np.interp(middle, stresses, rotations) if middle >= 0.95 * c.bet02 else 0.0
        for x in np.arange(spacing, c.bl, spacing):
            share = 1 - 2 * max(x - shift, 0) / c.bl if c.q else 1 - 4 * x**2 / c.bl**2
            above = 100 / (2 - 100 / h) * (2 * h / x - 1)
            slope = cos(atan(x / (h + above))) if c.q else 1
            if middle * share >= 0.95 * c.bet02:
                total += 2 * slope * np.interp(middle * share, stresses, rotations)
        return total

    return sigr, vr, [rotation(c.bet02 + i * (top - c.bet02) / 10) for i in range(-1, 11)]


@pytest.mark.parametrize("case", ["point-load", "standard", "strong-concrete"])
def test_the_chapter_gives_the_digits_of_the_listing(case):
    beam, printed = read_deck(CASES / f"{case}.nml").beam, (CASES / f"{case}.out").read_text()
    blocks = [each for each in printed.split("  2 DS=")[1:] if "SIGR=" in each]
    assert len(blocks) >= 9
    for block in blocks:
        ds, h = (float(re.search(pattern, block)[1]) for pattern in (r"(\d+)", r"H= *(\d+)"))
        sigr, vr, rotations = by_the_chapter(beam, ds, h)
        assert f"SIGR={sigr:4.0f}.N/MM**2  VR={vr:6.3f}MM" in block
        assert [f"{each:.6f}" for each in rotations] == re.findall(r"\d\.\d{6}", block)
