"""Results as a printout, a trace, CSV or JSON, and the files that hold them."""
