"""What is uncertain in a village's project."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_alone, diesel_beside
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.network import is_network_assumed
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import Ledger
from hydrodesk.subjects.money.monte_carlo import Uncertain
from hydrodesk.subjects.summary.minigrid_cases import Cases, cases_of
from hydrodesk.subjects.summary.whole_risk import Factors, WholeRisk, uncertain_plant, uncertain_price, within_factor
from hydrodesk.subjects.wind.resource import has_wind

FUEL_SPREAD = 1.4


def is_price_known(project: Project, part: Part) -> bool:
    if part == "network":
        return not is_network_assumed(project)
    if part == "own" or project.value(f"minigrid.{part}_price") is not None:
        return True
    return part == "wind" and has_wind(project) and not wind_year(project).option.price.is_assumed


def _varied(design: Design, cases: dict[str, Cases], factors: Factors, of: Callable[[Design], float]) -> Floats:
    """The effects of the load, the river and the wind are added."""
    changes = (each.at(factors[name], of) - of(design) for name, each in cases.items() if name in factors)
    return np.asarray(np.maximum(of(design) + sum(changes), 0))


def _sold_and_spent(design: Design, cases: dict[str, Cases], factors: Factors) -> tuple[Floats, Floats]:
    """The kWh sold, and a year's cost beyond the design's own: fuel, and the wear of generator and battery."""
    varied = partial(_varied, design, cases, factors)
    dearer = varied(lambda each: each.fuel_l) * design.prices.fuel * np.subtract(factors.get("fuel", 1.0), 1)
    more = (varied(lambda each: each.npc) - design.npc) / design.prices.annuity + dearer
    return varied(lambda each: each.sold_kwh), more


def _diesels_cost(project: Project, loads: Cases) -> Callable[[Factors], ArrayLike]:
    """A factor on the cost of a kWh from diesel alone, which meets the same loads and prices as the mix."""
    alone = diesel_beside(project)
    cases = {
        "load": Cases(loads.uncertain, loads.factors, [diesel_alone(project, d.year.load_kw) for d in loads.designs])
    }

    def at(factors: Factors) -> ArrayLike:
        if not (alone.npc and alone.sold_kwh):
            return 1.0
        sold, more = _sold_and_spent(alone, cases, factors)
        npc = alone.npc + more * alone.prices.annuity
        for part, cost in alone.costs.items():
            following = cost.investment + cost.present_renewals + alone.prices.annuity * cost.upkeep
            npc = npc + following[0] * np.subtract(factors.get(part, 1.0), 1)
        return np.asarray(npc / alone.npc * alone.sold_kwh / np.maximum(sold, 1e-12))

    return at


def _uncertain_costs(project: Project, ledger: Ledger) -> dict[str, Uncertain]:
    costs: dict[str, Uncertain] = {}
    for part, price in ledger.investments.items():
        if part == "hydro" and uses_river(project) and project.minigrid.hydro_price is None:
            costs |= uncertain_plant(project, price)
        else:
            costs |= uncertain_price(ledger, part, is_known=is_price_known(project, part))
    return costs


def minigrid_risk(project: Project, ledger: Ledger) -> WholeRisk:
    design, cases = design_of(project), cases_of(project)
    others = {name: each.uncertain for name, each in cases.items()}
    if sells_nothing(project) or project.minigrid.diesel_kw:
        others["fuel"] = within_factor(tr("Fuel price"), FUEL_SPREAD)
    diesels_cost = _diesels_cost(project, cases["load"]) if sells_nothing(project) else None
    if diesels_cost is None:
        others["tariff"] = Uncertain(tr("Tariff"), project.risk.tariff_pct / 100)

    def operation(factors: Factors) -> tuple[ArrayLike, ArrayLike, ArrayLike]:
        sold, more = _sold_and_spent(design, cases, factors)
        return sold / 1000, diesels_cost(factors) if diesels_cost else factors.get("tariff", 1.0), more

    return WholeRisk(project, ledger, _uncertain_costs(project, ledger), others, operation)
