"""A spreadsheet's sheets as tab-separated text, which the table reader takes like any other."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.progress import report
from hydrodesk.readers.tables.text import check_rows

# The library lays out every cell between the first and the last, so one stray cell could exhaust the memory.
_MAX_CELLS = 60_000_000


def read_sheets(data: bytes) -> dict[str, str]:
    """The sheets that are not empty, by name."""
    from python_calamine import CalamineError, CalamineWorkbook

    _check_extent(data)
    sheets = {}
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            for name in book.sheet_names:
                sheet = book.get_sheet_by_name(name)
                if sheet.start is not None:
                    check_rows(sheet.height)
                    lines = []
                    for number, row in enumerate(sheet.iter_rows()):
                        if not number % 5000:
                            report(number / (sheet.start[0] + sheet.height))
                        lines.append("\t".join(map(_text, row)))
                    sheets[name] = "\n".join(lines)
    except BaseException as error:
        # The library is written in Rust, whose panic is no Exception.
        if not isinstance(error, CalamineError | OSError) and type(error).__name__ != "PanicException":
            raise
        message = tr("The spreadsheet is damaged or has a password. Open it, save it again or as CSV, and import that.")
        raise InputError(message) from error
    return sheets


def _text(cell: object) -> str:
    match cell:
        case float() | int() if cell == int(cell):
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


def _check_extent(data: bytes) -> None:
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in (name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)):
            with archive.open(name) as sheet:
                stated = re.findall(rb'<dimension ref="[^":]*:([A-Z]+)(\d+)"', sheet.read(4000))
            # Formatting alone can stretch the stated extent, so the filled cells have the last word.
            filled = rb'<c r="([A-Z]+)(\d+)"[^>/]*>'
            if _cells(stated) > _MAX_CELLS and _cells(re.findall(filled, archive.read(name))) > _MAX_CELLS:
                raise InputError(
                    tr("A sheet has a cell far from its table. Delete it, or copy the table to a new file.")
                )


def _cells(places: list[tuple[bytes, bytes]]) -> int:
    """The count of cells from A1 to the farthest of these."""
    columns = (sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) for letters, _ in places)
    return int(max(columns, default=0) * max((int(row) for _, row in places), default=0))
