"""The lines that --refined adds to the printout."""

import re

import pytest

from eifler import compute, printout, read_deck
from tests.helpers import HARD, beam


@pytest.mark.parametrize(("ds", "own", "other"), [(12.6, "AR2", "AR3"), (15, "AR3", "AR2")])
def test_the_other_pattern_has_the_other_label(ds, own, other):
    text = printout(beam(ds=ds), refined=True)
    assert f"MITTLERER RISSABSTAND {own}=" in text
    assert f"OTHER PATTERN, ALSO POSSIBLE: {other}=" in text


def test_a_beam_that_does_not_yield_has_its_moment_in_knm():
    result = compute(read_deck(HARD / "over-reinforced.nml").beam, refined=True)
    [moment] = re.findall(r"MOMENT AT FAILURE= *([\d.]+) KNM", printout(result))
    assert float(moment) == pytest.approx(202, abs=0.5)  # by hand, in test_mistakes.py
