import io
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pandas
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from scipy.integrate import trapezoid

from eifler import as_rows, compute, compute_all, parse_deck, plot, read_deck, read_table
from eifler.charts.chart import Line, Panel
from eifler.charts.drawing import draw
from eifler.pictures.collector import MOST_CURVES, Collector
from tests.helpers import CASES, DECK, HARD, INPUTS, beam, shipped, slow, solve_all


@pytest.mark.parametrize(
    ("deck", "flags", "words"),
    [
        (
            INPUTS / "standard.nml",
            ["--1982"],
            ["standard.nml, as in 1982", "2 Ø 8", "2 Ø 28", "moment M"],
        ),
        (INPUTS / "study.nml", ["--refined"], ["converged", "crack spacing [mm]", "D=500"]),
        slow(INPUTS / "all-methods.nml", ["--format=json"], ["13 cracks in the hinge", "Goschy"]),
        (INPUTS / "pull-out.nml", [], ["pull-out.nml", "steel stress"]),
        slow(CASES / "no-yield.nml", [], ["crushes before the steel yields"]),
        (CASES / "stall-negative.nml", ["--1982"], ["not computed: the compression zone"]),
    ],
)
def test_any_deck_is_drawn_and_prints_as_without(eifler, tmp_path, deck, flags, words):
    assert eifler(deck, *flags, "--plot", tmp_path / "a.svg") == eifler(deck, *flags)
    drawn = " ".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert [each for each in words if each not in drawn] == []


def test_the_command_draws_the_curve_of_a_beam_and_its_cracks_in_red(eifler, tmp_path):
    for name in ("a.svg", "a.png", "a.PDF"):
        eifler(shipped("lesson"), "--plot", tmp_path / name)
    assert "2 Ø 16, converged" in (tmp_path / "a.svg").read_text("utf-8")  # the curve's legend
    pixels = (imread(tmp_path / "a.png")[..., :3] * 255).round()
    assert 0.005 < (pixels == (0xB0, 0x00, 0x20)).all(axis=-1).mean() < 0.05
    assert b"/Type /Page " in (tmp_path / "a.PDF").read_bytes()


def test_a_file_name_stays_text(eifler, deck_file, tmp_path):
    assert eifler(
        deck_file(shipped("lesson").read_text(), "a$_^$&梁.nml"), "--plot", tmp_path / "a.svg"
    )[::2] == (0, "")
    assert "a$_^$&amp;梁.nml" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_without_matplotlib_it_says_how_to_get_it(eifler, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    done = eifler(shipped("lesson"), "--plot", tmp_path / "a.png")
    assert (done.status, done.out) == (2, "")
    assert "install eifler with its [plot] extra" in done.err


@pytest.mark.parametrize(("krm", "label"), [(0, "rotation θ [rad]"), (1, "curvature κ [1/m]")])
def test_a_result_draws_itself(krm, label):
    ax = Figure().add_subplot()
    assert compute(beam(krm=krm), refined=False).plot(ax) is ax
    assert ax.get_xlabel().endswith(label)
    assert ax.lines[0].get_ydata()[-1] == pytest.approx(60.0, abs=0.05)


def test_curves_on_one_axes_differ_without_colour():
    ax = Figure().add_subplot()
    for result in compute_all(read_deck(INPUTS / "standard.nml"), refined=False):
        result.plot(ax)
    assert len({(line.get_linestyle(), line.get_marker()) for line in ax.lines}) == 11


def test_one_axes_never_holds_two_quantities():
    ax = compute(beam(), refined=False).plot(Figure().add_subplot())
    ax.set_xlabel("my own words")
    with pytest.raises(ValueError, match=r"show moment .* against plastic rotation"):
        compute(beam(krm=1), refined=False).plot(ax)
    assert len(ax.lines) == 1
    ax.clear()
    assert "curvature" in compute(beam(krm=1), refined=False).plot(ax).get_xlabel()


def test_the_legend_tells_all_beams_apart_also_those_without_a_curve():
    ax = Figure().add_subplot()
    no_yield = read_deck(CASES / "no-yield.nml").beam
    for each in (beam(), beam(d=400), beam()):
        compute(each, refined=False).plot(ax)
    compute(no_yield, refined=False).plot(ax, label="heavy")
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [
        *("2 Ø 16, D=320", "2 Ø 16, D=400", "2 Ø 16, D=320, no. 2", "heavy: no yield")
    ]


def test_a_beam_by_both_methods_is_drawn_twice():
    figure = plot([compute(beam(), refined=each) for each in (False, True)])
    names = [text.get_text() for text in figure.axes[0].get_xticklabels()]
    assert names == ["as in 1982", "converged"]
    assert figure.get_suptitle() == "as in 1982 and converged"


def test_a_result_takes_a_label_and_line_keywords():
    ax = compute(beam(), refined=False).plot(
        Figure().add_subplot(), label="$5 or $_", c="red", ls=":", lw=4
    )
    [line] = ax.lines
    assert (line.get_color(), line.get_linestyle(), line.get_linewidth()) == ("red", ":", 4)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["$5 or $_"]
    ax.figure.savefig(io.BytesIO())  # the label would be a broken formula


def chart_of(deck, refined=False):
    deck = parse_deck(deck) if isinstance(deck, str) else read_deck(deck)
    collector = Collector(deck.beam_count)
    beams = list(solve_all(deck, refined))
    for solved in beams:
        collector.add(solved.result)
    return collector.chart(), [solved.result for solved in beams]


def test_a_study_of_one_variable_is_drawn_against_it():
    chart, results = chart_of(HARD / "study-plot-no-axis.nml")
    [capacity], [spacing] = (panel.lines for panel in chart.panels)
    assert all(panel.x_label.startswith("BETAW") for panel in chart.panels)
    assert capacity.x == spacing.x == list(range(20, 60, 3))
    assert capacity.y == [result.rotation_capacity for result in results]
    assert spacing.y == [result.crack_spacing for result in results]


def test_the_next_variable_gives_lines_and_failures_are_marked():
    chart, _ = chart_of(DECK + "&STUDIE BETAW = 20, 30, 40  DS = 10, 12, 14, 16, 18, 20, 22 /")
    legend = draw(chart.panels[0], Figure().add_subplot()).get_legend_handles_labels()[1]
    assert legend == ["BETAW=20", "BETAW=30", "BETAW=40", "steel breaks", "concrete crushes"]


def test_a_third_variable_gives_columns_and_a_fourth_is_held():
    chart, _ = chart_of(
        DECK + "&STUDIE Q = 0, 1 D = 300, 400 B = 300, 400 /&REIHE BETAW = 30, 50, 10 /"
    )
    assert [panel.title for panel in chart.panels[:2]] == ["D=300", "D=400"]
    assert [line.label for line in chart.panels[0].lines] == ["Q=0", "Q=1"]
    assert chart.caption == "Held at B=400."


def legend_of(figure):
    return [text.get_text() for text in figure.axes[-1].get_legend().get_texts()]


def test_an_axis_of_cases_shows_their_values():
    cases = "&FAELLE B = 300, 400  D = 400, 300 /"
    assert chart_of(DECK + cases)[0].panels[0].x_names == ["B=300\nD=400", "B=400\nD=300"]
    panel = chart_of(HARD / "pictures" / "bond-cases.nml")[0].panels[0]
    assert panel.x_label == "from the top: KBUND, KBUNDR"
    assert (len(panel.x_names), panel.x_names[2]) == (9, "0.51\n0.51")


def test_steels_and_sizes_are_nine_lines_over_the_ratio_from_a_deck_a_list_or_a_table():
    deck = read_deck(HARD / "pictures" / "steels-and-sizes.nml")
    assert (len(deck), deck.cases) == (9, ("betz", "epsu", "d", "heiga", "bl"))
    results = list(compute_all(deck, refined=False))
    table = read_table(pandas.DataFrame(as_rows(results)))

    def drawn(source):
        figure = plot(source, refined=False)
        assert {ax.get_xlabel() for ax in figure.axes[:6]} == {"reinforcement ratio μ [%]"}
        assert legend_of(figure)[1] == "class B: BETZ=540, EPSU=0.05"
        firsts = [
            next(it for it in ax.lines if it.get_linestyle() == "-") for ax in figure.axes[:3]
        ]
        return [line.get_xydata().tolist() for line in firsts]

    sizes = [
        [r for r in results if (r.inputs.betz, r.inputs.d) == (525, d)] for d in (300, 500, 800)
    ]
    expected = [
        [[100 * r.reinforcement_ratio, r.rotation_capacity] for r in it if r.failure]
        for it in sizes
    ]
    for source in (deck, results, [each.beam for each in results], table):
        assert drawn(source) == expected


def test_beams_that_differ_only_in_their_bars_form_one_line():
    bars = [(20, 3), (12, 2), (16, 2), (12, 3)]
    capacities = plot([beam(ds=ds, na=na) for ds, na in bars], refined=False).axes[1]
    ratios = list(capacities.lines[0].get_xdata())
    assert (len(ratios), ratios) == (4, sorted(ratios))


def test_beams_that_form_no_study_are_all_drawn_and_those_alike_are_joined():
    others = [beam(d=300 + 10 * i, b=400 - 7 * i, ds=14 + i) for i in range(9)]
    capacities = plot([beam(), beam(na=3), *others], refined=False).axes[0]
    joined = [line for line in capacities.lines if line.get_linestyle() == "-"]
    assert [len(line.get_xdata()) for line in joined if len(line.get_xdata())] == [2]
    assert sum(bool(text.get_text()) for text in capacities.texts) == 11


def test_a_beam_with_one_crack_has_no_spacing_to_draw():
    chart, results = chart_of(shipped("tafel-6"))
    assert results[0].crack_pattern == 1
    assert chart.panels[2].lines[0].y == [each.crack_spacing for each in results[1:]]


def test_the_other_pattern_is_drawn_against_tests_too():
    figure = plot(read_table(HARD / "pictures" / "twelve-tests.xlsx"))
    [dashes] = [
        line for line in figure.axes[0].lines if line.get_marker() == "_" and len(line.get_xdata())
    ]
    assert dict(dashes.get_xydata().tolist())[11] == pytest.approx(20.3, abs=0.05)
    assert "other crack pattern" in legend_of(figure)
    assert not any("EC2" in text.get_text() for text in figure.axes[0].texts)


@pytest.mark.parametrize(("failure", "face"), [("steel", "#000000"), ("concrete", "white")])
def test_a_line_has_the_same_mark_in_the_legend_as_at_its_points(failure, face):
    line = Line("tests", [1], [1], "points", failures=[failure])
    handles, _ = draw(Panel("x", "y", [line]), Figure().add_subplot()).get_legend_handles_labels()
    assert handles[0].get_markerfacecolor() == face


def test_a_long_series_shows_twelve_curves_and_every_capacity():
    chart, results = chart_of(DECK.replace("NA = 2", "NA = 2, DSN = 22.5, DDS = 0.5"))
    curves, capacities, _ = chart.panels
    assert (len(curves.lines), curves.title) == (MOST_CURVES, "12 of the 14 beams")
    assert capacities.lines[0].y == [result.rotation_capacity for result in results]


@pytest.mark.parametrize("refined", [False, True])
@pytest.mark.parametrize("deck", ["lesson", "own-beam", "own-support", "fault-07-straight-line"])
def test_the_picture_of_one_beam_shows_its_result(deck, refined):
    chart, [result] = chart_of(shipped(deck), refined)
    elevation, shares, _, slip, bond, stress, strain = chart.panels
    cracks = sorted(line.x[0] for line in elevation.lines if line.style == "crack")
    assert cracks == shares.lines[0].x
    assert (len(cracks), sum(shares.lines[0].y)) == (result.hinge_cracks, pytest.approx(100))
    assert max(stress.lines[0].y) == pytest.approx(result.failure_steel_stress, abs=0.1)
    assert slip.lines[0].y[0] == bond.lines[0].y[0] == 0
    if refined:  # the opening is the integral of the plastic strain
        opening = trapezoid(strain.lines[0].y, strain.lines[0].x) / 100
        assert opening == pytest.approx(result.crack_opening, rel=0.01)


def test_eurocode_and_the_other_pattern_are_named_in_the_picture_of_one_beam():
    panel = chart_of(shipped("own-beam"), refined=True)[0].panels[2]
    legend = draw(panel, Figure().add_subplot()).get_legend_handles_labels()[1]
    assert {"other crack pattern", "Eurocode 2 design value,\nclass B"} <= set(legend)


def test_each_value_of_eurocode_has_the_mark_of_its_class_and_the_legend_names_that():
    figure = plot(read_deck(HARD / "measured-steel.nml"), refined=False)
    handles, labels = figure.axes[-1].get_legend_handles_labels()
    pairs = zip(handles, labels, strict=True)
    classes = {it.get_marker(): label[-1] for it, label in pairs if "Eurocode" in label}
    marks = [line for line in figure.axes[0].lines if line.get_marker() in classes]
    found = [(x, classes[it.get_marker()]) for it in marks for x, y in it.get_xydata() if y > 0]
    assert found == [(0, "B"), (1, "B"), (2, "C")]


@pytest.mark.parametrize(
    "rows",
    [
        ["$A_1,320,16,"],
        ["$A_1,320,16,", "B 2,400,16,"],
        ["$A_1,320,16,", "B 2,400,20,", "C3,400,20,"],
        ["$A_1,320,16,0.06", "B 2,320,16,0.06"],
    ],
    ids=["one beam", "a study", "unrelated", "measured"],
)
def test_the_names_of_a_table_are_drawn_and_cover_no_other(rows):
    lines = ["name,d,ds,measured,b,bl,betaw,bet02,betz,m,na"]
    lines += [f"{row},320,3750,31,430,530,14,2" for row in rows]
    figure = plot(read_table(io.StringIO("\n".join(lines))), refined=False)
    figure.draw_without_rendering()
    names = [row.split(",")[0] for row in rows]
    if len(rows) == 1:
        assert "$A_1, 2 Ø 16" in figure.texts[0].get_text()
    else:
        texts = [text for text in figure.axes[0].texts if text.get_text()]
        assert [text.get_text() for text in texts] == names
        boxes = [text.get_window_extent() for text in texts]
        assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(names)


@pytest.mark.parametrize("changes", [{}, {"d": 600, "bl": 2800, "q": 1}, {"d": 900, "bl": 1500}])
def test_each_crack_stands_over_its_bar(changes):
    figure = plot(beam(ds=25, **changes), refined=False)
    figure.draw_without_rendering()
    sketch, bars = (ax.transData.transform([(-500, 0), (500, 0)])[:, 0] for ax in figure.axes[:3:2])
    assert sketch == pytest.approx(bars, abs=0.5)  # pixels


def test_a_crowd_of_marks_is_drawn_pale():
    def alphas(count):
        line = Line("", range(count), range(count), "points", failures=["steel"] * count)
        ax = draw(Panel("x", "y", [line, replace(line, failures=())]), Figure().add_subplot())
        return {
            each.get_alpha() or 1
            for each in ax.lines
            if len(each.get_xdata()) and each.get_marker()
        }

    assert alphas(100) == {1}
    assert max(alphas(3000)) < 0.15


def test_the_users_own_entries_of_a_legend_keep_their_formulas():
    ax = Figure().add_subplot()
    ax.plot([0, 1], [0, 1], label=r"$\theta_u$")
    compute(beam(), refined=False).plot(ax, label="$5 or $6")
    assert [text.get_parse_math() for text in ax.get_legend().get_texts()] == [True, False]


@pytest.mark.parametrize(("name", "computed"), [("AREIN", 132), ("HEIGA", 297)])
def test_a_zero_that_asks_for_a_computed_value_is_drawn_at_that_value(name, computed):
    figure = plot(
        parse_deck(f"{DECK.replace('0.8', '1')}&STUDIE {name} = 0, 200, 250 /"), refined=False
    )
    drawn = [list(line.get_xdata()) for line in figure.axes[0].lines]
    assert [200, 250] in drawn
    assert {x for line in drawn for x in line} == {200, 250, computed}
