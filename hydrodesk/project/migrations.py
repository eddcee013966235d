"""Older projects, brought to today's format. Each input keeps the value and the meaning that it had."""

from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.models.air import density_at
from hydrodesk.models.cost_symbols import LOWEST_PRICED_KV, CostingClass, recommended_class
from hydrodesk.models.flows import DAYS_IN_MONTH, trapezoid_weights
from hydrodesk.notices import Notice, warning
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Model
from hydrodesk.project.document import Project

if TYPE_CHECKING:
    from hydrodesk.subjects.costing.saved_alternatives import Alternative

Design = TypeVar("Design", Project, "Alternative")
Json = dict[str, Any]
_ALTITUDE, _LATITUDE = "site.altitude_m", "site.latitude_deg"
_ONE_PLACE = {"wind.altitude_m": _ALTITUDE, "ungauged.latitude_deg": _LATITUDE, "minigrid.latitude_deg": _LATITUDE}


def to_version_3(project: Json) -> list[Notice]:
    """Changes the file's own JSON, of version 1 or 2, since today's project would refuse its keys."""
    site, entered = project.setdefault("site", {}), project.setdefault("entered", [])
    # A factor of 1 that nobody typed stood for an empty one.
    if site.get("transfer_factor") == 1 and "site.transfer_factor" not in entered:
        site["transfer_factor"] = None
    _name_load_source(project)
    notices = [*_one_altitude(project), *_one_latitude(project)]
    project["entered"] = sorted({_ONE_PLACE.get(key, key) for key in entered})
    for search in ("sizing", "optimum", "mix"):
        inputs = (project.get("results", {}).get(search) or {}).get("inputs", {})
        # A mix's search also holds the sun itself, which follows the latitude.
        inputs.pop("minigrid.latitude_deg", None)
        if "ungauged.latitude_deg" in inputs:
            inputs[_LATITUDE] = inputs.pop("ungauged.latitude_deg")
        for item in inputs.get("costs.items") or ():
            if item.get("quotation"):
                item["quotation"]["design"].setdefault("pipe", None)
    return notices


def _name_load_source(project: Json) -> None:
    """An empty one stood for the typed day or else the users, even beside an hourly file."""
    demand = project.get("demand", {})
    if demand.get("source") is None and (demand.get("load") or project.get("hourly_load")):
        demand["source"] = "day" if demand.get("load") else "users"


def _one_altitude(project: Json) -> list[Notice]:
    """The powerhouse's is kept. A wind that was given another keeps its air, as a typed density."""
    site, wind, entered = project["site"], project.get("wind", {}), project["entered"]
    ours, winds = site.get("altitude_m", 0), wind.pop("altitude_m", 0)
    if not (ours or _ALTITUDE in entered):
        site["altitude_m"] = winds
        return []
    is_given, is_used = winds or "wind.altitude_m" in entered, wind.get("air", "altitude") == "altitude"
    if ours == winds or not (is_given or (is_used and (project.get("wind_data") or wind.get("mean_m_s")))):
        return []
    if not is_used:
        message = tr("The project now has one altitude, {kept} m. The wind's {other} m was not in use.")
    elif is_given:
        wind |= {"air": "fixed", "air_density_kg_m3": density_at(winds, wind.get("temperature_c"))}
        entered += ["wind.air", "wind.air_density_kg_m3"]
        message = tr("The project now has one altitude, {kept} m. The wind keeps the air's density at its {other} m.")
    else:
        message = tr("The project now has one altitude, {kept} m. The wind was taken at sea level before.")
    return [warning(message.format(kept=exact(ours), other=exact(winds)), _ALTITUDE)]


def _one_latitude(project: Json) -> list[Notice]:
    """The sun's is kept, since more depends on it."""
    suns, rains = (project.get(section, {}).pop("latitude_deg", None) for section in ("minigrid", "ungauged"))
    project["site"]["latitude_deg"] = rains if suns is None else suns
    if suns is None or rains in (None, suns):
        return []
    message = tr("The project now has one latitude, {kept}°. The evaporation was worked out for {other}° before.")
    return [warning(message.format(kept=exact(suns), other=exact(rains)), _LATITUDE)]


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
    if (flows := project.flows) is None:
        return None
    if flows.kind == "daily":
        values, weights = np.array([flow for flow in flows.flows_m3s if flow is not None]), None
    elif flows.kind == "monthly":
        values, weights = np.array([month.flow_m3s for month in flows.months]), DAYS_IN_MONTH
    else:
        shares, values = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points)).T
        weights = trapezoid_weights(shares)
    values, residual = values * (project.site.transfer_factor or 1), project.site.residual_flow_m3s
    available = values - (0.1 * np.average(values, weights=weights) if residual is None else residual)
    return recommended_class(float(np.average(np.maximum(available, 0), weights=weights)))


def _with_old_inputs(project: Project, search: str) -> Any:
    """A saved search stays current, unless a method that it used has been corrected."""
    if (result := getattr(project.results, search)) is None:
        return None
    then: dict[str, JsonValue] = {"losses.line_pct": 0.0}
    if result.inputs.get("costs.model") == "formula":
        then["costs.regional_factor"] = 1.0
    flows = project.flows
    if (flows and (flows.kind == "monthly" or flows.origin.monthly_means)) or has_low_voltage_line(project):
        then["methods"] = 1
    return result.model_copy(update={"inputs": then | result.inputs})


def has_low_voltage_line(project: Project) -> bool:
    works = project.works
    return project.applies("works.line_km") and works.line_km > 0 and works.line_kv < LOWEST_PRICED_KV
