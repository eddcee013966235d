"""The sun and the air of a weather file, as a year of hours, days or months."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS, mean_day, one_year
from hydrodesk.models.solar import MAX_LATITUDE_DEG
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import temperature
from hydrodesk.readers.records.readings import account_of, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import sun_headings
from hydrodesk.readers.words.sun_headings import A_DAY, IRRADIANCES, IRRADIATIONS
from hydrodesk.subjects.minigrid.inputs import too_much_sun
from hydrodesk.subjects.minigrid.readers.hour_rows import HourRows
from hydrodesk.subjects.minigrid.readers.hourly import filled_year
from hydrodesk.subjects.minigrid.readers.sun_columns import UNITS, choose_sun, kw_m2, unit_text
from hydrodesk.subjects.minigrid.readers.sun_year import filled_air, filled_days, typical_year
from hydrodesk.subjects.minigrid.records import MAX_SUN_KW_M2

# Anywhere that the solar formulas hold: the least of the year's brightest hours, and the range of its mean day.
_LEAST_PEAK_KW_M2 = 0.6
_MEAN_DAY_KWH_M2 = (1.5, 8.0)
# No day has more above the air.
_MOST_DAY_KWH_M2 = 12.5
_MOST_AT_NIGHT = 0.05
_MONTH_H = HOURS / 12
# Dates without a year, and lists of days, are laid on a leap year or on the one after.
_LEAP_YEAR = 2000


@dataclass(frozen=True, eq=False)
class WeatherReading:
    """`values` are the mean irradiance on level ground in kW/m², in each of 8,760 hours, 365 days or 12 months."""

    values: Floats
    air_c: Floats | None
    account: Account
    filled_hours: int
    years: int
    latitude_deg: float | None


def read_weather(source: Source, answers: Answers) -> WeatherReading:
    """By the file's own clock."""
    record = Record(source, answers)
    columns, air_columns = choose_sun(record, answers), temperature.air_columns(record)
    timing = _timing(record, [*columns, *air_columns], answers)
    step_h = _step_h(record, timing)
    rows = HourRows(record, [*columns, *air_columns], answers) if step_h <= 1 else None
    read = rows.values if rows else _reader(record, columns[0], timing, answers)
    sun = _without_codes(np.sum([read(column) for column in columns], axis=0))
    name = " + ".join(record.table.names[column] for column in columns)
    if np.isnan(sun).all():
        raise InputError(tr("“{name}” has no valid reading.").format(name=name), cure=tr("Check the column."))
    air = temperature.air_c(record, {column: read(column) for column in air_columns}, answers)
    air = np.full(len(sun), np.nan) if air is None else air
    years = np.nan_to_num(timing.days).astype("datetime64[D]").astype("datetime64[Y]").astype(np.float64)

    unit, stated = _unit(sun, step_h, unit_text(record, columns[0]), name, answers)
    sun *= kw_m2(unit, step_h)
    if rows:
        sun, air, count = typical_year(np.where(sun > 2, np.nan, sun), air, years, rows.as_year)
        sun, filled = filled_year(np.minimum(sun, MAX_SUN_KW_M2))
        _check_nights(sun, name)
    elif step_h == 24:
        sun[24 * sun > _MOST_DAY_KWH_M2] = np.nan
        sun, air, count = typical_year(sun, air, years, lambda values: _as_days(timing, values))
        sun, days = filled_days(sun)
        filled = 24 * days
    else:
        is_sum = unit in IRRADIATIONS
        sun, air, count = _as_months(timing, sun * _MONTH_H / _hours_in(timing) if is_sum else sun, air)
        filled = 0
    if rows:
        account = rows.account(source.name, unit, stated)
    else:
        account = account_of(source.name, record, columns[0], (unit, stated), timing, answers)
    latitude = _latitude(answers.text[:3000])
    return WeatherReading(sun, filled_air(air), replace(account, column=name), filled, count, latitude)


def _timing(record: Record, columns: list[int], answers: Answers) -> Timing:
    """A list without dates is of hours, unless it has a value for each day or month."""
    if record.time_columns.keys() & {"date", "month", "year"}:
        if "day" in record.time_columns and not record.time_columns.keys() & {"date", "year"}:
            # A typical year is of none, and which it was changes nothing.
            answers.given = replace(answers.given, year=answers.given.year or str(_LEAP_YEAR))
        if (timing := record.timing(columns)).kind != "undated":
            return timing
    zeros = np.zeros(len(record.table.lines))
    is_row = np.isfinite(record.numbers(columns[0], answers)) | (len(zeros) in (DAYS, DAYS + 1))
    places = np.where(is_row, np.cumsum(is_row), np.nan)
    if (count := int(is_row.sum())) == 12:
        return Timing("season", places, zeros)
    if count in (DAYS, DAYS + 1):
        eve = np.datetime64(f"{_LEAP_YEAR + (count == DAYS)}-01-01").astype(np.int64) - 1
        return Timing("days", eve + places, zeros)
    return Timing("undated", zeros, zeros)


def _step_h(record: Record, timing: Timing) -> float:
    if timing.kind != "days":
        return 1.0 if timing.kind == "undated" else _MONTH_H
    minutes = 1440 * timing.days + np.round(timing.minutes)
    steps = np.diff(np.unique(minutes[np.isfinite(minutes) & record.kept_rows()]))
    step_h = float(np.median(steps)) / 60 if len(steps) else 1.0
    if step_h > 1 and not 23 <= step_h <= 25:
        cause = tr("The rows are {hours} hours apart.").format(hours=rounded(step_h))
        raise InputError(cause, cure=tr("Give the sun of each hour, each day or each month."))
    return step_h if step_h <= 1 else 24.0


def _reader(record: Record, main: int, timing: Timing, answers: Answers) -> Callable[[int], Floats]:
    """It gives a column's values, with NaN wherever a row does not count."""
    values = values_of(record, main, timing, answers)[0]
    counts = without_other_series(record, timing, np.isfinite(values), values, answers)
    return lambda column: np.where(counts, values_of(record, column, timing, answers)[0], np.nan)


def _without_codes(read: Floats) -> Floats:
    """Sensors read a little below zero at night. Far below is a gap."""
    top = np.percentile(read[is_read], 90) if (is_read := np.isfinite(read) & (read != 9999)).any() else 0
    return np.where(is_read & (read >= -0.1 * top), np.maximum(read, 0), np.nan)


def _unit(sun: Floats, step_h: float, said: str, name: str, answers: Answers) -> tuple[str, str | None]:
    """The one to read by, and the file's own. Where it states none, the values may fit one that no other is near."""
    is_hourly, is_monthly = step_h <= 1, step_h > 24
    typical = float(np.nanpercentile(sun, 99.8) if is_hourly else np.nanmean(sun))

    def fits(unit: str) -> bool:
        low, high = (_LEAST_PEAK_KW_M2, MAX_SUN_KW_M2) if is_hourly else np.array(_MEAN_DAY_KWH_M2) / 24
        return bool(low <= typical * kw_m2(unit, step_h) <= high)

    stated = sun_headings.unit_in(said)
    # A month's row may have its sum or its mean day, which are thirty times apart.
    if is_monthly and stated in IRRADIATIONS and (sun_headings.is_for_a_day(said) or fits(stated + A_DAY)):
        stated += A_DAY
    usual = [*IRRADIANCES, "J/m2"] if is_hourly else ["kWh/m2" + A_DAY * is_monthly]
    units = [unit for unit in UNITS if not (is_hourly and unit.endswith(A_DAY))]
    found = stated or next(filter(fits, usual), None)
    if is_hourly:
        question = tr(
            "“{name}” peaks at {value}, but the sun peaks near 1000 W/m². Choose its unit, or another column."
        )
    else:
        question = tr(
            "“{name}” has a mean of {value}, but the sun gives 2 to 8 kWh/m² a day. Choose its unit, or another column."
        )
    question = question.format(name=name, value=rounded(typical, 4))
    if not fits(unit := answers.settle("unit", {unit: unit for unit in units}, found, question)):
        raise answers.question("unit", question)
    return unit, stated


def _check_nights(sun: Floats, name: str) -> None:
    if mean_day(sun).min() > _MOST_AT_NIGHT * mean_day(sun).max():
        cause = tr("“{name}” does not fall to zero at night, so it is not the sun.")
        raise InputError(cause.format(name=name), cure=tr("Choose another column or file."))


def _as_days(timing: Timing, values: Floats) -> Floats:
    return one_year(1440 * np.nan_to_num(timing.days).astype(np.int64), values)[::24].copy()


def _months(timing: Timing) -> NDArray[np.datetime64]:
    days = np.nan_to_num(timing.days, nan=1).astype(np.int64)
    if timing.kind == "season":
        return (days - 1).astype("datetime64[M]")
    return days.astype("datetime64[D]").astype("datetime64[M]")


def _hours_in(timing: Timing) -> Floats:
    months = _months(timing)
    return np.asarray((months + 1).astype("datetime64[h]") - months.astype("datetime64[h]"), np.float64)


def _as_months(timing: Timing, sun: Floats, air: Floats) -> tuple[Floats, Floats, int]:
    """Each month's mean over the years, and the most years that one has."""
    months = _months(timing).astype(np.int64) % 12

    def means(values: Floats) -> Floats:
        known = np.isfinite(values)
        counts = np.bincount(months[known], minlength=12)
        return np.asarray(np.bincount(months[known], values[known], 12) / np.where(counts, counts, np.nan))

    counts = np.bincount(months[sun > 0], minlength=12)
    if not counts.all():
        cause = tr("The file has no sun for {month}.").format(month=tr(MONTHS[int(counts.argmin())]))
        raise InputError(cause, cure=tr("Give a whole year, or twelve monthly means."))
    if timing.kind == "season" and counts.max() > 1:
        cause = tr("Means without years need each of the twelve months once.")
        raise InputError(cause, cure=tr("Add a column of years, or the missing months."))
    year = means(np.where(sun > 0, sun, np.nan))
    if 24 * year.max() > _MOST_DAY_KWH_M2:
        raise too_much_sun(MONTHS[int(year.argmax())], round(24 * float(year.max()), 1), "weather")
    return year, means(air), int(counts.max())


def _latitude(opening: str) -> float | None:
    """From the first line of an EPW or TMY3 file, or after the word."""
    number = r"\s*(-?\d+(?:\.\d+)?)"
    patterns = (rf"\ALOCATION(?:,[^,\n]*){{5}},{number},", rf'\A\d+,"[^"]*",\w*,[-\d.]+,{number},')
    for pattern in (*patterns, rf"(?i)\blatitude(?: \([a-z ]*\))?[ :=]{number}(?![\d.]|,\d| ?°? ?S\b)"):
        if found := re.search(pattern, opening):
            return float(found[1]) if abs(float(found[1])) <= MAX_LATITUDE_DEG else None
    return None
