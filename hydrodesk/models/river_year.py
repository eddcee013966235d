"""A river's 365 daily flows in their order, from whatever is known of it. HydroDesk's own rules, unverified."""

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import DAYS_IN_MONTH, DurationCurve
from hydrodesk.models.hours import DAYS, MONTH_OF_DAY
from hydrodesk.models.spread import factors


def from_days(days: Ints, flows: Floats) -> Floats:
    """`days` are within the year, and -1 for 29 February. Each day's first reading counts; gaps are interpolated."""
    known, first = np.unique(days[days >= 0], return_index=True)
    return np.asarray(np.interp(np.arange(DAYS), known, flows[days >= 0][first]))


def from_months(means: Floats, sigma: float) -> Floats:
    """Each month falls from its flood to its lowest day, so that its low flows come together."""
    return np.concatenate(
        [mean * factors(sigma, int(days))[::-1] for mean, days in zip(means, DAYS_IN_MONTH, strict=True)]
    )


def from_duration(curve: DurationCurve, driest_month: int) -> Floats:
    """One dry season: the lowest flow in the middle of that month, from 0, and the next on either side in turn."""
    ranks, year = np.arange(DAYS), np.empty(DAYS)
    middle = int(np.flatnonzero(driest_month == MONTH_OF_DAY).mean())
    year[(middle + (ranks + 1) // 2 * (-1) ** ranks) % DAYS] = curve.at(100 * (DAYS - ranks - 0.5) / DAYS)
    return year


def running_days(downtime: float) -> Floats:
    """1, or 0 on a day of downtime. These are whole days, spread evenly."""
    count, running = round(DAYS * downtime), np.ones(DAYS)
    running[[int(DAYS * (index + 0.5) / count) for index in range(count)]] = 0
    return running
