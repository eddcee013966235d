"""The catchment's rain and evaporation, from whichever of them the user has."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import DAYS_IN_MONTH, seasonal_weights
from hydrodesk.models.water_balance import oudin_pet_mm
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.place.defaults import latitude_of
from hydrodesk.subjects.river.records.rain import ANY_YEAR, Rain

YEAR_DAYS = 365.25


def calendar(first_day: date, count: int) -> tuple[Ints, Ints]:
    """Each day's month from 0, and its day of the year from 1."""
    days = np.datetime64(first_day) + np.arange(count)
    into_the_year = (days - days.astype("datetime64[Y]")).astype(np.int64)
    return days.astype("datetime64[M]").astype(np.int64) % 12, into_the_year + 1


@dataclass(frozen=True)
class Climate:
    """All that the rainfall model depends on. `temperatures_c` are twelve, or none if the rain's file has the PET."""

    rain: Rain | None
    latitude_deg: float | None
    temperatures_c: tuple[float, ...]
    yearly_pet_mm: float | None

    def pet_mm(self) -> Floats:
        """For each day of the rain, or of any year: by Oudin (second-hand), or the file's. A typed total scales it."""
        rain = self.rain
        months, days = calendar(rain.first_day, len(rain.rain_mm)) if rain else calendar(ANY_YEAR, 365)
        if self.temperatures_c and self.latitude_deg is not None:
            pet = oudin_pet_mm(self.latitude_deg, days, np.array(self.temperatures_c)[months])
        else:
            pet = np.array(rain.pet_mm) if rain and rain.pet_mm else np.ones(len(days))
        if self.yearly_pet_mm is None:
            return pet
        shape = pet if pet.any() else np.ones(len(days))
        return shape * self.yearly_pet_mm / _yearly(shape, months)


def _yearly(daily: Floats, months: Ints) -> float:
    known = np.isfinite(daily)
    return YEAR_DAYS * float(daily[known] @ seasonal_weights(months[known]))


def _typed_temperatures(project: Project) -> tuple[float, ...]:
    inputs = project.ungauged
    typed = tuple(month.temperature_c for month in inputs.monthly_temperatures)
    return typed or (() if inputs.temperature_c is None else (inputs.temperature_c,) * 12)


def temperatures_of(project: Project) -> tuple[float, ...]:
    return _typed_temperatures(project) or (project.rain.temperatures_c if project.rain else ())


def climate_of(project: Project) -> Climate:
    rain, yearly, latitude = project.rain, project.ungauged.yearly_pet_mm, latitude_of(project)
    if rain and rain.pet_mm and not (_typed_temperatures(project) and latitude is not None):
        return Climate(rain, None, (), yearly)
    temperatures = temperatures_of(project)
    if yearly is None and (latitude is None or not temperatures):
        if temperatures:
            cure = tr("Enter the site's latitude, or else the catchment's yearly evaporation.")
        elif latitude is not None:
            cure = tr("Enter the catchment's mean temperature, or else its yearly evaporation.")
        else:
            cure = tr("Enter the catchment's latitude and mean temperature, or else its yearly evaporation.")
        raise InputError(cure=cure, key="site.latitude_deg" if latitude is None else "ungauged.temperature_c")
    return Climate(rain, latitude, temperatures, yearly)


@lru_cache(maxsize=2)
def mean_rain_mm(rain: Rain) -> float:
    return _yearly(np.array(rain.rain_mm, dtype=np.float64), calendar(rain.first_day, len(rain.rain_mm))[0])


@lru_cache(maxsize=2)
def _mean_pet_mm(climate: Climate) -> float:
    pet = climate.pet_mm()
    return _yearly(pet, calendar(climate.rain.first_day if climate.rain else ANY_YEAR, len(pet))[0])


@default_for("ungauged.temperature_c")
def mean_temperature_of(project: Project) -> float | None:
    months = temperatures_of(project)
    return float(np.average(months, weights=DAYS_IN_MONTH)) if months else None


@default_for("ungauged.yearly_rain_mm")
def yearly_rain_of(project: Project) -> float | None:
    return mean_rain_mm(project.rain) if project.rain else None


def known_rain_mm(project: Project) -> float | None:
    """A yearly total that was typed for the water balance does not overrule the daily rain in use."""
    return mean_rain_mm(project.rain) if project.rain and project.flow_source == "rain" else yearly_rain_of(project)


@default_for("ungauged.yearly_pet_mm")
def yearly_pet_of(project: Project) -> float:
    return _mean_pet_mm(climate_of(project))
