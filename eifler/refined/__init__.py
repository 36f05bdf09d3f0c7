"""Eifler's model with the numerical error taken out (docs/accuracy.md).

Its laws, its constants and the length A1 are the listing's. What the listing does in fixed steps
is done here in steps that adapt to a tolerance. The kernels are plain loops on floats, with no
closures and no library, so that the same source runs in a browser and compiles with numba.
"""
