"""The river's inputs that are worked out when left empty."""

import math
from functools import lru_cache

import numpy as np

from hydrodesk.models.energy_uncertainty import FlowUncertainty, year_to_year
from hydrodesk.models.spread import SIGMAS
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.money.defaults import DEFAULTS as MONEY_DEFAULTS
from hydrodesk.subjects.river.flows import FULL_YEAR_DAYS, River, river_of, runoff_mm
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows
from hydrodesk.subjects.river.ungauged.climate import mean_temperature_of, yearly_pet_of, yearly_rain_of
from hydrodesk.subjects.river.ungauged.methods import basis_of

# The standard deviation of the flows' logarithm by the kind of data, in percent. docs/methods-energy.md says how often
# they hold.
_DAILY_PCT = 15.0
# Also of a river that is said to be steady, whose low flow is near its means.
_MEANS_AND_LOW_FLOW_PCT = 25.0
_SERIES_OF_MEANS_PCT = 35.0
_ROUGH_PCT = 45.0
# For each month that is filled from its neighbours or from a few days.
_WEAK_MONTH_PCT = 10.0
# Between these yearly runoffs, both errors grow to so many times their size.
ARID_MM = (150, 250)
_ARID_FACTOR = 1.5
# A duration curve is coarse if it leaves more of the time without a point.
_COARSE_PCT = 15


@default_for("site.residual_flow_m3s")
def residual_flow_of(project: Project) -> float:
    return river_of(project).residual_m3s


def is_coarse(curve: DurationFlows) -> bool:
    shares = sorted(point.exceedance_pct for point in curve.points)
    return bool(shares[-1] < 95 or np.diff([0, *shares]).max() > _COARSE_PCT)


def _aridity(project: Project) -> float:
    runoff = runoff_mm(project, river_of(project).mean_m3s)
    return 1.0 if runoff is None else float(np.interp(runoff, ARID_MM, (_ARID_FACTOR, 1)))


def _record_error_pct(project: Project) -> float:
    flows, river, site = basis_of(project).flows, river_of(project), project.site
    if isinstance(flows, DurationFlows):
        return _ROUGH_PCT if not site.curve_is_measured else _SERIES_OF_MEANS_PCT if is_coarse(flows) else _DAILY_PCT
    if river.sigma and (site.low_flow_m3s is not None or site.regime == "steady"):
        error = _MEANS_AND_LOW_FLOW_PCT
    elif isinstance(flows, MonthlyFlows) or (river.days is None and len(river.flows_m3s) < FULL_YEAR_DAYS):
        error = _ROUGH_PCT
    else:
        error = _SERIES_OF_MEANS_PCT if river.sigma or river.step_days > 1 else _DAILY_PCT
    return math.hypot(error, _WEAK_MONTH_PCT * len(river.absent_months + river.thin_months))


def usual_flow_error_pct(project: Project) -> float:
    """HydroDesk's own figures, chosen on US and subtropical Brazilian rivers of 67 km² and more."""
    basis = basis_of(project)
    # Of means that a method made itself, its figure is all there is to say.
    error = _DAILY_PCT if basis.spread else _record_error_pct(project)
    if basis.error_pct is not None:
        # A method's figure already includes that of a daily record.
        error = math.sqrt(error**2 + basis.error_pct**2 - _DAILY_PCT**2)
    return min(error * _aridity(project), 100.0)


flow_uncertainty_of = Default("site.flow_uncertainty_pct", usual_flow_error_pct)


def years_behind(project: Project) -> int:
    """The full years that the flows rest on, and at least one."""
    if project.applies("site.record_years"):
        return project.site.record_years
    if years := basis_of(project).years:
        return years
    river = river_of(project)
    return max(1, len(river.flows_m3s) // 365 if river.days is None else len(river.full_years))


def _known_sigma(project: Project) -> float:
    """Of means, as the user has described the river. One that is assumed says nothing of the years."""
    river, site = river_of(project), project.site
    is_entered = site.low_flow_m3s is not None or site.regime != "typical"
    return river.sigma if river.sigma and is_entered and not basis_of(project).spread else SIGMAS["typical"]


@lru_cache(maxsize=8)
def _year_to_year(river: River, sigma: float) -> float:
    return year_to_year([river.flows_m3s[days] for days in river.full_years.values()], sigma)


def river_uncertainty(project: Project) -> FlowUncertainty:
    """How far the coming years' flows may lie from these, whatever the plant."""
    year = _year_to_year(river_of(project), _known_sigma(project)) * _aridity(project)
    return FlowUncertainty(flow_uncertainty_of(project) / 100, year, years_behind(project))


def is_own_daily_record(project: Project) -> bool:
    is_daily = isinstance(project.flows, DailyFlows) and not project.flows.origin.monthly_means
    return is_daily and project.flow_source == "record" and basis_of(project).factor == 1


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
