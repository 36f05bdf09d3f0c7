"""When a result of 1982 is so far off that the converged one must stand beside it."""

from eifler.hinge.results import Result

FAR_OFF = 0.05  # of the converged capacity


def capacity_if_far_off(converged: Result) -> float | None:
    """The capacity of 1982, if both methods have one and they are far apart."""
    old, new = converged.rotation_capacity_1982, converged.rotation_capacity
    if old is None or new is None or abs(old - new) <= FAR_OFF * new:
        return None
    return old


def is_far_off(of_1982: Result, converged: Result) -> bool:
    """Whether the capacities are far apart, or only one is there, or failure or bars differ."""
    if (of_1982.failure, of_1982.n) != (converged.failure, converged.n):
        return bool(of_1982.failure or converged.failure)
    return capacity_if_far_off(converged) is not None
