"""All four of a mini-grid's series, hour by hour."""

import math
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS, is_quiet_at_night, without_leap_day
from hydrodesk.models.solar import NOON_WITHIN_H, noon_h
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.to_table import open_list
from hydrodesk.readers.records import natures
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.record import Account
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.tables.values import missing_codes
from hydrodesk.subjects.minigrid.readers.hourly import HourlyReading, check_powers, check_some_load, filled_year
from hydrodesk.subjects.minigrid.records import MAX_KW, MAX_SUN_KW_M2

SERIES = ("load_kw", "hydro_kw", "wind_kw_per_turbine", "solar_kw_per_kwp")
# A series is prepared and has no gap, so its zeros are meant.
_LOAD = replace(natures.LOAD, zero_days=math.inf)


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
    _check_length(len(table.lines))
    if "hour" in names:
        _check_hours(table, table.numbers(names["hour"], answers))
    values = np.zeros((len(SERIES), HOURS))
    for row, name in enumerate(SERIES):
        if name in names:
            numbers = table.numbers(names[name], answers)
            if np.isnan(numbers).any():
                message = tr("Line {line}, “{name}”: there is no number. A series may have no gap: fill it.")
                raise InputError(message.format(line=table.lines[np.isnan(numbers)][0], name=table.names[names[name]]))
            check_powers(table, names[name], ~((numbers >= 0) & (numbers <= MAX_KW)))
            if (coded := missing_codes(numbers)).any():
                message = tr(
                    "Line {line}, “{name}”: this is a code for a missing value. A series may have no gap: fill it."
                )
                raise InputError(message.format(line=table.lines[coded][0], name=table.names[names[name]]))
            if name == "load_kw":
                numbers = screened(numbers, Timing.undated(len(numbers)), table.lines, _LOAD, answers)
            values[row] = without_leap_day(numbers)
    values[0], _ = filled_year(values[0])
    check_some_load(values[0])
    if values[-1].max() > MAX_SUN_KW_M2:
        cause = tr("solar_kw_per_kwp reaches {peak}, but one kWp gives about 1 kW at most.")
        raise InputError(cause.format(peak=rounded(values[-1].max())), cure=tr("Give it in kW for one kWp."))
    _to_one_clock(values, answers)
    columns = ", ".join(each for each in SERIES if each in names)
    account = Account(source.name, columns, "kW", "kW", tuple(answers.assumed), corrections=tuple(answers.corrections))
    return HourlyReading(values, account)


def _to_one_clock(values: Floats, answers: Answers) -> None:
    """A series states no clock, but its sun shows one. A load that rests at night is then in another."""
    load, _, wind, sun = values
    if not sun.any() or abs(early := 12 - noon_h(sun)) <= NOON_WITHIN_H:
        return
    choices = {"sun": tr("Move the sun to local time"), "all": tr("Move all columns to local time")}
    choices |= {"weather": tr("Move the sun and the wind to local time")} if wind.any() else {}
    is_local, is_with_sun = is_quiet_at_night(load), is_quiet_at_night(np.roll(load, round(early)))
    found = None if is_local == is_with_sun else "all" if is_with_sun else None if wind.any() else "sun"
    question = tr("The sun is highest at about {hour}:00, so its clock is not the local one. What is to be moved?")
    moved = answers.settle("clock", choices, found, question.format(hour=round(12 - early) % 24))
    rows = {"sun": [3], "weather": [2, 3], "all": [0, 1, 2, 3]}[moved]
    values[rows] = np.roll(values[rows], round(early), axis=1)
    answers.assume("all_moved" if moved == "all" else "sun_moved")


def _check_hours(table: Table, hours: Floats) -> None:
    """They run through the year or through each day, from 0 or from 1."""
    if (wrong := ~np.isin(np.diff(hours), (1, -23))).any():
        message = tr("The hour on line {line} does not follow the one before. Sort the rows, with one for each hour.")
        raise InputError(message.format(line=table.lines[1:][wrong][0]))
    if len(hours) and not 0 <= hours[0] <= 1:
        message = tr("The first hour is {hour}. Begin the rows at 1 January 00:00.")
        raise InputError(message.format(hour=rounded(hours[0], 4)))


def _check_length(count: int) -> None:
    if count not in (HOURS, HOURS + 24):
        cause = tr("The file has {count} rows, but a year has 8760 hours.")
        raise InputError(cause.format(count=count), cure=tr("Give one row for each, from 1 January 00:00."))
