"""What the page asks of Python. The page itself is driven in tests/browser."""

import json
import re
import subprocess
import sys

import pytest

from eifler import compute, parse_deck
from eifler.classroom import session
from eifler.classroom.content import content, presets_of
from eifler.classroom.controls import SLIDERS
from eifler.classroom.mathml import row
from eifler.classroom.steps import described_steps
from eifler.classroom.symbols import MEANINGS, symbols_in
from tests.helpers import CASES, FAULTS, INPUTS, ROOT, beam, shipped, slow

LESSON = (shipped("lesson")).read_text()
PRESETS = dict(presets_of([]))


def ask(deck=LESSON, **changes):
    question = {"deck": deck, "moves": {}, "method": "1982", "beam": 0, "load": 10} | changes
    pieces = map(json.loads, session.answer(json.dumps(question)))
    return {name: value for piece in pieces for name, value in piece.items()}


@pytest.mark.parametrize(
    "path",
    [*map(slow, FAULTS), INPUTS / "all-methods.nml", INPUTS / "moser.nml"],
    ids=lambda path: path.stem,
)
@pytest.mark.parametrize("flags", [[], ["--refined"]], ids=str)
def test_printout_and_csv_are_the_commands(eifler, path, flags):
    answer = ask(path.read_text(), method="refined" if flags else "1982", load=3)
    assert answer["printout"] == eifler(path, *flags).out
    assert answer["csv"] == eifler(path, "--format=csv").out.replace(str(path), "")


@pytest.mark.parametrize("title", PRESETS)
def test_each_slider_sets_its_own_value_and_no_other(title):
    deck = PRESETS[title]
    before = ask(deck)["sliders"]
    for slider in SLIDERS:
        moves = {slider.name: round(before[slider.name] + slider.step, 4)}
        pieces = session.answer(
            json.dumps({"deck": deck, "moves": moves, "method": "1982", "beam": 0, "load": 10})
        )
        text, after = (json.loads(next(pieces))[name] for name in ("deck", "sliders"))
        assert after == before | moves
        assert re.findall("!.*", text) == re.findall("(?<= )!.*", deck)  # not our opening comment


STANDARD = PRESETS["Standard beam of the lesson"]


def test_a_slider_takes_away_only_a_comment_of_ours_that_it_makes_false():
    assert "!" not in ask(STANDARD, moves={"ds": 22})["deck"]
    assert ask(STANDARD, moves={"ds": 16})["deck"] == STANDARD
    assert ask(f"! Week 1\n{LESSON}", moves={"ds": 22})["deck"].startswith("! Week 1\n")


def test_the_sliders_give_exercise_3_to_the_last_digit():
    exercise = PRESETS["Exercise 3: little hardening"]
    assert ask(STANDARD, moves={"betz": 460})["printout"] == ask(exercise)["printout"]


def test_what_follows_a_slider():
    deck = LESSON.replace("NA = 2", "NA = 2, NE = 2, DSN = 16").replace("BL =", "HEIGA = 280, BL =")
    moved = parse_deck(ask(deck, moves={"d": 400, "ds": 12, "na": 3, "betz": 460})["deck"])
    assert moved.beam_count == 1
    assert (moved.beam.heiga, moved.beam.m) == (360, None)
    assert moved.beam.epsu == pytest.approx(530 / 210000 + 0.002 * (530 / 430) ** 14, rel=0.005)


def test_in_a_series_the_slider_has_the_bars_shown_and_moving_it_leaves_one_size():
    series = PRESETS["Tafel 6: bars of 8 to 28 mm"]
    assert ask(series, beam=4)["sliders"]["ds"] == 16
    moved = ask(series, beam=4, moves={"ds": 17})
    assert (moved["sliders"]["ds"], moved["view"]["beams"]) == (17, ["2 Ø 17"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "It has the same inputs."),
        ({"moves": {"ds": 22, "betz": 460}}, "It has BETZ = 530 (now 460); DS = 16 (now 22)."),
        ({"method": "refined"}, "It has the other method."),
        ({"deck": LESSON + "&VERBUND AREIN = 132 /"}, "It has AREIN not given (now 132)."),
        ({"deck": LESSON + "&VERBUND TD(5,1) = 3 /"}, "It has other entries in TD."),
    ],
)
def test_a_pin_says_how_it_differs(changes, words):
    pinned = ask(pin={"deck": LESSON, "method": "1982", "beam": 0, "load": 10}, **changes)["pinned"]
    assert (pinned["notes"], pinned["figures"]["Crack spacing"]) == ([words], "132 mm")


def test_a_pin_of_a_damaged_link_or_of_another_quantity_draws_no_curve():
    pin = {"deck": LESSON, "method": "1982", "beam": 0, "load": 10}
    assert "moment" not in ask(LESSON + "&STEUERUNG KRM = 1 /", pin=pin)["pinned"]["panels"]
    for damage in ({"deck": LESSON[:90]}, {"beam": 5}):
        assert "cannot compute" in ask(pin=pin | damage)["pinned"]["headline"]


def test_a_study_owns_its_variable():
    answer = ask(LESSON + "&STUDIE BETAW = 20, 50 /", moves={"betaw": 40}, beam=7)
    assert "betaw" not in answer["sliders"]
    assert answer["view"]["beams"][answer["view"]["chosen"]] == "2 Ø 16, BETAW = 50"


@pytest.mark.parametrize(
    ("load", "state"), [(0, "48.9 kNm, 430 N/mm², 0.0028"), (10, "60.0 kNm, 527")]
)
def test_the_load_runs_from_yield_to_failure_as_in_the_listing(load, state):
    assert ask(load=load)["view"]["state"].startswith(state)


def test_an_error_has_its_line():
    [error] = ask(LESSON.replace("BETAW = 31", "BETAW = -1"))["errors"]
    assert (error["line"], error["text"][:13]) == (3, "Line 3: BETAW")


@pytest.mark.parametrize("more", ["&REIHE BETAW = 20, 60, 0.1 /", "!" * 40_000])
def test_too_much_is_left_to_the_command(more):
    answer = ask(LESSON + more)
    assert "python -m eifler" in answer["errors"][0]["text"]
    assert "view" not in answer


def test_values_stand_beside_the_lines_that_give_them():
    step = ask()["steps"][4]
    lines = described_steps()[4]["sources"][0]["lines"]
    beside = {lines[int(at)].split()[0]: float(value) for at, value in step["values"][0].items()}
    assert beside["rka"] == pytest.approx(0.460, abs=5e-4)  # KA and EPSB0 of the listing's printout
    assert beside["epsb0"] == 0.005003
    assert "The concrete crushes" in step["trace"]


def test_every_german_label_has_its_english():
    printed = "".join(path.read_text() for path in CASES.glob("*.out"))
    for label in sorted(content([])["labels"], key=len, reverse=True):
        printed = re.sub(rf"(?<![A-Z]){re.escape(label)}(?![A-Z])", " ", printed)
    assert set(re.findall("[A-Z]+", printed)) <= {"MM", "N", "KN", "KNM", "RAD"}


def test_the_page_needs_no_compiled_library():
    code = (
        "import sys, json\n"
        "sys.modules.update(numpy=None, scipy=None, numba=None, matplotlib=None)\n"
        "from eifler.classroom import session\n"
        "for deck in sys.argv[1:]:\n"
        "    question = dict(deck=open(deck).read(), moves={}, method='refined', beam=0, load=5)\n"
        "    print(list(session.answer(json.dumps(question)))[-1])"
    )
    decks = shipped("lesson"), INPUTS / "hamann.nml"
    done = subprocess.run(
        [sys.executable, "-c", code, *decks], cwd=ROOT, capture_output=True, check=True
    )
    beam, hamann = map(json.loads, done.stdout.splitlines())
    assert beam["capacity"]["lines"]
    assert "needs numpy" in hamann["errors"][0]["text"]


@pytest.mark.parametrize(
    ("deck", "wrong", "right"),
    [
        (LESSON, {"betz": 400}, {"betz": 530}),
        (LESSON, {"betaw": -3}, {"betaw": 31}),
        (LESSON.replace("BL =", "HEIGA = 280, BL ="), {"d": 30}, {"d": 320}),
        (LESSON.replace("BL =", "HEIGA = 280, BL ="), {"d": 45}, {"d": 320}),
    ],
)
def test_a_slider_leads_out_of_its_error_also_from_the_bare_text(deck, wrong, right):
    spoilt = ask(deck, moves=wrong)["deck"]
    reloaded, mended = ask(spoilt), ask(spoilt, moves=right)
    assert reloaded["errors"]
    assert reloaded["sliders"] == ask(deck)["sliders"] | wrong
    assert (
        mended["view"]["figures"]["Crack spacing"] == ask(deck)["view"]["figures"]["Crack spacing"]
    )


def test_a_line_separator_stays_within_its_comment():
    answer = ask(f"! one\u2028&STEUERUNG Q = 1 /\n{LESSON}")
    assert answer["deck"] == f"! one &STEUERUNG Q = 1 /\n{LESSON}"
    assert (
        answer["printout"] == ask()["printout"] == ask(LESSON.replace("\n", "\u2028"))["printout"]
    )


@pytest.mark.parametrize(
    "deck",
    [
        *(slow(path.read_text()) for path in FAULTS),
        *(
            shipped(name).read_text()
            for name in ("own-beam-class-c", "own-two-loads", "exercise-2")
        ),
        LESSON.replace("BETAW", "XYZZY"),
        LESSON.replace("BETAW = 31", "BETAW = 31, REFINED = 1"),
        (INPUTS / "standard.cards").read_text(),
        "no deck",
        "",
    ],
    ids=lambda deck: deck[:25],
)
def test_messages_name_the_pages_controls_and_explain_their_faults(deck):
    answer = ask(deck)
    view = answer.get("view", {"headline": "", "notes": []})
    said = [
        view["headline"],
        *view["notes"],
        *(error["text"] for error in answer.get("errors", [])),
    ]
    assert any(said)
    assert [text for text in said if re.search(r"--[a-z]|\(F\d|program: \)", text)] == []


def test_the_capacity_is_drawn_against_the_bar_size():
    sizes, converged, this = ask()["capacity"]["lines"]
    assert (converged["x"], converged["style"]) == (sizes["x"], "converged")
    assert (sizes["x"], this["x"]) == (list(range(8, 29, 2)), [16])


def letters_of(formula):
    return formula if isinstance(formula, str) else "".join(map(letters_of, formula[1:]))


def test_every_equation_is_the_chapters_and_has_its_symbols_explained():
    chapter = (ROOT / "docs" / "method.md").read_text("utf-8")
    signs = (
        "alpha α beta β varepsilon ε sigma σ tau τ theta θ mu μ pi π Delta Δ sum Σ cdot · dots …"
    )
    for name, sign in zip(signs.split()[::2], signs.split()[1::2], strict=True):
        chapter = chapter.replace(f"\\{name}", sign)
    chapter = re.sub(r"\\(frac|left|right)|[{}_^ ]", "", chapter).replace("-", "−")
    known = [each for names in MEANINGS for each in symbols_in(row(names))]
    for step in described_steps():
        for formula, source in step["equations"]:
            number = re.fullmatch(r"eq\. (\w+)", source)
            ending = rf".*\\qquad\({number[1]}\)" if number else ""
            assert re.search(re.escape(letters_of(formula)) + ending, chapter), source
            unknown = [letters_of(each) for each in symbols_in(formula) if each not in known]
            assert [each for each in unknown if each[0] not in "πΣ"] == []
        assert step["symbols"]


@pytest.mark.parametrize("method", ["1982", "refined"])
def test_with_a_given_spacing_the_steps_show_no_search(method):
    answer = ask(LESSON + "&VERBUND AREIN = 150 /", method=method)
    assert answer["view"]["figures"]["Crack spacing"] == "150 mm, given"
    first, second, third, element, *_ = answer["steps"]
    assert first["before"]
    assert "the spacing is given as 150 mm" in second["trace"]
    assert "No test for a third crack" in third["trace"]
    assert second["after"] + third["after"] == []
    assert not any(second["values"] + third["values"])
    assert element["before"]


def test_a_beam_on_which_1982_stalls_gets_the_converged_capacity_if_there_is_one():
    stalls = ask(moves={"d": 920})["view"]["headline"]
    capacity = compute(beam(d=920)).rotation_capacity
    assert stalls.endswith(f"an endless search). Converged, the steel breaks at {capacity:.4f} rad")
    assert "Converged" not in ask(LESSON.replace("BL =", "HEIGA = 150, BL ="))["view"]["headline"]


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (0, "2 Ø 16 at yield: 48.9 kNm"),
        (5, "2 Ø 16 at 50 % of the way from yield to failure: 54.5 kNm"),
        (10, "2 Ø 16: the concrete crushes at 60.0 kNm"),
    ],
)
def test_a_pin_describes_the_load_at_which_it_is_drawn(load, words):
    pinned = ask(pin={"deck": LESSON, "method": "1982", "beam": 0, "load": load})["pinned"]
    assert words in pinned["headline"]


def test_a_slider_that_another_has_set_free_can_be_moved():
    broken = LESSON.replace("BETZ = 530", "BETZ = 400")
    assert "epsu" not in ask(broken)["sliders"]
    assert ask(broken, moves={"betz": 530, "epsu": 0.06})["sliders"]["epsu"] == 0.06


def test_decks_get_short_names_that_differ(tmp_path):
    names = ["Aufgabe 1.1", "Aufgabe 1.2.nml", "a/beam.nml", "a/b/beam.nml", "b/beam.nml"]
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(LESSON)
    titles = [title for title, _ in presets_of([str(tmp_path / name) for name in names])]
    assert titles == ["Aufgabe 1.1", "Aufgabe 1.2", "a/beam", "b/beam (4)", "b/beam (5)"]
