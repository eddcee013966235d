"""Debt service and loan life cover ratios of the first case, before tax and overhauls (docs/methods-finance.md)."""

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.finance import CashFlows


def dscr(flows: CashFlows) -> Floats:
    """Each year's income less running costs, over the debt payment; NaN where none is due."""
    payment = flows.debt_service[0]
    return np.asarray(np.divide(flows.cfads[0], payment, out=np.full(len(payment), np.nan), where=payment > 0))


def lowest_dscr(flows: CashFlows) -> float | None:
    yearly = dscr(flows)
    return None if np.isnan(yearly).all() else float(np.nanmin(yearly))


def llcr(flows: CashFlows) -> float | None:
    """The loan's years of income less running costs, discounted at its interest, over what is owed as they begin."""
    terms = flows.terms
    owed = float(flows.debt[0]) * (1 + terms.loan.construction_interest)
    within = (terms.year > 0) & (terms.year <= terms.debt_years)
    present = float((flows.cfads[0, within] / (1 + terms.interest) ** terms.year[within]).sum())
    return present / owed if owed else None


def largest_debt(flows: CashFlows, to_fund: float, target: float) -> float:
    """The largest share of `to_fund` that can be borrowed with every year's cover at the target."""
    payment = to_fund * flows.terms.loan.payment
    due = payment > 0
    return float(np.clip(np.min(flows.cfads[0, due] / payment[due], initial=target) / target, 0, 1))
