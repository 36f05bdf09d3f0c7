"""The classroom page (docs/classroom.md): what it asks of the package, and in page/ its files."""
