"""How values get into compiled code and out again. Their annotations say what they hold."""

from dataclasses import fields, is_dataclass
from functools import cache, partial
from operator import attrgetter
from struct import Struct
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from eifler.port.common import BondTable, Common, StrainTable

# A beam goes in as one record, which compiled code passes on by its address.
BOND = np.dtype([("va", "f8", 23), ("e", "f8", 5), ("ta", "f8", (23, 5))])
STRAIN = np.dtype([("ro", "f8", 9), ("bw", "f8", 3), ("en", "f8", (9, 3))])
CODES = {float: "d", int: "q"}
NUMBERS = {each.name: CODES[each.type] for each in fields(Common) if each.type in CODES}
TABLES = {
    each.name: BOND if each.type is BondTable else STRAIN
    for each in fields(Common)
    if is_dataclass(each.type)
}
BEAM = np.dtype([*NUMBERS.items(), *TABLES.items()], align=True)

_pack, _numbers_of = Struct("".join(NUMBERS.values())).pack, attrgetter(*NUMBERS)
_tables_of = attrgetter(*TABLES)
_packed: dict[int, tuple[object, bytes]] = {}  # by id, since hashing a table takes too long


def as_record(beam: Common) -> Any:
    data = bytearray().join([_pack(*_numbers_of(beam)), *map(_table_bytes, _tables_of(beam))])
    return np.frombuffer(data, BEAM)[0]


def _table_bytes(table: BondTable | StrainTable) -> bytes:
    known = _packed.get(id(table))
    if known is None:
        if len(_packed) > 64:
            _packed.clear()
        parts = (np.array(getattr(table, each.name), "f8").tobytes() for each in fields(table))
        known = _packed[id(table)] = table, b"".join(parts)  # the table keeps its id taken
    return known[1]


def example(kind: Any) -> Any:
    """A value of this kind, from which numba can tell the type."""
    if get_origin(kind) is tuple:
        return tuple(map(example, get_args(kind)))
    return kind._make(map(example, _parts(kind))) if _is_named(kind) else kind()


@cache
def builder(kind: Any) -> Any:
    """What makes a value of this kind from the bare tuples of compiled code; None for a number."""
    if isinstance(kind, UnionType):
        some = builder(get_args(kind)[0])
        return some and (lambda value: value and some(value))
    if Ellipsis in get_args(kind):
        each = builder(get_args(kind)[0])
        return (lambda values: tuple(map(each, values))) if each else tuple
    if not _is_named(kind) and get_origin(kind) is not tuple:
        return None
    make = partial(tuple.__new__, kind if _is_named(kind) else tuple)
    parts = [builder(part) for part in _parts(kind)]
    nested = [(place, part) for place, part in enumerate(parts) if part]

    def build(values: tuple[Any, ...]) -> Any:
        built = list(values)
        for place, part in nested:
            built[place] = part(values[place])
        return make(built)

    return build if nested else make


def _is_named(kind: Any) -> bool:
    return hasattr(kind, "_fields")


def _parts(kind: Any) -> tuple[Any, ...]:
    return tuple(get_type_hints(kind).values()) if _is_named(kind) else get_args(kind)
