"""The recommended estimator: a Gaussian process (Rasmussen and Williams 2006, second-hand) for the log of the cost.

HydroDesk's own kernel adds a linear and a squared-exponential (RBF) term in log P, log H and log Q, an offset for each
region and turbine type, and noise. Its six hyperparameters are averaged over by marginal likelihood, not tuned, so
leave-one-out is exact and cheap: the weights without a plant follow from those with it. It needs 8 plants or more.
"""

import math
from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Sample

COVERAGE = 0.8
# The origin of the logarithms: a middling plant. The linear term's wide prior makes the choice unimportant.
_ORIGIN_SIZES = (1000, 200, 600)
_ORIGIN_COST = 300_000
_INTERCEPT_SD = 2.0
_SLOPE_SD = 1.0
_TYPE_SD = 0.3
# Three length scales, then the standard deviations of the RBF term, the region and the noise.
_LOWEST = np.array([0.5, 0.5, 0.5, 0.05, 0.05, 0.05])
_HIGHEST = np.array([10, 10, 10, 1, 1, 0.5])
# Spread evenly over their logarithms by a Kronecker sequence, which needs no seed.
_SETTINGS = _LOWEST * (_HIGHEST / _LOWEST) ** (np.arange(1, 1025)[:, None] * np.sqrt([2, 3, 5, 7, 11, 13]) % 1)
_OFFSET_LENGTH_SCALE = math.log(10)
_NEGLIGIBLE_WEIGHT = 1e-4
_BLOCK_CELLS = 30_000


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
        x, y = (np.log(plants.sizes / _ORIGIN_SIZES) for plants in (first, second))
        self._squares = (x[:, None] - y[None]) ** 2
        # The offset of a region or a type is trusted only near the sizes of its own plants.
        decay = np.exp(-0.5 * self._squares[..., 0] / _OFFSET_LENGTH_SCALE**2)
        self._same_region = decay * (first.region[:, None] == second.region)
        same_type = decay * (first.turbine[:, None] == second.turbine)
        self.fixed = _INTERCEPT_SD**2 + _SLOPE_SD**2 * x @ y.T + _TYPE_SD**2 * same_type

    def __call__(self, settings: Floats) -> Floats:
        """A matrix for each row of settings."""
        rbf_sd, region_sd = settings.T[3:5, :, None, None]
        rbf = np.exp(np.tensordot(-0.5 / settings[:, :3] ** 2, self._squares, (1, 2)))
        return np.asarray(self.fixed + rbf_sd**2 * rbf + region_sd**2 * self._same_region)


def _blocks(count: int, cells_each: int) -> list[slice]:
    """Several settings at a time, yet few enough to stay in the processor's cache."""
    size = max(1, _BLOCK_CELLS // cells_each)
    return [slice(start, start + size) for start in range(0, count, size)]


def _softmax(log_weights: Floats) -> Floats:
    weights = np.exp(log_weights - log_weights.max(axis=0))
    return np.asarray(weights / weights.sum(axis=0))


def _mixture(shares: Floats, means: Floats, variances: Floats) -> tuple[Floats, Floats]:
    """The mean and the standard deviation over all settings (rows)."""
    mean = (shares * means).sum(axis=0)
    return mean, np.sqrt((shares * (variances + (means - mean) ** 2)).sum(axis=0))


class CostProcess:
    """`left_out` is each plant's cost as estimated from all the others."""

    def __init__(self, plants: Sample) -> None:
        self.plants = plants
        self._logs = logs = np.log(plants.cost / _ORIGIN_COST)
        self._kernel = _Kernel(plants, plants)
        log_evidence = np.empty(len(_SETTINGS))
        errors, variances = np.empty((2, len(_SETTINGS), len(plants)))
        for block in _blocks(len(_SETTINGS), len(plants) ** 2):
            covariance = self._covariance(_SETTINGS[block])
            inverse = np.linalg.inv(covariance)
            solved = inverse @ logs
            log_evidence[block] = -0.5 * (solved @ logs + np.linalg.slogdet(covariance)[1])
            variances[block] = 1 / inverse.diagonal(axis1=1, axis2=2)
            errors[block] = solved * variances[block]

        # p(the others) = p(all) / p(this one, given the others).
        without = log_evidence[:, None] + 0.5 * (errors**2 / variances + np.log(variances))
        error, deviation = _mixture(_softmax(without), errors, variances)
        self.left_out: Floats = plants.cost * np.exp(-error)
        # The range is as many deviations wide as the plants needed when they were left out.
        self._deviations = float(np.sort(np.abs(error / deviation))[range_rank(len(plants))])

        shares = _softmax(log_evidence)
        counted = shares > _NEGLIGIBLE_WEIGHT
        self._posterior = shares[counted, None] / shares[counted].sum()
        self._settings = _SETTINGS[counted]
        self._inverses = np.empty((len(self._settings), len(plants), len(plants)))
        for block in _blocks(len(self._settings), len(plants) ** 2):
            self._inverses[block] = np.linalg.inv(self._covariance(self._settings[block]))

    def _covariance(self, settings: Floats) -> Floats:
        return np.asarray(self._kernel(settings) + settings[:, 5, None, None] ** 2 * np.eye(len(self.plants)))

    def estimate(self, wanted: Sample) -> Estimates:
        across = _Kernel(wanted, self.plants)
        means, variances = np.empty((2, len(self._settings), len(wanted)))
        for block in _blocks(len(self._settings), len(wanted) * len(self.plants)):
            covariance = across(self._settings[block])
            solved = covariance @ self._inverses[block]
            means[block], variances[block] = solved @ self._logs, -(solved * covariance).sum(axis=2)
        # A plant has all of the RBF term, the region's offset and the noise in common with itself.
        variances += _Kernel(wanted, wanted).fixed.diagonal() + (self._settings[:, 3:] ** 2).sum(axis=1, keepdims=True)
        mean, deviation = _mixture(self._posterior, means, variances)
        cost, spread = _ORIGIN_COST * np.exp(mean), np.exp(self._deviations * deviation)
        return Estimates(cost, cost / spread, cost * spread)
