"""The river at the site: any kind of flow data, brought to one form."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from operator import attrgetter

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.hours import MONTH_OF_DAY
from hydrodesk.models.spread import FITTED_SERIES_SIGMA, Period, Spread, sigma_for, usual_sigma
from hydrodesk.models.water_balance import MM_A_YEAR
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, Flows, MonthlyFlows, are_monthly_means
from hydrodesk.subjects.river.ungauged.basis import Basis, flow_on
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.units import flow_text

_RESIDUAL_SHARE = 0.10
# 95 % of a year. Every month then has data.
FULL_YEAR_DAYS = 347
# Full years needed to say something of dry years.
MIN_YEARS = 10
# On a very steady river, Q95 can lie a little above the driest months' means.
_ABOVE_THE_DRIEST = 1.2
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
    def absent_months(self) -> list[int]:
        """From 0: those for which a dated record has no flow."""
        return [] if self.months is None else np.flatnonzero(np.bincount(self.months, minlength=12) == 0).tolist()

    @cached_property
    def thin_months(self) -> list[int]:
        """Those with under a quarter of the usual number of flows."""
        counts = np.zeros(12) if self.months is None else np.bincount(self.months, minlength=12)
        return np.flatnonzero((counts > 0) & (counts < np.median(counts) / 4)).tolist()

    @cached_property
    def lacks_a_season(self) -> bool:
        return self.months is not None and not hydrology.can_fill(self.months)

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
    basis = basis_of(project)
    river = river_from(basis.flows, basis.factor, project.site.residual_flow_m3s, _spread_of(project, basis))
    if (typed := _typed_low_flow(project)) and river.duration.at(95) < typed * 0.9999:
        river = _raised(river, typed)
    river = _down_to_the_readings(project, basis, river)
    return river if basis.has_seasons else _without_seasons(river)


@lru_cache(maxsize=8)
def _without_seasons(river: River) -> River:
    return replace(river, months=None)


def _typed_low_flow(project: Project) -> float | None:
    return project.site.low_flow_m3s if project.applies("site.low_flow_m3s") else None


@lru_cache(maxsize=4)
def _raised(river: River, least_m3s: float) -> River:
    duration = replace(river.duration, values=np.maximum(river.duration.values, least_m3s))
    return replace(river, flows_m3s=np.maximum(river.flows_m3s, least_m3s), duration=duration)


def runoff_mm(project: Project, mean_m3s: float) -> float | None:
    """A year's, where the catchment's area is known."""
    return mean_m3s * MM_A_YEAR / area if (area := project.site.catchment_km2) else None


def _spread_of(project: Project, basis: Basis) -> Spread | None:
    """None unless the flows are means."""
    if basis.spread or not are_monthly_means(basis.flows):
        return basis.spread
    site, means = project.site, river_from(basis.flows, basis.factor)
    period: Period = "month" if means.days is None else "dated month"
    if site.low_flow_m3s is None:
        return Spread(usual_sigma(site.regime, runoff_mm(project, means.mean_m3s)), period)
    if site.low_flow_m3s > (driest := float(means.duration.at(95))) * _ABOVE_THE_DRIEST:
        cause = tr("The lowest usual flow is above the driest month's mean, {flow}.")
        raise InputError(cause.format(flow=flow_text(driest)), "site.low_flow_m3s", cure=tr("Check it, and its unit."))
    return _spread_down_to(site.low_flow_m3s, means, period)


@lru_cache(maxsize=4)
def _spread_down_to(low_flow_m3s: float, means: River, period: Period) -> Spread:
    if means.days is None:
        given, periods, weights = means.given_m3s[MONTH_OF_DAY], MONTH_OF_DAY, None
    else:
        given, periods, weights = means.given_m3s, _months_since_1970(means.days), means.plain_weights

    def spread_of(sigma: float) -> Spread:
        # A series shows most of its low flows itself, so what is left of them says little about its floods.
        return Spread(sigma if period == "month" else FITTED_SERIES_SIGMA, period, sigma)

    def low_flow_at(sigma: float) -> float:
        return float(hydrology.duration_curve(spread_of(sigma).days(given, periods), weights).at(95))

    return spread_of(sigma_for(low_flow_m3s, low_flow_at))


def _down_to_the_readings(project: Project, basis: Basis, river: River) -> River:
    """A measured low flow is never contradicted: an estimated Q95 comes down to it.

    Where Q95 was itself measured or typed, only the days below it come down, until the lowest meets the reading.
    """
    if not (readings := project.readings):
        return river
    lowest, curve = min(readings, key=attrgetter("flow_m3s")), river.duration
    that_day = flow_on(basis.flows, lowest.day)
    is_measured = project.flow_source in ("record", "rating") and basis.factor == 1 and not river.sigma
    if is_measured and that_day is not None:
        return river
    if is_measured or _typed_low_flow(project) is not None:
        kept_pct, lowest_pct = 96.0, 100.0
    else:
        # The lowest of many readings is rightly below Q95.
        kept_pct, lowest_pct = 50.0, max(95, 100 * len(readings) / (len(readings) + 1))
    if that_day is not None:
        # So is one that was taken in a drought.
        lowest_pct = max(lowest_pct, float(np.interp(-basis.factor * that_day, -curve.values, curve.exceedance_pct)))
    return river if curve.at(lowest_pct) <= lowest.flow_m3s else _lowered(river, kept_pct, lowest_pct, lowest.flow_m3s)


@lru_cache(maxsize=8)
def _lowered(river: River, kept_pct: float, lowest_pct: float, flow_m3s: float) -> River:
    """The duration curve is bent down from one exceedance on, so that it has this flow at the other."""
    shares, values = river.duration.exceedance_pct, river.duration.values
    last = int(shares.searchsorted(lowest_pct, "right")) - 1
    ramp = [min(kept_pct, shares[last] - 1e-6), shares[last]]
    values, flows = values * np.interp(shares, ramp, [1, flow_m3s / values[last]]), np.empty(len(values))
    flows[np.argsort(-river.flows_m3s, kind="stable")] = values
    if not river.sigma:
        return replace(river, flows_m3s=flows, duration=hydrology.DurationCurve(shares, values), given_m3s=flows)
    # Each mean stays as it was given: what its low days lose comes in its flood, which is its last day.
    periods = MONTH_OF_DAY if river.days is None else _months_since_1970(river.days)
    floods = np.flatnonzero(np.diff(periods, append=periods[-1] + 1))
    flows[floods] += np.diff(np.cumsum(river.flows_m3s - flows)[floods], prepend=0)
    return replace(river, flows_m3s=flows, duration=hydrology.duration_curve(flows, river.plain_weights))


def _months_since_1970(days: Ints) -> Ints:
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


# Room for the project's river, and for those that the Summary tries beside it.
@lru_cache(maxsize=12)
def river_from(
    flows: Flows, factor: float = 1.0, residual_m3s: float | None = None, spread: Spread | None = None
) -> River:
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
            days = (np.datetime64(flows.first_day) + valid).astype(np.int64)
            periods = _months_since_1970(days)
            values = spread.days(given, periods) if spread else given
            months, is_whole = periods % 12, _are_whole_years(days)
            weights = (hydrology.filled_weights if hydrology.can_fill(months) else hydrology.seasonal_weights)(months)
            plain = np.full(len(values), 1 / len(values)) if is_whole else weights
            duration = hydrology.duration_curve(values, None if is_whole else weights)
        case MonthlyFlows():
            months = MONTH_OF_DAY if spread else np.arange(12)
            given = factor * np.array([month.flow_m3s for month in flows.months])[months]
            values = spread.days(given, months) if spread else given
            weights = plain = hydrology.seasonal_weights(months)
            duration = hydrology.duration_curve(values)
        case DurationFlows():
            points = np.array(sorted((point.exceedance_pct, point.flow_m3s) for point in flows.points))
            duration = hydrology.with_low_end(hydrology.DurationCurve(points[:, 0], factor * points[:, 1]))
            values, given = duration.values, factor * points[:, 1]
            weights = plain = hydrology.trapezoid_weights(duration.exceedance_pct)
    return River(values, weights, plain, duration, months, days, residual_m3s, spread.sigma if spread else 0.0, given)


def _are_whole_years(days: Ints) -> bool:
    first, after = (str(np.datetime64(int(day), "D")) for day in (days[0], days[-1] + 1))
    return len(days) == days[-1] - days[0] + 1 and first[4:] == after[4:]


def month_names(months: list[int]) -> str:
    return ", ".join(tr(MONTHS[month]) for month in months)


def lack_of_a_season(river: River, key: str) -> InputError:
    cause = tr("The record has no flows for {months}. A year's energy cannot be told from the other months.")
    cure = tr(
        "Import a full year, or type twelve monthly means. Or enter these flows as readings, beside a neighbour's "
        "record or the rain."
    )
    return InputError(cause.format(months=month_names(river.absent_months)), key, cure=cure)


def record_key(project: Project) -> str:
    """The record whose dates the flows have."""
    return {"rating": "levels", "rain": "rain"}.get(project.flow_source, "flows")


def flowing_river(project: Project) -> River:
    """The river, provided that it is known all year and leaves some water for a plant."""
    river = river_of(project)
    if river.lacks_a_season:
        raise lack_of_a_season(river, record_key(project))
    if river.mean_m3s == 0:
        raise InputError(tr("The river is dry: every flow is zero."), "flows", cure=tr("Check the flows."))
    if river.mean_available_m3s == 0:
        cause = tr("The residual flow takes all the water: the river never exceeds {flow}.")
        cure = tr("Lower it.")
        raise InputError(cause.format(flow=flow_text(river.flows_m3s.max())), "site.residual_flow_m3s", cure=cure)
    return river
