"""The wind at a hub: higher up, and in the site's air."""

from functools import cached_property

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import shear
from hydrodesk.models.air import STANDARD_DENSITY, density_at
from hydrodesk.models.arrays import Floats
from hydrodesk.models.weibull import Weibull
from hydrodesk.models.wind_power import Readings, Weibulls, Wind, mean_speeds
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.place.defaults import altitude_of
from hydrodesk.subjects.wind.records import WindHistogram, WindSeries
from hydrodesk.subjects.wind.resource import overall_fit, resource_of


def second_measurement(project: Project) -> tuple[float, float]:
    """The other height and its mean speed: as typed, else the record's nearest, and of those the one above."""
    wind, data = project.wind, project.wind_record
    known = dict(data.other_heights) if isinstance(data, WindSeries | WindHistogram) else {}
    measured_m = wind.measured_height_m
    nearest = min(known, key=lambda height: (height < measured_m, abs(height - measured_m)), default=None)
    height = wind.second_height_m or nearest
    if height is None or not (wind.second_mean_m_s or height in known):
        key = "wind.second_height_m" if height is None else "wind.second_mean_m_s"
        cause = tr("The shear from two heights needs the second height and its mean speed.")
        raise InputError(cause, key, cure=tr("Enter them."))
    if 0.9 < height / measured_m < 1.1:
        cause = tr("The two heights are too close to show the shear.")
        raise InputError(cause, "wind.second_height_m", cure=tr("Enter one at least a tenth apart."))
    return height, wind.second_mean_m_s or known[height] * resource_of(project).mean_m_s


def air_density(project: Project) -> float:
    """The mean of dry air, in kg/m³: as entered, from the standard atmosphere's pressure, or from the record."""
    wind = project.wind
    if wind.air == "fixed":
        return wind.air_density_kg_m3
    if wind.air == "altitude":
        return density_at(altitude_of(project), wind.temperature_c)
    found = resource_of(project).measurements
    if found is None or found.densities_kg_m3 is None:
        cause = tr("The wind data have no pressure and temperature.")
        raise InputError(cause, "wind.air", cure=tr("Take the density from the altitude."))
    return float(np.nanmean(found.densities_kg_m3))


class WindSite:
    """The project's wind, set up once and then asked about many heights."""

    def __init__(self, project: Project) -> None:
        self._project, self._inputs = project, project.wind
        self.resource = resource = resource_of(project)
        self._density_factor = float(np.cbrt(air_density(project) / STANDARD_DENSITY))
        self._winds: dict[float, Wind] = {}
        self._exponent = self._inputs.shear_exponent
        if self._inputs.shear == "measured":
            other, measured_m = second_measurement(project), self._inputs.measured_height_m
            self._exponent = shear.measured_exponent(measured_m, resource.mean_m_s or other[1], *other)

    @cached_property
    def _fit(self) -> Weibull | None:
        return overall_fit(self._project)

    def _raised(self, wind: Wind, hub_m: float) -> Wind:
        """From the measured height to the hub: by the power law, the log law, or as Argungu et al."""
        measured_m = self._inputs.measured_height_m
        if self._inputs.shear == "log":
            return wind.scaled(shear.log_law(measured_m, hub_m, self._inputs.roughness_m))
        if self._inputs.shear != "paper":
            return wind.scaled((hub_m / measured_m) ** self._exponent)
        if isinstance(wind, Weibulls):
            return Weibulls(*shear.justus_mikhail(wind.k, wind.c, measured_m, hub_m))
        if (fit := self._fit) is None:
            cause = tr("No Weibull fits this wind, and the paper's shear needs one.")
            raise InputError(cause, "wind.shear", cure=tr("Choose another shear."))
        [k], [c] = shear.justus_mikhail(np.array([fit.k]), np.array([fit.c]), measured_m, hub_m)
        # Each reading keeps its rank within the distribution.
        return wind.mapped(lambda speeds: c * (speeds / fit.c) ** (fit.k / k))

    def real_wind(self, hub_m: float) -> Wind:
        return self._raised(self.resource.wind, hub_m)

    def mean_m_s(self, hub_m: float) -> float:
        return float(mean_speeds(self.real_wind(hub_m)) @ self.resource.weights)

    def wind(self, hub_m: float) -> Wind:
        """The speeds to look a power curve up at: v (ρ / 1.225)^(1/3)."""
        if hub_m not in self._winds:
            wind, found = self.resource.wind, self.resource.measurements
            if found and self._inputs.air == "record":
                wind = found.in_its_air.scaled(1 / self._density_factor)
            # A million readings at each of many heights would fill the memory.
            latest = dict(list(self._winds.items())[-3:])
            self._winds = latest | {hub_m: self._raised(wind, hub_m).scaled(self._density_factor)}
        return self._winds[hub_m]

    def readings_m_s(self, hub_m: float) -> Floats:
        """Like `wind`, but each of a record's readings, in their order."""
        found = self.resource.measurements
        assert found
        speeds = found.standard_air_m_s / self._density_factor if self._inputs.air == "record" else found.speeds_m_s
        raised = self._raised(Readings([speeds], [np.arange(len(speeds) + 1.0)], []), hub_m)
        assert isinstance(raised, Readings)
        return raised.speeds[0] * raised.factor * self._density_factor

    def shape(self, hub_m: float) -> float:
        """The k that a three-speed turbine's curve is drawn with. A record's calms and spikes must not bend it."""
        wind = self.real_wind(hub_m) if self.resource.measurements is None else None
        return float(wind.k @ self.resource.weights) if isinstance(wind, Weibulls) else 2.0
