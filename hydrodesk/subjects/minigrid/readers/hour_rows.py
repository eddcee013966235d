"""A file's rows, placed among the hours of one year."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS, one_year, without_leap_day
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.readings import account_of, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.timing import Timing


class HourRows:
    """Those of one station and one series, with their times. Rows without dates count from 1 January."""

    def __init__(self, record: Record, columns: list[int], answers: Answers) -> None:
        self._record, self._main, self._answers = record, columns[0], answers
        if record.time_columns.keys() & {"date", "month", "year"}:
            self._timing = timing = record.timing(columns)
        else:
            self._timing = timing = Timing("undated", *np.zeros((2, len(record.table.lines))))
        self._minutes = 1440 * timing.days + np.floor(timing.minutes)
        self._is_kept = np.isfinite(self._minutes) & record.kept_rows()
        values = values_of(record, self._main, timing, answers)[0]
        self._counts = without_other_series(record, timing, np.isfinite(values), values, answers)
        if timing.kind == "undated" and (hour := record.time_columns.get("hour")) is not None:
            check_hours(record.table, record.table.numbers(hour, answers), self._is_kept)

    def values(self, column: int) -> Floats:
        """NaN wherever a row does not count."""
        return np.where(self._counts, values_of(self._record, column, self._timing, self._answers)[0], np.nan)

    def step_h(self) -> float:
        steps = np.diff(np.unique(self._minutes[self._is_kept]))
        return float(np.median(steps)) / 60 if len(steps) else 1.0

    def as_year(self, values: Floats) -> Floats:
        if self._timing.kind == "undated":
            check_length(int(self._is_kept.sum()))
            return without_leap_day(values[self._is_kept])
        return one_year(self._minutes[self._is_kept].astype(np.int64), values[self._is_kept])

    def account(self, file: str, unit: str, stated: str | None) -> Account:
        return account_of(file, self._record, self._main, (unit, stated), self._timing, self._answers)


def check_hours(table: Table, hours: Floats, is_kept: Rows) -> None:
    """They run through the year or through each day, from 0 or from 1."""
    hours, lines = hours[is_kept], table.lines[is_kept]
    if (wrong := ~np.isin(np.diff(hours), (1, -23))).any():
        message = tr("The hour on line {line} does not follow the one before. Sort the rows, with one for each hour.")
        raise InputError(message.format(line=lines[1:][wrong][0]))
    if len(hours) and not 0 <= hours[0] <= 1:
        message = tr("The first hour is {hour}. Begin the rows at 1 January 00:00.")
        raise InputError(message.format(hour=rounded(hours[0], 4)))


def check_length(count: int) -> None:
    if count not in (HOURS, HOURS + 24):
        cause = tr("The file has {count} rows, but a year has 8760 hours.")
        raise InputError(cause.format(count=count), cure=tr("Give one row for each, from 1 January 00:00."))
