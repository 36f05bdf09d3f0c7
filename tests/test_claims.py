"""Sentences of the manual that are easy to get wrong, each held against its evidence."""

from dataclasses import replace

import pytest

from eifler import compute, compute_all, printout, read_deck, read_table
from eifler.companions.goschy import KP_PER_CM2, tensile_strength
from tests.helpers import INPUTS, beam, shipped
from tests.test_docs import DOCS, read

# Goschy (1964), Tafel II: the shear-failure moment with shrinkage, over that without.
TAFEL_II = {
    300: {0.5: 0.99, 0.4: 0.98, 0.3: 0.98},
    450: {0.5: 0.98, 0.4: 0.96, 0.3: 0.95},
    600: {0.5: 0.94, 0.4: 0.94, 0.3: 0.93},
}


def test_goschys_loss_is_largest_with_strong_concrete_and_little_steel():
    losses = sorted(
        (round(100 * (1 - share)), grade, steel)
        for grade, shares in TAFEL_II.items()
        for steel, share in shares.items()
    )
    most, least = ("{} % for B {} with {} %".format(*losses[end]) for end in (-1, 0))
    assert f"strong concrete and little steel: {most}, against {least}" in read(
        DOCS / "companions.md"
    )
    assert "the loss is **largest** with strong" in read(DOCS / "companions.md")

    [example] = read_deck(shipped("goschy")).methods
    area = example.b * example.h

    def kept(grade, steel):
        concrete = {"grade": grade, "sigb": 2 / 3 * grade * KP_PER_CM2}
        shear = 2.1 * tensile_strength(grade) * area
        shrunk = replace(example, **concrete, fe=steel / 100 * area, qu=shear)
        return shrunk.compute().shear_moment / replace(shrunk, epss=0).compute().shear_moment

    assert kept(600, 0.3) > kept(300, 0.5)  # ours do not show his trend


@pytest.mark.parametrize(("share", "depths"), [(1, 17.5), (0.85, 20)])
def test_a_support_reaches_eiflers_limit_only_on_a_slender_span(share, depths):
    def is_noted(span):
        moment = share * span**2 / 8  # under a load of 1
        shear = span / 2 + moment / span
        return any(
            "below 3.5" in note
            for note in compute(beam(q=1, bl=2 * moment / shear), refined=False).notes
        )

    assert is_noted(0.99 * depths * 297)
    assert not is_noted(1.01 * depths * 297)
    assert f" {depths} h " in read(DOCS / "findings.md")


def test_over_a_support_the_shift_can_be_below_its_limit():
    support = read_deck(shipped("own-support")).beam
    assert "VERSATZMASS 360.MM" in printout(support)  # 0.8 × 450
    assert "VERSATZMASS 279.MM" in printout(replace(support, ds=25, na=4), refined=True)
    assert "as it can be over a support" in read(DOCS / "method.md")


def test_where_the_concrete_crushes_real_steel_can_give_less_or_more():
    least = replace(read_deck(shipped("own-beam")).beam, ds=25)
    stronger, hardening = replace(least, bet02=550, betz=594), replace(least, betz=600)
    results = list(compute_all([stronger, least, hardening], refined=True))
    assert {each.failure for each in results} == {"concrete"}
    assert results == sorted(results, key=lambda each: each.rotation_capacity)
    words = "a higher proof stress lowers the capacity, and more hardening raises it"
    assert words in read(DOCS / "own-beam.md")


def test_the_tensile_strength_is_below_fctm_only_in_a_deep_member():
    fctm = 0.3 * 20 ** (2 / 3)  # EN 1992-1-1, table 3.1
    thin, deep = (
        compute(beam(d=d, betaw=33.6), refined=False).concrete_tensile_strength for d in (160, 500)
    )
    assert deep < fctm < thin
    assert f"D = 160 it is {thin:.2f}, against {fctm:.2f}" in read(DOCS / "own-beam.md")


def test_the_misses_of_tafel_5_and_bild_61():
    page, tests = read(DOCS / "report.md"), read_table(INPUTS / "report" / "tafel-5.csv")
    broken = [each.name for each in compute_all(tests, refined=False) if each.failure == "steel"]
    assert f"the steel breaks in beams {' and '.join(broken)}." in page
    without, measured = (compute(beam(ds=12, atc=atc), refined=False) for atc in (0, 2.5))
    assert (without.crack_pattern, measured.crack_pattern) == (3, 2)
    assert f"{without.rotation_capacity:.4f}, against {measured.rotation_capacity:.4f}" in page
