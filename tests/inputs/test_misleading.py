"""Legal input that would mislead in silence gets a note that names its cause."""

from dataclasses import replace

import pytest

from eifler import DeckError, compute, compute_all, read_deck
from eifler.bond.pullout import Auszieh
from eifler.companions.beyer import Bogen, Schwinden
from eifler.companions.goschy import Goschy
from eifler.companions.hamann import Hamann
from eifler.companions.moser import Moser
from eifler.inputs import tables
from eifler.inputs.declare import specs
from tests.helpers import HARD, beam


def halved(table):
    return [[stress / 2 for stress in row] for row in table]


def noted(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize(
    ("deck", "flags", "words"),
    [
        ("tables-for-other-bars", [], "this bar takes TB and TC, which are ours"),
        ("arein-in-cm", [], "AREIN is below 30 mm. Is it in cm?"),
        ("arein-over-the-span", ["--refined"], "further apart than the supports"),
        ("mild-steel", [], "no plastic strain below 300 N/mm2"),
        ("short-pull-out", [], "most of LV lies within ATC x DS"),
    ],
)
def test_a_hard_deck_runs_and_gets_its_note(eifler, deck, flags, words):
    done = eifler(HARD / f"{deck}.nml", *flags)
    assert done.status == 0
    assert words in done.err
    assert words not in done.out


def test_tables_for_other_bars_do_give_the_shipped_result():
    own = compute(read_deck(HARD / "tables-for-other-bars.nml").beam, refined=False)
    assert own.rotation_capacity == compute(beam(ds=12), refined=False).rotation_capacity


@pytest.mark.parametrize(
    ("own", "sizes"), [({"td": halved(tables.TD)}, [10, 12]), ({"tc": halved(tables.TC)}, [14])]
)
def test_in_a_series_only_the_bars_that_miss_the_tables_get_that_note(own, sizes):
    results = compute_all(beam(ds=10, dsn=14, **own), refined=False)
    assert [each.ds for each in results if noted(each, "which are ours")] == sizes


@pytest.mark.parametrize(
    "axis", [{"e": (0, 0.01, 0.02, 0.03, 0.06)}, {"va": [2 * slip for slip in tables.VA]}], ids=list
)
def test_our_tables_on_the_users_axes_are_refused_beside_a_law_of_their_own(axis):
    own = {"td": halved(tables.TD), "te": halved(tables.TE)} | axis
    with pytest.raises(DeckError, match="give TB and TC too"):
        beam(ds=12, **own)
    assert not noted(compute(beam(ds=16, **own), refined=False), "VA and E hold")
    assert noted(compute(beam(**axis), refined=False), "VA and E hold for all four")


@pytest.mark.parametrize(
    ("doubtful", "plain", "words"),
    [
        ({"arein": 29.9}, {"arein": 30}, "Is it in cm?"),
        ({"arein": 1900}, {"arein": 1875}, "only the middle crack"),
        ({"bet02": 299}, {"bet02": 300}, "below 300"),
        ({"q": 1, "abst": 1.2}, {"q": 1, "abst": 1200}, "Is it in m?"),
        ({"betbz": 0.25}, {"betbz": 2.5}, "BETBZ is below"),
        ({"eb": 3000}, {"eb": 20000}, "EB is far below"),
        ({"alphaw": 0.2}, {"alphaw": 0.5}, "ALPHAW is below"),
        ({"arein": 130, "betbz": 3}, {"betbz": 3}, "BETBZ has no effect"),
        ({"atc": 0, "kbundr": 0.7}, {"atc": 0}, "takes no KBUNDR"),
        ({"atc": 0, "te": halved(tables.TE)}, {"te": halved(tables.TE)}, "TC or TE"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_doubtful_beam_gets_its_note(doubtful, plain, words):
    assert noted(compute(beam(**doubtful), refined=False), words)
    assert not noted(compute(beam(**plain), refined=False), words)


def test_without_a_length_of_weak_bond_its_law_changes_no_element():
    plain = beam(atc=0, arein=130)
    other = replace(plain, kbundr=0.7, te=halved(tables.TE))
    assert compute(other, refined=False).curve == compute(plain, refined=False).curve


@pytest.mark.parametrize(
    ("kind", "slip", "words"),
    [
        (Auszieh, {"bet02": 240, "betz": 290}, "below 300"),
        (Moser, {"fe": 15}, "Is it in cm2?"),
        (Moser, {"b": 30}, "Is the section in cm?"),
        (Moser, {"sigp": 2.5}, "Is it in kN/cm2?"),
        (Moser, {"md": 2e5}, "MD is under 1 kNm"),
        (Goschy, {"fe": 4}, "Is it in cm2?"),
        (Goschy, {"qu": 1200}, "Is it in kN?"),
        (Goschy, {"nu": 3}, "not divided by it"),
        (Bogen, {"h": 40}, "not elastic"),
        (Schwinden, {"fe": 4.02}, "Is it in cm2?"),
        (Schwinden, {"fb": 1020}, "Is the section in cm?"),
        (Hamann, {"muee": 840}, "MUEE is outside"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_doubtful_further_group_gets_its_note(kind, slip, words):
    needed = [name for name, spec in specs(kind).items() if spec.required or name in kind.one_of]
    example = {name: specs(kind)[name].example for name in needed}
    assert kind(**example).compute().notes == ()
    [note] = kind(**example | slip).compute().notes
    assert words in note


def test_the_standard_beam_gets_no_note():
    assert compute(beam(), refined=False).notes == ()
