"""One kWp of panels, hour by hour for one year."""

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models import solar
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.models.hours import DAYS, HOURS, by_month
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.minigrid.inputs import too_much_sun
from hydrodesk.subjects.minigrid.records import Weather
from hydrodesk.subjects.minigrid.site import for_the_site, weather_of
from hydrodesk.subjects.place.defaults import latitude_of
from hydrodesk.subjects.place.local_time import hours_after_sun

_USUAL_AIR_C = 25.0
_LEAST_TILT_DEG = 10.0


def sun_latitude_of(project: Project) -> float:
    if (latitude := latitude_of(project)) is None:
        raise InputError(tr("The sun's path needs the site's latitude."), "site.latitude_deg", cure=tr("Enter it."))
    if abs(latitude) > solar.MAX_LATITUDE_DEG:
        cause = tr("The sun's path is not worked out beyond {limit}° of latitude.").format(limit=solar.MAX_LATITUDE_DEG)
        raise InputError(cause, "site.latitude_deg", cure=tr("Check it, or import hourly series."))
    return latitude


@default_for("minigrid.tilt_deg")
def tilt_of(project: Project) -> float:
    return max(abs(sun_latitude_of(project)), _LEAST_TILT_DEG)


@for_the_site("sun", "tilt_deg", "solar_losses_pct")
def solar_year(project: Project) -> Floats:
    """In kW a kWp, for latitudes within ±60°. The formulas are second-hand, from HOMER's manual, OnSSET and pvlib.

    Monthly sun is spread over days (Bendt) and hours (Collares-Pereira and Rabl), then tilted (Erbs; Hay and Davies).
    """
    weather, months = weather_of(project), project.minigrid.sun
    if not weather and not months:
        cause = tr("There is no sun yet.")
        raise InputError(cause, "minigrid.sun", cure=tr("Type its twelve monthly values, or import a weather file."))
    latitude = sun_latitude_of(project)
    if weather and len(weather.sun_kw_m2) == HOURS:
        level = np.array(weather.sun_kw_m2)
    else:
        level = solar.collares_pereira_hourly(latitude, _days(project, latitude))
    typed_air = tuple(_USUAL_AIR_C if each.temperature_c is None else each.temperature_c for each in months)
    air = Weather.hourly((weather.air_c or (_USUAL_AIR_C,)) if weather else typed_air)
    on_array = solar.plane_of_array(latitude, tilt_of(project), level, weather.shift_h if weather else 0.0)
    return np.roll(
        solar.power_per_kwp(on_array, air, project.minigrid.solar_losses_pct / 100), hours_after_sun(project)
    )


def monthly_sun(project: Project) -> Floats:
    """Each month's mean day, in kWh/m²."""
    if weather := weather_of(project):
        return by_month(weather.hourly(weather.sun_kw_m2)) / DAYS_IN_MONTH
    return np.array([month.kwh_m2 for month in project.minigrid.sun])


def _days(project: Project, latitude: float) -> Floats:
    """In kWh/m²: a file's own, in their true order, or else drawn around each month's."""
    weather, monthly = weather_of(project), monthly_sun(project)
    for month in np.flatnonzero(monthly > solar.monthly_extraterrestrial(latitude)):
        raise too_much_sun(MONTHS[month], round(float(monthly[month]), 6), "weather" if weather else "minigrid.sun")
    if weather and len(weather.sun_kw_m2) == DAYS:
        return np.asarray(24 * np.array(weather.sun_kw_m2))
    return solar.bendt_daily(latitude, monthly)
