"""The beam's inputs and its cracks, line by line: the lesson's section 2."""

from collections.abc import Iterator
from math import isclose

from eifler.classroom.by_hand import WorkedLine, from_the_deck, read_off, worked
from eifler.inputs.beam import Beam
from eifler.port import eiar
from eifler.port.common import Common
from eifler.port.trace import Trace

STRESS = "N/mm²"


def inputs(beam: Beam, c: Common) -> Iterator[WorkedLine]:
    """All the inputs that the later lines use."""
    yield from_the_deck("Width b", "B", c.b, "mm")
    yield from_the_deck("Overall depth d", "D", c.d, "mm")
    yield from_the_deck("Span l", "BL", c.bl, "mm")
    yield read_off("Number of bars N", "given", [c.n])
    yield read_off("Bar diameter d_s", "given", [c.ds], "mm")
    if beam.heiga:
        yield from_the_deck("Effective depth h", "HEIGA", c.h, "mm")
    else:
        cover = round(c.d - c.h - c.ds / 2)
        yield read_off("Cover of these bars", "from DIN 1045", [cover], "mm")
        yield worked("Effective depth h", "{} − {} − {} / 2", [c.d, cover, c.ds], c.h, "mm")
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
    yield worked("Steel area A_s", "{} × 3.14159 × {}^2 / 4", [c.n, c.ds], zone.as_, "mm²")
    if beam.betbz is None:
        formula = "0.27 × (2.4 + 0.026 × {0}) / (1 + 0.04 × {0}) × {1}^0.667"
        yield worked("Tensile strength β_bZ, eq. 30", formula, [c.d, c.betaw], c.betbz, STRESS)
    else:
        yield from_the_deck("Tensile strength β_bZ", "BETBZ", c.betbz, STRESS)
    more = zone.as_ * (c.es / c.eb - 1)
    step = "Area that the steel adds to the section"
    yield worked(step, "{} × ({} / {} − 1)", [zone.as_, c.es, c.eb], more, "mm²")
    formula = "({0} × {1}^2 / 2 + {2} × ({1} − {3})) / ({0} × {1} + {2})"
    yield worked("Depth of the tension zone, eq. 33", formula, [c.b, c.d, more, c.h], zone.eu, "mm")
    step, formula = (
        "Steel stress before the crack σ_s0, eq. 51",
        "{0} / {1} × {2} × ({3} − {4} + {5}) / {5}",
    )
    yield worked(step, formula, [c.es, c.eb, c.betbz, c.h, c.d, zone.eu], zone.sig0r, STRESS)


def second_crack(
    c: Common, zone: eiar.Zone, spacing: eiar.Spacing, trace: Trace
) -> Iterator[WorkedLine]:
    """The cracking force of the search's last pass, and the length that it finds."""
    last, depth = trace.transfer_passes[-1], spacing.transfer.dw1
    if isclose(depth, eiar.zone_depth(c, zone, last.a1alt)):
        yield read_off("Last guess of the distance", "A1ALT, from the search", [last.a1alt], "mm")
        yield _effective_depth(c, zone, last.a1alt)
    else:
        yield read_off(
            "Depth of the effective zone d_w", "kept from an earlier guess", [depth], "mm"
        )
    yield from _cracking_stress(c, zone, depth)
    step = "Length over which bond builds up that force"
    yield read_off(step, "A1, from the search", [spacing.transfer.a1], "mm")
    if spacing.a1 != spacing.transfer.a1:
        yield from_the_deck("Length without bond, in diameters", "ATC", c.atc)
        numbers = [spacing.transfer.a1, c.atc, c.ds]
        yield worked("With that length, a_1", "{} + {} × {}", numbers, spacing.a1, "mm")


def third_crack(c: Common, zone: eiar.Zone, spacing: eiar.Spacing) -> Iterator[WorkedLine]:
    """The rise in stress that a third crack needs, and the spacing."""
    if spacing.ia > 1:
        bonded = 2 * spacing.transfer.a1 - spacing.a1
        if spacing.a1 == bonded:
            yield worked("Distance to the middle", "{} / 2", [bonded], bonded / 2, "mm")
        else:
            numbers = [spacing.a1, c.atc, c.ds]
            yield worked("Bonded half", "{} / 2 − {} × {}", numbers, bonded / 2, "mm")
        yield _effective_depth(c, zone, bonded / 2)
        yield from _cracking_stress(c, zone, spacing.dw3)
    step, formula = {
        1: ("Length of the one element a_R", "2 × {}"),
        2: ("Crack spacing a_R, without third cracks", "{}"),
        3: ("Crack spacing a_R, with third cracks", "{} / 2"),
    }[spacing.ia]
    yield worked(step, formula, [spacing.a1], spacing.ar, "mm")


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
