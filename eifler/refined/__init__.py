"""Eifler's model with the numerical error taken out (docs/accuracy.md).

The rules, constants and crack spacing are the listing's. What it does in ten intervals and
steps of 5 N/mm² is done here on finer and finer grids, until the answer stands still.
"""
