"""JSON and CSV."""

import io

import openpyxl
import pandas as pd
import pytest

from eifler import compute
from eifler.output.rows import hinge_columns
from tests.helpers import CASES, INPUTS, beam, shipped, strict_json

# Format version 1. Names may be added, but none may go or change its meaning.
INPUT_NAMES = (
    "b d bl heiga betaw eb alphaw betbz bet02 betz m epsu es ds dds dsn na ndnein ne delmue"
    " atc kbund kbundr q krm"
)
BEAM_NAMES = (
    "ds n status reason crack_spacing failure rotation_capacity numerical_error"
    " rotation_capacity_1982 reinforcement_ratio effective_depth compression_depth notes"
)
POINT_NAMES = "moment relative_moment rotation curvature steel_stress cracks"


@pytest.mark.parametrize(("flags", "method"), [(["--1982"], "1982"), ([], "refined")])
def test_json_keeps_its_names(eifler, flags, method):
    data = strict_json(eifler(shipped("lesson"), "--format=json", *flags).out)
    [record] = data["beams"]
    assert (data["format_version"], data["method"]) == (1, method)
    assert set(record) >= {*BEAM_NAMES.split(), "inputs", "curve"}
    assert set(record["inputs"]) >= set(INPUT_NAMES.split())
    assert set(record["curve"][0]) >= set(POINT_NAMES.split())
    assert set(data["units"]) >= {*INPUT_NAMES.split(), *POINT_NAMES.split(), "crack_spacing"}


def test_json_has_the_numbers_of_the_listing(eifler):
    data = strict_json(eifler(CASES / "standard.nml", "--1982", "--format=json").out)
    thin, record = data["beams"][0], data["beams"][4]
    last = record["curve"][-1]
    assert (record["ds"], record["n"], record["failure"]) == (16, 2, "concrete")
    assert (record["crack_spacing"], last["cracks"]) == (132, 15 - 2)
    assert record["rotation_capacity"] == pytest.approx(0.070832, abs=5e-7)
    assert (data["units"]["moment"], last["moment"]) == ("N mm", pytest.approx(60.0e6, abs=5e4))
    assert (thin["failure"], thin["curve"][-1]["cracks"]) == ("steel", 1)
    assert thin["curve"][-1]["curvature"] == pytest.approx(0.008072 / (2 * 210), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("stall-negative", ("not computed", None, None)), ("no-yield", ("ok", "no yield", 0))],
)
def test_json_of_a_beam_without_a_curve(eifler, name, expected):
    [record] = strict_json(eifler(CASES / f"{name}.nml", "--1982", "--format=json").out)["beams"]
    assert (record["status"], record["failure"], record["rotation_capacity"]) == expected
    assert (record["curve"], bool(record["reason"])) == ([], name == "stall-negative")


def table(run):
    return pd.read_csv(io.StringIO(run.out))


def test_csv_has_a_row_for_each_beam_with_the_names_of_json(eifler):
    rows = table(eifler(CASES / "standard.nml", "--format=csv"))
    records = strict_json(eifler(CASES / "standard.nml", "--format=json").out)["beams"]
    assert set(rows) >= {*BEAM_NAMES.split(), *INPUT_NAMES.split(), "ds_first", "format_version"}
    assert set(rows) >= {*records[0], *records[0]["inputs"]} - {"inputs", "curve"}
    assert not any("." in name for name in rows)  # pandas would rename a repeated name so
    for name in ("ds", "failure", "rotation_capacity"):
        assert list(rows[name]) == pytest.approx([record[name] for record in records])


def test_csv_keeps_a_reason_in_one_cell(eifler):
    rows = table(eifler(CASES / "stall-negative.nml", "--1982", "--format=csv"))
    assert rows["reason"][0].endswith("over-reinforced (F4)")
    assert rows["rotation_capacity"].isna().all()


def test_curves_give_a_row_for_each_point(eifler):
    rows = table(eifler(CASES / "standard.nml", "--format=csv", "--curves"))
    assert len(rows) == 11 * 12
    assert list(rows[rows.ds == 10].steel_stress) == list(range(420, 531, 10))


def test_every_input_and_result_has_its_column():
    """A new name goes at the end of COLUMNS in output/rows.py."""
    record = compute(beam(), refined=False).as_dict()
    names = {*record.pop("inputs"), *record.pop("curve")[0], *record}
    columns = hinge_columns(curves=True)
    assert sorted(columns) == sorted({*names, "ds_first", "method", "format_version"})


@pytest.mark.parametrize("flags", [[], ["--curves"]], ids=str)
def test_each_heading_of_a_workbook_has_its_meaning_and_unit(eifler, tmp_path, flags):
    assert eifler(INPUTS / "all-methods.nml", *flags, "-o", tmp_path / "r.xlsx").status == 0
    header = openpyxl.load_workbook(tmp_path / "r.xlsx").active[1]
    comments = {cell.value: cell.comment.text for cell in header}
    assert comments["failure_moment"] == "moment at failure\nUnit: N mm"
    assert comments["measured_rotation"].endswith("Unit: rad")
    assert comments["moser.moment"].endswith("Unit: N mm")
    assert comments["n"] == "this beam's number of bars"
