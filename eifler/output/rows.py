"""Results as one flat table: its columns and rows, and writing them as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from eifler.hinge.results import CURVE_UNITS, Result
from eifler.hinge.working import Solved
from eifler.inputs.further import Outcome
from eifler.inputs.method import Method
from eifler.inputs.source import Source
from eifler.output.records import FORMAT_VERSION, group_record
from eifler.output.writers import Renderings, Writer

Record = dict[str, Any]

# Name, main results, measured values, other results, inputs. `ds` is the beam's own diameter, and
# `ds_first` the deck's DS. CURVE and GROUPS stand for columns that only some runs have.
COLUMNS = """
    name what_if n ds status failure rotation_capacity rotation_capacity_1982 crack_spacing
    failure_moment other_rotation_capacity other_crack_spacing CURVE

    measured_rotation rotation_ratio measured_spacing spacing_ratio measured_moment moment_ratio

    eurocode_rotation eurocode_class eurocode_depth_ratio eurocode_reason
    numerical_error rotation_with_elastic proof_moment failure_steel_stress hinge_cracks
    crack_opening crack_pattern third_crack_margin transfer_length concrete_tensile_strength
    reinforcement_ratio effective_depth compression_depth factor_k crushing_strain
    crushing_rotation element_rotation rupture_strain reason notes

    b d bl heiga abst betaw eb alphaw betbz bet02 betz epsu m es ds_first dds dsn na ndnein ne
    delmue atc kbund kbundr arein q krm own_tables GROUPS source method format_version
"""
OPENS_A_FORMULA = re.compile(r"'*[-+=@\t\r]")


def hinge_columns(curves: bool = False, of_groups: Sequence[str] = ()) -> list[str]:
    """The names of the columns, in their order."""
    filled = {"CURVE": list(CURVE_UNITS) if curves else [], "GROUPS": list(of_groups)}
    return [column for name in COLUMNS.split() for column in filled.get(name, [name])]


def beam_records(result: Result, curves: bool = False) -> list[Record]:
    """The records of a beam: one, or one for each point of its curve."""
    record = result.as_dict()
    inputs, curve = record.pop("inputs"), record.pop("curve")
    record = inputs | {"ds_first": inputs["ds"]} | record
    record |= {"method": result.method.value, "format_version": FORMAT_VERSION}
    return [record | point for point in curve] if curves else [record]


def cells_of(record: Record, columns: Iterable[str]) -> list[Any]:
    """The record's values in these columns. None is an empty cell, and lists are joined."""
    values = map(record.get, columns)
    return [" | ".join(map(str, v)) if isinstance(v, list | tuple) else v for v in values]


class Csv(Writer):
    """The results as CSV. A further group's columns carry its name, as in moser.moment."""

    def __init__(self, sources: Sequence[Source], method: Method, curves: bool = False) -> None:
        super().__init__(sources)
        self._curves = curves
        self._shared: list[Record] = []  # for each source
        self._points: list[list[Record]] = []
        for outcomes in self.outcomes:
            shared, points = _group_records(outcomes)
            self._shared.append({"method": method.value, "format_version": FORMAT_VERSION} | shared)
            self._points.append(points if curves else [])
        records = [*(point for points in self._points for point in points), *self._shared]
        of_groups = list(dict.fromkeys(name for record in records for name in record))
        if any(map(len, sources)):
            self.columns = hinge_columns(curves, [name for name in of_groups if "." in name])
        else:
            self.columns = [*of_groups, "source"]

    def render(self, solved: Solved) -> Any:
        return self._render_records(
            beam_records(solved.result, self._curves), solved.task.origin.place
        )

    def output(self, batches: Iterable[Renderings]) -> Iterator[str | bytes]:
        yield csv_text([self.columns])
        yield from super().output(batches)

    def _render_groups(self, place: int) -> list[Any]:
        source = self.sources[place]
        records = self._points[place] if self._curves or len(source) else [{}]
        return [
            self._render_records([record | {"source": source.file} for record in records], place)
        ]

    def _rows(self, records: list[Record], place: int) -> list[list[Any]]:
        return [cells_of(record | self._shared[place], self.columns) for record in records]

    def _render_records(self, records: list[Record], place: int) -> Any:
        return csv_text(map(_as_text, row) for row in self._rows(records, place))


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def _as_text(cell: Any) -> Any:
    """The cell, behind an apostrophe if a spreadsheet would take it for a formula."""
    return f"'{cell}" if isinstance(cell, str) and OPENS_A_FORMULA.match(cell) else cell


def _group_records(outcomes: Iterable[Outcome]) -> tuple[Record, list[Record]]:
    """What is the same in all rows of a deck, and the points of its groups' curves."""
    shared: Record = {}
    points = []
    for outcome in outcomes:
        record, group = group_record(outcome), outcome.inputs.group.lower()
        del record["units"]
        points += [_named(f"{group}.curve", point) for point in record.pop("curve")]
        shared |= _named(f"{group}.inputs", record.pop("inputs")) | _named(group, record)
    return shared, points


def _named(prefix: str, record: Record) -> Record:
    return {f"{prefix}.{name}": value for name, value in record.items()}
