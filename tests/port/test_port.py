"""The default printout against what the listing prints, and its behaviour where that stalls."""

import csv
import re
from dataclasses import astuple, replace
from math import isfinite

import pytest
from hypothesis import given, settings

from eifler import Beam, compute, compute_all, read_deck
from eifler.inputs import tables
from eifler.output.fixed import fixed
from eifler.port.common import BondTable, NotComputed
from eifler.port.eitau import beyond_table, eitau, levelled_out
from tests.helpers import CASES, INPUTS, MATCHED, STALLS, beam, shipped, text_of
from tests.strategies import any_beam


@pytest.mark.parametrize("name", MATCHED)
@pytest.mark.parametrize("source", [(".nml",), (".cards", "--cards")], ids=["nml", "cards"])
def test_printout_is_the_listings(eifler, name, source):
    run = eifler(CASES / (name + source[0]), *source[1:], "--jobs=1")
    assert (run.status, run.out.encode()) == (0, (CASES / f"{name}.out").read_bytes())


@pytest.mark.parametrize(("name", "fault"), list(zip(STALLS, ["F3", "F2", "F4"], strict=True)))
@pytest.mark.parametrize("source", [(".nml",), (".cards", "--cards")], ids=["nml", "cards"])
def test_a_stall_gets_one_line_and_status_3(eifler, name, fault, source):
    run = eifler(CASES / (name + source[0]), *source[1:])
    [line] = [line for line in run.out.splitlines() if "not computed:" in line]
    assert run.status == 3
    assert fault in line


def test_random_beams_have_the_listings_numbers():
    with (CASES / "random-beams.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) > 200
    for row in rows:
        printed, text = row.pop("printed"), text_of(Beam(**{k: float(v) for k, v in row.items()}))
        lines = "".join(re.findall(r".*(?:A1|SIGR|MP)=.*", text))
        last_row = "".join(re.findall(r"(?m)^[ \d.]+$", text)[-1:]).split()
        assert [*re.findall(r"(?:=|MASS) *([\d.]+)", lines), *last_row] == printed.split(), row


def test_the_thick_bars_tables_begin_just_above_12_mm():
    """EIFF1 103. Without bond in TD, a bar that takes that table builds up no force."""
    statuses = [
        compute(beam(ds=ds, td=[[0] * 5] * 23), refined=False).status for ds in (12, 12.001)
    ]
    assert statuses == ["ok", "not computed"]


@pytest.mark.parametrize(("bars", "step"), [(2.49, 2), (2.51, 3), (0.1, 1)])
def test_a_step_of_the_ratio_is_rounded_to_whole_bars(bars, step):
    """EIFF1 127-132."""
    first, second, *_ = compute_all(
        beam(ne=5, delmue=bars * 0.7854 * 16**2 / (320 * 297)), refined=False
    )
    assert second.n - first.n == step


def flat_table(stress):
    return BondTable(tables.VA, tables.E, ((stress,) * 5,) * 23)


def test_eitau_pauses_outside_0_to_20_1():
    """EITAU 37-38 test the table's value, before it is scaled by the cube strength."""
    assert [eitau(1, 0, flat_table(stress), 60) for stress in (0, 20.1)] == [0, 40.2]
    for stress in (-0.001, 20.101):
        with pytest.raises(NotComputed):
            eitau(1, 0, flat_table(stress), 15)


def test_where_a_bond_table_ends():
    level = flat_table(5)
    rising = replace(level, ta=(*level.ta[:-1], (6,) * 5))
    places = [(3, 0.05), (3.01, 0), (0, 0.051)]
    assert [beyond_table(*place, level) for place in places] == [False, True, True]
    cases = [(3.01, level), (3, level), (3.01, rising)]
    assert [levelled_out(*case) for case in cases] == [True, False, False]


def test_other_beams_run_after_a_stall():
    [stall] = read_deck(CASES / "stall-crack-spacing.nml")
    statuses = [
        result.status for result in compute_all(replace(stall, dsn=28, dds=8), refined=False)
    ]
    assert statuses == ["not computed", "ok"]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"kbund": 0}, "bond does not build up"),
        ({"heiga": 150}, "tension half"),
        ({"td": [[0] * 5] + [[25] * 5] * 22}, "outside 0 to 20.1"),
        ({"bet02": 800, "betz": 900, "m": 25, "ds": 12}, "150 stress levels"),
        ({"betaw": 145}, "no crushing strain"),
        ({"kbundr": 0, "atc": 20}, "overlap"),
        ({"d": 70, "heiga": 50, "ds": 8, "q": 1}, "infinite"),  # EITET 168 divides by 2 - BA/H
        ({"b": 750, "d": 450, "betaw": 16, "ds": 25, "na": 1}, "pulls out"),
    ],
)
def test_other_ways_to_stall_give_a_reason(changes, reason):
    assert reason in compute(beam(**changes), refined=False).reason


def test_a_march_that_creeps_on_for_millions_of_steps_keeps_its_digits():
    """The listing needs seconds for this beam. The expected line is from its printout."""
    slow = beam(b=800, d=650, bl=16250, eb=29800, bet02=540, betz=597, m=35.4, ds=14, na=4)
    assert "A1= 438.MM  SIGR1= 410.N/MM**2 VR1= 0.282MM DW1= 296.MM" in text_of(slow)


@pytest.mark.slow
def test_any_valid_beam_ends_in_finite_numbers_or_a_reason():
    curves = []

    @settings(max_examples=150)
    @given(any_beam())
    def check(valid):
        result = compute(valid, refined=False)
        numbers = [x for point in result.curve for x in astuple(point)]
        if result.reason is None:
            assert 0 < result.compression_depth <= result.effective_depth
            assert result.crack_spacing > 0
            assert all(isfinite(x) and x >= 0 for x in [*numbers, result.rotation_capacity])
        else:
            assert (result.rotation_capacity, result.curve) == (None, ())
        curves.append(bool(result.curve))

    check()
    assert sum(curves) > len(curves) / 10  # most are absurd, but refusing all must not pass


def test_epsu_gives_the_exponent():
    epsu = 530 / 210000 + 0.002 * (530 / 430) ** 14
    assert text_of(beam(m=None, epsu=epsu)) == text_of(beam())


def test_betbz_replaces_the_tensile_strength():
    computed = 0.27 * (2.4 + 0.026 * 320) / (1 + 0.04 * 320) * 31**0.667
    assert text_of(beam(betbz=computed)) == text_of(beam())
    assert (
        compute(beam(betbz=2.5), refined=False).crack_spacing
        > compute(beam(), refined=False).crack_spacing
    )


@pytest.mark.parametrize("last_ro", [1, 1.1])
@pytest.mark.parametrize("k_a", [(0.494, 0.473, 0.413), (494, 473, 413), (494, 0.473, 413)])
def test_k_a_in_either_spelling(last_ro, k_a):
    spelt = beam(ro=(*tables.RO[:8], last_ro), epsbn=(*tables.EPSBN[:8], k_a))
    assert "KA=0.460 " in text_of(spelt)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((9.6, 5, 0), "  10."),
        ((2.5, 5, 0), "   2."),
        ((0.125, 4, 2), "0.12"),
        ((-0.5, 4, 2), "-.50"),
        ((-0.4, 5, 0), "  -0."),
        ((0.0, 5, 3, 3), "0.000"),
        ((250000.0, 7, 1, -6), "    0.2"),
        ((12250000.0, 7, 1, -6), "   12.3"),
        ((12345.0, 5, 0), "12345."),
    ],
)
def test_numbers_round_as_in_gfortran(arguments, text):
    assert fixed(*arguments) == text


def test_each_silent_change_gets_one_note(eifler):
    notes = eifler(shipped("fault-08-silent-changes")).err
    for words in ("starts above NA", "short of NE", "ATC to 0", "beyond Tafel 7"):
        assert notes.count(words) == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ds": 10, "m": 25}, "beyond the bond tables"),
        ({"b": 100, "na": 3}, "do not fit"),
        ({"ds": 32}, "8 to 28 mm"),
        ({"ds": 16, "dds": 0.1, "dsn": 16.2}, "leaves out DSN"),
    ],
)
def test_notes_on_a_beam(changes, words):
    assert any(
        words in note
        for result in compute_all(beam(**changes), refined=False)
        for note in result.notes
    )
    assert compute(beam(), refined=False).notes == ()


class TestFaultDecks:
    """Each deck in the register shows what its comment says."""

    @staticmethod
    def results(number, refined=False):
        [path] = INPUTS.rglob(f"fault-{number:02}-*.nml")
        return list(compute_all(read_deck(path), refined=refined))

    @pytest.mark.parametrize("number", [2, 3, 4, 12])
    def test_stalls(self, number):
        assert f"(F{number})" in self.results(number)[0].reason
        assert self.results(number, refined=True)[0].status == "ok"

    def test_f5(self):
        [result] = self.results(5)
        assert result.curve[-1].cracks == 13
        assert "526.9        15\n" in text_of(result.inputs)

    def test_f6(self):
        text = text_of(self.results(6)[0].inputs)
        assert " 100 DS=16. MM" in text
        assert "AS=20106.MM**2" in text
        assert not re.search(r"(?<!MM)\*\*", text)

    def test_f7(self):
        first, second, third = (point.rotation for point in self.results(7)[0].curve[:3])
        assert third - second == pytest.approx(second - first)

    def test_f9(self):
        thinner, twelve = (result.rotation_capacity for result in self.results(9))
        assert abs(twelve / thinner - 1) > 0.1

    def test_f10(self):
        """The listing prints SIGR= 114 for the last beam of the series, and 98 for it alone."""
        assert "AR3= 308.MM  SIGR=  98.N/MM**2" in text_of(self.results(10)[0].inputs)

    def test_f11(self):
        assert "BETABZ= 2.1" in text_of(self.results(11)[0].inputs)

    def test_f13(self):
        [result] = self.results(13)
        assert result.curve[-1].steel_stress > result.inputs.betz


def test_a_beam_whose_concrete_crushes_just_below_yield_has_no_rotation():
    results = (compute(beam(ds=size / 10, na=4), refined=False) for size in range(255, 300))
    close = [each for each in results if each.failure and 426 < each.failure_steel_stress < 430]
    assert close
    assert {(each.failure, each.rotation_capacity) for each in close} == {("no yield", 0)}
    assert "KEIN PLASTIFIZIEREN" in text_of(close[0].beam)
