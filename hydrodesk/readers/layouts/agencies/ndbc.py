"""NOAA's National Data Buoy Center. Its files state no height, and their pressure is at sea level."""

import re

from hydrodesk.readers.layouts.hints import MISSING, Hints, Lines, first_line, has, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_HEADER = re.compile(r"#?\s*(?:YY){1,2}\s+MM\s+DD\s+hh\s+(?:mm\s+)?(?:WDIR|WD|DIR)\s+W?SPD\b")
_DIRECTION = "WDIR direction"


def converted(text: str, sample: Sample) -> Lines | None:
    if not (header := first_line(sample, _HEADER)):
        return None
    # Files from before 2007 have no row of units, and are in m/s.
    units = next((line.split() for number, line in sample.head if number == header[0] + 1 and line[0] == "#"), [])
    unit = next((unit for name, unit in zip(header[1].split(), units, strict=False) if "SPD" in name), "m/s")
    return _lines(text, unit)


def _lines(text: str, unit: str) -> Lines:
    """Years that were joined into one file may each have other columns."""
    yield 0, f"Date\t{_DIRECTION}\tWSPD ({unit})"
    speed = 0
    for number, line in lines_of(text):
        cells = line.split()
        if header := _HEADER.match(line):
            speed = len(header[0].lstrip("#").split()) - 1
        elif speed and line[0] != "#":
            yield number, _row(cells, speed) if len(cells) > speed else "?"


def _row(cells: list[str], speed: int) -> str:
    year, month, day, hour, minute, *_ = *cells[: speed - 1], "00"
    when = f"{'19' * (len(year) == 2)}{year}-{month}-{day} {hour}:{minute:0>2}"
    direction = "" if cells[speed - 1] in ("MM", "999") else cells[speed - 1]
    return f"{when}\t{direction}\t{MISSING if cells[speed] in ('MM', '99', '99.0', '99.00') else cells[speed]}"


def hints(table: Table) -> Hints | None:
    return Hints(is_utc=True, decimal_marks=".") if has(table, _DIRECTION) else None
