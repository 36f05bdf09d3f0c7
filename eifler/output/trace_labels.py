"""The two blocks of the trace that work out the printed numbers, under the printout's labels."""

from collections.abc import Iterable, Iterator

from eifler.hinge.given_spacing import is_given
from eifler.hinge.working import Working
from eifler.inputs.beam import Beam
from eifler.output import cracks_by_hand as cracks
from eifler.output import moments_by_hand as moments
from eifler.output.by_hand import STRESS, WorkedLine, read_off, worked
from eifler.port.common import Common
from eifler.port.eiar import Spacing, tension_zone
from eifler.port.trace import Trace

_ASCII = str.maketrans({"×": "*", "−": "-", "²": "2"})


def before_cracking(beam: Beam, c: Common, working: Working | None, trace: Trace) -> list[str]:
    """The block on the uncracked section, and on what the searches for cracks have found."""
    zone = tension_zone(c)
    lines = [*cracks.inputs(beam, c), *cracks.first_crack(beam, c, zone)]
    if working and not is_given(working.spacing):
        lines += cracks.second_crack(c, zone, working.spacing, trace)
        lines += cracks.third_crack(c, zone, working.spacing)
        lines += _ends_of_the_searches(working.spacing, trace)
    title = "The section before it cracks, and its tension zones (eq. 30, 33, 51; EIAR 15-26)"
    return _block(title, lines, ["The printout adds 0.05 to BETABZ (F11)."])


def _ends_of_the_searches(spacing: Spacing, trace: Trace) -> Iterator[WorkedLine]:
    first, origin = spacing.transfer, "the last row of the search for the second crack"
    yield read_off("", origin, [first.sigr1], STRESS).labelled("SIGR1", "eq. 45; EIAR 74")
    yield read_off("", origin, [first.vr1], "mm").labelled("VR1", "eq. 50; EIAR 56")
    if first.merk:
        return
    if trace.third_crack_passes:
        origin = "the last row of the search for a third crack"
    yield read_off("", origin, [spacing.sigr], STRESS).labelled("SIGR", "eq. 45; EIAR 174")
    yield read_off("", origin, [spacing.vr], "mm").labelled("VR", "eq. 50; EIAR 155")


def at_failure(c: Common, working: Working, trace: Trace) -> list[str]:
    """The block on the moments, the shift under a point load, and the printout's last row."""
    lines = [moments.compression_depth(c, working, trace), *moments.moments(c, working)]
    if working.points:
        lines += _last_row(working)
    if c.q:
        lines += moments.shift(c, working)
    ending = [] if c.q else ["QP, TAU0 and VERSATZMASS are 0 under a uniform load (EITET 56-57)."]
    return _block("The section at failure (eq. 21, 53, 55; EITET 39-65, 205-208)", lines, ending)


def _last_row(working: Working) -> Iterator[WorkedLine]:
    last = working.points[-1]
    line = read_off("", "the last SIGMAX of the passes over h_x", [last.sigm], STRESS)
    yield line.labelled("MAXSIGMA S", "EITET 132-142")
    line = read_off("", "the sum of the elements' shares", [last.tetag], "rad")
    yield line.labelled("THETA", "EITET 205")
    formula = "2 × {} − 1" if working.spacing.transfer.merk else "2 × ({} + 1) − 1"
    yield worked("", formula, [last.elements], last.nris).labelled("N RISSE", "F5; EITET 208")


def _block(title: str, lines: Iterable[WorkedLine], ending: list[str]) -> list[str]:
    """The lines that have a label, each with its source, its working and its result."""
    rows = []
    for line in lines:
        if line.label:
            result = f"{line.result} {line.unit}".rstrip()
            text = f"{line.working} = {result}" if line.working else f"{result}, {line.origin}"
            rows.append(f"  {line.label:<11}  {line.source:<21}  {text}".translate(_ASCII))
    return ["", title, *rows, *ending]
