"""Reading tables of beams: a file to a sheet of cells, then columns, rows and checked beams."""
