"""When two capacities are so far apart that one must not stand alone."""

from eifler.hinge.results import Result

FAR_OFF = 0.05  # of the converged capacity


def is_far_from(converged: Result, capacity: float | None) -> bool:
    """Whether both capacities are there, and far apart."""
    new = converged.rotation_capacity
    return capacity is not None and new is not None and abs(capacity - new) > FAR_OFF * new


def is_far_off(of_1982: Result, converged: Result) -> bool:
    """Whether the capacities are far apart, or only one is there, or failure or bars differ."""
    if (of_1982.failure, of_1982.n) != (converged.failure, converged.n):
        return bool(of_1982.failure or converged.failure)
    return is_far_from(converged, of_1982.rotation_capacity)


def needs_a_correction(printed: Result, converged: Result) -> bool:
    """Whether the printed capacity is far off, or the other crack pattern is."""
    other = converged.other_rotation_capacity
    return is_far_off(printed, converged) or is_far_from(converged, other)
