"""Many roots at once. SciPy can do it, but takes as long to load as a bare window takes to start."""

from collections.abc import Callable

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

_MOST_STEPS = 100
_TOLERANCE = 1e-13


def roots(function: Callable[[Floats, Ints], Floats], low: Floats, high: Floats) -> Floats:
    """Where each case changes sign, by the Illinois form of false position. One that does not gives its `low`.

    `function` takes values, and the number of the case that each belongs to.
    """
    found, cases = low.copy(), np.arange(len(low))
    old, old_value, new, new_value = low, function(low, cases), high, function(high, cases)
    is_open = (old_value != 0) & (np.sign(old_value) != np.sign(new_value))
    for _step in range(_MOST_STEPS):
        if not is_open.any():
            break
        cases, old, old_value, new, new_value = (each[is_open] for each in (cases, old, old_value, new, new_value))
        found[cases] = trial = new - (new - old) * (new_value / (new_value - old_value))
        value = function(trial, cases)
        is_open = (value != 0) & (np.abs(trial - new) > _TOLERANCE * np.abs(trial))
        # Halving the value at an end that stays keeps it from staying for ever.
        has_crossed = np.sign(value) != np.sign(new_value)
        old, old_value = np.where(has_crossed, new, old), np.where(has_crossed, new_value, old_value / 2)
        new, new_value = trial, value
    return found
