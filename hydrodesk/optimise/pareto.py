"""Measures of a Pareto front. Rows are points, and every objective is minimised."""

import moocore
import numpy as np
from numpy.typing import NDArray

REFERENCE = 1.1


def on_front(objectives: NDArray[np.float64]) -> NDArray[np.bool_]:
    """True for the points that no other beats; of equal points, the first."""
    return np.asarray(moocore.is_nondominated(objectives), dtype=bool)


def survivors(objectives: NDArray[np.float64], count: int) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """NSGA-II's choice of rows, with their crowding distances: whole fronts, then the least crowded of the next.

    They are those of DEAP's `selNSGA2`, in its order. That would take most of a run's time.
    """
    ranks = moocore.pareto_rank(objectives)
    order = np.lexsort((*objectives.T[::-1], ranks))
    rows, distances = [], []
    for front in np.split(order, np.flatnonzero(np.diff(ranks[order])) + 1):
        crowding = _crowding(objectives[front])
        kept = np.argsort(-crowding, kind="stable")[:count] if len(front) >= count else slice(None)
        rows.append(front[kept])
        distances.append(crowding[kept])
        if (count := count - len(front)) <= 0:
            break
    return np.concatenate(rows), np.concatenate(distances)


def _crowding(front: NDArray[np.float64]) -> NDArray[np.float64]:
    """The mean gap between each point's neighbours, as a share of the front's span. The ends are never crowded."""
    distances, order = np.zeros(len(front)), np.arange(len(front))
    for objective in front.T:
        order = order[np.argsort(objective[order], kind="stable")]
        values = objective[order]
        distances[order[[0, -1]]] = np.inf
        if -np.inf < values[0] < values[-1] < np.inf:
            distances[order[1:-1]] += (values[2:] - values[:-2]) / (front.shape[1] * (values[-1] - values[0]))
    return distances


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
