"""A picture as plain data, and drawing it."""
