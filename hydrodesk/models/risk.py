"""Random factors on estimates. The uniform is Tuhtan's (2007, chapter 5; range: eq. 5.1), the rest HydroDesk's own."""

import math
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats

Distribution = Literal["uniform", "triangular", "normal"]
# Nothing is taken to cost less than a tenth of its estimate.
FLOOR = 0.1
# A normal distribution's range holds 95 % of its draws.
_Z95 = 1.959964
# SciPy has one for arrays, but loading it would hold up the Summary.
_erfc = np.vectorize(math.erfc, otypes=[float])


def limits(error_range: float) -> tuple[float, float]:
    return max(FLOOR, 1 - error_range), 1 + error_range


def error_range(estimate: float, real: float) -> float:
    return abs(real - estimate) / real


def factors(deviates: Floats, error_range: float, distribution: Distribution) -> Floats:
    """Factors around 1 from standard normal deviates, whose correlation they inherit."""
    if distribution == "normal" or error_range == 0:
        return np.maximum(1 + deviates * (error_range / _Z95), FLOOR)
    (low, high), share = limits(error_range), _erfc(deviates * -math.sqrt(0.5)) / 2
    if distribution == "uniform":
        return np.asarray(low + share * (high - low))
    rising = low + np.sqrt(share * (high - low) * (1 - low))
    falling = high - np.sqrt((1 - share) * (high - low) * (high - 1))
    return np.asarray(np.where(share < (1 - low) / (high - low), rising, falling))


def correlated_deviates(random: np.random.Generator, groups: int, draws: int, correlation: float) -> Floats:
    """A row of standard normal deviates for each group, with this correlation between any two: a Gaussian copula."""
    common = random.standard_normal(draws)
    return np.asarray(correlation**0.5 * common + (1 - correlation) ** 0.5 * random.standard_normal((groups, draws)))
