"""Flow-duration statistics, and the share of the year that each flow stands for."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats, Ints

DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], dtype=np.float64)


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
