"""What to tell someone who describes a beam in today's terms rather than Eifler's."""

from typing import NamedTuple


class Hint(NamedTuple):
    instead: str  # the input that was probably meant, or "" if there is none
    text: str


_FLANGE = (
    "the method knows only a rectangle of width B, and no flange. B sets the crack spacing, so give"
    " the width of the web; with the flange in compression, the concrete then crushes too early"
)
_COMPRESSION_STEEL = "the method has no compression steel; leave it out"
_CUBE = "give BETAW in &BETON, a mean cube strength: about"
_HINTS = {
    "fck": Hint("betaw", f"{_CUBE} 1.2 (FCK + 8), so 45.6 for C30/37"),
    "fcm fc": Hint("betaw", f"{_CUBE} 1.2 FCM, so 45.6 for C30/37"),
    "fcube fckcube fcu": Hint(
        "betaw", f"{_CUBE} the class's cube strength + 9.6, so 45.6 for C30/37"
    ),
    "fyk fy": Hint("bet02", "give the yield or proof stress as BET02 in &BEWEHRUNG"),
    "ftk ft fu fuk": Hint("betz", "give the tensile strength of the steel as BETZ in &BEWEHRUNG"),
    "agt epsuk": Hint(
        "epsu", "give the strain at BETZ as EPSU in &BEWEHRUNG, as a pure number: 0.05 for 5 %"
    ),
    "ecm ec": Hint("eb", "give the modulus of the concrete as EB in &BETON"),
    "fctm fct": Hint(
        "betbz", "leave it out: Eifler computes a lower, effective strength, which BETBZ replaces"
    ),
    "as as1": Hint("na", "give the bars by number and diameter, as NA and DS in &BEWEHRUNG"),
    "h": Hint("d", "give the overall depth as D and the effective depth as HEIGA in &BALKEN"),
    "l": Hint("bl", "give the span as BL in &BALKEN"),
    "b0 bf beff bm bweb hf d0 tf": Hint("", _FLANGE),
    "as2 asc ads fe2 na2 n2 ds2 d2": Hint("", _COMPRESSION_STEEL),
}
BEAM_HINTS = {name: hint for names, hint in _HINTS.items() for name in names.split()}


def strength_as_ratio(value: float) -> str | None:
    if 1 <= value < 2:
        return "is a ratio, but BETZ is a stress in N/mm2: multiply BET02 by it"
    return None


def bars_of_a_mesh(value: float) -> str | None:
    if value > 0 and not value.is_integer():
        mend = "for a mesh, make B a whole number of bar spacings, such as B = 1050 for 7 at 150 mm"
        return f"must be a whole number; {mend}"
    return None
