"""EnergyPlus weather files, whose columns have no names."""

from itertools import pairwise

from hydrodesk.readers.layouts.hints import Hints, has, with_lines
from hydrodesk.readers.tables.cells import Sample, rows_of
from hydrodesk.readers.tables.table import Table

_NAMES = {
    0: "Year", 1: "Month", 2: "Day", 3: "Hour", 6: "Temperature (C)", 9: "Pressure (Pa)",
    20: "Wind direction", 21: "Wind speed (m/s)",
}  # fmt: skip


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    rows = rows_of(sample.head[:12], separator)
    for row, below in pairwise(rows):
        if row.cells[0] == "DATA PERIODS" and rows[0].cells[0] == "LOCATION":
            names = (_NAMES.get(column, f"EPW {column + 1}") for column in range(len(below.cells)))
            return with_lines(text, {row.line: separator.join(names)})
    return None


def hints(table: Table) -> Hints | None:
    return Hints(height_m=10) if has(table, "EPW 6") else None
