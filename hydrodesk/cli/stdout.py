"""Every write to standard output, so that one that fails is told in a sentence."""

import errno
import os
import sys

from hydrodesk.i18n import tr


class OutputError(Exception):
    """It has no message where the reader, such as `head`, has seen enough."""


def write(text: str) -> None:
    failed = tr("The result could not be written: {reason}. Send it to another file or disk.")
    if sys.stdout is None:
        raise OutputError(failed.format(reason=os.strerror(errno.EBADF)))
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # Python would complain again when it flushes at the end.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise OutputError("" if isinstance(error, BrokenPipeError) else failed.format(reason=error.strerror)) from error
