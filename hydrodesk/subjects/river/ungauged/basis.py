"""What any method gives: flows for the site, and how sure they are."""

import math
from dataclasses import dataclass
from datetime import date

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.subjects.river.records.flows import MAX_FLOW_M3S, DailyFlows, Flows, MonthlyFlow, MonthlyFlows

# From so many readings on, they correct a method on their own.
ENOUGH_READINGS = 3
NOT_GAUGED = N_("the gauge's record lacks that day")
NO_RAIN = N_("the rain's record lacks that day")


@dataclass(frozen=True)
class Match:
    """A reading beside its method. One that does not count says why, in English.

    `expected_m3s` is what the method gives for it without any reading, or failing that with them all.
    """

    expected_m3s: float | None = None
    unused: str = ""


@dataclass(frozen=True, eq=False)
class Basis:
    """The site's flows are `flows` times `factor`. `matches` follow the project's readings.

    `error_pct` is the standard deviation of the mean energy. None leaves a field to the kind of `flows`.
    """

    flows: Flows
    factor: float = 1.0
    error_pct: float | None = None
    matches: tuple[Match, ...] = ()
    sigma: float | None = None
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
