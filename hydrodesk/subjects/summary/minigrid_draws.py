"""A mini-grid's NPV, and its costs and sales drawn at random."""

from collections.abc import Callable

import numpy as np

from hydrodesk.models import risk as chance
from hydrodesk.models.arrays import Floats
from hydrodesk.models.built_plants import cost_factors
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.hours import normal_draws
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import PARTS, Design, covering_tariff, design_of, diesel_alone, sold_kwh
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.site import sells_nothing
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.money.defaults import tariff_of
from hydrodesk.subjects.plant.investment import quoted_share
from hydrodesk.subjects.summary.minigrid_cases import Cases
from hydrodesk.subjects.wind.resource import has_wind

# Four times in five a figure lies within these factors of the one in use. HydroDesk's own judgement.
_ASSUMED_PRICE_SPREAD = 1.6
_TYPED_PRICE_SPREAD = 1.15
FUEL_SPREAD = 1.4
_DRAWS = 2000


def counted_grant(project: Project) -> float:
    """Against diesel it does not count: the donor's money is spent too."""
    return 0.0 if sells_nothing(project) else project.finance.grant_pct / 100


def npv_of(project: Project, design: Design | None = None) -> float:
    """Where nothing is sold, a kWh is worth what it would cost from diesel alone."""
    design, worth = design or design_of(project), tariff_of(project)
    if sells_nothing(project):
        worth = covering_tariff(project, diesel_alone(project, design.year.load_kw)) or 0.0
    income = design.prices.annuity * worth * sold_kwh(project, design)
    return income + counted_grant(project) * design.investment - design.npc


def is_quoted(project: Project, part: Part) -> bool:
    """On the Wind tab, with its tower."""
    is_used = part == "wind" and project.minigrid.wind_turbines > 0 and has_wind(project)
    return is_used and not wind_year(project).option.price.is_assumed


def price_factors(project: Project, part: Part, deviates: Floats) -> Floats:
    """On a part's price, for standard normal `deviates`. A hydro plant that Costing prices has Costing's range."""
    is_typed = project.value(f"minigrid.{part}_price") is not None or is_quoted(project, part)
    if part == "hydro" and not is_typed and uses_river(project):
        return cost_factors(deviates, quoted_share(project))
    return np.asarray((_TYPED_PRICE_SPREAD if is_typed else _ASSUMED_PRICE_SPREAD) ** (deviates / Z_P90))


def following_the_price(design: Design, part: Part) -> tuple[float, float]:
    """The investment, and the later costs that rise with it."""
    cost = design.costs[part]
    upkeep = 0.0 if part == "diesel" else design.prices.annuity * cost.upkeep[0]
    return float(cost.investment[0]), float(cost.renewals[0] + upkeep)


def _deviates(project: Project) -> dict[str, Floats]:
    names = ["prices", "fuel", "load", *(f"{part}_price" for part in PARTS), "river", "wind", "tariff"]
    return dict(zip(names, normal_draws(len(names) * _DRAWS, project.risk.seed).reshape(-1, _DRAWS), strict=True))


def cost_draws(project: Project, design: Design, cases: dict[str, Cases]) -> tuple[Floats, Floats, Floats]:
    """The investment, the lifetime cost, and the present value of the energy sold."""
    drawn = _deviates(project)

    def varied(of: Callable[[Design], float]) -> Floats:
        """The effects of the load, the river and the wind are added."""
        changes = (each.at(drawn[name], of) - of(design) for name, each in cases.items())
        return np.asarray(np.maximum(of(design) + sum(changes), 0))

    annuity, investment, npc = design.prices.annuity, np.zeros(_DRAWS), varied(lambda each: each.npc)
    npc += varied(lambda each: annuity * each.prices.fuel * each.fuel_l) * (FUEL_SPREAD ** (drawn["fuel"] / Z_P90) - 1)
    for part in design.costs:
        # Prices at one remote site tend to overrun together.
        factors = price_factors(project, part, (drawn["prices"] + drawn[f"{part}_price"]) / np.sqrt(2))
        first, later = following_the_price(design, part)
        investment += first * factors
        npc += (first + later) * (factors - 1)
    return investment, npc, annuity * varied(lambda each: sold_kwh(project, each))


def drawn_worth(project: Project, loads: Cases) -> Floats:
    """Of a kWh. Diesel alone meets the same loads and prices as the mix."""
    if not sells_nothing(project):
        risk, deviates = project.risk, _deviates(project)["tariff"]
        return np.asarray(tariff_of(project) * chance.factors(deviates, risk.tariff_pct / 100, risk.distribution))
    alone = [diesel_alone(project, each.year.load_kw) for each in loads.designs]
    _, npc, sold = cost_draws(project, alone[2], {"load": Cases(alone)})
    return np.divide(npc, sold, out=np.zeros(_DRAWS), where=sold > 0)
