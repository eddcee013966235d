"""Levenberg-Marquardt over genes from 0 to 1, for many problems at once. SciPy's takes them one at a time."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from hydrodesk.optimise.progress import Matrix

_DELTA = 1e-6
_TOLERANCE = 1e-7


def polish(residuals: Callable[[Matrix, NDArray[np.intp]], Matrix], start: Matrix, steps: int) -> Matrix:
    """Move each row of `start` to the nearest least sum of squares.

    `residuals` takes rows of genes, and the number of the problem that each belongs to.
    """
    genes, size = start.copy(), start.shape[1]
    active = np.arange(len(genes))
    now, damping = residuals(genes, active), np.full(len(genes), 1e-3)
    for _ in range(steps):
        here = genes[active]
        shifted = residuals((here[:, None] + _DELTA * np.eye(size)).reshape(-1, size), active.repeat(size))
        jacobian = (shifted.reshape(len(active), size, -1) - now[active, None]) / _DELTA
        # A gene that presses on its bound stays there, and the others move without it.
        descent = -(jacobian @ now[active, :, None])
        is_free = ~(((here[..., None] <= 0) & (descent < 0)) | ((here[..., None] >= 1) & (descent > 0)))
        jacobian *= is_free
        hessian = jacobian @ jacobian.transpose(0, 2, 1)
        hessian += (damping[active] + 1e-13 * hessian.max(axis=(1, 2)))[:, None, None] * np.eye(size)
        trial = np.clip(here + np.linalg.solve(hessian, descent * is_free)[..., 0], 0, 1)
        after = residuals(trial, active)
        before = (now[active] ** 2).sum(axis=1)
        gain = before - (after**2).sum(axis=1)
        better = gain > 0
        genes[active[better]], now[active[better]] = trial[better], after[better]
        damping[active] = np.maximum(damping[active] * np.where(better, 0.2, 8), 1e-9)
        active = active[np.abs(gain) > _TOLERANCE * before]
        if not len(active):
            break
    return genes
