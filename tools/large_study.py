"""python -m tools.large_study FOLDER: the studies of make bench, as decks, cards and tables."""

import csv
import sys
from dataclasses import replace
from pathlib import Path

from openpyxl import Workbook

from eifler import parse_deck
from tools.cards import as_card_file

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


def write_tables(folder: Path, beams: int) -> None:
    """The same study with a row for each beam."""
    names = ["b", "d", "bl", "betaw", "bet02", "betz", "m", "ds", "na"]
    rows: list[list[object]] = [["name", *names, "measured"]]
    for number, beam in enumerate(parse_deck(study(beams))):
        rows.append([f"beam {number}", *(getattr(beam, name) for name in names), 0.04])
    with open(folder / f"table-{beams}.csv", "w", newline="") as file:
        csv.writer(file).writerows(rows)
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(folder / f"table-{beams}.xlsx")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    for beams in (200, 2000, 10_000, 20_000, 200_000):
        (folder / f"study-{beams}.nml").write_text(study(beams))
    for beams in (2000, 20_000):
        write_tables(folder, beams)
    for number, cards in enumerate(card_files()):
        (folder / f"study-{number}.cards").write_text(cards)
