"""South Africa's Department of Water and Sanitation: daily means and single readings, in columns of fixed width.

A missing flow is left blank before its quality code. The title names the water level even above flows.
"""

import re

from hydrodesk.readers.layouts.hints import MISSING, Hints, Lines, first_line, has, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_HEADER = re.compile(r"\s*DATE\s+(?:D[ _]AVG[ _]F/?R|(TIME\s+COR[._]LEVEL\s+QUAL?)\s+COR[._]FLOW)\s+QUAL?\s*$")
_STATION = re.compile(r"\s*([A-Z]\d[A-Z]\d{3})\b")
_STAMP = re.compile(r"\s*(\d{4})(\d\d)(\d\d)(?: (\d\d)(\d\d)\d\d)?(?!\S)")
_FLOW = "Flow (m3/s)"
# From here on, the codes mean that the reading is missing or has no rating.
_FIRST_BAD_CODE = 151


def converted(text: str, sample: Sample) -> Lines | None:
    return _lines(text) if first_line(sample, _HEADER) else None


def _lines(text: str) -> Lines:
    yield 0, f"Station\tDate\t{_FLOW}\tDWS quality"
    station, header = "", None
    for number, line in lines_of(text):
        if header and (stamp := _STAMP.match(line)):
            when = "{}-{}-{} {}:{}".format(*stamp.groups("00"))
            flow, code = _flow_and_code(line[header.end(1) + 1 if header[1] else stamp.end() :].split())
            yield number, f"{station}\t{when}\t{flow}\t{code}"
        elif named := _STATION.match(line):
            station = named[1]
        elif header and line.lstrip()[0].isdigit():
            yield number, "?"
        else:
            header = _HEADER.match(line) or header


def _flow_and_code(cells: list[str]) -> tuple[str, str]:
    """A flow has decimals, and a code has none."""
    code = cells.pop() if cells and re.fullmatch(r"[0-9]{1,3}", cells[-1]) else ""
    if len(cells) > 1:
        return "?", code
    return MISSING if cells and int(code or 0) >= _FIRST_BAD_CODE else "".join(cells), code


def hints(table: Table) -> Hints | None:
    return Hints(column=_FLOW, decimal_marks=".") if has(table, _FLOW, "DWS quality") else None
