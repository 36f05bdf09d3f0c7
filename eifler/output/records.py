"""Results as plain dictionaries. Their names are those of JSON and CSV."""

from typing import Any

from eifler.hinge.results import BEAM_UNITS, CURVE_UNITS
from eifler.inputs.beam import SCALARS, Beam
from eifler.inputs.declare import result_fields, specs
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
