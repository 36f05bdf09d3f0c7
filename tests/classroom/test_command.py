"""python -m eifler.classroom, without a network. tests/browser drives what it writes."""

import os
import re
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from eifler import DeckError, parse_deck, read_deck
from eifler.classroom import libraries
from eifler.classroom.__main__ import run
from eifler.classroom.content import content, presets_of
from eifler.classroom.faults import with_faults_explained
from eifler.classroom.mathml import fraction, row
from eifler.cli.exits import guarded
from tests.helpers import DECK, HARD, INPUTS, ROOT, edited


@pytest.fixture
def classroom(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(libraries, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return lambda *arguments: (
        guarded(lambda: run(list(map(str, arguments)))),
        capsys.readouterr().err,
    )


def test_the_presets_are_decks_of_the_manual():
    decks = [read_deck(path).beam for path in INPUTS.rglob("*.nml")]
    assert [parse_deck(text).beam in decks for _, text in presets_of([])] == [True] * 10
    assert not any("--" in text or "docs/" in text for _, text in presets_of([]))


def test_the_labels_are_those_of_the_manual():
    rows = re.findall(
        r"(?m)^\| (`.*?`) \| (.*?) \|", (ROOT / "docs/printout.md").read_text("utf-8")
    )
    assert content([])["labels"] == {
        label: with_faults_explained(re.sub(r"\[(.*?)\]\(.*?\)", r"\1", meaning))
        for names, meaning in rows
        for label in re.findall(r"`(.*?)`", names)
    }


def test_mathml():
    lower = ["mrow", ["msubsup", ["mi", "h"], ["mtext", "x"], ["mtext", "I"]]]
    assert row("σ_n−1 +", fraction("0.5", "h_x^I")) == [
        *("mrow", ["msub", ["mi", "σ"], ["mtext", "n−1"]], ["mo", "+"]),
        ["mfrac", ["mrow", ["mn", "0.5"]], lower],
    ]


def test_without_npm_it_says_how_to_get_it(classroom, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, err = classroom()
    assert (status, "comes with Node.js" in err, os.listdir()) == (2, True, [])


def test_without_a_network_it_says_so_and_keeps_the_old_page(classroom, monkeypatch, tmp_path):
    failed = subprocess.CompletedProcess([], 1, "", "npm warn x\nnpm error code ENOTFOUND\n")
    monkeypatch.setattr(libraries.shutil, "which", lambda _: "npm")
    monkeypatch.setattr(libraries.subprocess, "run", lambda *_, **__: failed)
    (tmp_path / "hinge.html").write_text("old")
    status, err = classroom("-o", "hinge.html")
    assert (status, "ENOTFOUND); it needs the network" in err) == (2, True)
    assert (tmp_path / "hinge.html").read_text() == "old"
    assert not list(tmp_path.glob("cache/*"))


def test_the_decks_are_checked_first(classroom, deck_file):
    bad, large = deck_file(edited("31.", "3.")), deck_file(DECK + "&REIHE D=300,600,1 /", "b.nml")
    status, err = classroom(bad, large)
    assert (status, "BETAW = 3 is outside" in err, "up to 200 beams" in err) == (2, True, True)
    good = deck_file(DECK, "exercise")
    assert classroom(good, "-o", good)[0] == 2
    assert "which is a deck" in classroom("-o", good)[1]
    assert good.read_text() == DECK


def test_a_deck_whose_comment_hides_a_line_break_is_refused(classroom, deck_file):
    status, err = classroom(deck_file(f"! a note\u2028&STEUERUNG Q = 1 /\n{DECK}"))
    assert (status, "invisible line break" in err) == (2, True)


@pytest.fixture
def npm(classroom, monkeypatch):
    """Stands in for npm. It lists its runs, and waits until `together` of them have begun."""

    def install(_, folder):
        runs.append(folder)
        install.together.wait(60)
        for name, path in libraries.FILES.items():
            Path(folder, "node_modules", path).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, "node_modules", path).write_text(f"the text of {name}")

    install.runs = runs = []
    install.together = threading.Barrier(1)
    monkeypatch.setattr(libraries.shutil, "which", lambda _: "npm")
    monkeypatch.setattr(libraries, "_install", install)
    monkeypatch.setattr(libraries, "_licences_in", lambda _: "licences")
    monkeypatch.setattr(libraries, "_standard_licence", lambda *_: "a licence")
    return install


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-50], lambda data: data.replace(b"of d3", b"of d4"), None]
)
def test_a_damaged_cache_is_mended(npm, tmp_path, damage):
    files = libraries.fetched(print)
    assert (libraries.fetched(print), len(npm.runs)) == (files, 1)
    [cache] = tmp_path.glob("cache/*")
    if damage:
        cache.write_bytes(damage(cache.read_bytes()))
    else:
        cache.unlink()
    assert (libraries.fetched(print), libraries.fetched(print), len(npm.runs)) == (files, files, 2)
    assert files["d3.js"] == b"the text of d3.js"


def test_two_builds_at_once_both_get_the_libraries(npm):
    npm.together = threading.Barrier(2)
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(libraries.fetched, [print, print])
    assert (first, second, len(npm.runs)) == (libraries.fetched(print),) * 2 + (2,)


@pytest.mark.parametrize(
    "path",
    [HARD / "tables" / "clean.csv", HARD / "tables" / "formulas.xlsx", INPUTS / "standard.cards"],
)
def test_a_table_or_a_card_file_is_no_preset(path):
    with pytest.raises(DeckError, match="the page needs a deck"):
        presets_of([str(path)])


def test_the_build_names_a_deck_that_the_page_cannot_run(classroom, monkeypatch):
    monkeypatch.setenv("PATH", "")  # so that it stops before it fetches anything
    _, err = classroom(INPUTS / "hamann.nml", INPUTS / "moser.nml", INPUTS / "slab.nml")
    named = re.findall("cannot run (.*): it needs (.*),", err)
    assert named == [("'hamann'", "numpy"), ("'moser'", "scipy")]


@pytest.fixture
def built(classroom, npm, monkeypatch, tmp_path):
    """A page under the usual name, without Python in it."""
    monkeypatch.setattr("eifler.classroom.building._python_files", lambda _: b"")
    assert classroom()[0] == 0
    return tmp_path / "hinge.html"


def test_a_page_as_it_was_built_is_replaced(classroom, built):
    assert classroom(INPUTS / "slab.nml")[0] == 0
    assert '[{"name": "slab", ' in built.read_text("utf-8")


@pytest.mark.parametrize("options", [[], ["-o", "hinge.html"]], ids=str)
@pytest.mark.parametrize("as_saved", [b'"opens":"Task 1"', b'"start":"deck=x"'], ids=["now", "2.0"])
def test_a_page_with_a_saved_exercise_is_never_replaced(classroom, built, options, as_saved):
    saved = built.read_bytes().replace(b'"opens": ""', as_saved)
    built.write_bytes(saved)
    status, err = classroom(*options)
    assert (status, built.read_bytes()) == (2, saved)
    assert "saved exercise" in err


def test_any_other_file_is_replaced_only_if_it_is_named(classroom, built):
    built.write_text("<html>my own page</html>")
    assert classroom()[0] == 2
    assert built.read_text() == "<html>my own page</html>"
    assert classroom("-o", built)[0] == 0
