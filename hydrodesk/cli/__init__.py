"""The command line: thin, over the same studies as the window, and without a display."""

from hydrodesk.cli.entry import main

__all__ = ["main"]
