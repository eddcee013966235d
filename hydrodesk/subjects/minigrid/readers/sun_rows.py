"""A weather file's rows, placed among the hours, the days or the months of one year."""

from dataclasses import replace
from typing import Literal

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, one_year
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded, whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.readings import values_of
from hydrodesk.readers.records.record import Record, twelve_months
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.dates import day_number
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.subjects.minigrid.readers.intervals import lengths_of
from hydrodesk.subjects.minigrid.readers.load_times import undated_minutes, with_times_of_day

# Dates without a year are laid on this one, or without a 29 February on the next.
_LEAP_YEAR = 2000


class SunRows:
    """Those of one station and one series. `hours` is how long each lasts, and `years` when it was."""

    def __init__(self, record: Record, columns: list[int], answers: Answers) -> None:
        self._record, self._answers = record, answers
        self.timing = timing = _timing(record, columns, answers)
        sun = values_of(record, columns[0], timing, answers)[0]
        is_dated = np.isfinite(timing.days) & record.kept_rows()
        # A night that is blank still has its temperature.
        self._counts = is_dated & (without_other_series(record, timing, np.isfinite(sun), sun, answers) | np.isnan(sun))
        days = np.where(is_dated, timing.days, 1).astype(np.int64)
        self._minutes = 1440 * days + np.floor(np.nan_to_num(timing.minutes)).astype(np.int64)
        months = days.astype("datetime64[D]").astype("datetime64[M]")
        if timing.kind == "season":
            twelve_months(days[np.isfinite(sun)], sun[np.isfinite(sun)])
            months = (days - 1).astype("datetime64[M]")
        self.years, self.months = np.divmod(months.astype(np.int64), 12)
        self.step: Literal["hours", "days", "months"] = "months"
        self.hours = np.asarray((months + 1).astype("datetime64[h]") - months.astype("datetime64[h]"), np.float64)
        if timing.kind == "days":
            self.step, self.hours = _steps(1440 * timing.days + np.round(timing.minutes), is_dated)

    def values(self, column: int) -> Floats:
        """NaN wherever a row does not count."""
        return np.where(self._counts, values_of(self._record, column, self.timing, self._answers)[0], np.nan)

    def without_running_total(self, values: Floats) -> Floats:
        """Some files, such as ERA5-Land's, add the sun up through each day. The sun itself never only rises."""
        rows = np.flatnonzero(np.isfinite(values))
        rows = rows[np.argsort(self._minutes[rows], kind="stable")]
        totals, steps = values[rows][1:], np.diff(values[rows])
        falls = steps < -1e-3 * values[rows].max()
        restarts = falls & (totals < -steps)
        rises = steps > 0
        if self.step != "hours" or not 0.95 * falls.sum() < restarts.sum() < rises.sum() / 6:
            return values
        is_next = np.diff(self._minutes[rows]) < 90 * self.hours[rows][1:]
        amounts = np.full(len(values), np.nan)
        amounts[rows[1:]] = np.where(is_next, np.where(restarts, totals, np.maximum(steps, 0)), np.nan)
        return amounts

    def as_year(self, values: Floats) -> Floats:
        """NaN where nothing is known. Months are averaged over the years."""
        if self.step == "hours":
            return one_year(self._minutes, values)
        if self.step == "days":
            return one_year(self._minutes // 1440 * 1440, values)[::24].copy()
        months, known = self.months[np.isfinite(values)], values[np.isfinite(values)]
        counts = np.bincount(months, minlength=12)
        return np.asarray(np.bincount(months, known, 12) / np.where(counts, counts, np.nan))


def _timing(record: Record, columns: list[int], answers: Answers) -> Timing:
    parts = record.time_columns.keys()
    if parts >= {"month", "day"} and not parts & {"date", "year"}:
        # A typical year is of none, and which it was changes nothing.
        answers.given = replace(answers.given, year=answers.given.year or str(_LEAP_YEAR))
    if not parts & {"date", "month", "year"} or (timing := record.timing(columns)).kind == "undated":
        return _listed(record, columns[0], answers)
    days = timing.days[np.isfinite(timing.days) & record.kept_rows()]
    has_many_a_day = timing.kind == "days" and len(days) > 23 * len(np.unique(days))
    return with_times_of_day(timing, record.kept_rows()) if has_many_a_day else timing


def _listed(record: Record, column: int, answers: Answers) -> Timing:
    """A list without dates starts on 1 January, and its length tells its step."""
    values = record.numbers(column, answers)
    is_row = np.isfinite(values) | (len(values) in (DAYS, DAYS + 1))
    places, count, zeros = np.where(is_row, np.cumsum(is_row), np.nan), int(is_row.sum()), np.zeros(len(values))
    if count == 12:
        return Timing("season", places, zeros)
    if count in (DAYS, DAYS + 1):
        return Timing("days", day_number(_LEAP_YEAR + (count == DAYS), 1, 1) + places - 1, zeros)
    if count < 8 * DAYS:
        cause = tr("The file has {count} values without dates.").format(count=whole(count))
        raise InputError(cause, cure=tr("Give one for each of a year's 12 months, 365 days or 8760 hours."))
    days, minutes = np.divmod(undated_minutes(record, column, values, answers), 1440)
    return Timing("days", days, minutes)


def _steps(minutes: Floats, is_dated: np.ndarray) -> tuple[Literal["hours", "days"], Floats]:
    times, places = np.unique(minutes[is_dated], return_inverse=True)
    step_h = float(np.median(np.diff(times))) / 60 if len(times) > 1 else 24.0
    hours = np.full(len(minutes), 24.0)
    if 23 <= step_h <= 25:
        return "days", hours
    if step_h > 1:
        cause = tr("The rows are {hours} hours apart.").format(hours=rounded(step_h))
        raise InputError(cause, cure=tr("Give the sun of each hour, each day or each month."))
    # What follows a night without rows lasts no longer for that.
    hours[is_dated] = np.minimum(lengths_of(times, are_ends=False)[places] / 60, 1)
    return "hours", hours
