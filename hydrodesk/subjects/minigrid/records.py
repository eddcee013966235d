"""Years of 8,760 hours as the project keeps them: a load, the weather, or all four of a mini-grid's series."""

from typing import Annotated

from pydantic import AfterValidator, Field, NonNegativeInt

from hydrodesk.models.hours import HOURS
from hydrodesk.models.solar import MAX_LATITUDE_DEG
from hydrodesk.project.declare import Frozen
from hydrodesk.project.origin import Origin

MAX_KW = 1e7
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


class LoadYear(Frozen):
    """At the power house, so with the line losses."""

    origin: Origin = Origin()
    load_kw: Loads
    filled_hours: NonNegativeInt = 0


class Weather(Frozen):
    """Moved by `moved_h` whole hours to solar time. `shift_h` is the part of an hour that is left."""

    origin: Origin = Origin()
    sun_kw_m2: Annotated[tuple[Annotated[float, Field(ge=0, le=MAX_SUN_KW_M2)], ...], _YEAR]
    air_c: Annotated[tuple[Annotated[float, Field(ge=AIR_RANGE_C[0], le=AIR_RANGE_C[1])], ...], _YEAR] | None = None
    latitude_deg: Annotated[float, Field(ge=-MAX_LATITUDE_DEG, le=MAX_LATITUDE_DEG)] | None = None
    moved_h: int = 0
    shift_h: Annotated[float, Field(ge=-1, le=1)] = 0.0
    filled_hours: NonNegativeInt = 0


class HourlySeries(Frozen):
    """They count as they stand, with no loss, downtime or variation added."""

    origin: Origin = Origin()
    load_kw: Loads
    hydro_kw: Powers
    wind_kw_per_turbine: Powers
    solar_kw_per_kwp: Powers
