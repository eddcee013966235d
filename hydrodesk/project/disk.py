"""Reading a file within limits, and writing one so that neither a crash nor another program costs the work in it."""

import contextlib
import errno
import itertools
import os
import shutil
import time
import uuid
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError

# Twenty years of ten-minute readings are about a million rows.
MAX_MEGABYTES = 500
MAX_ROWS = 5_000_000

_LITTER_AGE_S = 24 * 3600
# On Windows a virus scanner or a sync client holds a file for a moment, and it cannot be replaced meanwhile.
_PAUSES_S = (0.05, 0.1, 0.2, 0.4, 0.8)


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            # A pipe or a device has no size to go by.
            data = file.read() if path.is_file() else file.read(MAX_MEGABYTES * 10**6 + 1)
    except OSError as error:
        cause = tr("“{name}” cannot be read ({reason}).").format(name=path.name, reason=error.strerror)
        raise InputError(cause, cure=tr("Check that it is there and that you may open it.")) from error
    check_size(path.name, len(data))
    return data


def check_size(name: str, size: int) -> None:
    if size > MAX_MEGABYTES * 10**6:
        cause = tr("“{name}” holds more than {limit} MB, the most that HydroDesk reads.")
        raise InputError(cause.format(name=name, limit=MAX_MEGABYTES), cure=tr("Keep fewer years or columns."))


class KeptElsewhere(InputError):
    """The file stayed held, so what was meant for it is in `path`."""

    def __init__(self, held: Path, path: Path) -> None:
        message = tr(
            "“{name}” is held by another program, such as a viewer, a virus scanner or a sync client, "
            "and is unchanged. Your work is saved beside it as “{other}”."
        )
        super().__init__(message.format(name=held.name, other=path.name))
        self.path = path


def is_vacant(path: Path) -> bool:
    """Whether writing there replaces nothing: no content, and no folder, pipe or device."""
    return not os.path.exists(path) or (path.is_file() and not path.stat().st_size)  # noqa: PTH110


def write_atomically(path: Path, data: bytes) -> None:
    """After a crash or a power cut the file is the old one or the new one, never a part of either."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".hydrodesk-{uuid.uuid4().hex[:12]}.tmp"
    try:
        # A rename would replace a read-only file without complaint.
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        _write_new(temporary, data)
        # A new file has no mode to keep, and a FAT stick has no modes at all.
        with contextlib.suppress(OSError):
            shutil.copymode(target, temporary)
        if not _replaced(target, temporary):
            # Written anew, since it may be the temporary file that is held.
            _write_new(other := _free_name(target), data)
            raise KeptElsewhere(path, other)
    except OSError as error:
        cause = tr("“{name}” could not be saved ({reason}).")
        cure = tr("Close any program that has it open, free some space, or save somewhere else.")
        raise InputError(cause.format(name=path.name, reason=error.strerror), cure=cure) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
        _flush_folder(target.parent)
    _sweep(target.parent)


def _write_new(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _replaced(target: Path, temporary: Path) -> bool:
    for pause in (0, *_PAUSES_S):
        time.sleep(pause)
        with contextlib.suppress(PermissionError):
            temporary.replace(target)
            return True
    return False


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem} ({number})") for number in itertools.count(2))
    return next(name for name in names if not name.exists())


def _sweep(folder: Path) -> None:
    """Remove what a crash during an earlier save has left. A recent one may be another window's, and still in use."""
    with contextlib.suppress(OSError):
        for path in folder.glob(".hydrodesk-*.tmp"):
            if time.time() - path.stat().st_mtime > _LITTER_AGE_S:
                path.unlink()


def _flush_folder(folder: Path) -> None:
    """Make the rename itself survive a power cut. Windows cannot open a folder, and need not."""
    with contextlib.suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
