"""The sun and the air of a weather file, as a year of hours, days or months."""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import mean_day
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import natures, temperature
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.place import stated_place
from hydrodesk.readers.records.readings import account_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words import sun_headings
from hydrodesk.readers.words.sun_headings import A_DAY, IRRADIANCES, IRRADIATIONS
from hydrodesk.subjects.minigrid.readers.sun_columns import UNITS, choose_sun, is_sure, kw_m2, unit_text
from hydrodesk.subjects.minigrid.readers.sun_rows import SunRows
from hydrodesk.subjects.minigrid.readers.sun_year import filled_air, filled_sun, typical_year
from hydrodesk.subjects.minigrid.records import MAX_SUN_KW_M2

# Anywhere that the solar formulas hold: the least of the year's brightest hours, and the range of its mean day.
_LEAST_PEAK_KW_M2 = 0.6
_MEAN_DAY_KWH_M2 = (1.5, 8.0)
_MOST_AT_NIGHT = 0.05


@dataclass(frozen=True, eq=False)
class WeatherReading:
    """`values` are the mean irradiance on level ground in kW/m², in each of 8,760 hours, 365 days or 12 months."""

    values: Floats
    air_c: Floats | None
    account: Account
    filled_hours: int
    years: int


def read_weather(source: Source, answers: Answers) -> WeatherReading:
    """By the file's own clock."""
    record = Record(source, answers, times_across=True)
    columns, air_columns = choose_sun(record, answers), temperature.air_columns(record)
    rows = SunRows(record, [*columns, *air_columns], answers)
    name = " + ".join(record.table.names[column] for column in columns)
    if np.isnan(read := _without_codes(np.sum([rows.values(column) for column in columns], axis=0))).all():
        raise InputError(tr("“{name}” has no valid reading.").format(name=name), cure=tr("Check the column."))
    read = screened(rows.without_running_total(read), rows.timing, record.table.lines, natures.SUN, answers)
    unit, stated = _unit(record, columns[0], rows, read, answers)
    air = temperature.air_c(record, {column: rows.values(column) for column in air_columns}, answers)
    air = np.full(len(read), np.nan) if air is None else air
    sun, air, years = typical_year(rows, read * kw_m2(unit, rows.hours), air)
    sun, filled = filled_sun(sun)
    if rows.step == "hours" and mean_day(sun).min() > _MOST_AT_NIGHT * mean_day(sun).max():
        cause = tr("“{name}” does not fall to zero at night, so it is not the sun.")
        raise InputError(cause.format(name=name), cure=tr("Choose another column or file."))
    account = account_of(source.name, record, columns[0], (unit, stated), rows.timing, answers)
    account = replace(account, column=name, place=stated_place(record, answers.text))
    return WeatherReading(sun, filled_air(air), account, filled, years)


def _without_codes(read: Floats) -> Floats:
    """Sensors read a little below zero at night. Far below is a gap."""
    top = np.percentile(read[is_read], 90) if (is_read := np.isfinite(read) & (read != 9999)).any() else 0
    return np.where(is_read & (read >= -0.1 * top), np.maximum(read, 0), np.nan)


def _unit(record: Record, column: int, rows: SunRows, read: Floats, answers: Answers) -> tuple[str, str | None]:
    """The one to read by, and the file's own. Where it states none, the values may fit one that no other is near."""
    is_hourly, is_monthly = rows.step == "hours", rows.step == "months"

    def typical(values: Floats) -> float:
        return float(np.nanpercentile(values, 99.8) if is_hourly else np.nanmean(values))

    def fits(unit: str) -> bool:
        low, high = (_LEAST_PEAK_KW_M2, MAX_SUN_KW_M2) if is_hourly else np.array(_MEAN_DAY_KWH_M2) / 24
        return bool(low <= typical(read * kw_m2(unit, rows.hours)) <= high)

    stated = sun_headings.unit_in(said := unit_text(record, column))
    # A month's row may have its sum or its mean day, which are thirty times apart.
    if is_monthly and stated in IRRADIATIONS and (sun_headings.is_for_a_day(said) or fits(stated + A_DAY)):
        stated += A_DAY
    usual = [*IRRADIANCES, "J/m2"] if is_hourly else ["kWh/m2" + A_DAY * is_monthly] * is_sure(record, column)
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
    question = question.format(name=record.table.names[column], value=rounded(typical(read), 4))
    if not fits(unit := answers.settle("unit", {unit: unit for unit in units}, found, question)):
        raise answers.question("unit", question)
    return unit, stated
