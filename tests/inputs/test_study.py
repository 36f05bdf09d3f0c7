from concurrent.futures import Executor, Future
from itertools import islice

import pytest

from eifler import compute_all, parse_deck, read_deck
from eifler.inputs.beam import as_cards
from eifler.port.eiff1 import bars
from tests.helpers import CASES, DECK, INPUTS, MATCHED, beam, edited, refusal, slow, text_of


def test_the_last_name_varies_fastest_and_may_be_given_in_the_study_alone():
    pairs = [(each.betaw, each.d) for each in read_deck(INPUTS / "study.nml")]
    assert pairs == [(betaw, d) for betaw in (20, 31, 50) for d in (200, 320, 500)]


def test_a_study_prints_what_its_single_decks_print():
    deck = parse_deck(DECK + "&STUDIE DS = 12, 12, 20  NA = 2, 3 /")
    singles = [beam(kbund=0.8, ds=ds, na=na) for ds in (12, 12, 20) for na in (2, 3)]
    assert text_of(deck) == "".join(map(text_of, singles))


@pytest.mark.parametrize(
    ("study", "words"),
    [
        ("BETAW = 20, 310", "BETAW = 310"),
        ("BET02 = 400, 450  BETZ = 600, 440", "BETZ = 440 must be above BET02 = 450"),
        ("EPSU = 0.04, 0.05", "both M and EPSU"),
        ("NA = 2, 2.5", "whole number"),
        ("TB = 1, 2", "scalars"),
        ("BETAW(2) = 20", "BETAW(1) is missing"),
        ("BETAW = 20,, 30", "missing"),
        ("BETAW =", "missing"),
        ("BETAV = 20", "BETAW?"),
        ("KBUND = 0,5, 1,0", "decimal comma"),
        ("BETAW = 20, 31,5", "decimal comma"),
    ],
)
def test_every_combination_is_checked_first(study, words):
    [message] = refusal(DECK + f"&STUDIE {study} /").splitlines()
    assert message.startswith("deck.nml:19: ")
    assert words in message


def test_lists_without_blanks():
    study = parse_deck(DECK + "&STUDIE D=200,320 BETAW=20,31,50 Q=0,1 /").study
    assert study == {"d": (200, 320), "betaw": (20, 31, 50), "q": (0, 1)}
    assert parse_deck(DECK + "&STUDIE Q=0,1,1 /").study == {"q": (0, 1, 1)}


@pytest.mark.parametrize("name", MATCHED)
def test_beam_count_is_that_of_the_listing(name):
    assert read_deck(CASES / f"{name}.nml").beam_count == (CASES / f"{name}.out").read_text().count(
        "MUE="
    )


def test_beam_count_of_a_study_is_that_of_its_loops():
    study = "B=200 990 D=170 510 NA=0 5 NE=1 7 60 NDNEIN=0 3 DS=8 12.5 DDS=2.2 4 Q=0 1"
    deck = parse_deck(edited("NA = 2", "DSN = 30") + f"&STUDIE {study} /")
    assert deck.beam_count == sum(1 for each in deck for _ in bars(as_cards(each)))


class Counting(Executor):
    """No more of an executor than the standard asks for."""

    submitted = 0

    def submit(self, function, /, *arguments):
        self.submitted += 1
        future = Future()
        future.set_result(function(*arguments))
        return future


def test_any_executor_serves_and_is_fed_only_as_results_are_taken():
    deck = parse_deck(DECK + "&STUDIE BETAW = 1000*31  D = 500*320 /")
    executor = Counting()
    first = list(islice(compute_all(deck, refined=False, executor=executor, ahead=2), 3))
    assert first == list(islice(compute_all(deck, refined=False), 3))
    assert executor.submitted == 2


@pytest.mark.parametrize(
    "arguments",
    [
        ["wide-sweep.nml"],
        slow(["wide-sweep.nml", "--trace"]),
        ["standard.nml", "--refined", "--curves"],
    ],
)
def test_output_is_the_same_for_any_number_of_jobs(eifler, arguments):
    deck, *flags = arguments
    assert eifler(CASES / deck, *flags, "--jobs=1") == eifler(CASES / deck, *flags, "--jobs=3")


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("BETAW = 20, 26, 2", (20, 22, 24, 26)),
        ("BETAW=20,25,2", (20, 22, 24)),
        ("BETAW = 30, 20, -5", (30, 25, 20)),
        ("BETAW = 2*31, 1", (31,)),
        ("KBUND = 0.6, 0.9, 0.1", (0.6, 0.7, 0.8, 0.9)),
        ("ATC = 0, 0.5, 0.1666667", (0, 0.1666667, 0.3333334, 0.5)),
        ("NA = 2, 4, 1", (2, 3, 4)),
    ],
)
def test_a_range_is_a_do_loop_that_keeps_its_last_value(written, values):
    deck = parse_deck(DECK + f"&REIHE {written} /")
    assert (*deck.study.values(), deck.beam_count, deck.notes) == (values, len(values), ())


def test_ranges_cases_and_lists_combine_in_the_order_of_the_deck():
    groups = (
        "&REIHE NA = 2, 3, 1 /\n&FAELLE BET02 = 400, 550  BETZ = 440, 600 /\n&STUDIE Q = 0, 1 /"
    )
    deck = parse_deck(DECK + groups)  # 550 with 440 would be refused, but is no case
    expected = [
        (n, *steel, q) for n in (2, 3) for steel in ((400, 440), (550, 600)) for q in (0, 1)
    ]
    assert [(each.na, each.bet02, each.betz, each.q) for each in deck] == expected
    assert (deck.beam_count, deck.cases) == (8, ("bet02", "betz"))


def test_beam_count_of_cases_is_that_of_their_loops():
    cases = "&FAELLE DS = 8, 12, 12  B = 900, 200, 200  NE = 40, 1, 9  Q = 0, 0, 1 /"
    deck = parse_deck(edited("NA = 2", "NA = 2, DSN = 14") + cases + "&REIHE D = 200, 400, 100 /")
    assert deck.beam_count == sum(1 for each in deck for _ in bars(as_cards(each)))


@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ("&REIHE BETAW = 20, 60 /", "first, last and step, not 2 values"),
        ("&REIHE BETAW = 999999999999*20 /", "first, last and step"),
        ("&REIHE BETAW = 20, 60, 0 /", "does not lead from 20 to 60"),
        ("&REIHE BETAW = 60, 20, 2 /", "does not lead from 60 to 20"),
        ("&REIHE BETAW = 20, 1E999, 2 /", "finite"),
        ("&REIHE BETAW = 20, 60, 1E-300 /", "1,000,000 beams"),
        ("&REIHE BETAW = 100, 160, 20 /", "BETAW = 160"),
        ("&REIHE NA = 2, 3, 0.5 /", "whole number"),
        ("&REIHE KBUND = 0,5, 1 /", "decimal comma"),
        ("&REIHE B = 200, 1200, 1 / &FAELLE D = 1000*320 BL = 1000*3750 /", "1,000,000 beams"),
        ("&FAELLE B = 200, 300  D = 300, 400, 500 /", "B has 2 values and D has 3"),
        ("&FAELLE BET02 = 400, 550  BETZ = 600, 440 /", "BETZ = 440 must be above BET02 = 550"),
        ("&STUDIE B = 200 / &FAELLE B = 300 /", "B is varied in &STUDIE (line 19) too"),
        ("&REIHE B = 200, 300, 50 / &STUDIE B = 300 /", "B is varied in &REIHE"),
    ],
)
def test_ranges_and_cases_are_checked_like_any_study(groups, words):
    [message] = refusal(DECK + groups).splitlines()
    assert message.startswith("deck.nml:19: ")
    assert words in message


STEELS = "&FAELLE BETZ = 525, 540, 575  M = 30, 40, 25 /\n"


def test_several_groups_of_cases_combine_in_their_order():
    deck = parse_deck(f"{DECK}{STEELS}&STUDIE Q = 0, 1 /\n&FAELLE D = 300, 500  BL = 3000, 5000 /")
    assert (deck.beam_count, deck.cases) == (12, ("betz", "m", "d", "bl"))
    assert [(b.betz, b.m, b.q, b.d, b.bl) for b in deck] == [
        (*steel, q, *size)
        for steel in ((525, 30), (540, 40), (575, 25))
        for q in (0, 1)
        for size in ((300, 3000), (500, 5000))
    ]


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("BETZ = 550, 560", "BETZ is varied in &FAELLE (line 19) too"),
        ("D = 300, 500  BL = 3000", "D has 2 values and BL has 1"),
        ("BET02 = 400, 530", "BETZ = 525 must be above BET02 = 530"),
    ],
)
def test_a_second_group_of_cases_is_checked_with_the_first(second, words):
    assert words in refusal(f"{DECK}{STEELS}&FAELLE {second} /")
