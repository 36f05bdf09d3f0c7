"""The beam's inputs and its cracks, line by line: the lesson's section 2."""

from collections.abc import Iterator
from math import isclose

from eifler.inputs.beam import Beam
from eifler.output.by_hand import STRESS, WorkedLine, from_the_deck, read_off, worked
from eifler.port import eiar
from eifler.port.common import Common
from eifler.port.trace import Trace


def inputs(beam: Beam, c: Common) -> Iterator[WorkedLine]:
    """All the inputs that the later lines use."""
    yield from_the_deck("Width b", "B", c.b, "mm")
    yield from_the_deck("Overall depth d", "D", c.d, "mm")
    yield from_the_deck("Span l", "BL", c.bl, "mm")
    yield read_off("Number of bars N", "given", [c.n])
    yield read_off("Bar diameter d_s", "given", [c.ds], "mm")
    if beam.heiga:
        yield from_the_deck("Effective depth h", "HEIGA", c.h, "mm").labelled("H", "EIFF1 95")
    else:
        cover = round(c.d - c.h - c.ds / 2)
        yield read_off("Cover of these bars", "from DIN 1045", [cover], "mm")
        line = worked("Effective depth h", "{} − {} − {} / 2", [c.d, cover, c.ds], c.h, "mm")
        yield line.labelled("H", "EIFF1 92")
    yield from_the_deck("Cube strength β_w", "BETAW", c.betaw, STRESS)
    yield from_the_deck("Modulus of the concrete E_b", "EB", c.eb, STRESS)
    yield from_the_deck("Mean stress of the compression zone α_w", "ALPHAW", c.alphaw)
    yield from_the_deck("Modulus of the steel E_s", "ES", c.es, STRESS)
    yield from_the_deck("Proof stress β_0.2", "BET02", c.bet02, STRESS)
    yield from_the_deck("Strength of the steel β_z", "BETZ", c.betz, STRESS)
    if beam.epsu is None:
        yield from_the_deck("Exponent of the steel law m", "M", c.m)
    else:
        yield from_the_deck("Strain at rupture", "EPSU", beam.epsu)
        formula = "ln(({0} − {1} / {2}) / 0.002) / ln({1} / {3})"
        numbers = [beam.epsu, c.betz, c.es, c.bet02]
        yield worked("Exponent of the steel law m, from eq. 3", formula, numbers, c.m)


def first_crack(beam: Beam, c: Common, zone: eiar.Zone) -> Iterator[WorkedLine]:
    line = worked("Steel area A_s", "{} × 3.14159 × {}^2 / 4", [c.n, c.ds], zone.as_, "mm²")
    yield line.labelled("AS", "EIAR 15")
    line = worked("Steel ratio μ", "100 × {} / ({} × {})", [zone.as_, c.b, c.h], 100 * c.mue, "%")
    yield line.labelled("MUE", "EIFF1 110")
    if beam.betbz is None:
        formula = "0.27 × (2.4 + 0.026 × {0}) / (1 + 0.04 × {0}) × {1}^0.667"
        line = worked("Tensile strength β_bZ, eq. 30", formula, [c.d, c.betaw], c.betbz, STRESS)
        yield line.labelled("BETABZ", "eq. 30; EIFF1 59")
    else:
        line = from_the_deck("Tensile strength β_bZ", "BETBZ", c.betbz, STRESS)
        yield line.labelled("BETABZ", "in place of EIFF1 59")

    more = zone.as_ * (c.es / c.eb - 1)
    step = "Area that the steel adds to the section"
    line = worked(step, "{} × ({} / {} − 1)", [zone.as_, c.es, c.eb], more, "mm²")
    yield line.labelled("added area", "eq. 33; EIAR 16")
    step = "Depth of the tension zone, eq. 33"
    formula = "({0} × {1}^2 / 2 + {2} × ({1} − {3})) / ({0} × {1} + {2})"
    line = worked(step, formula, [c.b, c.d, more, c.h], zone.eu, "mm")
    yield line.labelled("D-HXI", "eq. 33; EIAR 16")
    step = "Steel stress before the crack σ_s0, eq. 51"
    formula = "{0} / {1} × {2} × ({3} − {4} + {5}) / {5}"
    line = worked(step, formula, [c.es, c.eb, c.betbz, c.h, c.d, zone.eu], zone.sig0r, STRESS)
    yield line.labelled("SIG0R", "eq. 51; EIAR 26")


def second_crack(
    c: Common, zone: eiar.Zone, spacing: eiar.Spacing, trace: Trace
) -> Iterator[WorkedLine]:
    """The cracking force of the search's last pass, and the length that it finds."""
    last, depth = trace.transfer_passes[-1], spacing.transfer.dw1
    if isclose(depth, eiar.zone_depth(c, zone, last.a1alt)):
        line = read_off("Last guess of the distance", "A1ALT, from the search", [last.a1alt], "mm")
        yield line.labelled("last guess", "EIAR 100")
        line = _effective_depth(c, zone, last.a1alt)
    else:
        step = "Depth of the effective zone d_w"
        line = read_off(step, "kept from an earlier guess", [depth], "mm")
    yield line.labelled("DW1", "Bild 49; EIAR 101-109")
    yield from _cracking_stress(c, zone, depth)

    step = "Length over which bond builds up that force"
    line = read_off(step, "A1, from the search", [spacing.transfer.a1], "mm")
    if spacing.a1 == spacing.transfer.a1:
        yield line.labelled("A1", "EIAR 88-91")
        return
    yield line
    yield from_the_deck("Length without bond, in diameters", "ATC", c.atc)
    numbers = [spacing.transfer.a1, c.atc, c.ds]
    line = worked("With that length, a_1", "{} + {} × {}", numbers, spacing.a1, "mm")
    yield line.labelled("A1", "EIAR 112")


def third_crack(c: Common, zone: eiar.Zone, spacing: eiar.Spacing) -> Iterator[WorkedLine]:
    """The rise in stress that a third crack needs, and the spacing."""
    if spacing.ia > 1:
        bonded = 2 * spacing.transfer.a1 - spacing.a1
        if spacing.a1 == bonded:
            line = worked("Distance to the middle", "{} / 2", [bonded], bonded / 2, "mm")
        else:
            numbers = [spacing.a1, c.atc, c.ds]
            line = worked("Bonded half", "{} / 2 − {} × {}", numbers, bonded / 2, "mm")
        yield line.labelled("midway", "EIAR 117, 123")
        line = _effective_depth(c, zone, bonded / 2)
        yield line.labelled(f"DW{spacing.ia}", "Bild 49; EIAR 122-126")
        yield from _cracking_stress(c, zone, spacing.dw3)
    step, formula, label, source = {
        1: ("Length of the one element a_R", "2 × {}", "AR", "EIAR 202"),
        2: ("Crack spacing a_R, without third cracks", "{}", "AR2", "EIAR 191-193"),
        3: ("Crack spacing a_R, with third cracks", "{} / 2", "AR3", "EIAR 188-189"),
    }[spacing.ia]
    yield worked(step, formula, [spacing.a1], spacing.ar, "mm").labelled(label, source)


def _effective_depth(c: Common, zone: eiar.Zone, distance: float) -> WorkedLine:
    formula = "min(2 × ({} − {}) + {} × 0.57735, {})"
    step = "Depth of the effective zone d_w, which spreads at 30°"
    depth = eiar.zone_depth(c, zone, distance)
    return worked(step, formula, [c.d, c.h, distance, zone.eu], depth, "mm")


def _cracking_stress(c: Common, zone: eiar.Zone, depth: float) -> Iterator[WorkedLine]:
    rise = eiar.cracking_stress(c, zone, depth)
    force, formula = rise * zone.as_, "{0} × {1} × {2} × (1 − {1} / (2 × {3}))"
    yield worked(
        "Cracking force Z_b,u, eq. 36", formula, [c.b, depth, c.betbz, zone.eu], force, "N"
    )
    yield worked("Rise in stress σ_sR, eq. 40", "{} / {}", [force, zone.as_], rise, STRESS)
