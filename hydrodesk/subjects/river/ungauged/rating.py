"""Water levels, turned into flows by a curve through the readings."""

import math
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.rating import Rating, fit_rating
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.records.flows import DailyFlows
from hydrodesk.subjects.river.records.levels import Levels
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.basis import DRY, Basis, Match, daily_flows

# HydroDesk's own judgement: a daily record's error and a curve's, and more for the days beyond the gauged levels.
_GAUGED_PCT = 21.0
_BEYOND_PCT = 42.0


def levels_of(project: Project) -> Levels:
    if project.levels is None:
        raise InputError(cure=tr("Import the record of water levels."), key="levels")
    return project.levels


@lru_cache(maxsize=2)
def _series_of(levels: Levels) -> Floats:
    return levels.series.array()


def _day_means(levels: Levels, values: Floats) -> Floats:
    """NaN in a gap. A logger may read more often in a flood, so each value counts for the time nearest to it."""
    times = _series_of(levels)[0]
    days = times.astype(np.int64)
    edges = np.concatenate([[-np.inf], (times[1:] + times[:-1]) / 2, [np.inf]])
    starts = np.where(np.diff(days, prepend=-1) > 0, days, edges[:-1])
    ends = np.where(np.diff(days, append=days[-1] + 1) > 0, days + 1, edges[1:])
    time, sums = np.bincount(days, ends - starts), np.bincount(days, (ends - starts) * values)
    return np.asarray(np.divide(sums, time, out=np.full(len(time), np.nan), where=time > 0))


@lru_cache(maxsize=2)
def daily_levels(levels: Levels) -> Floats:
    return _day_means(levels, _series_of(levels)[1])


def _level_at(levels: Levels, reading: Reading) -> float | None:
    """The reading's own level, or else the record's mean on that day."""
    index, daily = (reading.day - levels.first_day).days, daily_levels(levels)
    if reading.level_m is None and 0 <= index < len(daily) and math.isfinite(daily[index]):
        return float(daily[index])
    return reading.level_m


def gaugings(project: Project) -> tuple[Floats, Floats]:
    """The levels and the flows that the curve is fitted to."""
    pairs = [(_level_at(levels_of(project), reading), reading.flow_m3s) for reading in project.readings]
    levels, flows = np.array([pair for pair in pairs if pair[0] is not None and pair[1]]).reshape(-1, 2).T
    return levels, flows


def rating_of(project: Project) -> Rating:
    """Q = a (h − h0)^b, in m³/s and m (unverified). One curve serves the whole record: a shifting bed is missed."""
    (levels, flows), zero = gaugings(project), project.ungauged.zero_level_m
    if (count := len(np.unique(levels))) < (4 if zero is None else 3):
        message = tr(
            "A rating curve needs readings at four different levels, or at three with the level at no flow. "
            "So far: {count}."
        )
        raise InputError(message.format(count=count), "readings")
    if zero is not None and zero >= levels.min():
        raise InputError(tr("The level at no flow must lie below that of every reading."), "ungauged.zero_level_m")
    if (rating := fit_rating(levels, flows, zero)) is None:
        cause = tr("No rating curve fits: the flow must rise with the level.")
        raise InputError(cause, "readings", cure=tr("Check the readings' levels and flows."))
    return rating


def shares_outside(project: Project) -> tuple[float, float]:
    """Of the days, below and above the gauged levels."""
    gauged, daily = gaugings(project)[0], daily_levels(levels_of(project))
    daily = daily[np.isfinite(daily)]
    # A millimetre is more than the stored levels have lost.
    return float(np.mean(daily < gauged.min() - 0.001)), float(np.mean(daily > gauged.max() + 0.001))


@lru_cache(maxsize=2)
def _flows(levels: Levels, rating: Rating) -> DailyFlows:
    return daily_flows(levels.first_day, _day_means(levels, rating.flows_m3s(_series_of(levels)[1])), "levels")


def from_levels(project: Project) -> Basis:
    levels, rating = levels_of(project), rating_of(project)
    matches = tuple(
        Match(unused=N_("it has no water level"))
        if (level := _level_at(levels, reading)) is None
        else Match(float(rating.flows_m3s(level)), "" if reading.flow_m3s else DRY)
        for reading in project.readings
    )
    error_pct = math.hypot(_GAUGED_PCT, _BEYOND_PCT * sum(shares_outside(project)))
    return Basis(_flows(levels, rating), 1, error_pct, matches)
