"""The risk study: what is uncertain in the hydro plant's investment and energy."""

from functools import partial

from hydrodesk.i18n import tr
from hydrodesk.models import risk as chance
from hydrodesk.models.built_plants import cost_factors
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.breakdown import cost_lines, group_costs
from hydrodesk.subjects.money.inputs.risk import GROUP_NAMES
from hydrodesk.subjects.money.monte_carlo import MonteCarlo, Uncertain
from hydrodesk.subjects.plant.appraisal import hydro_appraiser, sold_at_factor
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import quoted_share
from hydrodesk.subjects.plant.load import load_factors


class RiskModel(MonteCarlo):
    """The hydro plant's Monte Carlo, after Tuhtan (2007). Costs are in the project's money."""

    def __init__(self, project: Project) -> None:
        costs = uncertain_costs(project)
        if not any(each.cost for each in costs.values()):
            cause = tr("The investment is zero, so it has no risk.")
            raise InputError(cause, "costs.items", cure=tr("Switch some cost items on."))
        energy = uncertain_energy(project)
        load = Uncertain.measured(tr("Load"), partial(load_factors, project)) if draws_load(project) else None
        super().__init__(project.risk, hydro_appraiser(project), costs, energy, sold_at_factor(project), load)


def uncertain_energy(project: Project) -> Uncertain:
    if (typed := project.risk.energy_pct) is None:
        return Uncertain.measured(tr("Energy"), energy_of(project).uncertainty.factors)
    return Uncertain(tr("Energy"), typed / 100)


def draws_load(project: Project) -> bool:
    return project.demand.isolated and project.risk.load_pct > 0


def uses_built_range(project: Project) -> bool:
    risk = project.risk
    return risk.ranges == "built" if project.costs.model == "formula" else risk.investment_pct is None


def uncertain_costs(project: Project) -> dict[str, Uncertain]:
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
        cause = tr("The table of real costs is empty.")
        raise InputError(cause, "risk.real_costs", cure=tr("Enter them, or type the ranges."))
    return {
        group: Uncertain(tr(name), error_range, costs[group])
        for (group, name), error_range in zip(GROUP_NAMES.items(), ranges, strict=True)
    }
