"""python -m tools.large_study FOLDER: the studies of make bench, as decks and as card files."""

import sys
from dataclasses import replace
from pathlib import Path

from eifler import parse_deck
from eifler.decks.writer import as_card_file

SECTIONS = """&BALKEN B=320, BL=3750 /
&BEWEHRUNG BET02=430, BETZ=530, M=14, NA=3 {} /
&REIHE D = 280, 400, 40  BETAW = 24, 40, 4  {} /"""  # 20 of them
THINNEST, WIDTH = 10, 15.625  # of the range of bar diameters; a thousandth of it is exact in binary


def study(beams: int) -> str:
    step = WIDTH / (beams // 20)
    return SECTIONS.format("", f"DS = {THINNEST}, {THINNEST + WIDTH - step}, {step}")


def card_files() -> list[str]:
    """The study of 20,000 beams for FORTRAN, which can vary only the bars."""
    return [
        as_card_file(replace(beam, dsn=25.61, dds=WIDTH / 1000))
        for beam in parse_deck(SECTIONS.format(f"DS={THINNEST}", ""))
    ]


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    for beams in (200, 1000, 2000, 10_000, 20_000, 200_000):
        (folder / f"study-{beams}.nml").write_text(study(beams))
    for number, cards in enumerate(card_files()):
        (folder / f"study-{number}.cards").write_text(cards)
