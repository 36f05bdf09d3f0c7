"""The decks of the report's figures give what those figures plot, and what the manual quotes."""

import csv
import re
from functools import cache

import pytest

from eifler import Beam, compute_all, read_deck, read_table
from eifler.inputs import tables
from eifler.inputs.declare import specs
from eifler.report.published import CLAIMS
from tests.helpers import CASES, INPUTS, OUTPUTS, ROOT, shipped

BILD_60 = INPUTS / "report" / "bild-60.csv"


@cache
def results_of(*decks):
    return list(compute_all([read_deck(shipped(name)) for name in decks], refined=False))


def plotted(figure, y_name, series=".*"):
    """The points of a figure, from the numbers that stand beside its picture."""
    with (OUTPUTS / "report" / f"bild-{figure}.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["y_name"].startswith(y_name)]
    chosen = [row for row in rows if re.fullmatch(series, row["series"])]
    return [float(row[axis]) for row in chosen for axis in "xy"]


def by_ratio(results, field):
    return [n for each in results for n in (100 * each.reinforcement_ratio, getattr(each, field))]


def test_tafel_6_prints_what_the_listing_prints(eifler):
    assert eifler(shipped("tafel-6")).out == (CASES / "standard.out").read_text()


def test_tafel_6_gives_every_input_in_the_reports_order():
    text = re.sub("!.*", "", shipped("tafel-6").read_text())
    names = list(dict.fromkeys(re.findall(r"(\w+)(?:\(.*\))? *=", text)))
    order = """B D BL HEIGA BETAW EB ALPHAW EPSBN RO BW BET02 BETZ M ES DS DDS DSN NA NDNEIN NE
        DELMUE TB TC TD TE VA E ATC KBUND KBUNDR Q KRM"""
    assert names == order.split()
    beam = read_deck(shipped("tafel-6")).beam
    for name, spec in specs(Beam).items():
        if spec.shape:
            assert getattr(beam, name) == spec.default, name


def test_each_row_of_bond_names_its_slip_and_says_if_it_is_not_printed():
    rows = re.findall(r"T[B-E]\((\d+),:\).*! slip (\S+) mm(.*)", shipped("tafel-6").read_text())
    assert len(rows) == 4 * 23
    for number, slip, mark in rows:
        assert float(slip) == tables.VA[int(number) - 1]
        assert ("not printed" in mark) == (number in ("2", "3", "23"))


@pytest.mark.parametrize(
    ("figure", "deck", "series"),
    [("55", "bar-count", "computed here"), ("56", "bild-56", "tensile.*")],
)
def test_a_deck_gives_the_spacings_of_its_figure(figure, deck, series):
    ours = by_ratio(results_of(deck), "crack_spacing")
    assert ours == pytest.approx(plotted(figure, "crack spacing", series), rel=1e-4)


@pytest.mark.parametrize(
    ("figure", "decks", "series"),
    [
        ("60", ["tafel-6"], "as in 1982"),
        ("61", ["bild-61", "bild-61-older-law"], ".*"),
        ("65", ["bild-65"], ".*"),
        ("66", ["bild-66"], ".*"),
        ("67", ["bild-67"], ".*"),
    ],
)
def test_a_deck_gives_the_capacities_of_its_figure(figure, decks, series):
    with_two_bars = [each for each in results_of(*decks) if each.n == 2]
    ours = by_ratio(with_two_bars, "rotation_capacity")
    assert ours == pytest.approx(plotted(figure, "rotation capacity", series), rel=1e-4)


@pytest.mark.parametrize(
    ("figure", "deck", "field", "factor"),
    [("59", "tafel-6", "rotation", 1), ("68", "bild-68", "curvature", 1000)],
)
def test_a_deck_gives_the_curves_of_its_figure(figure, deck, field, factor):
    points = [point for each in results_of(deck) for point in each.curve]
    ours = [n for point in points for n in (factor * getattr(point, field), point.relative_moment)]
    assert ours == pytest.approx(plotted(figure, "relative moment", "2 dia.*"), rel=1e-4)


def test_the_table_of_bild_60_has_its_beams_and_its_measured_spacings():
    results = list(compute_all(read_table(BILD_60), refined=False))
    assert [each.curve for each in results] == [each.curve for each in results_of("tafel-6")]
    measured = {each.ds: each.measured_spacing for each in results if each.measured_spacing}
    claim = CLAIMS["bild60_measured"]
    assert measured == dict(zip(claim.places, claim.published, strict=True))
    assert {each.measured_rotation for each in results} == {None}


def test_a_rotation_that_is_read_off_gives_its_ratio(eifler, deck_file):
    filled = BILD_60.read_text().replace(",16,148,", ",16,148,0.08")
    done = eifler(deck_file(filled, "mine.csv"), "--format=summary")
    assert "ROTATION  number 1, mean 0.89; left out: 10 not measured" in done.out  # 0.070832 / 0.08


def listed(values, form="g"):
    return ", ".join(format(value, form) for value in values)


def test_the_manuals_table_has_the_reports_numbers_and_ours():
    standard = {each.ds: each for each in results_of("tafel-6")}
    counts = {each.n: each.crack_spacing for each in results_of("bar-count")}
    patterns = [each.crack_pattern for each in results_of("bild-56") if each.n == 2]
    laws = [each for each in results_of("bild-61", "bild-61-older-law") if each.ds == 14]
    depths = {(each.inputs.d, each.ds): each for each in results_of("bild-66")}
    alike = [depths[each] for each in ((200, 16), (320, 20), (500, 26))]
    steels = [each for each in results_of("bild-67") if each.ds == 10]
    printout = (OUTPUTS / "report" / "bild-65.out").read_text()
    strains = dict.fromkeys(map(float, re.findall(r"EPSB0=(\S+)", printout)))
    thin = [each.split("\n\n           MP")[0] for each in printout.split(" 2 DS= 8.")[1:]]
    end = standard[16].curve[-1]

    def capacities(results):
        return listed((each.rotation_capacity for each in results), ".4f")

    spacings = listed((standard[ds].crack_spacing for ds in range(10, 30, 2)), ".0f")
    zones = listed((standard[ds].compression_depth for ds in (16, 22)), ".1f")
    page = (ROOT / "docs" / "report.md").read_text("utf-8")
    rows = [line.strip("| ").split(" | ") for line in page.split("\n\n")[2].splitlines()[2:]]
    del rows[1]  # tafel-5.csv has its own test
    assert [row[4] for row in rows] == [
        zones,
        listed((counts[n] for n in (2, 6, 7)), ".0f"),
        f"`AR{patterns[2]}`, then `AR{patterns[3]}`",
        f"{end.relative_moment:.4f}, {end.rotation:.6f}",
        f"{spacings}; fitted",
        capacities(laws),
        listed(strains, ".1f"),
        ", ".join(each.split()[-1] for each in thin),
        capacities(alike),
        capacities([steels[3], steels[1]]),
        f"{end.curvature:.2e}",
    ]
    assert [100 * each.reinforcement_ratio for each in alike] == pytest.approx([0.7] * 3, abs=0.03)
    published = {0: "tafel5_depth", 4: "bild60_spacing", 6: "crushing_strain", 7: "cracks_8"}
    for place, claim in published.items():
        assert rows[place][3] == listed(CLAIMS[claim].published)
    readme = (ROOT / "README.md").read_text("utf-8")
    assert f"{rows[4][3]} | {spacings} |" in readme
    assert f"{rows[0][3]} | {zones} |" in readme


def test_the_five_tests_of_tafel_5_at_their_measured_spacings():
    path = INPUTS / "report" / "tafel-5.csv"
    results = list(compute_all(read_table(path), refined=False))
    assert [each.name for each in results] == list(CLAIMS["tafel5_spacing"].at)
    assert [each.crack_spacing for each in results] == list(CLAIMS["tafel5_spacing"].published)
    tested = [float(line.split(",")[-1]) for line in path.read_text().splitlines()[1:]]
    assert tested == list(CLAIMS["tafel5_rotation"].published)
    assert all(each.measured_rotation is None for each in results)
    rotations = [each.rotation_with_elastic for each in results]
    assert rotations == pytest.approx([0.0834, 0.0854, 0.0841, 0.0454, 0.0454], abs=5e-5)
    assert ", ".join(f"{each:.3f}" for each in rotations) in (ROOT / "docs/report.md").read_text(
        "utf-8"
    )
