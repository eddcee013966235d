"""What is uncertain in the chosen wind turbine's investment and energy."""

from functools import partial

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.built_plants import cost_factors, cost_range
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.monte_carlo import MonteCarlo, Uncertain
from hydrodesk.subjects.wind.ranking import Option, comparison_of, wind_appraiser

_SPEED_STEPS = np.linspace(-4, 4, 17)


def wind_investment_range(option: Option) -> tuple[float, float]:
    """As for a hydro plant: half to twice an assumed price, and little either way for one that was entered."""
    return cost_range(option.investment, float(not option.price.is_assumed))


def speed_factors(project: Project, deviates: Floats) -> Floats:
    return np.maximum(1 + deviates * project.wind.uncertainty_pct / 100, 0.01)


def wind_risk(project: Project) -> MonteCarlo:
    """The energy's factor is one on the mean speed, as for P90."""
    comparison, speeds = comparison_of(project), partial(speed_factors, project)
    chosen = comparison.chosen
    tried = np.unique(speeds(_SPEED_STEPS))
    mwh = [comparison.annual_kwh(chosen.turbine, chosen.hub_m, factor) / 1000 for factor in tried]
    prices = partial(cost_factors, quoted_share=float(not chosen.price.is_assumed))
    costs = {"investment": Uncertain.measured(tr("Investment"), prices, chosen.investment)}
    energy = Uncertain.measured(tr("Wind speed"), speeds)
    return MonteCarlo(project.risk, wind_appraiser(project), costs, energy, partial(np.interp, xp=tried, fp=mwh))
