"""The table after a printout keeps the beams with the largest doubt."""

from dataclasses import replace

import pytest

from eifler import compute
from eifler.output.corrections import MOST_LISTED, Corrections, correction_of
from tests.helpers import beam


@pytest.mark.parametrize(("printed", "other"), [(0.5, None), (1.5, None), (1.0, 0.5), (1.0, 1.5)])
def test_the_worst_are_kept_whichever_way_they_are_off(printed, other):
    converged, table = replace(compute(beam()), rotation_capacity=1.0), Corrections()
    for _ in range(MOST_LISTED):
        table.add(correction_of("mild", replace(converged, rotation_capacity=1.1), converged))
    both = replace(converged, other_rotation_capacity=other)
    table.add(correction_of("worst", replace(converged, rotation_capacity=printed), both))
    assert table.lines(20)[-1].startswith("  worst")
