"""The templates: decks and a table to start from."""

from eifler.decks.groups import CASES, RANGE, STUDY
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs
from eifler.inputs.declare import Spec, specs, with_bounds

HINGE_TEMPLATE = """\
! A deck for eifler: the standard beam of Eifler (1983), Tafel 6, with two bars of 16 mm.
! Run it with `python -m eifler FILE`. Remove a leading '!' to give an optional value.
! For C30/37 and B500B write BETAW = 45.6, BET02 = 500, BETZ = 540 and EPSU = 0.05.
! The report has M = 14 in place of EPSU; that exponent suits its own two strengths only.
! KBUND at or below 0.5 also drops the weak bond beside a crack, which can halve the capacity.
! Entries of the tables can be replaced as in TD(4,1) = 1.9 or TD(4,:) = 1.9, 0.3, 0.5, 0.4, 0.4.
! Without such a subscript, values run down the columns. A bond table has 23 rows, of which the
! report leaves out 2, 3 and 23, and 5 columns, of which it leaves out the last. Its stresses are
! for a cube strength of 30, and get multiplied by BETAW/30.
"""
TABLE_TEMPLATE = """\
name,b,d,bl,heiga,betaw,bet02,betz,epsu,ds,na,q,measured_rotation,measured_spacing,measured_moment
,mm,mm,mm,mm,N/mm2,N/mm2,N/mm2,mm/mm,mm,-,-,rad,mm,N mm
Eifler's standard beam,320,320,3750,,31,430,530,0.04,16,2,0,,,
C30/37 with B500B,300,500,6000,450,45.6,500,540,0.05,16,3,0,,,
"""
STUDY_TEMPLATES = {
    STUDY: """\
! The deck is run for every combination; the last name varies fastest.
&STUDIE
  BETAW = 20, 31, 50
  D = 200, 320, 500
/
""",
    RANGE: """\
! First, last and step. With several names, the deck is run for every combination.
&REIHE
  BETAW = 20, 60, 2
/
""",
    CASES: """\
! The lists run side by side: these are three cases, the steel classes A, B and C.
! A further &FAELLE, such as one of sizes, is combined with them.
&FAELLE
  BET02 = 500, 500, 500
  BETZ = 525, 540, 575
  EPSU = 0.025, 0.05, 0.075
/
""",
}


def template(kind: type[Inputs]) -> str:
    """A runnable deck with the meaning, unit and default of every input."""
    groups: dict[str, list[str]] = {}
    for name, spec in specs(kind).items():
        groups.setdefault(spec.group or kind.group, []).append(_commented(kind, name, spec))
    heading = HINGE_TEMPLATE if kind is Beam else f"! {kind.title}\n"
    return heading + "".join(
        "\n".join([f"&{name}", *lines, "/\n"]) for name, lines in groups.items()
    )


def _commented(kind: type[Inputs], name: str, spec: Spec) -> str:
    unit = f"[{spec.unit}]"
    if spec.shape:
        return f"! {with_bounds(name, spec.shape):<19}! {spec.meaning} {unit}"
    optional = spec.default is None
    value = spec.example if spec.required or optional else spec.default
    state = "required" if spec.required else "optional" if optional else f"default {value:g}"
    lead = "!" if optional and name not in kind.one_of else " "
    state = "required, or its alternative" if name in kind.one_of else state
    return f"{lead} {f'{name.upper()} = {value:.10g}':<19}! {spec.meaning} {unit}; {state}"
