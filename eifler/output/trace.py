"""The working behind a beam's printout (--trace), as the port recorded it."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from eifler.hinge.results import shown_name
from eifler.hinge.working import Solved
from eifler.inputs.beam import Beam
from eifler.inputs.method import Method
from eifler.output.trace_labels import at_failure, before_cracking
from eifler.port.eiar import DELSR0, DSIG0R
from eifler.port.eiff1 import BARS_TOO_HIGH
from eifler.port.trace import ElementStep, Trace

MOST_ROWS = 60  # of one block; a search that never ends is shown by its two ends
BROKE_OFF = "It broke off without an answer (docs/faults.md)."


class TraceColumn(NamedTuple):
    heading: str
    unit: str
    format: str
    meaning: str = ""  # if the heading does not say it


def trace_lines(solved: Solved, trace: Trace, printed_above: Method) -> Iterator[str]:
    """The lines of a beam of 1982. Each opens with '|', so that a filter can take them out."""
    result, common = solved.result, solved.task.common(Method.OF_1982)
    name = f", {shown_name(result)}" if result.name else ""
    lines = [f"TRACE OF THE 1982 CALCULATION FOR {result.n} DS={result.ds:g}{name}"]
    if printed_above is Method.CONVERGED:
        lines[0] += ". IT LEADS TO ANOTHER NUMBER THAN THE CONVERGED ONE ABOVE"
    if result.reason != BARS_TOO_HIGH:
        lines += before_cracking(result.inputs, common, solved.working, trace)
    for block in trace_blocks(solved, trace).values():
        lines += block
    if solved.working:
        lines += at_failure(common, solved.working, trace)
    else:
        lines += ["", f"Not computed: {result.reason}."]
    return (f"| {line}".rstrip() for line in lines)


def trace_blocks(solved: Solved, trace: Trace) -> dict[str, list[str]]:
    """The lines for each step of the method; none for a step that was not reached."""
    beam, is_computed = solved.result.inputs, solved.result.reason is None
    return {
        "second crack": _second_crack(beam, trace),
        "third crack": _third_crack(beam, trace),
        "failure": _depth_passes(beam, trace, is_computed) + _compression_zone(trace),
        "element": _marches(beam, trace),
        "hinge": _shares(trace) if is_computed else [],
    }


def _second_crack(beam: Beam, trace: Trace) -> list[str]:
    if beam.arein:
        return ["", f"No search for a second crack: the spacing is given as {beam.arein:g} mm."]
    ending = BROKE_OFF
    for last in trace.transfer_passes[-1:]:
        if last.a1 is not None and abs(last.a1 - last.a1alt) <= 2 * DELSR0:
            ending = "It ended because A1 is within 4 mm of A1ALT."
            if last.sigr >= beam.betz:
                ending += " SIGR has reached BETZ, so no second crack forms."
    return _block(
        "Search for the crack spacing: the second crack (eq. 36, 40, 43-51; EIAR 36-110)",
        [
            TraceColumn(
                "A1ALT", "mm", ".1f", "the assumed distance from the first crack to the second"
            ),
            TraceColumn(
                "SIGSR", "N/mm2", ".1f", "the cracking force of the concrete / the steel area"
            ),
            TraceColumn("A1", "mm", ".1f", "the length over which bond builds up that force"),
            TraceColumn("SIGR", "N/mm2", ".1f", "steel stress in the first crack"),
            TraceColumn("slip VR", "mm", ".4f", "slip in the first crack"),
        ],
        [
            (p.a1alt, p.sigsr, {None: "slip < 0", inf: "far longer"}.get(p.a1, p.a1), p.sigr, p.vr)
            for p in trace.transfer_passes
        ],
        ending,
    )


def _third_crack(beam: Beam, trace: Trace) -> list[str]:
    if beam.arein:
        return ["", "No test for a third crack either."]
    if not trace.third_crack_passes:
        if trace.depth_passes and trace.transfer_passes[-1].sigr < beam.betz:
            return ["", "No third crack: the force that it needs would break the steel."]
        return []
    last = trace.third_crack_passes[-1]
    if last.sigr > beam.betz:
        ending = "It ended because SIGR passed BETZ: the steel breaks, and no third crack forms."
    elif last.sigr - last.sig0r - last.sigsr >= 0:
        ending = "It ended because the rise reached SIGSR: a third crack forms."
    elif last.sig0r + DSIG0R + last.sigsr >= beam.betz:
        ending = "It ended because the next SIG0R + SIGSR would reach BETZ: no third crack forms."
    else:
        ending = BROKE_OFF
    return _block(
        "Search for the crack spacing: a third crack (eq. 36, 40, 43-50; EIAR 122-187)",
        [
            TraceColumn("SIG0R", "N/mm2", ".1f", "steel stress midway between two cracks"),
            TraceColumn("SIGR", "N/mm2", ".1f", "steel stress in those cracks"),
            TraceColumn("rise", "N/mm2", ".1f", "SIGR - SIG0R, which bond hands to the concrete"),
            TraceColumn("SIGSR", "N/mm2", ".1f", "the rise that would crack the concrete midway"),
            TraceColumn("slip VR", "mm", ".4f", "slip in the cracks"),
        ],
        [(p.sig0r, p.sigr, p.sigr - p.sig0r, p.sigsr, p.vr) for p in trace.third_crack_passes],
        ending,
    )


def _depth_passes(beam: Beam, trace: Trace, is_computed: bool) -> list[str]:
    ending = BROKE_OFF
    if len(trace.depth_passes) > 1:
        before, last = trace.depth_passes[-2:]
        if abs((last.xu - before.xu) / last.xu) <= 0.03:
            ending = "It ended because h_x moved by 3 % at most."
            if is_computed:
                mode = "steel breaks" if last.sigmax >= beam.betz else "concrete crushes"
                ending += f" The {mode}."
    return _block(
        "Passes over h_x (eq. 21, 24, 29; EITET 39-146)",
        [
            TraceColumn(
                "h_x XU", "mm", ".2f", "depth of the compression zone, from the last SIGMAX"
            ),
            TraceColumn(
                "BK",
                "-",
                ".4f",
                "K, at least 0.05: the zone keeps this depth for K spacings each side",
            ),
            TraceColumn(
                "DTETB", "rad", ".6f", "the element's rotation at which the concrete crushes"
            ),
            TraceColumn("levels", "-", "d", "the number of stress levels marched, up to failure"),
            TraceColumn("SIGMAX", "N/mm2", ".2f", "steel stress in the crack at failure"),
        ],
        trace.depth_passes,
        ending,
    )


def _compression_zone(trace: Trace) -> list[str]:
    return _block(
        "The compression zone beyond K, in the last pass (eq. 25a, 27; EITET 70-79)",
        [
            TraceColumn("XN", "mm", ".2f", "its depth in each of five intervals"),
            TraceColumn("RHON", "-", ".4f", "XU / XN: the share of its strength that is used"),
            TraceColumn("EPSB", "-", ".6f", "the strain of the top edge, from Tafel 7"),
        ],
        trace.compression_zone,
        f"The five strains add up to {sum(step.epsb for step in trace.compression_zone):.6f}.",
    )


def _marches(beam: Beam, trace: Trace) -> list[str]:
    marches, lines = trace.element_marches[-2:], []
    sides = ("the last level before failure", "the first level at or beyond failure")
    for steps, side in zip(marches, sides[-len(marches) :], strict=False):
        lines += _block(
            f"March along the element at failure: {side} (eq. 9-13; EITET 95-121)",
            [
                TraceColumn("from edge", "mm", ".2f"),
                TraceColumn("bond law", "-", ""),
                TraceColumn("slip", "mm", ".4f"),
                TraceColumn("bond stress", "N/mm2", ".3f"),
                TraceColumn("steel stress", "N/mm2", ".2f"),
                TraceColumn("plastic strain", "-", ".6f"),
            ],
            [(s.sdels, "near crack" if s.near_crack else "full", *s[2:]) for s in steps],
            "Slip and bond hold at the start of an interval; stress and strain up to its end.",
        )
        lines.append(_sums(beam, steps))
    return lines


def _sums(beam: Beam, steps: Sequence[ElementStep]) -> str:
    plastic = sum(step.epsp for step in steps)
    whole = plastic + sum(step.sig for step in steps) / beam.es
    return f"The plastic strains add up to {plastic:.6f}, and the whole strains to {whole:.6f}."


def _shares(trace: Trace) -> list[str]:
    parts = [share.dtet * (2 if share.x else 1) for share in trace.shares]
    total = sum(parts)
    return _block(
        "Each element's share of the rotation at failure (eq. 1, 13, 54; EITET 162-205)",
        [
            TraceColumn("X", "mm", ".1f", "distance of its crack from midspan"),
            TraceColumn("SIGX", "N/mm2", ".2f", "steel stress in that crack"),
            TraceColumn("COSA", "-", ".4f", "cosine of the crack's slope, under a point load"),
            TraceColumn("DTET", "rad", ".6f", "the element's plastic rotation"),
            TraceColumn("adds", "rad", ".6f", "twice DTET off the middle, once for each side"),
            TraceColumn("share", "%", ".1f"),
        ],
        [
            (*share, part, 100 * part / total if total else 0.0)
            for share, part in zip(trace.shares, parts, strict=True)
        ],
        f"The sum is {total:.6f} rad. No further crack has a stress of 0.95 BET02.",
    )


def _block(
    title: str, columns: list[TraceColumn], rows: Sequence[Sequence[object]], ending: str
) -> list[str]:
    """A table, with the meaning of its columns above and how it ended below."""

    def line(cells: Iterable[str]) -> str:
        widths = (max(len(column.heading), 10) for column in columns)
        return "".join(f"  {cell:>{width}}" for cell, width in zip(cells, widths, strict=True))

    def formatted(row: Sequence[object]) -> str:
        pairs = zip(row, columns, strict=True)
        return line(v if isinstance(v, str) else format(v, column.format) for v, column in pairs)

    if len(rows) > MOST_ROWS:
        first, last = (
            map(formatted, part) for part in (rows[: MOST_ROWS // 2], rows[-MOST_ROWS // 2 :])
        )
        table = [*first, f"  ... {len(rows) - MOST_ROWS} more ...", *last]
    else:
        table = [*map(formatted, rows)]
    meanings = [f"  {column.heading}: {column.meaning}" for column in columns if column.meaning]
    heads = line(column.heading for column in columns), line(column.unit for column in columns)
    return ["", title, *meanings, *heads, *table, ending] if rows else []
