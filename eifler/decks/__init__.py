"""Reading and writing decks: bytes, then text, groups, values, and at last checked inputs."""
