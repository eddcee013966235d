"""An invented year of weather at 13° south, written in any layout."""

from datetime import datetime, timedelta

import numpy as np

from hydrodesk.models import solar
from hydrodesk.models.hours import MONTH_OF_HOUR

MONTHLY_KWH = np.array([5.1, 5.3, 5.4, 5.6, 5.2, 4.9, 5.0, 5.7, 6.4, 6.7, 6.2, 5.3])
DAILY_KWH = solar.bendt_daily(-13.4, MONTHLY_KWH)
WATTS = 1000 * solar.collares_pereira_hourly(-13.4, DAILY_KWH)
MEAN_KW = WATTS.mean() / 1000
AIR_C = 20 + 5 * np.sin(np.arange(8760) * np.pi / 12) + MONTH_OF_HOUR / 4
WIND_M_S = 6 * np.random.RandomState(1).weibull(2, 8760)


def _rows(row, step, sun, air, wind, year):
    """`row` is a function of the time, the sun in W/m², the air in °C and the wind in m/s."""
    times = (datetime(year, 1, 1) + index * step for index in range(len(sun)))
    return "\n".join(map(row, times, sun.tolist(), air.tolist(), wind.tolist()))


def hours(head, row, *, year=2021, sun=WATTS, an_hour=1):
    values = (each.repeat(an_hour) for each in (sun, AIR_C, WIND_M_S))
    return f"{head}\n{_rows(row, timedelta(hours=1 / an_hour), *values, year)}\n"


def days(head, row, *, year=2021, sun=WATTS):
    values = (each.reshape(365, 24).mean(axis=1) for each in (sun, AIR_C, WIND_M_S))
    return f"{head}\n{_rows(row, timedelta(days=1), *values, year)}\n"
