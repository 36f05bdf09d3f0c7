"""The manual's tables of trends. They take 20,000 beams, and so need the compiled path."""

import pytest

from eifler.inputs.method import Method
from eifler.runs import choice
from tests.helpers import ROOT
from tools.accuracy import BEAMS, SEED
from tools.random_beams import buildable
from tools.trends import bond_rows, trend_rows


@pytest.mark.slow
@pytest.mark.parametrize("rows_of", [trend_rows, bond_rows])
def test_the_trends_on_the_sample(rows_of):
    pytest.importorskip("numba")
    choice.compiled_kernels(Method.CONVERGED)  # fills the cache, which compute_all then uses
    rows = rows_of(list(buildable(SEED, BEAMS)))
    assert "\n".join(rows) in (ROOT / "docs" / "findings.md").read_text("utf-8")
