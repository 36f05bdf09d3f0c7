"""The working behind a beam's printout (--trace), as the port recorded it."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from eifler.hinge.results import Result
from eifler.port.trace import Trace

MOST_ROWS = 60  # of one block; a search that never ends is shown by its two ends
Column = tuple[str, str, str]  # heading, unit, format


def trace_lines(result: Result, trace: Trace) -> Iterator[str]:
    """The lines of the trace. Each opens with '|', so that a filter can take them out again."""
    lines = [f"TRACE OF THE 1982 CALCULATION FOR {result.n} DS={result.ds:g}"]
    lines += _crack_spacing(trace)
    lines += _element(trace)
    return (f"| {line}".rstrip() for line in lines)


def _crack_spacing(trace: Trace) -> Iterator[str]:
    yield from _block(
        "Search for the crack spacing: the second crack (eq. 36, 40, 43-51; EIAR 36-110)",
        "A1ALT is assumed and A1 found; the search ends when they are within 4 mm.",
        [
            ("A1ALT", "mm", ".1f"),
            ("SIGSR", "N/mm2", ".1f"),
            ("A1", "mm", ".1f"),
            ("SIGR", "N/mm2", ".1f"),
            ("slip VR", "mm", ".4f"),
        ],
        [
            (p.a1alt, p.sigsr, {None: "slip < 0", inf: "far longer"}.get(p.a1, p.a1), p.sigr, p.vr)
            for p in trace.transfer_passes
        ],
    )
    yield from _block(
        "Search for the crack spacing: a third crack (eq. 36, 40, 43-50; EIAR 122-187)",
        "It forms once the rise from SIG0R to SIGR reaches SIGSR, unless the steel breaks first.",
        [
            ("SIG0R", "N/mm2", ".1f"),
            ("SIGR", "N/mm2", ".1f"),
            ("rise", "N/mm2", ".1f"),
            ("SIGSR", "N/mm2", ".1f"),
            ("slip VR", "mm", ".4f"),
        ],
        [(p.sig0r, p.sigr, p.sigr - p.sig0r, p.sigsr, p.vr) for p in trace.third_crack_passes],
    )


def _element(trace: Trace) -> Iterator[str]:
    yield from _block(
        "Passes over h_x (eq. 21, 24, 29; EITET 39-146)",
        "DTETB crushes the concrete. SIGMAX gives the next h_x, until that moves by 3 % at most.",
        [
            ("h_x XU", "mm", ".2f"),
            ("BK", "-", ".4f"),
            ("DTETB", "rad", ".6f"),
            ("levels", "-", "d"),
            ("SIGMAX", "N/mm2", ".2f"),
        ],
        trace.depth_passes,
    )
    marches = trace.element_marches[-2:]
    sides = ("the last level before failure", "the first level at or beyond failure")
    for steps, side in zip(marches, sides[-len(marches) :], strict=False):
        yield from _block(
            f"March along the element at failure: {side} (eq. 9-12; EITET 95-121)",
            "From the element's edge to the crack. Stress and strain include each interval's bond.",
            [
                ("from edge", "mm", ".2f"),
                ("bond law", "-", ""),
                ("slip", "mm", ".4f"),
                ("bond stress", "N/mm2", ".3f"),
                ("steel stress", "N/mm2", ".2f"),
                ("plastic strain", "-", ".6f"),
            ],
            [(s.sdels, "near crack" if s.near_crack else "full", *s[2:]) for s in steps],
        )
    parts = [share.dtet * (2 if share.x else 1) for share in trace.shares]
    total = sum(parts)
    yield from _block(
        "Each element's share of the rotation at failure (eq. 1, 13, 54; EITET 162-205)",
        f"Elements off the middle count twice, once for each side. The sum is {total:.6f} rad.",
        [
            ("X", "mm", ".1f"),
            ("SIGX", "N/mm2", ".2f"),
            ("COSA", "-", ".4f"),
            ("DTET", "rad", ".6f"),
            ("adds", "rad", ".6f"),
            ("share", "%", ".1f"),
        ],
        [
            (*share, part, 100 * part / total if total else 0.0)
            for share, part in zip(trace.shares, parts, strict=True)
        ],
    )


def _block(
    title: str, remark: str, columns: list[Column], rows: Sequence[Sequence[object]]
) -> Iterator[str]:
    if not rows:
        return

    def line(cells: Iterable[str]) -> str:
        widths = (max(len(heading), 10) for heading, _, _ in columns)
        return "".join(f"  {cell:>{width}}" for cell, width in zip(cells, widths, strict=True))

    def formatted(row: Sequence[object]) -> str:
        pairs = zip(row, columns, strict=True)
        return line(v if isinstance(v, str) else format(v, spec) for v, (_, _, spec) in pairs)

    yield from ("", title, remark)
    yield line(heading for heading, _, _ in columns)
    yield line(unit for _, unit, _ in columns)
    if len(rows) > MOST_ROWS:
        yield from map(formatted, rows[: MOST_ROWS // 2])
        yield f"  ... {len(rows) - MOST_ROWS} more ..."
        rows = rows[-MOST_ROWS // 2 :]
    yield from map(formatted, rows)
