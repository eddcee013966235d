"""Measures of a Pareto front. Rows are points, and every objective is minimised."""

import moocore
import numpy as np
from numpy.typing import NDArray

REFERENCE = 1.1


def on_front(objectives: NDArray[np.float64]) -> NDArray[np.bool_]:
    """True for the points that no other beats; of equal points, the first."""
    return np.asarray(moocore.is_nondominated(objectives), dtype=bool)


def scaled(objectives: NDArray[np.float64], by: NDArray[np.float64]) -> NDArray[np.float64]:
    """Objectives on a scale where the points `by` span 0 to 1."""
    span = np.ptp(by, axis=0)
    return np.asarray((objectives - by.min(axis=0)) / np.where(span > 0, span, 1.0))


def hypervolume(objectives: NDArray[np.float64], scale_by: NDArray[np.float64]) -> float:
    """The area that the points dominate, on the scale of `scale_by`, up to the reference point."""
    reference = np.full(objectives.shape[1], REFERENCE)
    return float(moocore.hypervolume(scaled(objectives, scale_by), ref=reference))


def knee(front: NDArray[np.float64]) -> int:
    """The point of a two-objective front that lies farthest from the line between its ends."""
    return int(np.argmin(scaled(front, front).sum(axis=1)))
