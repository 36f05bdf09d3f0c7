"""The method in six steps: its equations, the port's source, and one beam's numbers."""

import inspect
import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from eifler.classroom import element_by_hand as element
from eifler.classroom import hinge_by_hand as hinge
from eifler.classroom.faults import with_faults_explained
from eifler.classroom.mathml import Node, bracketed, fraction, row
from eifler.classroom.symbols import explained_symbols
from eifler.hinge.working import Solved, Working
from eifler.inputs.method import Method
from eifler.output import cracks_by_hand as cracks
from eifler.output.by_hand import WorkedLine
from eifler.output.trace import trace_blocks
from eifler.port import common, eiar, eiff1, eitau, eitet
from eifler.port.trace import Trace

Function = Callable[..., Any]
ASSIGNMENT = re.compile(r"\s+(\w+) = (?![01]\.0\b)")


class Step(NamedTuple):
    title: str
    idea: str
    equations: tuple[tuple[Node, str], ...]  # each with its source
    block: str  # of the trace
    functions: tuple[Function, ...]


STEPS = (
    Step(
        "The first crack",
        "The concrete cracks when the bottom edge reaches its tensile strength. Until then the"
        " steel stretches with the concrete around it, and so carries little.",
        (
            (
                row("β_bZ = 0.27 ·", fraction("2.4 + 0.026 d", "1 + 0.040 d"), "· β_w^0.667"),
                "eq. 30",
            ),
            (
                row("σ_s0 =", fraction("E_s", "E_b"), "β_bZ", fraction("h − h_x^I", "d − h_x^I")),
                "eq. 51",
            ),
        ),
        "first crack",
        (eiff1.tensile_strength, eiar.tension_zone),
    ),
    Step(
        "The second crack",
        "In a crack the steel carries all the tension. Bond hands some of it back to the concrete."
        " Where that is enough to crack it again, at the distance A1, the second crack forms.",
        (
            (
                row("Z_b,u = b d_w β_bZ", bracketed("1 −", fraction("d_w", "2 (d − h_x^I)"))),
                "eq. 36",
            ),
            (row("σ_sR =", fraction("Z_b,u", "A_s")), "eq. 40"),
            (row("T_n = τ_n N π d_s Δs"), "eq. 44"),
            (row("σ_s,n = σ_s,n−1 +", fraction("T_n", "A_s")), "eq. 45"),
        ),
        "second crack",
        (eiar.cracking_stress, eiar.march_to_first_crack, eiar.transfer_length),
    ),
    Step(
        "A third crack",
        "A higher load means more slip, and so more bond. If half of A1 becomes enough before the"
        " steel breaks, a third crack forms midway, and the spacing is halved.",
        (
            (row("a_R = a_1 / 2"), "if the steel stress rises by the cracking stress of eq. 40"),
            (row("a_R = a_1"), "if it does not"),
        ),
        "third crack",
        (eiar.crack_spacing, eiar.march_between_cracks),
    ),
    Step(
        "One element",
        "Midway between two cracks the bar does not slip. From there, slip, bond, stress and strain"
        " follow from each other, interval by interval. The strains add up to the crack's opening.",
        (
            (row("ε_s =", fraction("σ_s", "E_s"), "+ ε_s,p"), "eq. 3"),
            (row("ε_s,p = 0.002", bracketed(fraction("σ_s", "β_0.2"), power="m")), "eq. 3"),
            (row("v_n = v_n−1 + ε_s,n−1 Δs"), "eq. 9"),
            (row("τ =", fraction("β_w", "30"), "f(v , ε_s,p)"), "eq. 10"),
            (row("σ_s,n = σ_s,n−1 +", fraction("4 τ_n", "d_s"), "Δs"), "eq. 11"),
            (row("Δl_s = 2 Δs Σ_n=0^9 ε_s,n"), "eq. 13"),
            (row("Δθ =", fraction("Δl_s", "h − h_x")), "eq. 1"),
        ),
        "element",
        (eitet.march_along_element, common.plastic_strain, eitau.eitau),
    ),
    Step(
        "Failure",
        "The load rises until the steel breaks, or until the element has turned so far that its"
        " concrete crushes. The depth of the compression zone depends on the stress at failure, so"
        " the two are iterated.",
        (
            (row("h_x =", fraction("μ h σ_s", "α_w β_w")), "eq. 21"),
            (
                row(
                    "Δθ_b =",
                    fraction("2 a_R", "h_x"),
                    bracketed("K ε_b,u + (0.1 − 0.2 K) Σ_n=1^5 ε_b,n"),
                ),
                "eq. 29",
            ),
        ),
        "failure",
        (
            eitet.cracked_section,
            eitet.crushing_rotation,
            eitet.stress_at_failure,
            eitet.find_failure,
        ),
    ),
    Step(
        "The hinge",
        "Away from midspan the moment falls, and the steel stress with it. The plastic rotations of"
        " all elements add up to that of the hinge.",
        (
            (row("σ(x) = σ_max", fraction("M(x)", "M_max")), "eq. 54"),
            (row("θ = Δθ(0) + 2 Δθ(a_R) + 2 Δθ(2 a_R) + …"), "section 14"),
        ),
        "hinge",
        (eitet.hinge_point, eitet.stress_in_crack, eitet.element_rotation),
    ),
)


def worked_steps(solved: Solved) -> list[dict[str, Any]]:
    """For each step: the lines by hand, the beam's part of the trace, and the source's values."""
    blocks = trace_blocks(solved, solved.trace) if solved.trace else {}
    values, by_hand = _last_values(solved), _by_hand(solved)
    given = ["eq. 30"] if solved.result.inputs.betbz is not None else []
    worked = []
    for step in STEPS:
        before, after = by_hand.get(step.block, ([], []))
        trace = "\n".join(blocks.get(step.block, [])[1:])
        if not (before or trace or after):
            trace = _why_not(solved)
        worked.append(
            {
                "before": [line._asdict() for line in before],
                "trace": trace,
                "after": [line._asdict() for line in after],
                "given": given,
                "values": [_beside(each, values.get(each, {})) for each in step.functions],
            }
        )
    return worked


def _why_not(solved: Solved) -> str:
    if solved.result.reason:
        return with_faults_explained(f"The 1982 program does not get here: {solved.result.reason}.")
    return "This beam does not need this step."


def _by_hand(solved: Solved) -> dict[str, tuple[list[WorkedLine], list[WorkedLine]]]:
    """For each block of the trace, the lines that stand before it and after it."""
    beam, working, trace = solved.result.inputs, solved.working, solved.trace
    if not trace or solved.result.reason == eiff1.BARS_TOO_HIGH:
        return {}
    c = solved.task.common(Method.OF_1982)
    zone = eiar.tension_zone(c)
    lines = {
        "first crack": (
            [*cracks.inputs(beam, c), *cracks.first_crack(beam, c, zone)],
            list[WorkedLine](),
        )
    }
    if not working:
        return lines
    spacing = working.spacing
    table, count = eitet.eitet(c, zone, spacing).table, trace.depth_passes[-1].levels
    levels = list(table[:count][-2:])  # those of the marches that the trace shows
    if not beam.arein:
        lines["second crack"] = [], list(cracks.second_crack(c, zone, spacing, trace))
        lines["third crack"] = [], list(cracks.third_crack(c, zone, spacing))
    lines["element"] = (
        list(element.one_step(c, spacing.ar, trace)),
        list(element.rotations(c, working, levels, trace)),
    )
    lines["failure"] = (
        [],
        [*element.crushing(c, working, trace), *element.failure(c, levels, trace)],
    )
    if working.points:
        lines["hinge"] = (
            list(hinge.first_elements(c, working, table, trace)),
            list(hinge.capacity(working, trace)),
        )
    return lines


def described_steps() -> list[dict[str, Any]]:
    """The steps' texts, equations and source, which are the same for every beam."""
    return [
        {
            "title": step.title,
            "idea": step.idea,
            "equations": step.equations,
            "symbols": explained_symbols([formula for formula, _ in step.equations]),
            "sources": [
                {
                    "name": f"{each.__module__.replace('.', '/')}.py: {each.__name__}",
                    "lines": _source(each),
                }
                for each in step.functions
            ],
        }
        for step in STEPS
    ]


@cache
def _source(function: Function) -> list[str]:
    return inspect.getsource(function).splitlines()


def _beside(function: Function, values: dict[str, Any]) -> dict[int, str]:
    """Each value, at the last line that assigns its name."""
    found = (ASSIGNMENT.match(line) for line in _source(function))
    places = {match[1]: index for index, match in enumerate(found) if match}
    return {places[name]: f"{values[name]:.4g}" for name in places if name in values}


def _last_values(solved: Solved) -> dict[Function, dict[str, Any]]:
    """What each function's names held when it last ran, as far as the port records that."""
    working, trace = solved.working, solved.trace
    if not (working and trace):
        return {}
    depth, section = trace.depth_passes[-1], working.section._asdict()
    of_the_search = {} if solved.result.inputs.arein else _last_values_of_eiar(working, trace)
    return of_the_search | {
        eiar.tension_zone: working.zone._asdict(),
        eitet.march_along_element: {
            name: getattr(trace.element_marches[-1][-1], name) for name in ("vt", "sig", "epsp")
        },
        eitet.cracked_section: {name: section[name] for name in ("kxu", "rka", "epsb0", "mp")},
        eitet.crushing_rotation: {"xu": depth.xu, "bk": depth.bk}
        | trace.compression_zone[-1]._asdict(),
        eitet.find_failure: {"sigmax": depth.sigmax},
        eitet.hinge_point: working.points[-1]._asdict() if working.points else {},
    }


def _last_values_of_eiar(working: Working, trace: Trace) -> dict[Function, dict[str, Any]]:
    return {
        eiar.march_to_first_crack: trace.transfer_march[-1]._asdict()
        | {"sigsr": trace.transfer_passes[-1].sigsr, "a1": working.spacing.transfer.a1},
        eiar.crack_spacing: {"printed_a1": working.spacing.a1, "dw3": working.spacing.dw3}
        | ({"sigsr": trace.third_crack_passes[0].sigsr} if trace.third_crack_passes else {}),
        eiar.march_between_cracks: {
            name: getattr(step, name)
            for step in trace.third_crack_march[-1:]
            for name in ("dw", "vr", "zb", "sigr")
        },
    }
