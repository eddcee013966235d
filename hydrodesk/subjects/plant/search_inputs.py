"""What a search for a plant's design starts from, to tell later when its result is out of date."""

from collections.abc import Collection, Iterable
from functools import lru_cache

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen
from hydrodesk.project.document import INPUTS, Project, section_of
from hydrodesk.studies.defaults import Defaults
from hydrodesk.studies.staleness import digest
from hydrodesk.subjects.place.defaults import latitude_of, time_zone_of
from hydrodesk.subjects.river.records.flows import are_monthly_means

# Left empty, a search for a design works these out itself.
OPEN_KEYS = ("plant.turbine", "plant.units", "losses.penstock_pct", "works.penstock_m")
_SEARCHED = [key for key, spec in INPUTS.items() if spec.searched and section_of(key).searched]
_MADE_FROM = {
    "gauge": ("site.catchment_km2", "site.gauge_catchment_km2"),
    "rating": ("levels",),
    "rain": ("rain", "site.catchment_km2"),
    "mip": (),
    "balance": ("rain", "site.catchment_km2"),
}


def record_inputs(
    project: Project, defaults: Defaults, *, without: Iterable[str], as_typed: Collection[str] = ()
) -> dict[str, JsonValue]:
    """The values in force, and a digest of the flows. A name in `without` that ends in a dot leaves out its section."""
    values: dict[str, JsonValue] = {"flows": _record_digest(project.flow_record)} | _ungauged(project)
    left_out = tuple(without)
    for key in (key for key in _SEARCHED if not key.startswith(left_out) and project.applies(key)):
        try:
            value = project.value(key) if INPUTS[key].per_design or key in as_typed else defaults.value(project, key)
        except InputError:
            value = None
        values[key] = to_jsonable_python(value)
    if project.demand.isolated and project.demand.source == "file" and project.hourly_load:
        values["hourly_load"] = digest(project.hourly_load.load_kw)
        if project.hourly_load.origin.place.clock_h is not None:
            values["site.time_zone_h"] = time_zone_of(project)
    return values


def _ungauged(project: Project) -> dict[str, JsonValue]:
    """What makes the flows where they are not simply the record's."""
    source, readings = project.flow_source, [(str(r.day), f"{r.flow_m3s:.9g}", r.level_m) for r in project.readings]
    values: dict[str, JsonValue] = (
        {"readings": digest(readings)} if readings or source not in ("record", "balance") else {}
    )
    if source == "record":
        # The area sets how means are spread, and the size of flows that were imported as a depth.
        flows, area = project.flows, project.site.catchment_km2
        counts = flows and area and (are_monthly_means(flows) or flows.origin.catchment_km2 not in (None, area))
        return values | ({"site.catchment_km2": area} if counts else {})
    values["flow_source"] = source
    if source in ("rain", "balance"):
        values["site.latitude_deg"] = latitude_of(project)
    for key in _MADE_FROM[source]:
        values[key] = project.value(key) if "." in key else _record_digest(project.value(key))
    return values


@lru_cache(maxsize=4)
def _record_digest(record: Frozen | None) -> str | None:
    return digest(record.model_dump(exclude={"origin"})) if record else None
