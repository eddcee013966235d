"""A project's cash flows and the measures drawn from them, for any kind of plant.

Year 0 holds the equity, and all other flows fall at year ends, as in SAM's single-owner model.
Arrays have a row for each case and a column for each year from 0.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

# Dividing by less could overflow.
_NO_ENERGY_KWH = 1e-100


@dataclass(frozen=True)
class Terms:
    """Rates are fractions. Costs and the grant are shares of the investment; debt, of what the grant leaves."""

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


@dataclass(frozen=True)
class CashFlows:
    """Costs are positive. `equity` is spent in year 0."""

    terms: Terms
    equity: Floats
    energy_kwh: Floats
    income: Floats
    running: Floats
    overhaul: Floats
    debt_service: Floats
    tax: Floats

    @cached_property
    def discounting(self) -> Floats:
        return np.asarray((1 + self.terms.discount) ** -np.arange(self.terms.years + 1.0))

    @cached_property
    def costs(self) -> Floats:
        costs = self.running + self.overhaul + self.debt_service + self.tax
        costs[:, 0] = self.equity
        return costs

    @property
    def net(self) -> Floats:
        return self.income - self.costs

    def present_value(self, flows: Floats) -> Floats:
        return np.asarray((flows * self.discounting).sum(axis=1))

    @property
    def npv(self) -> Floats:
        return self.present_value(self.net)

    @property
    def lcoe(self) -> Floats:
        """Present costs over present energy; infinite without energy."""
        energy = self.energy_kwh * self.discounting[1:].sum()
        out = np.full(len(energy), np.inf)
        return np.asarray(np.divide(self.present_value(self.costs), energy, out=out, where=energy > _NO_ENERGY_KWH))


def cash_flows(terms: Terms, investment: ArrayLike, energy_kwh: ArrayLike, tariff: ArrayLike) -> CashFlows:
    """`energy_kwh` is what is sold each year, and `tariff` its price in first-year money."""
    cost, energy, price = np.broadcast_arrays(np.atleast_1d(investment) * 1.0, energy_kwh, tariff)
    year = np.arange(terms.years + 1)
    running = year > 0
    rises = year - 1.0 + terms.rise_from_year_1
    cost_index = running * (
        1 + terms.cost_rise * rises if terms.cost_rise_is_linear else (1 + terms.cost_rise) ** rises
    )
    # Nobody overhauls a plant in its last year.
    overhauled = (year % terms.overhaul_years == 0) & (year < terms.years)
    payment, interest = _annuity(terms.interest, terms.debt_years, year)
    funded = 1 - terms.grant

    income = np.outer(energy * price, running * (1 + terms.tariff_rise) ** rises)
    upkeep, overhaul = terms.running_cost * cost_index, terms.overhaul * cost_index * overhauled
    tax = np.zeros_like(income)
    if terms.tax:
        depreciation = running * (year <= terms.depreciation_years) / terms.depreciation_years
        profit = income - np.outer(cost, upkeep + overhaul + funded * (terms.debt * interest + depreciation))
        # Losses are carried forward: only a new high in the summed profit is taxed.
        tax = terms.tax * np.diff(np.maximum.accumulate(np.cumsum(profit, axis=1), axis=1), axis=1, prepend=0.0)
    return CashFlows(
        terms=terms,
        equity=cost * funded * (1 - terms.debt),
        energy_kwh=energy.astype(np.float64),
        income=income,
        running=np.outer(cost, upkeep),
        overhaul=np.outer(cost, overhaul),
        debt_service=np.outer(cost, funded * terms.debt * payment),
        tax=tax,
    )


def break_even_tariff(terms: Terms, investment: ArrayLike, energy_kwh: ArrayLike) -> Floats:
    """The tariff at which each case's NPV is zero; infinite where none pays."""
    cost, energy = np.broadcast_arrays(np.atleast_1d(investment) * 1.0, energy_kwh)
    untaxed = replace(terms, tax=0.0)
    lacking = np.maximum(-cash_flows(untaxed, cost, energy, 0).npv, 0)
    gain = cash_flows(untaxed, 0, energy, 1).npv
    tariff = np.divide(lacking, gain, out=np.full(len(cost), np.inf), where=gain > _NO_ENERGY_KWH)
    if terms.tax and (found := np.isfinite(tariff)).any():
        # Imported here to keep the start quick.
        from scipy.optimize.elementwise import find_root

        def npv(price: Floats, cost: Floats, energy: Floats) -> Floats:
            return cash_flows(terms, cost, energy, price).npv

        cases, low = (cost[found], energy[found]), tariff[found]
        # Tax takes at most its rate of any further income, which bounds the tariff from above.
        high = low - 1.001 * npv(low, *cases) / (gain[found] * (1 - terms.tax))
        root = find_root(npv, (low, high), args=cases, tolerances={"xrtol": 1e-12})
        # A case that pays no tax has no bracket, and is already solved.
        tariff[found] = np.where(root.success, root.x, low)
    return np.asarray(tariff)


def _annuity(rate: float, term: int, year: np.ndarray) -> tuple[Floats, Floats]:
    """Each year's level payment on a loan of 1, and the interest within it."""
    due = (year > 0) & (year <= term)
    payment = 1 / np.sum((1 + rate) ** -np.arange(1.0, term + 1))
    return due * payment, due * payment * (1 - (1 + rate) ** (year - term - 1.0))


def loan_interest(terms: Terms, year: np.ndarray) -> Floats:
    """The interest within each year's payment on a loan of 1."""
    return _annuity(terms.interest, terms.debt_years, year)[1]


def sign_changes(net: Floats) -> int:
    signs = np.sign(net[net != 0])
    return int(np.count_nonzero(np.diff(signs)))


def irrs(net: Floats) -> list[float]:
    """Every rate from −95 to 10,000 % at which one case's NPV changes sign, rising."""
    # Imported here to keep the start quick.
    from scipy.optimize import brentq

    def npv(rate: Floats) -> Floats:
        return np.asarray(np.polyval(net[::-1], 1 / (1 + rate)), dtype=np.float64)

    rates = np.geomspace(0.05, 101, 400) - 1
    crossings = np.flatnonzero(np.diff(npv(rates) > 0))
    return [float(brentq(npv, rates[index], rates[index + 1], xtol=1e-12)) for index in crossings]


def payback_years(net: Floats) -> float | None:
    """When one case's summed flows turn positive for good, interpolated within the year."""
    total = np.cumsum(net)
    if total[-1] < 0:
        return None
    behind = np.flatnonzero(total < 0)
    return float(behind[-1] - total[behind[-1]] / net[behind[-1] + 1]) if len(behind) else 0.0


def lowest_dscr(flows: CashFlows) -> float | None:
    """The first case's income less running costs, over the debt payment, in its worst year."""
    due = flows.debt_service[0] > 0
    spare = (flows.income - flows.running)[0]
    return float((spare[due] / flows.debt_service[0, due]).min()) if due.any() else None
