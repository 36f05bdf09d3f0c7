"""Results as plain dictionaries. Their names are those of JSON and CSV, and stay as they are."""

from typing import Any

from eifler.beam import SCALARS, Beam, scalars
from eifler.declare import specs
from eifler.methods import Outcome, shown_fields
from eifler.results import Result

FORMAT_VERSION = 1

BEAM_UNITS = {  # None: text
    "ds": "mm",
    "n": "-",
    "status": None,
    "reason": None,
    "crack_spacing": "mm",
    "failure": None,
    "rotation_capacity": "rad",
    "numerical_error": "rad",
    "rotation_capacity_1982": "rad",
    "reinforcement_ratio": "-",
    "effective_depth": "mm",
    "compression_depth": "mm",
}
CURVE_UNITS = {
    "moment": "N mm",
    "relative_moment": "-",
    "rotation": "rad",
    "curvature": "1/mm",
    "steel_stress": "N/mm2",
    "cracks": "-",
}
UNITS = {
    **{name: specs(Beam)[name].unit for name in SCALARS},
    **{name: unit for name, unit in (BEAM_UNITS | CURVE_UNITS).items() if unit},
}


def beam_record(result: Result) -> dict[str, Any]:
    return {
        "inputs": scalars(result.inputs),
        **{name: getattr(result, name) for name in BEAM_UNITS},
        "notes": list(result.notes),
        "curve": [{name: getattr(point, name) for name in CURVE_UNITS} for point in result.curve],
    }


def method_record(outcome: Outcome) -> dict[str, Any]:
    declared, results = specs(type(outcome.inputs)), shown_fields(outcome)
    columns = shown_fields(outcome.curve[0]) if outcome.curve else {}
    return {
        "inputs": {name: getattr(outcome.inputs, name) for name in declared},
        **{name: getattr(outcome, name) for name in results},
        "notes": [*outcome.notes, *outcome.warnings],
        "curve": [{name: getattr(point, name) for name in columns} for point in outcome.curve],
        "units": {name: spec.unit for name, spec in declared.items()}
        | {name: shown.unit for name, shown in (results | columns).items()},
    }
