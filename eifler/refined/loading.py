"""Load an element from near zero until it fails (section 12.3).

At failure h_x belongs to the steel stress of that very moment. So in place of the listing's passes
over h_x, each load is tested with its own h_x, and the first that fails is found as a root.
"""

from math import exp, log, sqrt
from typing import NamedTuple

from eifler.port.common import Common, NotComputed
from eifler.port.eitet import CONE_STRAIN, SUMMED_FROM
from eifler.refined.bar import TOO_ABRUPT
from eifler.refined.concrete import crushing_elongation
from eifler.refined.element import Element, State, state_under
from eifler.refined.search import root

STRIDE = 0.2  # of the proof stress: the most that the stress in the crack moves in one step
CHORD_SHARE = 8.0  # a chord between two states may err by this many times a march's tolerance
LEAST_BEND = 0.006  # stray / chord², assumed even where none shows: a long chord can hide an S
LEAST_STEP = 1e-7
MOST_TRIALS = 3000
TINY = 1e-300  # mm; keeps the logarithm of no elongation finite


class Response(NamedTuple):
    """What an element does up to its failure."""

    states: list[State]  # by rising load; the last lies beyond failure
    failure: State
    steel_breaks: bool


def load_to_failure(beam: Common, spacing: float, tolerance: float) -> Response:
    """Raise the load in steps short enough that the states can be interpolated."""
    element = Element(beam, spacing / 2.0, spacing / 2.0, tolerance)
    states, step = [state_under(element, -1.0)], 1.0
    if _overload(element, states[0]) >= 0.0:  # so much steel that no stress can be balanced
        return Response(states, states[0], False)
    for _ in range(MOST_TRIALS):
        last = states[-1]
        element = Element(beam, element.crack, last.bond_ends, tolerance)
        state = _next_state(element, last, last.load + step)
        coarseness = _coarseness(beam, states, state, CHORD_SHARE * tolerance)
        if coarseness > 1.0 and step > LEAST_STEP:
            step = (state.load - last.load) * max(0.8 / coarseness, 0.2)
            continue
        step = max(step * 0.8 / min(max(coarseness, 0.4), 1.0), LEAST_STEP)
        excess = _overload(element, state)
        if excess >= 0.0:
            sound = (last.load, _overload(element, last))
            load = root(_overload_under, element, sound, (state.load, excess), tolerance / beam.m)
            failure = state_under(element, load)
            states.append(failure)
            states.append(state)
            return Response(
                states, failure, _rupture(element, failure) >= _crushing(element, failure)
            )
        states.append(state)
    raise NotComputed(TOO_ABRUPT)


def elongations(states: list[State], stress: float) -> tuple[float, float]:
    """The whole elongation and its plastic part, when the crack first reaches this stress, mm."""
    before, after = bracket(states, stress)
    if not before.stress < stress <= after.stress:
        return after.elongation, after.plastic_elongation
    share = log(stress / before.stress) / log(after.stress / before.stress)
    plastic = exp(_log(before) + share * (_log(after) - _log(before)))
    low = before.elongation - before.plastic_elongation
    high = after.elongation - after.plastic_elongation
    return plastic + low + share * (high - low), plastic


def bracket(states: list[State], stress: float) -> tuple[State, State]:
    """The two states between which the stress in the crack first reaches this value."""
    before = states[0]
    for state in states:
        if state.stress >= stress:
            return before, state
        before = state
    return before, before


def _log(state: State) -> float:
    return log(state.plastic_elongation + TINY)


def _next_state(element: Element, last: State, load: float) -> State:
    """The state under this load, or under a lower one at which the cone stops growing.

    Lost bond stays lost. The cone grows away from the crack until the strain at its tip reaches
    the limit; a step across that moment would miss the last of its growth.
    """
    state = state_under(element, load)
    if not (last.cone_strain < CONE_STRAIN <= state.cone_strain and state.cone < last.bond_ends):
        return state
    below = (last.load, last.cone_strain / CONE_STRAIN - 1.0)
    above = (load, state.cone_strain / CONE_STRAIN - 1.0)
    load = root(_cone_excess, element, below, above, element.tolerance)
    tip = state_under(element, load).cone
    _, stress, whole, plastic, _, _, _ = state_under(
        Element(element.beam, element.crack, tip, element.tolerance), load
    )
    return State(load, stress, whole, plastic, tip, CONE_STRAIN, tip)


def _cone_excess(load: float, element: Element) -> float:
    return state_under(element, load).cone_strain / CONE_STRAIN - 1.0


def _coarseness(beam: Common, states: list[State], state: State, tolerance: float) -> float:
    """The step to this state over the longest that is allowed."""
    last = states[-1]
    stride = abs(state.stress - last.stress) / (STRIDE * beam.bet02)
    if len(states) < 2 or max(state.stress, last.stress) < SUMMED_FROM * beam.bet02:
        return stride
    # Plastic elongation against plastic strain in the crack is nearly straight on log scales.
    # The bend between the last two chords tells how far the new one strays from the curve.
    x1, y1 = beam.m * log(last.stress / states[-2].stress), _log(last) - _log(states[-2])
    x2, y2 = beam.m * log(state.stress / last.stress), _log(state) - _log(last)
    old, new = _length(x1, y1), _length(x2, y2)
    if old == 0.0 or new == 0.0:
        return stride
    bend = _length(x2 / new - x1 / old, y2 / new - y1 / old)
    stray = new * new * max(bend / (4.0 * (old + new)), LEAST_BEND)
    matters = min(10.0 * state.plastic_elongation / state.elongation, 1.0)
    return max(stride, sqrt(stray * matters / tolerance))


def _length(x: float, y: float) -> float:
    """The length of a vector. math.hypot's last digit differs in compiled code."""
    return sqrt(x * x + y * y)


def _rupture(element: Element, state: State) -> float:
    return state.stress / element.beam.betz - 1.0


def _crushing(element: Element, state: State) -> float:
    allowed = crushing_elongation(element.beam, 2.0 * element.crack, state.stress)
    return (state.elongation - allowed) / (state.elongation + abs(allowed) + TINY)


def _overload(element: Element, state: State) -> float:
    """How far the element is beyond failure of either kind; negative while it holds."""
    return max(_rupture(element, state), _crushing(element, state))


def _overload_under(load: float, element: Element) -> float:
    return _overload(element, state_under(element, load))
