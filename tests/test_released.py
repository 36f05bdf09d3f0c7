"""What users stored with a release still opens, and gives the same beams.

Stored results of 1982 are asked for with --1982, which is the upgrade step of the changelog.
"""

import csv
import io
import json
import re

import openpyxl
import pytest

from eifler import __version__, compute_all, read_table
from tests.helpers import ROOT, strict_json

COMMITS = ("285ea72", "a7b9fbc", "95ce033", "b2f791e", "ce78281", "9850fde", "04f6758")
FOLDERS = ("v1", *(f"v1-{commit}" for commit in COMMITS))
RELEASES = [ROOT / "tests" / "released" / name for name in FOLDERS]
V1, SECOND, THIRD, FOURTH, FIFTH, SIXTH, SEVENTH, EIGHTH = RELEASES
STORED = sorted(
    path for each in (V1, SECOND) for path in [*each.glob("*.json"), *each.glob("*.csv")]
)
CORRECTABLE = {  # by the refined method
    *("crack_spacing", "compression_depth", "rotation_capacity", "numerical_error"),
    *("moment", "relative_moment", "rotation", "curvature", "steel_stress", "cracks"),
    *("third_crack_margin", "other_crack_spacing", "other_rotation_capacity", "failure_moment"),
    *("proof_moment", "failure_steel_stress", "crack_opening", "rotation_with_elastic"),
}


def assert_kept(old, new, refined, name=""):
    """Everything in old is in new, under the same name."""
    if name == "notes" and isinstance(old, list):
        assert isinstance(new, list)
    elif isinstance(old, dict):
        for key in old:
            assert_kept(old[key], new[key], refined or key == "refined", key)
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_kept(*pair, refined, name)
    elif refined and name in CORRECTABLE and not isinstance(old, str):
        assert type(new) is type(old), name
    else:  # the last digits of a float depend on the system's pow()
        assert new == (pytest.approx(old, rel=1e-9) if isinstance(old, float) else old), name


def upgraded(flags):
    return flags if "--refined" in flags else [*flags, "--1982"]


def csv_rows(text):
    def value(name, cell):
        if name == "notes":
            return list(filter(None, cell.split(" | ")))
        try:
            return json.loads(cell)
        except ValueError:
            return cell

    rows = csv.DictReader(io.StringIO(text))
    return [{name: value(name, cell) for name, cell in row.items()} for row in rows]


@pytest.mark.parametrize("stored", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_deck_gives_its_stored_result(eifler, stored):
    name, *flags, kind = stored.name.split(".")
    deck = [V1 / "beam.cards", "--cards"] if name == "beam" else [stored.with_name(f"{name}.nml")]
    done = eifler(*deck, "--format", kind, *upgraded([f"--{flag}" for flag in flags]))
    assert done.status == (3 if name == "study" else 0)
    old, read = stored.read_text(), strict_json if kind == "json" else csv_rows
    assert_kept(read(old), read(done.out), refined="refined" in flags)


def test_a_refined_result_keeps_its_meaning(eifler):
    """Beams of several cracks, far from a change of pattern, had nothing to be corrected."""
    old = strict_json((V1 / "series.refined.json").read_text())["beams"]
    new = strict_json(eifler(V1 / "series.nml", "--refined", "--format=json").out)["beams"]
    for before, now in zip(old[1:], new[1:], strict=True):
        for name in ("crack_spacing", "compression_depth", "rotation_capacity"):
            assert now[name] == pytest.approx(before[name], rel=0.005)
        assert now["curve"][-1] == pytest.approx(before["curve"][-1], rel=0.005)
        assert 0 < now["numerical_error"] < 0.01 * now["rotation_capacity"]


@pytest.mark.parametrize("name", ["cases", "two-loads"])
def test_the_refined_numbers_that_were_added_keep_their_meaning(eifler, name):
    old = strict_json((SECOND / f"{name}.refined.json").read_text())["beams"]
    new = strict_json(eifler(SECOND / f"{name}.nml", "--refined", "--format=json").out)["beams"]
    for before, now in zip(old, new, strict=True):
        for field in CORRECTABLE.intersection(before) - {"numerical_error"}:
            assert now[field] == (before[field] and pytest.approx(before[field], rel=0.005)), field


@pytest.mark.parametrize("line", (SECOND / "commands.txt").read_text().splitlines())
def test_a_command_keeps_its_flags_and_its_status(eifler, monkeypatch, line):
    monkeypatch.chdir(SECOND)
    status, *arguments = line.split()
    done = eifler(*(arguments if "--template" in line else upgraded(arguments)))
    assert (done.status, bool(done.out)) == (int(status), True)


def sheet_rows(path):
    header, *rows = openpyxl.load_workbook(path).worksheets[0].values
    rows = [dict(zip(header, row, strict=True)) for row in rows]
    return [row | {"notes": row["notes"].split(" | ") if row["notes"] else []} for row in rows]


def summary_figures(text):
    """The column of capacities, and the statistics if there are any."""
    lines = text.splitlines()
    start = lines[2].index("CAPACITY")
    capacities = [line[start : start + 8] for line in lines if re.search(r"\d DS=", line)]
    assert capacities
    return capacities, text.partition("Ratio = ")[2]


def stored_content(path):
    """What the file holds, but for KBUND = 0.5, which now keeps ATC unless it is as in 1982."""

    def unchanged(rows):
        def is_new(row):
            return row.get("inputs", row).get("kbund") == 0.5 and "ATC" in (
                row.get("what_if") or ""
            )

        return [row for row in rows if not is_new(row)]

    if path.suffix == ".xlsx":
        return unchanged(sheet_rows(path))
    text = path.read_text("utf-8")
    if path.suffix == ".txt":
        changed = r"(?m)^=A3 .*\n" if text.startswith("REFINED") else r"(?m)^=A3 .*ATC.*\n"
        capacities, statistics = summary_figures(re.sub(changed, "", text))
        return [capacities, "" if text.startswith("REFINED") and "=A3" in text else statistics]
    if path.suffix == ".json":
        return strict_json(text) | {"beams": unchanged(strict_json(text)["beams"])}
    return unchanged(csv_rows(text))


@pytest.mark.parametrize(
    ("release", "line"),
    [
        pytest.param(release, line, id=line)
        for release in RELEASES[2:]
        for line in (release / "commands.txt").read_text().splitlines()
        if release != EIGHTH or "--1982" in line  # its other results are converged
    ],
)
def test_a_command_gives_its_stored_result(eifler, monkeypatch, tmp_path, release, line):
    monkeypatch.chdir(release)
    status, *arguments, _, name = line.split()
    old, new = release / name, tmp_path / name
    arguments = arguments if "--template" in line else upgraded(arguments)
    assert eifler(*arguments, "-o", new).status == int(status)
    assert_kept(stored_content(old), stored_content(new), refined=False)


@pytest.mark.parametrize(
    "name", ["german.csv", "german.xlsx", "book.curves.csv", "book.curves.xlsx", "several.csv"]
)
def test_stored_results_read_back_as_their_beams(name):
    stored = "german.json" if name.startswith("german") else "several.json"
    beams = strict_json((THIRD / stored).read_text())["beams"]
    beams = beams[2:] if name.startswith("book") else beams  # the first two are the deck's
    fields = ("name", "ds", "n", "rotation_capacity", "measured_rotation", "measured_moment")
    again = [result.as_dict() for result in compute_all(read_table(THIRD / name), refined=False)]
    assert_kept([{field: beam[field] for field in fields} for beam in beams], again, refined=False)


@pytest.mark.parametrize("name", ["beams.what-if.csv", "beams.what-if.xlsx"])
def test_stored_results_of_what_if_read_back_as_the_beams_as_given(name):
    given, again = (read_table(FOURTH / each) for each in ("given/beams.csv", name))
    assert [(each.name, each.rotation_capacity) for each in compute_all(again, refined=False)] == [
        (each.name, pytest.approx(each.rotation_capacity))
        for each in compute_all(given, refined=False)
    ]


@pytest.mark.parametrize("release", [FIFTH, SIXTH], ids=lambda path: path.name)
@pytest.mark.parametrize("name", ["beams.csv", "beams.xlsx"])
def test_stored_results_with_added_columns_read_back(release, name):
    assert list(read_table(release / name)) == list(read_table(release / "given" / "beams.csv"))


@pytest.mark.parametrize(
    "name", ["beams.csv", "beams.xlsx", "series.refined.csv", "series.refined.xlsx"]
)
def test_stored_results_whose_bars_were_raised_read_back_with_those_bars(name):
    stored = SEVENTH / name
    rows = sheet_rows(stored) if name.endswith("xlsx") else csv_rows(stored.read_text("utf-8"))
    assert any(row["n"] > row["na"] for row in rows)
    assert [(beam.ds, beam.na) for beam in read_table(stored)] == [
        (row["ds"], row["n"]) for row in rows
    ]


def test_stored_converged_results_keep_their_numbers(eifler):
    old = strict_json((EIGHTH / "beams.json").read_text())["beams"]
    new = strict_json(eifler(EIGHTH / "given" / "beams.csv", "--format=json").out)["beams"]
    for before, now in zip(old, new, strict=True):
        for name in ("n", "crack_spacing", "rotation_capacity", "rotation_ratio"):
            assert now[name] == (before[name] and pytest.approx(before[name], rel=1e-3)), name


@pytest.mark.parametrize("name", ["beams.csv", "beams.xlsx", "beams.1982.csv", "cases.csv"])
def test_stored_results_of_version_2_read_back_with_their_bars(name):
    stored = EIGHTH / name
    rows = sheet_rows(stored) if name.endswith("xlsx") else csv_rows(stored.read_text("utf-8"))
    assert [(beam.ds, beam.na, beam.betz) for beam in read_table(stored)] == [
        (row["ds"], row["n"], row["betz"]) for row in rows
    ]


def test_the_version_has_risen_since_the_pinned_releases():
    pinned = re.findall(r"\| (\d+)\.(\d+)\.(\d+) \|", (V1.parent / "README.md").read_text())
    assert len(pinned) == len(RELEASES)
    assert [*map(int, re.findall(r"\d+", __version__))] > max([*map(int, each)] for each in pinned)
