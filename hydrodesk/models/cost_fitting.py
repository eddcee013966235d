"""A cost equation as a few genes from 0 to 1: HydroDesk's own separable least squares.

Once the exponents and the regional factors are fixed, the other coefficients are linear. They are solved by least
squares inside each evaluation, so that a search has three exponents and the factors left to find.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Equation, Form, Measure, Sample

EXPONENT_LIMITS: dict[Form, float] = {"power": 2.0, "power_flow": 2.0, "additive": 3.0, "regional": 3.0}
LOG_FACTOR_LIMIT = 2.0
# How hard a fit leans on its worst plants: 0 is least squares, 1 nears the least USRE, and −1 the least MAPE.
EMPHASIS: dict[Measure, float] = {"msre": 0.0, "usre": 1.0, "mape": -1.0}
_REWEIGHTINGS = 12
# A smaller error would take nearly all the weight in a fit for MAPE.
_SMALLEST_ERROR = 1e-3
_RIDGE = 1e-12


class Family:
    """Every equation of one form for these plants. Arrays have a row for each candidate."""

    def __init__(self, form: Form, plants: Sample) -> None:
        self.form, self.plants = form, plants
        self._is_sum = form in ("additive", "regional")
        self._exponents = 2 if form == "power" else 3
        logs = np.log(plants.sizes.T[[1, 2, 0]] if self._is_sum else plants.sizes.T[: self._exponents])
        # Sizes count as ratios to their geometric means, which keeps the solve well scaled.
        self._centre = logs.mean(axis=1)
        self._logs = logs - self._centre[:, None]
        names, counts = np.unique(plants.region, return_counts=True)
        # One factor is redundant, so the region with the most plants keeps 1.
        self.regions: list[str] = names[np.argsort(-counts, kind="stable")].tolist() if form == "regional" else []
        self._members = plants.region == np.array(self.regions[1:], dtype=np.str_)[:, None]

    @property
    def genes(self) -> int:
        return self._exponents + len(self._members)

    @property
    def unknowns(self) -> int:
        return self.genes + {"power": 1, "power_flow": 2}.get(self.form, 4)

    def emphasised(
        self, genes: Floats, emphasis: ArrayLike, used: NDArray[np.bool_] | bool = True
    ) -> tuple[Floats, Floats]:
        """The plants' weights and their relative errors. Each round of least squares reweights by the last."""
        terms, emphasis = self._terms(genes), np.reshape(emphasis, (-1, 1))
        weights = even = np.ones((len(genes), len(self.plants))) * used
        errors = self._solve(terms, weights)[1]
        for _ in range(_REWEIGHTINGS if emphasis.any() else 0):
            # Lawson's rule compounds the weights. The rule for the least absolute error starts afresh.
            weights = np.where(emphasis < 0, even, weights) * np.maximum(np.abs(errors), _SMALLEST_ERROR) ** emphasis
            weights /= weights.max(axis=1, keepdims=True)
            errors = self._solve(terms, weights)[1]
        return weights, errors

    def equation(self, genes: Floats, weights: Floats) -> Equation:
        """One candidate, written out. A region whose plants all weigh nothing has no factor."""
        exponents, log_factors = (values[0] for values in self._decode(genes[None]))
        linear = self._solve(self._terms(genes[None]), weights[None])[0][0]
        if not self._is_sum:
            scale = linear[0] * np.exp(-exponents @ self._centre)
            return Equation(self.form, tuple(map(float, (scale, *exponents, *linear[1:]))))
        pairs = np.column_stack([linear[:3] * np.exp(-exponents * self._centre), exponents])
        factors = zip(self.regions, np.exp([0, *log_factors]).tolist(), strict=False)
        seen = {region: factor for region, factor in factors if region in self.plants.region[weights > 0]}
        return Equation(self.form, tuple(map(float, (*pairs.ravel(), linear[3]))), seen)

    def _decode(self, genes: Floats) -> tuple[Floats, Floats]:
        centred = 2 * genes - 1
        return (
            centred[:, : self._exponents] * EXPONENT_LIMITS[self.form],
            centred[:, self._exponents :] * LOG_FACTOR_LIMIT,
        )

    def _terms(self, genes: Floats) -> Floats:
        """What each linear coefficient multiplies, over the real cost: candidates by terms by plants."""
        exponents, log_factors = self._decode(genes)
        if self._is_sum:
            logs = exponents[:, :, None] * self._logs + (log_factors @ self._members)[:, None]
        else:
            logs = (exponents @ self._logs)[:, None]
        if self.form != "power":
            logs = np.concatenate([logs, np.zeros_like(logs[:, :1])], axis=1)
        return np.asarray(np.exp(logs) / self.plants.cost)

    @staticmethod
    def _solve(terms: Floats, weights: Floats) -> tuple[Floats, Floats]:
        weighted = terms * weights[:, None]
        normal = weighted @ terms.transpose(0, 2, 1)
        # An exponent of 0 repeats the constant term. The ridge keeps that solvable.
        normal *= 1 + _RIDGE * np.eye(terms.shape[1])
        linear = np.linalg.solve(normal, weighted.sum(axis=2, keepdims=True)).transpose(0, 2, 1)
        return linear[:, 0], (linear @ terms)[:, 0] - 1
