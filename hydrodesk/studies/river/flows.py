"""The river at the site: any kind of flow data, brought to one form."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.project.records.flows import DailyFlows, DurationFlows, Flows, MonthlyFlows

RESIDUAL_SHARE = 0.10
# 95 % of a year. Every month then has data.
FULL_YEAR_DAYS = 347
# Full years needed to say something of dry years.
MIN_YEARS = 10


@dataclass(frozen=True, eq=False)
class River:
    """Flows after transfer to the site, without the gaps.

    `weights` are the shares of a year that the flows stand for in an energy sum. `plain_weights`
    give the plain mean. Only a dated record has `days`; a duration curve and undated readings have no `months` either.
    """

    flows_m3s: Floats
    weights: Floats
    plain_weights: Floats
    duration: hydrology.DurationCurve
    months: Ints | None
    days: Ints | None
    entered_residual_m3s: float | None

    @cached_property
    def mean_m3s(self) -> float:
        return float((self.flows_m3s * self.plain_weights).sum())

    @property
    def residual_m3s(self) -> float:
        entered = self.entered_residual_m3s
        return RESIDUAL_SHARE * self.mean_m3s if entered is None else entered

    @cached_property
    def available_m3s(self) -> Floats:
        return np.maximum(self.flows_m3s - self.residual_m3s, 0.0)

    @cached_property
    def mean_available_m3s(self) -> float:
        return float((self.available_m3s * self.plain_weights).sum())

    @property
    def missing_days(self) -> int | None:
        return None if self.days is None else int(self.days[-1] - self.days[0] + 1 - len(self.days))

    def available_at(self, exceedance_pct: float) -> float:
        return max(float(self.duration.at(exceedance_pct)) - self.residual_m3s, 0.0)

    @cached_property
    def full_record(self) -> tuple[Floats, Floats]:
        """Every available flow once, with its weight."""
        return hydrology.distinct(self.available_m3s, self.weights)

    @cached_property
    def full_years(self) -> dict[int, slice]:
        """Where each calendar year with enough readings lies in the arrays."""
        if self.days is None:
            return {}
        years = self.days.astype("datetime64[D]").astype("datetime64[Y]").astype(np.int64) + 1970
        found = zip(*np.unique(years, return_index=True, return_counts=True), strict=True)
        return {int(year): slice(start, start + count) for year, start, count in found if count >= FULL_YEAR_DAYS}


def river_of(project: Project) -> River:
    if project.flows is None:
        message = tr("There are no flows yet. Import a record, or type a flow-duration curve or monthly means.")
        raise InputError(message, "flows")
    return river_from(project.flows, project.site.transfer_factor, project.site.residual_flow_m3s)


@lru_cache(maxsize=4)
def river_from(flows: Flows, factor: float = 1.0, residual_m3s: float | None = None) -> River:
    months = days = None
    match flows:
        case DailyFlows(first_day=None):
            values = factor * np.array([flow for flow in flows.flows_m3s if flow is not None])
            weights = plain = np.full(len(values), 1 / len(values))
            duration = hydrology.duration_curve(values)
        case DailyFlows():
            record = np.array(flows.flows_m3s, dtype=np.float64)
            valid = np.flatnonzero(~np.isnan(record))
            values = factor * record[valid]
            dates = np.datetime64(flows.first_day) + valid
            days, months = dates.astype(np.int64), dates.astype("datetime64[M]").astype(np.int64) % 12
            weights, plain = hydrology.seasonal_weights(months), np.full(len(values), 1 / len(values))
            duration = hydrology.duration_curve(values)
        case MonthlyFlows():
            values = factor * np.array([month.flow_m3s for month in flows.months])
            months = np.arange(12)
            weights = plain = hydrology.seasonal_weights(months)
            duration = hydrology.duration_curve(values)
        case DurationFlows():
            points = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points))
            values = factor * points[:, 1]
            weights = plain = hydrology.trapezoid_weights(points[:, 0])
            duration = hydrology.DurationCurve(points[:, 0], values)
    return River(values, weights, plain, duration, months, days, residual_m3s)


def flowing_river(project: Project) -> River:
    """The river, provided that it leaves some water for a plant."""
    river = river_of(project)
    if river.mean_m3s == 0:
        raise InputError(tr("The river is dry: every flow is zero. Check the flows."), "flows")
    if river.mean_available_m3s == 0:
        message = tr("The residual flow takes all the water: the river never exceeds {flow} m³/s. Lower it.")
        raise InputError(message.format(flow=rounded(river.flows_m3s.max())), "site.residual_flow_m3s")
    return river


EXCEEDANCES_PCT = np.linspace(0, 100, 401)
