"""NOAA's Integrated Surface Database, as CSV (“global hourly”), in its own fixed layout, and as ISD-Lite.

Speeds are in tenths of m/s. The pressure is at sea level, so it is left out.
"""

import re
from collections.abc import Iterator

from hydrodesk.readers.layouts.hints import MISSING, Hints, Lines, has, lines_of
from hydrodesk.readers.tables.cells import Sample, split
from hydrodesk.readers.tables.table import Table

_SPEED = "WND speed (m/s)"
# The direction and its quality, the kind of wind, then the speed and its quality.
_WIND = re.compile(r"(\d{3}),?(\w),?(\w),?(\d{4}),?(\w)", re.ASCII)
_FIXED = re.compile(r"\d{4}(\w{6}\d{5})(\d{4})(\d\d)(\d\d)(\d\d)(\d\d).[+-]\d{5}[+-]\d{6}.{19}(.{10})", re.ASCII)
_LITE = re.compile(r"\d{4}(?: \d\d){3}(?=.{48}$)(?: +-?\d+){8}$", re.ASCII)
_SUSPECT_OR_WRONG = "2367"

# A line's number, its station, its time and its wind.
Reports = Iterator[tuple[int, str, str, str]]


def converted(text: str, sample: Sample) -> Lines | None:
    top = [line for _, line in sample.head[:20]]
    for separator in ",;\t":
        if top and {"DATE", "WND"} <= set(names := split(top[0], separator)):
            return _lines(_from_csv(text, names, separator)) if any(map(_WIND.search, top[1:])) else None
    if top and _FIXED.match(top[0]):
        return _lines(_from_fixed(text))
    # Nothing names ISD-Lite but its widths and its code for a gap.
    if top and all(map(_LITE.match, top)) and any(" -9999" in line for _, line in sample.head):
        return _from_lite(text)
    return None


def _from_csv(text: str, names: list[str], separator: str) -> Reports:
    for number, line in lines_of(text):
        row = dict(zip(names, split(line, separator), strict=False))
        if row.get("WND") != "WND":
            yield number, row.get("STATION", ""), row.get("DATE", ""), row.get("WND", "")


def _from_fixed(text: str) -> Reports:
    for number, line in lines_of(text):
        station, *time, wind = match.groups() if (match := _FIXED.match(line)) else [""] * 7
        yield number, station, "{}-{}-{} {}:{}".format(*time), wind


def _lines(reports: Reports) -> Lines:
    """An airport may send one reading in two kinds of report. The first counts."""
    yield 0, f"Station\tDate\tWND direction\t{_SPEED}"
    last = None
    for number, station, when, wind in reports:
        if not (match := _WIND.fullmatch(wind)):
            yield number, "?"
        elif last != (station, when):
            direction, direction_quality, kind, tenths, quality = match.groups()
            tenths = "0" if kind == "C" and tenths == "9999" else tenths
            speed = MISSING if tenths == "9999" or quality in _SUSPECT_OR_WRONG else str(int(tenths) / 10)
            direction = "" if direction == "999" or direction_quality in _SUSPECT_OR_WRONG else str(int(direction))
            last = None if speed == MISSING else (station, when)
            yield number, f"{station}\t{when}\t{direction}\t{speed}"


def _from_lite(text: str) -> Lines:
    yield 0, f"Date\tWND direction\t{_SPEED}"
    for number, line in lines_of(text):
        if not _LITE.match(line):
            yield number, "?"
            continue
        year, month, day, hour, _, _, _, direction, tenths, *_ = line.split()
        speed = MISSING if tenths == "-9999" else str(int(tenths) / 10)
        yield number, f"{year}-{month}-{day} {hour}:00\t{direction if int(direction) > 0 else ''}\t{speed}"


def hints(table: Table) -> Hints | None:
    return Hints(is_utc=True, decimal_marks=".", height_m=10) if has(table, _SPEED) else None
