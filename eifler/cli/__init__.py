"""The command line: the only part that prints or exits."""

from eifler.cli.command import main

__all__ = ["main"]
