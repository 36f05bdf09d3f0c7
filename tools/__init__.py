"""Commands for developers; the Makefile runs them. They are not installed."""
