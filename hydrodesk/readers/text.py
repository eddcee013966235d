"""A file's bytes to text."""

import codecs
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError

MAX_MEGABYTES = 100
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ZIP_OR_XLS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_MEGABYTES * 10**6 + 1)
    except OSError as error:
        raise InputError(
            tr("“{name}” cannot be read ({reason}). Check that it is there and that you may open it.").format(
                name=path.name, reason=error.strerror
            )
        ) from error
    if len(data) > MAX_MEGABYTES * 10**6:
        raise InputError(
            tr("“{name}” is larger than {limit} MB, the most that HydroDesk reads. Choose a smaller file.").format(
                name=path.name, limit=MAX_MEGABYTES
            )
        )
    return data


def decode(data: bytes) -> str:
    if data.startswith(_ZIP_OR_XLS):
        raise InputError(tr("This is a spreadsheet or an archive. Save the table as CSV, then import that."))
    text = data.decode(_encoding(data), errors="replace")
    if "\0" in text.rstrip("\0"):
        raise InputError(tr("This is not a text file. Save the table as CSV, then import that."))
    return text.rstrip("\0\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself: every other byte of digits and Latin letters is zero.
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 3:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Digits are the same in every code page, so a wrong one can only garble a header.
        return "cp1252"
    return "utf-8"
