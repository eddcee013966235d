"""A file's bytes to text."""

import codecs
import html
import math
import re
from itertools import islice

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.project.disk import MAX_ROWS

MAX_COLUMNS = 2000
_LONGEST_LINE = 1_000_000
CODE_PAGES = {
    "cp1252": N_("Western, Windows"),
    "cp850": N_("Western, DOS"),
    "mac-roman": N_("Western, Mac"),
    "cp1250": N_("Central European"),
    "cp1254": N_("Turkish"),
    "cp1251": N_("Cyrillic"),
    "cp1256": N_("Arabic"),
    # One stray byte makes it look like one of the others.
    "utf-8": "UTF-8",
}
# Left to choose among all encodings, the detector reads m³/s as mł/s. Without ASCII, it does not prefer UTF-8.
_DETECTED = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp850", "mac_roman"]


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        cause = tr("The file has more than {limit} rows, the most that HydroDesk reads.")
        raise InputError(cause.format(limit=whole(MAX_ROWS)), cure=tr("Keep fewer years."))


def encoding_of(data: bytes) -> str:
    """A code page is a guess. Digits are the same in all, so a wrong one can only garble words."""
    from charset_normalizer import from_bytes

    # Without a threshold even Cyrillic gets a guess, which the user can then correct.
    if not (matches := from_bytes(data, cp_isolation=_DETECTED, threshold=math.inf)):
        raise _no_text()
    # The best comes first, but no other text is sound UTF-8 with accents by chance.
    best = max(matches, key=lambda each: each.encoding == "utf_8" and each.multi_byte_usage > 0)
    return codecs.lookup(best.encoding).name


def check_start(data: bytes) -> None:
    """What is no table mostly shows it at once, before the whole is decoded into twice the memory."""
    start = data[:_LONGEST_LINE]
    text = start.decode(encoding_of(start), errors="replace")
    if len(data) > len(start) and ("\0" in text.rstrip("\0") or not re.search("[\r\n]", text)):
        raise _no_text()
    check_rows(data.count(b"\n"))


def decode(data: bytes, encoding: str) -> str:
    """Text whose lines end in a line feed."""
    text = data.decode(encoding, errors="replace").rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text:
        raise _no_text()
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if _is_markup(text) and not is_wtg(text) and not is_xle(text):
        text = _preformatted(text)
    check_rows(text.count("\n"))
    return text


def is_wtg(text: str) -> bool:
    """WAsP's turbine file, which is XML."""
    return text[:2000].lstrip().startswith("<") and "<WindTurbineGenerator" in text[:2000]


def is_xle(text: str) -> bool:
    """Solinst's file of levels, which is XML."""
    return text[:2000].lstrip().startswith("<") and "<Body_xle" in text[:2000]


def _is_markup(text: str) -> bool:
    """A title such as <no description> is none: it closes no tag, or a line of figures follows it."""
    start = text[:100_000].lstrip()
    if not re.match(r"<[!?a-zA-Z]|%PDF|[{\[]\s*[\"{]", start) or re.match(r".*\n(?:[ \t]*-?\d[\d.,]*+){3} *\n", start):
        return False
    return not re.match("<[a-zA-Z]", start) or re.search(r"</|/>|<(?:pre|html)\b", start, re.IGNORECASE) is not None


def _preformatted(page: str) -> str:
    """Some agencies' pages are a text file between two tags. Its lines keep their numbers."""
    tags = list(islice(re.finditer(r"</?pre\b[^<>]{0,200}>", page, re.IGNORECASE), 3))
    if len(tags) != 2 or page.count("\n", tags[0].end(), tags[1].start()) < 3:
        raise InputError(tr("This is a web page, a PDF, XML or JSON. Copy its table and paste it, or save it as CSV."))
    return "\n" * page.count("\n", 0, tags[0].end()) + html.unescape(page[tags[0].end() : tags[1].start()])


def _no_text() -> InputError:
    return InputError(tr("This is neither a text file nor a spreadsheet. Save the table as CSV, then import that."))
