"""Packed bytes to plain ones, never more than the limit, whatever size the archive claims."""

import gzip
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.disk import check_size

_PIECE = 2**20
# zipfile unpacks all that it has read of these, and 40 bytes of bzip2 may hold 45 MB.
_PACKED_PIECES = {zipfile.ZIP_BZIP2: 64, zipfile.ZIP_LZMA: 4096}


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def unpacking(name: str) -> Iterator[None]:
    """Each method of packing has errors of its own, and a damaged directory raises almost any."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        message = tr("“{name}” is damaged, cut short or has a password. Download it again, or unpack it yourself.")
        raise InputError(message.format(name=name)) from error


def unpacked(name: str, data: bytes) -> bytes:
    """What a gzip, bzip2 or xz file holds, or any other file as it is."""
    with unpacking(name):
        stream: io.BufferedIOBase
        if data.startswith(b"\x1f\x8b"):
            stream = gzip.GzipFile(fileobj=io.BytesIO(data))
        elif re.match(rb"BZh[1-9]1AY&SY", data):
            # Some builds of Python lack this module and the next.
            import bz2

            stream = bz2.BZ2File(io.BytesIO(data))
        elif data.startswith((b"\xfd7zXZ\0", b"\x5d\0\0")):
            import lzma

            stream = lzma.LZMAFile(io.BytesIO(data))  # noqa: SIM115
        else:
            return data
        with stream:
            return joined(name, iter(partial(stream.read, _PIECE), b""))


def pieces(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """A member's bytes, a megabyte or more at a time."""
    with archive.open(member) as stream:
        size = stream.MIN_READ_SIZE = _PACKED_PIECES.get(member.compress_type, _PIECE)  # type: ignore[attr-defined]
        piece = bytearray()
        while more := stream.read1(size):  # type: ignore[attr-defined]
            piece += more
            if len(piece) >= _PIECE:
                yield bytes(piece)
                piece.clear()
        yield bytes(piece)


def joined(name: str, parts: Iterable[bytes]) -> bytes:
    whole = io.BytesIO()
    for part in parts:
        check_size(name, whole.tell() + len(part))
        whole.write(part)
    return whole.getvalue()
