"""Read the fixed-column cards of 1982 (EIFF1 24-54)."""

import re
from typing import NamedTuple

from eifler.decks import assign, numbers
from eifler.decks.draft import Draft, Settings
from eifler.decks.text import MINUS_SIGNS
from eifler.inputs.beam import Beam
from eifler.inputs.declare import cell_name, specs
from eifler.inputs.errors import Finding, Refused, quoted


class Field(NamedTuple):
    name: str
    at: tuple[int, ...]
    width: int


def _scalars(names: str, width: int = 10) -> list[Field]:
    return [Field(name, (), width) for name in names.split()]


def _axis(name: str, first: int, last: int, width: int) -> list[Field]:
    return [Field(name, (i,), width) for i in range(first, last + 1)]


def _rows(name: str, width: int) -> list[list[Field]]:
    rows, columns = (range(1, size + 1) for size in specs(Beam)[name].shape)
    return [[Field(name, (j, i), width) for i in columns] for j in rows]


CARDS = (
    _scalars("betaw q eb alphaw b d heiga delmue"),
    _scalars("betz bet02 m es atc kbund kbundr"),
    _scalars("ndnein") + _scalars("na ne", 5) + _scalars("dds dsn ds bl sigran krm"),
    _axis("va", 1, 12, 6),
    _axis("va", 13, 23, 6),
    _axis("e", 1, 5, 10),
    *(card for table in ("tb", "tc", "td", "te") for card in _rows(table, 5)),
    _axis("ro", 1, 9, 6),
    _axis("bw", 1, 3, 10),
    *_rows("epsbn", 10),
)
LAST_COLUMN = 72  # those after it hold a card's sequence number


def looks_like_cards(text: str) -> bool:
    """Whether the text opens with lines of numbers and nothing else."""
    return bool(re.match(r"(?:[-+.,\d \t]{10,}\w*\n){2}", text[:400].lstrip("\n")))


def read_cards(text: str) -> Draft:
    """The values of a card file, with whatever is wrong in how they are punched."""
    if re.search(r"^[ \t]*[&$][A-Za-z]", text, re.MULTILINE):
        return Draft(
            problems=[Finding("this is a namelist deck, and no card file")],
            option="leave out --cards",
        )
    lines = text.removesuffix("\n").split("\n")
    if miscount := _miscount(lines):
        return Draft(problems=[miscount])
    settings = Settings()
    draft = Draft({Beam: settings})
    for number, line in enumerate(lines[len(CARDS) :], len(CARDS) + 1):
        draft.titles.append(Finding(line.strip(), number))
    values: dict[Field, float] = {}
    for number, (line, card) in enumerate(zip(lines, CARDS, strict=False), 1):
        line = MINUS_SIGNS.sub("-", line.rstrip())
        for field in card:
            settings.lines[cell_name(field.name, field.at)] = number
            settings.lines.setdefault(field.name, number)
        try:
            values.update(_read_card(line, card))
        except Refused as refusal:
            draft.problems.append(Finding(str(refusal), number))
            settings.spoilt.update(field.name for field in card)
    for name, spec in specs(Beam).items():
        entries = {f.at: value for f, value in values.items() if f.name == name}
        if entries and not (name in ("dsn", "ne") and entries[()] == 0):  # blank: no series
            settings.values[name] = assign.whole_value(name, spec, entries)
    return draft


def _miscount(lines: list[str]) -> Finding | None:
    mend = f"a card file has {len(CARDS)} cards, and no title"
    if len(lines) < len(CARDS):
        name = CARDS[len(lines)][0].name.upper()
        return Finding(f"the cards end before {name} is complete; {mend}", len(lines))
    for number, line in enumerate(lines[len(CARDS) :], len(CARDS) + 1):
        if re.match(r"\s*[-+.]?\d", line):
            return Finding(f"there are too many cards, so some are out of place; {mend}", number)
    return None


def _read_card(line: str, card: list[Field]) -> dict[Field, float]:
    if "\t" in line:
        raise Refused("a tab leaves the columns unknown; use blanks on cards")
    values, start = {}, 0
    for field, following in zip(card, [*card[1:], None], strict=True):
        end = start + field.width
        punched = line[start:end]
        value = numbers.number_in(punched.strip() or "0")
        where = f"{cell_name(field.name, field.at).upper()}, columns {start + 1}-{end}"
        if "," in punched:
            cause = "has a comma; write a decimal point, and each number in its own columns"
            raise Refused(f"{where}: {quoted(punched)} {cause}")
        if value is None:
            cause = "is not one number; are the columns shifted?"
            raise Refused(f"{where}: {quoted(punched)} {cause}")
        if _runs_over(line, start, end, following):
            text = quoted(line[start : end + 10].strip())
            raise Refused(f"{where}: {text} runs past the field; are the columns shifted?")
        values[field], start = value, end
    return values


def _runs_over(line: str, start: int, end: int, following: Field | None) -> bool:
    """Whether a number seems to go on beyond its field, where FORTRAN would cut it."""
    if following is None:
        return bool(re.match(r" *[-+.]?\d|\.", line[end:LAST_COLUMN]))
    after = line[end : end + following.width].ljust(following.width)
    left_justified = after[0] != " " and after[-1] == " "
    # A row of full fields is in order; so is one whose numbers all start on the left.
    if not left_justified or line[end - 1] == " ":
        return False
    return numbers.is_number(line[start:end].strip() + after.strip())
