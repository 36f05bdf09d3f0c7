"""Hold the text around a table against its beams. It is never read, but it may contradict them."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from eifler.inputs.advice import LEAST_SPACING
from eifler.inputs.beam import SCALARS
from eifler.inputs.errors import letters, quoted
from eifler.inputs.stated import STEEL_LAW, statements_in, values_in_use, with_equals
from eifler.inputs.units import factor_to, is_unit
from eifler.sheets import remarks
from eifler.sheets.cells import SheetRow, is_empty
from eifler.sheets.columns import Column
from eifler.sheets.head import Head
from eifler.sheets.headings import NUMBERS, name_and_unit, unit_of
from eifler.sheets.layout import Layout
from eifler.sheets.remarks import Remark, verbatim
from eifler.sheets.rows import GREATEST_ROTATION, BeamRow


class Slip(NamedTuple):
    """A unit whose loss the ranges of the inputs cannot show, and what it does to a beam."""

    words: re.Pattern[str]
    names: tuple[str, ...]  # of the columns that it may be meant for
    looks_wrong: Callable[[BeamRow], bool]
    example: str


def _is_misshapen(entry: BeamRow) -> bool:
    beam, _ = entry
    return beam.bl < 4 * beam.d or beam.b > beam.bl / 2 or beam.na * beam.ds > beam.b


def _has_close_cracks(entry: BeamRow) -> bool:
    spacing = dict(entry[1].measured).get("measured_spacing")
    return not spacing or spacing < LEAST_SPACING


def _turns_far(entry: BeamRow) -> bool:
    rotation = dict(entry[1].measured).get("measured_rotation")
    return not rotation or rotation > GREATEST_ROTATION


# In capitals, CM may be someone's initials. A unit after a number belongs to that number.
_LENGTH = re.compile(
    r"\b[cd]m\b|(?i:\bin [cd]m\b|[cz]entimet\w+|\binch(es)?\b|[\[(](in|[cd]m)[\])])"
)
_ANGLE = re.compile(r"(?i)\b(deg(rees?)?|grad|mrad)\b|°")
_SLIPS = (
    Slip(_LENGTH, ("b", "d", "bl"), _is_misshapen, "B [mm], D [mm] and BL [cm]"),
    Slip(_LENGTH, ("measured_spacing",), _has_close_cracks, "MEASURED_SPACING [cm]"),
    Slip(_ANGLE, ("measured_rotation",), _turns_far, "MEASURED_ROTATION [deg]"),
)


def contradictions(
    others: list[SheetRow], layout: Layout, columns: list[Column], entries: list[BeamRow]
) -> Iterator[Remark]:
    """The reasons to refuse a table for its other rows, which are neither header nor beam."""
    numeric = {column.name: column for column in columns if column.name in NUMBERS}
    yield from _stray_inputs(others, layout, numeric, entries)
    if between := list(_units_between_beams(layout, numeric)):
        yield from between
        return
    for slip in _SLIPS:
        bare = [numeric[name] for name in slip.names if name in numeric and not numeric[name].units]
        if any(not is_empty(row.at(each.place)) for each in bare for row in layout.beams):
            yield from _lost_unit(slip, others, layout, entries)


def _lost_unit(
    slip: Slip, others: list[SheetRow], layout: Layout, entries: list[BeamRow]
) -> Iterator[Remark]:
    """Refuse by two signs: a text names another unit, and every beam below it looks wrong.

    A text below all beams counts for them all. Either sign alone is common, and harmless.
    """
    last_sound = max(
        (each[1].row or 0 for each in entries if not slip.looks_wrong(each)), default=None
    )
    last_beam = layout.beams[-1].number
    used = {unit.cell for units in layout.units.values() for unit in units}
    for row in others:
        if last_sound is not None and not last_sound < row.number < last_beam:
            continue
        for place, text in row.texts().items():
            cell, unit = f"{letters(place)}{row.number}", slip.words.search(text)
            cell_before = row.at(place - 1) if place else ""
            if not unit or re.search(r"\d\W*$", f"{cell_before} {text[: unit.start()]}"):
                continue
            is_spent = cell in used and (is_unit(text) or not is_empty(row.at(place + 1)))
            if not is_spent:
                name = unit[0].strip("[()]").split()[-1]
                yield remarks.LOST_UNIT(
                    text=quoted(text), cell=cell, unit=name, example=slip.example
                )
                return


def _units_between_beams(layout: Layout, numeric: dict[str, Column]) -> Iterator[Remark]:
    first, last = layout.beams[0].number, layout.beams[-1].number
    for row in layout.prose:
        if first < row.number < last:
            stated = Head(layout.header, [row], []).units()[row.number]
            for name, column in numeric.items():
                unit = stated.get(column.place)
                if unit and factor_to(unit_of(name), unit.text) not in (None, column.factor or 1.0):
                    yield remarks.UNITS_BETWEEN(text=quoted(unit.text), cell=unit.cell)


def _stray_inputs(
    others: list[SheetRow], layout: Layout, numeric: dict[str, Column], entries: list[BeamRow]
) -> Iterator[Remark]:
    """Refuse a remark that gives a value which no beam has, to an input that some leave open."""
    filled = set(STEEL_LAW)
    for name, column in numeric.items():
        if not any(is_empty(row.at(column.place)) for row in layout.beams):
            filled.add(name)
    values: dict[str, set[float]] = {}
    for row in others:
        for stated in statements_in(_as_one_text(row)):
            name = stated.name
            if name not in SCALARS or name in filled or not stated.can_be(NUMBERS[name]):
                continue
            if name not in values:
                values[name] = {each for beam, _ in entries for each in values_in_use(beam, name)}
            if not stated.agrees(NUMBERS[name], values[name]):
                yield remarks.STRAY_INPUT(row.number, text=verbatim(row.cells), name=name.upper())


def _as_one_text(row: SheetRow) -> str:
    """The row's cells in one line, with = between one of our names and a number beside it."""
    words = []
    for text, following in pairwise([*row.texts().values(), ""]):
        name, unit = name_and_unit(text)
        if name in SCALARS and re.match(r"[-+.,\d]+ ?\S*$", following):
            text = f"{name} [{unit}] =" if unit else f"{name} ="
        words.append(with_equals(text))
    return " ".join(words)
