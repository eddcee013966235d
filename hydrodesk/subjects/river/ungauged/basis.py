"""What any method gives: flows for the site, and how sure they are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.spread import SIGMAS, Spread
from hydrodesk.models.transfer import transfer_factor
from hydrodesk.notices import InputError
from hydrodesk.subjects.river.records.flows import (
    MAX_FLOW_M3S,
    DailyFlows,
    DurationFlows,
    Flows,
    MonthlyFlow,
    MonthlyFlows,
    are_monthly_means,
)
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.climate import calendar

# From so many readings on, they correct a method on their own.
ENOUGH_READINGS = 3
# What a reading is worth beside one on a day that the record covers: set against its month, or against the whole year.
MONTH_WEIGHT = 0.25
_YEAR_WEIGHT = 0.1
DRY = N_("the river was dry")


@dataclass(frozen=True)
class Match:
    """A reading beside its method. One that does not set the flows' size says why, in English.

    It still counts for the low flows. `expected_m3s` is what the method gives for it without any reading, or failing
    that with them all. The `weight` is under 1 where that is only a usual flow, and not its own day's.
    """

    expected_m3s: float | None = None
    unused: str = ""
    weight: float = 1.0


@dataclass(frozen=True, eq=False)
class Basis:
    """The site's flows are `flows` times `factor`. `matches` follow the project's readings.

    `error_pct` is the standard deviation of the flows' logarithm. None leaves a field to the kind of `flows`.
    """

    flows: Flows
    factor: float = 1.0
    error_pct: float | None = None
    matches: tuple[Match, ...] = ()
    spread: Spread | None = None
    years: int | None = None
    has_seasons: bool = True

    @property
    def used(self) -> int:
        return sum(not match.unused for match in self.matches)


def flow_on(flows: Flows, day: date) -> float | None:
    if not isinstance(flows, DailyFlows) or flows.first_day is None or flows.origin.monthly_means:
        return None
    index = (day - flows.first_day).days
    return flows.flows_m3s[index] if 0 <= index < len(flows.flows_m3s) else None


def match_of(flows: Flows, reading: Reading) -> Match:
    """With the record's flow on the reading's day, or else its usual flow in that month, or else in the year."""
    flow, weight = flow_on(flows, reading.day), 1.0
    if flow is None:
        by_month, overall = _usual_flows(flows)
        flow, weight = by_month[reading.day.month - 1], MONTH_WEIGHT
        if math.isnan(flow):
            flow, weight = overall, _YEAR_WEIGHT
    return Match(flow or None, "" if flow and reading.flow_m3s else N_("a river was dry"), weight)


def scaled(match: Match, factor: float) -> Match:
    return replace(match, expected_m3s=match.expected_m3s and factor * match.expected_m3s)


def factor_of(readings: Sequence[Reading], matches: Sequence[Match], prior: float | None) -> float:
    """What the readings make of the factor on a record. The `prior` is that without them."""
    used = [(each, got) for each, got in zip(readings, matches, strict=True) if not got.unused]
    ratios = [each.flow_m3s / (got.expected_m3s or 1) for each, got in used]
    return transfer_factor(ratios, prior, [got.weight for _, got in used])


@lru_cache(maxsize=4)
def _usual_flows(flows: Flows) -> tuple[list[float], float]:
    """The geometric mean of the days with water: in each calendar month, NaN where that is unknown, and in all."""
    months = None
    if isinstance(flows, DurationFlows):
        shares, curve = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points)).T
        values = np.interp(np.arange(0.5, 100), shares, curve)
    elif isinstance(flows, MonthlyFlows):
        values, months = np.array([month.flow_m3s for month in flows.months]), np.arange(12)
    else:
        values = np.array(flows.flows_m3s, dtype=np.float64)
        months = calendar(flows.first_day, len(values))[0] if flows.first_day else None
    if are_monthly_means(flows):
        spread = Spread(SIGMAS["typical"], "month" if isinstance(flows, MonthlyFlows) else "dated month")
        values = values * np.exp(np.log(spread.factors(30)).mean())
    if not (is_wet := values > 0).any():
        return [0.0] * 12, 0.0
    logs, by_month = np.log(values[is_wet]), np.full(12, np.nan)
    if months is not None:
        by_month[months[values == 0]] = 0
        by_month = np.fmax(by_month, np.exp(monthly_means(logs, months[is_wet])))
    return by_month.tolist(), float(np.exp(logs.mean()))


def daily_flows(first_day: date, flows_m3s: Floats, key: str) -> DailyFlows:
    """`key` is the input to look at if they are beyond any river."""
    values = tuple(None if math.isnan(flow) else flow for flow in _possible(flows_m3s, key))
    return DailyFlows(first_day=first_day, flows_m3s=values)


def monthly_flows(flows_m3s: Floats, key: str) -> MonthlyFlows:
    return MonthlyFlows(months=tuple(MonthlyFlow(flow_m3s=flow) for flow in _possible(flows_m3s, key)))


def _possible(flows_m3s: Floats, key: str) -> list[float]:
    if np.nanmax(flows_m3s) > MAX_FLOW_M3S:
        cause = tr("The flows come out larger than any river's.")
        raise InputError(cause, key, cure=tr("Check the units of what you entered."))
    return list(flows_m3s.tolist())


def is_one_season(days: list[date]) -> bool:
    """Whether the days fall within three months in a row, of whatever years."""
    return any(all((day.month - first) % 12 < 3 for day in days) for first in range(1, 13))
