"""Text, JSON and CSV, each written piece by piece so that memory stays flat."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from eifler.further.group import Outcome
from eifler.hinge.results import CURVE_UNITS, Result
from eifler.hinge.working import Solved
from eifler.output.group_printout import group_printout
from eifler.output.printout import hinge_printout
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
_LATER_COLUMNS = """crack_pattern third_crack_margin other_crack_spacing other_rotation_capacity
    abst failure_moment proof_moment failure_steel_stress hinge_cracks rupture_strain
    crack_opening rotation_with_elastic own_tables eurocode_rotation eurocode_reason"""


def as_text(beams: Iterable[Solved], outcomes: Sequence[Outcome]) -> Iterator[str]:
    yield from hinge_printout(beams)
    yield from map(group_printout, outcomes)


def as_json(results: Iterable[Result], outcomes: Sequence[Outcome], method: str) -> Iterator[str]:
    """One object, with a line for each beam."""
    import json

    def dump(value: object) -> str:
        return json.dumps(value, allow_nan=False)

    head = {"format_version": FORMAT_VERSION, "method": method, "units": UNITS}
    head |= {outcome.inputs.group.lower(): group_record(outcome) for outcome in outcomes}
    yield "{\n" + "".join(f"{dump(name)}: {dump(value)},\n" for name, value in head.items())
    yield '"beams": ['
    for index, result in enumerate(results):
        yield ("," if index else "") + "\n" + dump(result.as_dict())
    yield "\n]\n}\n"


def as_csv(
    results: Iterable[Result] | None, outcomes: Sequence[Outcome], method: str, curves: bool
) -> Iterator[str]:
    """One table. results is None for a deck without a hinge.

    The columns of a further group carry its name, as in moser.moment, and repeat in each row.
    """
    shared: dict[str, Any] = {"method": method, "format_version": FORMAT_VERSION}
    group_points: list[dict[str, Any]] = []
    for outcome in outcomes:
        record, group = group_record(outcome), outcome.inputs.group.lower()
        del record["units"]
        group_points += [_flat(f"{group}.curve", point) for point in record.pop("curve")]
        shared |= _flat(f"{group}.inputs", record.pop("inputs")) | _flat(group, record)
    columns: list[str] = []
    if results is not None:
        columns += [
            *_BEAM_COLUMNS.split(),
            *(CURVE_UNITS if curves else ()),
            *_INPUT_COLUMNS.split(),
            "notes",
        ]
    if curves:
        columns += dict.fromkeys(name for point in group_points for name in point)

    def rows() -> Iterator[dict[str, Any]]:
        for result in results or ():
            record = result.as_dict()
            inputs, curve = record.pop("inputs"), record.pop("curve")
            record = inputs | {"ds_first": inputs["ds"]} | record
            yield from (record | point for point in (curve if curves else [{}]))
        yield from group_points if curves else [{}] * (results is None)

    later = [] if results is None else _LATER_COLUMNS.split()
    return csv_lines([*columns, *shared, *later], (row | shared for row in rows()))


def csv_lines(columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> Iterator[str]:
    """A header and the rows. None is an empty cell, and a list is joined with ' | '."""
    import csv
    import io

    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")

    def line(cells: Iterable[Any]) -> str:
        buffer.seek(0)
        buffer.truncate()
        writer.writerow(
            " | ".join(map(str, c)) if isinstance(c, list | tuple) else c for c in cells
        )
        return buffer.getvalue()

    yield line(columns)
    yield from (line(map(row.get, columns)) for row in rows)


def _flat(prefix: str, record: dict[str, Any]) -> dict[str, Any]:
    return {f"{prefix}.{name}": value for name, value in record.items()}
