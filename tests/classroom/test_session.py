"""What the page asks of Python. The page itself is driven in tests/browser."""

import json
import re
import subprocess
import sys

import pytest

from eifler import parse_deck
from eifler.classroom import session
from eifler.classroom.content import content, presets_of
from eifler.classroom.controls import SLIDERS
from eifler.classroom.steps import described_steps
from tests.helpers import CASES, FAULTS, INPUTS, ROOT, shipped, slow

LESSON = (shipped("lesson")).read_text()
PRESETS = dict(presets_of([]))


def ask(deck=LESSON, **changes):
    question = {"deck": deck, "moves": {}, "refined": False, "beam": 0, "load": 10} | changes
    pieces = map(json.loads, session.answer(json.dumps(question)))
    return {name: value for piece in pieces for name, value in piece.items()}


@pytest.mark.parametrize(
    "path",
    [*map(slow, FAULTS), INPUTS / "all-methods.nml", INPUTS / "moser.nml"],
    ids=lambda path: path.stem,
)
@pytest.mark.parametrize("flags", [[], ["--refined"]], ids=str)
def test_printout_and_csv_are_the_commands(eifler, path, flags):
    answer = ask(path.read_text(), refined=bool(flags), load=3)
    assert answer["printout"] == eifler(path, *flags).out
    assert answer["csv"] == eifler(path, *flags, "--format=csv").out.replace(str(path), "")


@pytest.mark.parametrize("title", PRESETS)
def test_each_slider_sets_its_own_value_and_no_other(title):
    deck = PRESETS[title]
    before = ask(deck)["sliders"]
    for slider in SLIDERS:
        moves = {slider.name: round(before[slider.name] + slider.step, 4)}
        pieces = session.answer(
            json.dumps({"deck": deck, "moves": moves, "refined": False, "beam": 0, "load": 10})
        )
        text, after = (json.loads(next(pieces))[name] for name in ("deck", "sliders"))
        assert after == before | moves
        assert re.findall("!.*", text) == re.findall("!.*", deck)


def test_what_follows_a_slider():
    deck = LESSON.replace("NA = 2", "NA = 2, NE = 2, DSN = 16").replace("BL =", "HEIGA = 280, BL =")
    moved = parse_deck(ask(deck, moves={"d": 400, "ds": 12, "na": 3, "betz": 460})["deck"])
    assert moved.beam_count == 1
    assert (moved.beam.heiga, moved.beam.m) == (360, None)
    assert moved.beam.epsu == pytest.approx(530 / 210000 + 0.002 * (530 / 430) ** 14, abs=5e-5)


def test_a_study_owns_its_variable():
    answer = ask(LESSON + "&STUDIE BETAW = 20, 50 /", moves={"betaw": 40}, beam=7)
    assert "betaw" not in answer["sliders"]
    assert answer["view"]["beams"][answer["view"]["chosen"]] == "2 Ø 16, BETAW = 50"


@pytest.mark.parametrize(
    ("load", "row"), [(0, "48.9 kNm, 430 N/mm², 0.0028"), (10, "60.0 kNm, 527")]
)
def test_the_load_runs_from_yield_to_failure_as_in_the_listing(load, row):
    assert ask(load=load)["view"]["state"].startswith(row)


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
        "    question = dict(deck=open(deck).read(), moves={}, refined=True, beam=0, load=5)\n"
        "    print(list(session.answer(json.dumps(question)))[-1])"
    )
    decks = shipped("lesson"), INPUTS / "hamann.nml"
    done = subprocess.run(
        [sys.executable, "-c", code, *decks], cwd=ROOT, capture_output=True, check=True
    )
    beam, hamann = map(json.loads, done.stdout.splitlines())
    assert beam["capacity"]["lines"]
    assert "needs numpy" in hamann["errors"][0]["text"]
