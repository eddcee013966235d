"""A rating curve, Q = a (h − h0)^b, fitted to gaugings. Unverified. It holds for a stable bed, at the gauged levels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

EXPONENTS = (1, 4)


@dataclass(frozen=True)
class Rating:
    a: float
    zero_m: float
    b: float

    def flows_m3s(self, levels_m: ArrayLike) -> Floats:
        return np.asarray(self.a * np.maximum(np.subtract(levels_m, self.zero_m), 0) ** self.b)


def fit_rating(levels_m: Floats, flows_m3s: Floats, zero_m: float | None) -> Rating | None:
    """Least squares on the logarithms. None if no curve has a plausible exponent.

    The levels must differ and lie above `zero_m`, and the flows above zero.
    """
    scanned = levels_m.min() - np.ptp(levels_m) * np.geomspace(0.01, 10, 400)
    zeros = scanned if zero_m is None else np.array([zero_m])
    log_depths, log_flows = np.log(levels_m - zeros[:, None]), np.log(flows_m3s)
    centred = log_depths - log_depths.mean(axis=1, keepdims=True)
    slopes = centred @ (log_flows - log_flows.mean()) / (centred**2).sum(axis=1)
    squared_errors = ((log_flows - log_flows.mean() - slopes[:, None] * centred) ** 2).sum(axis=1)
    squared_errors[(slopes < EXPONENTS[0]) | (slopes > EXPONENTS[1])] = np.inf
    if np.isinf(squared_errors[best := squared_errors.argmin()]):
        return None
    scale = np.exp(log_flows.mean() - slopes[best] * log_depths[best].mean())
    return Rating(float(scale), float(zeros[best]), float(slopes[best]))
