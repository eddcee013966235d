"""Spreadsheets, archives and limits."""

import gzip
import io
import zipfile
from datetime import datetime
from unittest.mock import patch

import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from hydrodesk.notices import InputError
from hydrodesk.project import disk
from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.progress import watched
from hydrodesk.readers.tables import columns
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.wind.readers.reader import read_wind
from tests.builders import csv_text, read, wind_csv
from tests.readers.layouts.test_layouts import assert_is_the_record, yearbook

FLOWS = [1.25, 1250, 2.125]
ROWS = [
    ["Rivière Sota"],
    [],
    ["Date", "Débit\n(m³/s)"],
    *([datetime(2024, 1, day), flow] for day, flow in enumerate(FLOWS, 1)),
]
CSV = csv_text(FLOWS).encode()


def xlsx(sheets):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, cells in enumerate(rows, 1):
                sheet.write_row(line, 1, cells)
    return file.getvalue()


def xls(sheets):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, cells in enumerate(rows, 1):
            for index, cell in enumerate(cells):
                sheet.write(line, index, cell, *[dated] * isinstance(cell, datetime))
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods(sheets):
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for cells in [[], *rows]:
            table.addElement(row := TableRow())
            for cell in cells or [""]:
                if isinstance(cell, str):
                    row.addElement(element := TableCell(valuetype="string"))
                    element.addElement(P(text=cell))
                elif isinstance(cell, datetime):
                    row.addElement(TableCell(valuetype="date", datevalue=cell.isoformat()))
                else:
                    row.addElement(TableCell(valuetype="float", value=cell))
    book.write(file := io.BytesIO())
    return file.getvalue()


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_spreadsheet_reads_with_its_own_row_numbers(write):
    reading = read(write({"Notes": [["Read me"]], "Sota": [*ROWS, ["Total", 9]]}))
    assert (reading.flows_m3s.tolist(), reading.account.first_skipped_line) == (FLOWS, 8)


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_of_several_sheets_with_numbers_the_user_chooses(write):
    book = write({"Sota": ROWS, "Mékrou": [*ROWS[:3], *([day, 7.5] for day, _ in ROWS[3:])]})
    with pytest.raises(Question) as question:
        read(book)
    assert question.value.choices == ("all", "Sota", "Mékrou")
    assert read(book, sheet="mekrou").flows_m3s.tolist() == [7.5] * 3


@pytest.mark.filterwarnings("error::DeprecationWarning")
def test_a_merged_cell_counts_once():
    with xlsxwriter.Workbook(file := io.BytesIO(), {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:C1", "Rivière Sota")
        for line, (day, flow) in enumerate(ROWS[2:], 1):
            sheet.write(line, 0, day)
            sheet.merge_range(line, 1, line, 2, flow)
    reading = read(file.getvalue())
    assert (reading.flows_m3s.tolist(), reading.account.column) == (FLOWS, "Débit (m³/s)")


def test_a_yearbook_with_a_sheet_for_each_year():
    def cells(year):
        return [line.split(";") for line in yearbook(year, title="Débits (m3/s)").splitlines()]

    assert_is_the_record(read(xlsx({str(year): cells(year) for year in (2003, 2004)}), sheet="all"))


def test_an_archive_reads_as_downloaded():
    beside = {"Metadaten_Geographie.txt": "1;2\n3;4", "readme.html": "<p>", "__MACOSX/._flows.csv": "\0"}
    for data in (zipped({"a/flows.csv": CSV, **beside}), zipped({"flows.xlsx": xlsx({"A": ROWS})}), gzip.compress(CSV)):
        assert read(data).flows_m3s.tolist() == FLOWS
    with pytest.raises(Question, match="several files"):
        read(both := zipped({"a.csv": csv_text([9]), "b.csv": CSV}))
    assert read(both, member="b.csv").flows_m3s.tolist() == FLOWS


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman", "utf-16", "utf-32"])
def test_accents_are_read_in_each_code_page(encoding):
    data = "Date;Débit (m3/s)\n1 août 2024;2\n1 déc. 2024;3".encode(encoding)
    # So few words do not tell DOS from Windows.
    assert read(data, encoding=encoding if encoding == "cp850" else None).account.column == "Débit (m3/s)"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("rows", [1, 5000])
@pytest.mark.parametrize("heading", ["Date;Q (m³/s);T (°C)", "Année;Débit à Coubéri (m³/s);Hauteur d’eau;Coût (€)"])
def test_units_and_french_headings_survive(heading, rows, encoding):
    table = heading + "\n2024;1,5;20" * rows
    assert Source("file.csv", table.encode(encoding)).text(Answers(ReadOptions())) == table


@pytest.mark.parametrize(
    ("encoding", "heading", "stray"),
    [("cp1251", "Расход воды", b""), ("cp850", "Débit (m³/s)", b""), ("utf-8", "Débit (m³/s)", b"\xe9")],
)
def test_the_user_can_name_the_encoding(encoding, heading, stray):
    source = Source("file.csv", f"Date;{heading}\n2024-01-01;2\n".encode(encoding) + stray)
    assert source.text(Answers(ReadOptions(encoding=encoding))).startswith(f"Date;{heading}\n")


@pytest.mark.parametrize(
    "data",
    [
        xlsx({"A": ROWS})[:900],
        xls({"A": ROWS})[:900],
        gzip.compress(CSV, mtime=0)[:30],
        zipped({"[Content_Types].xml": "x"}),
    ],
)
def test_a_damaged_file_says_so(data):
    with pytest.raises(InputError, match="damaged"):
        read(data)


def test_past_a_limit_nothing_is_read(tmp_path, monkeypatch):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(disk.MAX_MEGABYTES * 10**6 + 1)
    with pytest.raises(InputError, match="more than 500 MB"):
        Source.open(path)
    with pytest.raises(InputError, match=r"more than 5.000.000 rows"):
        read(b"1\n" * (disk.MAX_ROWS + 1))
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        (sheet := book.add_worksheet()).write("A1", 1)
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="far from its table"):
        read(file.getvalue())
    monkeypatch.setattr(disk, "MAX_MEGABYTES", 1)
    for packed in (zipped({"a.csv": CSV * 20_000}), gzip.compress(CSV * 20_000)):
        with pytest.raises(InputError, match="more than 1 MB"):
            read(packed)


def test_a_long_reading_reports_its_progress_and_can_be_cancelled():
    shares = []

    def stop_past_the_middle(share):
        shares.append(share)
        if share > 0.5:
            raise InterruptedError

    with watched(stop_past_the_middle), pytest.raises(InterruptedError):
        read(CSV + b"2001-01-04,1.5\n" * 300_000)
    assert len(shares) > 2 and shares == sorted(shares)


@pytest.mark.parametrize("separator", ",;\t ")
@given(st.lists(st.sampled_from(["1.5", "a", "", " ", "#", '"x y"', '"', "\n", "\n", "SEP", "SEP"]), max_size=30))
def test_the_quick_parser_and_the_careful_one_agree(separator, pieces):
    content = "".join(pieces).replace("SEP", separator)
    found = []
    for shortest in (0, 10**9):
        with patch.object(columns, "_SHORT", shortest):
            lines, cut = columns.read_columns(content, 1, separator, [0, 2])
        found.append([(line, cut[0].cell(row), cut[2].cell(row)) for row, line in enumerate(lines.tolist())])
    assert found[0] == found[1]


def test_wind_reads_from_an_archive_too():
    assert read(zipped({"mast.csv": wind_csv([4.5, 6])}), read_wind).wind.speeds_m_s.tolist() == [4.5, 6]


def test_a_few_short_lines_of_utf_8_are_not_taken_for_a_code_page():
    table = "Nom;P (kW);H (m);Q (m3/s);Coût (k€)\nA;400;100;0,5;350\nB;800;200;0,5;520\n"
    assert Source("file.csv", table.encode()).text(Answers(ReadOptions())) == table
