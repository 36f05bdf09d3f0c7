"""The cracked section at failure, line by line: its compression zone, moments and shear."""

from collections.abc import Iterator

from eifler.hinge.working import Working
from eifler.output.by_hand import STRESS, WorkedLine, read_off, worked
from eifler.port.common import Common
from eifler.port.trace import Trace

TAFEL_7 = "from Tafel 7, for this concrete"


def compression_depth(c: Common, working: Working, trace: Trace) -> WorkedLine:
    """h_x of the last pass, from the stress that the pass before has found."""
    numbers = [working.zone.as_, trace.depth_passes[-2].sigmax, c.b, c.alphaw, c.betaw]
    step = "Depth of the compression zone h_x, eq. 21"
    line = worked(step, "{} × {} / ({} × {} × {})", numbers, working.section.xu, "mm")
    return line.labelled("HXU", "eq. 21; EITET 39")


def moments(c: Common, working: Working) -> Iterator[WorkedLine]:
    """The moment at the proof stress, and that at failure if the steel yields."""
    section, area = working.section, working.zone.as_
    line = read_off("Strain at which the concrete crushes", TAFEL_7, [section.epsb0])
    yield line.labelled("EPSB0", "EITET 65")
    line = read_off("Depth of the compression force over h_x, k_a", TAFEL_7, [section.rka])
    yield line.labelled("KA", "EITET 40")
    lever, numbers = c.h - section.rka * section.xu, [c.h, section.rka, section.xu]
    line = worked("Lever arm z, eq. 55", "{} − {} × {}", numbers, lever, "mm")
    yield line.labelled("lever arm", "eq. 55; EITET 41")

    formula, numbers = "{} × {} × {} / 1000000", [area, lever, c.bet02]
    line = worked("Moment with the proof stress M_p", formula, numbers, section.mp / 1e6, "kNm")
    yield line.labelled("MP", "eq. 53; EITET 41")
    if not working.points:
        return
    last = working.points[-1]
    moment = last.mm / 1e6
    line = worked("Moment at failure, eq. 53", formula, [area, lever, last.sigm], moment, "kNm")
    yield line.labelled("M", "eq. 53; EITET 206")
    formula, numbers = "{} × 1000000 / ({} × {}^2 × {})", [moment, c.b, c.h, c.betaw]
    yield worked("Relative moment", formula, numbers, last.bezm).labelled("BEZM", "EITET 207")


def shift(c: Common, working: Working) -> Iterator[WorkedLine]:
    """Under a point load: the shear, and the length over which the steel stress is constant."""
    section = working.section
    shear, numbers = section.qp / 1e3, [section.mp / 1e6, c.bl]
    line = worked("Shear force at yield Q_p", "2 × {} × 1000 / {}", numbers, shear, "kN")
    yield line.labelled("QP", "EITET 44")
    formula, numbers = "{} × 1000 / ({} × ({} − {} / 2))", [shear, c.b, c.h, section.xu]
    line = worked("Shear stress τ_0", formula, numbers, section.tau0, STRESS)
    yield line.labelled("TAU0", "EITET 45")
    step = "Length over which the stress is constant, a_l"
    formula = "{} × min(max(0.3 + 0.02 × {} / {}, 0.5), 0.8)"
    line = worked(step, formula, [c.h, c.betaw, section.tau0], section.vvers, "mm")
    yield line.labelled("VERSATZMASS", "EITET 46-53")
