"""The manual's examples run, its links lead somewhere, and its numbers are true."""

import doctest
import inspect
import math
import re
from dataclasses import replace
from importlib import import_module

import numpy as np
import pytest

from eifler import compute, compute_all, parse_deck, read_deck, read_table
from eifler.bond.laws import bond_law
from eifler.companions.hamann import Hamann
from eifler.hinge.results import hinge_of
from eifler.inputs import tables
from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs
from eifler.port.eitet import cracked_section
from eifler.refined.rotation import capacity, refine
from eifler.report.beams import TAFEL_5, by_size, rigid_bond_failure, traced
from eifler.report.bond_numbers import tanh_error
from eifler.report.published import CLAIMS
from tests.helpers import CASES, HARD, INPUTS, ROOT, beam, refusal, shipped, slow
from tools.accuracy import BEAMS, SEED
from tools.random_beams import buildable
from tools.trends import before_and_after, hinges, ratios

DOCS = ROOT / "docs"
README = ROOT / "README.md"
PAGES = [README, ROOT / "legacy_fortran" / "README.md", *sorted(DOCS.glob("*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


def blocks(path, language):
    return re.findall(rf"```{language}\n(.*?)```", read(path), re.DOTALL)


def bold_numbers(page, start="#", end=None):
    text = read(DOCS / page)
    return re.findall(r"\*\*([\d.]+)\*\*", text[text.index(start) : end and text.index(end)])


@pytest.mark.parametrize("page", [PAGES[0], *(DOCS / f"{n}.md" for n in ("api", "bond", "tables"))])
def test_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_links_lead_somewhere():
    for page in PAGES:
        for target, _, anchor in (
            x.partition("#") for x in re.findall(r"\]\((\S+?)\)", read(page))
        ):
            path = page.parent / target if target else page
            assert path.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", read(path).lower(), re.MULTILINE)
                assert anchor in [
                    re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings
                ]


def test_the_readme_shows_a_real_deck_with_its_printout_and_trace(eifler):
    [deck] = blocks(README, "fortran")
    assert read(shipped("lesson")).endswith(deck)
    printed, traced_lines = blocks(README, "text")
    assert set(printed.splitlines()) <= set(read(CASES / "standard.out").splitlines())
    trace = eifler(shipped("lesson"), "--trace").out
    assert set(traced_lines.splitlines()) <= set(trace.splitlines())


def test_the_readme_follows_hxu_to_its_line_of_the_port():
    assert blocks(README, "python")[0] in inspect.getsource(cracked_section)
    assert "0.004231 × 297 × 526.63 / (0.702 × 31) = 30.41 mm" in read(README)
    assert round(0.004231 * 297 * 526.63 / (0.702 * 31), 2) == 30.41
    assert compute(beam(), refined=False).reinforcement_ratio == pytest.approx(0.004231, abs=5e-7)


def test_the_deck_page_is_complete_and_its_decks_read():
    deck, study, ranges = blocks(DOCS / "deck.md", "fortran")
    assert (parse_deck(deck).beam, parse_deck(deck + study).beam_count) == (beam(), 9)
    assert parse_deck(deck.replace("M = 14, ", "") + ranges).beam_count == 63
    assert {name.upper() for name in specs(Beam)} <= set(re.findall(r"\w+", read(DOCS / "deck.md")))
    spoilt = deck.replace("B = 320", "B = 0.32").replace("BET02", "BETO2")
    shown = blocks(DOCS / "deck.md", "text")[0].replace("eifler: error: beam", "deck")
    assert refusal(spoilt) == shown.strip()


def test_the_page_on_data_names_every_field():
    record = compute(beam(), refined=False).as_dict()
    named = set(re.findall(r"`(\w+)`", read(DOCS / "data.md")))
    assert {*record, *record["curve"][0]} - named == set()


def test_every_printed_label_is_explained():
    printed = "".join(read(path) for path in CASES.glob("*.out"))
    labels = set(re.findall(r"\b[A-Z][A-Z\d]+\b", printed)) - {"MM", "KNM", "RAD"}
    assert labels <= set(re.findall(r"\w+", read(DOCS / "printout.md")))


def test_the_concordance_names_real_functions():
    names = re.findall(r"`((?:ei\w+|common))\.(\w+)`", read(PAGES[1]))
    assert len(names) > 20
    assert all(hasattr(import_module(f"eifler.port.{module}"), name) for module, name in names)


CHAPTER = read(DOCS / "method.md")
LINK_TO_CODE = r"\[`(\w+)`\]\(\.\./eifler/port/(\w+)\.py\)"


def test_the_chapter_has_every_equation_that_the_port_cites():
    source = "".join(map(read, (ROOT / "eifler" / "port").glob("*.py")))
    lists = re.findall(r"eq\. (\d+a?(?:, \d+a?)*)", source)
    cited = {number for each in lists for number in each.split(", ")}
    assert sorted(re.findall(r"\\qquad \((\w+)\)\n\$\$", CHAPTER)) == sorted(cited)


def linked_functions(text):
    links = re.findall(LINK_TO_CODE, text)
    return [getattr(import_module(f"eifler.port.{module}"), name) for name, module in links]


def test_each_link_into_the_port_names_a_function_of_that_file():
    for name, module in re.findall(LINK_TO_CODE, CHAPTER):
        assert f"def {name}(" in read(ROOT / "eifler" / "port" / f"{module}.py")


def test_each_equation_is_followed_by_a_link_to_its_function():
    for equation in re.finditer(r"\\qquad \((\w+)\)", CHAPTER):
        paragraph = re.search(r"(?s)In the code:.*?\n\n", CHAPTER[equation.end() :])[0]
        functions = linked_functions(paragraph)
        cites = rf"eq\. (\w+, )*{equation[1]}\b"
        assert any(re.search(cites, inspect.getsource(each)) for each in functions), equation[1]


def chapter_table(heading):
    rows = re.search(rf"(?s)\| {re.escape(heading)} \|.*?---\|\n(.*?)\n\n", CHAPTER)[1]
    return np.array([row.strip("|").split("|") for row in rows.splitlines()], float)


def test_the_chapters_tables_are_the_shipped_ones():
    for slip, *stresses in chapter_table("Slip, mm"):
        assert tuple(stresses) == tables.TD[tables.VA.index(slip)][:4]
    assert chapter_table(r"$\beta_w$ | $\rho$ = 0").T.tolist() == [
        list(tables.BW),
        *map(list, tables.EPSBN),
    ]


def test_the_lessons_crushing_rotation_follows_from_the_chapter():
    """Its equations and its Tafel 7, with the lesson's spacing and stress."""
    strengths, *columns, _ = chapter_table(r"$\beta_w$ | $\rho$ = 0").T
    strains = [np.interp(31, strengths, column) / 1000 for column in columns]
    h_x = 2 * math.pi * 8**2 / 320 * 526.63 / (0.702 * 31)  # eq. 21
    k = max(0.261 - 0.469 * h_x / 132, 0.05)  # eq. 24
    depths = h_x + (np.arange(1, 6) - 0.5) * (0.5 - k) * 132 / 5 / 3  # eq. 26, 27
    beyond = sum(np.interp(h_x / depths, [0, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1], strains))  # eq. 25a
    rotation = 2 * 132 / h_x * (k * strains[-1] + (0.1 - 0.2 * k) * beyond)  # eq. 29
    assert (h_x, k, beyond, rotation) == pytest.approx((30.41, 0.153, 0.009445, 0.012333), rel=5e-4)


def test_finer_steps_do_not_mend_the_pull_out_test():
    [test] = read_deck(INPUTS / "pull-out.nml").methods
    assert f"our bar breaks {test.compute().rupture_position:.0f} mm" in read(DOCS / "bond.md")
    assert replace(test, nint=450).compute().rupture_position == pytest.approx(330, abs=10)


def test_the_tally_is_the_comparisons():
    tally = read(ROOT / "outputs" / "report" / "comparison.txt")
    first = re.search(r"numbers that Eifler computed +(\d+) +(\d+) +(\d+) +(\d+)", tally)
    said = "{} numbers that Eifler computed: {} agree, {} are fitted, and {} miss"
    assert said.format(*first.groups()) in read(DOCS / "report.md")


def if_the_steel_breaks():
    """The bold numbers of that section of the lesson."""
    hinge, trace = traced(read_deck(shipped("exercise-3")).beam)
    low, high = trace.element_marches[-2:]
    sums = [sum(step.epsp for step in march) for march in (low, high)]
    share = (460 - 457.37) / (461.91 - 457.37)
    turn = 2 * 6.6 * (0.0866 + 0.58 * (0.1346 - 0.0866)) / (297 - 26.56)
    assert turn == pytest.approx(trace.shares[0].dtet, rel=2e-3)
    return f"""
        {low[0].sig:.2f} {high[0].sig:.2f} {low[-1].sig:.2f} {high[-1].sig:.2f}
        {sums[0]:.4f} {sums[1]:.4f} {hinge.rotation.table[-1].tgs:.4f}
        {trace.depth_passes[-1].dtetb:.4f}
        {402.1 * 460 / (320 * 0.702 * 31):.2f} {share:.2f} {turn:.4f}"""


def test_the_lesson():
    """Each bold number follows from those above it, and the last ones are the program's."""
    standard = read_deck(shipped("lesson")).beam
    (hinge, trace), result = traced(standard), compute(standard, refined=False)
    march, failure = trace.element_marches[-2], trace.depth_passes[-1]
    kept = [100 * bond_law(16).measured(0.1, e) / 5.2 for e in (0.008, 0.024)]

    tensile = 0.27 * (2.4 + 0.026 * 320) / (1 + 0.04 * 320) * 31**0.667
    zone = (320 * 320**2 / 2 + 2413 * 23) / (320 * 320 + 2413)
    force = 320 * 156.8 * 2.072 * (1 - 156.8 / (2 * 156.8))
    rise = 52000 / 402.1
    assert rise == pytest.approx(trace.transfer_passes[-1].sigsr, rel=1e-3)

    plastic = 0.002 * (482.38 / 430) ** 14
    strain = 482.38 / 210000 + plastic
    table = [bond_law(16).measured(slip, e) for slip in (0.07, 0.1) for e in (0.008, 0.016)]
    low, high = 2.0 - 0.4 / 4, 3.1 - 1.0 / 4
    bond = (low + (high - low) * (strain * 6.6 - 0.07) / 0.03) * 31 / 30
    stress = 482.38 + 4 * bond * 6.6 / 16
    assert (bond, stress) == pytest.approx((march[1].tvb, march[1].sig), abs=0.005)

    rows = re.findall(
        r"(?m)^\| \d+(?:, at .*?)? \| (4\d\d.*|5\d\d.*) \|$", read(DOCS / "lesson.md")
    )
    shown = np.array([row.split("|") for row in rows], float)
    marches = zip(*trace.element_marches[-2:], strict=True)
    assert shown == pytest.approx(
        np.array([(a.sig, a.epsp, b.sig, b.epsp) for a, b in marches]), rel=5e-4
    )
    h_x = 402.1 * 526.63 / (320 * 0.702 * 31)
    sums = shown.sum(axis=0)
    plastics, wholes = sums[1::2], sums[1::2] + sums[::2] / 210000
    turns, plastic_turns = (2 * 6.6 * each / (297 - 30.41) for each in (wholes, plastics))

    near, interval = 0.153 * 132 * 0.005003, (66 - 0.153 * 132) / 5
    strains = [each.epsb for each in trace.compression_zone]
    crushing = 2 * (0.1010 + 0.0865) / 30.41
    assert crushing == pytest.approx(failure.dtetb, rel=1e-3)
    share = (0.01233 - 0.01129) / (0.01267 - 0.01129)
    at_failure, middle = 523.68 + 0.75 * (527.95 - 523.68), 0.01010 + 0.75 * (0.01146 - 0.01010)
    assert (at_failure, middle) == pytest.approx((failure.sigmax, trace.shares[0].dtet), rel=2e-3)

    def each_of(values, form):
        return " ".join(format(value, form) for value in values)

    expected = f"""
        {each_of(kept, ".0f")}
        {tensile:.3f} {zone:.1f} {min(46 + 264 / 3**0.5, zone):.1f} {force / 1e3:.1f} {rise:.0f}
        {hinge.spacing.a1:.0f} {hinge.spacing.sigr:.0f} {result.crack_spacing:.0f}
        {march[1].sdels:.1f} {march[0].sig:.2f} {each_of(table, ".1f")}
        {plastic:.4f} {strain:.4f} {strain * 6.6:.3f} {low:.2f} {high:.2f} {bond:.2f} {stress:.2f}
        {trace.depth_passes[-2].sigmax:.2f} {h_x:.2f}
        {each_of(plastics, ".4f")} {each_of(wholes, ".4f")} {each_of(2 * 6.6 * wholes, ".3f")}
        {each_of(turns, ".5f")} {each_of(plastic_turns, ".5f")}
        {hinge.rotation.section.epsb0:.6f} {0.261 - 0.469 * 30.41 / 132:.3f} {near:.4f}
        {interval:.2f} {30.41 + 0.5 * 9.16 / 3:.2f} {30.41 / 31.94:.3f}
        {each_of(1e3 * np.array(strains), ".3f")} {interval * sum(strains):.4f} {crushing:.5f}
        {share:.2f} {at_failure:.1f} {middle:.4f}
        {if_the_steel_breaks()}
        {each_of((each.sigx for each in trace.shares), ".1f")}
        {each_of((1e3 * each.dtet for each in trace.shares), ".2f")}
        {result.curve[-1].cracks} {result.curve[-1].cracks + 2}
        {result.rotation_capacity:.4f} {result.curve[-1].moment / 1e6:.1f}"""
    assert bold_numbers("lesson.md", end="## Exercises") == expected.split()


def test_the_answers_of_the_lesson():
    beams = [read_deck(shipped(f"exercise-{i}")).beam for i in (1, 2, 3, 4)]
    one, two, three, four = compute_all(beams, refined=False)
    assert [r.failure for r in (one, two, three, four)] == ["concrete", "steel", "steel", "steel"]
    more_surface = compute(replace(beams[0], tb=tables.TD, tc=tables.TE), refined=False)
    ours, held = (
        compute(beam(), refined=False),
        compute(replace(beams[1], arein=132), refined=False),
    )
    assert held.failure == "steel"
    loss = ours.rotation_capacity - two.rotation_capacity
    by_the_spacing = held.rotation_capacity - two.rotation_capacity

    def beside_refined(result):
        old, new = result.rotation_capacity, compute(result.beam, refined=True).rotation_capacity
        return f"{old:.4f} {100 * (old / new - 1):.0f} {new:.4f}"

    others = " ".join(f"{each.other_rotation_capacity:.4f}" for each in compute_all(beams))
    expected = f"""
        {others}
        {one.crack_spacing:.0f} {more_surface.crack_spacing:.0f} {one.rotation_capacity:.4f}
        {two.crack_spacing:.0f} {beside_refined(two)}
        {held.rotation_capacity:.4f} {100 * by_the_spacing / loss:.0f}
        {three.curve[-1].cracks} {beside_refined(three)}
        {four.crack_spacing:.0f} {beside_refined(four)}"""
    assert bold_numbers("lesson.md", "## Exercises", "## 6.") == expected.split()


def without_the_shift(result):
    """The refined capacity under a point load, if the steel stress fell from the load on."""
    hinge = hinge_of(result)
    solution, _ = refine(hinge.beam, hinge.spacing, 0.0)
    return capacity(solution._replace(section=solution.section._replace(vvers=0.0)))


def test_the_two_spans_of_the_lesson():
    moment, span, steel = compute(beam(), refined=False).proof_moment, 7500, 7 * 402
    x = (math.sqrt(steel**2 + 640 * steel * 297) - steel) / 320
    stiffness = 30000 * (320 * x**3 / 3 + steel * (297 - x) ** 2)
    load = (6 + 4 * math.sqrt(2)) * moment / span**2
    reaction = load * span / 2 - moment / span
    assert reaction**2 / (2 * load) == pytest.approx(moment)  # the spans just yield
    forth, back = load * span**3 / (24 * stiffness), moment * span / (3 * stiffness)
    ours, brittle = compute_all(read_deck(shipped("lesson-support")), refined=True)
    assert ours.inputs.bl == pytest.approx(2 * moment / (load * span - reaction), abs=5)
    assert brittle.failure == "steel"
    expected = f"""
        {moment / 1e6:.1f} {x:.1f} {stiffness / 1e12:.2f} {forth:.4f} {back:.4f}
        {2 * (forth - back):.3f} {ours.rotation_capacity:.3f} {without_the_shift(ours):.3f}
        {brittle.rotation_capacity:.3f} {without_the_shift(brittle):.3f}"""
    assert bold_numbers("lesson.md", "## 6.", "### Exercise 5") == expected.split()
    assert 1 - moment / (load * span**2 / 8) == pytest.approx(0.31, abs=0.005)


def test_the_exercise_on_redistribution():
    expected, span = [], 7500
    results = compute_all(read_deck(shipped("exercise-5")), refined=True)
    for result, share in zip(results, [0.85, 0.7, 0.85, 0.7], strict=True):
        steel, h = 7 * 2 * math.pi * result.ds**2 / 4, result.effective_depth
        x = (math.sqrt(steel**2 + 640 * steel * h) - steel) / 320
        stiffness = 30000 * (320 * x**3 / 3 + steel * (h - x) ** 2)
        moment = compute(result.beam, refined=False).proof_moment
        load = 8 * moment / (share * span**2)
        shear = load * span / 2 + moment / span
        assert result.inputs.bl == pytest.approx(2 * moment / shear, abs=5)
        needed = 2 * (load * span**3 / 24 - moment * span / 3) / stiffness
        depth = steel / 7 * 430 / 1.15 / (0.8 * 320 * (31 / 1.2 - 8) / 1.5) / h
        expected += [f"{needed:.3f}", f"{result.rotation_capacity:.3f}", f"{depth:.2f}"]
    given = [f"{h:.0f}", f"{moment / 1e6:.1f}", f"{stiffness / 1e12:.2f}"]  # of the last beam
    assert bold_numbers("lesson.md", "### Exercise 5", "## 7.") == given + expected


def test_the_findings():
    def run(name):
        return list(compute_all(read_deck(shipped(name)), refined=True))

    standard = run("standard")
    results = [*standard[0:5:4], standard[-1], standard[7]]
    results += [compute(beam(ds=22, betaw=50), refined=True), *run("stronger-concrete")]
    results += [*run("exercise-3"), *run("deeper-beam"), *run("simpler-bond"), *run("short-spans")]
    assert bold_numbers("findings.md") == [f"{each.rotation_capacity:.4f}" for each in results]
    shear_spans = [each.inputs.bl / 2 / each.effective_depth for each in run("short-spans")[1::2]]
    assert shear_spans == pytest.approx([3.6, 7], abs=0.05)


def excess_of_rigid_bond(result):
    return 100 * (rigid_bond_failure(result)[0] / result.curve[-1].curvature - 1)


def test_rigid_bond_is_too_high_also_above_eiflers_example():
    page, thin = read(DOCS / "findings.md"), list(by_size().values())[:4]
    assert " | ".join(f"{excess_of_rigid_bond(each):.0f}" for each in thin) in page
    today = compute(read_deck(shipped("own-beam")).beam, refined=True)
    assert f"with {100 * today.reinforcement_ratio:.2f} % steel breaks too" in page
    assert f"rigid bond is {excess_of_rigid_bond(today):.0f} % too high" in page


@pytest.mark.slow
def test_where_the_evidence_ends_on_the_sample():
    sample, page = hinges(list(buildable(SEED, BEAMS))), read(DOCS / "accuracy.md")
    quotients = [round(each.quotient, 2) for each in TAFEL_5]
    assert f"h_x/a_R of {min(quotients):.2f} to {max(quotients):.2f}" in page
    crushing = [each for each in sample if each.failure == "concrete"]
    deeper = [r for r in crushing if r.compression_depth / r.crack_spacing > max(quotients)]
    assert f"{len(deeper)} of our sample's {len(crushing)} crushing beams" in page
    assert {each.factor_k for each in deeper} == {0.05}
    breaking = [each for each in sample if each.failure == "steel"]
    assert min(map(excess_of_rigid_bond, breaking)) > 0
    assert f"all {len(breaking)} beams of our sample" in read(DOCS / "findings.md")


def test_no_test_that_we_have_is_computed_as_a_rupture():
    outside = compute_all(read_table(INPUTS / "outside" / "outside-tests.csv"), refined=True)
    results = list(outside)
    assert [each.failure for each in results] == ["concrete"] * 13
    shares = [each.rotation_capacity / each.measured_rotation for each in results]
    assert f"from {min(shares):.2f} to {max(shares):.2f}" in read(DOCS / "outside.md")


CLASS_B = {"bet02": 500, "betz": 540, "epsu": 0.05, "m": None, "es": 200000}
BETTER_THAN_B = {"bet02": 550, "betz": 605, "epsu": 0.06}


@pytest.mark.parametrize(
    ("change", "if_it_breaks", "if_it_crushes"),
    [
        (lambda r: {"betaw": 0.95 * r.inputs.betaw}, (1, 1.05), (0.95, 0.97)),
        (lambda r: {"alphaw": 1.25 * r.inputs.alphaw}, (0.97, 1), (1.1, 2)),
        (lambda r: BETTER_THAN_B, (1.1, 3), (0.8, 1)),
    ],
    ids=["larger cubes", "a shallower zone, as with compression steel", "better steel"],
)
@pytest.mark.parametrize("count", [40, slow(BEAMS)])
def test_which_way_todays_inputs_err(change, if_it_breaks, if_it_crushes, count):
    sample = hinges([replace(each, **CLASS_B) for each in buildable(SEED, count)])
    pairs = before_and_after(sample, change)
    for failure, (low, high) in (("steel", if_it_breaks), ("concrete", if_it_crushes)):
        assert low < np.median(ratios(pairs, failure)) < high


def test_less_bond_often_raises_the_capacity_where_the_steel_breaks():
    sample = hinges(list(buildable(SEED, 60)))
    found = ratios(before_and_after(sample, lambda _: {"kbund": 0.7, "kbundr": 0.7}), "steel")
    assert sum(ratio > 1 for ratio in found) > len(found) / 4


def test_the_cliff_of_1982_at_half_the_bond_comes_from_atc():
    today = read_deck(shipped("own-beam")).beam
    above, below, without = (
        compute(replace(today, kbund=k, kbundr=k, atc=atc), refined=False).rotation_capacity
        for k, atc in ((0.51, 2.5), (0.5, 2.5), (0.5, 0))
    )
    assert below == without == pytest.approx(above / 2, rel=0.15)


@pytest.mark.slow
def test_the_least_steel_is_why_a_capacity_lies_below_eurocode():
    least = [replace(each, **CLASS_B) for each in buildable(SEED, BEAMS)]
    covered = [each for each in compute_all(least, refined=True) if each.eurocode_rotation]
    below = [each for each in covered if each.rotation_capacity < each.eurocode_rotation]
    pairs = before_and_after(below, lambda _: BETTER_THAN_B)
    still = sum(after.rotation_capacity < before.eurocode_rotation for before, after in pairs)
    assert f"{len(below)} of the {len(covered)} beams" in read(DOCS / "own-beam.md")
    assert f"Only {still} of them still do with 550, 605 and 0.06" in read(DOCS / "own-beam.md")


def test_the_program_lies_above_all_five_of_his_tests():
    excess = [100 * (by_size()[t.ds].rotation_with_elastic / t.rotation - 1) for t in TAFEL_5]
    assert f"lies {min(excess):.0f} to {max(excess):.0f} % above his five tests" in read(README)
    assert all(by_size()[each.ds].rotation_capacity < each.rotation for each in TAFEL_5)


def test_what_the_companions_page_says_of_goschy_and_hamann():
    page, [example] = read(DOCS / "companions.md"), read_deck(shipped("goschy")).methods
    plain, sheared = example.compute(), replace(example, fe=1200, qu=466e3).compute()
    assert plain.moment == plain.bending_moment
    assert f"shear leaves {sheared.moment / sheared.bending_moment:.2f} of" in page

    soffit, edge = (np.array(CLAIMS[f"hamann_{name}"].published) for name in ("steel", "edge"))

    def factors(share):  # of the depth, at which the steel lies
        steel = share * (soffit + edge) - edge
        found = Hamann(epsb=edge / 1e3, epse=steel / 1e3, muee=8400, b=150, h=250).compute()
        return found.c1, -found.c2, found.c3

    assert "{:.2f}, −{:.2f} and {:.2f}".format(*factors(1)) in page
    assert factors(0.93) == pytest.approx((4.392, 3.945, 0.540), abs=0.06)


def test_the_misprint_of_tafel_3():
    printed = bond_law(16, near_crack=True)
    tafel_3 = {"_coefficients": lambda e: (3.58 - 46.9 * e, 0.05 / (0.0025 + e), 0.834 - 9.3 * e)}
    mended = replace(printed, **tafel_3)
    for law in (printed, mended):
        first, second, third = (
            round(100 * tanh_error(law, strain) / max(row[column] for row in tables.TE))
            for column, strain in enumerate((0.008, 0.016, 0.024), 1)
        )
        assert f"by {first}, {second} and {third} %" in read(DOCS / "bond.md")


def test_one_beam_through_all_methods():
    deck = read_deck(INPUTS / "all-methods.nml")
    hinge = compute(deck.beam, refined=False)
    moser, goschy, *_ = (method.compute() for method in deck.methods)
    assert [moser.moment, goschy.moment] == pytest.approx([hinge.failure_moment] * 2, rel=0.02)


def test_the_recipes():
    def run(name):
        return list(compute_all(read_deck(shipped(f"own-{name}")), refined=True))

    [own], (thin, thick), [support] = map(run, ("beam", "slab-mesh", "support"))
    assert parse_deck(*blocks(DOCS / "own-beam.md", "fortran")).beam == own.inputs
    assert own.failure == "steel"
    assert thin.crack_pattern == 1
    numbers = [own.rotation_capacity, own.other_rotation_capacity, own.eurocode_rotation]
    numbers += [each.rotation_capacity for each in (thick, thin, support)]
    numbers.append(without_the_shift(support))
    assert bold_numbers("own-beam.md") == [f"{number:.4f}" for number in numbers]


@pytest.mark.parametrize(("span", "noted"), [(8000, True), (10_500, True), (11_000, False)])
def test_the_recipe_for_a_support_gets_its_note_by_the_true_shear(span, noted):
    """Two spans under a load of 1, with the same moment at the support and in the span."""
    moment = span**2 / (6 + 4 * math.sqrt(2))
    lever = moment / (span / 2 + moment / span)
    deck = read_deck(shipped("own-support")).beam
    assert deck.bl == pytest.approx(2 * lever * 8000 / span, abs=5)
    notes = compute(replace(deck, bl=2 * lever), refined=False).notes
    assert any("below 3.5" in note for note in notes) == noted


def test_an_annex_with_alpha_cc_can_forbid_a_rotation_that_we_show():
    result = compute(read_deck(HARD / "alpha-cc.nml").beam, refined=False)
    by_the_annex = 4 * math.pi * 25**2 / 4 * 500 / 1.15 / (0.8 * 300 * 0.85 * 30 / 1.5) / 450
    assert result.eurocode_depth_ratio / 0.85 == pytest.approx(by_the_annex, rel=1e-4)
    assert result.eurocode_rotation
    assert by_the_annex > 0.45
    assert "divide the ratio by 0.85" in read(DOCS / "own-beam.md")


def test_the_lesson_and_the_trace_give_the_floor_of_k(eifler):
    deck = HARD / "k-at-its-floor.nml"
    result = compute(read_deck(deck).beam, refined=False)
    assert 0.261 - 0.469 * result.compression_depth / result.crack_spacing < 0
    assert result.factor_k == 0.05
    assert "K, at least 0.05" in eifler(deck, "--trace").out
    assert "but never less than 0.05" in read(DOCS / "lesson.md")


def test_the_exercise_on_bond():
    text = read(shipped("exercise-6"))
    free, held = (
        list(compute_all(parse_deck(each))) for each in (text, text.replace("N = 0", "N = 107"))
    )
    assert {each.failure for each in free + held} == {"steel"}
    expected = [
        f"{one.crack_spacing:.0f} {one.rotation_capacity:.4f} {other.rotation_capacity:.4f}"
        for one, other in zip(free, held, strict=True)
    ]
    assert bold_numbers("lesson.md", "## 7.") == " ".join(expected).split()


def test_what_the_picture_of_the_steel_classes_shows():
    results, page = (
        list(compute_all(read_deck(shipped("own-ductility")))),
        read(DOCS / "own-beam.md"),
    )
    for steel in "BC":
        covered = [each for each in results if each.eurocode_class == steel]
        below = sum(each.rotation_capacity < each.eurocode_rotation for each in covered)
        assert re.search(f"lass {steel} [^,]*for {below} of {len(covered)}", page)
    for depth in (290, 500, 810):
        lines = [
            [r for r in results if (r.inputs.d, r.inputs.betz) == (depth, betz)]
            for betz in (525, 540, 575)
        ]
        peaks = [max(line, key=lambda each: each.rotation_capacity) for line in lines]
        assert peaks[0].rotation_capacity < peaks[1].rotation_capacity < peaks[2].rotation_capacity
        assert peaks[0].n > peaks[1].n > peaks[2].n
        for line, peak in zip(lines, peaks, strict=True):
            assert peak.n - sum(each.failure == "steel" for each in line) in (0, 1)
        assert lines[2][-1].rotation_capacity < 1.05 * lines[0][-1].rotation_capacity


def test_mosers_moment_follows_by_hand_from_the_laws_of_the_manual():
    deck = "&MOSER B=300, H=450, FE=1500, N=7, SIGP=25, VP=3, SIGS=430, SIGZ=530, VZ=78.7 /"
    [found] = [each.compute() for each in parse_deck(deck).methods]
    v, stress, ratio = 3, found.steel_stress, 1500 / (300 * 450)
    steel = stress + 78.7 * (stress - 430) ** 2 / (79.7 * 100 - 78.7 * (stress - 430))
    xi = 7 * 25 * (1 + v) / (7 * 25 * (1 + v) + steel)
    assert xi * (1 + 4 * (1 + v) / (2 + v)) * 25 / (6 * stress) == pytest.approx(ratio)
    lever = 1 - 2 * (1 + v) / (6 + 5 * v) * xi
    assert found.moment == pytest.approx(1500 * 450 * stress * lever)
