"""--trace: the working behind a printout."""

import pytest

from eifler import printout
from tests.helpers import CASES, HARD, beam, shipped

STANDARD = CASES / "standard.nml"


def test_trace_only_adds_lines(eifler):
    lines = eifler(STANDARD, "--trace").out.splitlines(keepends=True)
    plain = "".join(line for line in lines if not line.startswith("|"))
    assert plain == (CASES / "standard.out").read_text()


def test_trace_names_its_sources_and_adds_up_to_the_listings_capacity(eifler):
    out = eifler(shipped("lesson"), "--trace").out
    blocks = [block.splitlines() for block in out.split("|\n")[1:]]
    assert len(blocks) == 9
    assert all("(eq. " in block[0] and "; EI" in block[0] for block in blocks)
    shares = [float(line.split()[5]) for line in blocks[-2][8:-1]]
    assert sum(shares) == pytest.approx(0.070832, abs=4e-6)


def test_trace_of_a_stall_shows_the_swing(eifler):
    done = eifler(CASES / "stall-compression-zone.nml", "--trace")
    assert done.status == 3
    passes = done.out.partition("Passes over h_x")[2].partition("|\n")[0].splitlines()
    assert passes[-2] == passes[-4] != passes[-3]
    assert "broke off" in passes[-1]


@pytest.mark.parametrize(
    ("deck", "printed", "ending"),
    [
        ("lesson", "AR3=", "the rise reached SIGSR: a third crack forms"),
        ("lesson", " 526.9 ", "The concrete crushes"),
        ("exercise-4", "AR2=", "no third crack forms"),
        ("exercise-4", " 530.0 ", "The steel breaks"),
        ("fault-07-straight-line", "2.RISS NICHT MOEGLICH", "no second crack forms"),
        ("fault-02-crack-search", "not computed", "It broke off"),
    ],
)
def test_trace_says_why_a_search_ended(eifler, deck, printed, ending):
    printout, _, trace = eifler(shipped(deck), "--trace").out.partition("| TRACE")
    assert printed in printout
    assert ending in trace


@pytest.mark.parametrize(("ds", "reached"), [(8, True), (9, False)])
def test_trace_says_that_sigr_reached_betz_only_of_a_beam_with_one_crack(ds, reached):
    text = printout(beam(ds=ds), trace=True)
    assert ("2.RISS NICHT MOEGLICH" in text, "SIGR has reached BETZ" in text) == (reached, reached)


def test_the_trace_names_the_beam_of_a_table(eifler, deck_file):
    table = 'name,b,d,bl,betaw,bet02,betz,m,ds,na\n"A\n1",320,320,3750,31,430,530,14,16,2'
    assert (
        "| TRACE OF THE 1982 CALCULATION FOR 2 DS=16, A 1\n"
        in eifler(deck_file(table), "--trace").out
    )


@pytest.mark.parametrize("flags", [[], ["--refined"]], ids=str)
def test_the_trace_of_a_beam_that_is_not_computed_ends_with_its_reason(eifler, flags):
    out = eifler(HARD / "arein-over-the-span.nml", "--trace", *flags).out
    assert out.splitlines()[-1].startswith("| Not computed: AREIN is so long that the steel breaks")
    assert "The sum is" not in out
    assert "The concrete crushes" not in out


def test_beside_a_refined_result_the_trace_is_that_of_1982():
    plain, refined = (printout(beam(ds=12), refined=each, trace=True) for each in (False, True))
    below_its_first_line = plain.partition("| TRACE")[2].partition("\n")[2]
    assert refined.partition("| TRACE")[2].partition("\n")[2] == below_its_first_line
