"""A checksum inside each report, which tells one that nobody has changed from every other file.

A program that saves the report again, with a note or a new formula, drops the seal or breaks it.
"""

import hashlib
import io
import re
import zipfile

_BLANK = b"%HydroDesk " + b"0" * 64
_SEAL = re.compile(rb"%HydroDesk [0-9a-f]{64}")


def sealed_pdf(data: bytes) -> bytes:
    """In a comment after the table of offsets, so that none of them moves."""
    body, keyword, end = data.rpartition(b"startxref")
    return _sealed(body + _BLANK + b"\n" + keyword + end)


def sealed_workbook(data: bytes) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(data), "a") as archive:
        archive.comment = _BLANK
    return _sealed(file.getvalue())


def is_sealed(data: bytes) -> bool:
    seals = _SEAL.findall(data[-200:])
    return bool(seals) and _sealed(data.replace(seals[-1], _BLANK)) == data


def _sealed(blank: bytes) -> bytes:
    before, _, after = blank.rpartition(_BLANK)
    return before + b"%HydroDesk " + hashlib.sha256(blank).hexdigest().encode() + after
