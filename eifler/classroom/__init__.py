"""The classroom page (docs/classroom.md): building it, and what it asks of the package."""
