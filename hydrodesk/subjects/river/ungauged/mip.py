"""Nepal: a region's hydrograph, scaled by readings in the dry season."""

from statistics import geometric_mean

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.mip import DRY_MONTHS, ORDINATES, ordinate
from hydrodesk.models.spread import SIGMAS
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.basis import Basis, Match, monthly_flows

_ERROR_PCT = 45.0


def from_mip(project: Project) -> Basis:
    """By table A4 of Civil Works Guidelines for Micro-Hydropower in Nepal, with readings from November to April."""
    if (region := project.ungauged.mip_region) is None:
        raise InputError(cure=tr("Choose the site's MIP region."), key="ungauged.mip_region")
    if not (used := [reading for reading in project.readings if not _why_unused(reading)]):
        raise InputError(tr("The MIP method needs a flow measured between November and April."), "readings")
    april = geometric_mean([reading.flow_m3s / ordinate(region, reading.day) for reading in used])
    matches = tuple(Match(april * ordinate(region, each.day), _why_unused(each)) for each in project.readings)
    # The size of every flow rests on the dry seasons that were measured, which may have been wet or dry ones.
    seasons = {reading.day.year + (reading.day.month > 6) for reading in used}
    flows = monthly_flows(april * np.array(ORDINATES[region]), "readings")
    return Basis(flows, 1, _ERROR_PCT, matches, SIGMAS["steady"], len(seasons))


def _why_unused(reading: Reading) -> str:
    if reading.day.month not in DRY_MONTHS:
        return N_("only November to April count")
    return "" if reading.flow_m3s else N_("the river was dry")
