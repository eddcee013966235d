"""The wind as the project keeps it: a series, twelve monthly means, or a histogram."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.models.arrays import Ints
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen, Number, Rows
from hydrodesk.project.origin import Origin
from hydrodesk.project.packed import Packed

# No mean wind near the ground is stronger.
MAX_SPEED_M_S = 75
HEIGHT_RANGE_M = (1.0, 300.0)

MEAN_RANGE_M_S = (0.1, 25)
# Another height, and the ratio of its mean speed to the record's.
OtherHeights = tuple[tuple[PositiveFloat, PositiveFloat], ...]
# Single precision holds whole numbers exactly only up to 16 million, so a time is a day and a minute.
DAY_MINUTES = 1440


class WindSeries(Frozen):
    """The valid readings. `time_steps` has, for each, the change in the day since 1970 and in the minute of the day."""

    kind: Literal["series"] = "series"
    origin: Origin = Origin()
    speeds_m_s: Packed
    time_steps: Packed | None = None
    directions_deg: Packed | None = None
    densities_kg_m3: Packed | None = None
    other_heights: OtherHeights = ()
    is_typical_year: bool = False

    @model_validator(mode="after")
    def _is_a_record(self) -> Self:
        speeds, count = self.speeds_m_s.array(), self.speeds_m_s.shape
        shapes = ((self.time_steps, (2, *count)), (self.directions_deg, count), (self.densities_kg_m3, count))
        is_whole = len(count) == 1 and all(packed is None or packed.shape == shape for packed, shape in shapes)
        if not is_whole or not np.all((speeds >= 0) & (speeds <= MAX_SPEED_M_S)):
            raise ValueError("the wind record is not whole")
        return self

    def minutes(self) -> Ints | None:
        """Since 1970."""
        if self.time_steps is None:
            return None
        days, minutes = self.time_steps.array().astype(np.int64).cumsum(axis=1)
        return np.asarray(days * DAY_MINUTES + minutes)


class WindMonth(Frozen):
    mean_m_s: Annotated[float, Number(N_("Mean speed"), N_("The month's mean wind speed."), *MEAN_RANGE_M_S, "m/s")]
    deviation_m_s: Annotated[
        float | None, Number(N_("Standard deviation"), N_("Of the readings within the month."), 0.01, 25, "m/s")
    ] = None


def check_months(months: Sequence[WindMonth]) -> None:
    if len(months) != 12:
        raise InputError(cure=tr("Enter all twelve months."))
    if len({month.deviation_m_s is None for month in months}) > 1:
        raise InputError(cure=tr("Give a standard deviation for every month, or for none."))
    for name, month in zip(MONTHS, months, strict=True):
        if month.deviation_m_s and not 0.1 <= month.deviation_m_s / month.mean_m_s <= 1.5:
            cause = tr("{month}: a wind's deviation is from a tenth to 1.5 times its mean.")
            raise InputError(cause.format(month=tr(name)), cure=tr("Check the two columns."))


class WindMonths(Frozen):
    kind: Literal["monthly"] = "monthly"
    origin: Origin = Origin()
    months: Annotated[
        tuple[WindMonth, ...],
        Rows(
            N_("Monthly wind"),
            N_("January to December. Without standard deviations, the shape k that you enter serves for every month."),
            WindMonth,
            check_months,
            MONTHS,
        ),
    ]


class WindHistogram(Frozen):
    """The share of the time in each class of speed, up to its edge, and in each sector clockwise from north."""

    kind: Literal["histogram"] = "histogram"
    origin: Origin = Origin()
    edges_m_s: tuple[Annotated[float, Field(gt=0, le=100)], ...]
    shares: tuple[NonNegativeFloat, ...]
    sector_shares: Annotated[tuple[NonNegativeFloat, ...], Field(min_length=1)]
    other_heights: OtherHeights = ()

    @model_validator(mode="after")
    def _is_a_histogram(self) -> Self:
        is_rising = all(low < high for low, high in pairwise(self.edges_m_s))
        if len(self.shares) != len(self.edges_m_s) or not any(self.shares) or not is_rising:
            raise ValueError("the wind histogram is not whole")
        return self


WindData = WindSeries | WindMonths | WindHistogram


class WeatherWind(Frozen):
    """What came along with the sun of a weather file."""

    data: Annotated[WindData, Field(discriminator="kind")]
    height_m: Annotated[float, Field(ge=HEIGHT_RANGE_M[0], le=HEIGHT_RANGE_M[1])]
