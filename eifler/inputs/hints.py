"""What to tell someone who describes a beam in today's terms rather than Eifler's."""

import re
from typing import NamedTuple


class Hint(NamedTuple):
    instead: str  # the input that was probably meant, or "" if there is none
    text: str


_FLANGE = (
    "the method knows only a rectangle of width B, and no flange. B sets the crack spacing, so give"
    " the width of the web; with the flange in compression, the concrete then crushes too early"
)
_COMPRESSION_STEEL = "the method has no compression steel; leave it out"
_LOAD = "the load is no input: it rises until the hinge fails. Q in &STEUERUNG chooses its kind"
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
    "as as1 fe mue mu rho": Hint(
        "na", "give the bars by number and diameter, as NA and DS in &BEWEHRUNG"
    ),
    "h depth height hoehe deff": Hint(
        "d", "give the overall depth as D and the effective depth as HEIGA in &BALKEN"
    ),
    "width breite": Hint("b", "give the width as B in &BALKEN"),
    "c cnom cover deckung d1": Hint(
        "heiga", "give the effective depth as HEIGA in &BALKEN: D less the cover and half a bar"
    ),
    "phi dia diameter durchmesser ø": Hint("ds", "give the bar diameter as DS in &BEWEHRUNG"),
    "bars nbars anzahl": Hint("na", "give the number of bars as NA in &BEWEHRUNG"),
    "n ned nd nx axial": Hint("", "the method has no normal force; NA is the number of bars"),
    "p f g v qk gk qd pu med md ved load last": Hint("", _LOAD),
    "asw sw stirrups buegel": Hint("", "the method has no input for stirrups; leave it out"),
    "name title titel": Hint("", "a deck has no name; write one as a comment, after '!'"),
    "refined format plot trace": Hint("", "this is an option of the command, such as --refined"),
    "l leff span length laenge spannweite": Hint("bl", "give the span as BL in &BALKEN"),
    "b0 bf beff bm bweb hf d0 tf": Hint("", _FLANGE),
    "as2 asc ads fe2 na2 n2 ds2 d2": Hint("", _COMPRESSION_STEEL),
}
BEAM_HINTS = {name: hint for names, hint in _HINTS.items() for name in names.split()}
# Names of ours that stand for something else today, for when they turn up in the wrong group.
OTHER_MEANINGS = {
    "bw": f"a web: {_FLANGE}",
    "e": "a modulus: that is EB for the concrete, and ES for the steel",
    "m": "a moment: that is no input, since the load rises until the hinge fails",
    "q": "a load: its size is no input, since it rises until the hinge fails",
    "d": "the bar diameter: that is DS",
}


def strength_as_ratio(value: float) -> str | None:
    if 1 <= value < 2:
        return "is a ratio, but BETZ is a stress in N/mm2: multiply BET02 by it"
    return None


def modulus_of_steel(value: float) -> str | None:
    if 190_000 <= value <= 210_000:
        return "is the modulus of steel, which is ES; that of concrete is about 30000 N/mm2"
    return None


def for_a_word(word: str) -> str | None:
    """What to write in place of a designation, or of another language's list."""
    if re.fullmatch(r"(?i)L?C ?\d{2,3}([/-]\d{2,3})?|[1-9][0256]/[1-9][0357]", word):
        return f"for a class of concrete, {_HINTS['fck'].text}"
    if re.fullmatch(r"(?i)(B|BSt|S) ?[45]\d0 ?[ABCSM]?", word):
        return "for B500B, give BET02 = 500, BETZ = 540 and EPSU = 0.05"
    if re.fullmatch(r"(?i)\d+ ?[x×øφ⌀] ?\d+", word):
        return "give bars by their number and diameter, as NA and DS"
    if re.fullmatch(r"[\d.]+(:|\.\.\.?|-)[\d.:]+", word):
        return "a range goes in &REIHE, as first, last, step"
    if re.fullmatch(r"[\[({][-+.\d]*[])}]?", word):
        return "a list needs no brackets, and goes in &STUDIE"
    return None


def bars_of_a_mesh(value: float) -> str | None:
    if value > 0 and not value.is_integer():
        mend = "for a mesh, make B a whole number of bar spacings, such as B = 1050 for 7 at 150 mm"
        return f"must be a whole number; {mend}"
    return None
