"""Text to a table of dated rows: the separator, the header and the date column are found here."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.dates import CLOCK, hour_of, is_date
from hydrodesk.readers.values import is_blank, is_number

_SEPARATORS = ("\t", ";", ",", "|", " ")
# The row under an RDB header gives each column's width and type.
_RDB_FORMAT = re.compile(r"\d+[sdn]")
_DATE_NAME = re.compile(r"date|datetime|time|timestamp|day|jour|fecha|datum", re.IGNORECASE)
_SAMPLE_ROWS = 400


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class DatedTable:
    """`names` has one distinct name per column. `undated` are the rows among the data without a date."""

    names: list[str]
    rows: list[Row]
    undated: list[Row]
    date_column: int
    preamble: list[str]
    separator: str
    is_rdb: bool

    def column(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.rows]

    @cached_property
    def number_columns(self) -> list[int]:
        others = (index for index in range(len(self.names)) if index != self.date_column)
        return [index for index in others if any(map(is_number, set(self.column(index))))]

    def hours(self) -> list[float]:
        """Each row's time of day, which may have a column of its own."""
        first = self.rows[0].cells
        clock = next((index for index, cell in enumerate(first) if CLOCK.fullmatch(cell)), self.date_column)
        return list(map(hour_of, self.column(clock)))

    def zones(self) -> list[str]:
        """Each row's time zone, where RDB gives it. It tells the two 01:00 of an autumn night apart."""
        return self.column(self.names.index("tz_cd")) if "tz_cd" in self.names else [""] * len(self.rows)


def cut_in_two(row: Row) -> InputError:
    message = tr(
        "Line {line} has more values than there are columns, so a number may be cut in two. "
        "Save the file with semicolons or tabs between the columns."
    )
    return InputError(message.format(line=row.line))


def read_dated_table(text: str) -> DatedTable:
    lines = [(number, line) for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1) if line.strip()]
    body = [(number, line) for number, line in lines if not line.lstrip('" ').startswith("#")]
    sample = body[:: 1 + len(body) // _SAMPLE_ROWS]
    columns = {separator: _date_columns(_split(sample, separator)) for separator in _SEPARATORS}
    separator = max(_SEPARATORS, key=lambda candidate: columns[candidate].total())
    if not columns[separator]:
        raise InputError(
            tr(
                "No rows with a date and a number were found. The file needs one column of flows and one of dates, "
                "in figures and with four-digit years, such as 2024-03-31 or 31/03/2024."
            )
        )
    date_column = columns[separator].most_common(1)[0][0]

    rows = [row for row in _split(body, separator) if any(row.cells)]
    dated = [is_date(row.cell(date_column)) for row in rows]
    start = dated.index(True)
    data = [row for row, has_date in zip(rows, dated, strict=True) if has_date]
    is_rdb = start > 1 and all(map(_RDB_FORMAT.fullmatch, rows[start - 1].cells))
    header, header_line = _header(rows[: start - is_rdb], data, date_column, separator)
    undated = [
        row
        for row, has_date in zip(rows, dated, strict=True)
        if not has_date and row.line > header_line and not (is_rdb and row is rows[start - 1])
    ]
    _check_rows(data, undated, header, date_column, separator)
    return DatedTable(
        names=_names(header, max(len(row.cells) for row in data)),
        rows=data,
        undated=undated,
        date_column=date_column,
        preamble=[line for number, line in lines if number < data[0].line and not (header and number == header_line)],
        separator=separator,
        is_rdb=is_rdb,
    )


def _split(lines: list[tuple[int, str]], separator: str) -> list[Row]:
    return [Row(number, [cell.strip() for cell in _cells(line, separator)]) for number, line in lines]


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        # A unit in brackets belongs to the name before it.
        return re.findall(r'"[^"]*"|\S+(?: +[(\[][^)\]]*[)\]])?', line)
    # Line by line, so that one stray quote cannot swallow the rest of the file.
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)


def _date_columns(rows: list[Row]) -> Counter[int]:
    """For the rows with a date and a number, the column where the date stands."""
    found: Counter[int] = Counter()
    for row in rows:
        dates = [index for index, cell in enumerate(row.cells) if is_date(cell)]
        if dates and any(is_number(cell) for index, cell in enumerate(row.cells) if index != dates[0]):
            # A long station number can pass for a date without dashes.
            found[min(dates, key=lambda index: row.cells[index].isdigit())] += 1
    return found


def _header(above: list[Row], data: list[Row], date_column: int, separator: str) -> tuple[list[str], int]:
    """The column names and their last line. A row of units under the names joins them."""
    # A first reading whose date is mistyped is no header.
    while above and above[-1].cell(date_column)[:1].isdigit():
        above = above[:-1]
    if not above:
        return [], 0
    header = above[-1].cells
    if not any(header[1:]) or any(is_number(name) or is_date(name) for name in header):
        return [], above[-1].line
    if len(above) > 1 and _DATE_NAME.fullmatch(above[-2].cell(date_column)) and len(above[-2].cells) == len(header):
        header = [f"{name} {unit}".strip() for name, unit in zip(above[-2].cells, header, strict=True)]
    wide = next((row for row in data if any(map(is_number, row.cells[len(header) :]))), None)
    if wide and separator == ",":
        raise cut_in_two(wide)
    # Names that do not line up with the values would point to the wrong column.
    if wide or (separator == " " and len(header) != max(len(row.cells) for row in data)):
        return [], above[-1].line
    return header, above[-1].line


def _check_rows(data: list[Row], undated: list[Row], header: list[str], date_column: int, separator: str) -> None:
    for row in undated:
        if row.cell(date_column) and row.cell(date_column) in header and row.cells != header:
            message = tr("Line {line} starts a second table with other headings. Keep one table in the file.")
            raise InputError(message.format(line=row.line))
    if separator == " ":
        counts = [sum(is_number(cell) or is_blank(cell) for cell in row.cells) for row in data]
        full = max(counts)
        if short := next((row for row, count in zip(data, counts, strict=True) if 0 < count < full), None):
            message = tr(
                "Line {line} lacks a value, and spaces do not show which. "
                "Save the file with semicolons or tabs between the columns."
            )
            raise InputError(message.format(line=short.line))


def _names(header: list[str], width: int) -> list[str]:
    names = header + [""] * (width - len(header))
    return [
        name if name and names.count(name) == 1 else f"{name} {tr('column {number}').format(number=n)}".strip()
        for n, name in enumerate(names, 1)
    ]
