"""The Wind tab's turbine, hour by hour for one year."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS, MONTH_OF_HOUR, ar1_quantiles, one_year
from hydrodesk.models.wind_power import Weibulls
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.records import Weather
from hydrodesk.subjects.minigrid.site import for_the_site
from hydrodesk.subjects.place.local_time import hours_after_sun, hours_to_local
from hydrodesk.subjects.wind.ranking import Option, comparison_of
from hydrodesk.subjects.wind.site import WindSite

_AUTOCORRELATION = 0.9
_SEED = 2


@dataclass(frozen=True, eq=False)
class WindYear:
    """`drawn_hours` have no reading, and were drawn from the wind's distribution."""

    option: Option
    power_kw: Floats
    drawn_hours: int


@for_the_site()
def wind_year(project: Project) -> WindYear:
    return wind_year_at(project, 1)


def wind_year_at(project: Project, factor: float) -> WindYear:
    """In kW after losses, never below zero, with every speed this many times as high."""
    comparison = comparison_of(project)
    option, site = comparison.chosen, comparison.site
    curve, found = comparison.curve(option.turbine, option.hub_m), site.resource.measurements

    def net_kw(speeds: Floats) -> Floats:
        gross = np.interp(speeds * factor, curve.speeds, curve.powers, 0, 0)
        return np.asarray(gross * (1 - project.wind.losses_pct / 100))

    measured = np.full(HOURS, np.nan)
    if found and found.minutes is not None and (found.step_minutes or np.inf) <= 60:
        measured = np.roll(one_year(found.minutes, net_kw(site.readings_m_s(option.hub_m))), _to_local_h(project))
    is_drawn = np.isnan(measured)
    power = np.where(is_drawn, net_kw(_drawn_speeds(site, option.hub_m)), measured)
    return WindYear(option, np.maximum(power, 0), int(is_drawn.sum()))


def clock_weather(project: Project) -> Weather | None:
    """The hourly sun of the wind's own file, whose noon tells its clock better than any statement."""
    weather = project.wind_weather if project.wind_data else project.weather
    return weather if weather and len(weather.sun_kw_m2) == HOURS else None


def _to_local_h(project: Project) -> int:
    if weather := clock_weather(project):
        return weather.moved_h + hours_after_sun(project)
    assert project.wind_record
    return hours_to_local(project, project.wind_record.origin)


def _drawn_speeds(site: WindSite, hub_m: float) -> Floats:
    """From the distribution that the Wind tab's energy rests on: the month's, else the year's."""
    wind, resource, shares = site.wind(hub_m), site.resource, ar1_quantiles(_AUTOCORRELATION, 24, _SEED)
    if isinstance(wind, Weibulls):
        groups = MONTH_OF_HOUR if len(wind.k) == 12 else np.zeros(HOURS, np.int64)
        return np.asarray(wind.c[groups] * (-np.log1p(-shares)) ** (1 / wind.k[groups]))
    steps = np.linspace(0, 60, 1201)
    below = wind.below(steps)[0]
    by_month = np.tile(resource.weights @ below, (12, 1))
    if resource.months is not None:
        by_month[resource.months] = below
    ranks = [by_month[month].searchsorted(shares[month == MONTH_OF_HOUR]) for month in range(12)]
    return np.asarray(np.maximum(np.concatenate(ranks) - 0.5, 0) * steps[1])
