"""Account for each row of numbers: it is a checked beam, or gets a note, or is refused."""

import re
from collections.abc import Iterator
from math import log
from typing import Any

from eifler.inputs.advice import LEAST_SPACING
from eifler.inputs.beam import Beam
from eifler.inputs.checks import built, slip_of_unit
from eifler.inputs.declare import MM, STRAIN, specs
from eifler.inputs.errors import Finding, Refused, quoted
from eifler.inputs.source import Origin
from eifler.inputs.units import factor_to
from eifler.port.eiff1 import effective_depth
from eifler.sheets import remarks
from eifler.sheets.cells import (
    SheetRow,
    WithUnit,
    decimal_mark,
    is_empty,
    is_formula,
    number_of,
    says_no_value,
)
from eifler.sheets.columns import Column, described
from eifler.sheets.headings import NUMBERS, lacking, unit_of
from eifler.sheets.layout import Layout
from eifler.sheets.meanings import Role
from eifler.sheets.measured import Measured
from eifler.sheets.remarks import Remark

BeamRow = tuple[Beam, Origin]
Numbers = dict[str, float]  # of a row, by the name of their column
LONGEST_NAME = 1000
GREATEST_ROTATION = 0.3  # rad; beyond it, we ask about the unit
_CONTROL_CHARACTERS = re.compile(r"[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]")


class RowReader:
    """Reads the rows of one table."""

    def __init__(self, layout: Layout, columns: list[Column], separator: str) -> None:
        self._separator, self._width = separator, len(layout.header.cells)
        self._numeric = {each.name: each for each in columns if each.name in NUMBERS}
        self._name_at = [each.place for each in columns if each.name == "name"]
        depths = Role.OVERALL_DEPTH, Role.EFFECTIVE_DEPTH, Role.OTHER_DEPTH
        self._depths = [each for each in columns if each.is_a(*depths)]
        cells = (row.at(each.place) for row in layout.beams for each in self._numeric.values())
        self._mark = decimal_mark(cells, separator)

    def read(self, row: SheetRow) -> tuple[BeamRow | None, list[Remark]]:
        """The row's beam, unless it is refused; and what there is to say of it."""
        cells = self.filled_cells(row)
        if fault := self.stray_quote(row) or self._too_wide(row) or _incomplete(row, set(cells)):
            return None, [fault]

        values, faults = self._numbers(row, cells)
        tested = {each: values.pop(each) for each in specs(Measured) if each in values}
        beam, problems = built(Beam, values, spoilt=set(cells) - set(values) - set(tested))
        measured, more = built(Measured, tested)
        faults += [self._placed(row, each, values | tested) for each in problems + more]
        faults = faults or list(self._contradicting_depths(row, beam))
        if faults:
            return None, faults

        found = tuple((each, getattr(measured, each)) for each in tested)
        notes = [*self._unused_depths(row, beam), *_doubtful_units(row, measured)]
        return (beam, Origin(row=row.number, name=self.name(row), measured=found)), notes

    def stray_quote(self, row: SheetRow) -> Remark | None:
        """The fault of a cell that holds a whole row of numbers, with its line end."""
        separator = self._separator
        for cell in row.cells if row.spans_lines else ():
            has_a_row = str(cell).count(separator) >= self._width - 1
            if has_a_row and len(re.findall(rf"{re.escape(separator)} *\d", str(cell))) >= 8:
                cause = 'a quotation mark (") makes one cell of several rows'
                return remarks.BAD_ROW(row.number, fault=cause)
        return None

    def _too_wide(self, row: SheetRow) -> Remark | None:
        separator = self._separator
        if not separator or all(map(is_empty, row.cells[self._width :])):
            return None
        mend = "a decimal comma" if separator == "," else f"a {separator!r} in a text"
        cause = f"it has more cells than the header; {mend} needs quotation marks round it"
        return remarks.BAD_ROW(row.number, fault=cause)

    def name(self, row: SheetRow) -> str | None:
        cell = row.at(self._name_at[0]) if self._name_at else ""
        text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)[:LONGEST_NAME]
        return _CONTROL_CHARACTERS.sub(" ", text) or None

    def filled_cells(self, row: SheetRow) -> dict[str, object]:
        """The cells that should be numbers. For a measured value, - or n/a is like none."""
        cells = {name: row.at(column.place) for name, column in self._numeric.items()}
        return {
            name: cell
            for name, cell in cells.items()
            if not (is_empty(cell) or (name in specs(Measured) and says_no_value(cell)))
        }

    def _numbers(
        self, row: SheetRow, cells: dict[str, object]
    ) -> tuple[dict[str, Any], list[Remark]]:
        """The cells as numbers in our units, and the faults of those that are none."""
        values, faults = {}, []
        for name, cell in cells.items():
            try:
                values[name] = self._number(cell, unit_of(name), self._numeric[name])
            except Refused as refusal:
                faults.append(remarks.BAD_CELL(row.number, name=name.upper(), fault=str(refusal)))
        return values, faults

    def _number(self, cell: object, ours: str, column: Column) -> object:
        factor = column.factor
        if isinstance(cell, str) and cell.endswith("%") and ours == STRAIN:
            return number_of(cell[:-1].strip(), self._mark, 0.01)
        if isinstance(cell, WithUnit):
            own = factor_to(ours, cell.unit)
            if not own or (factor not in (None, own) and cell.unit != "%"):
                unit = f"unit {column.shown_unit}" if column.units else "unit"
                raise Refused(f"its format shows {quoted(str(cell))}, not the column's {unit}")
            cell, factor = cell.value, own
        return number_of(cell, self._mark, factor or 1.0)

    def _placed(self, row: SheetRow, problem: Finding, values: dict[str, Any]) -> Remark:
        """A problem that the checks of any beam have found, at its row and column."""
        names = [name for name in dict.fromkeys(problem.names) if name in self._numeric]
        if not names:
            return remarks.BAD_ROW(row.number, fault=problem.text)
        name, fault = names[0], problem.text
        column, slip = self._numeric[name], slip_of_unit(NUMBERS[name], values.get(name))
        if slip and not column.units:
            return remarks.OTHER_UNIT(row.number, text=fault, name=name.upper(), unit=slip)
        if slip or column.factor not in (None, 1.0):
            fault += f". The column's unit is {column.shown_unit}"
        fault += _on_units_of([self._numeric[other] for other in names[1:]])
        return remarks.BAD_CELL(row.number, name=name.upper(), fault=fault)

    def _contradicting_depths(self, row: SheetRow, beam: Beam) -> Iterator[Remark]:
        """Refuse a row whose h is above D, or which has its effective depth in an unused column."""
        used = effective_depth(beam.d, beam.heiga, beam.ds)
        for column in self._depths:
            depth = self._depth(row.at(column.place), column, beam)
            is_overall = column.is_a(Role.OVERALL_DEPTH)
            may_be_effective = column.is_a(Role.EFFECTIVE_DEPTH) or (is_overall and depth < beam.d)
            is_another = depth > beam.d / 2 and abs(depth - used) > 0.5
            if is_overall and depth > beam.d:
                cause = f"{column.title} has {depth:g}, more than D = {beam.d:g}"
                mend = "give the overall depth as D and the effective depth as HEIGA"
                units = _on_units_of([column, self._numeric["d"]])
                yield remarks.BAD_ROW(row.number, fault=f"{cause}; {mend}{units}")
            elif may_be_effective and is_another and not beam.heiga:
                cause = f"{column.title} looks like the effective depth, but is no input"
                yield remarks.BAD_ROW(row.number, fault=f"{cause}; rename the column HEIGA")

    def _unused_depths(self, row: SheetRow, beam: Beam) -> Iterator[Remark]:
        """Note a column of depths that is not used, unless it only repeats one that is."""
        used = beam.d, effective_depth(beam.d, beam.heiga, beam.ds)
        for column in self._depths:
            cell = row.at(column.place)
            if not is_empty(cell) and self._depth(cell, column, beam) not in used:
                yield remarks.OTHER_DEPTH(column=column.title)

    def _depth(self, cell: object, column: Column, beam: Beam) -> float:
        """The cell in mm, or 0 if it is no length.

        Without a unit it may be in mm or in the unit of D, whichever brings it closer to D.
        """
        try:
            depth = self._number(cell, MM, column)
        except Refused:
            return 0.0
        if not (isinstance(depth, int | float) and 0 < depth < 1e9):
            return 0.0
        if column.units or isinstance(cell, WithUnit):
            return depth
        in_the_unit_of_d = round(depth * (self._numeric["d"].factor or 1.0), 9) or depth
        return min(depth, in_the_unit_of_d, key=lambda each: abs(log(each) - log(beam.d)))

    def factor(self, name: str) -> float:
        """From the unit of this column to ours."""
        return self._numeric[name].factor or 1.0

    def lacks(self, row: SheetRow) -> int:
        """How many of the required inputs the row leaves empty."""
        return len(lacking(set(self.filled_cells(row))))

    def is_plainly_no_beam(self, row: SheetRow) -> bool:
        """Whether over half of the required inputs are empty, words, or out of range."""
        numbers, possible = self.numbers_in(row), set()
        for name, cell in self.filled_cells(row).items():
            if name not in numbers:
                may_be_right = is_formula(cell) or str(cell)[0].isdigit()  # as 300 mm may
            else:
                may_be_right = max(NUMBERS[name].low, 1e-9) <= numbers[name] <= NUMBERS[name].high
            if may_be_right:
                possible.add(name)
        return len(lacking(possible)) > len(lacking(set())) / 2

    def numbers_in(self, row: SheetRow) -> Numbers:
        """The row's numbers in our units, unchecked."""
        values, _ = self._numbers(row, self.filled_cells(row))
        return {
            name: x for name, x in values.items() if isinstance(x, int | float) and abs(x) < 1e15
        }


def _on_units_of(columns: list[Column]) -> str:
    """A sentence on each column that is converted, or the user would not know its number again."""
    converted = [column for column in columns if column.factor not in (None, 1.0)]
    return "".join(f". The unit of {each.name.upper()} is {each.shown_unit}" for each in converted)


def _incomplete(row: SheetRow, filled: set[str]) -> Remark | None:
    """The one fault of a row that lacks required inputs."""
    missing = lacking(filled)
    if not missing:
        return None
    if len(missing) == 1 and missing != ["epsu"]:
        cause = f"{described(missing[0])} is missing"
        return remarks.BAD_CELL(row.number, name=missing[0].upper(), fault=cause)
    names = ", ".join("EPSU (or M)" if name == "epsu" else name.upper() for name in missing)
    return remarks.BAD_ROW(row.number, fault=f"it lacks {names}; fill it in, or delete it")


def _doubtful_units(row: SheetRow, measured: Measured) -> Iterator[Remark]:
    if measured.measured_spacing and measured.measured_spacing < LEAST_SPACING:
        yield remarks.SMALL_SPACING(row.number)
    if measured.measured_rotation and measured.measured_rotation > GREATEST_ROTATION:
        yield remarks.LARGE_ROTATION(row.number)
