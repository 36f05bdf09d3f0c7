"""The decks and the table in inputs/outside, written from eifler/report/outside.toml."""

from textwrap import wrap

from eifler import Beam
from eifler.inputs.declare import specs
from eifler.output.rows import csv_text
from eifler.report.outside import DESIGNS, Design

COLUMNS = "b d heiga bl q abst betaw bet02 betz epsu es ds na"


def deck(design: Design) -> str:
    about = (
        f"A test by {design.source}, Chalmers University of Technology: {design.where}. "
        "docs/outside.md compares it with the test, and gives reasons for caution."
        " `make outputs` writes this deck from eifler/report/outside.toml."
    )
    if design.beam.get("abst"):
        about += " The 1982 program has no result for two loads, so print it with --refined."
    groups: dict[str, list[str]] = {}
    for name, spec in specs(Beam).items():
        if value := (design.beam | {"betaw": design.betaw[0]}).get(name):
            groups.setdefault(spec.group, []).append(f"{name.upper()} = {value:g}")
    if len(strengths := list(dict.fromkeys(design.betaw))) > 1:
        groups["STUDIE"] = [f"BETAW = {', '.join(map(str, strengths))}"]
    lines = wrap(about, 98, initial_indent="! ", subsequent_indent="! ")
    lines += [f"&{group:<9} {', '.join(values)} /" for group, values in groups.items()]
    return "\n".join(lines) + "\n"


def table() -> str:
    """Each specimen whose rotation was measured."""
    rows = [["name", *COLUMNS.split(), "measured"]]
    for name, design in DESIGNS.items():
        for i, rotation in enumerate(design.rotation):
            inputs = design.beam | {"betaw": design.betaw[i]}
            numbers = [*(inputs.get(column, 0) for column in COLUMNS.split()), rotation / 1000]
            rows.append([f"{name.title()} {i + 1}", *(f"{number:g}" for number in numbers)])
    return csv_text(rows)


def outside_files() -> dict[str, str]:
    decks = {f"outside-{name}.nml": deck(design) for name, design in DESIGNS.items()}
    return decks | {"outside-tests.csv": table()}
