"""A close translation of Eifler's 1982 program, with the same digits, as pure functions.

The names are his, in lower case. In comments, "EIAR 31" or a bare "31" is that line of the
routine in the report's listing, "eq. 36" is the report's equation (docs/method.md), and "F2" is
a fault kept on purpose (docs/faults.md). Units are N and mm. Arithmetic keeps the listing's order,
because regrouping a product can change a printed digit. For large runs numba compiles these same
functions; docs/developing.md says what that asks of them.
"""
