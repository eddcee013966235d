"""The one ledger of a project that sells to the grid from wind turbines and more: a river, a line, own items."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.lifetime_cost import Part, PartCost
from hydrodesk.models.power import HOURS_PER_YEAR
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.risk import uncertain_energy
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.ledger import Ledger, Whole
from hydrodesk.subjects.money.monte_carlo import Uncertain
from hydrodesk.subjects.plant.appraisal import hydro_case, sold_at_factor
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.design import current_line
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.line import line_for
from hydrodesk.subjects.summary.whole_risk import Factors, WholeRisk, uncertain_plant, uncertain_price
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.ranking import Option, comparison_of, wind_appraiser
from hydrodesk.subjects.wind.resource import has_wind
from hydrodesk.subjects.wind.risk import wind_risk


def has_several_parts(project: Project) -> bool:
    """One turbine with nothing else is a project by itself, for as long as it lives."""
    if project.has_river or not has_wind(project):
        return has_wind(project) and turbines_of(project) > 0
    has_more = project.costs.added or project.works.line_km or project.losses.line_pct
    return bool(has_more or turbines_of(project) > 1 or life_of(project) != project.wind.years)


def life_of(project: Project) -> int:
    """Until it is entered, that of a project of turbines alone is theirs."""
    return project.finance.years if project.has_river or "finance.years" in project.entered else project.wind.years


@dataclass(frozen=True)
class Turbines:
    """All of the project's. `sold_share` of their energy is left after the line."""

    count: int
    rated_kw: float
    annual_mwh: float
    p90_mwh: float
    monthly_kwh: Floats | None
    sold_share: float
    line_cost: float


def _line(project: Project, option: Option, count: int) -> tuple[float, float]:
    """The share of the wind's energy that the line loses, and what it costs beyond a hydro plant's own line."""
    if not project.has_river:
        connection = option.connection
        return connection.loss_share, connection.line.cost if connection.line else 0.0
    comparison, energy, own_line = comparison_of(project), energy_of(project), current_line(project)
    wind_kw, hydro_kw = count * option.annual_kwh / HOURS_PER_YEAR, 1000 * energy.annual_mwh / HOURS_PER_YEAR
    square_kw2 = count**2 * comparison.mean_square_kw2(option.turbine, option.hub_m) + 2 * wind_kw * hydro_kw
    square_kw2 += float(np.mean(energy.power_duration.at(np.arange(0.5, 100)) ** 2))
    peak_kw = count * option.turbine.peak_kw + energy.capacity_kw
    line = line_for(project.with_value("works.line_km", own_line.length_km), peak_kw, wind_kw + hydro_kw, square_kw2)
    return line.loss_share, max(line.cost - own_line.cost, 0.0)


def turbines_in(project: Project, option: Option | None = None) -> Turbines:
    comparison, count = comparison_of(project), max(turbines_of(project), 1)
    chosen = option or comparison.chosen
    rated_kw, mwh = count * float(chosen.turbine.rated_kw), count * chosen.annual_kwh / 1000
    loss, line_cost = _line(project, chosen, count)
    monthly = None if chosen.monthly_kwh is None else count * chosen.monthly_kwh
    return Turbines(count, rated_kw, mwh, count * comparison.p90_kwh(chosen) / 1000, monthly, 1 - loss, line_cost)


def grid_ledger(project: Project, option: Option | None = None) -> tuple[Ledger, float]:
    """With the MWh sold at P90. A lean river and a lean wind are independent, so they add as squares."""
    chosen, finance = option or comparison_of(project).chosen, project.finance
    turbines = turbines_in(project, chosen)
    years, own = life_of(project), sum(added_costs(project))
    lasting = partial(PartCost.of, years=years, discount=finance.discount_pct / 100)
    costs: dict[Part, PartCost] = {}
    sold, capacity = turbines.annual_mwh * turbines.sold_share, turbines.rated_kw
    short = (turbines.annual_mwh - turbines.p90_mwh) * turbines.sold_share
    appraiser = Appraiser(project, years=years)
    shares = wind_appraiser(project, chosen).shares if appraiser.seasons else appraiser.shares
    if project.has_river:
        plant, investment, hydro_mwh, lean_mwh = hydro_case(project)
        costs["hydro"] = lasting(investment - own, years, finance.om_pct / 100)
        shares = (shares * sold + plant.shares * hydro_mwh) / (sold + hydro_mwh or 1)
        sold, short = sold + hydro_mwh, math.hypot(short, hydro_mwh - lean_mwh)
        capacity += float(plant.capacity_kw[0])
    costs["wind"] = lasting(turbines.count * chosen.investment, project.wind.years, project.wind.om_pct / 100)
    upkeep = (finance.om_pct if project.has_river else project.wind.om_pct) / 100
    costs["line"], costs["own"] = lasting(turbines.line_cost, years, upkeep), lasting(own, years, upkeep)
    return Ledger.of(appraiser.for_plant(capacity, shares), costs, sold), sold - short


def grid_whole(project: Project) -> Whole:
    ledger, p90_mwh = grid_ledger(project)
    return Whole(ledger, lambda: replace(ledger, sold_mwh=p90_mwh), partial(_risk, project, ledger))


def _risk(project: Project, ledger: Ledger) -> WholeRisk:
    turbines, wind = turbines_in(project), wind_risk(project)
    costs: dict[str, Uncertain] = {}
    for part, price in ledger.investments.items():
        if part == "hydro":
            costs |= uncertain_plant(project, price)
        elif part == "wind":
            costs[part] = replace(wind.costs["investment"], name=tr("Wind turbines"), cost=price)
        else:
            costs |= uncertain_price(ledger, part, is_known=part == "own")
    others = {"energy": uncertain_energy(project)} if project.has_river else {}
    others |= {"speed": wind.uncertain["energy"], "tariff": wind.uncertain["tariff"]}
    hydro_mwh = sold_at_factor(project) if project.has_river else np.zeros_like

    def operation(factors: Factors) -> tuple[ArrayLike, ArrayLike, ArrayLike]:
        river, speed = (np.asarray(factors.get(name, 1.0), float) for name in ("energy", "speed"))
        of_wind = np.multiply(wind.sold_mwh(speed), turbines.count * turbines.sold_share)
        return hydro_mwh(river) + of_wind, factors.get("tariff", 1.0), 0.0

    return WholeRisk(project, ledger, costs, others, operation)
