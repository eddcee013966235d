"""What the arguments of the window and of the commands share."""

import argparse
from typing import NoReturn

from hydrodesk.cli.stdout import write
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError


class Parser(argparse.ArgumentParser):
    def _print_message(self, message: str, file: object = None) -> None:
        """The help and the version. argparse itself would hide a failed write."""
        write(message)

    def error(self, message: str) -> NoReturn:
        cause = tr("{problem}.")
        raise InputError(cause.format(problem=message), cure=tr("See “{command} --help”.").format(command=self.prog))


def flag_of(option: str) -> str:
    # Plain --series gives a file.
    return "--series-name" if option == "series" else "--" + option.replace("_", "-")
