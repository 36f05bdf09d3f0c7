"""The Python API."""

import dataclasses
import inspect
import pickle
import pydoc
import re
from operator import attrgetter

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import eifler as package
from eifler import DeckError, compute, compute_all, parse_deck, read_deck
from eifler.decks.writer import template
from eifler.inputs import tables
from tests.helpers import CASES, DECK, INPUTS, ROOT, beam, shipped


def test_public_names():
    promised = """Beam CurvePoint Deck DeckError Result Table as_rows compute compute_all parse_deck
        plot printout read_deck read_table what_if"""
    for name in promised.split():  # without a docstring, a dataclass shows its signature
        assert re.match(r"[A-Z][\w' -]* [\w' ,-]+", getattr(package, name).__doc__ or ""), name
    assert package.__all__ == promised.split()


def test_results_are_frozen_short_and_picklable():
    result = compute(beam(), refined=False)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.n = 3
    assert repr(result) == (
        "Result(2 Ø 16, 1982: crack_spacing=132 mm, failure='concrete',"
        " rotation_capacity=0.0708 rad)"
    )
    assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(DeckError("a", "b"))).problems == ("a", "b")


def test_numpy_values_are_welcome():
    assert beam(b=np.float32(320), na=np.int64(2), td=np.array(tables.TD)) == beam()


@pytest.mark.parametrize(
    "call",
    [
        lambda: compute(beam(dsn=20), refined=False),
        lambda: compute(read_deck(shipped("lesson")), refined=False),
        lambda: list(compute_all("deck.nml", refined=False)),
        lambda: compute_all(beam(dsn=20, dds=1e-9), refined=False),
        lambda: read_deck("no such file"),
        lambda: dataclasses.replace(beam(), betz=100),
    ],
)
def test_misuse_raises_the_one_exception(call):
    with pytest.raises(DeckError):
        call()


@pytest.mark.parametrize("refined", [False, True])
def test_a_results_beam_gives_it_again(refined):
    for result in compute_all(beam(ds=12, dsn=14, na=2, ne=3, ndnein=1), refined=refined):
        assert result.beam == beam(ds=result.ds, na=result.n, ndnein=1)
        assert compute(result.beam, refined=refined) == dataclasses.replace(
            result, inputs=result.beam
        )


def test_the_printout_as_text(eifler):
    deck, expected = read_deck(CASES / "standard.nml"), (CASES / "standard.out").read_text()
    for source in (deck, deck.beam, [deck.beam], compute_all(deck, refined=False)):
        assert package.printout(source) == expected
    assert "REFINED=" in package.printout(compute(beam(), refined=True))
    path = INPUTS / "all-methods.nml"
    text = package.printout(read_deck(path), refined=True, trace=True)
    assert text == eifler(path, "--refined", "--trace").out
    with pytest.raises(DeckError):
        package.printout("deck.nml")


def test_a_data_frame_has_no_private_columns():
    frame = pd.DataFrame(compute_all(beam(dsn=18), refined=False))
    assert list(frame.crack_spacing) == [132, 127]
    assert not [name for name in frame if name.startswith("_")]


@pytest.mark.parametrize("kind", [package.Beam, package.Result])
def test_help_explains_each_name_briefly(kind):
    text = pydoc.render_doc(kind, renderer=pydoc.plaintext)
    # From Python 3.13 on, help() gives each parameter of a long signature its own line.
    assert len(" ".join(text.replace("|", " ").split())) < 6500
    public = [field.name for field in dataclasses.fields(kind) if field.name != "stands_apart"]
    assert all(f"\n{name}  " in kind.__doc__ for name in public)


def test_several_decks_their_length_and_a_new_figure():
    decks = [read_deck(INPUTS / f"{name}.nml") for name in ("study", "slab", "moser")]
    assert [len(deck) for deck in decks] == [len(list(deck)) for deck in decks] == [9, 1, 0]
    results = list(compute_all(decks, refined=False))
    assert len(results) == 9 + 3
    pyplot.switch_backend("agg")
    first, second = results[0].plot(), results[1].plot()
    pyplot.close("all")
    assert (first.figure is second.figure, len(second.lines)) == (False, 1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: beam(heiga=float("nan")), "None .* read_table"),
        (lambda: beam(heiga=pd.NA), "None .* read_table"),
        (lambda: beam(d=np.array([300.0, 400.0])), "a Beam for each value"),
        (lambda: beam(td=pd.DataFrame(tables.TD).T), "23 entries, each a row of 5"),
        (
            lambda: compute_all(beam(), refined=False, executor=4),
            "must be a concurrent.futures.Executor",
        ),
        (lambda: list(compute_all(pd.DataFrame({"b": [1]}), refined=False)), "read_table"),
        (lambda: compute({"b": 320}, refined=False), r"Beam\(\*\*inputs\)"),
        (lambda: read_deck(DECK), "use parse_deck"),
        (lambda: read_deck(3), "a path or an open file, not int"),
        (lambda: parse_deck(str(INPUTS / "slab.nml")), "use read_deck"),
        (lambda: parse_deck(INPUTS / "slab.nml"), "read_deck takes a path"),
        (lambda: parse_deck({"b": 320}), "groups of numbers"),
    ],
)
def test_what_it_cannot_take_has_its_true_cause(call, words):
    with pytest.raises(DeckError, match=words):
        call()


MANUAL = (ROOT / "docs" / "api.md").read_text("utf-8")


@pytest.mark.parametrize(("name", "shown"), re.findall(r"(?m)^\| `([\w.]+)\((\w.*?)\)` \|", MANUAL))
def test_a_function_has_the_parameters_that_the_manual_shows(name, shown):
    parameters = inspect.signature(attrgetter(name)(package)).parameters.values()
    found = [
        each.name if each.default is each.empty else f"{each.name}={each.default!r}"
        for each in parameters
        if each.name != "self"
    ]
    assert found == shown.replace('"', "'").replace("**", "").split(", ")


def test_a_deck_and_a_table_have_what_the_manual_says():
    deck = parse_deck(DECK + "&STUDIE D = 300, 400 / &FAELLE B = 200, 300 NA = 2, 3 / &AUSZIEH /")
    assert (len(deck), deck.beam_count, deck.cases) == (4, 4, ("b", "na"))
    assert "not &AUSZIEH" in deck.notes[0]
    assert (deck.study["d"], deck.beam) == ((300, 400), next(iter(deck)))
    assert [type(each).__name__ for each in deck.methods] == ["Auszieh"]
    table = package.read_table(INPUTS / "lesson" / "class.csv")
    assert (len(table), table.beam_count, len(list(table)), table.notes) == (4, 4, 4, ())


def test_a_result_has_what_the_manual_says():
    result = compute(beam())
    assert (result.inputs, result.beam, result.method) == (beam(), beam(), "refined")
    assert package.Beam(**result.as_dict()["inputs"]).ds == 16
    assert list(result.cracks()[0]) == ["x", "steel_stress", "rotation"]
    assert list(result.profile()[0]) == [
        "x",
        "slip",
        "bond_stress",
        "steel_stress",
        "plastic_strain",
    ]


@pytest.mark.parametrize("path", re.findall(r"\| `(eifler\.[\w.]+)`", MANUAL))
def test_a_further_group_is_where_the_manual_says(path):
    kind = pydoc.locate(path)
    [group] = parse_deck(template(kind)).methods
    assert isinstance(group, kind)
    assert isinstance(group.compute().warnings, tuple)
