"""Whatever the user has, a text file, a spreadsheet, an archive or a paste, to the text of one table."""

import io
import re
import zipfile
from pathlib import Path
from typing import Self

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.disk import check_size, read_bytes
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.archives import is_zip, joined, pieces, unpacked, unpacking
from hydrodesk.readers.tables.sheets import chosen_text
from hydrodesk.readers.tables.text import CODE_PAGES, check_start, decode, encoding_of
from hydrodesk.readers.tables.workbook import read_sheets

_XLS = b"\xd0\xcf\x11\xe0"
_NO_DATA = re.compile(
    r"(^|/)(__MACOSX|\.|meta_?dat|read_?me|lisez|licen[cs]e|disclaimer)"
    r"|\.(html?|pdf|xml|(geo)?json|png|jpe?g|docx?|md)$",
    re.IGNORECASE,
)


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
        answers.text = self._text(answers)
        return answers.text

    def _text(self, answers: Answers, *, is_member: bool = False) -> str:
        self._data = unpacked(self.name, self._data)
        if self._data.startswith(_XLS):
            return self._sheet(answers)
        if not is_zip(self._data):
            return self._plain(answers)
        with unpacking(self.name), zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                check_size(self.name, sum(each.file_size for each in archive.infolist()))
                member = None
            else:
                member = self._member(archive, answers, is_member)
        return member._text(answers, is_member=True) if member else self._sheet(answers)

    def _plain(self, answers: Answers) -> str:
        if not self._encoding:
            check_start(self._data)
        encoding = self._encoding = self._encoding or encoding_of(self._data)
        if encoding in CODE_PAGES and encoding != "utf-8":
            encoding = answers.settle("encoding", {page: tr(name) for page, name in CODE_PAGES.items()}, encoding)
        if self._decoded[0] != encoding:
            self._decoded = encoding, decode(self._data, encoding)
        return self._decoded[1]

    def _member(self, archive: zipfile.ZipFile, answers: Answers, is_nested: bool) -> "Source":
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if not names or is_nested:
            raise InputError(tr("The archive is empty, or holds another archive. Unpack it, and import the table."))
        likely = [name for name in names if not _NO_DATA.search(name)]
        question = tr("The archive holds several files. Which one is to be read?")
        choices = {name: name for name in likely or names}
        name = answers.settle("member", choices, likely[0] if len(likely) == 1 else None, question)
        if name not in self._members:
            check_size(name, archive.getinfo(name).file_size)
            self._members = {name: Source(name, joined(name, pieces(archive, archive.getinfo(name))))}
        return self._members[name]

    def _sheet(self, answers: Answers) -> str:
        if self._sheets is None:
            self._sheets = read_sheets(self._data)
        return chosen_text(self._sheets, answers)
