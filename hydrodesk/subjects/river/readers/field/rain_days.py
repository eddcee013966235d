"""From rows of rain, at any step, to the rain of each day."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.subjects.river.records.rain import Period, period_numbers

DAY_MINUTES = 1440
# Twenty-three hours will do, as on the day when the clocks go forward.
_WHOLE_DAY = 0.95
# At longer steps, as an observer's at 09:00 and 18:00, the rows need not be evenly spaced.
_LONGEST_EVEN_STEP = 180
_NEARBY_DAYS = 15
# Fewer dates with two values are slips or corrections.
_MOST_CLASHES = 0.05


@dataclass(frozen=True, eq=False)
class Rainfall:
    """Dated rows in the order of time. `minutes` count from 1970, and `values` are NaN where there is none."""

    minutes: Ints
    values: Floats

    @classmethod
    def of(cls, minutes: Floats, values: Floats) -> Self:
        """Rows of one minute keep their order, which is reversed in a file that has the newest first."""
        forwards = slice(None, None, -1 if minutes[0] > minutes[-1] else 1)
        order = np.argsort(minutes[forwards], kind="stable")
        return cls(minutes[forwards][order].astype(np.int64), values[forwards][order])

    @property
    def days(self) -> Ints:
        return self.minutes // DAY_MINUTES

    @property
    def known(self) -> "Rainfall":
        return self.only(np.isfinite(self.values))

    def only(self, rows: Rows) -> "Rainfall":
        return Rainfall(self.minutes[rows], self.values[rows])

    @property
    def is_subdaily(self) -> bool:
        return len(np.unique(self.minutes)) > 1.1 * len(np.unique(self.days))

    @property
    def is_tips(self) -> bool:
        """Whether there is a row only when it rains, and so hardly one that shows no new rain."""
        known = self.known
        if not known.is_subdaily:
            return False
        steps = np.diff(known.minutes)
        is_uneven = steps[steps < DAY_MINUTES].sum() < 0.5 * steps.sum() or np.median(steps) < 0.25 * steps.mean()
        return bool(is_uneven and np.mean((known.increments() if known.is_running else known).values == 0) < 0.2)

    @property
    def is_running(self) -> bool:
        """A total only rises, until it is reset: seldom, or to zero, or at one time of day."""
        known = self.known
        before, steps = known.values[:-1], np.diff(known.values)
        rises, falls = steps > 0, steps < 0
        if rises.sum() > 5 * (1 + falls.sum()):
            return True
        clocks = known.minutes[1:] % DAY_MINUTES
        at_reset = clocks == np.bincount(clocks[falls], minlength=1).argmax()
        resets = falls & (at_reset | (known.values[1:] == 0))
        grows = (rises & (before > 0) & ~at_reset).sum() >= falls.sum() / 4
        return bool(falls.any() and resets.sum() >= 0.9 * falls.sum() and grows and falls[before > 0].mean() < 0.2)

    @property
    def has_plateaus(self) -> bool:
        """As a running total has in dry weather."""
        values = self.known.values
        return bool(np.mean((np.diff(values) == 0) & (values[1:] > 0)) > 0.2)

    def increments(self, *, across_days: bool = True) -> "Rainfall":
        """Of a running total. What fell since a row that is days back belongs to no known day."""
        known = self.known
        before, after = known.values[:-1], known.values[1:]
        steps, clocks = after - before, known.minutes[1:] % DAY_MINUTES
        # A slight fall is a weighing gauge's noise or evaporation, and what makes up for it is no rain.
        resets = after < 0.9 * before
        at_reset = clocks == np.bincount(clocks[steps < 0], minlength=1).argmax()
        if (resets & at_reset).sum() > max(0.8 * resets.sum(), 2 * len(np.unique(known.days)) / 30):
            resets |= at_reset
        total = np.maximum.accumulate(np.cumsum(np.where(resets, after, steps)).clip(0))
        amounts = np.diff(total, prepend=0).round(9)
        if not across_days:
            amounts[(np.diff(known.minutes) > DAY_MINUTES) & (amounts > 0)] = np.nan
        return Rainfall(known.minutes, np.concatenate([known.values[:1] * 0, amounts]))

    def once(self) -> "Rainfall":
        """A row that comes again counts once. Two series must not be averaged, nor hours without their times."""
        known = self.known
        minutes, rows, counts = np.unique(known.minutes, return_inverse=True, return_counts=True)
        clashes = (np.diff(known.minutes) == 0) & (np.diff(known.values) != 0)
        if len(np.unique(rows[1:][clashes])) > max(5, _MOST_CLASHES * len(minutes)):
            cause = tr("Many dates have several values, and no time of day tells them apart.")
            raise InputError(cause, cure=tr("Keep only one series of rain, or add each row's time."))
        return Rainfall(minutes, np.bincount(rows, known.values) / counts)


def daily_means(days: Ints | Floats, values: Floats, span: Ints) -> Floats:
    """For each day of `span`, NaN where it has no value."""
    rows = np.isfinite(values) & (days >= span[0]) & (days <= span[-1])
    places = (days[rows] - span[0]).astype(np.int64)
    counts, sums = (np.bincount(places, each, len(span)) for each in (None, values[rows]))
    return np.asarray(np.divide(sums, counts, out=np.full(len(span), np.nan), where=counts > 0))


def tips_by_day(tips: Rainfall, span: Ints) -> Floats:
    """A day without a tip is dry. The log starts and ends within a day, so those two are not whole."""
    sums = np.bincount(tips.known.days - span[0], tips.known.values, len(span)).astype(np.float64)
    sums[[0, -1]] = np.nan
    return sums


def whole_days(rain: Rainfall, all_rows: Rainfall, span: Ints, *, is_rate: bool) -> Floats:
    """Each day's sum, or the mean of its rates. A day that lacks some of its rows is a gap."""
    import pandas as pd

    minutes = np.unique(all_rows.minutes)
    days = minutes // DAY_MINUTES - span[0]
    steps = pd.Series(np.diff(minutes)).groupby(days[1:]).median().reindex(range(len(span)))
    rows = pd.Series(np.bincount(days, minlength=len(span))).where(steps.notna())
    # The step may change, so each day is held against those around it.
    each = (DAY_MINUTES / steps).where(steps <= _LONGEST_EVEN_STEP, rows).dropna()
    due = each.rolling(_NEARBY_DAYS, center=True, min_periods=1).median().reindex(range(len(span))).to_numpy()
    counts, means = np.bincount(rain.days - span[0], minlength=len(span)), daily_means(rain.days, rain.values, span)
    return np.where(counts >= _WHOLE_DAY * due, means * (1 if is_rate else counts), np.nan)


def shared_out(daily: Floats, covered_days: Floats) -> Floats:
    """A reading that covers several days goes in equal parts to its own and to the blank ones before it."""
    daily = daily.copy()
    for last in np.flatnonzero(covered_days > 1).tolist():
        days = slice(max(last + 1 - int(covered_days[last]), 0), last + 1)
        if np.isnan(daily[days][:-1]).all():
            daily[days] = daily[last] / covered_days[last]
    return daily


def period_of(rain: Rainfall) -> Period:
    """Of rows with a day each, or fewer. A week's total must not pass for one day's."""
    days = np.unique(rain.days)
    steps = np.diff(days)
    if not len(steps) or (usual := np.median(steps)) < 2:
        return "day"
    for period in ("month", "dekad", "pentad"):
        numbers = np.diff(period_numbers(days, period))
        if numbers.all() and np.mean(numbers == 1) > 0.8:
            return period
    if np.mean(np.abs(steps - usual) <= (usual > 3)) > 0.7:
        cause = tr("The rows are {days} days apart.").format(days=round(usual))
        raise InputError(cause, cure=tr("Import the rain of each day, of each ten days or of each month."))
    return "day"


def over_periods(rain: Rainfall, period: Period, *, is_rate: bool) -> tuple[Ints, Floats]:
    """The days of whole periods, each with its period's mean rain a day."""
    around = np.arange(rain.days[0] - 31, rain.days[-1] + 32)
    numbers, own = period_numbers(around, period), period_numbers(rain.days, period)
    inside = (numbers >= own[0]) & (numbers <= own[-1])
    places = numbers[inside] - own[0]
    means = daily_means(own, rain.values, np.arange(own[0], own[-1] + 1))
    return around[inside], (means if is_rate else means / np.bincount(places))[places]
