"""Reading tables of beams: a file to a grid of cells, then columns, rows and checked beams."""
