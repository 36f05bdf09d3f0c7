"""Numbers at the edge: no accepted input gives a traceback, a warning, NaN or infinity."""

import json
import re
from math import isfinite, nextafter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from eifler import DeckError, compute
from eifler.inputs.beam import TABLES
from eifler.output.printout import beam_printout
from eifler.pictures.beam import beam_chart
from tests.helpers import HARD, beam, solve_all, strict_json
from tests.strategies import damaged


@pytest.mark.parametrize("name", TABLES)
@settings(max_examples=12)
@given(data=st.data())
def test_tiny_and_huge_values_in_every_table(name, data):
    try:
        valid = beam(ds=10 if name in ("tb", "tc") else 16, **{name: data.draw(damaged(name))})
    except DeckError:
        assume(False)
    for refined in (False, True):
        [solved] = solve_all(valid, refined, trace=True)
        strict_json(json.dumps(solved.result.as_dict()))
        assert not re.search(r"\b(nan|inf)\b", beam_printout(solved))
        panels = beam_chart(solved).panels
        assert all(isfinite(y) for panel in panels for line in panel.lines for y in line.y)


@pytest.mark.parametrize("kind", ["text", "csv", "json"])
def test_a_subnormal_slip(eifler, kind):
    done = eifler(HARD / "subnormal-slip.nml", "--refined", "--format", kind)
    assert (done.status, re.search(r"(?i)\b(nan|inf)", done.out)) == (0, None)


def test_no_hardening_at_all_gets_a_reason():
    flat = beam(m=None, epsu=0.04, betz=nextafter(430, 500))
    assert "too close" in compute(flat, refined=True).reason
