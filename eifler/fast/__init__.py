"""Compile the package's own functions with numba, if it is installed (docs/speed.md).

No formula is written here. Only compiler.py imports numba, and only records.py numpy.
"""
