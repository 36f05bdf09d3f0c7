"""Results as plain dictionaries. Their names are those of JSON and CSV."""

from collections.abc import Iterable
from typing import Any

from eifler.hinge.curves import CurvePoint
from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS, Result
from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.declare import About, result_fields, specs
from eifler.inputs.further import Outcome

FORMAT_VERSION = 1

UNITS = {
    **{name: specs(Beam)[name].unit for name in SCALARS},
    **{name: unit for name, unit in (BEAM_UNITS | CURVE_UNITS).items() if unit},
}


def group_record(outcome: Outcome) -> dict[str, Any]:
    declared, results = specs(type(outcome.inputs)), result_fields(outcome)
    columns = result_fields(outcome.curve[0]) if outcome.curve else {}
    return {
        "inputs": {name: getattr(outcome.inputs, name) for name in declared},
        **{name: getattr(outcome, name) for name in results},
        "notes": [*outcome.notes, *outcome.warnings],
        "curve": [{name: getattr(point, name) for name in columns} for point in outcome.curve],
        "units": {name: spec.unit for name, spec in declared.items()}
        | {name: shown.unit for name, shown in (results | columns).items()},
    }


def about_the_columns(outcomes: Iterable[Outcome]) -> dict[str, About]:
    """The meaning and unit of each column of our tables, with those of these further groups."""
    about = _of_the_inputs(Beam) | result_fields(Result) | result_fields(CurvePoint)
    about["ds_first"] = _of_the_inputs(Beam)["ds"]
    about["status"] = About("'ok' or 'not computed'", "")
    about["format_version"] = About("of this table's layout", "")
    for outcome in outcomes:
        group = outcome.inputs.group.lower()
        parts = {
            group: result_fields(outcome) | {"notes": about["notes"]},
            f"{group}.inputs": _of_the_inputs(type(outcome.inputs)),
            f"{group}.curve": result_fields(outcome.curve[0]) if outcome.curve else {},
        }
        about |= {f"{part}.{name}": it for part, each in parts.items() for name, it in each.items()}
    return about


def _of_the_inputs(kind: type) -> dict[str, About]:
    return {name: About(spec.meaning, spec.unit) for name, spec in specs(kind).items()}
