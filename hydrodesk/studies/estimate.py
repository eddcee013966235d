"""One estimate of the equipment's cost, with its range."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.correlations import PLANT_MONEY, Limits
from hydrodesk.models.cost_equations import Sample, measured
from hydrodesk.models.cost_process import CostProcess, Estimates
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.calibration import Fit, FittedPlant
from hydrodesk.project.conversion import conversion
from hydrodesk.project.cost_items import ItemSetting, Quotation
from hydrodesk.project.document import Project
from hydrodesk.studies.correlations import outside, overall
from hydrodesk.studies.investment import (
    current_items,
    item_setting,
    priced_design,
    quotations,
    quoted_price,
    with_item_setting,
)
from hydrodesk.studies.options import chosen
from hydrodesk.studies.real_plants import fitted_plants, from_plant_money, limits_by, plants_to_learn_from, sample_of
from hydrodesk.studies.wanted import wanted_plant

FEWEST_PLANTS = 8


@dataclass(frozen=True)
class Estimator:
    """The recommended one, which has no name, or a kept correlation. Its estimates are in the plants' money."""

    name: str
    estimate: Callable[[Sample], Estimates]
    regions: Mapping[str, Limits]
    turbines: Mapping[str, Limits]
    loo_mape: float
    # Each plant's real cost over what the others suggest, where that is known.
    surprises: tuple[float, ...] = ()


@dataclass(frozen=True)
class Estimate:
    """In the project's money. A kept correlation has no range beyond its plants, or if it often failed on one."""

    cost: float
    low: float | None
    high: float | None


@lru_cache(maxsize=4)
def _recommended(plants: tuple[FittedPlant, ...]) -> Estimator:
    real = sample_of(plants)
    process = CostProcess(real)
    error = float(measured("mape", process.left_out / real.cost - 1))
    limits = limits_by(real.region, real), limits_by(real.turbine, real)
    return Estimator("", process.estimate, *limits, error, tuple((real.cost / process.left_out).tolist()))


def _kept(name: str, fit: Fit) -> Estimator:
    limits = overall(fit.regions)

    def estimate(plants: Sample) -> Estimates:
        cost = fit.equation.cost(plants)
        cost, spread = np.where(cost > 0, cost, np.nan), fit.spread or np.nan
        # Its errors were measured among its own plants, and say nothing of other sizes.
        spreads = np.where(
            [bool(outside(limits, plants[row])) for row in np.eye(len(cost), dtype=bool)], np.nan, spread
        )
        return Estimates(cost, cost / spreads, cost * spreads)

    return Estimator(name, estimate, fit.regions, fit.turbines, fit.loo_mape)


def estimator_of(project: Project) -> Estimator:
    if name := chosen(project, "estimate.method"):
        return _kept(name, project.correlations[name])
    if len(plants := plants_to_learn_from(project)) < FEWEST_PLANTS:
        message = tr(
            "An estimate needs {fewest} real plants, and {count} are in use. Add more, or use the published ones."
        )
        raise InputError(message.format(fewest=FEWEST_PLANTS, count=len(plants)), "plants.published")
    return _recommended(fitted_plants(project, plants))


def estimate_of(project: Project) -> Estimate:
    plant, estimator = wanted_plant(project).sample(chosen(project, "site.continent")), estimator_of(project)
    found = estimator.estimate(plant)
    cost, low, high = (float(each[0]) * from_plant_money(project) for each in (found.cost, found.low, found.high))
    if not np.isfinite(cost):
        message = tr("“{name}” gives no cost for this plant, which is out of its range. Use the recommended estimator.")
        raise InputError(message.format(name=estimator.name), "estimate.method")
    return Estimate(cost, low, high) if np.isfinite(high) else Estimate(cost, None, None)


def with_equipment_cost(project: Project, cost: float) -> Project:
    """The project with this cost, in its own money, as the quotation for the equipment item."""
    if wanted_plant(project).is_typed:
        message = tr("This estimate is for a plant that you typed in. Empty those fields to price the project's own.")
        raise InputError(message, next(f"estimate.{name}" for name, value in project.estimate if value))
    if project.costs.model != "formula":
        message = tr("The Costing tab uses power laws, which have no equipment item. Choose the formulas there first.")
        raise InputError(message, "costs.model")
    # Kept in the plants' money, it follows the price year and the escalation as the estimate does.
    currency, year = PLANT_MONEY
    amount = significant(cost / conversion(project.money, currency, year).factor, 7)
    quotation = Quotation(amount=amount, currency=currency, year=year, design=priced_design(project), is_estimate=True)
    factor = item_setting(project, Item.EQUIPMENT).factor
    return with_item_setting(project, ItemSetting(item=Item.EQUIPMENT, factor=factor, quotation=quotation))


def carried_notices(project: Project) -> list[Notice]:
    """Say what the Costing tab has in the estimate's place, since a quotation there does not follow this tab."""
    if (quotation := quotations(project).get(Item.EQUIPMENT)) is None:
        return disagreement_notices(project)
    message = tr("The Costing tab has a price of {cost} {money} for the equipment. “Use in Costing” replaces it.")
    return [
        info(message.format(cost=rounded(quoted_price(project, quotation)), money=project.money_unit), "costs.items")
    ]


def disagreement_notices(project: Project) -> list[Notice]:
    """The formula's price of the equipment, if it lies outside the range that real plants of the same type give."""
    setting = item_setting(project, Item.EQUIPMENT)
    is_by_formula = project.costs.model == "formula" and setting.included and not setting.quotation
    if not (is_by_formula and project.site.continent):
        return []
    try:
        # Whatever other plant is typed in on the Hydro cost tab.
        for name in ("head_m", "flow_m3s", "power_kw", "turbine"):
            project = project.with_value(f"estimate.{name}", None)
        wanted = wanted_plant(project)
        if wanted.turbine not in estimator_of(project).turbines:
            return []
        estimate, priced = estimate_of(project), current_items(project)[Item.EQUIPMENT]
    except InputError:
        return []
    if estimate.low is None or estimate.high is None or estimate.low <= priced <= estimate.high:
        return []
    message = tr(
        "The investment counts {cost} {money} for the equipment, but real plants suggest {low} to {high}. "
        "Get a quotation, or press “Use in Costing” on the Hydro cost tab."
    )
    texts = {"cost": rounded(priced), "low": rounded(estimate.low), "high": rounded(estimate.high)}
    return [warning(message.format(**texts, money=project.money_unit))]
