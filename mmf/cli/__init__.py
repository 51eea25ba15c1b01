"""The command line."""

from mmf.cli.commands import main

__all__ = ["main"]
