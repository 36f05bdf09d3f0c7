"""A chart as plain data, and drawing it. Nothing here knows of beams."""
