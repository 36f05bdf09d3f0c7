"""Results as a printout, a table or a picture."""
