"""FORTRAN's F format, rounded as gfortran rounds it."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal

_EXACT = Context(prec=800)  # holds every digit of any double


def fixed(value: float, width: int, decimals: int, scale: int = 0) -> str:
    """The value in the format <scale>PF<width>.<decimals>.

    A number too wide for the field widens it, where FORTRAN prints asterisks (F6).
    """
    if scale:
        text = _scaled(value, decimals, scale).rjust(width)
    else:
        text = "%#*.*f" % (width, decimals, value)  # noqa: UP031 (quicker than an f-string)
    if len(text) == width + 1 and decimals and text.startswith(("0.", "-0.")):
        return text.replace("0.", ".", 1)
    return text


def _scaled(value: float, decimals: int, scale: int) -> str:
    """The scale factor moves the decimal point. Multiplying rounds, which matters near a tie."""
    near = value * 10.0**scale
    if abs(near) < 1e6 and abs(near * 10.0**decimals % 1.0 - 0.5) > 1e-3:
        return f"{near:.{decimals}f}"
    moved = Decimal(value).scaleb(scale, _EXACT)
    ties = ROUND_HALF_UP if scale < 0 and abs(moved) >= 10 else ROUND_HALF_EVEN
    return f"{moved.quantize(Decimal(f'1e-{decimals}'), ties, _EXACT):f}"
