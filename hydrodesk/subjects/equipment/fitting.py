"""Local fits of a cost equation: the last polish of a search, and leave-one-out."""

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import measured
from hydrodesk.models.cost_fitting import Family
from hydrodesk.models.cost_process import range_rank
from hydrodesk.optimise.polish import polish
from hydrodesk.subjects.equipment.equation_text import shortened
from hydrodesk.subjects.equipment.real_plants import limits_by
from hydrodesk.subjects.equipment.saved import Fit, Pick, Solution

# Errors count as multiples of this, so that a high power of them stays a workable number.
_USUAL_ERROR = 0.25


def refitted(family: Family, genes: Floats, emphasis: float, used: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Start from `genes` and fit again, once for each row of `used` plants. Gives each fit's genes and weights."""
    # The sum of the errors to this power is minimised: 1 is MAPE, 2 is MSRE, and 32 is close to USRE.
    power = 1 if emphasis < 0 else 2 * 16**emphasis

    def residuals(tried: Floats, fit: NDArray[np.intp]) -> Floats:
        errors = family.emphasised(tried, emphasis, used[fit])[1] * used[fit] / _USUAL_ERROR
        return np.asarray(errors * (errors**2 + 1e-5) ** (power / 4 - 0.5))

    fits = polish(residuals, np.tile(genes, (len(used), 1)), steps=40 if emphasis else 150)
    return fits, family.emphasised(fits, emphasis, used)[0]


def _left_out_costs(family: Family, genes: Floats, emphasis: float) -> Floats:
    """Each plant's cost by the equation fitted to all the others. Each fold stays in the basin of `genes`."""
    alone = np.eye(len(family.plants), dtype=bool)
    folds = zip(*refitted(family, genes, emphasis, ~alone), alone, strict=True)
    return np.array([family.equation(fit, weights).cost(family.plants[plant])[0] for fit, weights, plant in folds])


def solution(pick: Pick, family: Family, genes: Floats, emphasis: float) -> Solution:
    """These genes as an equation, with its leave-one-out errors and the range that they give."""
    plants = family.plants
    equation = shortened(family.equation(genes, family.emphasised(genes[None], emphasis)[0][0]), plants)
    left_out = _left_out_costs(family, genes, emphasis)
    ratios = left_out / plants.cost
    # A cost of zero or less is wrong by more than any factor.
    factors = np.where(ratios > 0, np.maximum(ratios, 1 / np.maximum(ratios, 1e-300)), np.inf)
    spread = float(np.sort(factors)[range_rank(len(plants))])
    fit = Fit(
        form=equation.form,
        coefficients=equation.coefficients,
        factors=dict(equation.factors),
        regions=limits_by(plants.region, plants),
        turbines=limits_by(plants.turbine, plants),
        loo_mape=float(measured("mape", ratios - 1)),
        spread=spread if np.isfinite(spread) else None,
    )
    return Solution(pick=pick, fit=fit, left_out=tuple(left_out.tolist()))
