"""Numbers as numpy, pandas and their like wrap them."""

from typing import Any

from eifler.inputs.errors import DeckError


def what_else_it_carries(value: Any) -> str | None:
    """A mask or a unit, if the value has one that unwrapping it would lose."""
    if type(value) in (int, float, str, tuple, list):
        return None
    mask = getattr(value, "mask", None) if hasattr(value, "filled") else None  # numpy.ma
    if mask is not None and mask.any():
        return "a mask"
    kind = getattr(value, "dtype", None)
    # unyt, pint and xarray have units, and astropy a unit. pint can also put them on the type.
    # xarray and numpy.ma may hold such a quantity as their data.
    holders = (value, kind, _data_of(value))
    units = (getattr(each, name, None) for each in holders for name in ("units", "unit"))
    if any(unit is not None for unit in units) or getattr(kind, "kind", "") in ("m", "M"):
        return "a unit"
    return None


def _data_of(value: Any) -> Any:
    try:
        return getattr(value, "data", None)
    except ValueError:  # numpy has no buffer for dates
        return None


def unwrapped(value: Any, is_table: bool = False) -> Any:
    """The value as Python's own number or lists. One that carries more is left as it is."""
    if what_else_it_carries(value):
        return value
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if is_table:
        return value.tolist() if hasattr(value, "tolist") else value
    return value.item() if getattr(value, "size", None) == 1 and hasattr(value, "item") else value


def require_plain(*values: Any) -> None:
    """Raise DeckError if any of these carries a mask or a unit."""
    for value in values:
        if more := what_else_it_carries(value):
            raise DeckError(f"a value carries {more}; give plain numbers, in N and mm")
