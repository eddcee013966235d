"""A village's load, from who uses what and when. Its random variation is HydroDesk's own rule, unverified."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS, normal_draws

Spans = tuple[tuple[float, float], ...]
_NOISE_SD = 0.1
_SEED = 1


@dataclass(frozen=True)
class Use:
    """`spans` run from one hour of the day to another, and past midnight if the second is the earlier."""

    count: float
    watts: float
    spans: Spans

    @property
    def day_kw(self) -> Floats:
        return self.count * self.watts / 1000 * hours_on(self.spans)


@lru_cache(maxsize=256)
def hours_on(spans: Spans) -> Floats:
    """The share of each of the 24 hours that lies in a span. Overlaps add up."""
    starts, on = np.arange(48.0), np.zeros(48)
    for first, last in spans:
        on += np.clip(np.minimum(last + 24 * (last < first), starts + 1) - np.maximum(first, starts), 0, 1)
    return on[:24] + on[24:]


@cache
def _variation() -> Floats:
    draws = _NOISE_SD * normal_draws(DAYS + HOURS, _SEED)
    return np.maximum(1 + draws[:DAYS].repeat(24) + draws[DAYS:], 0)


def varied_year(day_kw: Floats) -> Floats:
    """The day for a whole year, with some days and hours busier than others. The total stays."""
    year = np.tile(day_kw, DAYS) * _variation()
    return np.asarray(year * (DAYS * day_kw.sum() / year.sum()))
