"""Older projects, brought to today's format. Each input keeps the value and the meaning that it had."""

from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.air import density_at
from hydrodesk.models.cost_symbols import CostingClass, recommended_class
from hydrodesk.models.flows import DAYS_IN_MONTH, trapezoid_weights
from hydrodesk.notices import Notice, warning
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Model
from hydrodesk.project.document import Project, label

if TYPE_CHECKING:
    from hydrodesk.subjects.costing.saved_alternatives import Alternative

Design = TypeVar("Design", Project, "Alternative")
Json = dict[str, Any]
_ALTITUDE, _LATITUDE = "site.altitude_m", "site.latitude_deg"
_LOSS = "losses.penstock_pct"
_NOW_AUTOMATIC = {
    "plant.units": 1, _LOSS: 4, "losses.generator_efficiency_pct": 95, "losses.transformer_pct": 1,
    "works.road_km": 1, "works.line_km": 2, "works.line_kv": 25, "works.penstocks": 1, "works.crest_m": 10,
    "waterway.canal_slope": 0.002,
}  # fmt: skip
_SMALLEST_ON_SALE_KW = 2.1
_ONE_PLACE = {"wind.altitude_m": _ALTITUDE, "ungauged.latitude_deg": _LATITUDE, "minigrid.latitude_deg": _LATITUDE}


def to_version_3(project: Json) -> list[Notice]:
    """Changes the file's own JSON, of version 1 or 2, since today's project would refuse its keys."""
    site, entered = project.setdefault("site", {}), project.setdefault("entered", [])
    # A factor of 1 that nobody typed stood for an empty one.
    if site.get("transfer_factor") == 1 and "site.transfer_factor" not in entered:
        site["transfer_factor"] = None
    if project.get("sizing", {}).get("max_units") == 4 and "sizing.max_units" not in entered:
        project["sizing"]["max_units"] = None
    _name_load_source(project)
    _to_automatic(project, is_named=False)
    for alternative in project.get("alternatives", {}).values():
        _to_automatic(alternative, is_named=True)
    _turbines_on_sale(project)
    notices = [*_one_altitude(project), *_one_latitude(project), *_one_ledger(project)]
    if not site.get("altitude_m") and not {_ALTITUDE, "wind.altitude_m"} & {*entered}:
        site["altitude_m"] = None
    for record in (each for each in project.values() if isinstance(each, dict)):
        _into_origin(record)
    project["entered"] = sorted({_ONE_PLACE.get(key, key) for key in entered})
    for search in ("sizing", "optimum", "mix"):
        inputs = (project.get("results", {}).get(search) or {}).get("inputs", {})
        # Every plant's efficiency and line have changed, which puts the search out of date.
        inputs["methods"] = 2
    return notices


def _into_origin(record: Json) -> None:
    """A file's latitude stood beside its data, and a stretch in another unit was kept, with a warning."""
    if "origin" not in record:
        return
    origin = record["origin"]
    origin["place"] = {"latitude_deg": record.pop("latitude_deg", None)}
    if stretch := origin.pop("odd_stretch", None):
        origin["corrections"] = [{"fault": "unit", "spans": [stretch[:2]], "size": stretch[2]}]


def _name_load_source(project: Json) -> None:
    """An empty one stood for the typed day or else the users, even beside an hourly file."""
    demand = project.get("demand", {})
    if demand.get("source") is None and (demand.get("load") or project.get("hourly_load")):
        demand["source"] = "day" if demand.get("load") else "users"


def _to_automatic(design: Json, *, is_named: bool) -> None:
    """Empties the old fixed defaults that nobody entered. A design with a typed flow keeps its units."""
    entered = design.get("entered", [])
    plant, losses, waterway = (design.setdefault(section, {}) for section in ("plant", "losses", "waterway"))
    # No material was the default without the window, and a typed loss was then meant as it stands.
    if waterway.get("material") is None:
        waterway["material"] = "none" if losses.get("penstock_pct", 4) != 4 or _LOSS in entered else "suited"
    # The canal's fall had to be typed among the other losses.
    has_canal = any(design.get("works", {}).get(name) for name in ("soil_canal_m", "rock_canal_m"))
    if has_canal and losses.get("other_pct", 1) > 1 and "waterway.canal_slope" not in entered:
        waterway["canal_slope"] = 0
    kept = ["plant.units"] * (plant.get("design_flow_m3s") is not None) + [_LOSS] * is_named
    for key, old in _NOW_AUTOMATIC.items():
        section, name = key.split(".")
        values = design.setdefault(section, {})
        if values.setdefault(name, old) == old and key not in entered and key not in kept:
            values[name] = None


def _turbines_on_sale(project: Json) -> None:
    """All were ranked unless the user said otherwise. A size limit under the smallest on sale says so too."""
    wind = project.get("wind", {})
    if "wind.compared" not in project["entered"] and wind.get("compared", "all") == "all":
        wind["compared"] = "all" if (wind.get("max_rated_kw") or np.inf) < _SMALLEST_ON_SALE_KW else "production"


def _one_ledger(project: Json) -> list[Notice]:
    """A mini-grid had its own life and discount rate. They are kept where its verdict was the project's."""
    mix, finance, entered = project.get("minigrid", {}), project.setdefault("finance", {}), project["entered"]
    is_village = project.get("series") or project.get("demand", {}).get("isolated")
    if mix.get("wind_turbines") == 0 and "minigrid.wind_turbines" not in entered:
        mix["wind_turbines"] = None
    searched, notices = (project.get("results", {}).get("mix") or {}).get("inputs", {}), []
    for name in ("years", "discount_pct"):
        key, old, its_own = f"finance.{name}", f"minigrid.{name}", mix.pop(name, None)
        entered[:] = [each for each in entered if each != old]
        if old in searched:
            searched[key] = searched.pop(old)
        if its_own is None:
            continue
        kept, other = finance.get(name, Project().value(key)), its_own
        if is_village:
            kept, other, finance[name] = its_own, kept if key in entered else its_own, its_own
            entered.append(key)
        if kept != other:
            message = tr("The project now has one “{name}”, {kept}. Some tabs used {other} before.")
            notices.append(warning(message.format(name=label(key), kept=exact(kept), other=exact(other)), key))
    return notices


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
    return project.model_copy(update={"site": site, "risk": risk, "alternatives": alternatives})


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
