"""How much memory a zipped spreadsheet will take, found before the library that reads it is given the file.

That library lays out every cell between the first and the last, and copies a shared text into each cell that shows
it. Where memory runs out it ends the process, and the user's work with it.
"""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from xml.parsers import expat

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.tables.archives import joined, pieces
from hydrodesk.readers.tables.text import MAX_COLUMNS, check_rows

MAX_CELLS = 10_000_000
_MOST_EMPTY = 5_000_000
_MOST_CHARACTERS = 150_000_000
_LONGEST_ROW = 20_000_000
# A shared text longer than this is counted for each cell that shows it.
_LONG_TEXT = 60

_PREFIX = rb"<(?:\w+:)?"
_PLACE = rb"""(?>[^>]*?\sr\s*=\s*["']([A-Za-z]{0,9}\d{1,12}))?+"""
_CELL = re.compile(_PREFIX + rb"c(?=[\s>/])" + _PLACE)
# Formatting alone fills no cell.
_FILLED = re.compile(_CELL.pattern + rb"[^>]*+(?<!/)>(?!</)")
_ROW = re.compile(_PREFIX + rb"row(?=[\s>/])" + _PLACE)
_SHARED = re.compile(rb"""t=["']s["'][^>]*>\s*""" + _PREFIX + rb"v>(\d{1,12})")
_DIGITS = b"0123456789"
_LETTERS = bytes(range(ord("A"), ord("Z") + 1))


@dataclass
class _Extent:
    """From A1 to the last filled row and column."""

    rows: int = 0
    columns: int = 0
    filled: int = 0
    characters: int = 0

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    def add(self, row: int, column: int, cells: int = 1) -> None:
        self.rows, self.columns, self.filled = max(self.rows, row), max(self.columns, column), self.filled + cells
        if self.filled > MAX_CELLS:
            raise _too_large()


def check_extents(archive: zipfile.ZipFile) -> None:
    """Raises an InputError for a workbook that is too large, and any other error for one that is damaged."""
    sheets, long_texts = [], _long_texts(archive)
    for member in archive.infolist():
        name = member.filename.lower()
        if name == "content.xml":
            sheets += _Ods(pieces(archive, member)).sheets
        elif name.endswith(".bin") and "sheets/sheet" in name:
            sheets.append(_xlsb(joined(name, pieces(archive, member))))
        elif re.search(_PREFIX + rb"sheetData\b", next(pieces(archive, member))) or "worksheets/sheet" in name:
            sheets.append(_xlsx(pieces(archive, member), long_texts))
    check_text(sum(each.characters for each in sheets))
    is_sparse = sum(each.cells - each.filled for each in sheets) > _MOST_EMPTY
    for sheet in sorted(sheets, key=lambda each: -each.cells):
        if (is_sparse or sheet.columns > MAX_COLUMNS) and sheet.filled < sheet.cells / 10:
            message = tr(
                "A sheet has a cell far from its table, and reaches row {row} and column {column}. "
                "Delete that cell, or copy the table to a new file."
            )
            raise InputError(message.format(row=sheet.rows, column=_column_name(sheet.columns)))
    if sum(each.cells for each in sheets) > MAX_CELLS:
        raise _too_large()
    check_rows(sum(each.rows for each in sheets))


def check_text(characters: int) -> None:
    if characters > _MOST_CHARACTERS:
        raise _too_large()


def _too_large() -> InputError:
    message = tr("The workbook has more than {limit} cells, or too much text. Save the table alone as CSV.")
    return InputError(message.format(limit=whole(MAX_CELLS)))


def _column_name(number: int) -> str:
    return _column_name((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number > 0 else ""


def _column_number(letters: bytes) -> int:
    return int(sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])))


def _long_texts(archive: zipfile.ZipFile) -> dict[int, int]:
    """The lengths of an xlsx's long shared texts, by their number."""
    lengths: dict[int, int] = {}
    count = 0
    for member in (each for each in archive.infolist() if each.filename.lower().endswith("sharedstrings.xml")):
        check_text(member.file_size)
        for part in _parts(pieces(archive, member), b"si>"):
            # Room is set aside for as many texts as the file says it has.
            if (stated := re.search(rb"uniqueCount\s*=\s*.(\d+)", part[:2000])) and int(stated[1]) > MAX_CELLS:
                raise ValueError("too many shared texts")
            texts = re.split(_PREFIX + rb"si[\s>/]", part)[1:]
            lengths |= {index: len(text) for index, text in enumerate(texts, count) if len(text) > _LONG_TEXT}
            count += len(texts)
    return lengths


def _parts(xml: Iterator[bytes], tag_end: bytes) -> Iterator[bytes]:
    """Cut just before such a tag, so that no cell or text is cut in two."""
    rest = b""
    for piece in xml:
        rest += piece
        if (cut := rest.rfind(b"<", 0, max(rest.rfind(tag_end), 0))) > 0:
            yield rest[:cut]
            rest = rest[cut:]
        if len(rest) > _LONGEST_ROW:
            raise _too_large()
    yield rest


def _xlsx(xml: Iterator[bytes], long_texts: dict[int, int]) -> _Extent:
    """By patterns, since a parser would double the time that a million rows take."""
    extent, row = _Extent(), 0
    for part in _parts(xml, b"row>"):
        places = _FILLED.findall(part)
        stated = b" ".join(places).upper()
        column = max(map(_column_number, set(stated.translate(None, _DIGITS).split())), default=0)
        extent.add(max(map(int, set(stated.translate(None, _LETTERS).split())), default=0), column, len(places))
        rows = _ROW.findall(part)
        row = max(row, *map(int, filter(None, rows)), 0) + rows.count(b"")
        # A cell that does not say where it is follows the one before, which may be empty.
        if not all(places):
            longest = max(len(_CELL.findall(each)) for each in part.split(b"row>"))
            empty = b" ".join(_CELL.findall(part)).upper().translate(None, _DIGITS).split()
            extent.add(row, longest + max(map(_column_number, set(empty)), default=0), 0)
        if long_texts:
            extent.characters += sum(long_texts.get(int(index), 0) for index in _SHARED.findall(part))
    return extent


def _xlsb(data: bytes) -> _Extent:
    """Each record has a kind and a length, in bytes of seven bits. Kind 0 starts a row, and 2 to 11 are values."""
    extent, place, row = _Extent(), 0, 0
    while place < len(data):
        kind, place = _seven_bits(data, place)
        length, place = _seven_bits(data, place)
        index = int.from_bytes(data[place : place + 4], "little") + 1
        if kind < 12 and length < 4:
            raise ValueError("a record is too short")
        if kind == 0:
            row = index
        elif 2 <= kind <= 11:
            extent.add(row, index)
        place += length
    return extent


def _seven_bits(data: bytes, start: int) -> tuple[int, int]:
    value = 0
    for place in range(start, start + 4):
        value |= (data[place] & 127) << 7 * (place - start)
        if data[place] < 128:
            break
    return value, place + 1


class _Ods:
    """Rows, cells and spaces are written once, with the number of times that they repeat."""

    def __init__(self, xml: Iterator[bytes]) -> None:
        self.sheets: list[_Extent] = []
        self._row = self._column = self._rows = self._cells = 0
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, lambda text: self._write(len(text))
        for piece in xml:
            parser.Parse(piece)
        parser.Parse(b"", True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            columns = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._column, self._cells = self._column + columns, 0
            if any(name.endswith(("value", "value-type", "formula")) for name in attributes):
                self._cells = self._rows * columns
                self.sheets[-1].add(self._row, self._column, self._cells)
                self._write(len(attributes.get("office:string-value", "")) + len(attributes.get("table:formula", "")))
        elif tag == "table:table-row":
            self._rows = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self._row, self._column, self._cells = self._row + self._rows, 0, 0
        elif tag == "table:table":
            self.sheets.append(_Extent())
            self._row = self._cells = 0
        elif tag == "text:s":
            self._write(abs(int(attributes.get("text:c", 1))))

    def _write(self, characters: int) -> None:
        if self._cells:
            self.sheets[-1].characters += characters * self._cells
