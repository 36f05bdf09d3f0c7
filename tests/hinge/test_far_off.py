"""What is set beside a converged result."""

from dataclasses import replace

import pytest

from eifler import compute
from eifler.hinge.far_off import is_far_off, needs_a_correction
from eifler.port import eiar
from eifler.report.beams import common
from tests.helpers import beam


@pytest.mark.parametrize(
    ("share", "is_far"), [(0.949, True), (0.951, False), (1.049, False), (1.051, True)]
)
def test_far_off_is_over_five_per_cent_of_the_converged_capacity(share, is_far):
    converged = compute(beam())
    capacity = share * converged.rotation_capacity
    assert is_far_off(replace(converged, rotation_capacity=capacity), converged) is is_far
    other = replace(converged, other_rotation_capacity=capacity)
    assert needs_a_correction(converged, other) is is_far


def test_a_beam_to_which_1982_adds_bars_has_its_own_search_for_a1():
    thin = beam(ds=10, na=1)
    found = eiar.transfer_length(common(thin), eiar.tension_zone(common(thin)))
    assert compute(thin).transfer_length == found.a1
    assert compute(thin, refined=False).transfer_length != found.a1
