"""What tells one beam from the others, for notes, the summary and the page alike."""

from collections.abc import Iterable

from eifler.hinge.tasks import Task
from eifler.inputs.beam import SHOWN_BY_THE_BARS
from eifler.inputs.doubts import AS_GIVEN
from eifler.inputs.errors import quoted


def written(value: float | None) -> str:
    return "-" if value is None else f"{value:.10g}"


def input_texts(task: Task, names: Iterable[str]) -> dict[str, str]:
    """The values of these inputs, by their names in a deck."""
    shown = (name for name in names if name not in SHOWN_BY_THE_BARS)
    return {name.upper(): written(getattr(task.inputs, name)) for name in shown}


def bars_text(task: Task, typeset: bool = False) -> str:
    return f"{task.n}{' Ø ' if typeset else ' DS='}{written(task.ds)}"


def label_of(task: Task, with_file: bool = False, typeset: bool = False) -> str:
    """A beam's label, such as: beams.csv, row 3, 'A1', 2 DS=16, D=300. Typeset, it has 2 Ø 16."""
    origin, equals = task.origin, " = " if typeset else "="
    parts = [origin.file or "standard input"] if with_file else []
    if origin.row is not None:
        parts.append(f"row {origin.row}")
    if origin.name:
        parts.append(quoted(origin.name))
    values = input_texts(task, origin.varied).items()
    parts += [
        bars_text(task, typeset),
        *(name + equals + text for name, text in values if text != "-"),
    ]
    if origin.what_if and origin.what_if != AS_GIVEN:
        parts.append(origin.what_if)
    return ", ".join(parts)
