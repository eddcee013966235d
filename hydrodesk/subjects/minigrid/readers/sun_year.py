"""One year of sun by the hour, day or month, from a record that has gaps or several years."""

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.hours import DAYS, HOURS, MONTH_OF_DAY, MONTH_OF_HOUR
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.subjects.minigrid.inputs import too_much_sun
from hydrodesk.subjects.minigrid.readers.hourly import MOST_GAPS, filled_year
from hydrodesk.subjects.minigrid.readers.sun_rows import SunRows
from hydrodesk.subjects.minigrid.records import MAX_SUN_KW_M2

# More is a logger's code: the edge of a cloud adds less, and no day has as much above the air.
_MOST_KW_M2 = {"hours": 2.0, "days": 12.5 / 24}
_WHOLE_MONTH = 0.95
# Of noon's sun, the most that the first and the last hour of a day can have.
_DAWN = 0.4


def _months_of(year: Floats) -> Ints:
    """The month of each value in a year of hours, days or months."""
    return {HOURS: MONTH_OF_HOUR, DAYS: MONTH_OF_DAY, 12: np.arange(12)}[len(year)]


def typical_year(rows: SunRows, sun: Floats, air: Floats) -> tuple[Floats, Floats, int]:
    """The sun, the air, and how many years they stand for, from each row's kW/m² and °C.

    Each month is the real one nearest to that month's mean, scaled to it. A mean of years would lose the dull spells.
    """
    if rows.step == "months":
        sun = np.where(sun > 0, sun, np.nan)
        return rows.as_year(sun), rows.as_year(air), int(np.bincount(rows.months[np.isfinite(sun)]).max())
    sun = np.where(sun > _MOST_KW_M2[rows.step], np.nan, sun)
    as_year, years = rows.as_year, rows.years
    sun_year, air_year = _with_nights(as_year(sun)), as_year(air)
    found, months, most = np.unique(years[np.isfinite(sun)]), _months_of(sun_year), 1
    suns = np.array([_with_nights(as_year(np.where(years == year, sun, np.nan))) for year in found])
    for month in range(12):
        within = months == month
        complete = np.flatnonzero(np.isfinite(suns[:, within]).mean(axis=1) >= _WHOLE_MONTH)
        if len(complete) < 2 or not (means := np.nanmean(suns[complete][:, within], axis=1)).all():
            continue
        nearest, most = int(np.abs(means - means.mean()).argmin()), max(most, len(complete))
        sun_year[within] = suns[complete[nearest], within] * means.mean() / means[nearest]
        own_air = as_year(np.where(years == found[complete[nearest]], air, np.nan))
        air_year = np.where(within & np.isfinite(own_air), own_air, air_year)
    return sun_year, air_year, most


def _with_nights(year: Floats) -> Floats:
    """Some stations leave the night blank. Hours that a month nearly always lacks are dark if dusk leads to them."""
    if len(year) != HOURS:
        return year
    days = year.reshape(DAYS, 24).copy()
    for month in range(12):
        block = days[month == MONTH_OF_DAY]
        counts = np.isfinite(block).sum(axis=0)
        is_rare, means = counts < counts.max() / 2, np.nansum(block, axis=0) / np.maximum(counts, 1)
        is_edge = ~is_rare & (np.roll(is_rare, 1) | np.roll(is_rare, -1))
        if is_edge.any() and means[is_edge].max() < _DAWN * means.max():
            days[month == MONTH_OF_DAY] = np.where(np.isnan(block) & is_rare, 0, block)
    return days.ravel()


def filled_sun(year: Floats) -> tuple[Floats, int]:
    """And how many hours were missing."""
    if len(year) == HOURS:
        return filled_year(np.minimum(year, MAX_SUN_KW_M2))
    if len(year) == DAYS:
        return _filled_days(year)
    for month, sun in zip(MONTHS, year.tolist(), strict=True):
        if np.isnan(sun):
            cause = tr("The file has no sun for {month}.").format(month=tr(month))
            raise InputError(cause, cure=tr("Give a whole year, or twelve monthly means."))
        if sun > _MOST_KW_M2["days"]:
            raise too_much_sun(month, round(24 * sun, 1), "weather")
    return year, 0


def _filled_days(year: Floats) -> tuple[Floats, int]:
    """Each missing day takes its month's mean."""
    is_known = np.isfinite(year)
    counts = np.bincount(MONTH_OF_DAY[is_known], minlength=12)
    if is_known.mean() < 1 - MOST_GAPS or not counts.all():
        cause = tr("The file has values for {count} of a year's 365 days, and too few in {month}.")
        cause = cause.format(count=whole(is_known.sum()), month=tr(MONTHS[int(counts.argmin())]))
        raise InputError(cause, cure=tr("Give a whole year, or twelve monthly means."))
    means = np.bincount(MONTH_OF_DAY[is_known], year[is_known]) / counts
    return np.where(is_known, year, means[MONTH_OF_DAY]), 24 * int((~is_known).sum())


def filled_air(year: Floats) -> Floats | None:
    """Each gap takes its month's mean. None where a month has no reading."""
    months, is_known = _months_of(year), np.isfinite(year)
    if not (counts := np.bincount(months[is_known], minlength=12)).all():
        return None
    return np.where(is_known, year, (np.bincount(months[is_known], year[is_known]) / counts)[months])
