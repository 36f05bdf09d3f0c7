"""Other units that people use for our inputs, with the factor that turns each into ours."""

import re
import unicodedata
from functools import lru_cache
from math import pi

from eifler.inputs.declare import AREA, MM, MOMENT, NUMBER, RAD, STRAIN, STRESS

# A value out of range may be in one of these by mistake.
SLIPS = {
    MM: {"m": 1e3, "cm": 10.0},
    AREA: {"m2": 1e6, "cm2": 100.0},
    STRESS: {"kN/mm2": 1e3, "kN/cm2": 10.0, "kp/cm2": 0.0980665, "kN/m2": 1e-3, "N/m2": 1e-6},
    STRAIN: {"per mille": 1e-3, "per cent": 1e-2},
    "N": {"kN": 1e3},
    MOMENT: {"kNm": 1e6},
    RAD: {"mrad": 1e-3, "deg": pi / 180},
}
_POUND = 4.4482216152605  # N
# A table may state these as well.
_STATED = {
    MM: {"dm": 100.0, "in": 25.4, "ft": 304.8},
    STRESS: {"MPa": 1.0, "MN/m2": 1.0, "GPa": 1e3, "psi": 0.006894757, "ksi": 6.894757}
    | dict.fromkeys(("kgf/cm2", "kg/cm2"), 0.0980665)
    | dict.fromkeys(("kp/mm2", "kgf/mm2", "kg/mm2"), 9.80665),
    STRAIN: {"1": 1.0, "m/m": 1.0, "%": 1e-2, "‰": 1e-3, "mm/m": 1e-3},
    MOMENT: {"Nm": 1e3, "kNcm": 1e4, "MNm": 1e9, "kpm": 9806.65, "Mpm": 9.80665e6}
    | {"lb-in": _POUND * 25.4, "lb-ft": _POUND * 304.8}
    | {"kip-in": _POUND * 25_400, "kip-ft": _POUND * 304_800},
    RAD: {"°": pi / 180},
    NUMBER: dict.fromkeys(("1", "pcs", "no", "nos", "St", "Stk", "Stck", "Stück", "Anzahl"), 1.0),
}
_SPELT_OUT = {
    "mm": "millimet(er|re)s?",
    "cm": "[cz]entimet(er|re)s?",
    "m": "met(er|re)s?",
    "in": "inch(es)?|zoll",
    "ft": "feet|foot",
    "lbin": "lb[fs]in|inlb[fs]?",
    "lbft": "lb[fs]ft|ftlb[fs]?",
    "kipin": "kipsin|inkips?",
    "kipft": "kipsft|ftkips?|kft",
    "deg": "degrees?|grad",
    "rad": "radians?",
    "%": "percent|prozent",
    "‰": "permil(le)?|promille",
}


@lru_cache(maxsize=1024)
def _plain(unit: str) -> str:
    """The unit's symbol in lower case, without blanks, brackets or signs of multiplication."""
    text = re.sub(r"[-\s·⋅*^.()\[\]]", "", unicodedata.normalize("NFKC", unit).lower())
    return next((short for short, long in _SPELT_OUT.items() if re.fullmatch(long, text)), text)


def _factors_to(ours: str) -> dict[str, float]:
    known = {ours: 1.0} | SLIPS.get(ours, {}) | _STATED.get(ours, {})
    return {_plain(unit): factor for unit, factor in known.items()}


# Only those of a table's columns, so that a note such as "N" or "m2" is taken for no unit.
_UNITS_OF_COLUMNS = {unit for ours in _STATED for unit in _factors_to(ours)} - {"", "1"}


def states_no_unit(text: str) -> bool:
    return _plain(text) in ("", "–", "—", "−")


def is_unit(text: str) -> bool:
    return _plain(text) in _UNITS_OF_COLUMNS


@lru_cache(maxsize=1024)
def factor_to(ours: str, unit: str) -> float | None:
    """The factor from this unit to ours; None if we know no such unit of that kind."""
    return _factors_to(ours).get(_plain(unit))
