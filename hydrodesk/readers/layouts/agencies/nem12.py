"""Australia's meter data file. A 200 record names a channel, and each 300 record after it gives one day's intervals."""

import re
from collections import defaultdict

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.readers.layouts.hints import Hints, Lines, first_line, has, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import number

_CHANNEL = re.compile(r"(?i)200([,;\t])\w+\1\w*\1\w*\1[a-z]\w\1[^,;\t]*\1[^,;\t]*\1[km]?(?:wh|varh)\1\d\d?\b")
_KWH = {"wh": 0.001, "kwh": 1.0, "mwh": 1000.0}
# By the first letter of a channel's suffix. The others are reactive, or check meters.
_COLUMNS = {"E": "Import (kWh)", "B": "Export (kWh)"}


def converted(text: str, sample: Sample) -> Lines | None:
    found = first_line(sample, _CHANNEL)
    return _lines(text, found[1][3]) if found else None


def _lines(text: str, separator: str) -> Lines:
    """By the hour, since a site's channels add up and may differ in their intervals."""
    days: dict[tuple[str, str], dict[str, Floats]] = defaultdict(dict)
    numbers, channel = {}, None
    for line_number, line in lines_of(text):
        cells = line.split(separator)
        if cells[0] == "200":
            channel = cells if _CHANNEL.match(line) and cells[7].lower() in _KWH else None
        elif cells[0] == "300" and channel and len(cells) > 2:
            numbers[channel[1], cells[1]] = line_number
            days[channel[1], cells[1]][channel[4].upper()] = _KWH[channel[7].lower()] * _hours(cells[2:], channel[8])
    yield 0, "\t".join(["Station", "Date", "Start", *_COLUMNS.values()])
    for (site, day), channels in days.items():
        kinds = ([kwh for suffix, kwh in channels.items() if suffix[0] == letter] for letter in _COLUMNS)
        sums = [sum(each, np.zeros(24)) if each else np.full(24, np.nan) for each in kinds]
        for hour in range(24):
            values = "\t".join(f"{each[hour]:.6f}" for each in sums)
            yield numbers[site, day], f"{site}\t{day[:4]}-{day[4:6]}-{day[6:]}\t{hour:02}:00\t{values}"


def _hours(cells: list[str], minutes: str) -> Floats:
    """The quality after the values is N where there are no data."""
    count = 1440 // int(minutes) if minutes in ("1", "5", "10", "15", "30", "60") else len(cells)
    if len(cells) <= count or not cells[count][:1].isalpha() or cells[count].startswith("N"):
        return np.full(24, np.nan)
    return np.asarray(np.reshape([number(cell.replace(",", "."), ".") for cell in cells[:count]], (24, -1)).sum(axis=1))


def hints(table: Table) -> Hints | None:
    return Hints(decimal_marks=".") if has(table, "Station", "Start", *_COLUMNS.values()) else None
