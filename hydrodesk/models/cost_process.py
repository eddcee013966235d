"""The recommended estimator: a Gaussian process for the logarithm of the cost (Rasmussen and Williams 2006).

Its kernel adds a straight line and a smooth bend in log P, log H and log Q, an offset for each region and each turbine
type, and noise. The kernel's six settings are not tuned but averaged over, each set weighted by how well it explains
the plants. That makes leave-one-out exact and cheap: the weights without a plant follow from those with it.
"""

import math
from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Sample

COVERAGE = 0.8
# The origin of the logarithms: a middling plant. The line's wide prior makes the choice unimportant.
_MIDDLING_SIZES, _MIDDLING_COST = (1000, 200, 600), 300_000
_LEVEL_SD, _SLOPE_SD, _TYPE_SD = 2.0, 1.0, 0.3
# Three length scales, then the standard deviations of the bend, the region and the noise.
_LOWEST, _HIGHEST = np.array([0.5, 0.5, 0.5, 0.05, 0.05, 0.05]), np.array([10, 10, 10, 1, 1, 0.5])
# Spread evenly over their logarithms by a Kronecker sequence, which needs no seed.
_SETTINGS = _LOWEST * (_HIGHEST / _LOWEST) ** (np.arange(1, 1025)[:, None] * np.sqrt([2, 3, 5, 7, 11, 13]) % 1)
_OFFSET_REACH = math.log(10)
_NEGLIGIBLE = 1e-4


@dataclass(frozen=True, eq=False)
class Estimates:
    """The median cost, and the range that should hold four real costs in five."""

    cost: Floats
    low: Floats
    high: Floats


def range_rank(count: int) -> int:
    """The index, among so many sorted errors, of the one that a new error stays within four times in five."""
    return min(math.ceil(COVERAGE * (count + 1)), count) - 1


class _Kernel:
    def __init__(self, first: Sample, second: Sample) -> None:
        x, y = (np.log(plants.sizes / _MIDDLING_SIZES) for plants in (first, second))
        self._squares = (x[:, None] - y[None]) ** 2
        # The offset of a region or a type is trusted only near the sizes of its own plants.
        nearness = np.exp(-0.5 * self._squares[..., 0] / _OFFSET_REACH**2)
        self._same_region = nearness * (first.region[:, None] == second.region)
        same_type = nearness * (first.turbine[:, None] == second.turbine)
        self._fixed = _LEVEL_SD**2 + _SLOPE_SD**2 * x @ y.T + _TYPE_SD**2 * same_type

    def __call__(self, settings: Floats) -> Floats:
        bend = settings[3] ** 2 * np.exp(self._squares @ (-0.5 / settings[:3] ** 2))
        return np.asarray(self._fixed + bend + settings[4] ** 2 * self._same_region)


def _shares(log_weights: Floats) -> Floats:
    weights = np.exp(log_weights - log_weights.max(axis=0))
    return np.asarray(weights / weights.sum(axis=0))


def _mixed(shares: Floats, means: Floats, variances: Floats) -> tuple[Floats, Floats]:
    """The mean and the standard deviation over all settings (rows)."""
    mean = (shares * means).sum(axis=0)
    return mean, np.sqrt((shares * (variances + (means - mean) ** 2)).sum(axis=0))


class CostProcess:
    """`left_out` is each plant's cost as estimated from all the others."""

    def __init__(self, plants: Sample) -> None:
        self.plants = plants
        self._logs = logs = np.log(plants.cost / _MIDDLING_COST)
        self._kernel = _Kernel(plants, plants)
        evidence = np.empty(len(_SETTINGS))
        errors, variances = np.empty((2, len(_SETTINGS), len(plants)))
        for index, settings in enumerate(_SETTINGS):
            covariance = self._covariance(settings)
            inverse = np.linalg.inv(covariance)
            evidence[index] = -0.5 * (logs @ inverse @ logs + np.linalg.slogdet(covariance)[1])
            variances[index] = 1 / inverse.diagonal()
            errors[index] = inverse @ logs * variances[index]

        # p(the others) = p(all) / p(this one, given the others).
        without = evidence[:, None] + 0.5 * (errors**2 / variances + np.log(variances))
        error, deviation = _mixed(_shares(without), errors, variances)
        self.left_out: Floats = plants.cost * np.exp(-error)
        # The range is as many deviations wide as the plants needed when they were left out.
        self._deviations = float(np.sort(np.abs(error / deviation))[range_rank(len(plants))])

        shares = _shares(evidence)
        counted = shares > _NEGLIGIBLE
        self._shares = shares[counted, None] / shares[counted].sum()
        self._fits = [(settings, np.linalg.inv(self._covariance(settings))) for settings in _SETTINGS[counted]]

    def _covariance(self, settings: Floats) -> Floats:
        return np.asarray(self._kernel(settings) + settings[5] ** 2 * np.eye(len(self.plants)))

    def estimate(self, wanted: Sample) -> Estimates:
        across, own = _Kernel(wanted, self.plants), _Kernel(wanted, wanted)
        means, variances = np.empty((2, len(self._fits), len(wanted)))
        for index, (settings, inverse) in enumerate(self._fits):
            covariance = across(settings)
            pull = covariance @ inverse
            means[index] = pull @ self._logs
            variances[index] = own(settings).diagonal() + settings[5] ** 2 - (pull * covariance).sum(axis=1)
        mean, deviation = _mixed(self._shares, means, variances)
        cost, spread = _MIDDLING_COST * np.exp(mean), np.exp(self._deviations * deviation)
        return Estimates(cost, cost / spread, cost * spread)
