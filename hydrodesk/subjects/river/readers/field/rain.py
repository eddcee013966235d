"""Rain at any step from a bucket's tips to months, in mm a day, with any evaporation or temperature beside it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import monthly_means
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import natures, temperature
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.place import stated_place
from hydrodesk.readers.records.quantity import check_not_running, running_total
from hydrodesk.readers.records.readings import account_of, impossible, saying, values_of
from hydrodesk.readers.records.record import Account, Record, twelve_months
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.tables.values import missing_codes
from hydrodesk.readers.words.headings import says
from hydrodesk.subjects.river.readers.field import rain_days
from hydrodesk.subjects.river.readers.field.rain_columns import (
    DEPTHS,
    RATES,
    covered_days_column,
    rain_column,
    rain_series,
    rain_unit,
    stated_depth,
)
from hydrodesk.subjects.river.readers.field.rain_days import DAY_MINUTES, Rainfall, daily_means
from hydrodesk.subjects.river.records.rain import (
    ANY_YEAR,
    MAX_DAYS,
    MAX_PET_MM,
    MAX_RAIN_MM,
    MIN_DAYS,
    Period,
    period_numbers,
    too_little_rain,
)

_PET = r"pet|etp|et[o0]|evapotranspira\w+|evaporation"
_IN_MM = ("mm", "mm/day")
_TRACE = r"tr?\.?|trace[s]?|ip|tracce|trazas?|tracos?|spur(?:en)?|ttu|< ?[01](?:[.,]\d+)?|nil|dry|neant|sec"


@dataclass(frozen=True, eq=False)
class RainReading:
    """One value a day, NaN in a gap of the rain. The evaporation and the twelve temperatures may be empty."""

    first_day: date
    period: Period
    rain_mm: Floats
    pet_mm: Floats
    temperatures_c: Floats
    account: Account


def read_rain(source: Source, answers: Answers) -> RainReading:
    record = Record(source, answers, best_series=rain_series)
    table, column = record.table, rain_column(record, answers)
    timing = record.timing([column])
    values, is_trace, unreported = _values(record, column, timing, answers)
    dated, is_normal = _dated(timing, values, table.lines), timing.kind == "season"
    rows = _rows(record, dated, values, answers)
    rain = Rainfall.of((dated.days * DAY_MINUTES + dated.minutes)[rows], values[rows])
    if np.ptp(rain.days) >= MAX_DAYS:
        cause = tr("The rain spans over a hundred years.")
        raise InputError(cause, cure=tr("Check its dates, or keep the latest years."))
    period = "month" if dated.kind == "months" else rain_days.period_of(rain)
    step = "finer" if rain.is_subdaily else "day" if period == "day" else "longer"
    if step != "finer":
        check_not_running(record, column, np.where(rows, values, np.nan), dated)
    if step == "day" and rain.is_running and rain.has_plateaus:
        raise running_total(table.names[column])
    unit, stated = rain_unit(record, column, answers, step, float(np.nanmax(rain.values)))
    span, daily = _daily(rain, period, unit, answers)
    if step == "day" and (covered := covered_days_column(record)) is not None:
        lengths = values_of(record, covered, dated, answers)[0]
        daily = rain_days.shared_out(daily, daily_means(dated.days, lengths, span))
    if (wrong := rows & (values < 0)).any():
        raise impossible(table.lines[wrong][0])
    if period == "day":
        daily = screened(
            daily, Timing("days", span.astype(np.float64), np.zeros(len(span))), span, natures.RAIN, answers, unit
        )
    if (too_wet := span[daily > MAX_RAIN_MM]).size:
        raise impossible(table.lines[rows][np.abs(dated.days[rows] - too_wet[0]).argmin()])
    if is_normal and unit in DEPTHS:
        # A usual February has a quarter of a day more than that of any one year.
        daily *= 365 / 365.25
    pet = _evaporation(record, column, dated, span, period, answers)
    temperatures = _temperatures(record, dated, answers)
    account = account_of(source.name, record, column, (unit, stated), timing, answers, is_trace)
    # After the account, which tells of unreadable rows: they may be why days are missing.
    _check_days(daily, period)
    return RainReading(
        date.fromordinal(int(span[0]) + EPOCH),
        "normal" if is_normal else period,
        daily,
        pet,
        temperatures,
        replace(
            account,
            missing_codes=account.missing_codes + int(unreported.sum()),
            place=stated_place(record, answers.text),
        ),
    )


def _values(record: Record, column: int, timing: Timing, answers: Answers) -> tuple[Floats, Rows, Rows]:
    """Also the traces, which are dry days, and the values that the agency's own marks disown."""
    values, cells = values_of(record, column, timing, answers)[0], record.table.column(column)
    is_trace = cells.where(lambda cell: bool(re.fullmatch(_TRACE, plain(cell))))
    is_trace &= np.isfinite(timing.days) & record.kept_rows()
    unreported = np.zeros(len(values), dtype=bool)
    for name, pattern in record.hints.no_rain.items():
        if name in map(str.lower, record.table.names):
            unreported |= record.named_column(name).where(_matching(pattern), np.isfinite(values))
    return np.where(unreported, np.nan, np.where(is_trace, 0, values)), is_trace, unreported


def _matching(pattern: str) -> Callable[[str], bool]:
    return lambda cell: re.fullmatch(pattern, cell) is not None


def _dated(timing: Timing, values: Floats, lines: Ints) -> Timing:
    """Twelve normals become the months of any year."""
    if timing.kind == "undated":
        raise InputError(tr("The rain has no dates."), cure=tr("Add a column of dates, or give twelve months."))
    if timing.kind != "season":
        return timing
    if np.isfinite(values).sum() < 12 and (blank := np.isfinite(timing.days) & np.isnan(values)).any():
        cause = tr("The month on line {line} has no readable rain.").format(line=lines[blank][0])
        raise InputError(cause, cure=tr("Enter its total, or 0 if it is dry."))
    twelve_months(timing.days[np.isfinite(values)].astype(np.int64), values[np.isfinite(values)])
    firsts = np.array([date(ANY_YEAR.year, month, 1).toordinal() - EPOCH for month in range(1, 13)], dtype=np.float64)
    return Timing("months", np.interp(timing.days, range(1, 13), firsts), timing.minutes)


def _rows(record: Record, timing: Timing, values: Floats, answers: Answers) -> Rows:
    """Those of one series, with the ones that lack a value, since they show the step."""
    known, rows = np.isfinite(values), np.isfinite(timing.days) & record.kept_rows()
    if not known.any():
        raise too_little_rain()
    if record.hints.rank:
        ranks = np.nan_to_num(record.numbers(record.table.names.index(record.hints.rank), answers)) * known
        days = np.unique(timing.days, return_inverse=True)[1]
        np.maximum.at(best := np.zeros(len(ranks)), days, ranks)
        return np.asarray(rows & (ranks == best[days]))
    # A bucket may well tip twice in a minute.
    if Rainfall.of((timing.days * DAY_MINUTES + timing.minutes)[known], values[known]).is_tips:
        return np.asarray(rows)
    return np.asarray(without_other_series(record, timing, known, values, answers) | (rows & ~known))


def _daily(rain: Rainfall, period: Period, unit: str, answers: Answers) -> tuple[Ints, Floats]:
    """Every day from the first to the last, and its rain in mm."""
    factor, is_rate = (DEPTHS | RATES)[unit], unit in RATES
    span = np.arange(rain.days[0], rain.days[-1] + 1)
    if period != "day":
        span, daily = rain_days.over_periods(rain.once(), period, is_rate=is_rate)
    elif not rain.is_subdaily:
        daily = daily_means(rain.once().days, rain.once().values, span)
    else:
        is_running, is_tips = rain.is_running and not is_rate, rain.is_tips and not is_rate
        amounts = rain if is_tips else rain.once()
        if is_running:
            answers.assume("running_rain")
            amounts = amounts.increments(across_days=is_tips).known
        answers.assume("tips" if is_tips else "summed")
        daily = (
            rain_days.tips_by_day(amounts, span)
            if is_tips
            else rain_days.whole_days(amounts, rain, span, is_rate=is_rate)
        )
    if np.isfinite(daily).sum() < MIN_DAYS <= len(np.unique(rain.known.days)):
        cause = tr("Too many days lack some of their hours, and the rest make under a year.")
        raise InputError(cause, cure=tr("If those hours were dry, enter 0 and import again."))
    known = np.flatnonzero(np.isfinite(daily))
    kept = slice(known[0], known[-1] + 1) if len(known) else slice(None)
    return span[kept], factor * daily[kept]


def _check_days(daily: Floats, period: Period) -> None:
    if period == "day" and len(daily) >= MIN_DAYS and np.isnan(daily).mean() > 0.2:
        known = daily[np.isfinite(daily)]
        if len(known) > 20 and known.min() >= 0.1:
            cause = tr("The file seems to list only the rainy days.")
            raise InputError(cause, cure=tr("Enter 0 for each dry day, and import it again."))
    if np.isfinite(daily).sum() < MIN_DAYS:
        raise too_little_rain()


def filled(values: Floats, months: Ints) -> Floats:
    """Each gap takes its calendar month's mean."""
    return np.where(np.isnan(values), _monthly(values, months)[months], values)


def _monthly(values: Floats, months: Ints) -> Floats:
    known = np.isfinite(values)
    return monthly_means(values[known], months[known])


def _checked(values: Floats, low: float, high: float) -> Floats:
    """A column with a month missing, or in another unit, is left out. The project then asks for what it lacks."""
    return values if ((values >= low) & (values <= high)).all() else np.empty(0)


def _evaporation(record: Record, rain: int, timing: Timing, span: Ints, period: Period, answers: Answers) -> Floats:
    found = [index for index in saying(record, _PET) if index != rain]
    found = [index for index in found if not says(record.table.said(index), "actual|reelle|pan|bac|land")]
    # Without a unit of its own it is in the rain's, which must then be stated as mm or not at all.
    if len(found) != 1 or (stated_depth(record.table.said(found[0])) or answers.value("rain_unit")) not in _IN_MM:
        return np.empty(0)
    values = values_of(record, found[0], timing, answers)[0]
    if not (rows := np.isfinite(values)).any():
        return np.empty(0)
    read = Rainfall.of((timing.days * DAY_MINUTES + timing.minutes)[rows], values[rows])
    days, values = read.days, read.values
    if period != "day":
        # A day's mean is seldom 12 mm, and the total of a warm ten days or month is always more.
        days, values = rain_days.over_periods(read, period, is_rate=bool(values.max() < 12))
    elif read.is_subdaily:
        days = np.arange(days[0], days[-1] + 1)
        values = rain_days.whole_days(read, read, days, is_rate=False)
    pet = filled(daily_means(days, values, span), period_numbers(span, "normal"))
    return _checked(np.maximum(pet, 0), 0, MAX_PET_MM)


def _temperatures(record: Record, timing: Timing, answers: Answers) -> Floats:
    """The twelve months' means, from columns beside the rain or from other rows of its own."""
    if columns := temperature.air_columns(record):
        said = [record.table.said(index) for index in columns]
        read = [values_of(record, index, timing, answers)[0] for index in columns]
    else:
        series = record.other_series()
        said = [list(series)[place] for place in temperature.among(list(series))]
        values = record.numbers(record.table.names.index(answers.value("rain_column") or ""), answers)
        read = [np.where(series[name] & ~missing_codes(values), values, np.nan) for name in said]
    rows = np.isfinite(timing.days)
    days, places = np.unique(timing.days[rows].astype(np.int64), return_inverse=True)
    by_day = [daily_means(places, each[rows], np.arange(len(days))) for each in read]
    degrees = temperature.celsius(said, by_day, record.introduction(), answers)
    return np.empty(0) if degrees is None else _checked(_monthly(degrees, period_numbers(days, "normal")), -60, 50)
