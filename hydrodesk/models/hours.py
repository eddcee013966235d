"""A year of 8,760 hours from 1 January 00:00, without 29 February, and seeded, autocorrelated draws."""

from functools import cache
from itertools import accumulate

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import DAYS_IN_MONTH

DAYS = 365
HOURS = 8760
MONTH_OF_DAY: Ints = np.arange(12).repeat(DAYS_IN_MONTH.astype(np.int64))
MONTH_OF_HOUR: Ints = MONTH_OF_DAY.repeat(24)
_LEAP_DAY = 59


def by_month(hourly: Floats) -> Floats:
    """Each month's sum."""
    return np.bincount(MONTH_OF_HOUR, hourly).astype(np.float64)


def mean_day(hourly: Floats) -> Floats:
    return np.asarray(hourly.reshape(DAYS, 24).mean(axis=0))


def is_quiet_at_night(load_kw: Floats) -> bool:
    """Whether the six hours after midnight are about as quiet as any six."""
    day = mean_day(load_kw)
    sixes = np.convolve(np.append(day, day[:5]), np.ones(6) / 6, "valid")
    return bool(sixes[0] <= sixes.min() + 0.08 * day.mean())


def calendar_days(days: Ints) -> tuple[Ints, Ints]:
    """For days since 1970: the year, and the day in it from 0. That is -1 for 29 February."""
    starts = days.astype("datetime64[D]").astype("datetime64[Y]")
    years, within = starts.astype(np.int64) + 1970, days - starts.astype("datetime64[D]").astype(np.int64)
    is_leap = (years % 4 == 0) & ((years % 100 != 0) | (years % 400 == 0))
    return years, np.where(is_leap & (within == _LEAP_DAY), -1, within - (is_leap & (within > _LEAP_DAY)))


def without_leap_day(hourly: Floats) -> Floats:
    return hourly if len(hourly) == HOURS else np.delete(hourly, np.s_[24 * _LEAP_DAY : 24 * _LEAP_DAY + 24])


def one_year(minutes: Ints, values: Floats) -> Floats:
    """Each hour's mean in the calendar year with most readings. Other years fill its gaps; NaN where none can."""
    # A file that counts its hours from 1 to 24 names each by its end. Its 24:00 has been read as 23:59.
    is_last = minutes % 1440 == 1439
    if is_last.any() and (minutes % 1440).all():
        minutes = minutes - ~is_last
    years, days = calendar_days(minutes // 1440)
    hours, is_kept = 24 * days + minutes % 1440 // 60, (days >= 0) & np.isfinite(values)
    found, counts = np.unique(years[is_kept], return_counts=True)
    year = np.full(HOURS, np.nan)
    for each in found[np.argsort(-counts, kind="stable")]:
        rows = is_kept & (years == each)
        count, sums = (np.bincount(hours[rows], weights, HOURS) for weights in (None, values[rows]))
        np.divide(sums, count, out=year, where=np.isnan(year) & (count > 0))
        if not np.isnan(year).any():
            break
    return year


def normal_draws(count: int, seed: int) -> Floats:
    # NumPy promises that this generator's stream never changes, so a project gives the same year in every release.
    return np.random.RandomState(seed).standard_normal(count)


@cache
def ar1_quantiles(persistence: float, steps_a_day: int, seed: int) -> Floats:
    """Quantiles of an AR(1) process, ranked within each month so that any seed keeps its energy. HydroDesk's own."""
    months = MONTH_OF_DAY.repeat(steps_a_day)
    innovation_sd = np.sqrt(1 - persistence**2)
    draws = normal_draws(len(months), seed).tolist()
    series = np.array(list(accumulate(draws, lambda before, draw: persistence * before + innovation_sd * draw)))
    ranks = [series[months == month].argsort().argsort() for month in range(12)]
    return np.concatenate([(each + 0.5) / len(each) for each in ranks])
