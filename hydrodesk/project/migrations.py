"""Older projects, brought to today's format. Each input keeps the value and the meaning that it had."""

from typing import Any, TypeVar

import numpy as np
from pydantic import JsonValue

from hydrodesk.models.cost_symbols import LOWEST_PRICED_KV, CostingClass, recommended_class
from hydrodesk.models.flows import DAYS_IN_MONTH, trapezoid_weights
from hydrodesk.project.declare import Model
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.costing.saved_alternatives import Alternative
from hydrodesk.subjects.plant.saved import SizingResult
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows, are_monthly_means

Design = TypeVar("Design", Project, Alternative)


def from_version_1(project: Project) -> Project:
    """Version 1 reads as it stands, but several of its defaults have since become automatic."""
    costing_class = _class_by_mean_flow(project)
    alternatives = {name: _with_old_plant(each, costing_class) for name, each in project.alternatives.items()}
    # This default was never the user's word, and it made P90 too high.
    typed = project.site.energy_uncertainty_pct
    is_default = typed == 20 and "site.energy_uncertainty_pct" not in project.entered
    site = project.site.model_copy(update={"energy_uncertainty_pct": None if is_default else typed})
    risk = _kept(project.risk, ranges="typed", energy_pct=15.0, investment_pct=40.0, load_pct=0.0)
    project = _with_old_plant(project, costing_class)
    project = project.model_copy(update={"wind": _kept(project.wind, ranking="capacity_factor")})
    project = project.model_copy(update={"site": site, "risk": risk, "alternatives": alternatives})
    return project.with_results(**{name: _with_old_inputs(project, name) for name in ("sizing", "optimum")})


def _kept(section: Model, **old_defaults: Any) -> Model:
    """With the old default for each of these that the file leaves out."""
    absent = {name: value for name, value in old_defaults.items() if name not in section.model_fields_set}
    return section.model_copy(update=absent)


def _with_old_plant(design: Design, costing_class: CostingClass | None) -> Design:
    costs = _kept(design.costs, regional_factor=1.0)
    costs = costs.model_copy(update={"costing_class": costs.costing_class or costing_class})
    return design.model_copy(update={"plant": _kept(design.plant, min_flow_pct=10.0), "costs": costs})


def _class_by_mean_flow(project: Project) -> CostingClass | None:
    """What an automatic costing class meant: one class, from the mean available flow."""
    match flows := project.flows:
        case None:
            return None
        case DailyFlows():
            values, weights = np.array([flow for flow in flows.flows_m3s if flow is not None]), None
        case MonthlyFlows():
            values, weights = np.array([month.flow_m3s for month in flows.months]), DAYS_IN_MONTH
        case DurationFlows():
            shares, values = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points)).T
            weights = trapezoid_weights(shares)
    values, residual = values * project.site.transfer_factor, project.site.residual_flow_m3s
    available = values - (0.1 * np.average(values, weights=weights) if residual is None else residual)
    return recommended_class(float(np.average(np.maximum(available, 0), weights=weights)))


def _with_old_inputs(project: Project, search: str) -> SizingResult | OptimumResult | None:
    """A saved search stays current, unless a method that it used has been corrected."""
    result: SizingResult | OptimumResult | None = getattr(project.results, search)
    if result is None:
        return None
    then: dict[str, JsonValue] = {"losses.line_pct": 0.0}
    if result.inputs.get("costs.model") == "formula":
        then["costs.regional_factor"] = 1.0
    if are_monthly_means(project.flows) or has_low_voltage_line(project):
        then["methods"] = 1
    return result.model_copy(update={"inputs": then | result.inputs})


def has_low_voltage_line(project: Project) -> bool:
    works = project.works
    return project.applies("works.line_km") and works.line_km > 0 and works.line_kv < LOWEST_PRICED_KV
