"""The day of an owner who uses the power, from its energy, its peak or both."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.plant.inputs.demand import own_use_conflict

# In tenths of the peak, from midnight on: a farm or a lodge, busy by day and most in the evening. HydroDesk's own.
_USUAL_DAY = np.array([2, 2, 2, 2, 2, 3, 5, 6, 5, 4, 4, 4, 5, 4, 4, 4, 4, 5, 8, 10, 7, 4, 2, 2]) / 10
_HOURS_AT_PEAK = 10


@default_for("demand.daily_kwh")
def daily_use_of(project: Project) -> float | None:
    return project.demand.peak_kw and _HOURS_AT_PEAK * project.demand.peak_kw


@default_for("demand.peak_kw")
def own_peak_of(project: Project) -> float | None:
    return project.demand.daily_kwh and project.demand.daily_kwh / _HOURS_AT_PEAK


def own_day_kw(project: Project) -> Floats | None:
    """At the owner's meter. The hours beside the peak's are raised or lowered until the day has its energy."""
    energy, peak = daily_use_of(project), own_peak_of(project)
    if energy is None or peak is None or own_use_conflict(project.demand):
        return None
    extreme = np.ones(24) if energy / peak > _HOURS_AT_PEAK else np.floor(_USUAL_DAY)
    share = (energy / peak - _HOURS_AT_PEAK) / (extreme.sum() - _HOURS_AT_PEAK)
    return np.asarray(peak * (_USUAL_DAY + share * (extreme - _USUAL_DAY)))


def no_own_use(project: Project) -> InputError:
    cause, cure = tr("The owner's use is not known yet."), tr("Enter the kWh a day, or the peak.")
    return own_use_conflict(project.demand) or InputError(cause, "demand.daily_kwh", cure=cure)
