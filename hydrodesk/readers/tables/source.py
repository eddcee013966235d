"""Whatever the user has, a text file, a spreadsheet, an archive or a paste, to the text of one table."""

import gzip
import io
import re
import zipfile
import zlib
from pathlib import Path
from typing import Self

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.text import CODE_PAGES, MAX_MEGABYTES, check_size, decode, encoding_of, read_bytes
from hydrodesk.readers.tables.workbook import read_sheets

ALL_SHEETS = "all"
_ZIP, _GZIP, _XLS = b"PK", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_NO_DATA = re.compile(
    r"(^|/)(__MACOSX|\.|meta_?dat|read_?me|lisez|licen[cs]e|disclaimer)"
    r"|\.(html?|pdf|xml|(geo)?json|png|jpe?g|docx?|md)$",
    re.IGNORECASE,
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, RuntimeError, UnicodeError)


class Source:
    """It keeps what it has unpacked and decoded, since the user may change an answer many times."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self._data = name, data
        self._members: dict[str, Source] = {}
        self._sheets: dict[str, str] | None = None
        self._encoding, self._decoded = "", ("", "")

    @classmethod
    def open(cls, path: Path) -> Self:
        return cls(path.name, read_bytes(path))

    def text(self, answers: Answers) -> str:
        try:
            answers.text = self._text(answers)
        except _DAMAGE as error:
            message = tr("“{name}” is damaged, cut short or has a password. Download it again, or unpack it yourself.")
            raise InputError(message.format(name=self.name)) from error
        return answers.text

    def _text(self, answers: Answers) -> str:
        if self._data.startswith(_GZIP):
            with gzip.open(io.BytesIO(self._data)) as packed:
                # The last four bytes state the size, which makes most refusals quick.
                check_size(self.name, int.from_bytes(self._data[-4:], "little") * (len(self._data) > 400_000))
                check_size(self.name, len(data := packed.read(MAX_MEGABYTES * 10**6 + 1)))
            self._data = data
        if self._data.startswith(_XLS):
            return self._sheet(answers)
        if not (self._data.startswith(_ZIP) and self._data[2:4] in (b"\x03\x04", b"\x05\x06")):
            return self._plain(answers)
        with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            if not {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                return self._member(archive, answers)._text(answers)
            check_size(self.name, sum(each.file_size for each in archive.infolist()))
        return self._sheet(answers)

    def _plain(self, answers: Answers) -> str:
        encoding = self._encoding = self._encoding or encoding_of(self._data)
        if encoding in CODE_PAGES:
            encoding = answers.settle("encoding", {page: tr(name) for page, name in CODE_PAGES.items()}, encoding)
        if self._decoded[0] != encoding:
            self._decoded = encoding, decode(self._data, encoding)
        return self._decoded[1]

    def _member(self, archive: zipfile.ZipFile, answers: Answers) -> "Source":
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if not names or "member" in answers.parts:
            raise InputError(tr("The archive is empty, or holds another archive. Unpack it, and import the table."))
        likely = [name for name in names if not _NO_DATA.search(name)]
        question = tr("The archive holds several files. Which one is to be read?")
        choices = {name: name for name in likely or names}
        name = answers.settle("member", choices, likely[0] if len(likely) == 1 else None, question)
        if name not in self._members:
            check_size(name, archive.getinfo(name).file_size)
            self._members = {name: Source(name, archive.read(name))}
        return self._members[name]

    def _sheet(self, answers: Answers) -> str:
        if self._sheets is None:
            self._sheets = read_sheets(self._data)
        if len(sheets := self._sheets) < 2:
            return "".join(_titled(name, text) for name, text in sheets.items())
        # A sheet of notes has hardly a line with a number in a cell of its own.
        numbers = re.compile(r"(?:^|\t)-?\d[\d.,]*(?:\t.*)?$", re.MULTILINE)
        likely = [name for name, text in sheets.items() if len(numbers.findall(text[:100_000])) > 2]
        choices = {ALL_SHEETS: tr("All, one after another"), **{name: name for name in sheets}}
        question = tr("The workbook has several sheets with numbers. Which one is to be read?")
        name = answers.settle("sheet", choices, likely[0] if len(likely) == 1 else None, question)
        return "\n".join(_titled(each, text) for each, text in sheets.items() if each == name or name not in sheets)


def _titled(name: str, text: str) -> str:
    """A yearbook may give its year only as the sheet's name. It replaces a first line that is empty."""
    if not re.fullmatch(r"\D*(?:18|19|20)\d\d\D*", name):
        return text
    first, _, rest = text.partition("\n")
    return f"# {name}\n{text if first.strip() else rest}"
