"""make compare: diff the port against an executable of the listing, or against our edition."""

import argparse
import difflib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from eifler import Beam, printout, read_deck
from eifler.port.eitet import NO_COMPRESSION_ZONE, TABLE_OVERRUN
from tools.cards import as_card_file
from tools.fortran import ROOT, build_edition, run_edition, run_listing
from tools.random_beams import buildable

DIFFERENT = "DIFFERENT"


def verdict(ours: str, theirs: str | None) -> str:
    """How two printouts agree. theirs is None if the listing hung or paused."""
    if ours == theirs:
        return "identical"
    if theirs is None:
        return "listing stalls, port gives a reason" if "not computed:" in ours else DIFFERENT
    if "not computed:" in ours and re.search(r"-\d+\.\d{6}", theirs):
        return "listing prints negative rotations, port gives a reason"
    if TABLE_OVERRUN in ours or NO_COMPRESSION_ZONE in ours:
        return "listing overruns an array or divides by zero, port gives a reason"
    pattern = r" ?[\d.]+".join(map(re.escape, re.split(r"(?<!MM)\*{2,}", theirs)))
    return "identical but for asterisks" if re.fullmatch(pattern, ours) else DIFFERENT


def decks(count: int, seed: int) -> Iterator[tuple[str, Beam]]:
    for path in sorted((ROOT / "tests" / "cases").glob("*.nml")):
        yield from ((path.name, beam) for beam in read_deck(path))
    for index, beam in enumerate(buildable(seed, count, varied_bond=True)):
        yield f"random beam {index}: {beam}", beam


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", nargs="?", type=Path, help="default: legacy_fortran")
    parser.add_argument("--beams", type=int, default=300, help="random beams besides the cases")
    parser.add_argument("--seed", type=int, default=1982)
    parser.add_argument("--seconds", type=float, default=10, help="before a run counts as hung")
    args = parser.parse_args()
    if args.listing and not args.listing.is_file():
        parser.error(f"{args.listing} is not a file")
    executable = args.listing.resolve() if args.listing else build_edition()
    # Given a copy of our own edition, talk to it in its way.
    probe = (ROOT / "tests" / "cases" / "no-yield.cards").read_text()
    is_listing = run_listing(executable, probe, args.seconds) is not None
    tally: Counter[str] = Counter()
    for name, beam in decks(args.beams, args.seed):
        cards, ours = as_card_file(beam), printout(beam)
        theirs = (
            run_listing(executable, cards, args.seconds)
            if is_listing
            else run_edition(executable, cards)
        )
        tally[outcome := verdict(ours, theirs)] += 1
        if outcome == DIFFERENT:
            lines = (theirs or "no printout").splitlines()
            diff = difflib.unified_diff(lines, ours.splitlines(), "FORTRAN", "port", lineterm="")
            print(name, *list(diff)[:30], sep="\n")
    for outcome, count in tally.most_common():
        print(f"{count:6d}  {outcome}")
    return 1 if tally[DIFFERENT] else 0


if __name__ == "__main__":
    sys.exit(main())
