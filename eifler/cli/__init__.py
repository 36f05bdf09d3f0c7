"""The command line. Only it exits, and only it prints, but for two notices in runs/choice.py."""

from eifler.cli.command import main

__all__ = ["main"]
