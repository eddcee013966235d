"""A load, as a year of hours."""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import natures
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.place import stated_place
from hydrodesk.readers.records.readings import account_of, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.records.repeats import added_up, without_other_series
from hydrodesk.readers.tables.quantities import ENERGY_UNITS, POWER_UNITS
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import loads
from hydrodesk.readers.words.headings import says
from hydrodesk.subjects.minigrid.readers import load_times
from hydrodesk.subjects.minigrid.readers.hourly import check_powers, check_some_load
from hydrodesk.subjects.minigrid.readers.intervals import LONGEST_STEP_MIN, Intervals, intervals_of
from hydrodesk.subjects.minigrid.readers.load_columns import (
    best_series,
    column_text,
    load_columns,
    load_unit,
    row_scales,
)
from hydrodesk.subjects.minigrid.readers.load_year import through_their_months, year_of
from hydrodesk.subjects.minigrid.readers.registers import climbs, differenced, is_register, only_rises
from hydrodesk.subjects.minigrid.records import MAX_KW, Coverage


@dataclass(frozen=True, eq=False)
class LoadReading:
    """`filled_hours` lay in short gaps, and took the mean of that hour in their month."""

    values: Floats
    account: Account
    filled_hours: int
    coverage: Coverage


def read_load(source: Source, answers: Answers) -> LoadReading:
    record = Record(source, answers, times_across=True, best_series=best_series)
    table, columns = record.table, load_columns(record, answers)
    unit, stated = load_unit(record, columns[0], answers)
    if is_dated := bool(record.time_columns.keys() & {"date", "month", "year"}):
        if (timing := record.timing(columns)).kind == "season":
            answers.assume("typical_days")
            timing = load_times.typical_days(record, timing)
        timing = load_times.with_times_of_day(timing, record.kept_rows())
    else:
        table.load([0, *columns, *record.time_columns.values()])
        timing = Timing.undated(len(table.lines))
    scale = (POWER_UNITS | ENERGY_UNITS)[unit] * row_scales(record, stated)
    values = scale * _added([values_of(record, column, timing, answers)[0] for column in columns])
    counts = without_other_series(record, timing, np.isfinite(values), values, answers, may_add=True)
    values = added_up(timing, values) if answers.value("repeats") == "sum" else values
    if is_dated:
        minutes = np.where(record.kept_rows() & (counts | np.isnan(values)), load_times.dated_minutes(timing), np.nan)
    else:
        minutes = load_times.undated_minutes(record, columns[0], values, answers)
    intervals = _intervals(record, columns[0], timing, minutes, _as_taken(values), unit in ENERGY_UNITS, answers)
    starts = Timing(timing.kind, *np.divmod(intervals.starts, 1440))
    intervals = replace(
        intervals, kw=screened(intervals.kw, starts, table.lines[intervals.rows], natures.LOAD, answers)
    )
    is_wrong = np.zeros(len(values), dtype=bool)
    is_wrong[intervals.rows] = (intervals.kw < 0) | (intervals.kw > MAX_KW)
    check_powers(table, columns[0], is_wrong)
    check_some_load(np.nan_to_num(intervals.kw))
    first_hour, kw = intervals.by_hour()
    if "typical_days" in answers.assumed:
        (first_hour, kw), is_dated = through_their_months(first_hour, kw), False
    year = year_of(first_hour, kw, is_dated=is_dated)
    check_some_load(year.load_kw)
    account = account_of(source.name, record, columns[0], (unit, stated), timing, answers)
    account = replace(account, column=column_text(table, columns), place=stated_place(record, answers.text))
    return LoadReading(year.load_kw, account, year.filled_hours, year.coverage)


def _added(parts: list[Floats]) -> Floats:
    """A part that is often blank beside the others is then unused. A rare blank is a gap."""
    is_read = np.isfinite(parts).any(axis=0)
    if not is_read.any():
        raise InputError(tr("The file has no column of values."), cure=tr("Give one value for each hour of a year."))
    parts = [np.nan_to_num(part) if np.isnan(part[is_read]).mean() > 0.1 else part for part in parts]
    return np.where(is_read, np.sum(parts, axis=0), np.nan)


def _as_taken(values: Floats) -> Floats:
    """Some inverters count what is taken as negative, and an idle meter reads a little below zero."""
    values = -values if np.nanmax(values) <= 0 else values
    return np.where((values <= 0) & (values > -0.02 * np.nanmean(values)), 0, values)


def _intervals(
    record: Record, column: int, timing: Timing, minutes: Floats, values: Floats, is_energy: bool, answers: Answers
) -> Intervals:
    rows = np.flatnonzero(np.isfinite(minutes))
    rows = rows[np.argsort(minutes[rows], kind="stable")]
    minutes, values = minutes[rows], values[rows]
    times = np.unique(minutes)
    if len(times) < 2 or np.median(np.diff(times)) > LONGEST_STEP_MIN:
        raise load_times.no_shape()
    if is_energy and is_register(
        minutes, values, is_named=says(loads.in_words(record.table.said(column)), loads.REGISTER)
    ):
        answers.assume("register")
        return differenced(rows, minutes, values)
    if only_rises(values) and len(times) > 48:
        cause = tr("“{name}” only rises, as a meter's total does.").format(name=record.table.names[column])
        raise InputError(cause, cure=tr("If it is one, give its unit as Wh, kWh or MWh."))
    if is_energy and climbs(minutes, values):
        cause = tr("“{name}” climbs as a meter's total does, but often falls back.").format(
            name=record.table.names[column]
        )
        raise InputError(cause, cure=tr("Give one meter's readings, or what was used in each interval."))
    if are_ends := timing.kind != "undated" and load_times.are_ends(record, timing, times):
        answers.assume("interval_ends")
    return intervals_of(rows, minutes, values, is_energy=is_energy, are_ends=are_ends)
