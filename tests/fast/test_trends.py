"""The manual's table of trends. It takes 15,000 refined beams, and so needs the compiled path."""

import pytest

from eifler.runs import choice
from tests.helpers import ROOT
from tools.accuracy import BEAMS, SEED
from tools.random_beams import buildable
from tools.trends import trend_rows


@pytest.mark.slow
def test_the_trends_on_the_sample():
    pytest.importorskip("numba")
    choice.compiled_kernels(refined=True)  # fills the cache, which compute_all then uses
    rows = trend_rows(list(buildable(SEED, BEAMS)))
    assert "\n".join(rows) in (ROOT / "docs" / "findings.md").read_text("utf-8")
