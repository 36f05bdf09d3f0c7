"""What a user should know about one beam's result, in ASCII."""

from collections.abc import Iterator

from eifler.hinge.given_spacing import is_given
from eifler.hinge.kernels import Converged, Of1982
from eifler.inputs.beam import TABLES, Beam
from eifler.inputs.errors import in_words
from eifler.inputs.tables import bond_tables_for
from eifler.port import eiff1
from eifler.port.common import Common

LEAST_SHEAR_SPAN = 3.5  # M / (Q h), section 16

TWO_LOADS = "two loads (ABST) are our extension, which the 1982 program lacks"
BARS_ADDED = "the number of bars is raised above NA, to make at least 0.1 % steel (F8)"
TOO_FEW_FOR_1982 = (
    "the beam has under 0.1 % steel, where the 1982 program adds bars (F8). So it has no capacity"
    " of 1982"
)
_WAY_ROUND = "&REIHE NA = first, last, step runs just the numbers that you give"
SERIES_RAISED = f"the loop from NA to NE starts above NA, at 0.1 % steel (F8); {_WAY_ROUND}"
SERIES_ENDED = f"the loop from NA to NE stops short of NE, at 1.3 % steel (F8); {_WAY_ROUND}"
LAST_SIZE_MISSED = "rounding in DS + DDS leaves out DSN itself; raise DSN a little (F8)"
EXTRAPOLATED = (
    "slip or plastic strain goes beyond the bond tables, which are extrapolated (F8). That bond is"
    " a guess"
)
BARS_DO_NOT_FIT = "the bars do not fit the width in one layer, which Eifler did not test"
SIZE_UNTESTED = "the report applies its bond tables only to bars of 8 to 28 mm"
ONE_CRACK = "the beam has only one crack: its steel breaks before the concrete can crack again"
HIGH_SHEAR = (
    "M/(Q h) is below 3.5, the least for which Eifler vouches for his results; distrust this"
    " capacity"
)
STEEL_OUTSIDE_THE_CODE = (
    "Eurocode 2 covers steel of 400 to 600 N/mm2, and BET02 lies outside that; its design value"
    " is given all the same"
)

BISECTED = "EIAR's search for the crack spacing does not end (F2, F12); it is bisected instead"
NO_THIRD_CRACK = "the unbonded lengths beside two cracks overlap, so no third crack forms (F12)"
EITHER_PATTERN = (
    "scatter of the concrete decides whether third cracks form, so either crack pattern may occur;"
    " both capacities are given"
)
UNCONVERGED = "the converged capacity has not settled to 1 %; mind its numerical error"


def on_the_bars(cards: eiff1.Cards, common: Common) -> Iterator[str]:
    """Notes on what EIFF1's loops change in silence, and on bars unlike those tested."""
    ds, n = common.ds, common.n
    if n > cards.na and n == eiff1.first_count(cards, ds, common.h):
        yield SERIES_RAISED if cards.ne > cards.na else BARS_ADDED
    if common.mue < eiff1.MUE_LEAST:
        yield TOO_FEW_FOR_1982
    if common.mue >= eiff1.MUEG and n + eiff1.count_step(cards, ds, common.h) <= cards.ne:
        yield SERIES_ENDED
    if ds < cards.dsn < ds + cards.dds < cards.dsn + 1e-9:
        yield LAST_SIZE_MISSED
    # A clear distance of DS and at least 20 mm, and the least cover at each side.
    if n * ds + (n - 1) * max(ds, 20.0) + 2 * 10.0 > common.b:
        yield BARS_DO_NOT_FIT
    if not 8 <= ds <= 28:
        yield SIZE_UNTESTED


def on_own_bond(beam: Beam, ds: float) -> Iterator[str]:
    """A note where a bar does not get the bond law that the user has given."""
    own = {name.upper() for name, shipped in TABLES.items() if getattr(beam, name) != shipped}
    taken = bond_tables_for(ds)
    ours = [name for name in taken if name not in own]
    size = "over 12 mm" if "TD" in taken else "at most 12 mm"
    if ours and not own.isdisjoint(("VA", "E")):
        yield (
            f"VA and E hold for all four bond tables. This bar is {size} thick, so it reads our"
            f" {in_words(ours)} at your slips or strains"
        )
    elif own.isdisjoint(taken) and not own.isdisjoint(("TB", "TC", "TD", "TE")):
        yield f"this bar takes {in_words(ours)}, which are ours, since it is {size} thick"


def on_the_load(common: Common) -> Iterator[str]:
    """Notes on the shear. Under one load or two, M / Q is the distance from support to load."""
    if common.q and common.bl / 2 < LEAST_SHEAR_SPAN * common.h:
        yield HIGH_SHEAR


def on_eurocode(common: Common, allowed: float | None) -> Iterator[str]:
    if allowed is not None and not 400 <= common.bet02 <= 600:  # EN 1992-1-1, 3.2.2 (3)
        yield STEEL_OUTSIDE_THE_CODE


def on_1982(found: Of1982) -> Iterator[str]:
    if found.working.spacing.ia == 1:
        yield ONE_CRACK
    if found.extrapolated:
        yield EXTRAPOLATED


def on_converged(refined: Converged) -> Iterator[str]:
    points = refined.working.points
    if refined.working.spacing.ia == 1:
        yield ONE_CRACK
    elif refined.margin == 0 and not is_given(refined.working.spacing):
        yield NO_THIRD_CRACK
    if refined.other_spacing:
        yield EITHER_PATTERN
    if refined.extrapolated:
        yield EXTRAPOLATED
    if refined.error > 0.01 * (points[-1].tetag if points else 0.0):
        yield UNCONVERGED
