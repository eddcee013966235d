"""A year hour by hour: a load, the sun of a weather file, or all four of a mini-grid's series."""

import re
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import MONTHS, plain, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.hours import DAYS, HOURS, MONTH_OF_HOUR, mean_day, without_leap_day
from hydrodesk.models.solar import MAX_LATITUDE_DEG
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded, whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.to_table import open_list
from hydrodesk.readers.records.quantity import check_quantity, unit_texts
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.tables.quantities import POWER_UNITS, is_power, power_unit_in
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import missing_codes
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import LOAD, SUN
from hydrodesk.subjects.minigrid.readers.hour_rows import HourRows, check_hours, check_length
from hydrodesk.subjects.minigrid.records import AIR_RANGE_C, MAX_KW, MAX_SUN_KW_M2

SERIES = ("load_kw", "hydro_kw", "wind_kw_per_turbine", "solar_kw_per_kwp")
# Some hour of the year is at least this bright, anywhere that the solar formulas hold.
_LEAST_PEAK_KW_M2 = 0.6
_MOST_GAPS = 0.1
_MOST_AT_NIGHT = 0.05
_ENERGY_UNITS = {f"{unit}h": kw for unit, kw in POWER_UNITS.items()}
_NOT_LEVEL = (
    r"dni|dhi|gti|etrn?|g[bd]?\([in]\)|gd\(h\)|clearsky|clrsky\w*"
    r"|dire[ck]t\w*|diff?us\w*|normal|tilted|poa|incline"
)
_NOT_SUN = rf"source|uncert\w*|illum\w*|flag|plane|{_NOT_LEVEL}"
_WIND = r"ws\d*m?|wind\w*|vent"
_AIR = r"temp\w*|t2m|dry.bulb|tair|tamb"
_NOT_AIR = r"dew|rosee|wet|source|uncert\w*|module|cell|soil|min|max"


@dataclass(frozen=True, eq=False)
class HourlyReading:
    """`filled_hours` were missing, and took the mean of that hour in their month."""

    values: Floats
    account: Account
    filled_hours: int = 0
    air_c: Floats | None = None
    latitude_deg: float | None = None
    has_wind: bool = False


def read_series(source: Source, answers: Answers) -> HourlyReading:
    """A row of `values` for each of `SERIES`. A source that has no column gives nothing."""
    table = open_list(source.text(answers), answers)
    names = {plain(name).strip().replace(" ", "_"): index for index, name in enumerate(table.names)}
    # A column under another name must not pass for an absent source.
    strangers = set(table.number_columns) - {names.get(name) for name in ("hour", *SERIES)}
    missing = [name for name in SERIES if name not in names]
    if SERIES[0] in missing or (missing and strangers):
        message = tr("The file has no column “{name}”. Its first line must be: {names}.")
        raise InputError(message.format(name=missing[0], names=",".join(("hour", *SERIES))))
    table.load(names[name] for name in ("hour", *SERIES) if name in names)
    check_length(len(table.lines))
    if "hour" in names:
        check_hours(table, table.numbers(names["hour"], answers), np.ones(len(table.lines), bool))
    values = np.zeros((len(SERIES), HOURS))
    for row, name in enumerate(SERIES):
        if name in names:
            numbers = table.numbers(names[name], answers)
            _check_powers(table, names[name], ~((numbers >= 0) & (numbers <= MAX_KW)))
            if (coded := missing_codes(numbers)).any():
                message = tr(
                    "Line {line}, “{name}”: this is a code for a missing value. A series may have no gap: fill it."
                )
                raise InputError(message.format(line=table.lines[coded][0], name=table.names[names[name]]))
            values[row] = without_leap_day(numbers)
    _check_some_load(values[0])
    if values[-1].max() > MAX_SUN_KW_M2:
        cause = tr("solar_kw_per_kwp reaches {peak}, but one kWp gives about 1 kW at most.")
        raise InputError(cause.format(peak=rounded(values[-1].max())), cure=tr("Give it in kW for one kWp."))
    return HourlyReading(values, Account(source.name, ", ".join(each for each in SERIES if each in names), "kW", "kW"))


def read_load(source: Source, answers: Answers) -> HourlyReading:
    record = Record(source, answers)
    table, columns = record.table, _value_columns(record)
    found = [index for index in columns if says(table.said(index), LOAD)]
    found = found or [index for index in columns if is_power(table.said(index))] or columns
    column = table.choose(answers, "column", columns, _only(found), tr("Which column holds the load?"))
    check_quantity(record, column, "power", answers)
    units = (_energy_unit(text) or power_unit_in(text) for text in unit_texts(record, column, "power"))
    stated = next(filter(None, units), None)
    energy = stated in _ENERGY_UNITS
    choices = {each: each for each in (_ENERGY_UNITS if energy else POWER_UNITS)}
    unit = answers.unit("power_unit", choices, stated, table.names[column])
    rows = HourRows(record, [column], answers)
    values = rows.values(column) * (_ENERGY_UNITS[unit] / rows.step_h() if energy else POWER_UNITS[unit])
    _check_powers(table, column, (values < 0) | (values > MAX_KW))
    steps = np.diff(values[np.isfinite(values)])
    if (steps > 0).sum() > max(DAYS, 100 * (steps < 0).sum()):
        cause = tr("“{name}” only rises, as a meter's total does.")
        raise InputError(cause.format(name=table.names[column]), cure=tr("Give what was used in each hour."))
    load, filled = _filled(rows.as_year(values))
    _check_some_load(load)
    return HourlyReading(load, rows.account(source.name, unit, stated), filled)


def read_weather(source: Source, answers: Answers) -> HourlyReading:
    """The irradiance on level ground in kW/m², by the file's own clock."""
    record = Record(source, answers)
    table, columns = record.table, _value_columns(record)

    def headed(words: str, but_not: str) -> list[int]:
        return [each for each in columns if says(table.names[each], words) and not says(table.names[each], but_not)]

    question, level = tr("Which column holds the sun's irradiance on level ground (GHI)?"), headed(SUN, _NOT_SUN)
    column, air = table.choose(answers, "column", columns, _only(level), question), headed(_AIR, _NOT_AIR)
    if says(table.names[column], _NOT_LEVEL):
        message = tr("“{name}” is not the whole sun on level ground (GHI). Choose another column or another file.")
        raise answers.question("column", message.format(name=table.names[column]))
    check_quantity(record, column, "sun", answers)
    rows = HourRows(record, [column, *air[:1]], answers)
    # Sensors read a little below zero at night. Far below is a gap.
    read = rows.values(column)
    sun, filled = _filled(rows.as_year(np.where((read < -50) | (read == 9999), np.nan, np.maximum(read, 0))))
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
        air_c = np.nan_to_num(year, nan=float(np.nanmean(year))) if np.isnan(year).mean() <= _MOST_GAPS else None
    has_wind, latitude = any(says(table.names[each], _WIND) for each in columns), _latitude(answers.text[:3000])
    return HourlyReading(sun * scale, rows.account(source.name, unit, None), filled, air_c, latitude, has_wind)


def _energy_unit(said: str) -> str | None:
    stated = [unit for unit in _ENERGY_UNITS if says(said, f"{unit[:-1].lower()}[.· ]?h")]
    return stated[0] if len(stated) == 1 else None


def _only(found: list[int]) -> int | None:
    return found[0] if len(found) == 1 else None


def _value_columns(record: Record) -> list[int]:
    if not record.reading_columns:
        raise InputError(tr("The file has no column of values."), cure=tr("Give one value for each hour of a year."))
    return record.reading_columns


def _filled(year: Floats) -> tuple[Floats, int]:
    is_known = np.isfinite(year)
    groups: Ints = 24 * MONTH_OF_HOUR + np.arange(HOURS) % 24
    counts = np.bincount(groups[is_known], minlength=12 * 24)
    if is_known.mean() < 1 - _MOST_GAPS or not counts.all():
        month = MONTHS[int(counts.reshape(12, 24).min(axis=1).argmin())]
        cause = tr("The file has values for {count} of a year's 8760 hours, and too few in {month}.")
        raise InputError(cause.format(count=whole(is_known.sum()), month=tr(month)), cure=tr("Give a whole year."))
    means = np.bincount(groups[is_known], year[is_known]) / counts
    return np.where(is_known, year, means[groups]), int((~is_known).sum())


def _check_powers(table: Table, column: int, is_wrong: np.ndarray) -> None:
    if is_wrong.any():
        cause = tr("Line {line}, “{name}”: this is no power from 0 to {most} kW.").format(
            line=table.lines[is_wrong][0], name=table.names[column], most=whole(MAX_KW)
        )
        raise InputError(cause, cure=tr("Correct it."))


def _check_some_load(load_kw: Floats) -> None:
    if load_kw.max() < 1e-3:
        raise InputError(tr("The load is zero in every hour."), cure=tr("Check the column."))


def _latitude(opening: str) -> float | None:
    """From the first line of an EPW or TMY3 file, or after the word."""
    number = r"\s*(-?\d+(?:\.\d+)?)"
    patterns = (rf"\ALOCATION(?:,[^,\n]*){{5}},{number},", rf'\A\d+,"[^"]*",\w*,[-\d.]+,{number},')
    for pattern in (*patterns, rf"(?i)\blatitude(?: \([a-z ]*\))?[ :=]{number}(?![\d.]|,\d| ?°? ?S\b)"):
        if found := re.search(pattern, opening):
            return float(found[1]) if abs(float(found[1])) <= MAX_LATITUDE_DEG else None
    return None
