"""The .xls of Excel 97 to 2003. Its reader is in plain Python, so that a damaged file cannot end the process."""

import io
from collections.abc import Iterator
from typing import Any


def xls_sheets(data: bytes) -> Iterator[tuple[str, int, Iterator[list[object]]]]:
    """Each sheet's name, height and rows, from its first filled column on. A damaged file may raise any error."""
    import xlrd

    _check_chains(xlrd.compdoc.CompDoc(data, logfile=io.StringIO()))
    with xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True, ignore_workbook_corruption=True
    ) as book:
        for index, name in enumerate(book.sheet_names()):
            sheet = book.sheet_by_index(index)
            yield name, sheet.nrows, _rows(sheet, book.datemode)
            book.unload_sheet(index)


def _check_chains(file: Any) -> None:
    """The library would follow a small file's sectors round a loop for ever."""
    for entry in (each for each in file.dirlist if each.tot_size < file.min_size_std_stream and each.etype == 2):
        sector, seen = entry.first_SID, set()
        while 0 <= sector < len(file.SSAT):
            if sector in seen:
                raise ValueError("the sectors form a loop")
            seen.add(sector)
            sector = file.SSAT[sector]


def _rows(sheet: Any, datemode: int) -> Iterator[list[object]]:
    kinds = [sheet.row_types(row) for row in range(sheet.nrows)]
    first = min((next(index for index, kind in enumerate(row) if kind) for row in kinds if any(row)), default=0)
    for row, each in enumerate(kinds):
        cells = [_value(kind, value, datemode) for kind, value in zip(each, sheet.row_values(row), strict=True)]
        yield (cells + [""] * (sheet.ncols - len(cells)))[first:] if cells else []


def _value(kind: int, value: Any, datemode: int) -> object:
    import xlrd

    if kind == xlrd.XL_CELL_DATE and value == 1:
        return "24:00"
    if kind == xlrd.XL_CELL_DATE and 0 <= value < 2_900_000:
        moment = xlrd.xldate_as_datetime(value, datemode)
        return moment.time() if value < 1 else moment.date() if value == int(value) else moment
    return "" if kind == xlrd.XL_CELL_ERROR else value
