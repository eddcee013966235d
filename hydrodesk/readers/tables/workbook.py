"""A spreadsheet's sheets as tab-separated text, which the table reader takes like any other."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from itertools import islice

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.progress import report
from hydrodesk.readers.tables.archives import is_zip
from hydrodesk.readers.tables.extents import check_extents, check_text
from hydrodesk.readers.tables.old_excel import xls_sheets

_BATCH = 1000
# A sheet's name, its count of rows, and the rows.
Sheets = Iterator[tuple[str, int, Iterator[Sequence[object]]]]


def read_sheets(data: bytes) -> dict[str, str]:
    """The sheets that are not empty, by name."""
    sheets: dict[str, list[str]] = {}
    size = 0
    for name, share, lines in _batches(_zipped_sheets(data) if is_zip(data) else xls_sheets(data)):
        report(share)
        check_text(size := size + len(lines))
        sheets.setdefault(name, []).append(lines)
    return {name: text for name, parts in sheets.items() if not (text := "\n".join(parts)).isspace() and text}


def _batches(sheets: Sheets) -> Iterator[tuple[str, float, str]]:
    """Lines, with their sheet and the share of it that is done. The caller's errors, as a cancel, stay its own."""
    with _reading():
        for name, height, rows in sheets:
            for start in range(0, height, _BATCH):
                yield name, start / height, "\n".join(map(_line, islice(rows, _BATCH)))


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (InputError, ImportError):
        raise
    except BaseException as error:
        # One library is written in Rust, whose panic is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        message = tr("The spreadsheet is damaged or has a password. Open it, save it again or as CSV, and import that.")
        raise InputError(message) from error


def _zipped_sheets(data: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_extents(archive)
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        # A chart on a sheet of its own has no cells, and in an xlsb it is an error to ask for them.
        for name in (each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
            # A merged cell has its value in its first corner either way, so its range is not needed.
            if (sheet := book.get_sheet_by_name(name, load_merged_cells=False)).start is not None:
                yield name, sheet.start[0] + sheet.height, sheet.iter_rows()


def _line(row: Sequence[object]) -> str:
    return "" if row.count("") == len(row) else "\t".join(map(_text, row))


def _text(cell: object) -> str:
    match cell:
        case "":
            return ""
        case float() | int() if cell % 1 == 0:
            return str(int(cell))
        case float():
            # A fourth decimal keeps 1.234 from looking like a thousand.
            return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text := f"{cell:.15g}") else text
        case datetime():
            return (cell + timedelta(milliseconds=500)).isoformat(" ", "seconds")
        case date() | time():
            return cell.isoformat()
        case timedelta():
            return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return " ".join(str(cell).replace('"', "''").split())
