"""The hinge of one beam or many: computing it, with its notes and results."""
