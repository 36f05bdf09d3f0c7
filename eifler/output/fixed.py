"""FORTRAN's F format, rounded as gfortran rounds it."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal

_EXACT = Context(prec=800)  # holds every digit of any double


def fixed(value: float, width: int, decimals: int, scale: int = 0) -> str:
    """The value in the format <scale>PF<width>.<decimals>.

    A number too wide for the field widens it, where FORTRAN prints asterisks (F6).
    """
    if scale == 0:
        text = f"{value:#.{decimals}f}"
    else:
        # The scale factor moves the decimal point; multiplying would round a second time.
        moved = Decimal(value).scaleb(scale, _EXACT)
        ties = ROUND_HALF_UP if scale < 0 and abs(moved) >= 10 else ROUND_HALF_EVEN
        text = f"{moved.quantize(Decimal(f'1e-{decimals}'), ties, _EXACT):f}"
    if len(text) == width + 1 and decimals and text.startswith(("0.", "-0.")):
        text = text.replace("0.", ".", 1)
    return text.rjust(width)
