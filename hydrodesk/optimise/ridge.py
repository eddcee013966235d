"""HydroDesk's own derivative-free local search in two positive variables, which can follow a sharp, slanting ridge."""

from collections.abc import Callable

import numpy as np

from hydrodesk.optimise.progress import Matrix

Loss = Callable[[Matrix, Matrix], Matrix]
Range = tuple[float, float]

_GOLDEN = (5**0.5 - 1) / 2
_SECTIONS = 20
# The first x reach this factor either way from the start, in so many steps each way.
_REACH = 1.5
_STEPS = 16
# Each later round looks around the few best so far, since the crest may be jagged, in steps a quarter as long.
_ROUNDS = 4
_LEADERS = 4
_OFFSETS = np.array([-3, -2, -1, 1, 2, 3])


def crest(loss: Loss, start_x: float, x_bounds: Range, y_bounds: Range) -> tuple[Matrix, Matrix]:
    """Values of x around the start, each with its best y, from the least loss up."""
    step, found = _REACH ** (1 / _STEPS), np.empty((0, 3))
    xs = start_x * step ** np.arange(-_STEPS, _STEPS + 1)
    for _round in range(1 + _ROUNDS):
        if len(xs := np.setdiff1d(np.clip(xs, *x_bounds), found[:, 0])):
            ys = best_y(loss, xs, y_bounds)
            found = np.vstack([found, np.column_stack([xs, ys, loss(xs, ys)])])
            found = found[np.argsort(found[:, 2], kind="stable")]
        step **= 1 / 4
        xs = np.outer(found[:_LEADERS, 0], step**_OFFSETS).ravel()
    return found[:, 0], found[:, 1]


def best_y(loss: Loss, xs: Matrix, bounds: Range) -> Matrix:
    """Golden-section search for every x at once. SciPy's takes them one at a time."""
    far, near = np.full(len(xs), bounds[0]), np.full(len(xs), bounds[1])
    if bounds[0] == bounds[1]:
        return near
    best = far + _GOLDEN * (near - far)
    least = loss(xs, best)
    for _section in range(_SECTIONS):
        trial = near + _GOLDEN * (far - near)
        is_better = (value := loss(xs, trial)) < least
        far, near = np.where(is_better, far, near), np.where(is_better, best, trial)
        best, least = np.where(is_better, trial, best), np.minimum(value, least)
    return np.asarray(best)
