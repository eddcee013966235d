"""Where a swarm has been, and the slice of the error surface that it is drawn on."""

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Form, Measure, measured
from hydrodesk.models.cost_fitting import EMPHASIS, EXPONENT_LIMITS, Family
from hydrodesk.optimise.progress import Best

# More would hide the surface, and swell the project's file.
_MOST_DRAWN = 200
_GRID = 33


def _drawn_genes(form: Form) -> list[int]:
    """Those for the exponents of the power and of the head."""
    return [0, 1] if form.startswith("power") else [2, 0]


def drawn_places(form: Form, best: Best) -> Floats:
    """The two exponents of the best so far, and then of each member."""
    assert best.places is not None
    genes = np.vstack([best.genes, best.places[:_MOST_DRAWN]])
    return np.asarray((2 * genes[:, _drawn_genes(form)] - 1) * EXPONENT_LIMITS[form])


def error_slice(family: Family, objective: Measure, genes: Floats) -> Floats:
    """The error over the two exponents' whole range, with every other gene held: a row for each of the power's."""
    (across, up), steps = _drawn_genes(family.form), np.linspace(0, 1, _GRID)
    tried, rows = np.tile(genes, (_GRID, 1)), []
    tried[:, up] = steps
    # By rows, so that thousands of plants still fit in memory.
    for step in steps:
        tried[:, across] = step
        rows.append(measured(objective, family.emphasised(tried, EMPHASIS[objective])[1]))
    return np.array(rows)


def is_cut(generation: int, last: int) -> bool:
    """The leader moves most at first, so the slice is cut anew at generations 0, 1, 2, 4, 8… and at the last."""
    return generation.bit_count() <= 1 or generation == last
