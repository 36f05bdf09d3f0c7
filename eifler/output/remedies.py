"""The command's options that help with a note or a reason.

A result does not name them, since neither the page nor Python has them.
"""

from eifler.hinge.notes import EXTRAPOLATED, TWO_LOADS

_REMEDIES = {TWO_LOADS: "use --refined", EXTRAPOLATED: "--what-if shows how much it matters"}


def with_remedy(text: str) -> str:
    return f"{text}; {_REMEDIES[text]}" if text in _REMEDIES else text


def in_a_run(reason: str | None, notes: tuple[str, ...]) -> tuple[str, ...]:
    """What the command says of a beam: why it is not computed, and these notes."""
    stop = [f"not computed: {with_remedy(reason)}"] if reason else []
    return (*stop, *map(with_remedy, notes))
