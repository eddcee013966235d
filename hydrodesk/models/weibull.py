"""Six Weibull fits. Argungu et al. (2019) print two and name four, which are second-hand. Speeds are in m/s."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats

Method = Literal["deviation", "moments", "likelihood", "least_squares", "power_density", "equivalent_energy"]
SHAPE_RANGE = (0.5, 15.0)


@dataclass(frozen=True)
class Weibull:
    """`share` is the part of the time that it describes. The rest is calm."""

    k: float
    c: float
    share: float = 1.0

    @property
    def mean(self) -> float:
        return self.share * self.c * math.gamma(1 + 1 / self.k)

    @property
    def mean_cube(self) -> float:
        return self.share * self.c**3 * math.gamma(1 + 3 / self.k)

    def below(self, speeds: Floats) -> Floats:
        return np.asarray(1 - self.share * np.exp(-((speeds / self.c) ** self.k)))

    def class_shares(self, upper_edges: Floats) -> Floats:
        """The first class holds the calms."""
        return np.diff(self.below(upper_edges), prepend=0)


def with_mean(k: float, mean: float) -> Weibull:
    return Weibull(k, mean / math.gamma(1 + 1 / k))


def from_moments(method: Method, mean: float, deviation: float) -> Weibull:
    """The standard deviation method (Argungu et al., eqs. 4 and 5, for k from 1 to 10), or moments (eqs. 6 and 7)."""
    if method != "moments":
        return with_mean((deviation / mean) ** -1.086, mean)
    k = (0.9874 * mean / deviation) ** 1.0983
    return Weibull(k, mean * k**2.6674 / (0.184 + 0.816 * k**2.73855))


def histogram(speeds: Floats, shares: Floats) -> tuple[Floats, Floats]:
    """Classes of 1 m/s: their upper edges, and their shares."""
    # A speed written as 3.0 stands for one just below as often as one just above.
    found = [
        np.bincount(np.maximum(speeds + nudge, 0).astype(int), shares, int(speeds.max()) + 2) for nudge in (-1e-6, 1e-6)
    ]
    return np.arange(1.0, len(found[0]) + 1), (found[0] + found[1]) / 2


def fit(method: Method, speeds: Floats, shares: Floats) -> Weibull | None:
    """Speeds are distinct and rising, with their shares of the time. None where they vary too little or too wildly."""
    mean = float(speeds @ shares)
    deviation = math.sqrt((speeds - mean) ** 2 @ shares)
    if np.count_nonzero(speeds) < 3 or not 0.05 < deviation / mean < 2:
        return None
    found = _FITS[method](speeds, shares) if method in _FITS else from_moments(method, mean, deviation)
    return found if SHAPE_RANGE[0] < found.k < SHAPE_RANGE[1] else None


def _best_shape(objective: Callable[[float], float]) -> float:
    from scipy.optimize import minimize_scalar

    # Wider than what is accepted, so that a fit that runs to a bound is refused.
    return float(minimize_scalar(objective, bounds=(0.4, 20), method="bounded").x)


def _without_calms(speeds: Floats, shares: Floats) -> tuple[Floats, Floats, float]:
    """A logarithm cannot take a calm. Dropping them without their share would overstate the energy."""
    share = float(shares[speeds > 0].sum())
    return speeds[speeds > 0], shares[speeds > 0] / share, share


def _likelihood(speeds: Floats, shares: Floats) -> Weibull:
    speeds, shares, share = _without_calms(speeds, shares)
    mean_log = float(np.log(speeds) @ shares)
    # For each k the best c is known, which leaves one unknown.
    k = _best_shape(lambda k: math.log(speeds**k @ shares) - math.log(k) - k * mean_log)
    return Weibull(k, float(speeds**k @ shares) ** (1 / k), share)


def _least_squares(speeds: Floats, shares: Floats) -> Weibull:
    speeds, shares, share = _without_calms(speeds, shares)
    # Equal readings stand at the middle of their ranks.
    below = np.minimum(np.cumsum(shares) - shares / 2, 1 - 1e-15)
    k, intercept = np.polyfit(np.log(speeds), np.log(-np.log1p(-below)), 1, w=np.sqrt(shares))
    return Weibull(float(k), math.exp(-intercept / k), share)


def _power_density(speeds: Floats, shares: Floats) -> Weibull:
    mean = float(speeds @ shares)
    return with_mean(1 + 3.69 / float(speeds**3 @ shares / mean**3) ** 2, mean)


def _equivalent_energy(speeds: Floats, shares: Floats) -> Weibull:
    edges, observed = histogram(speeds, shares)

    def keeping_the_cube(k: float) -> Weibull:
        return Weibull(k, float(speeds**3 @ shares / math.gamma(1 + 3 / k)) ** (1 / 3))

    def objective(k: float) -> float:
        return float(((keeping_the_cube(k).class_shares(edges) - observed) ** 2).sum())

    return keeping_the_cube(_best_shape(objective))


_FITS: dict[Method, Callable[[Floats, Floats], Weibull]] = {
    "likelihood": _likelihood,
    "least_squares": _least_squares,
    "power_density": _power_density,
    "equivalent_energy": _equivalent_energy,
}


def goodness(found: Weibull, speeds: Floats, shares: Floats) -> tuple[float, float]:
    """R² and the root mean square error, over the histogram's classes."""
    edges, observed = histogram(speeds, shares)
    squares = (found.class_shares(edges) - observed) ** 2
    return float(1 - squares.mean() / observed.var()), math.sqrt(squares.mean())
