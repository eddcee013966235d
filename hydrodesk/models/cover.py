"""Debt service and loan life cover ratios of the first case, after tax and the reserve for overhauls."""

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.finance import CashFlows


def dscr(flows: CashFlows) -> Floats:
    """Each year's available cash over the debt payment; NaN where none is due."""
    payment = flows.debt_service[0]
    return np.asarray(np.divide(flows.cfads[0], payment, out=np.full(len(payment), np.nan), where=payment > 0))


def lowest_dscr(flows: CashFlows) -> float | None:
    yearly = dscr(flows)
    return None if np.isnan(yearly).all() else float(np.nanmin(yearly))


def llcr(flows: CashFlows) -> float | None:
    """The loan's years of available cash, discounted at its interest, over what is owed as they begin."""
    terms = flows.terms
    owed = float(flows.debt[0] + flows.construction_interest[0])
    within = (terms.year > 0) & (terms.year <= terms.debt_years)
    present = float((flows.cfads[0, within] / (1 + terms.interest) ** terms.year[within]).sum())
    return present / owed if owed else None


def largest_debt(flows: CashFlows, target: float) -> float:
    """The largest share of what the grant leaves that can be borrowed with every year's cover at the target."""
    most = 1.0
    # A smaller loan shelters less profit, so it can bring tax into a year that had passed.
    while (less := float(np.nanmin(yearly_debt_limits(flows, target, most)))) < most - 1e-12:
        most = less
    return most


def yearly_debt_limits(flows: CashFlows, target: float, most: float = 1.0) -> Floats:
    """The largest share, up to `most`, at which each year's own cover meets the target; NaN outside the loan.

    A year is taxed on the least of the profits summed since each earlier year, if that is positive. Each such sum is
    linear in the debt, so the limit is exact.
    """
    terms, to_fund = flows.terms, float(flows.equity[0] + flows.debt[0])
    deducted = np.cumsum(terms.loan_deductions)
    debtless_profit = np.cumsum(flows.profit[0]) + flows.debt[0] * deducted
    before_tax = flows.cfads[0] + flows.tax[0]
    limits = np.where((terms.year > 0) & (terms.year <= terms.debt_years), most, np.nan)
    for year in np.flatnonzero(to_fund * terms.loan.payment > 0):
        rate, asked = terms.tax_rates[year], target * to_fund * terms.loan.payment[year]
        share = min(most, before_tax[year] / asked)
        cash = before_tax[year] - rate * (debtless_profit[year] - debtless_profit[:year])
        needed = asked - rate * to_fund * (deducted[year] - deducted[:year])
        if not (cash >= share * needed).any():
            share = min(share, np.max(cash[needed > 0] / needed[needed > 0], initial=0))
        limits[year] = max(share, 0)
    return limits
