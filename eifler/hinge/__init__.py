"""The hinge of one beam: computing it, its notes and its result."""
