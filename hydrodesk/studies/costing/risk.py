"""The risk study: what is uncertain in the hydro plant's investment and energy."""

from functools import partial

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import risk as chance
from hydrodesk.models.arrays import Floats
from hydrodesk.models.built_plants import cost_factors
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.power import HOURS_PER_YEAR, power_kw
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.inputs.risk import GROUP_NAMES
from hydrodesk.studies.costing.breakdown import cost_lines, group_costs
from hydrodesk.studies.money.monte_carlo import MonteCarlo, Uncertain
from hydrodesk.studies.plant.appraisal import hydro_appraiser
from hydrodesk.studies.plant.design import current_design, current_plant, daily_load_kw
from hydrodesk.studies.plant.energy import energy_of
from hydrodesk.studies.plant.investment import quoted_share
from hydrodesk.studies.river.flows import flowing_river

# Steps of 5 % where most draws fall, and on to beyond any draw.
_ENERGY_FACTORS = np.append(np.arange(41) / 20, (2.5, 3, 5, 1000))


class RiskModel(MonteCarlo):
    """The hydro plant's."""

    def __init__(self, project: Project) -> None:
        costs = _uncertain_costs(project)
        if not any(each.cost for each in costs.values()):
            raise InputError(tr("The investment is zero, so it has no risk. Switch some cost items on."), "costs.items")
        if (typed := project.risk.energy_pct) is None:
            energy = Uncertain.measured(tr("Energy"), energy_of(project).uncertainty.factors)
        else:
            energy = Uncertain(tr("Energy"), typed / 100)
        sold_mwh = partial(np.interp, xp=_ENERGY_FACTORS, fp=_delivered_mwh(project))
        super().__init__(project.risk, hydro_appraiser(project), costs, energy, sold_mwh)


def _delivered_mwh(project: Project) -> Floats:
    """What is sold at each of the energy factors. They scale the power, of which an isolated grid takes a part."""
    plant, (flows, weights) = current_plant(project), flowing_river(project).full_record
    power, load = power_kw(plant, current_design(project), flows)[0], daily_load_kw(project)
    if load is None:
        mean_kw = _ENERGY_FACTORS * (power @ weights)
    else:
        mean_kw = np.array([delivered_kw(factor * power, load) @ weights for factor in _ENERGY_FACTORS])
    return np.asarray(mean_kw * HOURS_PER_YEAR * plant.availability * (1 - plant.line_loss) / 1000)


def uses_built_range(project: Project) -> bool:
    risk = project.risk
    return risk.ranges == "built" if project.costs.model == "formula" else risk.investment_pct is None


def _uncertain_costs(project: Project) -> dict[str, Uncertain]:
    risk, costs = project.risk, group_costs(cost_lines(project))
    if uses_built_range(project):
        factors = partial(cost_factors, quoted_share=quoted_share(project))
        return {"investment": Uncertain.measured(tr("Investment"), factors, sum(costs.values()))}
    if project.costs.model != "formula":
        return {"investment": Uncertain(tr("Investment"), (risk.investment_pct or 0) / 100, sum(costs.values()))}
    if risk.ranges == "typed":
        ranges = [project.value(f"risk.{group}_pct") / 100 for group in GROUP_NAMES]
    elif risk.real_costs:
        ranges = [chance.error_range(row.estimate, row.real) for row in risk.real_costs]
    else:
        raise InputError(tr("The table of real costs is empty. Enter them, or type the ranges."), "risk.real_costs")
    return {
        group: Uncertain(tr(name), error_range, costs[group])
        for (group, name), error_range in zip(GROUP_NAMES.items(), ranges, strict=True)
    }
