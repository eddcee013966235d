"""What is weak in the wind data."""

from functools import lru_cache

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.wind.records import DAY_MINUTES, WindMonths, WindSeries
from hydrodesk.subjects.wind.resource import Measurements, resource_of

_KEY = "wind_data"
# Below this speed, a cup anemometer at rest reads its own offset.
_STILL_M_S = 1.0
_STORM_M_S = 30


def wind_data_notices(project: Project) -> list[Notice]:
    data, resource, height = project.wind_record, resource_of(project), project.wind.measured_height_m
    notices = origin_notices(data.origin, _KEY) if data else []
    if data and data.origin.stated_height_m not in (None, height):
        cause = tr("The file gives its height as {stated} m, but {height} m is used.").format(
            stated=rounded(data.origin.stated_height_m or 0, 4), height=rounded(height, 4)
        )
        notices.append(warning(cause, "wind.measured_height_m", cure=tr("Correct it if that is wrong.")))
    if resource.mean_m_s > 12:
        cause = tr("A mean of {mean} m/s is more than almost any site has.").format(mean=rounded(resource.mean_m_s))
        notices.append(warning(cause, _KEY, cure=tr("Check that the speeds are not in km/h, knots or mph.")))
    if project.applies("wind.shape_k") and project.is_assumed("wind.shape_k"):
        cause = tr("The wind's spread is assumed: k = 2. A steadier wind of the same mean gives far less energy.")
        notices.append(assumption(cause, "wind.shape_k", cure=tr("Enter k if you know it.")))
    if isinstance(data, WindMonths) and data.months[0].deviation_m_s:
        cause = tr(
            "If the monthly deviations are those of daily means, the energy is understated, typically by 13 to 36 %."
        )
        notices.append(assumption(cause, _KEY, cure=tr("Import hourly speeds if you can get them.")))
    if isinstance(data, WindSeries) and (found := resource.measurements):
        notices += _stuck_notices(found) + _time_notices(found) + _reading_notices(data, found)
    return notices


# What goes through every reading is remembered, since no edit changes it.
@lru_cache(maxsize=1)
def coverage(found: Measurements) -> float | None:
    """The share of the record's time steps that have a reading."""
    if found.minutes is None or not found.step_minutes:
        return None
    is_new = np.diff(found.minutes, prepend=found.minutes[0] - 1) > 0
    return min(float(found.weights[is_new].sum() / (np.ptp(found.minutes) + found.weights[-1])), 1.0)


@lru_cache(maxsize=1)
def _times_read(found: Measurements) -> tuple[Floats, Ints]:
    """The minutes that the readings stand for in each month, and the hours of the day that have any."""
    assert found.minutes is not None and found.months is not None
    counts = np.bincount(found.months, found.weights, 12).astype(np.float64)
    return counts, np.flatnonzero(np.bincount(found.minutes % DAY_MINUTES // 60))


@lru_cache(maxsize=1)
def _long_runs(found: Measurements) -> tuple[Ints, Ints]:
    """The starts and lengths of the runs of a dozen equal readings or more."""
    starts = np.flatnonzero(np.diff(found.speeds_m_s, prepend=-1))
    lengths = np.diff(starts, append=len(found.speeds_m_s))
    return starts[lengths >= 12], lengths[lengths >= 12]


def _time_notices(found: Measurements) -> list[Notice]:
    if found.minutes is None or found.months is None:
        message = tr(
            "The readings have no dates. "
            "If they are daily means or cover only part of a year, the energy may be far off."
        )
        return [warning(message, _KEY)]
    notices = []
    if (found.step_minutes or DAY_MINUTES) >= DAY_MINUTES and len(np.unique(found.minutes)) > len(found.minutes) / 2:
        cause = tr(
            "The readings are daily or coarser. Means hide the strong hours, so the energy is understated, typically "
            "by 13 to 36 %."
        )
        notices.append(warning(cause, _KEY, cure=tr("Import hourly speeds if you can get them.")))
    counts, hours = _times_read(found)
    if absent := [tr(MONTHS[month]) for month in np.flatnonzero(counts == 0)]:
        cause = tr("The record has no wind for {months}. The energy rests on the other months and may be far off.")
        notices.append(warning(cause.format(months=", ".join(absent)), _KEY, cure=tr("Import a full year.")))
    elif thin := [tr(MONTHS[month]) for month in np.flatnonzero(counts < np.median(counts) / 4)]:
        cause = tr("The record has few readings for {months}, yet they stand for the whole month.")
        notices.append(warning(cause.format(months=", ".join(thin)), _KEY, cure=tr("Check them.")))
    if (share := coverage(found)) and share < 0.9:
        cause = tr(
            "The record covers only {share} % of its period.",
            on_paper="The wind record covers only {share} % of its period, and may miss storms or calms.",
        ).format(share=rounded(100 * share, 2))
        notices.append(warning(cause, _KEY, cure=tr("Check that storms or calms are not what is missing.")))
    if len(hours) > 1 and np.diff(hours, append=hours[0] + 24).max() > 8:
        message = tr(
            "No readings are taken for over eight hours of each day. Days are often windier than nights, so check the "
            "mean.",
            on_paper="No readings are taken for over eight hours of each day, so the mean wind may be wrong.",
        )
        notices.append(warning(message, _KEY))
    return notices


def _stuck_notices(found: Measurements) -> list[Notice]:
    """A dozen equal readings in a row over six hours, or over two days for a calm."""
    speeds, (starts, lengths) = found.speeds_m_s, _long_runs(found)
    hours = lengths * (found.step_minutes or 60) / 60
    stuck = (hours >= np.where(speeds[starts] < _STILL_M_S, 48, 6)) | (lengths > len(speeds) / 2)
    if not stuck.any():
        return []
    longest = int(np.where(stuck, lengths, 0).argmax())
    start = int(starts[longest])
    when = whole(start + 1)
    if found.minutes is not None:
        when = str(np.datetime64(int(found.minutes[start]), "m")).replace("T", " ")
    share = lengths[stuck].sum() / len(speeds)
    cause = tr(
        "The sensor may have been stuck for {share} % of the record: from {time} it gives {speed} m/s {count} times in "
        "a row."
    ).format(share=rounded(100 * share, 2), time=when, speed=rounded(speeds[start]), count=whole(lengths[longest]))
    return [(warning if share > 0.01 else info)(cause, _KEY, cure=tr("If so, blank those readings and import again."))]


def _reading_notices(data: WindSeries, found: Measurements) -> list[Notice]:
    notices, speeds = [], found.speeds_m_s
    is_spike = (speeds[1:-1] > _STORM_M_S) & (speeds[1:-1] > 2 * np.maximum(speeds[:-2], speeds[2:]))
    if spikes := np.count_nonzero(is_spike):
        cause = tr("Lone readings above {speed} m/s: {count}. They distort the Weibull fits and the power density.")
        notices.append(info(cause.format(speed=_STORM_M_S, count=whole(int(spikes))), _KEY, cure=tr("Check them.")))
    if count := data.origin.negative_readings:
        message = tr("Negative speeds, counted as gaps: {count}. If there are many, the column is not a speed.")
        notices.append(warning(message.format(count=whole(count)), _KEY))
    if count := data.origin.conflicting_readings:
        cause = tr("Times repeated with another speed: {count}. All were kept.").format(count=whole(count))
        notice = warning if count > len(speeds) / 100 else info
        notices.append(notice(cause, _KEY, cure=tr("Check that the file holds one sensor.")))
    return notices
