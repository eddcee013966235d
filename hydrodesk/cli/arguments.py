"""The command line's arguments. Those of the window load nothing heavy."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from hydrodesk import __version__
from hydrodesk.cli.parser import Parser
from hydrodesk.i18n import tr

_COMMANDS = ("inspect", "run", "inputs", "validate")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """`command` is None when the window is wanted."""
    if not argv or argv[0] not in _COMMANDS:
        return _window().parse_intermixed_args(argv, argparse.Namespace(command=None))
    from hydrodesk.cli.command_arguments import parser_of

    return parser_of(argv[0]).parse_intermixed_args(argv[1:], argparse.Namespace(command=argv[0]))


def _window() -> Parser:
    parser = Parser(
        prog="hydrodesk",
        description=tr("Pre-feasibility studies for small hydro and wind. Without a command, the window opens."),
        epilog=tr("Commands, each with its own --help: {commands}.").format(commands=", ".join(_COMMANDS)),
    )
    parser.add_argument("project", nargs="?", type=Path, help=tr("a project to open"))
    parser.add_argument("--self-test", action="store_true", help=tr("check that the installation is complete"))
    parser.add_argument("--version", action="version", version=f"HydroDesk {__version__}")
    return parser
