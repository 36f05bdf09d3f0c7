"""The printout of a further group, such as &MOSER, in the style of the hinge's."""

from collections.abc import Iterator
from textwrap import wrap
from typing import Any

from eifler.inputs.declare import result_fields, specs
from eifler.inputs.further import Outcome
from eifler.output.printout import MARGIN, underlined

PRINTED_UNITS = {"N mm": ("kNm", 1e-6), "N": ("kN", 1e-3)}


def group_printout(outcome: Outcome) -> str:
    """Inputs, results to five digits, the curve and any warning."""
    inputs = outcome.inputs
    lines = [f"{'':20}{inputs.group} : {inputs.title.upper()}", *underlined("INPUT")]
    for name, spec in specs(type(inputs)).items():
        if not spec.shape:
            lines += _entry(name, getattr(inputs, name), spec.unit, spec.meaning, ".8g")
    lines += underlined("RESULT")
    for name, shown in result_fields(outcome).items():
        lines += _entry(name, getattr(outcome, name), shown.unit, shown.meaning, "#.5g")
    if outcome.curve:
        lines += ["", *_table(outcome.curve)]
    for warning in outcome.warnings:
        lines += [
            "",
            *wrap(f"WARNING: {warning}", 96, initial_indent=MARGIN, subsequent_indent=MARGIN),
        ]
    return "\n".join([*lines, "", "", ""])


def _printed(value: Any, unit: str, form: str) -> tuple[str, str]:
    unit, factor = PRINTED_UNITS.get(unit, (unit, 1.0))
    return format(value * factor + 0.0, form) if isinstance(value, float) else str(value), unit


def _entry(name: str, value: Any, unit: str, meaning: str, form: str) -> Iterator[str]:
    if value is not None:
        text, unit = _printed(value, unit, form)
        yield f"{MARGIN}{name.upper():<22}={text:>15} {unit:<8}{meaning}"


def _table(curve: tuple[Any, ...]) -> Iterator[str]:
    columns = result_fields(curve[0])
    rows = [
        [_printed(getattr(point, name), shown.unit, "#.5g") for name, shown in columns.items()]
        for point in curve
    ]
    headings = [name.upper().replace("_", " ") for name in columns]
    for cells in (headings, [unit for _, unit in rows[0]]):
        yield MARGIN + "".join(f"{cell:>16}" for cell in cells)
    yield MARGIN + "-" * 16 * len(columns)
    for row in rows:
        yield MARGIN + "".join(f"{text:>16}" for text, _ in row)
