"""What to tell someone who describes a beam in today's terms rather than Eifler's."""

import re
from functools import partial
from typing import NamedTuple


class Hint(NamedTuple):
    instead: str  # the input that was probably meant, or "" if there is none
    wording: str  # with {} where a deck's group is named
    group: str = ""

    @property
    def text(self) -> str:
        return self.wording.format(f" in &{self.group}")

    @property
    def for_a_table(self) -> str:
        """The text without the group, which a table does not have."""
        return self.wording.format("")


_FLANGE = "the method knows only a rectangle of width B, and has no sound input for a flange"
MIXED_BARS = "for bottom bars of two sizes, give as many bars of one size, with the same area"
_SECOND_BARS = f"the method has no compression steel, so leave that out; but {MIXED_BARS}"
_LOAD = "the load is no input: it rises until the hinge fails. Q{} chooses its kind"
_CUBE = "give BETAW{}, a mean cube strength: about"
_balken = partial(Hint, group="BALKEN")
_beton = partial(Hint, group="BETON")
_bewehrung = partial(Hint, group="BEWEHRUNG")
_HINTS = {
    "fck": _beton("betaw", f"{_CUBE} 1.2 (FCK + 8), so 45.6 for C30/37"),
    "fcm fc": _beton("betaw", f"{_CUBE} 1.2 FCM, so 45.6 for C30/37"),
    "fcube fckcube fcu": _beton(
        "betaw", f"{_CUBE} the class's cube strength + 9.6, so 45.6 for C30/37"
    ),
    "fyk fy": _bewehrung("bet02", "give the yield or proof stress as BET02{}"),
    "ftk ft fu fuk": _bewehrung("betz", "give the tensile strength of the steel as BETZ{}"),
    "agt epsuk": _bewehrung(
        "epsu", "give the strain at BETZ as EPSU{}, as a pure number: 0.05 for 5 %"
    ),
    "ecm ec": _beton("eb", "give the modulus of the concrete as EB{}"),
    "fctm fct": Hint(
        "betbz", "leave it out: Eifler computes a lower, effective strength, which BETBZ replaces"
    ),
    "as as1 fe mue mu rho": _bewehrung(
        "na", "give the bars by number and diameter, as NA and DS{}"
    ),
    "h depth height hoehe deff": _balken(
        "d", "give the overall depth as D and the effective depth as HEIGA{}"
    ),
    "width breite": _balken("b", "give the width as B{}"),
    "c cnom cover deckung d1": _balken(
        "heiga", "give the effective depth as HEIGA{}: D less the cover and half a bar"
    ),
    "phi dia diameter durchmesser ø": _bewehrung("ds", "give the bar diameter as DS{}"),
    "bars nbars anzahl": _bewehrung("na", "give the number of bars as NA{}"),
    "n ned nd nx axial": Hint("", "the method has no normal force; NA is the number of bars"),
    "p f g v qk gk qd pu med md ved load last": Hint("", _LOAD, "STEUERUNG"),
    "asw sw stirrups buegel": Hint(
        "", "stirrups are no input; the method presumes 10 mm at 200 mm"
    ),
    "name title titel": Hint("", "a deck has no name; write one as a comment, after '!'"),
    "refined format plot trace": Hint("", "this is no input, but an option of the command"),
    "l leff span length laenge spannweite": _balken("bl", "give the span as BL{}"),
    "b0 bf beff bm bweb hf d0 tf": Hint("", _FLANGE),
    "as2 asc ads fe2 na2 n2 ds2 d2": Hint("", _SECOND_BARS),
}
TODAYS_NAMES = {name: hint for names, hint in _HINTS.items() for name in names.split()}
# Names from the report that are no inputs. In a table they are columns like any other.
_FROM_THE_REPORT = {
    "ew": _beton("bw", "the cube strengths of Tafel 7 are BW{}, as the listing spells it"),
    "ar": Hint("arein", "AR is a result; give a crack spacing of your own as AREIN{}", "VERBUND"),
}
BEAM_HINTS = TODAYS_NAMES | _FROM_THE_REPORT
# Names of ours that stand for something else today, for when they turn up in the wrong group.
OTHER_MEANINGS = {
    "bw": f"a web: {_FLANGE}",
    "e": "a modulus: that is EB for the concrete, and ES for the steel",
    "m": "a moment: that is no input, since the load rises until the hinge fails",
    "q": "a load: its size is no input, since it rises until the hinge fails",
    "d": "the bar diameter: that is DS",
}


def hint_for_a_column(name: str) -> Hint | None:
    """The hint for a table's heading, if that is one of today's names."""
    return TODAYS_NAMES.get(name.replace("_", ""))


def strength_as_ratio(value: float) -> str | None:
    if 1 <= value < 2:
        return "is a ratio, but BETZ is a stress in N/mm2: multiply BET02 by it"
    return None


def modulus_of_steel(value: float) -> str | None:
    if 190_000 <= value <= 210_000:
        return "is the modulus of steel, which is ES; that of concrete is about 30000 N/mm2"
    return None


def for_a_word(word: str) -> Hint | None:
    """What to write in place of a designation, or of another language's list."""
    if re.fullmatch(r"(?i)L?C ?\d{2,3}([/-]\d{2,3})?|[1-9][0256]/[1-9][0357]", word):
        return _beton("betaw", f"for a class of concrete, {_HINTS['fck'].wording}")
    if re.fullmatch(r"(?i)(B|BSt|S) ?[45]\d0 ?[ABCSM]?", word):
        return Hint("bet02", "for B500B, give BET02 = 500, BETZ = 540 and EPSU = 0.05")
    if re.fullmatch(r"(?i)\d+ ?[x×øφ⌀] ?\d+", word):
        return Hint("na", "give bars by their number and diameter, as NA and DS")
    if re.fullmatch(r"[\d.]+(:|\.\.\.?|-)[\d.:]+", word):
        return Hint("", "a range goes{}, as first, last, step", "REIHE")
    if re.fullmatch(r"[\[({][-+.\d]*[])}]?", word):
        return Hint("", "a list needs no brackets, and goes{}", "STUDIE")
    return None


def bars_of_a_mesh(value: float) -> str | None:
    if value > 0 and not value.is_integer():
        mend = "for a mesh, make B a whole number of bar spacings, such as B = 1050 for 7 at 150 mm"
        return f"must be a whole number; {mend}"
    return None
