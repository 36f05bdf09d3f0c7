"""Text, JSON and CSV, each written piece by piece so that memory stays flat."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from eifler.further.group import Outcome
from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.hinge.working import Solved
from eifler.inputs.beam import SCALARS
from eifler.output.group_printout import group_printout
from eifler.output.printout import beam_printout
from eifler.output.records import (
    FORMAT_VERSION,
    UNITS,
    group_record,
)

# Programs may count columns. So those of the first release keep their order, and later ones stand
# after all of them. `ds` is the beam's own diameter, so the deck's DS is `ds_first` here.
_BEAM_COLUMNS = """ds n status reason crack_spacing failure rotation_capacity numerical_error
    rotation_capacity_1982 reinforcement_ratio effective_depth compression_depth"""
_INPUT_COLUMNS = """b d bl heiga betaw eb alphaw betbz bet02 betz m epsu es ds_first dds dsn na
    ndnein ne delmue atc kbund kbundr q krm"""


def _later_columns() -> list[str]:
    first = {*_BEAM_COLUMNS.split(), *_INPUT_COLUMNS.split(), "abst"}
    later = [name for name in (*BEAM_UNITS, *SCALARS) if name not in first]
    later.insert(later.index("failure_moment"), "abst")  # an input that was released in between
    return later


class Format:
    """The printout. Each beam is formatted on its own, so that any process can do it."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        self.head, self.tail = "", "".join(map(group_printout, outcomes))
        self.separator = ""  # opens each beam, but is left out before the first

    def beam(self, solved: Solved) -> str:
        return beam_printout(solved)


class Json(Format):
    """One object, with a line for each beam."""

    def __init__(self, outcomes: Sequence[Outcome], method: str) -> None:
        head = {"format_version": FORMAT_VERSION, "method": method, "units": UNITS}
        head |= {outcome.inputs.group.lower(): group_record(outcome) for outcome in outcomes}
        lines = "".join(f"{_dump(name)}: {_dump(value)},\n" for name, value in head.items())
        self.head, self.separator, self.tail = "{\n" + lines + '"beams": [', ",", "\n]\n}\n"

    def beam(self, solved: Solved) -> str:
        return f"{self.separator}\n{_dump(solved.result.as_dict())}"


class Csv(Format):
    """One table. A further group's columns carry its name, as in moser.moment, and repeat."""

    def __init__(self, outcomes: Sequence[Outcome], method: str, hinge: bool, curves: bool) -> None:
        self.shared: dict[str, Any] = {"method": method, "format_version": FORMAT_VERSION}
        points: list[dict[str, Any]] = []
        for outcome in outcomes:
            record, group = group_record(outcome), outcome.inputs.group.lower()
            del record["units"]
            points += [_flat(f"{group}.curve", point) for point in record.pop("curve")]
            self.shared |= _flat(f"{group}.inputs", record.pop("inputs")) | _flat(group, record)
        of_points = list(dict.fromkeys(name for point in points for name in point))
        self.columns = [*of_points, *self.shared] if curves else [*self.shared]
        if hinge:
            of_beams = [*_BEAM_COLUMNS.split(), *(CURVE_UNITS if curves else ())]
            inputs = _INPUT_COLUMNS.split()
            self.columns = [*of_beams, *inputs, "notes", *self.columns, *_later_columns()]
        self.curves, self.separator = curves, ""
        self.head = _csv_line(self.columns)
        self.tail = self._rows(points if curves else [] if hinge else [{}])

    def beam(self, solved: Solved) -> str:
        record = solved.result.as_dict()
        inputs, curve = record.pop("inputs"), record.pop("curve")
        record = inputs | {"ds_first": inputs["ds"]} | record
        return self._rows(record | point for point in (curve if self.curves else [{}]))

    def _rows(self, rows: Iterable[dict[str, Any]]) -> str:
        return "".join(_csv_line(map((row | self.shared).get, self.columns)) for row in rows)


def csv_lines(columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> Iterator[str]:
    """A header and the rows."""
    yield _csv_line(columns)
    yield from (_csv_line(map(row.get, columns)) for row in rows)


def _csv_line(cells: Iterable[Any]) -> str:
    """None is an empty cell, and a list is joined with ' | '."""
    import csv

    buffer = io.StringIO()
    flat = (" | ".join(map(str, c)) if isinstance(c, list | tuple) else c for c in cells)
    csv.writer(buffer, lineterminator="\n").writerow(flat)
    return buffer.getvalue()


def _dump(value: object) -> str:
    import json

    return json.dumps(value, allow_nan=False)


def _flat(prefix: str, record: dict[str, Any]) -> dict[str, Any]:
    return {f"{prefix}.{name}": value for name, value in record.items()}
