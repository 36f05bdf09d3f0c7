"""Files as people save them give their true beams. This guards any change to a reader.

The files and truth.json are model-written and model-labelled, and their measured values invented.
Those that begin with b- were written without sight of the program.
"""

import json

import pytest

from eifler import DeckError, as_rows, read_deck, read_table
from tests.helpers import ROOT

FOLDER = ROOT / "tests" / "ordinary"
TRUTH = json.loads((FOLDER / "truth.json").read_text("utf-8"))
WITH_TWO_MEANINGS = [name for name in TRUTH if TRUTH[name].get("allowed") == "refusal"]


def read(name):
    return (read_table if name.endswith((".csv", ".xlsx")) else read_deck)(FOLDER / name)


def test_each_file_has_its_truth():
    assert {path.name for path in FOLDER.iterdir()} == {*TRUTH, "truth.json"}


@pytest.mark.parametrize("name", [name for name in TRUTH if name not in WITH_TWO_MEANINGS])
def test_an_ordinary_file_gives_its_beams(name):
    beams, rows = TRUTH[name]["beams"], as_rows(read(name))
    if TRUTH[name].get("allowed") == "more":  # those of an old sheet, or a row Min, may follow
        rows = rows[: len(beams)]
    for row, beam in zip(rows, beams, strict=True):
        for key, value in beam.items():
            true = value if isinstance(value, str) else pytest.approx(value, rel=1e-5)
            assert (row[key] or 0) == true, key


@pytest.mark.parametrize("name", WITH_TWO_MEANINGS)
def test_a_file_with_two_meanings_is_refused(name):
    with pytest.raises(DeckError, match=r"decimal comma|NA differs from N|make it a column ES"):
        read(name)
