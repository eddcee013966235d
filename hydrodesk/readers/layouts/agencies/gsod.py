"""NOAA's Global Surface Summary of the Day."""

import re

from hydrodesk.readers.layouts.hints import UNUSED, Hints, Lines, has, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_FIXED = re.compile(r"STN--- +WBAN +YEARMODA +TEMP +DEWP")
# The places of these values among a row's 22. The header names none of the counts that stand between them.
_PLACES = {"STATION": 0, "DATE": 2, "TEMP": 3, "WDSP": 13, "MXSPD": 15, "MAX": 17, "MIN": 18, "PRCP": 19}
_WIDTH = 22


def converted(text: str, sample: Sample) -> Lines | None:
    """The older layout, `.op`, whose flags are written onto the values."""
    return _from_fixed(text) if sample.head and _FIXED.match(sample.head[0][1]) else None


def _from_fixed(text: str) -> Lines:
    yield 0, "\t".join([*_PLACES, "PRCP_ATTRIBUTES"])
    for number, line in lines_of(text):
        if len(cells := line.split()) == _WIDTH:
            values = [cells[place].rstrip("*ABCDEFGHI") if place else cells[place] for place in _PLACES.values()]
            yield number, "\t".join([*values, cells[_PLACES["PRCP"]].lstrip("0123456789.")])
        elif not _FIXED.match(line):
            yield number, "?"


def hints(table: Table) -> Hints | None:
    """Its station pressure drops the thousands. Rain flagged I was not reported, and a zero flagged H is incomplete."""
    about = {"wdsp": "mean wind speed (kn)", "mxspd": "maximum wind speed (kn)", "stp": UNUSED}
    about |= {"prcp": "(in)", "temp": "mean (°F)", "max": "temperature (°F)", "min": "temperature (°F)"}
    no_rain = {"prcp": "99[.,]99", "prcp_attributes": "[HI]"}
    is_gsod = has(table, "WDSP", "MXSPD") or has(table, "PRCP", "FRSHTT") or has(table, "PRCP", "TEMP", "DEWP")
    return Hints(about, height_m=10, no_rain=no_rain) if is_gsod else None
