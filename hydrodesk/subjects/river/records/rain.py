"""Rain, with whatever its file said of the evaporation."""

from datetime import date
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Ints
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen
from hydrodesk.project.origin import YEARS, Origin

# Above the wettest day known.
MAX_RAIN_MM = 2000
MAX_PET_MM = 30
# Most of a year, and a century.
MIN_DAYS = 347
MAX_DAYS = 36_600
# What the file gave totals of. A `normal` is a calendar month's mean over many years, kept as a month of `ANY_YEAR`.
Period = Literal["day", "pentad", "dekad", "month", "normal"]
ANY_YEAR = date(2001, 1, 1)


def period_numbers(days: Ints, period: Period) -> Ints:
    """For days since 1970. A month has six pentads or three dekads, of which the last takes what is left."""
    dates = days.astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    if period == "normal":
        return months.astype(np.int64) % 12
    parts = {"day": 31, "pentad": 6, "dekad": 3, "month": 1}[period]
    within = (dates - months).astype(np.int64) // max(30 // parts, 1)
    return np.asarray(months.astype(np.int64) * parts + np.minimum(within, parts - 1))


def too_little_rain() -> InputError:
    return InputError(tr("The rainfall model needs at least a year of rain."), cure=tr("Import a longer record."))


class Rain(Frozen):
    """One total a day from `first_day` on, None in a gap. `temperatures_c` are the means of January to December.

    Where only a longer `period`'s total is known, each of its days has their mean.
    """

    origin: Origin = Origin()
    first_day: date
    period: Period = "day"
    rain_mm: Annotated[tuple[Annotated[float, Field(ge=0, le=MAX_RAIN_MM)] | None, ...], Field(max_length=MAX_DAYS)]
    pet_mm: tuple[Annotated[float, Field(ge=0, le=MAX_PET_MM)], ...] = ()
    temperatures_c: tuple[Annotated[float, Field(ge=-60, le=50)], ...] = ()

    @model_validator(mode="after")
    def _is_a_record(self) -> Self:
        fits = len(self.pet_mm) in (0, len(self.rain_mm)) and len(self.temperatures_c) in (0, 12)
        if not fits or self.first_day.year not in YEARS or len(self.rain_mm) - self.rain_mm.count(None) < MIN_DAYS:
            raise too_little_rain()
        return self

    def __hash__(self) -> int:
        # As for a flow record, only a sample is hashed.
        return hash((self.first_day, len(self.rain_mm), self.rain_mm[::100]))
