"""Nepal: a region's hydrograph, scaled by readings in the dry season."""

from statistics import geometric_mean

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.mip import DRY_MONTHS, ORDINATES, ordinate
from hydrodesk.models.spread import SIGMAS, Spread
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.ungauged.basis import DRY, MONTH_WEIGHT, Basis, Match, factor_of, monthly_flows

_ERROR_PCT = 75.0


def from_mip(project: Project) -> Basis:
    """By table A4 of Civil Works Guidelines for Micro-Hydropower in Nepal, with readings from November to April.

    That other readings move the wet months a little is HydroDesk's own rule.
    """
    if (region := project.ungauged.mip_region) is None:
        raise InputError(cure=tr("Choose the site's MIP region."), key="ungauged.mip_region")
    if not (used := [each for each in project.readings if each.flow_m3s and each.day.month in DRY_MONTHS]):
        raise InputError(tr("The MIP method needs a flow measured between November and April."), "readings")
    april = geometric_mean([reading.flow_m3s / ordinate(region, reading.day) for reading in used])
    weights = [1 if each.day.month in DRY_MONTHS else MONTH_WEIGHT for each in project.readings]
    matches = tuple(
        Match(april * ordinate(region, each.day), "" if each.flow_m3s else DRY, weight)
        for each, weight in zip(project.readings, weights, strict=True)
    )
    wet = [(each, got) for each, got in zip(project.readings, matches, strict=True) if got.weight < 1]
    wet_factor = factor_of([each for each, _ in wet], [got for _, got in wet], 1)
    factors = np.where(np.isin(np.arange(1, 13), list(DRY_MONTHS)), 1, wet_factor)
    # The size of every flow rests on the dry seasons that were measured, which may have been wet or dry ones.
    seasons = {reading.day.year + (reading.day.month > 6) for reading in used}
    flows = monthly_flows(april * factors * ORDINATES[region], "readings")
    return Basis(flows, 1, _ERROR_PCT, matches, Spread(SIGMAS["steady"]), len(seasons))
