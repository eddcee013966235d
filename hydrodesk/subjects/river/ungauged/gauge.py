"""A flow record as it is, or a neighbour's moved to the site."""

from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.models.transfer import AREA_RATIOS
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.records.flows import Flows
from hydrodesk.subjects.river.ungauged.basis import ENOUGH_READINGS, Basis, factor_of, is_one_season, match_of, scaled

# The error allowed in P90, by what the transfer rests on.
_AREAS_AND_READINGS_PCT = 28.0
_AREAS_OR_READINGS_PCT = 35.0
_WEAK_PCT = 50.0


def from_record(project: Project) -> Basis:
    if project.flows is None and project.readings:
        cure = tr("Add a neighbour's flows, daily rain or water levels.")
        raise InputError(tr("Readings alone make no record."), "flows", cure=cure)
    if project.flows is None:
        cure = tr("Import a record, or type a flow-duration curve or monthly means.")
        raise InputError(tr("There are no flows yet."), "flows", cure=cure)
    typed = project.site.transfer_factor
    factor, reason = typed or _for_its_area(project, project.flows), N_("the flows are taken as the site's own")
    matches = (replace(scaled(match_of(project.flows, each), factor), unused=reason) for each in project.readings)
    return Basis(project.flows, factor, None if factor == 1 else _AREAS_OR_READINGS_PCT, tuple(matches))


def _for_its_area(project: Project, flows: Flows) -> float:
    """A depth of runoff became flows when it was imported. They follow an area that was changed since."""
    used, area = flows.origin.catchment_km2, project.value(project.record_catchment_key)
    return area / used if used and area and abs(area / used - 1) >= 0.01 else 1.0


def area_ratio(project: Project) -> float | None:
    site = project.site
    return site.catchment_km2 / site.gauge_catchment_km2 if site.catchment_km2 and site.gauge_catchment_km2 else None


def from_gauge(project: Project) -> Basis:
    """HydroDesk's own rule. It was tried only for area ratios of 0.1 to 10, and does worse beyond about 60 km."""
    if (flows := project.flows) is None:
        raise InputError(cure=tr("Import the flow record of the neighbouring gauge."), key="flows")
    matches = [match_of(flows, reading) for reading in project.readings]
    used = [(each.day, got) for each, got in zip(project.readings, matches, strict=True) if not got.unused]
    days = [day for day, got in used if got.weight == 1]
    areas, error = area_ratio(project), _AREAS_OR_READINGS_PCT
    if typed := project.site.transfer_factor:
        reason = N_("the transfer factor is typed", on_paper="the author has set the transfer factor")
        return Basis(flows, typed, error, tuple(replace(scaled(each, typed), unused=reason) for each in matches))
    if (
        areas is None
        and len(days) < ENOUGH_READINGS
        and not (project.site.flow_source or project.site.gauge_catchment_km2)
    ):
        # Only readings on the record's own days could tell.
        cure = tr("Choose “Flow record” if it is the site's own, or “Nearby gauge”.")
        raise InputError(tr("The record may be the site's own or a neighbour's."), "site.flow_source", cure=cure)
    if areas is None and len(used) < ENOUGH_READINGS:
        message = tr(
            "To move the gauge's record to the site, enter both catchment areas, or three readings. "
            "Readings so far: {count}.",
            on_paper="Moving the gauge's record to the site needs both catchment areas, or three readings.",
        )
        key = "site.gauge_catchment_km2" if project.site.catchment_km2 else "site.catchment_km2"
        raise InputError(message.format(count=len(used)), key)
    prior = areas and areas * _for_its_area(project, flows)
    factor = factor_of(project.readings, matches, prior)
    is_measured = len(days) >= ENOUGH_READINGS
    if areas and AREA_RATIOS[0] <= areas <= AREA_RATIOS[1]:
        error = _AREAS_AND_READINGS_PCT if is_measured else error
    elif not is_measured or is_one_season(days):
        error = _WEAK_PCT
    return Basis(flows, factor, error, tuple(scaled(each, prior or factor) for each in matches))
