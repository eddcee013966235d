"""The project's finance inputs as the cash-flow model takes them."""

from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.finance import CashFlows, Charge, Terms, break_even_tariff, cash_flows
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.defaults import named_tariff, tariff_of
from hydrodesk.subjects.money.inputs.contract import YearlyCharge
from hydrodesk.subjects.money.inputs.finance import Finance, grace_conflict
from hydrodesk.subjects.money.seasons import typed_shares


class Appraiser:
    """The project's terms and tariffs, set up once and then applied to many cases.

    Seasons and charges per kW depend on the plant, so with either it works only after `for_plant`.
    """

    def __init__(self, project: Project, **own_terms: float) -> None:
        """`own_terms` take the place of finance inputs, for a plant that lives and wears differently."""
        finance = project.finance.model_copy(update=own_terms)
        if finance.debt_pct and finance.debt_years > finance.years:
            cause = tr("The loan runs past the project's life of {years} years.").format(years=finance.years)
            raise InputError(cause, "finance.debt_years", cure=tr("Shorten the loan, or lengthen the life."))
        if finance.debt_pct and (conflict := grace_conflict(finance)):
            raise conflict
        self.tariff: float = tariff_of(project)
        self._named_tariff = named_tariff(project)
        self.terms, self.seasons = _terms(finance), finance.seasons if project.applies("finance.seasons") else ()
        self.capacity_kw, self.shares = np.zeros(1), np.zeros((1, len(self.seasons)))
        self.shares_are_typed = False
        self._lean_fuel: float | None = None
        self._lacks_plant = bool(self.seasons) or any(charge.per_kw for charge in finance.charges)

    def for_plant(self, capacity_kw: ArrayLike, shares: Floats | None) -> Self:
        """For one plant, or one for each case. `shares` has a column for each season's share of the energy sold.

        None is for data without months, where the user gives the shares.
        """
        other = copy(self)
        other.capacity_kw = np.atleast_1d(capacity_kw).astype(np.float64)
        other.shares = np.atleast_2d(typed_shares(self.seasons) if shares is None else shares)
        other.shares_are_typed, other._lacks_plant = shares is None and bool(self.seasons), False
        return other

    def with_terms(self, **terms: Any) -> Self:
        other = copy(self)
        other.terms = replace(self.terms, **terms)
        return other

    def at_flat_tariff(self, tariff: float) -> Self:
        """For energy that has one worth, whatever the season."""
        other = copy(self)
        other.tariff, other.seasons, other.shares = tariff, (), np.zeros((1, 0))
        return other

    def with_lean_fuel(self, fuel: float) -> Self:
        other = copy(self)
        other._lean_fuel = fuel
        return other

    @property
    def lean(self) -> Self:
        """For a P90 year, in which a generator makes up for a dry river."""
        return self if self._lean_fuel is None else self.with_terms(fuel=self._lean_fuel)

    @property
    def mean_tariff(self) -> Floats:
        """What a kWh earns over the first year."""
        if self._lacks_plant:
            raise ValueError("These terms depend on the plant: use hydro_appraiser or for_plant.")
        in_seasons = (self.shares * [season.tariff for season in self.seasons]).sum(axis=1)
        return np.asarray(in_seasons + self.tariff * np.maximum(1 - self.shares.sum(axis=1), 0))

    def cash_flows(
        self,
        investment: ArrayLike,
        delivered_mwh: ArrayLike,
        tariff_factor: ArrayLike = 1.0,
        more_fuel: ArrayLike = 0.0,
    ) -> CashFlows:
        kwh, tariff = np.multiply(delivered_mwh, 1000.0), np.multiply(tariff_factor, self.mean_tariff)
        return cash_flows(self.terms, investment, kwh, tariff, self.capacity_kw, more_fuel)

    def break_even_tariff(self, investment: ArrayLike, delivered_mwh: ArrayLike, more_fuel: ArrayLike = 0.0) -> Floats:
        """The `tariff` at which each case's NPV is zero, all seasons scaled alike; infinite where none pays."""
        now = self.mean_tariff
        needed = break_even_tariff(
            self.terms, investment, np.multiply(delivered_mwh, 1000.0), self.capacity_kw, more_fuel
        )
        if not self.seasons:
            return needed
        found = np.isfinite(needed) & (now > 0)
        return np.where(found, np.where(found, needed, 0) * self._named_tariff / np.where(now > 0, now, 1), np.inf)


# The same terms work out their loan and their indices once.
@lru_cache(maxsize=32)
def _terms(finance: Finance) -> Terms:
    # Without debt these two are not shown, and only say how much could be borrowed.
    debt_years = min(finance.debt_years, finance.years)
    grace_years = min(finance.grace_years, debt_years - 1)
    return Terms(
        years=finance.years,
        discount=finance.discount_pct / 100,
        running_cost=finance.om_pct / 100,
        tariff_rise=finance.tariff_rise_pct / 100,
        cost_rise=finance.om_rise_pct / 100,
        cost_rise_is_linear=finance.om_rise_linear,
        rise_from_year_1=finance.rise_from_year_1,
        grant=finance.grant_pct / 100,
        debt=finance.debt_pct / 100,
        interest=finance.interest_pct / 100,
        debt_years=debt_years,
        tax=finance.tax_pct / 100,
        depreciation_years=finance.depreciation_years,
        overhaul=finance.overhaul_pct / 100,
        overhaul_years=finance.overhaul_years,
        construction_years=finance.construction_years,
        grace_years=grace_years,
        equal_principal=finance.repayment == "equal_principal",
        tariff_rises=finance.tariff_rise_years,
        tariff_rise_is_linear=finance.tariff_rise_linear,
        tax_holiday_years=finance.tax_holiday_years,
        charges=tuple(_charge(row, finance.years) for row in finance.charges),
        residual=finance.residual_pct / 100,
    )


def _charge(row: YearlyCharge, life_years: int) -> Charge:
    last_year, income_share = row.last_year or life_years, (row.income_pct or 0) / 100
    return Charge(row.years[0], last_year, income_share, row.per_kw or 0.0, row.amount or 0.0, row.name)
