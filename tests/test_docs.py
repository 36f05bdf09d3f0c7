"""The manual's examples run, its links lead somewhere, and its numbers are true."""

import doctest
import inspect
import math
import re
from dataclasses import replace
from importlib import import_module

import numpy as np
import pytest

from eifler import compute, compute_all, parse_deck, read_deck
from eifler.bond.laws import bond_law
from eifler.inputs import tables
from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs
from eifler.report.beams import by_size, rigid_bond_failure, traced
from eifler.report.bond_numbers import tanh_error
from tests.helpers import CASES, INPUTS, ROOT, beam, refusal, shipped

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "legacy_fortran" / "README.md", *sorted(DOCS.glob("*.md"))]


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


def test_the_readme_shows_real_printout():
    [shown] = blocks(ROOT / "README.md", "text")
    assert set(shown.splitlines()) <= set(read(CASES / "standard.out").splitlines())


def test_the_page_on_accuracy_shows_a_real_summary(eifler):
    [shown] = blocks(DOCS / "accuracy.md", "text")
    assert shown in eifler(shipped("lesson"), "--refined", "--what-if", "--format=summary").out


def test_the_deck_page_is_complete_and_its_decks_read():
    deck, study, ranges = blocks(DOCS / "deck.md", "fortran")
    assert (parse_deck(deck).beam, parse_deck(deck + study).beam_count) == (beam(), 9)
    assert parse_deck(deck.replace("M = 14, ", "") + ranges).beam_count == 63
    assert {name.upper() for name in specs(Beam)} <= set(re.findall(r"\w+", read(DOCS / "deck.md")))
    spoilt = deck.replace("B = 320", "B = 0.32").replace("BET02", "BETO2")
    shown = blocks(DOCS / "deck.md", "text")[0].replace("eifler: error: beam", "deck")
    assert refusal(spoilt) == shown.strip()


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
    assert len(cited) == 31
    assert sorted(re.findall(r"\\qquad \((\w+)\)\n\$\$", CHAPTER)) == sorted(cited)


def linked_functions(text):
    links = re.findall(LINK_TO_CODE, text)
    return [getattr(import_module(f"eifler.port.{module}"), name) for name, module in links]


def test_each_equation_is_followed_by_a_link_to_its_function():
    for function in linked_functions(CHAPTER):
        assert callable(function)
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


def test_the_pull_out_trials():
    trials = re.findall(r"\| `(\w+) = ([\d.]+)` \| (\w[^|]*) \|", read(DOCS / "bond.md"))
    [test] = read_deck(INPUTS / "pull-out.nml").methods
    assert len(trials) == 6
    for name, value, shown in trials:
        found = replace(test, **{name.lower(): float(value)}).compute()
        end = found.rupture_position
        assert shown == (f"breaks at {end:.0f} mm" if end else f"{found.steel_stress:.0f} N/mm²")


def test_the_tally_is_the_comparisons():
    [shown] = blocks(DOCS / "report.md", "text")
    assert shown in read(ROOT / "outputs" / "report" / "comparison.txt")
    rows, agree, fitted, miss = re.findall(r"\d+", shown.splitlines()[1])[:4]
    claim = f"{rows} numbers that Eifler computed, {agree} agree, {fitted} are fitted, {miss} miss"
    assert claim in " ".join(read(ROOT / "README.md").split()).replace("**", "")


def test_the_lesson():
    standard = read_deck(shipped("lesson")).beam
    (hinge, trace), result = traced(standard), compute(standard)
    march, failure, middle = trace.element_marches[-2], trace.depth_passes[-1], trace.shares[0]

    plastic = 0.002 * (482.38 / 430) ** 14
    strain = 482.38 / 210000 + plastic
    table = [bond_law(16).measured(slip, e) for slip in (0.07, 0.1) for e in (0.008, 0.016)]
    low, high = 2.0 - 0.4 / 4, 3.1 - 1.0 / 4
    bond = (low + (high - low) * (strain * 6.6 - 0.07) / 0.03) * 31 / 30
    stress = 482.38 + 4 * bond * 6.6 / 16
    assert (bond, stress) == pytest.approx((march[1].tvb, march[1].sig), abs=0.005)

    near, interval = 0.153 * 132 * 0.005003, (66 - 0.153 * 132) / 5
    beyond = sum(each.epsb for each in trace.compression_zone)
    crushing = 2 * (near + interval * beyond) / 30.41
    assert crushing == pytest.approx(failure.dtetb, rel=1e-3)

    expected = f"""
        {hinge.spacing.a1:.0f} {hinge.spacing.sigr:.0f} {result.crack_spacing:.0f}
        {march[1].sdels:.1f} {march[0].sig:.2f} {" ".join(f"{entry:.1f}" for entry in table)}
        {plastic:.4f} {strain:.4f} {strain * 6.6:.3f} {low:.2f} {high:.2f} {bond:.2f} {stress:.2f}
        {march[-1].sig:.1f} {march[-1].epsp:.4f}
        {trace.depth_passes[-2].sigmax:.2f}
        {failure.xu:.2f} {failure.bk:.3f} {hinge.rotation.section.epsb0:.6f}
        {near:.3f} {interval:.2f} {beyond:.6f} {interval * beyond:.4f} {crushing:.4f}
        {failure.sigmax:.1f} {middle.dtet:.4f}
        {result.curve[-1].cracks} {100 * middle.dtet / result.rotation_capacity:.0f}
        {result.curve[-1].cracks + 2}
        {result.rotation_capacity:.4f} {result.curve[-1].moment / 1e6:.1f}"""
    assert bold_numbers("lesson.md", end="## Exercises") == expected.split()


def test_the_answers_of_the_lesson():
    beams = [read_deck(shipped(f"exercise-{i}")).beam for i in (1, 2, 3, 4)]
    one, two, three, four = map(compute, beams)
    assert [r.failure for r in (one, two, three, four)] == ["concrete", "steel", "steel", "steel"]
    assert all(compute(each, refined=True).other_rotation_capacity for each in beams)
    weak, strong = (compute(beam(ds=22, betaw=strength)) for strength in (31, 50))
    assert weak.failure == strong.failure == "concrete"
    assert any("F15" in note for note in strong.notes)
    assert strong.crack_pattern == compute(strong, refined=True).crack_pattern

    def beside_refined(result):
        old, new = result.rotation_capacity, compute(result.beam, refined=True).rotation_capacity
        return f"{old:.4f} {100 * (old / new - 1):.0f} {new:.4f}"

    expected = f"""
        {one.crack_spacing:.0f} {one.rotation_capacity:.4f}
        {two.crack_spacing:.0f} {beside_refined(two)}
        {weak.rotation_capacity:.4f} {strong.rotation_capacity:.4f}
        {three.curve[-1].cracks} {beside_refined(three)}
        {four.crack_spacing:.0f} {beside_refined(four)}"""
    assert bold_numbers("lesson.md", "## Exercises", "## 6.") == expected.split()


def test_the_two_spans_of_the_lesson():
    moment, span, steel = compute(beam()).proof_moment, 7500, 7 * 402
    x = (math.sqrt(steel**2 + 640 * steel * 297) - steel) / 320
    stiffness = 30000 * (320 * x**3 / 3 + steel * (297 - x) ** 2)
    load = (6 + 4 * math.sqrt(2)) * moment / span**2
    reaction = load * span / 2 - moment / span
    assert reaction**2 / (2 * load) == pytest.approx(moment)  # the spans just yield
    forth, back = load * span**3 / (24 * stiffness), moment * span / (3 * stiffness)
    ours, brittle = compute_all(read_deck(shipped("lesson-support")), refined=True)
    assert ours.inputs.bl == pytest.approx(2 * (span - 2 * reaction / load), abs=5)
    assert brittle.failure == "steel"
    expected = f"""
        {moment / 1e6:.1f} {x:.1f} {stiffness / 1e12:.2f} {forth:.4f} {back:.4f}
        {2 * (forth - back):.3f} {ours.rotation_capacity:.3f} {brittle.rotation_capacity:.3f}"""
    assert bold_numbers("lesson.md", "## 6.", "### Exercise 5") == expected.split()
    assert 1 - moment / (load * span**2 / 8) == pytest.approx(0.31, abs=0.005)


def test_the_exercise_on_redistribution():
    expected, span = [], 7500
    for result in compute_all(read_deck(shipped("exercise-5")), refined=True):
        steel, h = 7 * 2 * math.pi * result.ds**2 / 4, result.effective_depth
        x = (math.sqrt(steel**2 + 640 * steel * h) - steel) / 320
        stiffness = 30000 * (320 * x**3 / 3 + steel * (h - x) ** 2)
        moment, share = compute(result.beam).proof_moment, result.inputs.bl / (span / 2)
        load = 8 * moment / (share * span**2)
        needed = 2 * (load * span**3 / 24 - moment * span / 3) / stiffness
        depth = steel / 7 * 430 / 1.15 / (0.8 * 320 * (31 / 1.2 - 8) / 1.5) / h
        expected += [f"{needed:.3f}", f"{result.rotation_capacity:.3f}", f"{depth:.2f}"]
    assert bold_numbers("lesson.md", "### Exercise 5") == expected


def test_the_findings():
    def run(name):
        return list(compute_all(read_deck(shipped(name)), refined=True))

    standard, better = run("standard"), run("better-bond")
    results = [*standard[0:5:4], standard[-1], *run("exercise-2"), *run("exercise-3")]
    results += [*run("deeper-beam"), *run("simpler-bond")]
    expected = [f"{each.rotation_capacity:.4f}" for each in results]
    expected += [f"{each.crack_spacing:.0f}" for each in better[:3]]
    expected += [f"{r.rotation_capacity:.4f}" for r in (*better, *run("point-load"), standard[4])]
    assert bold_numbers("findings.md") == expected
    thin = list(by_size().values())[:4]
    ratios = [f"{100 * each.reinforcement_ratio:.2f}" for each in thin]
    excess = [f"{100 * (rigid_bond_failure(r)[0] / r.curve[-1].curvature - 1):.0f}" for r in thin]
    assert all(" | ".join(row) in read(DOCS / "findings.md") for row in (ratios, excess))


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
    hinge = compute(deck.beam)
    moser, goschy, arch, shrinkage, hamann = (method.compute() for method in deck.methods)
    last = hinge.curve[-1]
    expected = f"""
        {last.moment / 1e6:.1f} {hinge.compression_depth:.1f} {last.steel_stress:.0f}
        {moser.moment / 1e6:.1f} {297 * moser.depth_ratio:.1f} {moser.steel_stress:.0f}
        {goschy.moment / 1e6:.1f} {297 * goschy.depth_ratio:.1f} {goschy.tendon_stress:.0f}
        {100 * moser.rupture_limit:.3f} {100 * moser.reinforcement_ratio:.3f}
        {100 * (arch.inner_stress / arch.straight_inner_stress - 1):.1f}
        {shrinkage.edge_stress:.2f}
        {hamann.fullness * hamann.edge_stress / 31:.3f} {hamann.centroid_ratio:.3f}"""
    assert bold_numbers("all-methods.md") == expected.split()


def test_the_recipes():
    def run(name):
        return list(compute_all(read_deck(shipped(f"own-{name}")), refined=True))

    [own], (thin, thick), [support], poor = map(run, ("beam", "slab-mesh", "support", "poor-bond"))
    assert parse_deck(*blocks(DOCS / "own-beam.md", "fortran")).beam == own.inputs
    assert (own.failure, thin.crack_pattern, poor[3].inputs.kbund) == ("steel", 1, 0.5)
    numbers = [own.rotation_capacity, own.other_rotation_capacity, own.eurocode_rotation]
    numbers += [each.rotation_capacity for each in (thick, thin, support, poor[2], poor[3])]
    assert bold_numbers("own-beam.md") == [f"{number:.4f}" for number in numbers]
