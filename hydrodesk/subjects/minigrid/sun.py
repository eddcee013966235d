"""One kWp of panels, hour by hour for one year."""

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models import solar
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS, MONTH_OF_HOUR
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.minigrid.inputs import too_much_sun
from hydrodesk.subjects.minigrid.site import for_the_site, has_sun
from hydrodesk.subjects.place.defaults import latitude_of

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
    if not has_sun(project):
        cause = tr("There is no sun yet.")
        raise InputError(cause, "minigrid.sun", cure=tr("Type its twelve monthly values, or import a weather file."))
    latitude, months = sun_latitude_of(project), project.minigrid.sun
    if weather := project.weather:
        level, shift = np.array(weather.sun_kw_m2), weather.shift_h
        air = np.array(weather.air_c) if weather.air_c else np.full(HOURS, _USUAL_AIR_C)
    else:
        daily = np.array([month.kwh_m2 for month in months])
        for month in np.flatnonzero(daily > solar.monthly_extraterrestrial(latitude)):
            raise too_much_sun(MONTHS[month], float(daily[month]))
        level, shift = solar.collares_pereira_hourly(latitude, solar.bendt_daily(latitude, daily)), 0.0
        air = np.array([_USUAL_AIR_C if each.temperature_c is None else each.temperature_c for each in months])
        air = air[MONTH_OF_HOUR]
    on_array = solar.plane_of_array(latitude, tilt_of(project), level, shift)
    return solar.power_per_kwp(on_array, air, project.minigrid.solar_losses_pct / 100)
