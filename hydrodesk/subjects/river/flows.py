"""The river at the site: any kind of flow data, brought to one form."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models import spread
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, Flows, MonthlyFlows, are_monthly_means
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.units import flow_text

_RESIDUAL_SHARE = 0.10
# 95 % of a year. Every month then has data.
FULL_YEAR_DAYS = 347
# Full years needed to say something of dry years.
MIN_YEARS = 10
EXCEEDANCES_PCT = np.linspace(0, 100, 401)


@dataclass(frozen=True, eq=False)
class River:
    """Flows after transfer to the site, without the gaps. Monthly means are spread by `sigma` from `given_m3s`.

    `weights` are the shares of a year that the flows stand for in an energy sum. `plain_weights` give the mean and the
    quantiles, and differ only in being equal where a record has whole years without a gap.
    Only a dated record has `days`; a duration curve, undated readings and a water balance have no `months` either.
    """

    flows_m3s: Floats
    weights: Floats
    plain_weights: Floats
    duration: hydrology.DurationCurve
    months: Ints | None
    days: Ints | None
    entered_residual_m3s: float | None
    sigma: float
    given_m3s: Floats

    @cached_property
    def mean_m3s(self) -> float:
        return float((self.flows_m3s * self.plain_weights).sum())

    @property
    def residual_m3s(self) -> float:
        entered = self.entered_residual_m3s
        return _RESIDUAL_SHARE * self.mean_m3s if entered is None else entered

    @cached_property
    def available_m3s(self) -> Floats:
        return np.maximum(self.flows_m3s - self.residual_m3s, 0.0)

    @cached_property
    def mean_available_m3s(self) -> float:
        return float((self.available_m3s * self.plain_weights).sum())

    @property
    def missing_days(self) -> int | None:
        return None if self.days is None else int(self.days[-1] - self.days[0] + 1 - len(self.days))

    @cached_property
    def step_days(self) -> float:
        """The usual time between a dated record's readings."""
        return float(np.median(np.diff(self.days))) if self.days is not None and len(self.days) > 1 else 1.0

    def available_at(self, exceedance_pct: float) -> float:
        return max(float(self.duration.at(exceedance_pct)) - self.residual_m3s, 0.0)

    @cached_property
    def full_record(self) -> tuple[Floats, Floats]:
        """Every available flow once, with its weight."""
        return hydrology.distinct(self.available_m3s, self.weights)

    @cached_property
    def search_record(self) -> tuple[Floats, Floats]:
        """A few hundred weighted flows that stand in for the full record."""
        return hydrology.condensed(self.available_m3s, self.weights)

    @cached_property
    def full_years(self) -> dict[int, slice]:
        """Where each calendar year with enough readings lies in the arrays."""
        if self.days is None:
            return {}
        years = self.days.astype("datetime64[D]").astype("datetime64[Y]").astype(np.int64) + 1970
        found = zip(*np.unique(years, return_index=True, return_counts=True), strict=True)
        return {int(year): slice(start, start + count) for year, start, count in found if count >= FULL_YEAR_DAYS}


@remembered
def river_of(project: Project) -> River:
    basis, site = basis_of(project), project.site
    sigma = basis.sigma or _sigma(basis.flows, basis.factor, site.regime, site.low_flow_m3s)
    river = river_from(basis.flows, basis.factor, site.residual_flow_m3s, sigma)
    return river if basis.has_seasons else _without_seasons(river)


@lru_cache(maxsize=8)
def _without_seasons(river: River) -> River:
    return replace(river, months=None)


@lru_cache(maxsize=4)
def _sigma(flows: Flows, factor: float, regime: spread.Regime, low_flow_m3s: float | None) -> float:
    """The lognormal σ that spreads a monthly mean into days, by HydroDesk's own rule. 0 for other flows."""
    if not are_monthly_means(flows):
        return 0.0
    if low_flow_m3s is None:
        return spread.SIGMAS[regime]
    found = spread.sigma_for(low_flow_m3s, lambda sigma: float(_river(flows, factor, None, sigma).duration.at(95)))
    return found + spread.LOW_FLOW_MARGIN


# Room for the project's river, and for those that the Summary tries beside it.
@lru_cache(maxsize=8)
def river_from(flows: Flows, factor: float = 1.0, residual_m3s: float | None = None, sigma: float = 0.0) -> River:
    return _river(flows, factor, residual_m3s, sigma)


def _river(flows: Flows, factor: float, residual_m3s: float | None, sigma: float) -> River:
    months = days = None
    match flows:
        case DailyFlows(first_day=None):
            values = given = factor * np.array([flow for flow in flows.flows_m3s if flow is not None])
            weights = plain = np.full(len(values), 1 / len(values))
            duration = hydrology.duration_curve(values)
        case DailyFlows():
            record = np.array(flows.flows_m3s, dtype=np.float64)
            valid = np.flatnonzero(~np.isnan(record))
            values = given = factor * record[valid]
            dates = np.datetime64(flows.first_day) + valid
            days, periods = dates.astype(np.int64), dates.astype("datetime64[M]").astype(np.int64)
            if sigma:
                values = spread.spread(given, periods, spread.SERIES_SHARE * sigma)
            weights, is_whole = hydrology.seasonal_weights(months := periods % 12), _are_whole_years(days)
            plain = np.full(len(values), 1 / len(values)) if is_whole else weights
            duration = hydrology.duration_curve(values, None if is_whole else weights)
        case MonthlyFlows():
            months = np.arange(12).repeat(spread.FLOWS_A_MONTH if sigma else 1)
            given = factor * np.array([month.flow_m3s for month in flows.months])[months]
            values = spread.spread(given, months, sigma)
            weights = plain = hydrology.seasonal_weights(months)
            duration = hydrology.duration_curve(values, weights if sigma else None)
        case DurationFlows():
            points = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points))
            values = given = factor * points[:, 1]
            weights = plain = hydrology.trapezoid_weights(points[:, 0])
            duration = hydrology.DurationCurve(points[:, 0], values)
    return River(values, weights, plain, duration, months, days, residual_m3s, sigma, given)


def _are_whole_years(days: Ints) -> bool:
    first, after = (str(np.datetime64(int(day), "D")) for day in (days[0], days[-1] + 1))
    return len(days) == days[-1] - days[0] + 1 and first[4:] == after[4:]


def flowing_river(project: Project) -> River:
    """The river, provided that it leaves some water for a plant."""
    river = river_of(project)
    if river.mean_m3s == 0:
        raise InputError(tr("The river is dry: every flow is zero."), "flows", cure=tr("Check the flows."))
    if river.mean_available_m3s == 0:
        cause = tr("The residual flow takes all the water: the river never exceeds {flow}.")
        cure = tr("Lower it.")
        raise InputError(cause.format(flow=flow_text(river.flows_m3s.max())), "site.residual_flow_m3s", cure=cure)
    return river
