"""The two methods. runs/request.py chooses between them."""

from enum import StrEnum


class Method(StrEnum):
    """How a beam is computed. Each value is the one in CSV and JSON."""

    OF_1982 = "1982"  # the digits of Eifler's program, faults included
    CONVERGED = "refined"  # the same model, without his coarse steps

    def __repr__(self) -> str:
        return repr(self.value)

    @property
    def in_words(self) -> str:
        return "converged" if self is Method.CONVERGED else "as in 1982"
