"""A file's bytes to text."""

import codecs
import re
from pathlib import Path

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole

# Twenty years of ten-minute readings are about a million rows.
MAX_MEGABYTES = 500
MAX_ROWS = 5_000_000
CODE_PAGES = {
    "cp1252": N_("Western, Windows"),
    "cp850": N_("Western, DOS"),
    "mac-roman": N_("Western, Mac"),
    "cp1250": N_("Central European"),
    "cp1254": N_("Turkish"),
    "cp1251": N_("Cyrillic"),
    "cp1256": N_("Arabic"),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = re.compile("[àâäáãçéèêëíîïñóôöõúùûüßÉ°²³€£\N{NO-BREAK SPACE}]")


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            # A pipe or a device has no size to go by.
            data = file.read() if path.is_file() else file.read(MAX_MEGABYTES * 10**6 + 1)
    except OSError as error:
        message = tr("“{name}” cannot be read ({reason}). Check that it is there and that you may open it.")
        raise InputError(message.format(name=path.name, reason=error.strerror)) from error
    check_size(path.name, len(data))
    return data


def check_size(name: str, size: int) -> None:
    if size > MAX_MEGABYTES * 10**6:
        message = tr("“{name}” holds more than {limit} MB, the most that HydroDesk reads. Keep fewer years or columns.")
        raise InputError(message.format(name=name, limit=MAX_MEGABYTES))


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        message = tr("The file has more than {limit} rows, the most that HydroDesk reads. Keep fewer years.")
        raise InputError(message.format(limit=whole(MAX_ROWS)))


def encoding_of(data: bytes) -> str:
    """One of `CODE_PAGES` is a guess. Digits are the same in all, so a wrong one can only garble words."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself: every other byte of digits and Latin letters is zero.
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 3:
            return encoding
    try:
        data.isascii() or data.decode("utf-8")
    except UnicodeDecodeError:
        # A few accents among a million digits are too little for a statistical detector.
        words = data[:200_000]
        as_unicode = words.decode("utf-8", errors="replace")
        if len(_WESTERN.findall(as_unicode)) > as_unicode.count("\N{REPLACEMENT CHARACTER}"):
            return "utf-8"
        return max(list(CODE_PAGES)[:3], key=lambda page: len(_WESTERN.findall(words.decode(page, errors="replace"))))
    return "utf-8"


def decode(data: bytes, encoding: str) -> str:
    """Text whose lines end in a line feed."""
    text = data.decode(encoding, errors="replace").rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text:
        raise InputError(tr("This is neither a text file nor a spreadsheet. Save the table as CSV, then import that."))
    if re.match(r"\s*(<[!?a-zA-Z]|%PDF|[{\[]\s*[\"{])", text):
        raise InputError(tr("This is a web page, a PDF, XML or JSON. Copy its table and paste it, or save it as CSV."))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_rows(text.count("\n"))
    return text
