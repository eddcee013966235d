"""Each turbine's energy and economics at the site, and their ranking."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.models.power import HOURS_PER_YEAR
from hydrodesk.models.wind_power import PowerCurve, ThreeSpeeds, Weibulls
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.seasons import monthly_shares
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.wind.connection import Connection, connection_of
from hydrodesk.subjects.wind.inputs.turbines import WindTurbine, catalogue
from hydrodesk.subjects.wind.inputs.wind import Ranking
from hydrodesk.subjects.wind.prices import Price, Prices
from hydrodesk.subjects.wind.site import WindSite

_USUAL_CUT_OUT_M_S = 25
_TOWERS_M = (6, 9, 12, 15, 18, 24, 30, 37, 43, 49, 60, 70, 80, 100, 120)
# Between the lowest blade tip and the ground: the least that can be built, and the least that is proposed.
_LEAST_CLEARANCE_M = 2
_GOOD_CLEARANCE_M = 5
_TIMES_THE_LOAD = 3


@dataclass(frozen=True, eq=False)
class Option:
    """A turbine on a tower. Its energies are after its own losses, and its `investment` is its own installed price.

    LCOE and NPV also count its `connection`. If that is refused, or the finance inputs are faulty, it has neither.
    """

    turbine: WindTurbine
    hub_m: float
    annual_kwh: float
    monthly_kwh: Floats | None
    price: Price
    lcoe: float | None
    npv: float | None
    fit_pct: float | None
    connection: Connection

    @property
    def capacity_factor_pct(self) -> float:
        return 100 * self.annual_kwh / (self.turbine.rated_kw * HOURS_PER_YEAR)

    @property
    def investment(self) -> float:
        return self.price.investment(self.hub_m)

    @property
    def whole_investment(self) -> float:
        return self.investment + self.connection.cost

    @property
    def sold_kwh(self) -> float:
        return self.annual_kwh * (1 - self.connection.loss_share)

    @property
    def can_stand(self) -> bool:
        return self.hub_m >= (self.turbine.diameter_m or 0) / 2 + _LEAST_CLEARANCE_M


def all_turbines(project: Project) -> list[WindTurbine]:
    return [*(each.turbine() for each in project.wind.own), *catalogue()]


def is_compared(project: Project, turbine: WindTurbine) -> bool:
    wind = project.wind
    is_wanted = wind.compared in ("all", turbine.status) and turbine.rated_kw <= (wind.max_rated_kw or math.inf)
    # Whatever its status, a turbine with a quotation can be bought.
    is_quoted = wind.compared == "production" and any(turbine.is_named(each.turbine) for each in wind.prices)
    return is_wanted or is_quoted or turbine.status == "own" or turbine.is_named(wind.turbine)


def wind_appraiser(project: Project, option: Option | None = None) -> Appraiser:
    """With this or else the chosen turbine's seasons and capacity, where the terms depend on them."""
    chosen = [option or comparison_of(project).chosen] if project.finance.seasons or project.finance.charges else []
    return _appraiser_of(project, chosen)


def _appraiser_of(project: Project, options: Sequence[Option]) -> Appraiser:
    appraiser = Appraiser(project, years=project.wind.years, om_pct=project.wind.om_pct)
    if not options:
        return appraiser
    months = [each.monthly_kwh for each in options]
    shares = None if months[0] is None else monthly_shares(appraiser.seasons, np.array(months))
    return appraiser.for_plant([each.turbine.rated_kw for each in options], shares)


@default_for("wind.ranking")
def ranking_of(project: Project) -> Ranking:
    return "capacity_factor" if known_day_kw(project) is None else "fit"


def too_short(turbine: WindTurbine) -> InputError:
    cause = tr("A rotor of {diameter} m does not clear the ground on this tower.")
    cause = cause.format(diameter=rounded(turbine.diameter_m or 0))
    return InputError(cause, "wind.hub_height_m", cure=tr("Raise the hub."))


class Comparison:
    """Set up once for a project. Whatever is asked of it is worked out when it is first wanted."""

    def __init__(self, project: Project) -> None:
        self._project, self._inputs = project, project.wind
        self.site, self._prices = WindSite(project), Prices(project)
        self._load_kw = known_day_kw(project)
        self.turbines = [each for each in all_turbines(project) if is_compared(project, each)]
        for quoted in project.wind.prices:
            if not any(turbine.is_named(quoted.turbine) for turbine in all_turbines(project)):
                cause = tr("There is a price for “{name}”, but no turbine of that name.").format(name=quoted.turbine)
                raise InputError(cause, "wind.prices", cure=tr("Write the name as in the catalogue."))
        if not self.turbines:
            cause = tr("No turbine is left to compare.")
            raise InputError(cause, "wind.compared", cure=tr("Add your own, or widen the choice."))

    def usual_hub_m(self, turbine: WindTurbine) -> float:
        """The height entered, else the middle one of its maker's towers."""
        if known := self._inputs.hub_height_m or turbine.usual_tower_m:
            return known
        lowest = (turbine.diameter_m or 0) / 2 + _GOOD_CLEARANCE_M
        if turbine.status == "own":
            return max(self._inputs.measured_height_m, lowest if turbine.diameter_m else 0)
        return next(height for height in _TOWERS_M if height >= lowest + _GOOD_CLEARANCE_M)

    def curve(self, turbine: WindTurbine, hub_m: float, *, hold: bool = False) -> PowerCurve:
        if isinstance(turbine.model, ThreeSpeeds):
            return turbine.model.curve(self.site.shape(hub_m))
        is_held = hold or self._inputs.hold_to_cut_out
        return turbine.model.held_to(turbine.cut_out_m_s or _USUAL_CUT_OUT_M_S) if is_held else turbine.model

    def _net_kw(self, turbine: WindTurbine, hub_m: float, speed_factor: float = 1, *, hold: bool = False) -> Floats:
        wind = self.site.wind(hub_m).scaled(speed_factor)
        if isinstance(turbine.model, ThreeSpeeds) and isinstance(wind, Weibulls):
            gross = turbine.model.mean_power(wind)
        else:
            gross = self.curve(turbine, hub_m, hold=hold).mean_power(wind)
        return gross * (1 - self._inputs.losses_pct / 100)

    def annual_kwh(self, turbine: WindTurbine, hub_m: float, speed_factor: float = 1, *, hold: bool = False) -> float:
        """A turbine that draws more in standby than it gives yields nothing."""
        mean_kw = float(self._net_kw(turbine, hub_m, speed_factor, hold=hold) @ self.site.resource.weights)
        return max(mean_kw, 0) * HOURS_PER_YEAR

    def p90_kwh(self, option: Option) -> float:
        """The least with the speeds at their P90 or their P10. Past a curve's end, less gives more."""
        factor = 1 - Z_P90 * self._inputs.uncertainty_pct / 100
        return min(self.annual_kwh(option.turbine, option.hub_m, each) for each in (factor, 1, 2 - factor))

    def mean_square_kw2(self, turbine: WindTurbine, hub_m: float) -> float:
        """Of its power after losses, which a line's loss follows."""
        curve = self.curve(turbine, hub_m)
        squares = replace(curve, powers=(curve.powers * (1 - self._inputs.losses_pct / 100)) ** 2)
        return float(squares.mean_power(self.site.wind(hub_m)) @ self.site.resource.weights)

    def _connection(self, turbine: WindTurbine, hub_m: float, annual_kwh: float) -> Connection:
        squares = partial(self.mean_square_kw2, turbine, hub_m)
        return connection_of(self._project, turbine.peak_kw, annual_kwh / HOURS_PER_YEAR, squares)

    def _unappraised(self, turbine: WindTurbine, hub_m: float) -> Option:
        resource, power = self.site.resource, self._net_kw(turbine, hub_m)
        kwh, by_month = max(float(power @ resource.weights), 0) * HOURS_PER_YEAR, resource.by_month(power)
        monthly = None if by_month is None else by_month * 24 * DAYS_IN_MONTH
        try:
            connection = self._connection(turbine, hub_m, kwh)
        except InputError:
            connection = Connection(is_refused=True)
        price = self._prices.of(turbine)
        return Option(turbine, hub_m, kwh, monthly, price, None, None, self._fit_pct(power), connection)

    def options(self, wanted: Sequence[tuple[WindTurbine, float]]) -> list[Option]:
        # By height, since the wind is worked out once for each.
        found = {each: self._unappraised(*each) for each in sorted(wanted, key=lambda each: each[1])}
        options = [found[each] for each in wanted]
        try:
            appraiser = _appraiser_of(self._project, options)
        except InputError:
            return options
        investments, sold_mwh = np.array([(each.whole_investment, each.sold_kwh / 1000) for each in options]).T
        cash = appraiser.cash_flows(investments, sold_mwh)
        return [
            each if each.connection.is_refused else replace(each, lcoe=lcoe if lcoe < 1e15 else None, npv=npv)
            for each, lcoe, npv in zip(options, cash.lcoe.tolist(), cash.npv.tolist(), strict=True)
        ]

    def on_each_tower(self, turbine: WindTurbine) -> list[Option]:
        return self.options([(turbine, hub) for hub in self.towers_m(turbine)])

    def _fit_pct(self, mean_kw: Floats) -> float | None:
        """Σ min(P, L) / Σ max(P, L) over the months, in percent: too much energy counts against it like too little."""
        if self._load_kw is None:
            return None
        power, load, weights = np.maximum(mean_kw, 0), self._load_kw.mean(), self.site.resource.weights
        return float(100 * (np.minimum(power, load) @ weights) / max(np.maximum(power, load) @ weights, 1e-12))

    @cached_property
    def ranking(self) -> list[Option]:
        """The best first, and last those whose rotor would touch the ground, or that the line cannot carry."""
        measure = ranking_of(self._project)
        if measure == "fit" and self._load_kw is None:
            cause = tr("There is no load to fit.")
            cure = tr("Enter it on the Mini-grid tab, or rank by something else.")
            raise InputError(cause, "wind.ranking", cure=cure)

        def rank_key(option: Option) -> tuple[bool, float]:
            scores = {
                "capacity_factor": -option.capacity_factor_pct,
                "energy": -option.sold_kwh,
                "lcoe": option.lcoe or math.inf,
                "fit": -(option.fit_pct or 0),
            }
            return not option.can_stand or option.connection.is_refused, scores[measure]

        return sorted(self.options([(each, self.usual_hub_m(each)) for each in self.turbines]), key=rank_key)

    @property
    def chosen(self) -> Option:
        wanted = self._inputs.turbine
        found = [each for each in self.ranking if not wanted or each.turbine.is_named(wanted)]
        if not found:
            cause = tr("“{name}” is not among the turbines compared.")
            raise InputError(cause.format(name=self._inputs.turbine), "wind.turbine", cure=tr("Choose another."))
        # A hub at the measured height may only mean that the speeds are the hub's.
        if not found[0].can_stand and found[0].hub_m != self._inputs.measured_height_m:
            raise too_short(found[0].turbine)
        if found[0].connection.is_refused:
            # It raises the reason.
            self._connection(found[0].turbine, found[0].hub_m, found[0].annual_kwh)
        return found[0]

    def towers_m(self, turbine: WindTurbine) -> list[float]:
        """Its usual height, and the others that clear its rotor and are allowed."""
        lowest = (turbine.diameter_m or 0) / 2 + _GOOD_CLEARANCE_M
        others = (height for height in (*_TOWERS_M, *turbine.towers_m) if lowest <= height <= self._inputs.max_tower_m)
        return sorted({self.usual_hub_m(turbine), *others})

    def _towers_on_offer_m(self, turbine: WindTurbine) -> list[float]:
        # A tower that costs nothing would be as tall as allowed, so a price that includes it holds for the usual one.
        if not self._prices.of(turbine).tower_per_m:
            return [self.usual_hub_m(turbine)]
        if self._inputs.compared == "production" and turbine.status != "own":
            return sorted({self.usual_hub_m(turbine), *turbine.towers_m})
        return self.towers_m(turbine)

    @cached_property
    def cheapest(self) -> list[Option]:
        """Each turbine on the tower that gives it the lowest LCOE, the lowest first."""
        wanted = [
            (each, hub)
            for each in self.turbines
            for hub in self._towers_on_offer_m(each)
            if hub <= self._inputs.max_tower_m
        ]
        options = [each for each in self.options(wanted) if each.can_stand and each.lcoe is not None] if wanted else []
        if self._load_kw is not None and ranking_of(self._project) == "fit":
            # The largest is always the cheapest by the kWh, but this load could not use it.
            most = _TIMES_THE_LOAD * self._load_kw.mean() * HOURS_PER_YEAR
            options = [each for each in options if each.annual_kwh <= most or each.turbine == self.chosen.turbine]
        best: dict[WindTurbine, Option] = {}
        for option in sorted(options, key=lambda each: each.lcoe or 0):
            best.setdefault(option.turbine, option)
        return list(best.values())


@remembered
def comparison_of(project: Project) -> Comparison:
    return Comparison(project)


def with_turbine(project: Project, turbine: WindTurbine, hub_m: float | None = None) -> Project:
    project = project.with_value("wind.turbine", turbine.id)
    return project.with_value("wind.hub_height_m", float(hub_m)) if hub_m else project
