"""The time of each row of a load, in minutes since 1970, where the file gives it only in part or not at all."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded, whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.day_rows import ROWS_A_DAY
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.dates import LAST_MINUTE, day_number, minutes_of
from hydrodesk.readers.tables.timing import Timing, time_of_day
from hydrodesk.readers.tables.values import is_number
from hydrodesk.readers.words.headings import EXTREME, MEAN, says
from hydrodesk.readers.words.loads import TOTAL, names_the_end

# Rows without dates are placed in this year, or in the leap year before it.
_YEAR = 2001
_MOST_TOTALS = 10
_STEPS_S = (60, 300, 600, 900, 1800, 3600)


def no_shape() -> InputError:
    cause = tr("The rows are over four hours apart, so they do not show how the load runs through the day.")
    return InputError(
        cause, cure=tr("Give a day or more of hourly readings, or type a day or the daily use under Load.")
    )


def typical_days(record: Record, timing: Timing) -> Timing:
    """A day for each month, placed on its first."""
    firsts = np.array([np.nan, *(day_number(_YEAR, month, 1) for month in range(1, 13))])
    return Timing(
        "days", firsts[np.nan_to_num(timing.days).astype(np.int64)], time_of_day(record.table, record.time_columns)
    )


def with_times_of_day(timing: Timing, rows: Rows) -> Timing:
    """Rows that have only their date, 24, 48 or 96 to a day, follow each other through it."""
    if timing.kind != "days":
        raise no_shape()
    found = np.flatnonzero(rows & np.isfinite(timing.days))
    if timing.minutes[found].any() or not len(found):
        return timing
    found = found[::-1] if timing.days[found[0]] > timing.days[found[-1]] else found
    found = found[np.argsort(timing.days[found], kind="stable")]
    _, starts, counts = np.unique(timing.days[found], return_index=True, return_counts=True)
    if (usual := int(np.bincount(counts).argmax())) not in ROWS_A_DAY:
        raise no_shape()
    minutes = np.full(len(rows), np.nan)
    places = np.arange(len(found)) - starts.repeat(counts)
    minutes[found] = np.where(counts.repeat(counts) == usual, places * 1440 / usual, np.nan)
    return Timing("days", np.where(np.isnan(minutes), np.nan, timing.days), minutes)


def dated_minutes(timing: Timing) -> Floats:
    return 1440 * timing.days + np.where(timing.minutes == LAST_MINUTE, 1440, timing.minutes)


def are_ends(record: Record, timing: Timing, minutes: Floats) -> bool:
    """Whether each time is the end of its row's interval. `minutes` are in order."""
    table, parts = record.table, record.time_columns
    said = " ".join(table.said(parts[part]) for part in ("date", "clock", "hour") if part in parts)
    if record.hints.times_are_ends or names_the_end(said, record.introduction()):
        return True
    # From 00:15 to midnight, from 1 to 24, or at 00:14, 00:29 and so on.
    is_shifted = len(minutes) > 1 and minutes[-1] % 1440 == 0 < minutes[0] % 1440 == minutes[1] - minutes[0]
    has_24 = (timing.minutes == LAST_MINUTE).any() and not (timing.minutes[np.isfinite(timing.days)] == 0).any()
    return bool(is_shifted or has_24 or np.all(minutes % 5 >= 4))


def undated_minutes(record: Record, column: int, values: Floats, answers: Answers) -> Floats:
    """They count from 1 January. NaN for what stands beneath the table."""
    table = record.table
    is_row = np.isfinite(record.numbers(column, answers))
    is_row |= table.column(table.layout.anchor).where(is_number, ~is_row)
    is_last = np.arange(len(is_row)) >= len(is_row) - _MOST_TOTALS
    is_row &= ~table.column(0).where(lambda cell: says(cell, f"{TOTAL}|{MEAN}|{EXTREME}"), is_last)
    rows = np.flatnonzero(record.kept_rows()[: len(is_row) - int(np.argmax(is_row[::-1]))])
    since = _by_the_clock(record, rows, answers)
    if since is None:
        if _rows_of_a_year(len(rows) - 1):
            # A program's name for its one column, or the next year's first row.
            rows = rows[1:] if table.column(column).cell(rows[0]) in ("0", "1") else rows[:-1]
        since = np.arange(len(rows)) * _step_s(values[rows], answers) / 60
    is_leap = DAYS < since[-1] / 1440 < DAYS + 1
    minutes = np.full(len(values), np.nan)
    minutes[rows] = 1440 * day_number(_YEAR - is_leap, 1, 1) + since
    return minutes


def _by_the_clock(record: Record, rows: np.ndarray, answers: Answers) -> Floats | None:
    """Minutes since the first midnight, from times of day, or from hours that run through the day or the year."""
    table, parts = record.table, record.time_columns
    if "clock" in parts:
        clocks = table.column(parts["clock"])
        minutes = np.array([minutes_of(text) if text else None for text in clocks.texts], float)[clocks.codes][rows]
        minutes[minutes == LAST_MINUTE] = 1440
    elif "hour" in parts:
        minutes = 60 * table.numbers(parts["hour"], answers)[rows]
        minutes += table.numbers(parts["minute"], answers)[rows] if "minute" in parts else 0
    else:
        return None
    steps = np.diff(minutes) % 1440
    if not (steps > 0).any() or (step := float(np.nanmedian(steps))) == 0:
        return None
    # Times of day may be uneven, but a count of hours may not skip.
    wrong = np.isnan(steps) if "clock" in parts else ~(np.abs(steps - step) < 0.1 * step)
    if wrong.any():
        message = tr("The hour on line {line} does not follow the one before. Sort the rows, with one for each hour.")
        raise InputError(message.format(line=table.lines[rows][1:][wrong][0]))
    if "clock" not in parts and not 0 <= minutes[0] <= 60:
        message = tr("The first hour is {hour}. Begin the rows at 1 January 00:00.")
        raise InputError(message.format(hour=rounded(minutes[0] / 60, 4)))
    # A count from 1, or a clock that starts one step after midnight, names each interval's end.
    first = 0 if minutes[0] <= step + 1e-6 or "clock" not in parts else minutes[0]
    return np.asarray(np.round(first + np.append(0, np.cumsum(steps)), 3))


def _rows_of_a_year(count: int) -> int | None:
    """How many each day has, if these make a year."""
    return next((each for each in ROWS_A_DAY if count in (each * DAYS, each * (DAYS + 1))), None)


def _step_s(values: Floats, answers: Answers) -> float:
    """A day or a week of hours and a whole year are known by their length, unless the values' daily cycle objects."""
    count = len(values)
    if count < 24 or count in (DAYS, DAYS + 1):
        raise no_shape()
    by_length = _rows_of_a_year(count)
    by_cycle = _cycle(values)
    if count in (24, 7 * 24, HOURS, HOURS + 24):
        rows_a_day: int | None = 24
    else:
        rows_a_day = None if by_length and by_cycle and by_cycle < by_length else by_length or by_cycle
    question = tr("The {count} rows have no dates. How many seconds does each last? An hour has 3600.")
    found = 86400 / rows_a_day if rows_a_day else None
    return answers.number("step_s", (1, 4 * 3600), found, question.format(count=whole(count)), _STEPS_S)


def _cycle(values: Floats) -> int | None:
    """The fewest rows a day whose mean day explains most of the variance, and about as much as any other does."""
    if not np.isfinite(values).any() or not (spread := np.nanvar(values)):
        return None
    values, explained = np.nan_to_num(values, nan=float(np.nanmean(values))), {}
    for rows in (each for each in ROWS_A_DAY if len(values) % each == 0 and len(values) >= 5 * each):
        explained[rows] = 1 - values.reshape(-1, rows).var(axis=0, ddof=1).mean() / spread
    return next((rows for rows, share in explained.items() if share > max(0.5, 0.9 * max(explained.values()))), None)
