"""FORTRAN's F and I formats, rounded as gfortran rounds them."""

import re
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal

_EXACT = Context(prec=800)  # holds every digit of any double
_FIELD = re.compile(r"\{(?:(?P<scale>-?\d)P)?(?P<kind>[FI])(?P<width>\d+)(?:\.(?P<decimals>\d))?\}")


class FortranFormat:
    """Text with fields as in a FORMAT: {I3}, {F7.1}, or {-6PF7.1} for the value times 10^-6.

    Calling it fills them in. Python's % does that in one go, and agrees with `fixed` unless a
    number is too wide or a scaled one lies near a tie.
    """

    def __init__(self, text: str) -> None:
        fields = list(_FIELD.finditer(text))
        self._text = _FIELD.sub("{}", text)
        self._fields = [
            (f["kind"], int(f["width"]), int(f["decimals"] or 0), int(f["scale"] or 0))
            for f in fields
        ]
        self._scaled = [(i, 10.0**s, 10.0**d) for i, (_, _, d, s) in enumerate(self._fields) if s]
        codes = [f"%{w}d" if kind == "I" else f"%#{w}.{d}f" for kind, w, d, _ in self._fields]
        self._codes = self._text.replace("%", "%%").format(*codes)
        self._length = len(self._codes % tuple(0 for _ in fields))

    def __call__(self, *values: float) -> str:
        numbers = list(values)
        for place, factor, shift in self._scaled:
            numbers[place] *= factor
            if _near_a_tie(numbers[place] * shift):
                return self._field_by_field(values)
        text = self._codes % tuple(numbers)
        return text if len(text) == self._length else self._field_by_field(values)

    def _field_by_field(self, values: tuple[float, ...]) -> str:
        texts = [
            f"{value:{width}d}" if kind == "I" else fixed(value, width, decimals, scale)
            for value, (kind, width, decimals, scale) in zip(values, self._fields, strict=True)
        ]
        return self._text.format(*texts)


def fixed(value: float, width: int, decimals: int, scale: int = 0) -> str:
    """The value in the format <scale>PF<width>.<decimals>.

    A number too wide for the field widens it, where FORTRAN prints asterisks (F6).
    """
    if scale:
        text = _scaled(value, decimals, scale).rjust(width)
    else:
        text = f"{value:#{width}.{decimals}f}"
    if len(text) == width + 1 and decimals and text.startswith(("0.", "-0.")):
        return text.replace("0.", ".", 1)
    return text


def _near_a_tie(digits: float) -> bool:
    """Whether the rounding of a scale factor could decide the last printed digit."""
    return not (-1e9 < digits < 1e9 and 0.001 < (digits + 0.5) % 1.0 < 0.999)


def _scaled(value: float, decimals: int, scale: int) -> str:
    """The value times 10^scale, with so many decimals."""
    if not _near_a_tie(value * 10.0**scale * 10.0**decimals):
        return f"{value * 10.0**scale:.{decimals}f}"
    moved = Decimal(value).scaleb(scale, _EXACT)
    ties = ROUND_HALF_UP if scale < 0 and abs(moved) >= 10 else ROUND_HALF_EVEN
    return f"{moved.quantize(Decimal(f'1e-{decimals}'), ties, _EXACT):f}"
