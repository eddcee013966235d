"""What to say, once, of a project that an older HydroDesk saved: the figures that corrected methods change."""

from contextlib import suppress

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.automatic import turbine_of
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.records.flows import are_monthly_means
from hydrodesk.subjects.wind.records import WindSeries


def corrections(project: Project, version: int) -> list[Notice]:
    if version > 1:
        return []
    changes = []
    with suppress(InputError):
        changes += _river_changes(project)
        changes += _plant_changes(project)
    if isinstance(project.wind_data, WindSeries):
        changes.append(tr("The Weibull fit is weighted by season; the wind's energy is unchanged."))
    if not changes:
        return []
    opening = tr("This project was saved by HydroDesk 0.1. Its inputs are kept, but some methods have been corrected.")
    return [(warning if project.flows else info)(" ".join([opening, *changes]))]


def _river_changes(project: Project) -> list[str]:
    river = river_of(project)
    if are_monthly_means(project.flows):
        return [tr("Monthly means are now spread into daily flows, which lowers the energy and the NPV.")]
    is_weighted = river.days is not None and np.ptp(river.plain_weights) > 0
    return [tr("The mean flow and Q95 of a record with gaps are now weighted by season.")] if is_weighted else []


def _plant_changes(project: Project) -> list[str]:
    rivers_own = turbine_of(project.with_value("plant.design_flow_m3s", None).with_value("plant.units", None))
    changes = {
        tr("P90 now allows for the kind of flow data."): not energy_of(project).p90_is_from_record,
        tr("Line losses are no longer sold."): project.demand.isolated,
        tr("The automatic turbine now suits the design flow."): turbine_of(project) != rivers_own,
        tr("The investment's range is now that of built plants."): True,
    }
    return [text for text, applies in changes.items() if applies]
