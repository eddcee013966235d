"""The river's inputs that are worked out when left empty."""

import math

import numpy as np

from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.money.defaults import DEFAULTS as MONEY_DEFAULTS
from hydrodesk.subjects.river.flows import FULL_YEAR_DAYS, river_of
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows, are_monthly_means
from hydrodesk.subjects.river.ungauged.climate import mean_temperature_of, yearly_pet_of, yearly_rain_of
from hydrodesk.subjects.river.ungauged.methods import basis_of

# The standard deviation of the mean energy by the kind of data, in percent. docs/accuracy.md says how often they hold.
_DAILY_PCT = 10.0
_MEANS_AND_LOW_FLOW_PCT = 20.0
_SERIES_OF_MEANS_PCT = 25.0
_ROUGH_PCT = 32.0


@default_for("site.residual_flow_m3s")
def residual_flow_of(project: Project) -> float:
    return river_of(project).residual_m3s


def usual_flow_error_pct(project: Project) -> float:
    """HydroDesk's own figures, chosen on US and subtropical Brazilian rivers of 67 km² and more."""
    basis, river, site = basis_of(project), river_of(project), project.site
    if basis.sigma and basis.error_pct:
        # Means that a method made itself: its figure is all there is to them.
        return basis.error_pct
    flows = basis.flows
    if isinstance(flows, MonthlyFlows):
        error = _ROUGH_PCT if site.low_flow_m3s is None else _MEANS_AND_LOW_FLOW_PCT
    elif isinstance(flows, DurationFlows):
        error = _DAILY_PCT if site.curve_is_measured else _ROUGH_PCT
    elif (len(river.flows_m3s) < FULL_YEAR_DAYS) if river.months is None else len(np.unique(river.months)) < 12:
        error = _ROUGH_PCT
    else:
        error = _SERIES_OF_MEANS_PCT if are_monthly_means(flows) or river.step_days > 1 else _DAILY_PCT
    # A method's figure already includes that of a daily record.
    return error if basis.error_pct is None else math.sqrt(error**2 + basis.error_pct**2 - _DAILY_PCT**2)


flow_uncertainty_of = Default("site.flow_uncertainty_pct", usual_flow_error_pct)


def years_behind(project: Project) -> int:
    """The full years that the flows rest on, and at least one."""
    if project.applies("site.record_years"):
        return project.site.record_years
    if years := basis_of(project).years:
        return years
    river = river_of(project)
    return max(1, len(river.flows_m3s) // 365 if river.days is None else len(river.full_years))


def is_own_daily_record(project: Project) -> bool:
    is_daily = isinstance(project.flows, DailyFlows) and not project.flows.origin.monthly_means
    return is_daily and project.flow_source == "record" and project.site.transfer_factor in (None, 1)


DEFAULTS = Defaults(
    MONEY_DEFAULTS,
    Default("site.flow_source", lambda project: project.flow_source),
    Default("site.transfer_factor", lambda project: basis_of(project).factor),
    residual_flow_of,
    flow_uncertainty_of,
    mean_temperature_of,
    yearly_rain_of,
    yearly_pet_of,
)
