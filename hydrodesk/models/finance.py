"""A project's cash flows and the measures drawn from them, for any kind of plant.

All flows fall at year ends, as in the single-owner model of NREL's SAM (second-hand). Arrays have a row for each case
and a column for each year from the first outlay, to which present values refer.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.models.loan import Loan, loan_of
from hydrodesk.models.roots import roots

# Dividing by less could overflow.
_NO_ENERGY_KWH = 1e-100


@dataclass(frozen=True)
class Charge:
    """A yearly cost in some years of operation. `amount` rises like the upkeep, and `per_kw` does not."""

    first_year: int
    last_year: int
    income_share: float
    per_kw: float
    amount: float
    name: str


@dataclass(frozen=True)
class Renewal:
    """A worn part is bought again in `year` of operation, for a `share` of the investment put by from `first_year`."""

    part: Part
    first_year: int
    year: int
    share: float


@dataclass(frozen=True)
class Terms:
    """Rates are fractions. Costs, grant and residual are shares of the investment; debt, of what the grant leaves.

    Only `fuel` is an amount: the first year's, with the generator's upkeep. It rises like the upkeep, as do the
    `renewals` and the `salvage`, which is what is left of the parts at the end.
    """

    years: int
    discount: float
    running_cost: float = 0.0
    tariff_rise: float = 0.0
    cost_rise: float = 0.0
    cost_rise_is_linear: bool = False
    # SAM's prices rise from year 2, RETScreen's from year 1.
    rise_from_year_1: bool = False
    grant: float = 0.0
    debt: float = 0.0
    interest: float = 0.0
    debt_years: int = 1
    tax: float = 0.0
    depreciation_years: int = 1
    overhaul: float = 0.0
    overhaul_years: int = 1
    construction_years: int = 1
    grace_years: int = 0
    equal_principal: bool = False
    # How many times the tariff rises. None is every year.
    tariff_rises: int | None = None
    tariff_rise_is_linear: bool = False
    tax_holiday_years: int = 0
    charges: tuple[Charge, ...] = ()
    residual: float = 0.0
    fuel: float = 0.0
    renewals: tuple[Renewal, ...] = ()
    salvage: float = 0.0

    @cached_property
    def year(self) -> Ints:
        """Each column's year of operation. Construction ends with year 0."""
        return np.arange(1 - self.construction_years, self.years + 1)

    @cached_property
    def discounting(self) -> Floats:
        return np.asarray((1 + self.discount) ** -np.arange(len(self.year), dtype=np.float64))

    @cached_property
    def loan(self) -> Loan:
        return loan_of(
            self.year, self.interest, self.debt_years, self.grace_years, equal_principal=self.equal_principal
        )

    @cached_property
    def tariff_index(self) -> Floats:
        return self._index(self.tariff_rise, self.tariff_rise_is_linear, self.tariff_rises)

    @cached_property
    def cost_index(self) -> Floats:
        return self._index(self.cost_rise, self.cost_rise_is_linear, None)

    def _index(self, rate: float, is_linear: bool, most: int | None) -> Floats:
        """A price over the one entered; zero during construction."""
        rises = np.clip(self.year - 1.0 + self.rise_from_year_1, 0, most)
        return np.asarray((self.year > 0) * (np.maximum(1 + rate * rises, 0) if is_linear else (1 + rate) ** rises))

    @cached_property
    def depreciation(self) -> Floats:
        """For an investment of 1. The interest during construction is written off with it."""
        return (1 - self.grant) * (1 + self.debt * self.loan.construction_interest) * self._written_off

    @cached_property
    def _written_off(self) -> Floats:
        return np.asarray(((self.year > 0) & (self.year <= self.depreciation_years)) / self.depreciation_years)

    @cached_property
    def paid_interest(self) -> Floats:
        """The interest within each payment on a loan of 1."""
        return np.asarray(self.loan.interest * (self.year > 0))

    @cached_property
    def loan_deductions(self) -> Floats:
        """What a loan of 1 takes off each year's profit: its interest, and that of the construction as written off."""
        return self.paid_interest + self.loan.construction_interest * self._written_off

    @cached_property
    def tax_rates(self) -> Floats:
        return np.asarray(self.tax * (self.year > self.tax_holiday_years))

    @cached_property
    def renewed(self) -> tuple[Floats, Floats]:
        """For an investment of 1, by year: what renewals cost, and what is put by for them."""
        spent, put_by = np.zeros((2, len(self.year)))
        for each in self.renewals:
            first, due = (year + self.construction_years - 1 for year in (each.first_year, each.year))
            spent[due] += (cost := each.share * self.cost_index[due])
            put_by[first : due + 1] += cost / (due + 1 - first)
        return spent, put_by

    @cached_property
    def charged(self) -> tuple[Floats, Floats, Floats]:
        """All charges, by year: the share of the income, the amount for a kW, and the amount for the plant."""
        sums = np.zeros((3, len(self.year)))
        for each in self.charges:
            within = (self.year >= each.first_year) & (self.year <= each.last_year)
            sums += np.outer((each.income_share, each.per_kw, each.amount), within)
        return sums[0], sums[1], sums[2] * self.cost_index


@dataclass(frozen=True)
class CashFlows:
    """Costs are positive. `running` is the upkeep, the `fuel` and the `charges`.

    `equity` and `debt` come in equal parts during construction, and `residual` in the last year. `profit` is each
    year's before tax, and before earlier losses are set against it.
    """

    terms: Terms
    equity: Floats
    energy_kwh: Floats
    income: Floats
    running: Floats
    overhaul: Floats
    debt_service: Floats
    tax: Floats
    debt: Floats
    residual: Floats
    charges: Floats
    profit: Floats
    investment: Floats
    fuel: Floats

    @property
    def upkeep(self) -> Floats:
        return np.outer(self.investment, self.terms.running_cost * self.terms.cost_index)

    @property
    def renewals(self) -> Floats:
        return np.outer(self.investment, self.terms.renewed[0])

    @cached_property
    def costs(self) -> Floats:
        """The owner's, less the residual value."""
        costs = self.running + self.overhaul + self.debt_service + self.tax
        if self.terms.renewals:
            costs += self.renewals
        costs[:, : self.terms.construction_years] = self.equity[:, None] / self.terms.construction_years
        costs[:, -1] -= self.residual
        return costs

    @property
    def net(self) -> Floats:
        return self.income - self.costs

    @property
    def reserve(self) -> Floats:
        """What is put by for each overhaul and renewal, in equal parts over the years since the one before."""
        reserve, start = np.outer(self.investment, self.terms.renewed[1]), self.terms.construction_years
        for due in np.flatnonzero(self.overhaul.any(axis=0)).tolist():
            reserve[:, start : due + 1] += self.overhaul[:, [due]] / (due + 1 - start)
            start = due + 1
        return reserve

    @property
    def cfads(self) -> Floats:
        """The cash available for debt service."""
        return self.income - self.running - self.tax - self.reserve

    @property
    def construction_interest(self) -> Floats:
        return self.debt * self.terms.loan.construction_interest

    def present_value(self, flows: Floats) -> Floats:
        return np.asarray((flows * self.terms.discounting).sum(axis=1))

    @property
    def npv(self) -> Floats:
        return self.present_value(self.net)

    @property
    def lcoe(self) -> Floats:
        """Present costs over present energy; infinite without energy."""
        energy = self.energy_kwh * self.terms.discounting[self.terms.construction_years :].sum()
        out = np.full(len(energy), np.inf)
        return np.asarray(np.divide(self.present_value(self.costs), energy, out=out, where=energy > _NO_ENERGY_KWH))


def cash_flows(
    terms: Terms,
    investment: ArrayLike,
    energy_kwh: ArrayLike,
    tariff: ArrayLike,
    capacity_kw: ArrayLike = 0.0,
    more_fuel: ArrayLike = 0.0,
) -> CashFlows:
    """`energy_kwh` is what is sold each year, and `tariff` its mean price in first-year money.

    `more_fuel` is what a case spends each year beyond the terms' own fuel.
    """
    cost, energy, price, capacity, more = np.broadcast_arrays(
        np.atleast_1d(investment) * 1.0, energy_kwh, tariff, capacity_kw, more_fuel
    )
    year, funded = terms.year, 1 - terms.grant
    income = np.outer(energy * price, terms.tariff_index)
    running, charges = np.outer(cost, terms.running_cost * terms.cost_index), np.zeros((len(cost), 1))
    fuel = np.zeros((len(cost), 1))
    if terms.fuel or np.any(more_fuel):
        running += (fuel := np.outer(terms.fuel + more, terms.cost_index))
    if terms.charges:
        income_share, per_kw, amount = terms.charged
        charges = income * income_share + np.outer(capacity, per_kw) + amount
        running += charges
    # Nobody overhauls a plant in its last year.
    overhaul = terms.overhaul * terms.cost_index * ((year % terms.overhaul_years == 0) & (year < terms.years))
    deducted = overhaul + terms.renewed[0] + funded * terms.debt * terms.paid_interest + terms.depreciation
    profit, tax = income - running - np.outer(cost, deducted), np.zeros_like(income)
    if terms.tax:
        # Losses are carried forward: only a new high in the summed profit is taxed.
        tax[:, 1:] = np.diff(np.maximum.accumulate(np.cumsum(profit, axis=1), axis=1), axis=1) * terms.tax_rates[1:]
    return CashFlows(
        terms=terms,
        equity=cost * funded * (1 - terms.debt),
        energy_kwh=energy.astype(np.float64),
        income=income,
        running=running,
        overhaul=np.outer(cost, overhaul),
        debt_service=np.outer(cost, funded * terms.debt * terms.loan.payment),
        tax=tax,
        debt=cost * funded * terms.debt,
        residual=cost * (terms.residual + terms.salvage * terms.cost_index[-1]),
        charges=charges,
        profit=profit,
        investment=cost,
        fuel=fuel,
    )


def break_even_tariff(
    terms: Terms, investment: ArrayLike, energy_kwh: ArrayLike, capacity_kw: ArrayLike, more_fuel: ArrayLike = 0.0
) -> Floats:
    """The mean tariff at which each case's NPV is zero; infinite where none pays."""
    cost, energy, capacity, more = np.broadcast_arrays(
        np.atleast_1d(investment) * 1.0, energy_kwh, capacity_kw, more_fuel
    )
    shortfall = np.maximum(-cash_flows(replace(terms, tax=0.0), cost, energy, 0, capacity, more).npv, 0)
    gain = energy * (terms.tariff_index * (1 - terms.charged[0]) * terms.discounting).sum()
    tariff = np.divide(shortfall, gain, out=np.full(len(cost), np.inf), where=gain > _NO_ENERGY_KWH)
    if terms.tax and (found := np.isfinite(tariff)).any():
        cost, energy, capacity, more, low = (each[found] for each in (cost, energy, capacity, more, tariff))

        def npv(price: Floats, cases: Ints) -> Floats:
            return cash_flows(terms, cost[cases], energy[cases], price, capacity[cases], more[cases]).npv

        # Tax takes at most its rate of any further income, which bounds the tariff from above.
        high = low - 1.001 * npv(low, np.arange(len(low))) / (gain[found] * (1 - terms.tax))
        # A case that pays no tax has no bracket, and is already solved.
        tariff[found] = roots(npv, low, np.maximum(high, low))
    return np.asarray(tariff)


def sign_changes(net: Floats) -> int:
    signs = np.sign(net[net != 0])
    return int(np.count_nonzero(np.diff(signs)))


def irrs(net: Floats) -> list[float]:
    """Every rate from −95 to 10,000 % at which one case's NPV changes sign, rising."""

    def npv(growth: Floats, _cases: Ints | None = None) -> Floats:
        return np.asarray((np.vander(1 / growth, len(net), increasing=True) * net).sum(axis=1))

    growths = np.geomspace(0.05, 101, 400)
    crossings = np.flatnonzero(np.diff(npv(growths) > 0))
    return [float(growth - 1) for growth in roots(npv, growths[crossings], growths[crossings + 1])]


def payback_years(net: Floats) -> float | None:
    """When one case's summed flows turn positive for good, interpolated within the year."""
    total = np.cumsum(net)
    if total[-1] < 0:
        return None
    behind = np.flatnonzero(total < 0)
    return float(behind[-1] - total[behind[-1]] / net[behind[-1] + 1]) if len(behind) else 0.0
