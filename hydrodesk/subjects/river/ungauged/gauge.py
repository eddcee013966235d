"""A flow record as it is, or a neighbour's moved to the site."""

from hydrodesk.i18n import N_, tr
from hydrodesk.models.transfer import transfer_factor
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.records.flows import DailyFlows, Flows
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.basis import ENOUGH_READINGS, NOT_GAUGED, Basis, Match, flow_on, is_one_season

# The error allowed in P90, by what the transfer rests on.
_AREAS_AND_READINGS_PCT = 20.0
_AREAS_OR_READINGS_PCT = 25.0
_ONE_SEASON_PCT = 35.0


def from_record(project: Project) -> Basis:
    if project.flows is None and project.readings:
        cure = tr("Add a neighbour's flows, daily rain or water levels.")
        raise InputError(tr("Readings alone make no record."), "flows", cure=cure)
    if project.flows is None:
        cure = tr("Import a record, or type a flow-duration curve or monthly means.")
        raise InputError(tr("There are no flows yet."), "flows", cure=cure)
    matches = (Match(unused=N_("the record is taken as it is")),) * len(project.readings)
    factor = project.site.transfer_factor or 1.0
    return Basis(project.flows, factor, None if factor == 1 else _AREAS_OR_READINGS_PCT, matches)


def area_ratio(project: Project) -> float | None:
    site = project.site
    return site.catchment_km2 / site.gauge_catchment_km2 if site.catchment_km2 and site.gauge_catchment_km2 else None


def from_gauge(project: Project) -> Basis:
    """HydroDesk's own rule. It was tried only for area ratios of 0.1 to 10, and does worse beyond about 60 km."""
    if (flows := project.flows) is None:
        raise InputError(cure=tr("Import the flow record of the neighbouring gauge."), key="flows")
    reasons = [_why_unused(flows, reading) for reading in project.readings]
    gauged = [flow_on(flows, reading.day) or 0.0 for reading in project.readings]
    pairs = [(each, flow) for each, flow, why in zip(project.readings, gauged, reasons, strict=True) if not why]
    areas, error = area_ratio(project), _AREAS_OR_READINGS_PCT
    if project.site.transfer_factor:
        prior = factor = project.site.transfer_factor
        reason = N_(
            "the transfer factor is typed: empty it to use the readings",
            on_paper="the author has set the transfer factor",
        )
        reasons = [reason] * len(reasons)
    elif areas is None and len(pairs) < ENOUGH_READINGS:
        message = tr(
            "To move the gauge's record to the site, enter both catchment areas, or three readings on days for which "
            "the gauge has a flow. Such readings so far: {count}.",
            on_paper="Moving the gauge's record to the site needs both catchment areas, or three readings.",
        )
        key = "site.gauge_catchment_km2" if project.site.catchment_km2 else "site.catchment_km2"
        raise InputError(message.format(count=len(pairs)), key)
    else:
        factor = transfer_factor([reading.flow_m3s / flow for reading, flow in pairs], areas)
        prior = areas or factor
        if areas and len(pairs) >= ENOUGH_READINGS:
            error = _AREAS_AND_READINGS_PCT
        elif not areas and is_one_season([reading.day for reading, _ in pairs]):
            error = _ONE_SEASON_PCT
    matches = tuple(Match(prior * flow or None, why) for flow, why in zip(gauged, reasons, strict=True))
    return Basis(flows, factor, error, matches)


def _why_unused(flows: Flows, reading: Reading) -> str:
    if not isinstance(flows, DailyFlows) or flows.first_day is None or flows.origin.monthly_means:
        return N_("the gauge's flows are not daily")
    if (gauged := flow_on(flows, reading.day)) is None:
        return NOT_GAUGED
    return "" if gauged and reading.flow_m3s else N_("one of the two rivers was dry")
