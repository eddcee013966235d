"""The daily flows that a mean stands for: a steady base, and a lognormal above it. HydroDesk's own rule.

It was measured on US and subtropical Brazilian rivers from 67 km² up: see docs/methods-energy.md.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

Regime = Literal["steady", "typical", "flashy"]
SIGMAS: dict[Regime, float] = {"steady": 0.5, "typical": 1.0, "flashy": 1.4}
# A typical river's σ at these yearly runoffs.
_RUNOFFS_MM = (150, 400, 800)
_SIGMAS_BY_RUNOFF = (1.43, 1.05, 0.87)
# The base flow's share of the mean falls by so much for each unit of σ, and is gone at this σ.
_BASE_SLOPE = 0.5
_NO_BASE_SIGMA = 1.5
# What a mean is of: a calendar month over many years, one dated month, or all the time.
Period = Literal["month", "dated month", "year"]
# The multiples of the river's σ that set the floods and the base. The longer a period, the more its days differ.
_MULTIPLES: dict[Period, tuple[float, float]] = {"month": (1, 1), "dated month": (0.75, 0.5), "year": (1.15, 1.3)}
# Of a dated series whose base is fitted to a known low flow.
FITTED_SERIES_SIGMA = 1.15
# Wide enough to leave any river dry for 5 % of the time.
_WIDEST_SIGMA = 16.0
# Of the water above the base, at most this share comes above its own mean.
_MOST_ABOVE = 0.98
_NORMAL = NormalDist()


@cache
def _deviates(count: int) -> Floats:
    return np.array([_NORMAL.inv_cdf((rank + 0.5) / count) for rank in range(count)])


@dataclass(frozen=True)
class Spread:
    """As much of the water comes above the mean as in a lognormal of this `sigma`, but the low days keep a base.

    The base follows from the same σ, unless it is fitted apart as `base_sigma`.
    """

    sigma: float
    period: Period = "month"
    base_sigma: float | None = None

    def factors(self, count: int) -> Floats:
        """Rising, with a mean of 1. A negative base leaves the lowest days dry."""
        of_floods, of_base = _MULTIPLES[self.period]
        base = _BASE_SLOPE * (_NO_BASE_SIGMA - of_base * (self.base_sigma or self.sigma))
        above_the_mean = min((2 * _NORMAL.cdf(of_floods * self.sigma / 2) - 1) / (1 - base), _MOST_ABOVE)
        quick = np.exp(2 * _NORMAL.inv_cdf((1 + above_the_mean) / 2) * _deviates(count))
        values = np.maximum(base + (1 - base) * quick / quick.mean(), 0)
        return np.asarray(values / values.mean())

    def days(self, means: Floats, periods: Ints) -> Floats:
        """`means` repeats each period's mean, once for each of its days. `periods` numbers them, rising."""
        counts = np.unique(periods, return_counts=True)[1].tolist()
        by_count = {count: self.factors(count) for count in set(counts)}
        return np.asarray(means * np.concatenate([by_count[count] for count in counts]))


def usual_sigma(regime: Regime, runoff_mm: float | None) -> float:
    """A dry catchment's river is flashier than a wet one's."""
    if regime != "typical" or not runoff_mm:
        return SIGMAS[regime]
    return float(np.interp(math.log(runoff_mm), np.log(_RUNOFFS_MM), _SIGMAS_BY_RUNOFF))


def sigma_for(low_flow: float, low_flow_at: Callable[[float], float]) -> float:
    """The least σ whose low flow is no more than this one."""
    narrow, wide = 0.0, _WIDEST_SIGMA
    for _ in range(24):
        middle = (narrow + wide) / 2
        narrow, wide = (middle, wide) if low_flow_at(middle) > low_flow else (narrow, middle)
    return wide
