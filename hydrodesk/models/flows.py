"""Flow-duration statistics, and the share of the year that each flow stands for."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats, Ints

DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], dtype=np.float64)
_MOST_FILLED = 3


@dataclass(frozen=True)
class DurationCurve:
    """Values from the highest down, against the percentage of the time that each is exceeded."""

    exceedance_pct: Floats
    values: Floats

    def at(self, exceedance_pct: ArrayLike) -> Floats:
        """Linear between the points; the end values hold out to 0 and 100 %."""
        return np.asarray(np.interp(np.asarray(exceedance_pct, float), self.exceedance_pct, self.values))


def duration_curve(values: Floats, weights: Floats | None = None) -> DurationCurve:
    """Rank from the highest: exceedance = rank / (count + 1), the Weibull plotting position.

    With weights that add up to 1, each value takes its weight's share of the ranks.
    """
    order, count = np.argsort(values, kind="stable")[::-1], len(values)
    ranks = np.arange(1.0, count + 1)
    if weights is not None:
        ranks = count * (np.cumsum(weights[order]) - weights[order] / 2) + 0.5
    return DurationCurve(100 * ranks / (count + 1), values[order])


def trapezoid_weights(exceedance_pct: Floats) -> Floats:
    """Weights that integrate by trapezoids, with the end values held out to 0 and 100 %."""
    midpoints = (exceedance_pct[1:] + exceedance_pct[:-1]) / 2
    return np.diff(np.concatenate(([0.0], midpoints, [100.0]))) / 100


def seasonal_weights(months: Ints) -> Floats:
    """Weights that give each calendar month (0-11) its days of a 365-day year.

    Gaps and part years then favour no season. If a month has no data, all weights are equal.
    """
    counts = np.bincount(months, minlength=12)
    if not counts.all():
        return np.full(len(months), 1 / len(months))
    return np.asarray((DAYS_IN_MONTH / 365 / counts)[months])


def can_fill(months: Ints) -> bool:
    """Whether the months (0-11) without data are few enough to be told from their neighbours: no whole season."""
    absent = np.bincount(months, minlength=12) == 0
    return bool(absent.sum() <= _MOST_FILLED and not (absent & np.roll(absent, 1) & np.roll(absent, 2)).any())


def filled_weights(months: Ints) -> Floats:
    """As `seasonal_weights`, but a month without data gives its days to those on either side, by nearness."""
    counts = np.bincount(months, minlength=12)
    known, days = np.flatnonzero(counts), np.zeros(12)
    days[known] = [np.interp(np.arange(12), known, known == month, period=12) @ DAYS_IN_MONTH for month in known]
    return np.asarray(days[months] / 365 / counts[months])


def with_low_end(curve: DurationCurve) -> DurationCurve:
    """A curve that stops short of 95 % goes on falling as a lognormal does, at the slope of its last step."""
    shares, flows = curve.exceedance_pct, curve.values
    if shares[-1] >= 95:
        return curve
    added = np.arange(5 * (shares[-1] // 5 + 1), 101, 5)
    before, last, *later = (NormalDist().inv_cdf(min(max(each, 0.5), 99.5) / 100) for each in (*shares[-2:], *added))
    ratio = flows[-1] / flows[-2] if flows[-2] else 0.0
    falling = flows[-1] * ratio ** ((np.array(later) - last) / (last - before))
    return DurationCurve(np.append(shares, added), np.append(flows, falling))


def monthly_means(values: Floats, months: Ints) -> Floats:
    """The mean of each calendar month; NaN where there is no data."""
    counts = np.bincount(months, minlength=12)
    sums = np.bincount(months, values, minlength=12)
    return np.asarray(np.divide(sums, counts, out=np.full(12, np.nan), where=counts > 0))


def distinct(flows: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Each flow above zero once, rising, with its summed weight. Nothing is approximated."""
    values, index = np.unique(flows, return_inverse=True)
    summed = np.bincount(index, weights).astype(np.float64)
    return values[values > 0], summed[values > 0]


def condensed(flows: Floats, weights: Floats, bins: int = 300) -> tuple[Floats, Floats]:
    """About `bins` weighted bin means that stand in for a long record inside a search. HydroDesk's own rule.

    Half the edges are equal-count, where the river spends its time. The other half are
    logarithmic, so that the rare low flows and floods keep their shape.
    """
    flows, weights = distinct(flows, weights)
    if len(flows) <= bins:
        return flows, weights
    shares = np.cumsum(weights) / weights.sum()
    edges = np.union1d(
        np.interp(np.linspace(0, 1, bins // 2), shares, flows), np.geomspace(flows[0], flows[-1], bins // 2)
    )
    index = np.searchsorted(edges, flows)
    time, volume = np.bincount(index, weights), np.bincount(index, weights * flows)
    return (volume[time > 0] / time[time > 0]).astype(np.float64), time[time > 0].astype(np.float64)
