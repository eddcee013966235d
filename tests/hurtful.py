"""Small files that ask for much memory or time, each with what its refusal must say, or None if it must be read."""

import bz2
import gzip
import io
import json
import lzma
import struct
import zipfile
import zlib

import xlsxwriter
import xlwt

from tests.builders import csv_text

FLOWS = [1 + day % 7 / 4 for day in range(366)]
CSV = csv_text(FLOWS).encode()
ROWS = [["date", "flow (m3/s)"], *([line[:10], float(line[11:])] for line in CSV.decode().splitlines()[1:])]
FAR, LARGE, DAMAGED = "far from its table", "too much text", "damaged"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return file.getvalue()


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, change):
    return zipped({name: change(part) for name, part in members(data).items()})


def xlsx(*stray, rows=ROWS):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate(rows):
            sheet.write_row(line, 0, cells)
        for row, column, value in stray:
            sheet.write(row, column, value, book.add_format({"bold": True}))
    return file.getvalue()


def xls(*stray, rows=ROWS, sheets=1):
    book = xlwt.Workbook()
    for number in range(sheets):
        sheet = book.add_sheet(f"Sheet{number}")
        table = [(row, column, cell) for row, cells in enumerate(rows) for column, cell in enumerate(cells)]
        for cell in [*table * (number == 0), *stray]:
            sheet.write(*cell)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods(more="", rows=ROWS):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    table = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    content = f'<office:spreadsheet><table:table table:name="A">{table}{more}</table:table></office:spreadsheet>'
    mime = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mime, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def ods_rows(count, *cells):
    return f'<table:table-row table:number-rows-repeated="{count}">{"".join(cells)}</table:table-row>'


def ods_cells(count, text=None):
    filling = ">\n  " if text is None else f' office:value-type="string"><text:p>{text}</text:p>'
    return f'<table:table-cell table:number-columns-repeated="{count}"{filling}</table:table-cell>'


def ods_stray(rows, columns):
    return ods(ods_rows(rows, ods_cells(1)) + ods_rows(1, ods_cells(columns), ods_cells(1, "x")))


def xlsb(*stray, rows=ROWS, chart=False):
    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(row, column, value):
        kind, body = (6, wide(value)) if isinstance(value, str) else (5, struct.pack("<d", value))
        return record(0, struct.pack("<I13x", row)) + record(kind, struct.pack("<I4x", column) + body)

    table = [(row, column, value) for row, cells in enumerate(rows) for column, value in enumerate(cells)]
    cells = b"".join(cell(*each) for each in [*table, *stray])
    sheet = record(129) + record(148, bytes(16)) + record(145) + cells + record(146) + record(130)
    link = '<Relationships><Relationship Id="a" Type="/worksheet" Target="worksheets/sheet1.bin"/></Relationships>'
    parts = {
        "[Content_Types].xml": "<Types/>",
        "_rels/.rels": link.replace("/worksheet", "/relationships/officeDocument", 1).replace(
            "worksheets/sheet1", "xl/workbook"
        ),
        "xl/_rels/workbook.bin.rels": link,
        "xl/workbook.bin": record(156, bytes(8) + wide("a") + wide("A")) + record(144) + record(132),
        "xl/worksheets/sheet1.bin": sheet,
    }
    if chart:
        link = '<Relationship Id="b" Type="/chartsheet" Target="chartsheets/sheet1.bin"/></'
        parts["xl/_rels/workbook.bin.rels"] = parts["xl/_rels/workbook.bin.rels"].replace("</", link)
        parts["xl/workbook.bin"] = record(156, bytes(8) + wide("b") + wide("B")) + parts["xl/workbook.bin"]
        parts["xl/chartsheets/sheet1.bin"] = record(129) + record(130)
    return zipped(parts)


def flipped(data, place=0.5):
    index = int(len(data) * place)
    return data[:index] + bytes(byte ^ 255 for byte in data[index : index + 8]) + data[index + 8 :]


def understated(method, megabytes):
    """An archive whose directory gives the size of a small table."""
    data = bytearray(zipped({"a.csv": bytes(megabytes * 10**6)}, method))
    struct.pack_into("<I", data, data.rfind(b"PK\1\2") + 24, 5000)
    return bytes(data)


def project(content):
    return b'{"format":"hydrodesk","version":1,"project":{%s}}' % content.encode()


def listed(start, item, count):
    return project(f"{start}[{','.join([item] * count)}]}}")


def png(width, height):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress(bytes((width + 1) * height))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, pixels, b"IEND")))


def _without_places(part):
    return part.replace(b"<c r=", b"<c q=").replace(b"<dimension", b"<other")


def _filled_down():
    """One long text, shown in 20,000 cells."""
    rows = b"".join(b'<row r="%d"><c r="A%d" t="s"><v>0</v></c></row>' % (row, row) for row in range(2, 20_000))
    return edited(xlsx(rows=[["x " * 16_000]]), lambda part: part.replace(b"</sheetData>", rows + b"</sheetData>"))


_POINTS, _DAYS = '"flows":{"kind":"duration","points":', '"flows":{"kind":"daily","first_day":null,"flows_m3s":'
_METHODS = {"deflate": zipfile.ZIP_DEFLATED, "bzip2": zipfile.ZIP_BZIP2, "LZMA": zipfile.ZIP_LZMA}
PACKERS = {"gzip": lambda data: gzip.compress(data, mtime=0), "bzip2": bz2.compress, "xz": lzma.compress}
PACKERS |= {f"zip by {name}": lambda data, way=way: zipped({"a.csv": data}, way) for name, way in _METHODS.items()}

TABLES = {
    "xlsx, a cell in the last row": (lambda: xlsx((1_048_575, 2, "x")), None),
    "xlsx, a cell in column 2,000": (lambda: xlsx((400, 1999, "x")), None),
    "xlsx, a far cell with a format alone": (lambda: xlsx((1_048_575, 16_383, None)), None),
    "xlsx, cells without places": (lambda: edited(xlsx(), _without_places), None),
    "xlsx, a cell far down": (lambda: xlsx((1_048_575, 54, 1)), "row 1048576 and column BC"),
    "xlsx, a cell far right": (lambda: xlsx((0, 16_383, "x")), "column XFD"),
    "xlsx, a far cell and a false extent": (
        lambda: edited(xlsx((900_000, 900, 1)), lambda part: part.replace(b"A1:", b"A1:B2' ")),
        FAR,
    ),
    "xlsx, a far cell in prefixed XML": (
        lambda: edited(xlsx((900_000, 900, 1)), lambda part: part.replace(b"<c ", b'<x:c a="1" ')),
        FAR,
    ),
    "xlsx, a far row of cells without places": (
        lambda: edited(xlsx(*((900_000, column, 1) for column in range(900))), _without_places),
        FAR,
    ),
    "xlsx, a false count of texts": (
        lambda: edited(xlsx(), lambda part: part.replace(b'uniqueCount="', b'uniqueCount="99999999')),
        DAMAGED,
    ),
    "xlsx, a long text filled down": (_filled_down, LARGE),
    "ods, empty cells to the corner": (lambda: ods(ods_rows(1_048_000, ods_cells(16_384))), None),
    "ods, a cell in the last row": (lambda: ods_stray(1_048_000, 2), None),
    "ods, a cell midway": (lambda: ods_stray(90_000, 1000), FAR),
    "ods, a cell in the corner": (lambda: ods_stray(1_048_000, 16_000), FAR),
    "ods, a text filled everywhere": (lambda: ods(ods_rows(1_000_000, ods_cells(1000, "x"))), LARGE),
    "ods, a billion spaces": (lambda: ods(ods_rows(1, ods_cells(1, '<text:s text:c="2000000000"/>'))), LARGE),
    "xls, a cell in each sheet's corner": (lambda: xls((65_535, 255, "x"), sheets=10), None),
    "xlsb": (xlsb, None),
    "xlsb, a chart on its own sheet": (lambda: xlsb(chart=True), None),
    "xlsb, a sheet without its end": (lambda: edited(xlsb(), lambda part: part.removesuffix(b"\x82\1\0")), None),
    "xlsb, a far cell": (lambda: xlsb((1_048_575, 16_383, 1)), FAR),
    "text, a title of 40,000 digits": (lambda: b"9" * 40_000 + b"x\n" + CSV, None),
    "text, a note with 40,000 spaces": (lambda: CSV + b"1" + b" " * 40_000 + b"x,\n", None),
    "text, 100,000 columns": (lambda: CSV.replace(b"\n", b",a" * 100_000 + b"\n", 1), "columns"),
    **{f"{name}, damaged": (lambda pack=pack: flipped(pack(CSV)), DAMAGED) for name, pack in PACKERS.items()},
    **{f"{name}, cut short": (lambda pack=pack: pack(CSV)[:-30], DAMAGED) for name, pack in PACKERS.items()},
}
PROJECTS = {
    "4 million empty rows": lambda: listed(_POINTS, "{}", 4_000_000),
    "290,000 empty rows": lambda: listed(_POINTS, "{}", 290_000),
    "290,000 empty plants": lambda: listed('"plants":{"own":', "{}", 290_000),
    "990,000 words for flows": lambda: listed(_DAYS, '"dry"', 990_000),
    "990,000 unknown keys": lambda: project(",".join(f'"{key}":0' for key in range(990_000))),
    "alternatives full of unknown keys": lambda: project(
        '"alternatives":' + json.dumps(dict.fromkeys(range(240), dict.fromkeys(range(4000), 0)))
    ),
    "a long list in an alternative": lambda: project('"alternatives":{"a":{"b":[%s1]}}' % ("[1,2,3]," * 290_000)),
    "lists within lists": lambda: project('"site":' + "[" * 200_000 + "]" * 200_000),
}
