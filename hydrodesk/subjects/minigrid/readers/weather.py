"""The sun and the air of a weather file, as a year of hours."""

import re

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.hours import mean_day
from hydrodesk.models.solar import MAX_LATITUDE_DEG
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import check_quantity
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import SUN
from hydrodesk.subjects.minigrid.readers.hour_rows import HourRows
from hydrodesk.subjects.minigrid.readers.hourly import (
    MOST_GAPS,
    HourlyReading,
    filled_year,
    only,
    value_columns,
)
from hydrodesk.subjects.minigrid.records import AIR_RANGE_C, MAX_SUN_KW_M2

# Some hour of the year is at least this bright, anywhere that the solar formulas hold.
_LEAST_PEAK_KW_M2 = 0.6
_MOST_AT_NIGHT = 0.05
_NOT_LEVEL = (
    r"dni|dhi|gti|etrn?|g[bd]?\([in]\)|gd\(h\)|clearsky|clrsky\w*"
    r"|dire[ck]t\w*|diff?us\w*|normal|tilted|poa|incline"
)
_NOT_SUN = rf"source|uncert\w*|illum\w*|flag|plane|{_NOT_LEVEL}"
_WIND = r"ws\d*m?|wind\w*|vent"
_AIR = r"temp\w*|t2m|dry.bulb|tair|tamb"
_NOT_AIR = r"dew|rosee|wet|source|uncert\w*|module|cell|soil|min|max"


def read_weather(source: Source, answers: Answers) -> HourlyReading:
    """The irradiance on level ground in kW/m², by the file's own clock."""
    record = Record(source, answers)
    table, columns = record.table, value_columns(record)

    def headed(words: str, but_not: str) -> list[int]:
        return [each for each in columns if says(table.names[each], words) and not says(table.names[each], but_not)]

    question, level = tr("Which column holds the sun's irradiance on level ground (GHI)?"), headed(SUN, _NOT_SUN)
    column, air = table.choose(answers, "column", columns, only(level), question), headed(_AIR, _NOT_AIR)
    if says(table.names[column], _NOT_LEVEL):
        message = tr("“{name}” is not the whole sun on level ground (GHI). Choose another column or another file.")
        raise answers.question("column", message.format(name=table.names[column]))
    check_quantity(record, column, "sun", answers)
    rows = HourRows(record, [column, *air[:1]], answers)
    # Sensors read a little below zero at night. Far below is a gap.
    read = rows.values(column)
    sun, filled = filled_year(rows.as_year(np.where((read < -50) | (read == 9999), np.nan, np.maximum(read, 0))))
    unit, scale = ("W/m²", 0.001) if sun.max() > 20 else ("kW/m²", 1.0)
    if not _LEAST_PEAK_KW_M2 <= sun.max() * scale <= MAX_SUN_KW_M2:
        cause = tr("“{name}” peaks at {peak}, but the sun peaks near 1000 W/m².")
        cure = tr("Choose another column, or convert it.")
        raise InputError(cause.format(name=table.names[column], peak=rounded(sun.max(), 4)), cure=cure)
    if mean_day(sun).min() > _MOST_AT_NIGHT * mean_day(sun).max():
        cause = tr("“{name}” does not fall to zero at night, so it is not the sun.")
        raise InputError(cause.format(name=table.names[column]), cure=tr("Choose another column or file."))
    air_c = None
    if air and not says(table.said(air[0]), "f|fahrenheit|k|kelvin"):
        read = rows.values(air[0])
        year = rows.as_year(np.where((read >= AIR_RANGE_C[0]) & (read <= AIR_RANGE_C[1]), read, np.nan))
        air_c = np.nan_to_num(year, nan=float(np.nanmean(year))) if np.isnan(year).mean() <= MOST_GAPS else None
    has_wind, latitude = any(says(table.names[each], _WIND) for each in columns), _latitude(answers.text[:3000])
    return HourlyReading(sun * scale, rows.account(source.name, unit, None), filled, air_c, latitude, has_wind)


def _latitude(opening: str) -> float | None:
    """From the first line of an EPW or TMY3 file, or after the word."""
    number = r"\s*(-?\d+(?:\.\d+)?)"
    patterns = (rf"\ALOCATION(?:,[^,\n]*){{5}},{number},", rf'\A\d+,"[^"]*",\w*,[-\d.]+,{number},')
    for pattern in (*patterns, rf"(?i)\blatitude(?: \([a-z ]*\))?[ :=]{number}(?![\d.]|,\d| ?°? ?S\b)"):
        if found := re.search(pattern, opening):
            return float(found[1]) if abs(float(found[1])) <= MAX_LATITUDE_DEG else None
    return None
