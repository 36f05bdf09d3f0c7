"""The 1982 printout. Comments give the line of each FORMAT in the listing."""

from collections.abc import Iterator

from eifler.hinge.results import Result
from eifler.hinge.working import Solved, Working
from eifler.inputs.beam import as_cards
from eifler.output.fixed import fixed as f
from eifler.port.eiar import Spacing
from eifler.port.eiff1 import printed_tensile_strength

MARGIN = " " * 11


def beam_printout(solved: Solved, with_heading: bool) -> str:
    """One beam. The first of a series has the heading."""
    result, working, trace, _ = solved
    lines = [*(_heading(result) if with_heading else ()), *_beam(result, working)]
    if trace:
        from eifler.output.trace import trace_lines

        lines += trace_lines(result, trace)
    return "\n".join(lines) + "\n"


def _heading(result: Result) -> Iterator[str]:
    """EIFF1 30-41."""
    c = as_cards(result.inputs)
    outer, inner = " " * 20, " " * 29
    yield f"{outer}BALKEN : B/D/L ={f(c.b, 5, 0)}/{f(c.d, 5, 0)}/{f(c.bl, 6, 0)} MM"
    yield f"{inner}BETAW={f(c.betaw, 4, 1)} N/MM**2   EB={f(c.eb, 6, 0)} N/MM**2"
    yield f"{inner}BETABZ={f(printed_tensile_strength(c), 4, 1)}      ALPHAW={f(c.alphaw, 5, 3)}"
    yield f"{inner}BETA02={f(c.bet02, 5, 0)} N/MM**2   BETAZ={f(c.betz, 5, 0)}   M={f(c.m, 5, 2)}"
    yield f"{inner}LAENGE DES RISSNAHEN BEREICHES:{f(c.atc, 5, 2)} *DS"
    factors = f"KBUND={f(c.kbund, 4, 2)}   KBUNDR={f(c.kbundr, 4, 2)}"
    yield f"{inner}VERBUNDFAKTOREN: {factors}   KRM= {c.krm}"
    yield ""
    if result.inputs.abst:
        yield f"{outer}TWO EQUAL LOADS, ABST={f(result.inputs.abst, 6, 0)} MM APART"
    elif c.q:
        yield f"{outer}EINE EINZELLAST IN FELDMITTE"
    else:
        yield f"{outer}GLEICHMAESSIG VERTEILTE STRECKENLAST"
    if result.method == "refined":
        yield f"{outer}REFINED: THE CONVERGED SOLUTION, NOT THE DIGITS OF 1982"


def _beam(result: Result, working: Working | None) -> Iterator[str]:
    ratio, depth = f(result.reinforcement_ratio * 100.0, 4, 2), f(result.effective_depth, 5, 0)
    yield ""
    yield f" {result.n:2d} DS={f(result.ds, 3, 0)} MM  MUE={ratio}%  H={depth} MM"  # EIFF1 36
    if working:
        zone = working.zone
        yield f"{MARGIN}    AS={f(zone.as_, 5, 0)}MM**2 D-HXI={f(zone.eu, 6, 1)}MM"  # EIAR 17
        yield from underlined("RISSBILDUNG")
        yield from _cracks(working.spacing)
        yield from underlined("DREHUNG THETA=F(M)")
        yield from _rotation(working)
        if result.method == "refined":
            yield from _refined(result)
    else:
        yield f"{MARGIN}not computed: {result.reason}"
    yield from ("", "")


def underlined(title: str) -> tuple[str, ...]:
    """A heading within a beam, after a blank line."""
    return "", MARGIN + title, MARGIN + "-" * len(title)


def _cracks(s: Spacing) -> Iterator[str]:
    """EIAR 115, 195, 204."""
    first = s.transfer
    length = f"A1={f(s.a1, 5, 0)}MM  SIGR1={f(first.sigr1, 5, 0)}N/MM**2"
    slip, depth = f"VR1={f(first.vr1, 6, 3)}MM", f"DW1={f(first.dw1, 5, 0)}MM"
    if first.merk:
        yield f"{MARGIN}2.RISS NICHT MOEGLICH, {length}  {slip}  {depth}"
        return
    yield f"{MARGIN}EINLEITUNGSBEREICH      {length} {slip} {depth}"
    yield (
        f"{MARGIN}MITTLERER RISSABSTAND AR{s.ia}={f(s.ar, 5, 0)}MM  SIGR={f(s.sigr, 5, 0)}N/MM**2"
        f"  VR={f(s.vr, 6, 3)}MM  DW{s.ia}={f(s.dw3, 5, 0)}MM"
    )


def _rotation(working: Working) -> Iterator[str]:
    """EITET 20-27."""
    s = working.section
    if working.points:
        yield f"{MARGIN}    M      BEZM     THETA  MAXSIGMA S  N RISSE"
        yield f"{MARGIN}   KNM       -       RAD    N/MM**2         -"
        yield f"{MARGIN} {'-' * 45}"
    else:
        yield f"{MARGIN}    KEIN PLASTIFIZIEREN DES STAHLES"
    for p in working.points:
        numbers = f(p.mm, 7, 1, -6) + f(p.bezm, 10, 4) + f(p.tetag, 11, 6) + f(p.sigm, 8, 1)
        yield f"{'':10}{numbers}{p.nris:10d}"
    yield ""
    yield (
        f"{MARGIN}MP={f(s.mp, 7, 1, -6)}KNM QP={f(s.qp, 6, 1, -3)}KN TAU0={f(s.tau0, 5, 2)}N/MM**2"
        f" VERSATZMASS {f(s.vvers, 4, 0)}MM HXU={f(s.xu, 5, 1)}MM"
    )
    yield f"{MARGIN}KA={f(s.rka, 5, 3)} EPSB0={f(s.epsb0, 5, 3, 3)} 0/00"


def _refined(result: Result) -> Iterator[str]:
    """What --refined adds at the end of a beam."""
    old = result.rotation_capacity_1982
    yield ""
    yield (
        f"{MARGIN}CAPACITY  REFINED={result.rotation_capacity:9.6f} RAD"
        f"  1982={' NO ANSWER' if old is None else f'{old:9.6f} RAD'}"
    )
    yield (
        f"{MARGIN}NUMERICAL ERROR +-{result.numerical_error:9.6f} RAD"
        f"  FAILURE: {str(result.failure).upper()}"
    )
    if result.third_crack_margin is not None:
        yield f"{MARGIN}THIRD-CRACK MARGIN={result.third_crack_margin:6.3f}"
    if result.other_crack_spacing is not None:
        spacing = (
            f"AR{2 if result.crack_pattern == 3 else 3}={f(result.other_crack_spacing, 5, 0)}MM"
        )
        capacity = f"CAPACITY={result.other_rotation_capacity:9.6f} RAD"
        yield f"{MARGIN}OTHER PATTERN, ALSO POSSIBLE: {spacing}  {capacity}"
    allowed = result.eurocode_rotation
    yield (
        f"{MARGIN}EUROCODE 2 DESIGN VALUE, FOR COMPARISON="
        + (" NONE" if allowed is None else f"{allowed:9.6f} RAD")
    )
    if result.eurocode_reason:
        yield f"{MARGIN}  ({result.eurocode_reason})"
