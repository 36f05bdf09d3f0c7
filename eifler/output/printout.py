"""The 1982 printout. Comments give the line of each FORMAT in the listing."""

from collections.abc import Iterator

from eifler.hinge.given_spacing import is_given
from eifler.hinge.results import Result
from eifler.hinge.solve import as_in_1982
from eifler.hinge.working import Solved, Working
from eifler.inputs.method import Method
from eifler.output.fixed import FortranFormat, fixed
from eifler.output.remedies import with_remedy
from eifler.port.eiar import Spacing
from eifler.port.eiff1 import Cards, printed_tensile_strength

MARGIN, OUTER = " " * 11, " " * 20

# EIFF1 30-41
HEADING = FortranFormat("""\
                    BALKEN : B/D/L ={F5.0}/{F5.0}/{F6.0} MM
                             BETAW={F4.1} N/MM**2   EB={F6.0} N/MM**2
                             BETABZ={F4.1}      ALPHAW={F5.3}
                             BETA02={F5.0} N/MM**2   BETAZ={F5.0}   M={F5.2}
                             LAENGE DES RISSNAHEN BEREICHES:{F5.2} *DS
                             VERBUNDFAKTOREN: KBUND={F4.2}   KBUNDR={F4.2}   KRM= {I1}
""")
BARS = FortranFormat("\n {I2} DS={F3.0} MM  MUE={F4.2}%  H={F5.0} MM")  # EIFF1 36
ZONE = FortranFormat(MARGIN + "    AS={F5.0}MM**2 D-HXI={F6.1}MM")  # EIAR 17
ONE_CRACK = FortranFormat(  # EIAR 204
    MARGIN + "2.RISS NICHT MOEGLICH, A1={F5.0}MM  SIGR1={F5.0}N/MM**2  VR1={F6.3}MM  DW1={F5.0}MM"
)
TRANSFER = FortranFormat(  # EIAR 115
    MARGIN + "EINLEITUNGSBEREICH      A1={F5.0}MM  SIGR1={F5.0}N/MM**2 VR1={F6.3}MM DW1={F5.0}MM"
)
SPACING = FortranFormat(  # EIAR 195
    MARGIN
    + "MITTLERER RISSABSTAND AR{I1}={F5.0}MM  SIGR={F5.0}N/MM**2  VR={F6.3}MM  DW{I1}={F5.0}MM"
)
# EITET 20-27
TABLE_HEAD = """\
               M      BEZM     THETA  MAXSIGMA S  N RISSE
              KNM       -       RAD    N/MM**2         -
            ---------------------------------------------"""
ROW = FortranFormat("          {-6PF7.1}{F10.4}{F11.6}{F8.1}{I10}")
SECTION = FortranFormat("""
           MP={-6PF7.1}KNM QP={-3PF6.1}KN TAU0={F5.2}N/MM**2 VERSATZMASS {F4.0}MM HXU={F5.1}MM
           KA={F5.3} EPSB0={3PF5.3} 0/00""")


def beam_printout(solved: Solved) -> str:
    """The printout of one beam. The first of a series has the heading."""
    result, working = solved.result, solved.working
    lines = _heading(result, solved.task.cards) if solved.task.opens else []
    lines.append(
        BARS(result.n, result.ds, result.reinforcement_ratio * 100.0, result.effective_depth)
    )
    if working:
        lines.append(ZONE(working.zone.as_, working.zone.eu))
        lines += [*underlined("RISSBILDUNG"), *_cracks(working.spacing)]
        lines += [*underlined("DREHUNG THETA=F(M)"), *_rotation(working)]
        if result.method is Method.CONVERGED:
            lines += _refined(result)
    else:
        lines.append(f"{MARGIN}not computed: {with_remedy(result.reason or '')}")
    lines += ["", ""]
    if solved.trace:
        from eifler.output.trace import trace_lines

        lines += trace_lines(as_in_1982(solved), solved.trace, result.method)
    return "\n".join(lines) + "\n"


def underlined(title: str) -> tuple[str, ...]:
    """A heading within a beam, after a blank line."""
    return "", MARGIN + title, MARGIN + "-" * len(title)


def _heading(result: Result, c: Cards) -> list[str]:
    concrete = c.betaw, c.eb, printed_tensile_strength(c), c.alphaw
    steel, bond = (c.bet02, c.betz, c.m), (c.atc, c.kbund, c.kbundr)
    lines = [HEADING(c.b, c.d, c.bl, *concrete, *steel, *bond, c.krm)]
    if result.inputs.abst:
        lines.append(f"{OUTER}TWO EQUAL LOADS, ABST={fixed(result.inputs.abst, 6, 0)} MM APART")
    elif c.q:
        lines.append(f"{OUTER}EINE EINZELLAST IN FELDMITTE")
    else:
        lines.append(f"{OUTER}GLEICHMAESSIG VERTEILTE STRECKENLAST")
    if result.method is Method.CONVERGED:
        lines.append(f"{OUTER}REFINED: THE CONVERGED SOLUTION, NOT THE DIGITS OF 1982")
    if result.what_if:
        lines.append(f"{OUTER}WHAT IF: {result.what_if.upper()}")
    return lines


def _cracks(s: Spacing) -> list[str]:
    if is_given(s):
        return [f"{MARGIN}CRACK SPACING GIVEN AS AREIN={s.ar:g} MM"]
    first = s.a1, s.transfer.sigr1, s.transfer.vr1, s.transfer.dw1
    if s.transfer.merk:
        return [ONE_CRACK(*first)]
    return [TRANSFER(*first), SPACING(s.ia, s.ar, s.sigr, s.vr, s.ia, s.dw3)]


def _rotation(working: Working) -> list[str]:
    s = working.section
    rows = [ROW(p.mm, p.bezm, p.tetag, p.sigm, p.nris) for p in working.points]
    table = [TABLE_HEAD, *rows] if rows else [f"{MARGIN}    KEIN PLASTIFIZIEREN DES STAHLES"]
    return [*table, SECTION(s.mp, s.qp, s.tau0, s.vvers, s.xu, s.rka, s.epsb0)]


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
    if result.failure == "no yield":
        moment = f"MOMENT AT FAILURE={(result.failure_moment or 0) / 1e6:7.1f} KNM"
        yield f"{MARGIN}{moment}, SO MP IS NOT REACHED"
    if result.third_crack_margin is not None:
        yield f"{MARGIN}THIRD-CRACK MARGIN={result.third_crack_margin:6.3f}"
    if result.other_crack_spacing is not None:
        spacing = (
            f"AR{2 if result.crack_pattern == 3 else 3}={fixed(result.other_crack_spacing, 5, 0)}MM"
        )
        capacity = f"CAPACITY={result.other_rotation_capacity:9.6f} RAD"
        yield f"{MARGIN}OTHER PATTERN, ALSO POSSIBLE: {spacing}  {capacity}"
    yardstick = f"{MARGIN}EUROCODE 2 DESIGN VALUE, FOR COMPARISON="
    if result.eurocode_rotation is None:
        yield f"{yardstick} NONE"
        yield f"{MARGIN}  ({result.eurocode_reason})"
    else:
        yield f"{yardstick}{result.eurocode_rotation:9.6f} RAD  CLASS {result.eurocode_class}"
