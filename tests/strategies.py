"""Hypothesis strategies over the whole range that the checks admit."""

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from eifler import Beam, DeckError
from eifler.inputs.beam import TABLES
from eifler.inputs.declare import specs


def number(spec):
    """Anywhere in the declared range, but more often near the usual value."""
    if spec.whole:
        return st.integers(int(spec.low), int(min(spec.high, 40)))
    usual = spec.example or spec.default or spec.high / 10
    low, high = sorted((usual / 2, usual * 2))
    near = st.floats(max(low, spec.low), min(high, spec.high))
    return st.one_of(near, near, st.floats(spec.low, spec.high))


def keywords(kind):
    scalars = {name: spec for name, spec in specs(kind).items() if not spec.shape}
    needed = {n: number(s) for n, s in scalars.items() if s.required or n in kind.one_of}
    return st.fixed_dictionaries(
        needed, optional={n: number(s) for n, s in scalars.items() if n not in needed}
    )


@st.composite
def damaged(draw, name):
    """A shipped table with one entry, one row or all of it tiny, huge or anything between."""
    spec, table = specs(Beam)[name], np.array(TABLES[name])
    edges = st.sampled_from([0, 5e-324, 1e-310, 1e-160, 1e-9, 20.1, spec.high])
    value = draw(edges | st.floats(0, min(spec.high, 25)))
    if len(spec.shape) == 1:  # an axis has to go on rising
        if draw(st.booleans()):
            return table * (value / table[-1])
        place = draw(st.sampled_from([0, 1, -1]))
        table[place] = value
        return table
    row, column = (draw(st.integers(0, size - 1)) for size in spec.shape)
    table[draw(st.sampled_from([(row, column), (row, column), row, (..., column), ...]))] = value
    return table


@st.composite
def any_beam(draw):
    values = draw(keywords(Beam))
    for name in ("dsn", "ne"):
        values.pop(name, None)
    values["betz"] = min(values["bet02"] * draw(st.floats(1.001, 1.6)), 2500)
    if "m" in values:
        del values["epsu"]
    apart = draw(st.sampled_from([0, 0, 0, 0.3]))
    values["abst"] = values["bl"] * apart if values.get("q") else 0
    if "heiga" in values:
        values["heiga"] = values["d"] * draw(st.floats(0.3, 0.999))
    if draw(st.booleans()):
        name = draw(st.sampled_from(list(TABLES)))
        values[name] = draw(damaged(name))
    try:
        return Beam(**values)
    except DeckError:
        assume(False)
