"""Four short papers on the ground around Eifler's, one module each (docs/companions.md).

Equation numbers are those of each paper. Units are N and mm, and strains are pure numbers.
"""
