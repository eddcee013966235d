"""The daily flows that a monthly mean stands for: a lognormal around it. HydroDesk's own rule."""

from collections.abc import Callable
from functools import cache
from statistics import NormalDist
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

Regime = Literal["steady", "typical", "flashy"]
SIGMAS: dict[Regime, float] = {"steady": 0.5, "typical": 0.8, "flashy": 1.1}
SIGMA_RANGE = (0.3, 1.4)
FLOWS_A_MONTH = 30
# A dated series already holds the differences between years.
SERIES_SHARE = 0.7
# A spread that only just gives the known low flow still overstates the energy.
LOW_FLOW_MARGIN = 0.1


@cache
def _deviates(count: int) -> Floats:
    return np.array([NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)])


def factors(sigma: float, count: int = FLOWS_A_MONTH) -> Floats:
    """Rising, with a mean of 1."""
    values = np.exp(sigma * _deviates(count))
    return np.asarray(values / values.mean())


def spread(means: Floats, periods: Ints, sigma: float) -> Floats:
    """`means` repeats each period's mean, once for each flow wanted. `periods` numbers them, rising."""
    counts = np.unique(periods, return_counts=True)[1].tolist()
    by_count = {count: factors(sigma, count) for count in set(counts)}
    return np.asarray(means * np.concatenate([by_count[count] for count in counts]))


def sigma_for(low_flow: float, low_flow_at: Callable[[float], float]) -> float:
    """The σ within range whose low flow is nearest to this one."""
    narrow, wide = SIGMA_RANGE
    for _ in range(16):
        middle = (narrow + wide) / 2
        narrow, wide = (middle, wide) if low_flow_at(middle) > low_flow else (narrow, middle)
    return round((narrow + wide) / 2, 4)
