"""A student with only the manual's tables and the teacher's hand-out reaches the teacher's key."""

import csv
import math
import re
import shutil

import numpy as np
import pytest

from tests.helpers import INPUTS, ROOT
from tests.test_docs import DOCS, blocks, chapter_table, read

CLASS = INPUTS / "lesson" / "class.csv"


def hand_out(trace):
    """What "For teachers" says to copy from one beam's trace."""

    def rows(block):
        lines = block.partition("|\n")[0].splitlines()
        return [re.findall(r"[\d.]+", line) for line in lines if re.match(r"\| +\d", line)]

    marches = [rows(each) for each in trace.split("March along")[1:]]
    return {
        "h": float(re.search(r"  H .* = ([\d.]+)", trace)[1]),
        "spacing": float(re.search(r"  AR[23] .* = ([\d.]+)", trace)[1]),
        "stress": float(rows(trace.partition("Passes over h_x")[2])[-2][-1]),
        "edges": [float(march[0][3]) for march in marches],
        "no bond": [[i for i, row in enumerate(march) if row[2] == "0.000"] for march in marches],
        "outer": [float(row[3]) for row in rows(trace.partition("Each element's")[2])[1:]],
    }


def bond(slip, strain, thick, weak):
    """From the tables as inputs/report/tafel-6.nml prints them."""
    name = [["TB", "TC"], ["TD", "TE"]][thick][weak]
    deck = read(INPUTS / "report" / "tafel-6.nml")
    rows = re.findall(rf"{name}\(\d+,:\) += (.*)! slip ([\d.]+) mm", deck)
    strains = [0, 0.008, 0.016, 0.024, 0.05]
    by_slip = [np.interp(strain, strains, np.array(row.split(","), float)) for row, _ in rows]
    return np.interp(slip, [float(at) for _, at in rows], by_slip)


def march(beam, spacing, edge, no_bond):
    """Section 3. Returns the stress in the crack, and the whole and the plastic elongation."""
    length, stress, slip, plastic, plastics = spacing / 20, edge, 0.0, 0.0, 0.0
    for i in range(10):
        if i not in no_bond:
            weak = spacing / 2 - (i + 0.5) * length <= 2.5 * beam["ds"]
            tau = bond(slip, plastic, beam["ds"] > 12, weak) * beam["betaw"] / 30
            stress += 4 * tau * length / beam["ds"]
        plastic = 0.002 * (stress / beam["bet02"]) ** beam["m"]
        slip += (plastic + stress / 210000) * length
        plastics += plastic
    return np.array([stress, 2 * slip, 2 * length * plastics])


def by_hand(beam, given):
    b, d, strength, spacing = beam["b"], beam["d"], beam["betaw"], given["spacing"]
    h_x = beam["na"] * math.pi * beam["ds"] ** 2 / 4 * given["stress"] / (b * 0.702 * strength)

    strengths, *columns, _ = chapter_table(r"$\beta_w$ | $\rho$ = 0").T
    strains = [np.interp(strength, strengths, column) / 1000 for column in columns]
    k = max(0.261 - 0.469 * h_x / spacing, 0.05)
    interval = (0.5 - k) * spacing / 5
    shares = h_x / (h_x + (np.arange(5) + 0.5) * interval / 3)
    beyond = sum(np.interp(shares, [0, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1], strains))
    crushing = 2 * (k * spacing * strains[-1] + interval * beyond) / h_x

    levels = zip(given["edges"], given["no bond"], strict=True)
    low, high = (march(beam, spacing, *level) for level in levels)
    lever = given["h"] - h_x
    ways = {
        "steel": (beam["betz"] - low[0]) / (high[0] - low[0]),
        "concrete": (crushing * lever - low[1]) / (high[1] - low[1]),
    }
    failure = min(ways, key=ways.get)
    stress, _, opening = low + ways[failure] * (high - low)
    reach = beam["bl"] / 2 * math.sqrt(1 - 0.95 * beam["bet02"] / stress)  # eq. 54
    return failure, {
        "concrete_tensile_strength": 0.27 * (2.4 + 0.026 * d) / (1 + 0.04 * d) * strength**0.667,
        "compression_depth": h_x,
        "crushing_strain": strains[-1],
        "factor_k": k,
        "crushing_rotation": crushing,
        "failure_steel_stress": stress,
        "element_rotation": opening / lever,
        "hinge_cracks": 1 + 2 * (reach // spacing),
        "rotation_capacity": opening / lever + 2 * sum(given["outer"]),
    }


def test_each_student_reaches_the_key(eifler, tmp_path, monkeypatch):
    shutil.copytree(CLASS.parent, tmp_path / CLASS.parent.relative_to(ROOT))
    monkeypatch.chdir(tmp_path)
    [program] = blocks(DOCS / "lesson.md", "python")
    exec(program, {})
    key = list(csv.DictReader(read(tmp_path / "key.csv").splitlines()))
    assert {row["failure"] for row in key} == {"concrete", "steel"}

    traces = eifler(CLASS, "--1982", "--trace").out.split("| TRACE")[1:]
    for beam, trace, row in zip(csv.DictReader(read(CLASS).splitlines()), traces, key, strict=True):
        assert row.pop("name") == beam.pop("name")
        failure, found = by_hand({name: float(x) for name, x in beam.items()}, hand_out(trace))
        assert row.pop("failure") == failure
        assert found == pytest.approx({name: float(x) for name, x in row.items()}, rel=2e-3)
