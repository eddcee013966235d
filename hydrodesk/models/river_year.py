"""A river's 365 daily flows in their order, from whatever is known of it. HydroDesk's own rules."""

from collections.abc import Mapping

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import DurationCurve, monthly_means
from hydrodesk.models.hours import DAYS, MONTH_OF_DAY

# A reading speaks for about so many days on either side.
_REACH_DAYS = 20


def from_days(days: Ints, flows: Floats) -> Floats:
    """`days` are within the year, and -1 for 29 February. Each day's first reading counts; gaps are interpolated."""
    known, first = np.unique(days[days >= 0], return_index=True)
    return np.asarray(np.interp(np.arange(DAYS), known, flows[days >= 0][first]))


def from_months(flows: Floats) -> Floats:
    """A year's flows, reordered within each month. One month falls and the next rises, so their low days join.

    The driest month is so joined to its drier neighbour. That gives dry spells about as long as a real river's.
    """
    means = monthly_means(flows, MONTH_OF_DAY)
    driest = int(means.argmin())
    falling = driest if means[(driest + 1) % 12] < means[driest - 1] else driest - 1
    rising = [np.sort(flows[month == MONTH_OF_DAY]) for month in range(12)]
    return np.concatenate([days if (month - falling) % 2 else days[::-1] for month, days in enumerate(rising)])


def from_duration(curve: DurationCurve, driest_month: int) -> Floats:
    """One dry season: the lowest flow in the middle of that month, from 0, and the next on either side in turn."""
    ranks, year = np.arange(DAYS), np.empty(DAYS)
    middle = int(np.flatnonzero(driest_month == MONTH_OF_DAY).mean())
    year[(middle + (ranks + 1) // 2 * (-1) ** ranks) % DAYS] = curve.at(100 * (DAYS - ranks - 0.5) / DAYS)
    return year


def through_readings(year: Floats, readings: Mapping[int, float]) -> Floats:
    """The same flows, reordered so that the days around each reading are like it. Its own day, from 0, takes it."""
    if not readings or not year.any():
        return year
    days, flows, nearly_dry = np.array(list(readings)), np.array(list(readings.values())), 0.01 * year.mean()
    apart = np.abs((np.arange(DAYS)[:, None] - days + DAYS // 2) % DAYS - DAYS // 2)
    near = np.exp(-0.5 * (apart / _REACH_DAYS) ** 2)
    measured = near @ np.log(flows + nearly_dry) / near.sum(axis=1)
    wanted = near.max(axis=1) * measured + (1 - near.max(axis=1)) * np.log(year + nearly_dry)
    ordered = np.empty(DAYS)
    ordered[np.argsort(wanted, kind="stable")] = np.sort(year)
    ordered[days] = flows
    return ordered


def running_days(downtime: float) -> Floats:
    """1, or 0 on a day of downtime. These are whole days, spread evenly."""
    count, running = round(DAYS * downtime), np.ones(DAYS)
    running[[int(DAYS * (index + 0.5) / count) for index in range(count)]] = 0
    return running
