"""Years of 8,760 hours as the project keeps them: a load, the weather, or all four of a mini-grid's series."""

from datetime import date
from typing import Annotated

import numpy as np
from pydantic import AfterValidator, Field, NonNegativeFloat, NonNegativeInt, PositiveInt

from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS, MONTH_OF_HOUR
from hydrodesk.project.declare import Frozen
from hydrodesk.project.origin import Origin
from hydrodesk.subjects.wind.records import WeatherWind

MAX_KW = 1e7
# What --unit takes for a load, beside the units of power.
LOAD_ENERGIES = ("Wh", "kWh", "MWh")
MAX_SUN_KW_M2 = 1.6
AIR_RANGE_C = (-70, 60)


def _not_all_zero(values: tuple[float, ...]) -> tuple[float, ...]:
    if not any(values):
        raise ValueError("every hour is zero")
    return values


# In double precision: whether the generator starts can hang on a millionth of a kW.
_YEAR = Field(min_length=HOURS, max_length=HOURS)
Powers = Annotated[tuple[Annotated[float, Field(ge=0, le=MAX_KW)], ...], _YEAR]
Loads = Annotated[Powers, AfterValidator(_not_all_zero)]


_Day = Annotated[str, AfterValidator(lambda text: date.fromisoformat(text).isoformat())]


class Coverage(Frozen):
    """The first and last of a file's `days` that count. `other_years` have their load as a multiple of that."""

    days: tuple[_Day, _Day] | None = None
    repeated_hours: Annotated[int, Field(ge=0, le=HOURS)] = 0
    longest_gap: tuple[_Day, _Day] | None = None
    unused_hours: NonNegativeInt = 0
    other_years: tuple[tuple[str, NonNegativeFloat], ...] = ()


class LoadYear(Frozen):
    """At the power house, so with the line losses."""

    origin: Origin = Origin()
    load_kw: Loads
    filled_hours: NonNegativeInt = 0
    coverage: Coverage = Coverage()


def _is_a_year(values: tuple[float, ...]) -> tuple[float, ...]:
    if len(values) not in (HOURS, DAYS, 12):
        raise ValueError("these are not a year's hours, days or months")
    return values


_STEPS = AfterValidator(_is_a_year)


class Weather(Frozen):
    """The means of each hour, day or month, which stand for so many `years`.

    Hours are moved by `moved_h` whole ones to solar time. `shift_h` is the part of an hour that is left.
    """

    origin: Origin = Origin()
    sun_kw_m2: Annotated[tuple[Annotated[float, Field(ge=0, le=MAX_SUN_KW_M2)], ...], _STEPS]
    air_c: Annotated[tuple[Annotated[float, Field(ge=AIR_RANGE_C[0], le=AIR_RANGE_C[1])], ...], _STEPS] | None = None
    moved_h: int = 0
    shift_h: Annotated[float, Field(ge=-1, le=1)] = 0.0
    filled_hours: NonNegativeInt = 0
    years: PositiveInt = 1
    wind: WeatherWind | None = None

    @staticmethod
    def hourly(values: tuple[float, ...]) -> Floats:
        """Each hour has the value of its day or month."""
        return np.array(values)[MONTH_OF_HOUR] if len(values) == 12 else np.repeat(values, HOURS // len(values))


class HourlySeries(Frozen):
    """They count as they stand, with no loss, downtime or variation added."""

    origin: Origin = Origin()
    load_kw: Loads
    hydro_kw: Powers
    wind_kw_per_turbine: Powers
    solar_kw_per_kwp: Powers
